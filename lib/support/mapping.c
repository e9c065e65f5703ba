#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* for mremap() */
#endif

#include "support/mapping.h"

#ifdef __linux__
#include <sys/mman.h>

enum
{
  HUGE_PAGE_SIZE = 2 * 1024 * 1024,

  /* From here on, clearing a huge page costs less than the faults of the small ones. */
  SMALLEST_MAPPING = HUGE_PAGE_SIZE / 4
};

gboolean
pgr_mapping_suits (guint64 size)
{
  return size >= SMALLEST_MAPPING;
}

static gsize
round_up (gsize size)
{
  return (size + HUGE_PAGE_SIZE - 1) / HUGE_PAGE_SIZE * HUGE_PAGE_SIZE;
}

static char *
map_aligned (gsize size)
{
  char *start = mmap (NULL, size + HUGE_PAGE_SIZE, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

  if (start == MAP_FAILED)
    return NULL;

  gsize before = round_up ((guintptr) start) - (guintptr) start;
  if (before > 0)
    munmap (start, before);
  munmap (start + before + size, HUGE_PAGE_SIZE - before);
  madvise (start + before, size, MADV_HUGEPAGE);
  return start + before;
}

gpointer
pgr_mapping_resize (gpointer block, gsize old_size, gsize size)
{
  old_size = round_up (old_size);
  size = round_up (size);
  if (block == NULL)
    return map_aligned (size);
  if (size == old_size)
    return block;

  /* Recent kernels align what they move. An older one may not, and then gives small pages. */
  gpointer moved = mremap (block, old_size, size, MREMAP_MAYMOVE);
  return moved != MAP_FAILED ? moved : NULL;
}

void
pgr_mapping_free (gpointer block, gsize size)
{
  munmap (block, round_up (size));
}

#else

gboolean
pgr_mapping_suits (G_GNUC_UNUSED guint64 size)
{
  return FALSE;
}

gpointer
pgr_mapping_resize (gpointer block, G_GNUC_UNUSED gsize old_size, gsize size)
{
  return g_try_realloc (block, size);
}

void
pgr_mapping_free (gpointer block, G_GNUC_UNUSED gsize size)
{
  g_free (block);
}

#endif
