/* Loads grammars with a search path for their imports, and tells where one is wrong. */
#pragma once

#include <pegrat/pegrat-diagnostic.h>
#include <pegrat/pegrat-grammar.h>

G_BEGIN_DECLS

#define PEGRAT_TYPE_LOADER (pegrat_loader_get_type ())

G_DECLARE_FINAL_TYPE (PegratLoader, pegrat_loader, PEGRAT, LOADER, GObject)

PegratLoader *pegrat_loader_new (void);
void pegrat_loader_add_folder (PegratLoader *loader, const char *path);
void pegrat_loader_add_resource_folder (PegratLoader *loader, const char *path);

PegratGrammar *pegrat_loader_load_string (PegratLoader *loader, const char *text, const char *name,
                                          GError **error);
PegratGrammar *pegrat_loader_load_bytes (PegratLoader *loader, GBytes *bytes, const char *name,
                                         const char *path, const char *encoding, GError **error);
PegratGrammar *pegrat_loader_load_resource (PegratLoader *loader, const char *path, GError **error);
PegratGrammar *pegrat_loader_load_file (PegratLoader *loader, GFile *file,
                                        GCancellable *cancellable, GError **error);
PegratDiagnostic *pegrat_loader_get_diagnostic (PegratLoader *loader);

char **pegrat_list_shipped_grammars (void);
GBytes *pegrat_get_shipped_grammar (const char *name);

G_END_DECLS
