/* Changes to the input of a tree. */
#pragma once

#include <pegrat/pegrat-tree.h>

G_BEGIN_DECLS

typedef struct _PegratEdits PegratEdits;

#define PEGRAT_TYPE_EDITS (pegrat_edits_get_type ())

GType pegrat_edits_get_type (void);

PegratEdits *pegrat_edits_new (PegratTree *tree);
PegratEdits *pegrat_edits_ref (PegratEdits *edits);
void pegrat_edits_unref (PegratEdits *edits);

void pegrat_edits_set_line_end (PegratEdits *edits, const char *line_end);
gboolean pegrat_edits_replace (PegratEdits *edits, PegratNode *node, const char *text,
                               GError **error);
gboolean pegrat_edits_replace_text (PegratEdits *edits, PegratNode *node, const char *text,
                                    GError **error);
gboolean pegrat_edits_delete (PegratEdits *edits, PegratNode *node, GError **error);
gboolean pegrat_edits_insert_before (PegratEdits *edits, PegratNode *node, const char *text,
                                     GError **error);
gboolean pegrat_edits_insert_after (PegratEdits *edits, PegratNode *node, const char *text,
                                    GError **error);
gboolean pegrat_edits_replace_range (PegratEdits *edits, gsize start, gsize end, const char *text,
                                     GError **error);
GBytes *pegrat_edits_to_bytes (PegratEdits *edits, GError **error);
gboolean pegrat_edits_save (PegratEdits *edits, GFile *file, GCancellable *cancellable,
                            GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PegratEdits, pegrat_edits_unref)

G_END_DECLS
