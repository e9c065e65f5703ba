"""Builds the other parsers. One whose tools are missing is skipped, and named."""

import functools
import os
import shutil
import subprocess
from pathlib import Path
from typing import Callable

from inputs import SOURCE

PEERS = SOURCE / "bench/peers"
RELEASE = "pegrat 1.0"
RELEASE_COMMIT = "a3d3d49"
_CC = os.environ.get("CC", "cc").split()

# The command, and the arguments that follow the mode and the file.
Runner = tuple[list[str], list[str]]


def _run(work: Path, *command: str | Path) -> str:
    return subprocess.run(command, cwd=work, check=True, capture_output=True, text=True).stdout


@functools.cache
def _compile(work: Path, name: str, source: str | Path, package: str = "glib-2.0") -> list[str]:
    flags = _run(work, "pkg-config", "--cflags", "--libs", package).split()
    harness = SOURCE / "bench/harness.c"
    _run(work, *_CC, "-O2", "-c", harness, *flags)
    is_cpp = str(source).endswith(".cpp")
    compiler = ["c++", "-std=c++17"] if is_cpp else _CC
    _run(work, *compiler, "-O2", "-I.", f"-I{PEERS}", "-o", name, source, "harness.o", *flags)
    return [str(work / name)]


def _bison(work: Path, language: str) -> Runner:
    _run(work, "flex", PEERS / f"{language}.l")
    _run(work, "bison", "-o", "bison.c", PEERS / f"{language}.y")
    return _compile(work, f"bison-{language}", "bison.c"), []


def _leg(work: Path, language: str) -> Runner:
    _run(work, "leg", "-o", "leg.c", PEERS / f"{language}.leg")
    return _compile(work, f"leg-{language}", "leg.c"), []


def _pegtl(work: Path, language: str) -> Runner:
    return _compile(work, "pegtl", PEERS / "pegtl.cpp"), [language]


def _by_hand(work: Path, language: str) -> Runner:
    return _compile(work, "by-hand", PEERS / "by-hand.c"), [language]


def _json_glib(work: Path, _language: str) -> Runner:
    return _compile(work, "json-glib", PEERS / "json-glib.c", "json-glib-1.0"), []


def _lua(work: Path, language: str) -> Runner:
    _run(work, "lua5.4", "-e", "" if language == "lua" else "require 'lpeg'")
    return ["lua5.4", str(PEERS / "runner.lua")], [language]


_BUILDERS: list[tuple[str, Callable[[Path, str], Runner], list[str]]] = [
    ("PEGTL", _pegtl, ["json", "arithmetic"]),
    ("C by hand", _by_hand, ["json", "arithmetic"]),
    ("flex + bison", _bison, ["json", "arithmetic"]),
    ("peg/leg", _leg, ["json", "arithmetic"]),
    ("LPeg", _lua, ["json", "arithmetic"]),
    ("json-glib", _json_glib, ["json"]),
    ("Lua's compiler", _lua, ["lua"]),
]


def build_peers(work: Path, language: str) -> dict[str, Runner]:
    """The peers for a language, by name."""
    runners = {}
    for name, build, languages in _BUILDERS:
        try:
            if language in languages:
                runners[name] = build(work, language)
        except FileNotFoundError as missing:
            print(f"skipped {name} on {language}: there is no {missing.filename}")
        except subprocess.CalledProcessError as failure:
            print(f"skipped {name} on {language}: {failure.stderr.strip()[:200]}")
    return runners


def build_release(work: Path) -> tuple[str, Path] | None:
    """Our runner on the library of the last release, from git, and the source of that."""
    source, program = work / RELEASE_COMMIT, work / "release-runner"
    library = source / ".libs/libpegrat-1.0.so"
    try:
        if not (library.exists() and (source / "pegrat").exists()):
            shutil.rmtree(source, ignore_errors=True)
            source.mkdir()
            _run(SOURCE, "git", "archive", f"--output={work}/release.tar", RELEASE_COMMIT)
            _run(source, "tar", "-xf", work / "release.tar")
            _run(source, "autoreconf", "-i")
            _run(source, "./configure", "--disable-static", "--disable-tests")
            _run(source, "make", f"-j{os.cpu_count()}", "libpegrat-1.0.la", "pegrat")
        flags = _run(work, "pkg-config", "--cflags", "--libs", "gio-2.0").split()
        flags += [f"-I{source}/include", f"-Wl,-rpath,{library.parent}"]
        sources = [SOURCE / "bench/harness.c", SOURCE / "bench/pegrat-runner.c"]
        _run(work, *_CC, "-O2", "-o", program, *sources, library, *flags)
    except (FileNotFoundError, subprocess.CalledProcessError) as failure:
        print(f"skipped {RELEASE}: {getattr(failure, 'stderr', failure)}".strip()[:300])
        return None
    return str(program), source
