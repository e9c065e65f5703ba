EXTRA_DIST += \
  tests/bindings/from-gjs.js tests/bindings/from-python.py tests/bindings/from-vala.vala \
  tests/cases/growth.jsonl tests/cases/more-growth.jsonl tests/cases/semantics-generated.jsonl \
  tests/cases/semantics.jsonl tests/coverage.sh tests/fuzz/corpus/decoder/bytes \
  tests/fuzz/corpus/decoder/cut tests/fuzz/corpus/decoder/latin tests/fuzz/corpus/decoder/utf16 \
  tests/fuzz/corpus/decoder/utf8 tests/fuzz/corpus/differential/rolls-0 \
  tests/fuzz/corpus/differential/rolls-1 tests/fuzz/corpus/differential/rolls-2 \
  tests/fuzz/corpus/differential/rolls-3 tests/fuzz/corpus/differential/rolls-4 \
  tests/fuzz/corpus/differential/rolls-5 tests/fuzz/corpus/differential/rolls-6 \
  tests/fuzz/corpus/differential/rolls-7 tests/fuzz/corpus/notation/captures \
  tests/fuzz/corpus/notation/cycles tests/fuzz/corpus/notation/operators \
  tests/fuzz/corpus/notation/parameters tests/fuzz/corpus/notation/precedence \
  tests/fuzz/corpus/notation/recovery tests/fuzz/corpus/notation/unclosed tests/fuzz/notation.dict \
  tests/fuzz/run.sh tests/installed.sh tests/memcheck.sh

check_LTLIBRARIES = tests/libsupport.la
tests_libsupport_la_SOURCES = \
  tests/support/differential.c tests/support/differential.h tests/support/generator.c \
  tests/support/generator.h tests/support/model.c tests/support/model.h tests/support/reference.c \
  tests/support/reference.h

tests_suites_SOURCES = \
  tests/command.c tests/diagnostics.c tests/growth.c tests/helpers.c tests/helpers.h \
  tests/hostile-grammars.c tests/leaks.c tests/limits.c tests/lint.c tests/manual.c \
  tests/notation.c tests/parser.c tests/properties.c tests/public-cases.c tests/real-files.c \
  tests/semantics.c tests/shell.c tests/shell.h tests/shipped-grammars.c tests/text.c \
  tests/trees.c tests/values.c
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
