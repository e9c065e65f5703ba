#include "job.h"

typedef struct
{
  GObject *owner; /* weak, so that a pane ends with its window */
  GAsyncReadyCallback done;
} Reply;

void
job_cancel (GCancellable **slot)
{
  g_cancellable_cancel (*slot);
  g_clear_object (slot);
}

static void
deliver (G_GNUC_UNUSED GObject *source, GAsyncResult *task, gpointer data)
{
  g_autofree Reply *reply = data;

  if (reply->owner != NULL)
    reply->done (reply->owner, task, NULL);
  g_clear_weak_pointer (&reply->owner);
}

/* The owner is not the task's source: the worker may drop the task last, and a widget must not be
 * freed there. */
void
job_start (GCancellable **slot, gpointer owner, GTaskThreadFunc work, gpointer data,
           GDestroyNotify free_data, GAsyncReadyCallback done)
{
  Reply *reply = g_new0 (Reply, 1);

  reply->done = done;
  g_set_weak_pointer (&reply->owner, owner);
  job_cancel (slot);
  *slot = g_cancellable_new ();

  g_autoptr (GTask) task = g_task_new (NULL, *slot, deliver, reply);
  g_task_set_task_data (task, data, free_data);
  g_task_run_in_thread (task, work);
}
