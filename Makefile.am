ACLOCAL_AMFLAGS = -I m4

grammardir = $(pkgdatadir)/grammars

PUBLIC_CPPFLAGS = -I$(top_builddir)/include -I$(top_srcdir)/include $(GIO_CFLAGS) \
  -DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74 -DPEGRAT_LOCALE_DIR='"$(localedir)"'
AM_CPPFLAGS = $(PUBLIC_CPPFLAGS) -I$(top_srcdir)/lib
AM_CFLAGS = $(WARNING_CFLAGS) $(LIBRARY_CFLAGS)

CLEANFILES =
EXTRA_DIST = setup
EXTRA_PROGRAMS =
noinst_DATA =

include lib/Makefile.inc
include lib/bindings/Makefile.inc
include lib/po/Makefile.inc
include tools/Makefile.inc
include examples/Makefile.inc
include docs/Makefile.inc
include tests/Makefile.inc
include bench/Makefile.inc
