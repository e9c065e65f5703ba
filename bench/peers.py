"""Builds the other parsers. One whose tools are missing is skipped, and named."""

import os
import subprocess
from pathlib import Path
from typing import Callable

from inputs import SOURCE

PEERS = SOURCE / "bench/peers"

# The command, and the arguments that follow the mode and the file.
Runner = tuple[list[str], list[str]]


def _run(work: Path, *command: str | Path) -> str:
    return subprocess.run(command, cwd=work, check=True, capture_output=True, text=True).stdout


def _compile(work: Path, name: str, source: str | Path, package: str = "glib-2.0") -> list[str]:
    flags = _run(work, "pkg-config", "--cflags", "--libs", package).split()
    harness = SOURCE / "bench/harness.c"
    _run(work, os.environ.get("CC", "cc"), "-O2", "-c", harness, *flags)
    is_cpp = str(source).endswith(".cpp")
    compiler = ["c++", "-std=c++17"] if is_cpp else [os.environ.get("CC", "cc")]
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


def _json_glib(work: Path, _language: str) -> Runner:
    return _compile(work, "json-glib", PEERS / "json-glib.c", "json-glib-1.0"), []


def _lua(work: Path, language: str) -> Runner:
    _run(work, "lua5.4", "-e", "" if language == "lua" else "require 'lpeg'")
    return ["lua5.4", str(PEERS / "runner.lua")], [language]


_BUILDERS: list[tuple[str, Callable[[Path, str], Runner], list[str]]] = [
    ("PEGTL", _pegtl, ["json", "arithmetic"]),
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
