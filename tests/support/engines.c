#include "engines.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct
{
  char *start;
  gsize size;
} Mapping;

static void
unmap (gpointer data)
{
  Mapping *mapping = data;

  munmap (mapping->start, mapping->size);
  g_free (mapping);
}

GBytes *
bytes_before_guard_page (const char *input, gsize length)
{
  gsize page = (gsize) sysconf (_SC_PAGESIZE);
  gsize room = (length + page - 1) / page * page;
  char *start =
      mmap (NULL, room + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

  if (start == MAP_FAILED || mprotect (start + room, page, PROT_NONE) != 0)
    g_error ("no guard page");
  if (length > 0)
    memcpy (start + room - length, input, length);
  return g_bytes_new_with_free_func (
      start + room - length, length, unmap,
      g_memdup2 (&(Mapping){ start, room + page }, sizeof (Mapping)));
}

static char *
describe_everything (const PgrOptions *options, GBytes *input)
{
  g_auto (PgrReport) report = { 0 };

  pgr_parse (options, (PgrInput){ .bytes = input }, &report);

  g_autofree char *tree =
      report.tree != NULL ? pegrat_tree_to_string (report.tree, PEGRAT_FORMAT_JSON) : NULL;
  GString *out = g_string_new (tree);
  if (report.error != NULL)
    g_string_append_printf (out, "%s\n", report.error->message);
  for (guint i = 0; i < report.diagnostics->len; i++)
    {
      g_autofree char *text = pegrat_diagnostic_render (report.diagnostics->pdata[i], FALSE);

      g_string_append (out, text);
    }
  for (guint i = 0; i < PGR_N_STATISTICS; i++)
    if (i != PEGRAT_STATISTIC_MICROSECONDS)
      g_string_append_printf (out, " %" G_GUINT64_FORMAT, report.statistics[i]);
  return g_string_free (out, FALSE);
}

char *
compare_engines (PgrOptions options, const char *input, gsize length)
{
  g_autoptr (GBytes) bytes = bytes_before_guard_page (input, length);

  options.tuning.native_at_once = TRUE;
  options.passes |= PGR_PASS_NATIVE;

  g_autofree char *native = describe_everything (&options, bytes);
  options.passes &= ~PGR_PASS_NATIVE;

  g_autofree char *interpreted = describe_everything (&options, bytes);
  if (g_str_equal (native, interpreted))
    return NULL;
  return g_strdup_printf ("with passes %#x and memo mode %d, native code gives\n%s\nand not\n%s",
                          options.passes, options.memo_mode, native, interpreted);
}
