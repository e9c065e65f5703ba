#!/bin/sh
# Runs the tests in a build that counts, and holds lib/ to its floors. The report is
# _build-coverage/report.txt. G_DISABLE_CHECKS leaves out the precondition checks.
set -eu

top=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p "$top/_build-coverage"
cd "$top/_build-coverage"
[ -f Makefile ] || ../configure -q --disable-shared --disable-introspection \
  CFLAGS='-O0 -g --coverage' CPPFLAGS='-DG_DISABLE_CHECKS -DG_DISABLE_ASSERT'
find . '(' -name '*.gcda' -o -name '*conftest.gcno' ')' -delete
make -s -j"$(nproc)" check
gcovr --root "$top" --filter "$top/lib/" --output report.txt --print-summary \
  --fail-under-line 95 --fail-under-branch 90 .
