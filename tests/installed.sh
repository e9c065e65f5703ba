#!/bin/sh
# Builds and runs the examples and the tests of the bindings against an installed copy.
# Usage: installed.sh BINDIR LIBDIR DATADIR
set -eu

bindir=$1
libdir=$2
datadir=$3
top=$(cd "$(dirname "$0")/.." && pwd)
examples=$top/examples
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

export PKG_CONFIG_PATH="$libdir/pkgconfig${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}"
export LD_LIBRARY_PATH="$libdir${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
export GI_TYPELIB_PATH="$libdir/girepository-1.0"
export XDG_DATA_DIRS="$datadir:/usr/local/share:/usr/share"
export G_DEBUG=fatal-criticals LANGUAGE=C

# expect STATUS TEXT COMMAND...: TEXT is in what the command writes.
expect() {
  wanted_status=$1
  wanted_text=$2
  shift 2
  status=0
  "$@" >output 2>&1 || status=$?
  if [ $status != "$wanted_status" ] || ! grep -qF -- "$wanted_text" output; then
    cat output
    echo "FAIL: $*: wanted status $wanted_status and '$wanted_text', got status $status"
    exit 1
  fi
}

check_calculator() {
  expect 0 11.5 "$@" '2 * (3 + 4) - 1 - 3 / 2'
  expect 1 '1:5: expected' "$@" '2 * '
  echo "PASS: $*"
}

compile() {
  # shellcheck disable=SC2046 # the flags are a list
  ${CC:-cc} -Wall -Wextra -Werror "$examples/$1.c" $(pkg-config --cflags --libs pegrat-1.0) -o "$1"
}

have() {
  command -v "$1" >/dev/null || { echo "SKIP: there is no $1" && false; }
}

expect 0 'key: String' "$bindir/pegrat" parse json "$examples/grammars/samples/sample.json"

if [ -f "$libdir/libpegrat-1.0.so" ] && have nm; then
  nm -D --defined-only "$libdir/libpegrat-1.0.so" | awk '$2 == "T" { print $3 }' | sort >exported
  echo '#include <pegrat/pegrat.h>' >all.c
  # shellcheck disable=SC2046
  ${CC:-cc} -E $(pkg-config --cflags pegrat-1.0) all.c |
    sed -n 's/^[A-Za-z][^(=]*[ *]\(pegrat_[a-z0-9_]*\) (.*/\1/p' | sort -u >declared
  diff declared exported
  echo 'PASS: the library exports what the headers declare'
fi

compile parse-string
expect 0 'E[E[E[n]+n]+n]' ./parse-string n+n+n
compile calculator
check_calculator ./calculator

# sample PORT MARK LINE-END ENCODING
sample() {
  printf "%b# réglages%bport = 1%b[server] # the first%b'port'  =  %s   # keep%b" \
    "$2" "$3" "$3" "$3" "$1" "$3" | iconv -f UTF-8 -t "$4"
}

# check_set_key MARK LINE-END ENCODING
check_set_key() {
  sample 80 "$@" >settings.toml
  expect 1 'the new value:1:2: ' ./set-key "$toml" settings.toml server.port '1 # 2'
  expect 1 'there is no key' ./set-key "$toml" settings.toml server 1
  ./set-key "$toml" settings.toml server.port '["é", 8080]'
  sample '["é", 8080]' "$@" | cmp - settings.toml
}

compile set-key
toml=$examples/grammars/toml.peg
mark='\0357\0273\0277'
check_set_key '' '\n' UTF-8
check_set_key '' '\r\n' UTF-8
check_set_key "$mark" '\n' UTF-8
check_set_key "$mark" '\r\n' UTF-16LE
check_set_key "$mark" '\n' UTF-16BE
echo 'PASS: set-key changes only the value'

if [ -f "$libdir/libpegrat-1.0.so" ]; then
  # shellcheck disable=SC2046
  ${CC:-cc} -shared -fPIC "$top/tests/plug-in/plug-in.c" $(pkg-config --cflags --libs pegrat-1.0) -o plug-in.so
  # shellcheck disable=SC2046
  ${CC:-cc} "$top/tests/plug-in/host.c" -Wl,--no-as-needed $(pkg-config --cflags --libs gmodule-2.0 gobject-2.0) -o host
  expect 0 unloaded ./host ./plug-in.so
  echo 'PASS: a plug-in can be loaded again'
fi

if have meson; then
  meson setup loader "$examples/config-loader" >output || cat output
  meson compile -C loader >output || cat output
  expect 0 'example.org:8080, verbose' loader/config-loader "$examples/config-loader/good.conf"
  for place in 1:6 2:8 3:1 3:11 4:1; do
    expect 1 "bad.conf:$place: error: " loader/config-loader "$examples/config-loader/bad.conf"
  done
  echo 'PASS: config-loader'
fi

[ -f "$GI_TYPELIB_PATH/Pegrat-1.0.typelib" ] || { echo 'SKIP: there is no typelib' && exit 0; }

# PyGObject belongs to the system's Python, which need not be the first on PATH.
if /usr/bin/python3 -c 'import gi' 2>/dev/null; then
  /usr/bin/python3 -B "$top/tests/bindings/from-python.py" -q
  check_calculator /usr/bin/python3 "$examples/calculator.py"
else
  echo 'SKIP: there is no PyGObject'
fi

if have gjs; then
  gjs -m "$top/tests/bindings/from-gjs.js"
  check_calculator gjs -m "$examples/calculator.js"
fi

if [ -f "$datadir/vala/vapi/pegrat-1.0.vapi" ] && have valac; then
  cp "$top/tests/bindings/from-vala.vala" "$examples/calculator.vala" .
  valac --quiet --fatal-warnings -X -w --pkg pegrat-1.0 from-vala.vala
  ./from-vala
  valac --quiet --fatal-warnings -X -w --pkg pegrat-1.0 -o vala-calculator calculator.vala
  check_calculator ./vala-calculator
fi
