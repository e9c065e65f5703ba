public_headers = \
  include/pegrat/pegrat-actions.h include/pegrat/pegrat-completion.h \
  include/pegrat/pegrat-diagnostic.h include/pegrat/pegrat-edits.h include/pegrat/pegrat-error.h \
  include/pegrat/pegrat-grammar.h include/pegrat/pegrat-loader.h include/pegrat/pegrat-node.h \
  include/pegrat/pegrat-parser.h include/pegrat/pegrat-string.h include/pegrat/pegrat-test-file.h \
  include/pegrat/pegrat-text.h include/pegrat/pegrat-tokens.h include/pegrat/pegrat-trace-event.h \
  include/pegrat/pegrat-tree.h include/pegrat/pegrat.h

public_sources = \
  lib/api/actions.c lib/api/completion.c lib/api/diagnostic.c lib/api/edits.c lib/api/enums.c \
  lib/api/grammar.c lib/api/loader.c lib/api/node-family.c lib/api/node-string.c \
  lib/api/node-value.c lib/api/node.c lib/api/parser-accessors.c lib/api/parser-async.c \
  lib/api/parser-sync.c lib/api/parser.c lib/api/test-file.c lib/api/text.c lib/api/tokens.c \
  lib/api/trace-event.c lib/api/tree.c lib/api/version.c

stage_sources = \
  lib/analysis/bindings.c lib/analysis/bindings.h lib/analysis/blanks.c lib/analysis/cycles.c \
  lib/analysis/cycles.h lib/analysis/edges.c lib/analysis/edges.h lib/analysis/facts.c \
  lib/analysis/facts.h lib/analysis/graph.c lib/analysis/graph.h lib/analysis/idle.c \
  lib/analysis/idle.h lib/analysis/lint.c lib/analysis/lint.h lib/analysis/linting.h \
  lib/analysis/needless.c lib/analysis/origins.c lib/analysis/origins.h lib/analysis/outlook.c \
  lib/analysis/proof.c lib/analysis/proof.h lib/analysis/roles.c lib/analysis/roles.h \
  lib/analysis/shadowing.c lib/analysis/starving.c lib/api/parser-private.h \
  lib/compiler/assembler.c lib/compiler/assembler.h lib/compiler/choices.c lib/compiler/codegen.h \
  lib/compiler/compile.c lib/compiler/compile.h lib/compiler/expressions.c lib/compiler/listing.c \
  lib/compiler/listing.h lib/compiler/nodes.c lib/compiler/noting-opcodes.h lib/compiler/noting.c \
  lib/compiler/opcodes.h lib/compiler/peephole.c lib/compiler/peephole.h lib/compiler/program.c \
  lib/compiler/program.h lib/compiler/rules.c lib/compiler/scopes.c lib/compiler/set.c \
  lib/compiler/set.h lib/compiler/watchers.c lib/compiler/words.c lib/compiler/words.h \
  lib/core/catalog.c lib/core/catalog.h lib/core/columns.c lib/core/core.c lib/core/core.h \
  lib/core/cuts.c lib/core/driver.c lib/core/expectations.c lib/core/expr.c lib/core/expr.h \
  lib/core/instances.c lib/core/lower.c lib/core/lower.h lib/core/lowering.h lib/core/marks.c \
  lib/core/nodes.c lib/core/repetitions.c lib/core/spots.h lib/core/terminal-rules.c \
  lib/core/terminals.c lib/diagnostics/causes.c lib/diagnostics/causes.h lib/diagnostics/chains.c \
  lib/diagnostics/diagnostic.c lib/diagnostics/diagnostic.h lib/diagnostics/errors.c \
  lib/diagnostics/errors.h lib/diagnostics/excerpt.c lib/diagnostics/excerpt.h \
  lib/diagnostics/explain.c lib/diagnostics/explain.h lib/diagnostics/fixes.c \
  lib/diagnostics/hints.c lib/diagnostics/naming.c lib/diagnostics/naming.h \
  lib/diagnostics/numbers.c lib/diagnostics/related.c lib/diagnostics/spelling.c \
  lib/diagnostics/summary.c lib/diagnostics/summary.h lib/diagnostics/wanted.c \
  lib/diagnostics/wanted.h lib/diagnostics/wording.c lib/diagnostics/wording.h \
  lib/engine/backstop.c lib/engine/backstop.h lib/engine/completion.c lib/engine/completion.h \
  lib/engine/extents.c lib/engine/extents.h lib/engine/grammar.c lib/engine/grammar.h \
  lib/engine/legible.c lib/engine/mistakes.c lib/engine/offers.c lib/engine/offers.h \
  lib/engine/options.c lib/engine/options.h lib/engine/parse.c lib/engine/parse.h \
  lib/engine/parsing.h lib/engine/refusals.c lib/engine/refusals.h lib/engine/report.h \
  lib/engine/shipped.c lib/engine/shipped.h lib/engine/texts.c lib/engine/texts.h \
  lib/engine/tokens.c lib/engine/tokens.h lib/engine/verdict.c lib/engine/verdict.h \
  lib/engine/words.c lib/engine/words.h lib/guide/shortcuts.c lib/guide/shortcuts.h \
  lib/guide/spellings.c lib/guide/spellings.h lib/log/log.c lib/log/log.h lib/log/record.h \
  lib/machine/calls.c lib/machine/captures.c lib/machine/classes.c lib/machine/classes.h \
  lib/machine/columns.c lib/machine/columns.h lib/machine/cuts.c lib/machine/details.c \
  lib/machine/details.h lib/machine/entries.h lib/machine/event.h lib/machine/growth.c \
  lib/machine/interpreter.h lib/machine/loops.c lib/machine/loops.h lib/machine/machine.c \
  lib/machine/machine.h lib/machine/nests.c lib/machine/notes.c lib/machine/notes.h \
  lib/machine/operations.h lib/machine/records.c lib/machine/remember.c lib/machine/runs.c \
  lib/machine/scan.c lib/machine/scan.h lib/machine/snapshot.c lib/machine/snapshot.h \
  lib/machine/spans.c lib/machine/table.h lib/memo/memo.c lib/memo/memo.h lib/native/flow.c \
  lib/native/frames.c lib/native/gates.c lib/native/native.c lib/native/native.h \
  lib/native/pages.c lib/native/pages.h lib/native/records.c lib/native/spans.c \
  lib/native/survey.c lib/native/tables.c lib/native/terminals.c lib/native/translate.c \
  lib/native/translate.h lib/native/translator.h lib/native/x86.c lib/native/x86.h \
  lib/notation/code.c lib/notation/code.h lib/notation/expressions.c lib/notation/expressions.h \
  lib/notation/file.c lib/notation/file.h lib/notation/instructions.c lib/notation/instructions.h \
  lib/notation/merge.c lib/notation/merge.h lib/notation/names.c lib/notation/names.h \
  lib/notation/numbering.c lib/notation/numbering.h lib/notation/operators.c \
  lib/notation/operators.h lib/notation/precedence.c lib/notation/properties.c \
  lib/notation/properties.h lib/notation/reader.c lib/notation/reader.h lib/notation/scanner.c \
  lib/notation/scanner.h lib/notation/syntax.c lib/notation/syntax.h lib/notation/terminals.c \
  lib/notation/terminals.h lib/optimiser/classes.c lib/optimiser/fields.c lib/optimiser/flatten.c \
  lib/optimiser/growth-loops.c lib/optimiser/inline.c lib/optimiser/keywords.c \
  lib/optimiser/optimise.c lib/optimiser/optimise.h lib/optimiser/passes.c lib/optimiser/passes.h \
  lib/optimiser/predicates.c lib/optimiser/rewrites.c lib/optimiser/rewrites.h \
  lib/optimiser/spans.c lib/optimiser/suffixes.c lib/recovery/closing.c lib/recovery/failure.c \
  lib/recovery/graft.c lib/recovery/graft.h lib/recovery/guesses.c lib/recovery/hurry.c \
  lib/recovery/hurry.h lib/recovery/indents.c lib/recovery/patch.c lib/recovery/patch.h \
  lib/recovery/pieces.c lib/recovery/pieces.h lib/recovery/probe.c lib/recovery/probe.h \
  lib/recovery/quoting.c lib/recovery/race.c lib/recovery/recover.c lib/recovery/recover.h \
  lib/recovery/renaming.c lib/recovery/repair.c lib/recovery/repair.h lib/recovery/rivals.c \
  lib/recovery/rivals.h lib/recovery/search.c lib/recovery/search.h lib/support/budget.c \
  lib/support/budget.h lib/support/byteset.h lib/support/charset.c lib/support/charset.h \
  lib/support/cpu.h lib/support/escape.c lib/support/escape.h lib/support/folding.c \
  lib/support/i18n.c lib/support/i18n.h lib/support/interner.c lib/support/interner.h \
  lib/support/mapping.c lib/support/mapping.h lib/support/pool.c lib/support/pool.h \
  lib/support/problem.c lib/support/problem.h lib/testing/cases.c lib/testing/cases.h \
  lib/testing/differences.c lib/testing/differences.h lib/testing/quoted.c lib/testing/quoted.h \
  lib/testing/results.c lib/testing/results.h lib/testing/rewrite.c lib/text/decode.c \
  lib/text/decode.h lib/text/load.c lib/text/load.h lib/text/quoted.c lib/text/quoted.h \
  lib/text/save.c lib/text/save.h lib/text/source.c lib/text/source.h lib/text/splice.c \
  lib/text/splice.h lib/text/utf8.c lib/text/utf8.h lib/tokens/inventory.c lib/tokens/inventory.h \
  lib/tokens/order.c lib/tokens/order.h lib/tokens/reading.c lib/tokens/reading.h \
  lib/tokens/scan.c lib/tokens/scan.h lib/tokens/sequence.c lib/tokens/sequence.h \
  lib/tokens/shape.c lib/tokens/shape.h lib/tree/assembly.c lib/tree/assembly.h lib/tree/finish.c \
  lib/tree/finish.h lib/tree/gaps.c lib/tree/gaps.h lib/tree/index.c lib/tree/index.h \
  lib/tree/row.c lib/tree/row.h lib/tree/tree.c lib/tree/tree.h lib/writers/dot.c \
  lib/writers/json.c lib/writers/outline.c lib/writers/parse-string.c lib/writers/writer.c \
  lib/writers/writer.h
