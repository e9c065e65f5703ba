#include "diagnostics/errors.h"
#include "engine/grammar.h"
#include "engine/shipped.h"
#include "text/load.h"

#include <string.h>

/**
 * PegratLoader:
 *
 * Loads grammars, with a search path for the files that they import.
 *
 * `%import "file.peg"` looks beside the importing file or resource, then in each folder in the
 * order in which they were added. A grammar from memory is beside nothing, so it can read only
 * below those folders. Shipped grammars can always be imported.
 *
 * After a failure, [method@Loader.get_diagnostic] has its place. One thread uses a loader at a
 * time.
 *
 * Since: 1.1
 */
struct _PegratLoader
{
  GObject parent_instance;
  GArray *folders; /* of PgrWhere */
  GStringChunk *paths;
  PegratDiagnostic *diagnostic;
};

G_DEFINE_FINAL_TYPE (PegratLoader, pegrat_loader, G_TYPE_OBJECT)

static void
pegrat_loader_init (PegratLoader *loader)
{
  loader->folders = g_array_new (FALSE, FALSE, sizeof (PgrWhere));
  loader->paths = g_string_chunk_new (256);
}

static void
pegrat_loader_finalize (GObject *object)
{
  PegratLoader *loader = PEGRAT_LOADER (object);

  g_array_unref (loader->folders);
  g_string_chunk_free (loader->paths);
  g_clear_pointer (&loader->diagnostic, pegrat_diagnostic_unref);
  G_OBJECT_CLASS (pegrat_loader_parent_class)->finalize (object);
}

static void
pegrat_loader_class_init (PegratLoaderClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pegrat_loader_finalize;
}

/**
 * pegrat_loader_new:
 *
 * Makes a loader with an empty search path.
 *
 * Returns: (transfer full): the loader
 *
 * Since: 1.1
 */
PegratLoader *
pegrat_loader_new (void)
{
  return g_object_new (PEGRAT_TYPE_LOADER, NULL);
}

static void
add_folder (PegratLoader *loader, const char *path, gboolean is_resource)
{
  PgrWhere folder = { g_string_chunk_insert (loader->paths, path), is_resource };

  g_array_append_val (loader->folders, folder);
}

/**
 * pegrat_loader_add_folder:
 * @loader: a loader
 * @path: (type filename): a folder on disk
 *
 * Adds a folder to the end of the search path.
 *
 * Since: 1.1
 */
void
pegrat_loader_add_folder (PegratLoader *loader, const char *path)
{
  g_return_if_fail (PEGRAT_IS_LOADER (loader));
  g_return_if_fail (path != NULL);

  add_folder (loader, path, FALSE);
}

/**
 * pegrat_loader_add_resource_folder:
 * @loader: a loader
 * @path: a folder of registered resources, such as `/org/example/grammars`
 *
 * Adds a folder of resources to the end of the search path.
 *
 * Since: 1.1
 */
void
pegrat_loader_add_resource_folder (PegratLoader *loader, const char *path)
{
  g_return_if_fail (PEGRAT_IS_LOADER (loader));
  g_return_if_fail (path != NULL);

  add_folder (loader, path, TRUE);
}

/* @request has no bytes if reading them has failed, and @error is then set. */
static PegratGrammar *
load (PegratLoader *loader, PgrLoadRequest request, GError **error)
{
  GError *failure = NULL;

  g_clear_pointer (&loader->diagnostic, pegrat_diagnostic_unref);
  if (request.bytes == NULL)
    return NULL;
  request.folders = (const PgrWhere *) (gpointer) loader->folders->data;
  request.n_folders = loader->folders->len;

  PegratGrammar *grammar = pgr_grammar_load (&request, &failure);
  if (grammar != NULL)
    return grammar;
  if (pgr_error_diagnostic (failure) != NULL)
    loader->diagnostic = pegrat_diagnostic_ref (pgr_error_diagnostic (failure));
  g_propagate_error (error, failure);
  return NULL;
}

/**
 * pegrat_loader_load_bytes:
 * @loader: a loader
 * @bytes: the text of the grammar
 * @name: (nullable): what messages call it
 * @path: (type filename) (nullable): the file that the text stands for, if imports may be beside it
 * @encoding: (nullable): its character set, if it has no byte-order mark and is not UTF-8
 * @error: return location for an error
 *
 * Loads a grammar from memory. @path is not read, so an editor can pass text that is not saved.
 *
 * Returns: (transfer full): the grammar, or %NULL on error
 *
 * Since: 1.1
 */
PegratGrammar *
pegrat_loader_load_bytes (PegratLoader *loader, GBytes *bytes, const char *name, const char *path,
                          const char *encoding, GError **error)
{
  g_return_val_if_fail (PEGRAT_IS_LOADER (loader), NULL);
  g_return_val_if_fail (bytes != NULL, NULL);

  return load (
      loader,
      (PgrLoadRequest){ .bytes = bytes, .name = name, .encoding = encoding, .where.path = path },
      error);
}

/**
 * pegrat_loader_load_string:
 * @loader: a loader
 * @text: the text of the grammar
 * @name: (nullable): what messages call it
 * @error: return location for an error
 *
 * Loads a grammar from a string.
 *
 * Returns: (transfer full): the grammar, or %NULL on error
 *
 * Since: 1.1
 */
PegratGrammar *
pegrat_loader_load_string (PegratLoader *loader, const char *text, const char *name, GError **error)
{
  g_return_val_if_fail (text != NULL, NULL);

  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  return pegrat_loader_load_bytes (loader, bytes, name, NULL, NULL, error);
}

/**
 * pegrat_loader_load_resource:
 * @loader: a loader
 * @path: the path of a registered resource
 * @error: return location for an error
 *
 * Loads a grammar from a `GResource`.
 *
 * Returns: (transfer full): the grammar, or %NULL on error
 *
 * Since: 1.1
 */
PegratGrammar *
pegrat_loader_load_resource (PegratLoader *loader, const char *path, GError **error)
{
  g_return_val_if_fail (PEGRAT_IS_LOADER (loader), NULL);
  g_return_val_if_fail (path != NULL, NULL);

  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, error);
  return load (loader, (PgrLoadRequest){ .bytes = bytes, .name = path, .where = { path, TRUE } },
               error);
}

/* NULL for a file that is neither on disk nor a resource. */
static char *
path_of (GFile *file, gboolean is_resource)
{
  g_autofree char *uri = g_file_get_uri (file);

  return is_resource ? g_uri_unescape_string (uri + strlen ("resource://"), NULL)
                     : g_file_get_path (file);
}

/**
 * pegrat_loader_load_file:
 * @loader: a loader
 * @file: the file
 * @cancellable: (nullable): stops the reading
 * @error: return location for an error
 *
 * Loads a grammar from a file in UTF-8, or with a byte-order mark.
 *
 * Returns: (transfer full): the grammar, or %NULL on error
 *
 * Since: 1.1
 */
PegratGrammar *
pegrat_loader_load_file (PegratLoader *loader, GFile *file, GCancellable *cancellable,
                         GError **error)
{
  g_return_val_if_fail (PEGRAT_IS_LOADER (loader), NULL);
  g_return_val_if_fail (G_IS_FILE (file), NULL);

  g_autoptr (GError) failure = NULL;
  g_autoptr (GBytes) bytes = pgr_load_file (file, PGR_MAX_GRAMMAR_SIZE, cancellable, &failure);
  if (g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE))
    pgr_grammar_refuse_size (error);
  else if (failure != NULL)
    g_propagate_error (error, g_steal_pointer (&failure));

  gboolean is_resource = g_file_has_uri_scheme (file, "resource");
  g_autofree char *name = g_file_get_parse_name (file);
  g_autofree char *path = path_of (file, is_resource);
  return load (loader,
               (PgrLoadRequest){ .bytes = bytes,
                                 .name = name,
                                 .where = { path, is_resource },
                                 .cancellable = cancellable },
               error);
}

/**
 * pegrat_loader_get_diagnostic:
 * @loader: a loader
 *
 * Tells where the last grammar was wrong, in whichever of its files. Unlike
 * [func@Diagnostic.from_error], this works in languages that turn a `GError` into an exception.
 *
 * Returns: (transfer none) (nullable): the error, or %NULL if the grammar loaded or could not be
 * read
 *
 * Since: 1.1
 */
PegratDiagnostic *
pegrat_loader_get_diagnostic (PegratLoader *loader)
{
  g_return_val_if_fail (PEGRAT_IS_LOADER (loader), NULL);

  return loader->diagnostic;
}

/**
 * pegrat_list_shipped_grammars:
 *
 * Lists the grammars that are built into the library.
 *
 * Returns: (transfer full) (array zero-terminated=1): their names, such as `json`
 *
 * Since: 1.1
 */
char **
pegrat_list_shipped_grammars (void)
{
  return pgr_list_shipped_grammars ();
}

/**
 * pegrat_get_shipped_grammar:
 * @name: a name such as `json`
 *
 * Gives the text of a shipped grammar. To parse with one, load the string `%import json`.
 *
 * Returns: (transfer full) (nullable): the text, or %NULL if there is no such grammar
 *
 * Since: 1.1
 */
GBytes *
pegrat_get_shipped_grammar (const char *name)
{
  g_return_val_if_fail (name != NULL, NULL);

  return pgr_shipped_grammar (name);
}
