/* Work in another thread, of which only the newest counts. */
#pragma once

#include <gio/gio.h>

/* Cancels the job that @slot stands for, if there is one. */
void job_cancel (GCancellable **slot);

/* Runs @work on @data in place of the job in @slot. @done gets @owner and the task, on this
 * thread, unless @owner is gone; there g_task_propagate_pointer() gives NULL if the job has been
 * cancelled. */
void job_start (GCancellable **slot, gpointer owner, GTaskThreadFunc work, gpointer data,
                GDestroyNotify free_data, GAsyncReadyCallback done);
