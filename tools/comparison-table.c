/* The comparison as a table for people, and as CSV. */
#include "comparison.h"

#include <math.h>

static const char *
result_name (const Measurement *measurement)
{
  return measurement->status == STATUS_MATCHED ? "matched"
         : measurement->status == STATUS_LIMIT ? "stopped"
                                               : "rejected";
}

/* The slope of the best line through log steps against log size; NAN without two sizes. */
static double
growth_exponent (const GArray *samples, guint mode)
{
  double n = 0;
  double sum_x = 0;
  double sum_y = 0;
  double sum_xx = 0;
  double sum_xy = 0;

  for (guint i = 0; i < samples->len; i++)
    {
      const Sample *sample = &g_array_index (samples, Sample, i);

      if (sample->size == 0 || sample->modes[mode].status == STATUS_LIMIT)
        continue;

      double x = log ((double) sample->size);
      double y = log ((double) sample->modes[mode].steps);
      n++;
      sum_x += x;
      sum_y += y;
      sum_xx += x * x;
      sum_xy += x * y;
    }

  double spread = n * sum_xx - sum_x * sum_x;
  return spread > 1e-9 ? (n * sum_xy - sum_x * sum_y) / spread : NAN;
}

char *
format_table (const GArray *samples)
{
  GString *out = g_string_new (NULL);

  g_string_append_printf (out, "%-5s %-8s %10s %13s %13s %11s %12s %11s  %s\n", "memo", "result",
                          "seconds", "steps", "memo-entries", "memo-hits", "peak-memory", "bytes",
                          "file");
  for (guint i = 0; i < samples->len * N_MODES; i++)
    {
      const Sample *sample = &g_array_index (samples, Sample, i / N_MODES);
      const Measurement *m = &sample->modes[i % N_MODES];

      g_string_append_printf (out,
                              "%-5s %-8s %10.6f %13" G_GUINT64_FORMAT " %13" G_GUINT64_FORMAT
                              " %11" G_GUINT64_FORMAT " %12" G_GUINT64_FORMAT " %11" G_GSIZE_FORMAT
                              "  %s\n",
                              mode_name (i % N_MODES), result_name (m), m->seconds, m->steps,
                              m->entries, m->hits, m->peak_memory, sample->size, sample->name);
    }
  for (guint mode = 0; samples->len > 1 && mode < N_MODES; mode++)
    {
      double exponent = growth_exponent (samples, mode);

      g_string_append_printf (out, "growth exponent, %s: ", mode_name (mode));
      if (isnan (exponent))
        g_string_append (out, "unknown\n");
      else
        g_string_append_printf (out, "%.2f\n", exponent);
    }
  return g_string_free (out, FALSE);
}

/* A spreadsheet would run a name that starts like a formula, so that gets ./ before it. */
static void
append_file_cell (GString *out, const char *name)
{
  g_autoptr (GString) cell = g_string_new (name);

  if (strchr ("=+-@", name[0]) != NULL)
    g_string_prepend (cell, "./");
  g_string_replace (cell, "\"", "\"\"", 0);
  g_string_append_printf (out, "\"%s\"", cell->str);
}

char *
format_csv (const GArray *samples)
{
  GString *out =
      g_string_new ("file,bytes,memo,result,seconds,steps,memo-entries,memo-hits,peak-memory\n");

  for (guint i = 0; i < samples->len * N_MODES; i++)
    {
      const Sample *sample = &g_array_index (samples, Sample, i / N_MODES);
      const Measurement *m = &sample->modes[i % N_MODES];

      append_file_cell (out, sample->name);
      g_string_append_printf (out,
                              ",%" G_GSIZE_FORMAT ",%s,%s,%.6f,%" G_GUINT64_FORMAT
                              ",%" G_GUINT64_FORMAT ",%" G_GUINT64_FORMAT ",%" G_GUINT64_FORMAT
                              "\n",
                              sample->size, mode_name (i % N_MODES), result_name (m), m->seconds,
                              m->steps, m->entries, m->hits, m->peak_memory);
    }
  return g_string_free (out, FALSE);
}
