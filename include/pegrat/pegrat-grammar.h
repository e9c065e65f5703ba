/* A loaded grammar. */
#pragma once

#include <pegrat/pegrat-tree.h>

G_BEGIN_DECLS

typedef struct _PegratGrammar PegratGrammar;

#define PEGRAT_TYPE_GRAMMAR (pegrat_grammar_get_type ())

GType pegrat_grammar_get_type (void);

PegratGrammar *pegrat_grammar_new_from_string (const char *text, GError **error);
PegratGrammar *pegrat_grammar_new_from_bytes (GBytes *bytes, const char *name, const char *encoding,
                                              GError **error);
PegratGrammar *pegrat_grammar_new_from_resource (const char *path, GError **error);
PegratGrammar *pegrat_grammar_new_from_file (GFile *file, GCancellable *cancellable,
                                             GError **error);
void pegrat_grammar_new_from_file_async (GFile *file, GCancellable *cancellable,
                                         GAsyncReadyCallback callback, gpointer user_data);
PegratGrammar *pegrat_grammar_new_from_file_finish (GAsyncResult *result, GError **error);
PegratGrammar *pegrat_grammar_ref (PegratGrammar *grammar);
void pegrat_grammar_unref (PegratGrammar *grammar);

PegratTree *pegrat_grammar_parse (PegratGrammar *grammar, const char *text, gssize length,
                                  GError **error);

const char *const *pegrat_grammar_get_rules (PegratGrammar *grammar);
const char *const *pegrat_grammar_get_fields (PegratGrammar *grammar);
guint pegrat_grammar_get_rule_id (PegratGrammar *grammar, const char *name);
guint pegrat_grammar_get_field_id (PegratGrammar *grammar, const char *name);

GPtrArray *pegrat_grammar_check (PegratGrammar *grammar);
GPtrArray *pegrat_grammar_check_from (PegratGrammar *grammar, const char *start_rule);
char **pegrat_grammar_list_cycles (PegratGrammar *grammar);
gboolean pegrat_grammar_is_linear (PegratGrammar *grammar, char **reason);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PegratGrammar, pegrat_grammar_unref)

G_END_DECLS
