/* The comparison as an SVG plot of steps against input size, both on logarithmic axes. */
#include "comparison.h"

#include <math.h>

enum
{
  LEFT = 70,
  RIGHT = 560,
  TOP = 50,
  BOTTOM = 370,
  WIDTH = 680,
  HEIGHT = 420
};

/* In powers of ten. */
typedef struct
{
  int low;
  int high;
} Axis;

static double
magnitude (guint64 value)
{
  return log10 ((double) MAX (value, 1));
}

static void
widen (Axis *axis, guint64 value)
{
  axis->low = MIN (axis->low, (int) floor (magnitude (value)));
  axis->high = MAX (axis->high, (int) floor (magnitude (value)) + 1);
}

static double
place (Axis axis, double power, int from, int to)
{
  return from + (to - from) * (power - axis.low) / (axis.high - axis.low);
}

static void
draw_axes (GString *out, Axis x, Axis y)
{
  for (int power = x.low; power <= x.high; power++)
    {
      double at = place (x, power, LEFT, RIGHT);

      g_string_append_printf (out,
                              "<path d=\"M%.1f %dV%d\" stroke=\"#ddd\"/><text x=\"%.1f\" y=\"%d\" "
                              "text-anchor=\"middle\">1e%d</text>\n",
                              at, TOP, BOTTOM, at, BOTTOM + 18, power);
    }
  for (int power = y.low; power <= y.high; power++)
    {
      double at = place (y, power, BOTTOM, TOP);

      g_string_append_printf (out,
                              "<path d=\"M%d %.1fH%d\" stroke=\"#ddd\"/><text x=\"%d\" y=\"%.1f\" "
                              "text-anchor=\"end\">1e%d</text>\n",
                              LEFT, at, RIGHT, LEFT - 6, at + 4, power);
    }
  g_string_append_printf (
      out, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">input size in bytes</text>\n",
      (LEFT + RIGHT) / 2, HEIGHT - 12);
  g_string_append_printf (
      out, "<text transform=\"translate(20 %d) rotate(-90)\" text-anchor=\"middle\">steps</text>\n",
      (TOP + BOTTOM) / 2);
  g_string_append_printf (out, "<text x=\"%d\" y=\"%d\">hollow: stopped</text>\n", RIGHT + 12,
                          TOP + 10 + 22 * N_MODES);
}

static void
draw_mode (GString *out, const GArray *samples, guint mode, Axis x, Axis y)
{
  static const char *const colours[N_MODES] = { "#0072b2", "#009e73", "#d55e00" };
  g_autoptr (GString) line = g_string_new (NULL);

  g_string_append_printf (
      out, "<g fill=\"%s\" stroke=\"%s\">\n<text x=\"%d\" y=\"%u\" stroke=\"none\">%s</text>\n",
      colours[mode], colours[mode], RIGHT + 12, TOP + 10 + 22 * mode, mode_name (mode));
  for (guint i = 0; i < samples->len; i++)
    {
      const Sample *sample = &g_array_index (samples, Sample, i);
      gboolean stopped = sample->modes[mode].status == STATUS_LIMIT;
      double across = place (x, magnitude (sample->size), LEFT, RIGHT);
      double up = place (y, magnitude (sample->modes[mode].steps), BOTTOM, TOP);
      g_autofree char *name = g_markup_escape_text (sample->name, -1);

      g_string_append_printf (
          out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\"%s><title>%s</title></circle>\n", across, up,
          stopped ? " fill=\"white\"" : "", name);
      if (!stopped)
        g_string_append_printf (line, "%.1f,%.1f ", across, up);
    }
  g_string_append_printf (out, "<polyline points=\"%s\" fill=\"none\" stroke-width=\"2\"/>\n</g>\n",
                          line->str);
}

static int
compare_sizes (gconstpointer a, gconstpointer b)
{
  return (((const Sample *) a)->size > ((const Sample *) b)->size)
         - (((const Sample *) a)->size < ((const Sample *) b)->size);
}

char *
format_plot (const GArray *samples, const char *title)
{
  g_autoptr (GArray) sorted = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (Sample)),
                                                   samples->data, samples->len);
  g_autofree char *heading = g_markup_escape_text (title, -1);
  GString *out = g_string_new (NULL);
  Axis x = { G_MAXINT, 0 };
  Axis y = { G_MAXINT, 0 };

  g_array_sort (sorted, compare_sizes);
  for (guint i = 0; i < sorted->len * N_MODES; i++)
    {
      widen (&x, g_array_index (sorted, Sample, i / N_MODES).size);
      widen (&y, g_array_index (sorted, Sample, i / N_MODES).modes[i % N_MODES].steps);
    }
  g_string_append_printf (out,
                          "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                          "font-family=\"sans-serif\" font-size=\"13\">\n"
                          "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n<text x=\"%d\" "
                          "y=\"30\" font-size=\"16\">%s</text>\n",
                          WIDTH, HEIGHT, LEFT, heading);
  draw_axes (out, x, y);
  for (guint mode = 0; mode < N_MODES; mode++)
    draw_mode (out, sorted, mode, x, y);
  return g_string_free (g_string_append (out, "</svg>\n"), FALSE);
}
