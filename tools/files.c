#include "config.h"

#include "files.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gunixinputstream.h>
#include <gio/gunixoutputstream.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static gboolean
refuse (GError **error, int number)
{
  g_set_error_literal (error, G_IO_ERROR, g_io_error_from_errno (number), g_strerror (number));
  return FALSE;
}

GInputStream *
open_input (const char *name, GError **error)
{
  if (g_str_equal (name, "-"))
    return g_unix_input_stream_new (STDIN_FILENO, FALSE);

  gboolean is_folder = g_file_test (name, G_FILE_TEST_IS_DIR);
  int descriptor = is_folder ? -1 : open (name, O_RDONLY | O_CLOEXEC | O_NOCTTY);
  if (descriptor >= 0)
    return g_unix_input_stream_new (descriptor, TRUE);
  refuse (error, is_folder ? EISDIR : errno);
  return NULL;
}

const char *
display_name (const char *name)
{
  return g_str_equal (name, "-") ? "<stdin>" : name;
}

static gboolean
is_open_as (const struct stat *file, int descriptor)
{
  struct stat other;

  return fstat (descriptor, &other) == 0 && other.st_dev == file->st_dev
         && other.st_ino == file->st_ino;
}

gboolean
names_standard_output (const char *name)
{
  struct stat file;

  return g_str_equal (name, "-") || (stat (name, &file) == 0 && is_open_as (&file, STDOUT_FILENO));
}

/* Closes @descriptor. The room is taken first, so that a full disk changes nothing. */
static gboolean
write_in_place (int descriptor, const struct stat *file, gconstpointer data, gsize size,
                GError **error)
{
  g_autoptr (GOutputStream) stream = g_unix_output_stream_new (descriptor, TRUE);
  gboolean regular = S_ISREG (file->st_mode);
  int lack = regular && size > 0 ? posix_fallocate (descriptor, 0, (off_t) size) : 0;

  if (lack == ENOSPC || lack == EDQUOT || lack == EFBIG)
    {
      if (ftruncate (descriptor, file->st_size) != 0)
        lack = errno;
      return refuse (error, lack);
    }
  if (!g_output_stream_write_all (stream, data, size, NULL, NULL, error))
    return FALSE;
  if (regular && (ftruncate (descriptor, (off_t) size) != 0 || fsync (descriptor) != 0))
    return refuse (error, errno);
  return g_output_stream_close (stream, NULL, error);
}

/* Opens a new file named after @pattern, with the owner and the mode of @file, or returns -1. */
static int
open_twin (char *pattern, const struct stat *file)
{
  int twin = g_mkstemp_full (pattern, O_WRONLY | O_CLOEXEC, 0600);

  if (twin < 0
      || (fchown (twin, file->st_uid, file->st_gid) == 0
          && fchmod (twin, file->st_mode & 07777) == 0))
    return twin;
  close (twin);
  unlink (pattern);
  return -1;
}

/* A new file in its place would not be the one that another name or a descriptor leads to. */
static gboolean
can_be_replaced (const char *name, const struct stat *file)
{
  return S_ISREG (file->st_mode) && file->st_nlink == 1 && !is_open_as (file, STDERR_FILENO)
         && !g_str_has_prefix (name, "/dev/fd/") && !g_str_has_prefix (name, "/proc/");
}

gboolean
save_file (const char *name, gconstpointer data, gsize size, GError **error)
{
  int descriptor = open (name, O_WRONLY | O_CREAT | O_CLOEXEC | O_NOCTTY, 0666);
  struct stat file;

  if (descriptor < 0 || fstat (descriptor, &file) != 0)
    return refuse (error, errno);

  g_autofree char *path = can_be_replaced (name, &file) ? realpath (name, NULL) : NULL;
  g_autofree char *twin_path = g_strconcat (path, ".XXXXXX", NULL);
  int twin = path != NULL ? open_twin (twin_path, &file) : -1;
  if (twin < 0)
    return write_in_place (descriptor, &file, data, size, error);

  close (descriptor);
  file.st_size = 0;
  if (write_in_place (twin, &file, data, size, error)
      && (rename (twin_path, path) == 0 || refuse (error, errno)))
    return TRUE;
  unlink (twin_path);
  return FALSE;
}

void
reserve_standard_streams (void)
{
  /* Each is opened the wrong way round, so that using it still fails. */
  for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
    if (fcntl (descriptor, F_GETFD) < 0)
      (void) open ("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}
