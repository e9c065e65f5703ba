"""Makes seeded mistakes in real files, and counts how many are recovered from cleanly.

Usage: recovery.py PEGRAT [--trials=N] [--fives=N] [--show] [LANGUAGE | GRAMMAR:FOLDER:SUFFIX]...

The files are the system's, and those in the folders that PEGRAT_TEST_FILES lists. Those of Java
are from the sources of a JDK.
"""

import argparse
import json
import os
import random
import re
import subprocess
import sys
import zipfile
from bisect import bisect_right
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator, Optional

SOURCE = Path(__file__).resolve().parent.parent
WORKLOADS = SOURCE.parent / "shared/workloads"
FOLDERS = ["/usr/share", "/usr/lib", "/usr/local", "/etc"]
SMALLEST, LARGEST, MOST_FILES = 300, 40_000, 60
KEPT_SHARE = 0.98
LINES_APART = 8

# These owe nothing to the grammars under test. The first group of each is what is not a token.
STRING = rb'"(?:\\.|[^"\\\n])*"|' + rb"'(?:\\.|[^'\\\n])*'"
SIGNS = rb"\.\.\.?|[=~<>!+\-*/]=|::|&&|\|\||\+\+|\S"
TOKENS = {
    "json": rb"(\s+)|" + STRING + rb"|[-\w.+]+|\S",
    "toml": rb'(\s+|#.*)|"""[\s\S]*?"""|' + rb"'''[\s\S]*?'''|" + STRING
    + rb"|\d[-\w.+:]*|[-\w]+|\[\[|\]\]|\S",
    "lua": rb"(\s+|--\[(=*)\[[\s\S]*?\]\2\]|--.*)|\[(=*)\[[\s\S]*?\]\3\]|" + STRING
    + rb"|\d[\w.]*|\w+|" + SIGNS,
    "sql": rb"(\s+)|'[^']*'|\d[\w.]*|\w+|" + SIGNS,
}
TOKENS_LIKE_C = rb"(\s+|//.*|/\*[\s\S]*?\*/)|" + STRING + rb"|\d[\w.]*|\w+|--|" + SIGNS

Nodes = set[tuple[str, int]]


@dataclass
class Sample:
    text: bytes
    tokens: list[tuple[int, int]]
    nodes: Nodes


@dataclass
class Mistake:
    start: int
    end: int
    text: bytes

    def apply(self, text: bytes) -> bytes:
        return text[:self.start] + self.text + text[self.end:]


class Language:
    def __init__(self, pegrat: str, grammar: Path, suffix: str, texts: list[bytes]) -> None:
        self.command = [pegrat, "parse", "--recover", "--format=json", str(grammar)]
        self.samples: list[Sample] = []
        pattern = re.compile(TOKENS.get(suffix, TOKENS_LIKE_C))
        for text in texts:
            errors, nodes = self.parse(text)
            tokens = [token.span() for token in pattern.finditer(text) if token[1] is None]
            if not errors and len(tokens) >= 20:
                self.samples.append(Sample(text, tokens, nodes))
            if len(self.samples) == MOST_FILES:
                break

    def parse(self, text: bytes) -> tuple[list[str], Nodes]:
        run = subprocess.run(self.command, input=text, capture_output=True, check=False)
        lines = run.stderr.decode(errors="replace").splitlines()
        if run.returncode > 1 or (not run.stdout and text.isascii()):
            sys.exit(f"no tree, status {run.returncode}: {lines[-3:]}")
        nodes: Nodes = set()
        pending: list[Any] = [json.loads(run.stdout)] if run.stdout else []
        while pending:
            node = pending.pop()
            nodes.add((node["rule"], node["start"]))
            pending += node["children"]
        return [line for line in lines if re.match(r"\S*:\d+:\d+: error: ", line)], nodes


def make_mistake(dice: random.Random, sample: Sample, index: int) -> Mistake:
    """Drops a token, or adds one from elsewhere in the file before it or in its place."""
    start, end = sample.tokens[index]
    other = sample.text[slice(*dice.choice(sample.tokens))].split(b"\n")[0]
    if not re.fullmatch(rb"[^\"'\[]*|\[\[?|\".*\"|'.*'", other) or other in (b'"""', b"'''"):
        other = b"x"
    return dice.choice([Mistake(start, end, b" "), Mistake(start, start, b" " + other + b" "),
                        Mistake(start, end, b" " + other + b" ")])


def kept_share(sample: Sample, mistake: Mistake, nodes: Nodes) -> float:
    """Of the nodes that start on other lines, how many keep their rule and start."""
    first = sample.text.rfind(b"\n", 0, mistake.start) + 1
    last = (sample.text + b"\n").find(b"\n", mistake.end)
    shift = len(mistake.text) - (mistake.end - mistake.start)
    wanted = [(rule, start if start < first else start + shift)
              for rule, start in sample.nodes if not first <= start <= last]
    return sum(node in nodes for node in wanted) / len(wanted) if wanted else 1


def show(sample: Sample, mistakes: list[Mistake], errors: list[str]) -> None:
    for mistake in mistakes:
        line = sample.text.count(b"\n", 0, mistake.start) + 1
        print(f"  line {line}: {sample.text[max(mistake.start - 40, 0):mistake.start]!r}",
              f"{sample.text[mistake.start:mistake.end]!r} -> {mistake.text!r}",
              f"{sample.text[mistake.end:mistake.end + 30]!r}")
    print("".join(f"    {error[:110]}\n" for error in errors[:8]), end="")


def one_mistake(language: Language, dice: random.Random, showing: bool) -> Optional[bool]:
    sample = dice.choice(language.samples)
    mistake = make_mistake(dice, sample, dice.randrange(len(sample.tokens)))
    errors, nodes = language.parse(mistake.apply(sample.text))
    if not errors:
        return None
    kept = kept_share(sample, mistake, nodes)
    clean = len(errors) == 1 and kept >= KEPT_SHARE
    if showing and not clean:
        show(sample, [mistake], errors + [f"kept {kept:.3f}"])
    return clean


def line_of(error: str) -> int:
    return int(error.split(":")[1])


def message_of(error: str) -> str:
    return error.split(": error: ", 1)[1]


def five_mistakes(language: Language, dice: random.Random, showing: bool) -> Optional[bool]:
    """One in each fifth of a file. Each alone is an error that shows before the next one, and
    together they must give those five messages and no more."""
    sample = dice.choice(language.samples)
    line_starts = [0] + [end.end() for end in re.finditer(b"\n", sample.text)]
    fifth = len(sample.tokens) // 5
    mistakes: list[Mistake] = []
    messages: list[str] = []
    shown_at = -LINES_APART
    for part in range(5):
        for _ in range(10):
            mistake = make_mistake(dice, sample, part * fifth + dice.randrange(fifth))
            if bisect_right(line_starts, mistake.start) < shown_at + LINES_APART:
                continue
            alone, _ = language.parse(mistake.apply(sample.text))
            limit = bisect_right(line_starts, sample.tokens[(part + 1) * fifth - 1][0])
            if alone and (part == 4 or line_of(alone[0]) <= limit):
                shown_at = line_of(alone[0])
                mistakes.append(mistake)
                messages.append(message_of(alone[0]))
                break
        else:
            return None
    text = sample.text
    for mistake in reversed(mistakes):
        text = mistake.apply(text)
    errors, _ = language.parse(text)
    told = [message_of(error) for error in errors]
    if showing and told != messages:
        show(sample, mistakes, errors + [f"alone: {one}" for one in messages if one not in told])
    return told == messages


def read_files(folders: list[str], suffix: str) -> list[bytes]:
    paths = sorted({path.resolve() for folder in folders
                    for path in Path(folder).rglob(f"*.{suffix}") if path.is_file()})
    texts = sorted({path.read_bytes() for path in paths
                    if SMALLEST <= path.stat().st_size <= LARGEST and os.access(path, os.R_OK)})
    random.Random(0).shuffle(texts)
    return texts


def read_jdk() -> list[bytes]:
    archives = sorted(path for path in Path("/usr/lib/jvm").glob("*/lib/src.zip") if path.is_file())
    if not archives:
        return []
    with zipfile.ZipFile(archives[0]) as archive:
        names = sorted(entry.filename for entry in archive.infolist()
                       if re.fullmatch(r"java\.base/.*\.java", entry.filename)
                       and SMALLEST <= entry.file_size <= LARGEST)
        random.Random(0).shuffle(names)
        return [archive.read(name) for name in names[:4 * MOST_FILES]]


def load(pegrat: str, name: str) -> Language:
    if ":" in name:
        grammar, folder, suffix = name.split(":")
        return Language(pegrat, Path(grammar), suffix, read_files([folder], suffix))
    if name == "java":
        return Language(pegrat, SOURCE / "bench/grammars/java.peg", name, read_jdk())
    if name == "sql":
        queries = WORKLOADS / "all-tpch.sql"
        return Language(pegrat, WORKLOADS / "sql.peg", name,
                        [queries.read_bytes()] if queries.exists() else [])
    folders = FOLDERS + os.environ.get("PEGRAT_TEST_FILES", "").split()
    return Language(pegrat, SOURCE / f"examples/grammars/{name}.peg", name,
                    read_files(folders, name))


def results(trials: Iterator[Optional[bool]], count: int) -> str:
    """Edits that leave the text valid, and files with no room for five, do not count."""
    counted: list[bool] = []
    for _, result in zip(range(20 * count), trials):
        counted += [] if result is None else [result]
        if len(counted) == count:
            break
    return f"{100 * sum(counted) / len(counted):.1f}% of {len(counted)}" if counted else "none"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pegrat")
    parser.add_argument("--trials", type=int, default=500)
    parser.add_argument("--fives", type=int, default=100)
    parser.add_argument("--show", action="store_true", help="list what was not clean")
    parser.add_argument("languages", nargs="*", default=["json", "toml", "lua", "sql", "java"])
    options = parser.parse_intermixed_args()
    sys.setrecursionlimit(20_000)
    print("| Language | Files | One mistake: clean | Five mistakes: those five errors |")
    print("|---|---:|---:|---:|")
    for name in options.languages:
        language = load(os.path.abspath(options.pegrat), name)
        if not language.samples:
            print(f"| {name} | 0 | skipped | skipped |")
            continue
        dice = random.Random(1)
        rounds = range(20 * max(options.trials, options.fives))
        one = results((one_mistake(language, dice, options.show) for _ in rounds), options.trials)
        five = results((five_mistakes(language, dice, options.show) for _ in rounds),
                       options.fives)
        print(f"| {name} | {len(language.samples)} | {one} | {five} |", flush=True)


if __name__ == "__main__":
    main()
