EXTRA_DIST += $(test_data)

check_LTLIBRARIES = tests/libsupport.la
tests_libsupport_la_SOURCES = $(test_support_sources)

tests_suites_SOURCES = $(suite_sources)
tests_suites_CPPFLAGS = $(AM_CPPFLAGS) $(TEST_CFLAGS) -DTOP_SOURCE_DIR='"$(abs_top_srcdir)"' \
  -DTOP_BUILD_DIR='"$(abs_top_builddir)"'
tests_suites_LDADD = $(private_libraries) $(TEST_LIBS)

private_libraries = tests/libsupport.la lib/libstages.la

tests_threads_SOURCES = tests/threads.c
tests_threads_LDADD = lib/libstages.la -lpthread

replay_sources = tests/fuzz/replay.c tests/fuzz/target.h
corpora = $(abs_top_srcdir)/tests/fuzz/corpus

tests_fuzz_replay_notation_SOURCES = tests/fuzz/notation.c $(replay_sources)
tests_fuzz_replay_notation_CPPFLAGS = $(AM_CPPFLAGS) -DCORPUS='"$(corpora)/notation"'
tests_fuzz_replay_notation_LDADD = $(private_libraries)

tests_fuzz_replay_decoder_SOURCES = tests/fuzz/decoder.c $(replay_sources)
tests_fuzz_replay_decoder_CPPFLAGS = $(AM_CPPFLAGS) -DCORPUS='"$(corpora)/decoder"'
tests_fuzz_replay_decoder_LDADD = $(private_libraries)

tests_fuzz_replay_differential_SOURCES = tests/fuzz/differential.c $(replay_sources)
tests_fuzz_replay_differential_CPPFLAGS = $(AM_CPPFLAGS) -DCORPUS='"$(corpora)/differential"'
tests_fuzz_replay_differential_LDADD = $(private_libraries)

if BUILD_TESTS
check_PROGRAMS = tests/threads tests/fuzz/replay-notation tests/fuzz/replay-decoder \
  tests/fuzz/replay-differential tests/suites
TESTS = $(check_PROGRAMS)
else
on_check += refuse-check
refuse-check:
	@echo 'The tests need Criterion and JSON-GLib. Install them, and run configure again.' >&2
	@exit 1
endif

# Without these, faults pass in silence.
TESTS_ENVIRONMENT = G_SLICE=always-malloc G_DEBUG=fatal-criticals LANGUAGE=C \
  ASAN_OPTIONS=abort_on_error=1:allocator_may_return_null=1 UBSAN_OPTIONS=halt_on_error=1:abort_on_error=1 \
  TSAN_OPTIONS=halt_on_error=1

installcheck-local:
	CC='$(CC)' $(SHELL) $(top_srcdir)/tests/installed.sh '$(bindir)' '$(libdir)' '$(datadir)'

commands += coverage
coverage:
	$(SHELL) $(top_srcdir)/tests/coverage.sh

EXTRA_PROGRAMS += tests/soak/soak
tests_soak_soak_SOURCES = tests/soak/soak.c
tests_soak_soak_LDADD = $(private_libraries)
CLEANFILES += tests/soak/soak$(EXEEXT)

SOAK_SECONDS = 1800
SOAK_SIZE = 6

commands += soak
soak: tests/soak/soak$(EXEEXT)
	$(TESTS_ENVIRONMENT) tests/soak/soak --seconds=$(SOAK_SECONDS) --size=$(SOAK_SIZE)
