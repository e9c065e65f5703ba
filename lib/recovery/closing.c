/* Closes what is open at the end of a text, a word at a time. The best word is the one after which
 * the most frames can be left before something more is needed. */
#include "recovery/search.h"

#include "machine/operations.h"

#include <string.h>

enum
{
  MOST_WORDS_WITHOUT_GAIN = 24,
  DEEP = 256, /* frames */
  WORDS_BEHIND = 3,
  STEPS_PER_CLOSER = 100000,
  STATES_REMEMBERED = 8,
};

/* How a text that ends too early leaves the parse. */
typedef struct
{
  gboolean matches;
  guint32 height; /* of the stack at the lowest failure at the end; G_MAXUINT32 if there is none */
  guint32 place;  /* of that failure, in the grammar */
} Ending;

/* The endings that earlier words led to. A word that leads back to one goes round in a circle. */
typedef struct
{
  Ending endings[STATES_REMEMBERED];
  guint count;
} Trail;

static PgrDetail
last_detail (const PgrNotes *notes)
{
  return notes->details.length > 0 ? *pgr_vector_last (&notes->details, PgrDetail)
                                   : (PgrDetail){ 0 };
}

static Ending
examine (PgrSearch *search, const PgrRepair *repair)
{
  PgrMachine *machine = &search->probe->machine;
  Ending ending = { .height = G_MAXUINT32 };
  PgrChange change;

  if (!pgr_search_try_on (search, repair, repair->old.end, &change))
    return ending;

  guint64 last_step = machine->steps + 4 * search->patience;
  PgrOutcome outcome;
  while ((outcome = pgr_probe_advance (search->probe, machine->job.length,
                                       last_step - MIN (machine->steps, last_step)))
         == PGR_PAUSED)
    if (pgr_frame_height (machine) <= ending.height)
      ending = (Ending){ FALSE, pgr_frame_height (machine), last_detail (&machine->notes).spot };
  ending.matches = outcome == PGR_MATCHED;
  return ending;
}

static guint64
score (Ending ending, const Trail *trail)
{
  gboolean circles = FALSE;

  if (ending.matches)
    return 0;
  for (guint i = 0; i < MIN (trail->count, STATES_REMEMBERED); i++)
    circles |= trail->endings[i].height == ending.height && trail->endings[i].place == ending.place;
  return ending.height == G_MAXUINT32 ? G_MAXUINT64 : ((guint64) circles << 32) + ending.height + 1;
}

/* Of two words that do as well, a closer or a name looks more natural than another sign. */
static guint
oddness (PgrSnippet word)
{
  if (word.bytes[0] != '\0' && strchr ("!%&*+-/<@^|~", word.bytes[0]) != NULL)
    return 2;
  return word.bytes[0] != '\0' && strchr (",.:;=", word.bytes[0]) != NULL;
}

static gboolean
add_word (PgrSearch *search, PgrRepair *repair, Ending now, Trail *trail)
{
  g_autoptr (GArray) words = g_array_new (FALSE, FALSE, sizeof (PgrSnippet));
  guint64 best_score = G_MAXUINT64;
  PgrRepair best = *repair;
  guint best_oddness = 0;

  trail->endings[trail->count++ % STATES_REMEMBERED] = now;
  if (now.matches || now.height == G_MAXUINT32)
    return FALSE;
  pgr_search_list_expected (search, words);

  /* A comment that runs to the end would swallow any other word. */
  g_array_append_val (words, ((PgrSnippet){ "\n", 1 }));
  for (guint i = 0; i < 2 * words->len && (best_score > 0 || best_oddness > 0); i++)
    {
      PgrRepair longer = *repair;
      PgrSnippet word = g_array_index (words, PgrSnippet, i < words->len ? i : i - words->len);

      longer.words[longer.n_words++] = word;
      longer.tight = i >= words->len;
      if (longer.tight && (word.length > 1 || !pgr_is_word_byte (word.bytes[0])))
        continue;

      guint64 its_score = score (examine (search, &longer), trail);
      if (its_score < best_score
          || (its_score == best_score && word.length == 1 && oddness (word) < best_oddness))
        {
          best_oddness = oddness (word);
          best_score = its_score;
          best = longer;
        }
    }
  *repair = best;
  return best_score < G_MAXUINT64;
}

gboolean
pgr_add_closing_word (PgrSearch *search, PgrRepair *repair)
{
  return add_word (search, repair, examine (search, repair), &(Trail){ 0 });
}

/* Moves the foothold up to a few words before the end, so that trials do not get longer. */
static gboolean
move_foothold (PgrSearch *search)
{
  PgrProbe *probe = search->probe;
  guint32 n_edits = probe->patch->edits.length;

  if (n_edits < WORDS_BEHIND)
    return TRUE;

  guint32 goal = pgr_patch_edit (probe->patch, n_edits - WORDS_BEHIND)->at;
  if (!pgr_probe_step_back (probe) || !pgr_probe_show (probe, NULL, G_MAXUINT32))
    return FALSE;
  if (goal <= probe->machine.notes.position
      || pgr_probe_advance (probe, goal, G_MAXUINT64) != PGR_PAUSED
      || probe->machine.notes.position >= pgr_vector_last (&probe->patch->edits, PgrEdit)->at)
    return probe->stopped == PGR_MATCHED;
  return pgr_probe_stand (probe);
}

static gboolean
make (PgrSearch *search, const PgrRepair *repair)
{
  return pgr_probe_check (search->probe, pgr_repair_make (repair, search->probe->patch))
         && move_foothold (search);
}

/* In a comment a word makes no difference, and after a line end it does. */
static gboolean
leave_comment (PgrSearch *search, PgrRepair *repair, Ending now)
{
  PgrRepair on_new_line = { repair->old, { { "\n", 1 } }, .n_words = 1 };
  Trail trail = { { now }, 1 };

  if (score (examine (search, repair), &trail) >> 32 == 0
      || !add_word (search, &on_new_line, examine (search, &on_new_line), &trail)
      || score (examine (search, &on_new_line), &trail) >> 32 != 0)
    return FALSE;
  *repair = on_new_line;
  return TRUE;
}

/* A block that is missing needs an indent, perhaps a line end before that, and then a word. They
 * replace @repair if they do better. FALSE if neither is of any use. */
static gboolean
open_block (PgrSearch *search, PgrRepair *repair, const Trail *trail)
{
  PgrSnippet line = pgr_deeper_line (search->pieces.source, search->failure);
  guint64 best = repair->n_words > 0 ? score (examine (search, repair), trail) : G_MAXUINT64;

  for (guint skipped = 2; skipped-- > 0 && best > 0;)
    {
      PgrRepair block = { repair->old, { { line.bytes + skipped, line.length - skipped } }, 1 };
      Trail own = *trail;

      if (!add_word (search, &block, examine (search, &block), &own))
        continue;

      guint64 its_score = score (examine (search, &block), trail);
      if (its_score < best)
        {
          best = its_score;
          *repair = block;
        }
    }
  return best < G_MAXUINT64;
}

static gboolean
choose_words (PgrSearch *search, PgrRepair *repair, Ending now, Trail *trail)
{
  gboolean found = add_word (search, repair, now, trail);

  if (found && trail->count == 1)
    leave_comment (search, repair, now);
  return search->has_columns ? open_block (search, repair, trail) : found;
}

/* The closers of the bracket pairs around the last miss, from the inside out. */
static GArray *
list_closers (const PgrMachine *machine)
{
  const PgrNotes *notes = &machine->notes;
  GArray *closers = g_array_new (FALSE, FALSE, sizeof (PgrSnippet));

  for (guint32 context = last_detail (notes).context; context != 0;
       context = pgr_notes_context (notes, context)->parent)
    {
      const PgrContextNote *note = pgr_notes_context (notes, context);
      const PgrSpot *spot = pgr_catalog_spot (machine->job.program->catalog, note->spot);

      if (spot->role == PGR_ROLE_PAIR && note->start < machine->job.length)
        g_array_append_val (closers, ((PgrSnippet){ spot->text, spot->length }));
    }
  return closers;
}

/* Each trial costs the depth of the stack, so on a deep one all closers are tried at once, and
 * those that parse are kept. The machine has the notes of the present ending. */
static gboolean
close_pairs (PgrSearch *search)
{
  PgrProbe *probe = search->probe;
  PgrPatch *patch = probe->patch;
  g_autoptr (GArray) closers = list_closers (&probe->machine);
  guint32 end = patch->source->length;
  guint64 steps_before = probe->machine.steps;
  guint32 n_before = patch->edits.length;

  for (guint i = 0; i < closers->len; i++)
    if (!pgr_probe_check (probe,
                          pgr_repair_make (&(PgrRepair){ { end, end },
                                                         { g_array_index (closers, PgrSnippet, i) },
                                                         .n_words = 1 },
                                           patch)))
      return FALSE;
  if (closers->len == 0 || !pgr_probe_step_back (probe) || !pgr_probe_show (probe, NULL, end))
    return FALSE;

  guint32 parsed = pgr_probe_advance (probe, probe->machine.job.length, G_MAXUINT64) == PGR_MATCHED
                       ? G_MAXUINT32
                       : probe->machine.notes.position;
  guint32 n_kept = n_before;
  while (n_kept < patch->edits.length
         && pgr_patch_edit (patch, n_kept)->at + pgr_patch_edit (patch, n_kept)->length <= parsed)
    n_kept++;
  pgr_patch_keep (patch, n_kept);
  if (n_kept == n_before || !move_foothold (search))
    return FALSE;

  /* This is a scan, as far as it got. */
  guint64 scanned =
      MIN (probe->machine.steps - steps_before, (guint64) STEPS_PER_CLOSER * (n_kept - n_before));
  search->last_step += scanned;
  search->followed += scanned;
  return TRUE;
}

gboolean
pgr_close_text (PgrSearch *search)
{
  guint32 end = search->pieces.source->length;
  guint32 lowest = G_MAXUINT32;
  Trail trail = { 0 };

  if (search->failure < end && !make (search, &(PgrRepair){ .old = { search->failure, end } }))
    return FALSE;
  for (guint without_gain = 0; without_gain < MOST_WORDS_WITHOUT_GAIN; without_gain++)
    {
      PgrRepair repair = { .old = { end, end } };
      Ending now = examine (search, &repair);

      if (now.height < lowest)
        without_gain = 0;
      lowest = MIN (lowest, now.height);
      if (!now.matches && now.height > DEEP && now.height != G_MAXUINT32)
        {
          if (close_pairs (search))
            continue;
          now = examine (search, &repair);
        }
      if (now.matches)
        return TRUE;
      if (!choose_words (search, &repair, now, &trail) || !make (search, &repair))
        return FALSE;
    }
  return FALSE;
}
