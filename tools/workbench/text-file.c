#include "text-file.h"

#include "config.h"

#include <glib/gi18n-lib.h>

enum
{
  MOST_MEBIBYTES = 64
};

/* The mark of UTF-32LE starts with that of UTF-16LE, so it comes first. */
static const struct Encoding
{
  const char *name;
  const char *mark;
  gsize mark_length;
} encodings[] = {
  { "UTF-32LE", "\xFF\xFE\0\0", 4 }, { "UTF-32BE", "\0\0\xFE\xFF", 4 },
  { "UTF-16LE", "\xFF\xFE", 2 },     { "UTF-16BE", "\xFE\xFF", 2 },
  { "UTF-8", "\xEF\xBB\xBF", 3 },    { "UTF-8", "", 0 },
};

struct _TextFile
{
  GFile *location;
  const struct Encoding *encoding;
  char *version; /* the entity tag */
};

TextFile *
text_file_new (GFile *location, const TextFile *model)
{
  TextFile *file = g_new0 (TextFile, 1);

  file->location = g_object_ref (location);
  file->encoding = model != NULL ? model->encoding : &encodings[G_N_ELEMENTS (encodings) - 1];
  return file;
}

void
text_file_free (TextFile *file)
{
  g_object_unref (file->location);
  g_free (file->version);
  g_free (file);
}

GFile *
text_file_get_location (const TextFile *file)
{
  return file->location;
}

/* A pipe or a device could keep the window waiting for ever. */
static gboolean
check_fit_to_edit (GFile *location, GError **error)
{
  g_autoptr (GFileInfo) info = g_file_query_info (location, "standard::type,standard::size",
                                                  G_FILE_QUERY_INFO_NONE, NULL, error);

  if (info == NULL)
    return FALSE;
  if (g_file_info_get_file_type (info) != G_FILE_TYPE_REGULAR)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_REGULAR_FILE,
                         _ ("It is not a regular file."));
  else if (g_file_info_get_size (info) > (goffset) MOST_MEBIBYTES << 20)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE,
                 _ ("It has more than %d MiB. The pegrat command can parse it."), MOST_MEBIBYTES);
  else
    return TRUE;
  return FALSE;
}

TextFile *
text_file_read (GFile *location, char **text, GError **error)
{
  g_autoptr (TextFile) file = text_file_new (location, NULL);
  g_autofree char *bytes = NULL;
  gsize size;

  if (!check_fit_to_edit (location, error)
      || !g_file_load_contents (location, NULL, &bytes, &size, &file->version, error))
    return NULL;

  const struct Encoding *encoding = encodings;
  while (size < encoding->mark_length || memcmp (bytes, encoding->mark, encoding->mark_length) != 0)
    encoding++;

  g_autofree char *decoded =
      g_convert (bytes + encoding->mark_length, (gssize) (size - encoding->mark_length), "UTF-8",
                 encoding->name, NULL, &size, NULL);
  if (decoded != NULL && memchr (decoded, '\0', size) != NULL)
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                           _ ("It has a NUL, which an editor cannot hold. The pegrat command can "
                              "parse it."));
      return NULL;
    }
  if (decoded == NULL || !g_utf8_validate_len (decoded, size, NULL))
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                   _ ("It is not text in %s. Convert it with iconv, or parse it with the pegrat "
                      "command and --encoding or --bytes."),
                   encoding->name);
      return NULL;
    }
  file->encoding = encoding;
  *text = g_steal_pointer (&decoded);
  return g_steal_pointer (&file);
}

gboolean
text_file_write (TextFile *file, const char *text, GError **error)
{
  gsize size;
  g_autofree char *encoded =
      g_convert (text, -1, file->encoding->name, "UTF-8", NULL, &size, error);
  char *version;

  if (encoded == NULL)
    return FALSE;

  g_autoptr (GString) bytes =
      g_string_new_len (file->encoding->mark, (gssize) file->encoding->mark_length);
  g_string_append_len (bytes, encoded, (gssize) size);
  if (!g_file_replace_contents (file->location, bytes->str, bytes->len, file->version, FALSE,
                                G_FILE_CREATE_NONE, &version, NULL, error))
    return FALSE;
  g_free (file->version);
  file->version = version;
  return TRUE;
}
