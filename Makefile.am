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

# Targets that are not files. Each part adds its own.
commands =
on_check =
on_clean =
on_install =
on_uninstall =

include lib/files.inc
include lib/Makefile.inc
include lib/bindings/Makefile.inc
include lib/po/Makefile.inc
include tools/files.inc
include tools/Makefile.inc
include tools/workbench/Makefile.inc
include examples/files.inc
include examples/Makefile.inc
include docs/files.inc
include docs/Makefile.inc
include tests/files.inc
include tests/Makefile.inc
include bench/files.inc
include bench/Makefile.inc

check-local: $(on_check)
clean-local: $(on_clean)
install-data-local: $(on_install)
uninstall-local: $(on_uninstall)
.PHONY: $(commands) $(on_check) $(on_clean) $(on_install) $(on_uninstall)
