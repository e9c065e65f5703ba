/* Tries every small grammar, and random ones for a given time. The status is 1 if any is at fault.
 */
#include "../support/enumeration.h"
#include "../support/trials.h"

#include <locale.h>

static const char *const source_names[N_SOURCES] = { "plain", "edges", "nests",
                                                     "rich",  "cuts",  "columns" };

typedef struct
{
  int seconds;
  int size;
  int seed;
  int n_sources;
  gboolean verbose;
  int n_faults;
} Soak;

static void
try_model (Soak *soak, Model *model, Dice *dice, TrialCounts *counts)
{
  if (soak->verbose)
    {
      g_autofree char *text = model_to_text (model);

      g_printerr ("%s\n", text);
    }

  g_autofree char *fault = run_trial (model, dice, counts);
  if (fault != NULL)
    g_print ("FAULT\n%s\n\n", fault);
  soak->n_faults += fault != NULL;
}

static void
report (const char *name, const TrialCounts *counts)
{
  g_print ("%-10s %8d grammars, %8d left-recursive, %5.1f%% of those proven, %8d inputs compared\n",
           name, counts->grammars, counts->recursive,
           100.0 * counts->proven / MAX (counts->recursive, 1), counts->compared);
}

static void
try_every_grammar (Soak *soak)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (soak->seed);
  guint64 count = count_grammars (soak->size);
  TrialCounts counts = { 0 };

  for (guint64 i = 0; i < count; i++)
    {
      g_autoptr (Model) model = enumerate_grammar (soak->size, i);

      if (model != NULL)
        try_model (soak, model, &(Dice){ .random = random }, &counts);
    }
  report ("enumerated", &counts);
}

/* Each round has its own seed, so that a fault can be had again from there with --seconds=0. */
static void
try_random_grammars (Soak *soak)
{
  gint64 end = g_get_monotonic_time () + soak->seconds * G_TIME_SPAN_SECOND;
  TrialCounts counts[N_SOURCES] = { { 0 } };
  guint32 seed = soak->seed;

  do
    {
      int n_faults = soak->n_faults;

      for (int source = 0; source < soak->n_sources; source++)
        {
          g_autoptr (GRand) random = g_rand_new_with_seed (seed * N_SOURCES + source);
          Dice dice = { .random = random };
          g_autoptr (Model) model = generate_from (source, &dice);

          try_model (soak, model, &dice, &counts[source]);
        }
      if (soak->n_faults > n_faults)
        g_print ("that was --seed=%u\n\n", seed);
      seed++;
    }
  while (g_get_monotonic_time () < end);

  for (int source = 0; source < soak->n_sources; source++)
    report (source_names[source], &counts[source]);
}

int
main (int argc, char **argv)
{
  Soak soak = { .seed = g_random_int_range (0, G_MAXINT32 / 2), .n_sources = N_SOURCES };
  const GOptionEntry entries[] = {
    { "seconds", 0, 0, G_OPTION_ARG_INT, &soak.seconds, "How long to try random grammars", "N" },
    { "size", 0, 0, G_OPTION_ARG_INT, &soak.size, "Then try every grammar up to this size", "N" },
    { "seed", 0, 0, G_OPTION_ARG_INT, &soak.seed, "The seed of the first round", "N" },
    { "sources", 0, 0, G_OPTION_ARG_INT, &soak.n_sources, "Use the first generators only", "N" },
    { "verbose", 0, 0, G_OPTION_ARG_NONE, &soak.verbose, "Show each grammar first", NULL },
    { NULL },
  };
  g_autoptr (GOptionContext) context = g_option_context_new (NULL);

  (void) setlocale (LC_CTYPE, "C.UTF-8"); /* so that a fault's grammar is printed whole */
  g_option_context_add_main_entries (context, entries, NULL);
  if (!g_option_context_parse (context, &argc, &argv, NULL) || soak.size > LARGEST_ENUMERATED
      || soak.n_sources > N_SOURCES)
    {
      g_printerr ("soak: wrong options; see --help\n");
      return 2;
    }

  g_print ("--seed=%d\n", soak.seed);
  try_random_grammars (&soak);
  if (soak.size > 0)
    try_every_grammar (&soak);
  g_print ("%d faults\n", soak.n_faults);
  return soak.n_faults > 0;
}
