#include "recovery/repair.h"

#include "recovery/pieces.h"

typedef struct
{
  guint before;
  guint after;
} Blanks;

static gboolean
would_join (const PgrRepair *repair, char first, char second)
{
  return !repair->tight && pgr_is_word_byte (first) && pgr_is_word_byte (second);
}

/* Appends word number @index, which may be no word at all, to @text. */
static Blanks
append_word (const PgrRepair *repair, guint index, const PgrPatch *patch, char previous,
             GString *text)
{
  const PgrSource *source = patch->source;
  PgrSnippet word = index < repair->n_words ? repair->words[index] : (PgrSnippet){ "", 0 };
  Blanks blanks = { word.length > 0 && would_join (repair, previous, word.bytes[0]), 0 };

  g_string_append_len (text, " ", blanks.before);
  g_string_append_len (text, word.bytes, word.length);
  if (word.length > 0)
    previous = word.bytes[word.length - 1];
  blanks.after =
      index + 1 >= repair->n_words && repair->old.end < source->length
      && (repair->spaced || would_join (repair, previous, source->text[repair->old.end]));
  g_string_append_len (text, " ", blanks.after);
  return blanks;
}

PgrChange
pgr_repair_spell (const PgrRepair *repair, const PgrPatch *patch, GString *text)
{
  g_string_truncate (text, 0);
  append_word (repair, 0, patch, pgr_patch_byte_before (patch, repair->old.start), text);
  for (guint i = 1; i < repair->n_words; i++)
    append_word (repair, i, patch, text->str[text->len - 1], text);
  return (PgrChange){ repair->old, text->str, text->len };
}

gboolean
pgr_repair_touches_word (const PgrRepair *repair, const PgrPatch *patch)
{
  g_autoptr (GString) text = g_string_new (NULL);
  gsize bare = 0;

  for (guint i = 0; i < repair->n_words; i++)
    bare += repair->words[i].length;
  return pgr_repair_spell (repair, patch, text).length > bare;
}

gboolean
pgr_repair_make (const PgrRepair *repair, PgrPatch *patch)
{
  g_autoptr (GString) text = g_string_new (NULL);
  PgrRange old = repair->old;

  for (guint i = 0; i < pgr_repair_count_edits (repair); i++, old.start = old.end)
    {
      Blanks blanks = append_word (repair, i, patch, pgr_patch_byte_before (patch, old.start),
                                   g_string_truncate (text, 0));

      if (!pgr_patch_add (patch, &(PgrChange){ old, text->str, text->len }, blanks.before,
                          blanks.after))
        return FALSE;
    }
  return TRUE;
}

int
pgr_repair_compare_costs (gconstpointer a, gconstpointer b)
{
  return (int) ((const PgrRepair *) a)->cost - (int) ((const PgrRepair *) b)->cost;
}
