#include "diagnostics/errors.h"
#include "engine/extents.h"
#include "support/escape.h"
#include "support/i18n.h"
#include "text/save.h"
#include "text/splice.h"
#include "tree/tree.h"

#include <string.h>

/* The order of edits that start at one place. */
typedef enum
{
  AFTER_WHAT_ENDS_HERE,
  BEFORE_WHAT_STARTS_HERE,
  FOR_AN_EMPTY_NODE,
  AFTER_AN_EMPTY_NODE,
  FOR_SOME_TEXT,
} Rank;

typedef struct
{
  PgrSplice splice;
  Rank rank;
  guint64 serial;
} Edit;

struct _PegratEdits
{
  int references;
  PegratTree *tree;
  GSequence *sorted; /* of Edit */
  guint64 n_tried;
  char *line_end;
  PgrExtents *extents; /* made on first use, for a tree that is not trimmed */
};

/**
 * PegratEdits:
 *
 * Changes to the input of a tree, which give new bytes or a saved file.
 *
 * All else stays byte for byte, with its encoding, byte-order mark and line ends. Places are those
 * of the tree, which does not change, so edits can be made in any order. One that is refused leaves
 * the others as they were. A set belongs to one thread at a time.
 *
 * Since: 1.1
 */
G_DEFINE_BOXED_TYPE (PegratEdits, pegrat_edits, pegrat_edits_ref, pegrat_edits_unref)

static void
free_edit (gpointer edit)
{
  g_bytes_unref (((Edit *) edit)->splice.text);
  g_free (edit);
}

static int
compare_edits (gconstpointer first, gconstpointer second, G_GNUC_UNUSED gpointer data)
{
  const Edit *a = first;
  const Edit *b = second;

  if (a->splice.range.start != b->splice.range.start)
    return a->splice.range.start < b->splice.range.start ? -1 : 1;
  if (a->rank != b->rank)
    return a->rank < b->rank ? -1 : 1;
  return (a->serial > b->serial) - (a->serial < b->serial);
}

static const char *
find_line_end (const PgrSource *source)
{
  const char *newline = memchr (source->text, '\n', source->length);

  if (source->over_bytes)
    return "\n";
  if (newline != NULL)
    return newline > source->text && newline[-1] == '\r' ? "\r\n" : "\n";
  return memchr (source->text, '\r', source->length) != NULL ? "\r" : "\n";
}

static GBytes *
with_line_ends (const char *text, const char *line_end)
{
  GString *out = g_string_new (NULL);

  for (const char *c = text; *c != '\0'; c++)
    if (*c == '\n' && (c == text || c[-1] != '\r'))
      g_string_append (out, line_end);
    else
      g_string_append_c (out, *c);
  return g_string_free_to_bytes (out);
}

static gboolean G_GNUC_PRINTF (5, 6)
    refuse (PegratEdits *edits, GError **error, PegratEditError code, PgrRange range,
            const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  pgr_set_error_at (error, PEGRAT_EDIT_ERROR, code, edits->tree->source, range, message);
  return FALSE;
}

static gboolean
check_text (PegratEdits *edits, PgrRange range, const char *text, GError **error)
{
  const PgrSource *source = edits->tree->source;

  if (source->over_bytes)
    return TRUE;
  if (!g_utf8_validate (text, -1, NULL))
    return refuse (edits, error, PEGRAT_EDIT_ERROR_ENCODING, range,
                   _ ("the new text is not valid UTF-8"));

  const char *lacking = pgr_find_unencodable (source, text);
  if (lacking == NULL)
    return TRUE;

  g_autofree char *shown = pgr_quote (lacking, g_utf8_next_char (lacking) - lacking, FALSE);
  return refuse (edits, error, PEGRAT_EDIT_ERROR_ENCODING, range,
                 _ ("%s has no character %s (U+%04X)"), pgr_source_encoding (source), shown,
                 g_utf8_get_char (lacking));
}

static gboolean
collide (const Edit *earlier, const Edit *later)
{
  return earlier->splice.range.end > later->splice.range.start
         || (earlier->rank == FOR_AN_EMPTY_NODE && later->rank == FOR_AN_EMPTY_NODE
             && earlier->splice.range.start == later->splice.range.start);
}

/* Those in the sequence do not collide, so only the neighbours can. */
static const Edit *
find_collision (const Edit *edit, GSequenceIter *next)
{
  const Edit *before =
      g_sequence_iter_is_begin (next) ? NULL : g_sequence_get (g_sequence_iter_prev (next));
  const Edit *after = g_sequence_iter_is_end (next) ? NULL : g_sequence_get (next);

  if (before != NULL && collide (before, edit))
    return before;
  return after != NULL && collide (edit, after) ? after : NULL;
}

static gboolean
add (PegratEdits *edits, PgrRange range, Rank rank, const char *text, GError **error)
{
  Edit edit = { { range, NULL }, range.start < range.end ? FOR_SOME_TEXT : rank, edits->n_tried++ };
  GSequenceIter *next = g_sequence_search (edits->sorted, &edit, compare_edits, NULL);
  const Edit *other = find_collision (&edit, next);

  if (other != NULL)
    {
      PgrLocation place = pgr_source_locate (edits->tree->source, other->splice.range.start);

      return refuse (edits, error, PEGRAT_EDIT_ERROR_OVERLAP, range,
                     _ ("this edit overlaps the one at %u:%u"), place.line, place.column);
    }
  if (!check_text (edits, range, text, error))
    return FALSE;
  edit.splice.text = with_line_ends (text, edits->line_end);
  g_sequence_insert_before (next, g_memdup2 (&edit, sizeof edit));
  return TRUE;
}

static gboolean
is_own (const PegratEdits *edits, const PegratNode *node)
{
  return edits != NULL && node != NULL && pgr_node_tree (node) == edits->tree;
}

/* From the start of @node to the end of its last token. */
static gboolean
find_extent (PegratEdits *edits, PegratNode *node, PgrRange *extent, GError **error)
{
  const PegratTree *tree = edits->tree;
  PgrOptions defaults = pgr_default_options (tree->grammar);
  const PgrOptions *options = tree->options != NULL ? tree->options : &defaults;

  *extent = (PgrRange){ pgr_node_record (node)->start, pgr_node_record (node)->end };
  if (options->trim)
    return TRUE;
  if (edits->extents == NULL && (edits->extents = pgr_extents_new (tree, options, error)) == NULL)
    return FALSE;
  extent->end = pgr_extents_find_end (edits->extents, node);
  return TRUE;
}

static gboolean
is_boundary (const PgrSource *source, gsize offset)
{
  return offset == source->length
         || (offset < source->length
             && (source->over_bytes || (source->text[offset] & 0xC0) != 0x80));
}

/**
 * pegrat_edits_new:
 * @tree: the tree of the input to change
 *
 * Makes an empty set.
 *
 * Returns: (transfer full): the set
 *
 * Since: 1.1
 */
PegratEdits *
pegrat_edits_new (PegratTree *tree)
{
  g_return_val_if_fail (tree != NULL, NULL);

  PegratEdits *edits = g_new (PegratEdits, 1);
  *edits = (PegratEdits){ .references = 1,
                          .tree = pegrat_tree_ref (tree),
                          .sorted = g_sequence_new (free_edit),
                          .line_end = g_strdup (find_line_end (tree->source)) };
  return edits;
}

/**
 * pegrat_edits_ref:
 * @edits: a set of edits
 *
 * Adds a reference.
 *
 * Returns: (transfer full): @edits
 *
 * Since: 1.1
 */
PegratEdits *
pegrat_edits_ref (PegratEdits *edits)
{
  g_return_val_if_fail (edits != NULL, NULL);

  g_atomic_int_inc (&edits->references);
  return edits;
}

/**
 * pegrat_edits_unref:
 * @edits: (transfer full): a set of edits
 *
 * Drops a reference.
 *
 * Since: 1.1
 */
void
pegrat_edits_unref (PegratEdits *edits)
{
  g_return_if_fail (edits != NULL);

  if (!g_atomic_int_dec_and_test (&edits->references))
    return;
  g_sequence_free (edits->sorted);
  pegrat_tree_unref (edits->tree);
  g_clear_pointer (&edits->extents, pgr_extents_free);
  g_free (edits->line_end);
  g_free (edits);
}

/**
 * pegrat_edits_set_line_end:
 * @edits: a set of edits
 * @line_end: LF, CR LF or CR
 *
 * Sets what a lone LF becomes in the text of later edits. At first it is the end of the first line
 * of the input, so that new lines match the old ones.
 *
 * Since: 1.1
 */
void
pegrat_edits_set_line_end (PegratEdits *edits, const char *line_end)
{
  g_return_if_fail (edits != NULL && line_end != NULL
                    && line_end[strspn (line_end, "\r\n")] == '\0');

  g_free (edits->line_end);
  edits->line_end = g_strdup (line_end);
}

/**
 * pegrat_edits_replace:
 * @edits: a set of edits
 * @node: a node of the tree
 * @text: the new text, in UTF-8
 * @error: return location for an error
 *
 * Replaces @node, from its start to the end of its last token. White space and comments after that
 * stay, with or without [property@Parser:trim]; without, the first such edit
 * parses the input again to find them.
 *
 * Returns: %FALSE if the edit is refused
 *
 * Since: 1.1
 */
gboolean
pegrat_edits_replace (PegratEdits *edits, PegratNode *node, const char *text, GError **error)
{
  g_return_val_if_fail (is_own (edits, node) && text != NULL, FALSE);

  PgrRange extent;
  return find_extent (edits, node, &extent, error)
         && add (edits, extent, FOR_AN_EMPTY_NODE, text, error);
}

/**
 * pegrat_edits_replace_text:
 * @edits: a set of edits
 * @node: a node of the tree
 * @text: the new text, in UTF-8
 * @error: return location for an error
 *
 * Replaces only the `< token >` of @node, such as what is between its quotes. For a node with none,
 * it is [method@Edits.replace].
 *
 * Returns: %FALSE if the edit is refused
 *
 * Since: 1.1
 */
gboolean
pegrat_edits_replace_text (PegratEdits *edits, PegratNode *node, const char *text, GError **error)
{
  g_return_val_if_fail (is_own (edits, node) && text != NULL, FALSE);

  PgrRange token;
  if (!pgr_record_text (pgr_node_record (node), &token))
    return pegrat_edits_replace (edits, node, text, error);
  return add (edits, token, FOR_AN_EMPTY_NODE, text, error);
}

/**
 * pegrat_edits_delete:
 * @edits: a set of edits
 * @node: a node of the tree
 * @error: return location for an error
 *
 * Does [method@Edits.replace] with no text.
 *
 * Returns: %FALSE if the edit is refused
 *
 * Since: 1.1
 */
gboolean
pegrat_edits_delete (PegratEdits *edits, PegratNode *node, GError **error)
{
  return pegrat_edits_replace (edits, node, "", error);
}

/**
 * pegrat_edits_insert_before:
 * @edits: a set of edits
 * @node: a node of the tree
 * @text: the new text, in UTF-8
 * @error: return location for an error
 *
 * Inserts text at the start of @node, after any that was inserted there before.
 *
 * Returns: %FALSE if the edit is refused
 *
 * Since: 1.1
 */
gboolean
pegrat_edits_insert_before (PegratEdits *edits, PegratNode *node, const char *text, GError **error)
{
  g_return_val_if_fail (is_own (edits, node) && text != NULL, FALSE);

  guint32 start = pgr_node_record (node)->start;
  return add (edits, (PgrRange){ start, start }, BEFORE_WHAT_STARTS_HERE, text, error);
}

/**
 * pegrat_edits_insert_after:
 * @edits: a set of edits
 * @node: a node of the tree
 * @text: the new text, in UTF-8
 * @error: return location for an error
 *
 * Inserts text at the end of the last token of @node, after any that was inserted there before.
 *
 * Returns: %FALSE if the edit is refused
 *
 * Since: 1.1
 */
gboolean
pegrat_edits_insert_after (PegratEdits *edits, PegratNode *node, const char *text, GError **error)
{
  g_return_val_if_fail (is_own (edits, node) && text != NULL, FALSE);

  PgrRange extent;
  return find_extent (edits, node, &extent, error)
         && add (edits, (PgrRange){ extent.end, extent.end },
                 extent.start < extent.end ? AFTER_WHAT_ENDS_HERE : AFTER_AN_EMPTY_NODE, text,
                 error);
}

/**
 * pegrat_edits_replace_range:
 * @edits: a set of edits
 * @start: the offset of the first byte to replace
 * @end: the offset after the last one; @start, to insert
 * @text: the new text, in UTF-8
 * @error: return location for an error
 *
 * Replaces any part of the input, such as for the repair of a diagnostic.
 *
 * Returns: %FALSE if the edit is refused
 *
 * Since: 1.1
 */
gboolean
pegrat_edits_replace_range (PegratEdits *edits, gsize start, gsize end, const char *text,
                            GError **error)
{
  g_return_val_if_fail (edits != NULL && text != NULL, FALSE);

  const PgrSource *source = edits->tree->source;
  if (start <= end && is_boundary (source, start) && is_boundary (source, end))
    return add (edits, (PgrRange){ start, end }, BEFORE_WHAT_STARTS_HERE, text, error);

  guint32 place = MIN (start, source->length);
  return refuse (edits, error, PEGRAT_EDIT_ERROR_RANGE, (PgrRange){ place, place },
                 _ ("the bytes from %llu to %llu are not whole characters of the input"),
                 (unsigned long long) start, (unsigned long long) end);
}

/**
 * pegrat_edits_to_bytes:
 * @edits: a set of edits
 * @error: return location for an error
 *
 * Gives the input with the edits made, in the encoding that it had.
 *
 * Returns: (transfer full): the bytes, or %NULL on error
 *
 * Since: 1.1
 */
GBytes *
pegrat_edits_to_bytes (PegratEdits *edits, GError **error)
{
  g_return_val_if_fail (edits != NULL, NULL);

  g_autoptr (GArray) splices = g_array_new (FALSE, FALSE, sizeof (PgrSplice));
  for (GSequenceIter *each = g_sequence_get_begin_iter (edits->sorted);
       !g_sequence_iter_is_end (each); each = g_sequence_iter_next (each))
    g_array_append_val (splices, ((Edit *) g_sequence_get (each))->splice);

  g_autoptr (GError) failure = NULL;
  GBytes *bytes =
      pgr_splice (edits->tree->source, (gconstpointer) splices->data, splices->len, &failure);
  if (g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_NO_SPACE))
    pgr_set_error_no_room (error);
  else if (failure != NULL)
    g_set_error (error, PEGRAT_EDIT_ERROR, PEGRAT_EDIT_ERROR_ENCODING,
                 _ ("these edits cannot be written in %s without changing other text"),
                 pgr_source_encoding (edits->tree->source));
  return bytes;
}

/**
 * pegrat_edits_save:
 * @edits: a set of edits
 * @file: where to save, usually the file that was parsed
 * @cancellable: (nullable): stops the saving
 * @error: return location for an error
 *
 * Puts [method@Edits.to_bytes] in a file, atomically: on any error the file is as it was.
 *
 * A local file is written anew in the same folder and renamed. It keeps its permissions, and its
 * owner where the system allows. A symbolic link is followed, and other hard links keep the old
 * contents.
 *
 * Returns: %TRUE if it was saved
 *
 * Since: 1.1
 */
gboolean
pegrat_edits_save (PegratEdits *edits, GFile *file, GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (edits != NULL && G_IS_FILE (file), FALSE);

  g_autoptr (GBytes) bytes = pegrat_edits_to_bytes (edits, error);
  return bytes != NULL && pgr_save_file (file, bytes, cancellable, error);
}
