manual_pages = \
  docs/architecture.md docs/benchmarks.md docs/command.md docs/development.md docs/editors.md \
  docs/formats.md docs/growth.svg docs/imports.md docs/library.md docs/limits.md \
  docs/linear-time.md docs/messages.md docs/native-code.md docs/notation.md docs/recipes.md \
  docs/recovery.md docs/speed.svg docs/testing.md docs/tutorial.md docs/values.md docs/warnings.md \
  docs/workbench.md docs/workbench.png
