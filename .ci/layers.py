"""Holds lib/ to the order of the table in docs/architecture.md.

Usage: layers.py [BUILD_FOLDER]

A file may include, and its object may link to, only its own layer and those above it in the table.
A layer is a `lib/...` name in the first column: a folder, or files such as `lib/tree/log.*`.
"""
import fnmatch
import re
import subprocess
import sys
from pathlib import Path
from typing import Iterator

TOP = Path(__file__).resolve().parent.parent


def read_layers() -> list[str]:
    page = (TOP / "docs/architecture.md").read_text(encoding="utf-8")
    first_column = " ".join(re.findall(r"^\|([^|]*)\|", page, re.MULTILINE))
    return re.findall(r"`(lib/[^`]*)`", first_column)


LAYERS = read_layers()


def rank(path: str) -> int:
    """The place of the narrowest layer that has the file, or -1."""
    matching = [layer for layer in LAYERS
                if any(fnmatch.fnmatch(path, layer + rest) for rest in ("", "/*", ".[ch]"))]
    return LAYERS.index(max(matching, key=len)) if matching else -1


def check_includes(sources: list[str]) -> Iterator[str]:
    for source in sources:
        if rank(source) < 0:
            yield f"{source}: error: docs/architecture.md has no row for it"
            continue
        for number, line in enumerate((TOP / source).read_text(encoding="utf-8").split("\n"), 1):
            include = re.match(r'\s*#\s*include\s*["<](.*)[">]', line)
            folders = [(TOP / source).parent, TOP / "lib"]
            for path in [(folder / include[1]).resolve() for folder in folders if include]:
                if path.is_file() and rank(str(path.relative_to(TOP))) > rank(source):
                    yield f"{source}:{number}: error: {path.relative_to(TOP)} is of a later layer"


def list_symbols(build: Path, source: str, kind: str) -> list[str]:
    folder, stem = build / Path(source).parent, Path(source).stem
    objects = [*folder.glob(f"**/{stem}.o"), *folder.glob(f"**/*_la-{stem}.o")]
    if not objects:
        sys.exit(f"layers.py: {build} has no object for {source}")
    command = ["nm", "--extern-only", "--format=just-symbols", kind, str(objects[0])]
    return subprocess.check_output(command, text=True).split()


def check_links(sources: list[str], build: Path) -> Iterator[str]:
    """Finds what includes do not show: a call through a public header, or through a macro."""
    home = {symbol: source for source in sources
            for symbol in list_symbols(build, source, "--defined-only")}
    for source in sources:
        for symbol in list_symbols(build, source, "--undefined-only"):
            if symbol in home and rank(home[symbol]) > rank(source) >= 0:
                yield f"{source}: error: it uses {symbol} of {home[symbol]}, in a later layer"


def main() -> int:
    sources = sorted(str(path.relative_to(TOP)) for path in TOP.glob("lib/**/*.[ch]"))
    faults = list(check_includes(sources))
    if len(sys.argv) > 1:
        faults += check_links([name for name in sources if name.endswith(".c")], Path(sys.argv[1]))
    print(*faults, f"{len(sources)} files in {len(LAYERS)} layers, {len(faults)} faults", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
