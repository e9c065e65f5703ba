#!/bin/sh
# Usage: tests/cross/run.sh [i386|arm64|s390x]...
# Builds the tests for other processors in _build-cross, and runs them under qemu-user. Debian's
# libraries for each are unpacked there too, so the system's own stay as they are.
set -eu

top=$(cd "$(dirname "$0")/../.." && pwd)
jobs=${JOBS:-$(nproc)}

target_apt() {
  apt-get -qq -o APT::Architecture="$arch" -o APT::Architectures="$arch" \
    -o Dir::State::lists="$work/apt/lists" -o Dir::State::status=/dev/null \
    -o Dir::Cache="$work/apt" -o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=true "$@"
}

unpack_libraries() {
  mkdir -p "$work/apt/lists/partial" "$work/apt/archives/partial" "$root"
  target_apt update
  target_apt install --yes --download-only --no-install-recommends \
    libc6-dev libglib2.0-dev libjson-glib-dev
  for package in "$work"/apt/archives/*.deb; do
    dpkg-deb --extract "$package" "$root"
  done

  # An absolute link would lead out of the root.
  find "$root" -type l -lname '/*' | while read -r link; do
    ln -sfn "$root$(readlink "$link")" "$link"
  done
  rm -rf "$work/apt"
  touch "$work/unpacked"
}

build() {
  export PKG_CONFIG_SYSROOT_DIR="$root"
  export PKG_CONFIG_LIBDIR="$root/usr/lib/$multiarch/pkgconfig:$root/usr/share/pkgconfig"
  # shellcheck disable=SC2046 # the flags are a list
  "$triplet-gcc" --sysroot="$root" -O2 -c "$top/tests/cross/runner.c" \
    $(pkg-config --cflags glib-2.0)
  [ -f Makefile ] || "$top/configure" -q --host="$triplet" --disable-shared --enable-tests \
    CC="$triplet-gcc --sysroot=$root" CFLAGS=-O2 CPPFLAGS=-DPEGRAT_EMULATED \
    LDFLAGS="-Wl,-rpath-link,$root/lib/$multiarch:$root/usr/lib/$multiarch" \
    TEST_CFLAGS="-I$top/tests/cross $(pkg-config --cflags json-glib-1.0)" \
    TEST_LIBS="$work/runner.o $(pkg-config --libs json-glib-1.0)"
  rm -f pegrat tests/suites
  # shellcheck disable=SC2086
  make -s -j"$jobs" V=1 LIBTOOLFLAGS=--silent pegrat $programs

  # The suites run the command by its name.
  mv pegrat pegrat.target
  printf '#!/bin/sh\nexec "%s/launch" "%s/pegrat.target" "$@"\n' "$work" "$work" >pegrat
  chmod +x pegrat
}

# Most x86-64 systems run i386 programs themselves, which is many times as fast.
write_launcher() {
  if [ "$arch" = i386 ] && "$root/lib/ld-linux.so.2" --version >/dev/null 2>&1; then
    launch="env 'GCONV_PATH=$root/usr/lib/$multiarch/gconv' '$root/lib/ld-linux.so.2'"
    launch="$launch --library-path '$root/lib/$multiarch:$root/usr/lib/$multiarch'"
  else
    launch="$qemu -L '$root'"
  fi
  printf '#!/bin/sh\nexec %s "$@"\n' "$launch" >launch
  chmod +x launch
}

programs='tests/threads tests/fuzz/replay-notation tests/fuzz/replay-decoder
  tests/fuzz/replay-differential tests/suites'
failed=
[ $# -gt 0 ] || set -- i386 arm64 s390x
"$top/setup" packages cross
[ -x "$top/configure" ] || autoreconf -i "$top"

for arch; do
  case $arch in
    i386) triplet=i686-linux-gnu multiarch=i386-linux-gnu qemu='qemu-i386' ;;
    arm64) triplet=aarch64-linux-gnu multiarch=$triplet qemu='qemu-aarch64' ;;
    s390x) triplet=s390x-linux-gnu multiarch=$triplet qemu='qemu-s390x' ;;
    *) echo "run.sh: '$arch' is not i386, arm64 or s390x" >&2 && exit 2 ;;
  esac
  work=$top/_build-cross/$arch
  root=$work/root
  echo "== $arch"
  [ -f "$work/unpacked" ] || unpack_libraries
  cd "$work"
  write_launcher
  build
  for program in $programs; do
    G_SLICE=always-malloc G_DEBUG=fatal-criticals LANGUAGE=C \
      ./launch "$program" </dev/null || failed="$failed $arch:$program"
  done
done

[ -z "$failed" ] || { echo "failed:$failed" && exit 1; }
