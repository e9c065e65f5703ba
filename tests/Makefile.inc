EXTRA_DIST += \
  tests/cases/growth.jsonl tests/cases/more-growth.jsonl tests/cases/semantics-generated.jsonl \
  tests/cases/semantics.jsonl

check_LTLIBRARIES = tests/libsupport.la
tests_libsupport_la_SOURCES = \
  tests/support/differential.c tests/support/differential.h tests/support/generator.c \
  tests/support/generator.h tests/support/model.c tests/support/model.h tests/support/reference.c \
  tests/support/reference.h

tests_suites_SOURCES = \
  tests/growth.c tests/helpers.c tests/helpers.h tests/properties.c tests/public-cases.c \
  tests/semantics.c
tests_suites_CPPFLAGS = $(AM_CPPFLAGS) $(TEST_CFLAGS) -DTOP_SOURCE_DIR='"$(abs_top_srcdir)"' \
  -DTOP_BUILD_DIR='"$(abs_top_builddir)"'
tests_suites_LDADD = tests/libsupport.la lib/libstages.la $(TEST_LIBS)

if BUILD_TESTS
check_PROGRAMS = tests/suites
TESTS = $(check_PROGRAMS)
else
check-local:
	@echo 'The tests need Criterion and JSON-GLib. Install them, and run configure again.' >&2
	@exit 1
endif

# Without these, faults pass in silence.
TESTS_ENVIRONMENT = G_SLICE=always-malloc G_DEBUG=fatal-criticals LANGUAGE=C \
  ASAN_OPTIONS=abort_on_error=1:allocator_may_return_null=1 UBSAN_OPTIONS=halt_on_error=1:abort_on_error=1 \
  TSAN_OPTIONS=halt_on_error=1
