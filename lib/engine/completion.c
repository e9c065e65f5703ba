#include "engine/completion.h"

#include "diagnostics/errors.h"
#include "engine/offers.h"
#include "engine/refusals.h"
#include "recovery/probe.h"
#include "recovery/recover.h"
#include "support/i18n.h"
#include "text/decode.h"
#include "tokens/reading.h"

enum
{
  MOST_STARTS = 4,
  NEAR_THE_CURSOR = 200,
  STEPS_PER_BYTE_OF_GAP = 64
};

typedef struct
{
  const PgrOptions *options;
  PgrBudget budget;
  PgrTally tally;
  PgrOffers offers;
  const PgrProgram *program; /* for unfinished text */

  /* What follows the cursor helps to choose the repairs. */
  PgrSource *whole;

  /* What is parsed: the text up to the cursor, with its earlier mistakes repaired once they have
   * got in the way. It ends as the text itself does. */
  PgrSource *text;
  guint32 starts[MOST_STARTS]; /* at which what is being typed may start, from the last */
  guint n_starts;
  gboolean was_reached;
  gboolean is_in_text;
} Completer;

static gboolean
watch (G_GNUC_UNUSED guint32 position, gpointer options)
{
  return !g_cancellable_is_cancelled (((const PgrOptions *) options)->cancellable);
}

static PgrJob
job_for (Completer *completer, const PgrProgram *program, const PgrSource *text)
{
  return (PgrJob){
    .program = program,
    .input = (const guint8 *) text->text,
    .length = text->length,
    .tuning = PGR_DEFAULT_TUNING,
    .bound = MAX (completer->options->bound, 0),
    .max_depth = G_MAXUINT64,
    .max_steps = pgr_options_explaining_step_limit (completer->options, program, text->length),
    .pause_at = G_MAXUINT32,
    .budget = &completer->budget,
    .watch = watch,
    .watch_data = (gpointer) completer->options,
  };
}

static const PgrProgram *
shortcuts_for (const Completer *completer, PgrLowerFlags flags)
{
  return completer->text->length >= completer->options->shortcuts_from
             ? pgr_options_explainer_with (completer->options, flags | PGR_LOWER_SHORTCUTS, NULL)
             : NULL;
}

static PgrSource *
cut_at (const Completer *completer, guint32 start)
{
  const PgrSource *text = completer->text;

  return pgr_source_new (
      NULL,
      g_bytes_new_from_bytes (text->bytes, 0, text->length - (completer->offers.cursor - start)),
      text->over_bytes);
}

/* Whether one more letter would still be in the gap that the text ends with. */
static gboolean
ends_in_comment (const PgrFailure *failure)
{
  guint32 length = failure->position - failure->previous_end;
  g_autofree char *longer = g_try_malloc (length + 1);
  PgrScanner scanner = pgr_failure_scanner (failure);
  guint32 position = 0;

  if (longer == NULL)
    return FALSE;
  memcpy (longer, failure->source->text + failure->previous_end, length);
  longer[length] = 'x';
  scanner.text = longer;
  scanner.length = length + 1;
  scanner.steps_left += (guint64) STEPS_PER_BYTE_OF_GAP * length;
  while (position < length)
    {
      PgrLexeme lexeme = pgr_scan_token (&scanner, position);

      if (lexeme.kind != PGR_LEXEME_SPACE && lexeme.kind != PGR_LEXEME_COMMENT)
        return FALSE;
      position = lexeme.end;
    }
  return position > length;
}

static void
read_notes (Completer *completer, PgrSource *text, const PgrNotes *notes, guint32 start)
{
  g_auto (PgrFailure) failure = { 0 };

  pgr_failure_read (&failure, text, text->length, completer->program->catalog, notes);
  completer->is_in_text |= notes->endless_comment.spot != 0
                           || (failure.wanted->len == 0 && pgr_failure_is_in_text (&failure))
                           || ends_in_comment (&failure);
  completer->was_reached |= notes->detail_position == text->length || completer->is_in_text;
  if (!completer->is_in_text)
    pgr_add_offers (&completer->offers, &failure, start);
}

static PgrOutcome
complete_from (Completer *completer, guint32 start)
{
  g_autoptr (PgrSource) text = cut_at (completer, start);
  g_auto (PgrPatch) patch = { .source = text, .budget = &completer->budget };
  g_auto (PgrProbe) probe = { 0 };
  PgrJob job = job_for (completer, completer->program, text);
  guint32 reach;

  if (pgr_probe_init (&probe, &job, shortcuts_for (completer, PGR_LOWER_UNFINISHED), &patch)
      && pgr_probe_scan (&probe, &reach))
    read_notes (completer, text, &probe.machine.notes, start);
  pgr_tally_add (&completer->tally, &probe.machine);
  return probe.stopped;
}

static PgrOutcome
complete_from_all (Completer *completer)
{
  PgrOutcome outcome = PGR_MATCHED;

  for (guint i = completer->n_starts; outcome == PGR_MATCHED && i-- > 0;)
    outcome = complete_from (completer, completer->starts[i]);
  return outcome;
}

/* Keeps the repairs of the errors before @start. The others are about what is being typed. */
static gboolean
keep_earlier_repairs (PgrPatch *patch, const GPtrArray *diagnostics, guint32 start)
{
  guint32 count = 0;

  for (guint i = 0; i < diagnostics->len; i++)
    {
      guint32 place = ((const PegratDiagnostic *) diagnostics->pdata[i])->range.start;

      while (place < start && count < patch->edits.length
             && pgr_patch_edit (patch, count)->old.start <= place)
        count++;
    }
  pgr_patch_keep (patch, count);
  if (pgr_patch_floor (patch) <= start)
    return TRUE;

  PgrChange skip = { { pgr_patch_edit (patch, count - 1)->old.start, start }, "", 0 };
  pgr_patch_keep (patch, count - 1);
  return pgr_patch_add (patch, &skip, 0, 0);
}

static PgrOutcome
complete_repaired (Completer *completer, PgrPatch *patch)
{
  PgrView view = pgr_patch_view (patch, NULL, patch->source->length);
  guint32 length = view.length - (patch->source->length - completer->offers.cursor);
  char *text = view.text != NULL ? g_try_malloc ((gsize) length + 1) : NULL;

  if (text == NULL)
    return PGR_OUT_OF_MEMORY;
  memcpy (text, view.text, length);
  pgr_source_free (completer->text);
  completer->text =
      pgr_source_new (NULL, g_bytes_new_take (text, length), completer->options->over_bytes);
  return complete_from_all (completer);
}

static PgrOutcome
complete_with_last_edit (Completer *completer, PgrPatch *patch, guint32 index, PgrChange change)
{
  pgr_patch_keep (patch, index);
  return pgr_patch_add (patch, &change, 0, 0) ? complete_repaired (completer, patch)
                                              : PGR_OUT_OF_MEMORY;
}

/* Recovery wants the whole text to match, so near the cursor it may skip what is unfinished along
 * with the mistake, or close it. A smaller repair is better if it gets as far as the cursor. */
static PgrOutcome
complete_with_least_repair (Completer *completer, PgrPatch *patch, guint32 start)
{
  const PgrSource *whole = completer->whole;
  PgrScanner scanner = { completer->program->catalog->inventory, whole->text, start,
                         whole->over_bytes, (guint64) STEPS_PER_BYTE_OF_GAP * NEAR_THE_CURSOR };
  guint32 count = patch->edits.length;
  PgrEdit last = count > 0 ? *pgr_patch_edit (patch, count - 1) : (PgrEdit){ 0 };
  guint32 at = last.old.start;

  if (at == last.old.end || start - at > NEAR_THE_CURSOR)
    return complete_repaired (completer, patch);

  PgrView view = pgr_patch_view (patch, NULL, last.old.end);
  if (view.text == NULL)
    return PGR_OUT_OF_MEMORY;

  g_autofree char *assumed = g_strndup ((const char *) view.text + last.at, last.length);
  guint32 token_end = pgr_scan_token (&scanner, at).end;
  const PgrChange smaller[] = { { { at, token_end }, " ", 1 }, { { at, at }, ",", 1 },
                                { { at, at }, ";", 1 },        { { at, at }, ":", 1 },
                                { { at, at }, "=", 1 },        { last.old, " ", 1 } };
  for (gsize i = 0; token_end < last.old.end && i < G_N_ELEMENTS (smaller); i++)
    {
      PgrOutcome outcome = complete_with_last_edit (completer, patch, count - 1, smaller[i]);

      if (outcome != PGR_MATCHED || completer->was_reached)
        return outcome;
    }
  return complete_with_last_edit (completer, patch, count - 1,
                                  (PgrChange){ last.old, assumed, last.length });
}

static PgrOutcome
complete_after_mistakes (Completer *completer, guint32 start)
{
  const PgrOptions *options = completer->options;
  const PgrProgram *explainer = pgr_options_program (options, TRUE, NULL);
  PgrSource *text = completer->whole;
  g_auto (PgrPatch) patch = { .source = text, .budget = &completer->budget };
  g_autoptr (GPtrArray) diagnostics =
      g_ptr_array_new_with_free_func ((GDestroyNotify) pgr_diagnostic_unref);
  PgrRecovery recovery = {
    .explanation = { .job = job_for (completer, explainer, text),
                     .source = text,
                     .max_errors = pgr_options_limit (options, PEGRAT_LIMIT_ERRORS, 0),
                     .diagnostics = diagnostics,
                     .tally = &completer->tally },
    .shortcuts = shortcuts_for (completer, 0),
    .patch = &patch,
  };
  PgrOutcome outcome = pgr_recover (&recovery);

  /* A text that matches has nothing to repair, and then nothing more can be typed. */
  if (outcome != PGR_MATCHED)
    return outcome == PGR_DISAGREED ? PGR_MATCHED : outcome;
  return keep_earlier_repairs (&patch, diagnostics, start)
             ? complete_with_least_repair (completer, &patch, start)
             : PGR_OUT_OF_MEMORY;
}

/* Where a literal that is more than a word, such as <= or max-depth, may have been begun. */
static guint32
find_begun_literal (const Completer *completer, guint32 before)
{
  const GPtrArray *literals = completer->program->catalog->inventory->literals;
  const char *text = completer->offers.source->text;
  guint32 cursor = completer->offers.cursor;
  guint32 latest = G_MAXUINT32;

  for (guint i = 0; i < literals->len; i++)
    {
      g_autofree char *literal = pgr_terminal_text (literals->pdata[i]);
      gsize length = literal != NULL ? strlen (literal) : 0;

      for (guint32 typed = cursor - before + 1; typed < length && typed <= cursor; typed++)
        if (g_ascii_strncasecmp (literal, text + cursor - typed, typed) == 0
            && (latest == G_MAXUINT32 || cursor - typed > latest))
          latest = cursor - typed;
    }
  return latest;
}

/* Returns their count. */
static guint
list_starts (const Completer *completer, guint32 starts[MOST_STARTS])
{
  const PgrSource *source = completer->offers.source;
  PgrScanner scanner = { NULL, source->text, source->length, source->over_bytes };
  guint32 cursor = completer->offers.cursor;
  guint32 start = pgr_word_start (&scanner, cursor);
  guint count = 0;

  if (start < cursor && pgr_word_end (&scanner, cursor) == cursor)
    starts[count++] = cursor;
  for (; count < MOST_STARTS && start != G_MAXUINT32; start = find_begun_literal (completer, start))
    starts[count++] = start;
  return count;
}

static PgrOutcome
complete (Completer *completer)
{
  completer->n_starts = list_starts (completer, completer->starts);

  PgrOutcome outcome = complete_from_all (completer);
  if (outcome != PGR_MATCHED || completer->was_reached)
    return outcome;
  return complete_after_mistakes (completer, completer->starts[completer->n_starts - 1]);
}

static PgrSource *
read_text (const PgrOptions *options, GBytes *bytes, gsize offset, GError **error)
{
  guint64 limit = pgr_options_limit (options, PEGRAT_LIMIT_INPUT_SIZE, 0);
  g_auto (PgrProblem) problem = { 0 };
  GBytes *text = NULL;

  if (g_bytes_get_size (bytes) <= limit)
    text = options->over_bytes ? g_bytes_ref (bytes)
                               : pgr_decode (bytes, options->encoding, &problem, error);
  else
    pgr_refuse_input_size (error, limit);
  if (text == NULL)
    return NULL;

  g_autoptr (PgrSource) source = pgr_source_new (options->source_name, text, options->over_bytes);
  if (problem.message != NULL && problem.range.start < offset)
    pgr_set_error_at (error, PEGRAT_PARSE_ERROR, PEGRAT_PARSE_ERROR_ENCODING, source, problem.range,
                      problem.message);
  else if (offset > source->length)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                 _ ("offset %llu is past the end of the text, which has %u bytes"),
                 (unsigned long long) offset, source->length);
  else if (!source->over_bytes && offset < source->length && (source->text[offset] & 0xC0) == 0x80)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                 _ ("offset %llu is inside a character"), (unsigned long long) offset);
  else if (problem.message != NULL)
    return pgr_source_new (options->source_name,
                           g_bytes_new_from_bytes (source->bytes, 0, problem.range.start), FALSE);
  else
    return g_steal_pointer (&source);
  return NULL;
}

void
pgr_completion_unref (PegratCompletion *completion)
{
  if (g_atomic_int_dec_and_test (&completion->references))
    {
      g_free (completion->text);
      g_free (completion);
    }
}

GPtrArray *
pgr_complete (const PgrOptions *options, GBytes *bytes, gsize offset, GError **error)
{
  PgrOptions whole = *options;

  whole.prefix = FALSE;

  const PgrProgram *program = pgr_options_explainer_with (&whole, PGR_LOWER_UNFINISHED, error);
  if (program == NULL || g_cancellable_set_error_if_cancelled (options->cancellable, error))
    return NULL;

  g_autoptr (PgrSource) source = read_text (options, bytes, offset, error);
  if (source == NULL)
    return NULL;

  g_autoptr (GPtrArray) completions =
      g_ptr_array_new_with_free_func ((GDestroyNotify) pgr_completion_unref);
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Completer completer = {
    .options = &whole,
    .budget = { .limit = pgr_options_limit (options, PEGRAT_LIMIT_MEMORY, source->length) },
    .offers = { completions, seen, source, (guint32) offset },
    .program = program,
    .whole = source,
    .text = pgr_source_new (NULL, g_bytes_new_from_bytes (source->bytes, 0, offset),
                            source->over_bytes),
  };
  PgrJob job = job_for (&completer, program, completer.text);
  PgrOutcome outcome = complete (&completer);
  pgr_source_free (completer.text);
  if (outcome == PGR_MATCHED)
    return g_steal_pointer (&completions);
  completer.tally.stopped_at = MIN (completer.tally.stopped_at, source->length);
  pgr_refuse_outcome (error, outcome, &job, source, &completer.tally);
  return NULL;
}
