#!/bin/sh
# Writes the given grammar files as rows of a C table: the name, the bytes and their number.
set -eu

for file in "$@"; do
  printf '{ "%s", (const guint8[]){\n' "$(basename "$file" .peg)"
  od -A n -v -t u1 "$file" | sed 's/[0-9][0-9]*/&,/g'
  printf '}, %d },\n' "$(($(wc -c <"$file")))"
done
