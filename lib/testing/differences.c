#include "testing/differences.h"

#include "support/escape.h"

#include <string.h>

enum
{
  CONTEXT = 3,
  LOOK_AHEAD = 64
};

typedef struct
{
  char **lines;
  guint length;
} Lines;

static void
take (GString *out, const char *mark, Lines *from, guint count)
{
  for (guint i = 0; i < count; i++)
    {
      g_string_append (out, mark);
      pgr_escape (out, from->lines[i], strlen (from->lines[i]), 0, FALSE);
      g_string_append_c (out, '\n');
    }
  from->lines += count;
  from->length -= count;
}

static void
skip (Lines *from, guint count)
{
  from->lines += count;
  from->length -= count;
}

static void
take_common (GString *out, Lines *before, Lines *after, gboolean follows_change)
{
  guint count = 0;

  while (count < MIN (before->length, after->length)
         && g_str_equal (before->lines[count], after->lines[count]))
    count++;

  guint head = follows_change ? MIN (count, CONTEXT) : 0;
  guint tail = count < MAX (before->length, after->length) ? MIN (count - head, CONTEXT) : 0;
  take (out, "  ", before, head);
  if (head + tail < count)
    g_string_append (out, "  ...\n");
  skip (before, count - head - tail);
  take (out, "  ", before, tail);
  skip (after, count);
}

/* Takes the fewest lines after which both go on alike. The search is bounded, to stay linear. */
static void
take_change (GString *out, Lines *before, Lines *after)
{
  guint n_removed = MIN (before->length, LOOK_AHEAD);
  guint n_added = MIN (after->length, LOOK_AHEAD);
  guint most_removed = n_removed;
  guint most_added = n_added;

  for (guint i = 0; i < most_removed; i++)
    for (guint j = 0; j < most_added && i + j < n_removed + n_added; j++)
      if (g_str_equal (before->lines[i], after->lines[j]))
        {
          n_removed = i;
          n_added = j;
        }
  take (out, "- ", before, n_removed);
  take (out, "+ ", after, n_added);
}

void
pgr_append_differences (GString *out, const GPtrArray *before, const GPtrArray *after)
{
  char *none[1] = { NULL };
  Lines left = { before->len > 0 ? (char **) before->pdata : none, before->len };
  Lines right = { after->len > 0 ? (char **) after->pdata : none, after->len };

  take_common (out, &left, &right, FALSE);
  while (left.length + right.length > 0)
    {
      take_change (out, &left, &right);
      take_common (out, &left, &right, TRUE);
    }
}
