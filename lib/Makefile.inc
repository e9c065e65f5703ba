pegratincludedir = $(includedir)/pegrat-1.0/pegrat
pegratinclude_HEADERS = $(public_headers)
nodist_pegratinclude_HEADERS = include/pegrat/pegrat-version.h

library_cppflags = $(AM_CPPFLAGS) $(GIO_UNIX_CFLAGS) -DG_LOG_DOMAIN='"Pegrat"'

# The tests link libstages, where the private symbols can still be seen.
noinst_LTLIBRARIES = lib/libinterpreter.la lib/libstages.la
lib_libinterpreter_la_SOURCES = lib/machine/interpreter.c
lib_libinterpreter_la_CPPFLAGS = $(library_cppflags)
lib_libinterpreter_la_CFLAGS = $(AM_CFLAGS) $(INTERPRETER_CFLAGS)
lib_libstages_la_SOURCES = $(public_sources) $(stage_sources)
lib_libstages_la_CPPFLAGS = $(library_cppflags)
lib_libstages_la_LIBADD = lib/libinterpreter.la $(GIO_LIBS)

BUILT_SOURCES = shipped-grammars.inc
CLEANFILES += shipped-grammars.inc
EXTRA_DIST += lib/engine/embed-grammars.sh
# Automake would leave out its own rule for a target that it can see here.
shipped_object = lib/engine/libstages_la-shipped.lo
$(shipped_object): shipped-grammars.inc
shipped-grammars.inc: lib/engine/embed-grammars.sh $(shipped_grammars)
	$(AM_V_GEN)(cd $(top_srcdir) && $(SHELL) lib/engine/embed-grammars.sh $(shipped_grammars)) >$@.new \
	  && mv $@.new $@

lib_LTLIBRARIES = libpegrat-1.0.la
libpegrat_1_0_la_SOURCES =
libpegrat_1_0_la_LIBADD = lib/libstages.la
libpegrat_1_0_la_LDFLAGS = -version-info $(LIBRARY_VERSION) -no-undefined \
  -export-symbols-regex '^pegrat_' $(NODELETE_LDFLAGS)

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = lib/pegrat-1.0.pc
