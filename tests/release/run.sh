#!/bin/sh
# Usage: tests/release/run.sh [PREFIX]
# Builds the last release from git, and holds the copy installed in PREFIX to it. The default is
# the one that ./setup test installs. Only the wording of messages may differ.
set -eu

release=a3d3d49

top=$(cd "$(dirname "$0")/../.." && pwd)
new=$(cd "${1:-$top/_build/installed}" && pwd)
work=$top/_build-release/$release
source=$work/source
old=$work/installed
library=lib/libpegrat-1.0.so
export LANGUAGE=C

build_release() {
  rm -rf "$work"
  mkdir -p "$source"
  git -C "$top" archive --output="$work/source.tar" "$release"
  tar -xf "$work/source.tar" -C "$source"
  (cd "$source" && autoreconf -i &&
    ./configure --prefix="$old" --disable-static --disable-tests --disable-reference CFLAGS=-g &&
    make -j"$(nproc)" install) >"$work/build.log" 2>&1 || { cat "$work/build.log" && exit 1; }

  # The one place where its tests hold a message to its words.
  sed -i "s/1:5: expected '(' or Number/1:5: /" "$source/tests/installed.sh"
  touch "$work/built"
}

# with PREFIX COMMAND...: runs it on the library in PREFIX.
with() {
  prefix=$1
  shift
  LD_LIBRARY_PATH=$prefix/lib GI_TYPELIB_PATH=$prefix/lib/girepository-1.0 "$@"
}

# same TITLE FILE FILE
same() {
  if ! test -s "$2" || ! cmp -s "$2" "$3"; then
    diff "$2" "$3" | cut -c 1-300 | head -n 20
    echo "FAIL: $1: $work/$3 differs from $2"
    failed=yes
  else
    echo "PASS: $1 ($(wc -l <"$2") lines)"
  fi
}

# library_results PREFIX GRAMMAR_FOLDER
library_results() {
  with "$1" /usr/bin/python3 -B "$top/tests/release/results.py" "$source" "$2" inputs
}

# command_results PREFIX_OF_COMMAND PREFIX_OF_LIBRARY: the output, status and places of errors.
command_results() {
  for folder in inputs/*; do
    grammar=$(find "$source/examples" -name "${folder##*/}.peg")
    for options in --format=tree --format=json --format=string --format=dot --format=none \
      '--format=json --collapse --memo=full' '--format=json --prefix --bytes'; do
      # shellcheck disable=SC2086 # a list
      with "$2" "$1/bin/pegrat" parse $options "$grammar" "$folder"/* 2>messages || echo "status $?"
      grep -ao '^inputs/[^ ]*: error: ' messages || true
    done
  done
}

[ -f "$work/built" ] || build_release
cd "$work"
failed=

abidiff --no-added-syms --hd1 "$old/include" --hd2 "$new/include" "$old/$library" "$new/$library"
echo 'PASS: the binary interface has only grown'

echo "The release's examples and tests of the bindings, built again:"
sh "$source/tests/installed.sh" "$new/bin" "$new/lib" "$new/share"

# The linker opens the library by its plain name, and the loader by the name with a version.
echo 'The same, built with the release and run on the new library:'
rm -rf mixed && mkdir mixed && cp -a "$old/lib" mixed
ln -sf "$new/$library" "mixed/$library.0"
sed -i "s|^libdir=.*|libdir=$work/mixed/lib|" mixed/lib/pkgconfig/*.pc
sh "$source/tests/installed.sh" "$old/bin" "$work/mixed/lib" "$old/share"

library_results "$old" "$source/examples/grammars" >library.old
library_results "$new" "$source/examples/grammars" >library.new
same "the release's grammars and cases" library.old library.new

# A grammar's author may change what its tokens are called. And peg.peg grows with the notation,
# so it may accept what it refused, or get farther in it.
{ echo ' expected: ' && sed -n 's/^\(sample\.peg\.[0-9]* \)error: .*/\1/p' library.old; } >free
library_results "$new" "$new/share/pegrat/grammars" >shipped.all
grep -vFf free library.old >shipped.old
grep -vFf free shipped.all >shipped.new
same "today's grammars of the same names" shipped.old shipped.new

command_results "$old" "$old" >command.old
command_results "$new" "$new" >command.new
command_results "$old" "$new" >command.mixed
same 'the command' command.old command.new
same "the release's command on the new library" command.old command.mixed

[ -z "$failed" ]
