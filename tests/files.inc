suite_sources = \
  tests/backstop.c tests/callbacks.c tests/command.c tests/cut.c tests/diagnostics.c tests/edits.c \
  tests/example-grammars.c tests/finding.c tests/formats.c tests/growth.c tests/guarantee.c \
  tests/helpers.c tests/helpers.h tests/hostile-grammars.c tests/imports.c tests/indentation.c \
  tests/leaks.c tests/limits.c tests/lint.c tests/manual.c tests/messages.c tests/native.c \
  tests/notation.c tests/parser.c tests/passes.c tests/properties.c tests/public-cases.c \
  tests/real-files.c tests/real-tokens.c tests/recovery-properties.c tests/recovery.c \
  tests/semantics.c tests/shell.c tests/shell.h tests/shipped-grammars.c tests/streams.c \
  tests/strings.c tests/test-files.c tests/text.c tests/tokens.c tests/trees.c tests/unicode.c \
  tests/values.c tests/x86.c

test_support_sources = \
  tests/support/differential.c tests/support/differential.h tests/support/edges.c \
  tests/support/edges.h tests/support/engines.c tests/support/engines.h \
  tests/support/enumeration.c tests/support/enumeration.h tests/support/generator.c \
  tests/support/generator.h tests/support/importing.c tests/support/importing.h \
  tests/support/linearity.c tests/support/linearity.h tests/support/model.c tests/support/model.h \
  tests/support/nests.c tests/support/nests.h tests/support/recovered.c tests/support/recovered.h \
  tests/support/reference.c tests/support/reference.h tests/support/trials.c \
  tests/support/trials.h

test_data = \
  tests/bindings/from-gjs.js tests/bindings/from-python.py tests/bindings/from-vala.vala \
  tests/cases/growth.jsonl tests/cases/guarantee.jsonl tests/cases/indentation.jsonl \
  tests/cases/messages-by-style.jsonl tests/cases/messages.jsonl tests/cases/more-growth.jsonl \
  tests/cases/more-guarantee.jsonl tests/cases/semantics-generated.jsonl \
  tests/cases/semantics.jsonl tests/cases/warnings.jsonl tests/coverage.sh \
  tests/cross/criterion/criterion.h tests/cross/criterion/hooks.h tests/cross/run.sh \
  tests/cross/runner.c tests/fuzz/corpus/decoder/bytes tests/fuzz/corpus/decoder/cut \
  tests/fuzz/corpus/decoder/latin tests/fuzz/corpus/decoder/utf16 tests/fuzz/corpus/decoder/utf8 \
  tests/fuzz/corpus/differential/rolls-0 tests/fuzz/corpus/differential/rolls-1 \
  tests/fuzz/corpus/differential/rolls-2 tests/fuzz/corpus/differential/rolls-3 \
  tests/fuzz/corpus/differential/rolls-4 tests/fuzz/corpus/differential/rolls-5 \
  tests/fuzz/corpus/differential/rolls-6 tests/fuzz/corpus/differential/rolls-7 \
  tests/fuzz/corpus/notation/captures tests/fuzz/corpus/notation/cycles \
  tests/fuzz/corpus/notation/operators tests/fuzz/corpus/notation/parameters \
  tests/fuzz/corpus/notation/precedence tests/fuzz/corpus/notation/recovery \
  tests/fuzz/corpus/notation/unclosed tests/fuzz/notation.dict tests/fuzz/run.sh \
  tests/installed.sh tests/memcheck.sh tests/plug-in/host.c tests/plug-in/plug-in.c \
  tests/release/results.py tests/release/run.sh tests/structure.py
