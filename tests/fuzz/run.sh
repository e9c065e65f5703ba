#!/bin/sh
# Usage: tests/fuzz/run.sh notation|decoder|differential SECONDS
# Builds one target with clang's libFuzzer and runs it. Findings are saved in _build-fuzz/TARGET.
set -eu

target=$1
seconds=$2
top=$(cd "$(dirname "$0")/../.." && pwd)
flags='-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all'

[ -x "$top/configure" ] || autoreconf -fi "$top"
mkdir -p "$top/_build-fuzz/$target/corpus"
cd "$top/_build-fuzz"
[ -f Makefile ] || ../configure -q --disable-shared CC=clang CFLAGS="$flags -fsanitize=fuzzer-no-link"
make -s -j"$(nproc)" lib/libstages.la tests/libsupport.la

# shellcheck disable=SC2046,SC2086 # the flags are lists
clang $flags -fsanitize=fuzzer -Iinclude -I../include -I../lib -o "$target/fuzzer" \
  "../tests/fuzz/$target.c" tests/.libs/libsupport.a lib/.libs/libstages.a \
  $(pkg-config --cflags --libs gio-2.0)

cd "$target"
G_SLICE=always-malloc G_DEBUG=fatal-criticals ./fuzzer -max_total_time="$seconds" -timeout=60 \
  -max_len=600 -dict="$top/tests/fuzz/notation.dict" corpus "$top/tests/fuzz/corpus/$target"
