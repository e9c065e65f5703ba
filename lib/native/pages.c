#include "config.h"

#include "native/pages.h"

#if defined(__x86_64__) && defined(__LP64__) && defined(__unix__) && !defined(__CYGWIN__)          \
    && !defined(PEGRAT_PORTABLE) && !defined(PEGRAT_NO_NATIVE)
#include <sys/mman.h>
#include <unistd.h>

/* Return addresses are kept in the machine's frames, which a shadow stack forbids. Without one,
 * RDSSP does nothing. */
gboolean
pgr_pages_are_usable (void)
{
  guint64 shadow_stack = 0;

  __asm__ volatile(".byte 0xF3, 0x48, 0x0F, 0x1E, 0xC8" : "+a"(shadow_stack));
  return shadow_stack == 0;
}

gsize
pgr_pages_round (gsize size)
{
  gsize page = (gsize) sysconf (_SC_PAGESIZE);

  return (size + page - 1) / page * page;
}

gboolean
pgr_pages_map (PgrPages *pages, gsize size)
{
  gpointer start = mmap (NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

  if (start != MAP_FAILED)
    *pages = (PgrPages){ start, size };
  return start != MAP_FAILED;
}

gboolean
pgr_pages_seal (const PgrPages *pages, gsize code_size)
{
  return mprotect (pages->start + code_size, pages->size - code_size, PROT_READ) == 0
         && mprotect (pages->start, code_size, PROT_READ | PROT_EXEC) == 0;
}

void
pgr_pages_unmap (PgrPages *pages)
{
  if (pages->start != NULL)
    munmap (pages->start, pages->size);
  *pages = (PgrPages){ 0 };
}

#else

gboolean
pgr_pages_are_usable (void)
{
  return FALSE;
}

gsize
pgr_pages_round (gsize size)
{
  return size;
}

gboolean
pgr_pages_map (G_GNUC_UNUSED PgrPages *pages, G_GNUC_UNUSED gsize size)
{
  return FALSE;
}

gboolean
pgr_pages_seal (G_GNUC_UNUSED const PgrPages *pages, G_GNUC_UNUSED gsize code_size)
{
  return FALSE;
}

void
pgr_pages_unmap (G_GNUC_UNUSED PgrPages *pages)
{
}

#endif
