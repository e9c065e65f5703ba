#!/bin/sh
# Looks for reads of uninitialised memory, which ASan cannot see. Run it in a build folder with
# static programs and no sanitizer, after they have been built.
set -eu

grammars=$(dirname "$0")/../examples/grammars

memcheck() {
  G_SLICE=always-malloc valgrind --quiet --error-exitcode=99 "$@" >/dev/null
}

for target in notation decoder differential; do
  memcheck "tests/fuzz/replay-$target"
done

for sample in "$grammars"/samples/*; do
  language=${sample##*.}
  [ "$language" != desktop ] || language=keyfile
  [ "$language" != py ] || language=python
  memcheck ./pegrat compare "$grammars/$language.peg" "$sample"
done
