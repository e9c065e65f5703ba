"""Holds the messages for Lua to those of luac, on files with one token dropped, added or replaced.

Usage: messages.py PEGRAT WORK_FOLDER [MISTAKES]
"""

import random
import re
import subprocess
import sys
from pathlib import Path

import inputs

SEED = 1
LARGEST_FILE = 20_000
LONGEST_MESSAGE = 120
BATCH = 200

LUA_TOKEN = re.compile(
    r"""(?P<gap>\s+|--\[(?P<a>=*)\[.*?\](?P=a)\]|--[^\n]*)
      | \[(?P<b>=*)\[.*?\](?P=b)\] | "(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])*'
      | \d[\w.]* | \w+ | \.\.\.? | [=~<>]= | << | >> | // | :: | .""",
    re.S | re.X,
)
DIAGNOSTIC = re.compile(r"^(\S+\.lua):(\d+):\d+: (error|note): (.*)$", re.M)
QUOTED = re.compile(r"""'(?:\\.|[^'\\])*'|"'\"""")


def luac_says(path: Path) -> str:
    return subprocess.run(["luac5.4", "-p", str(path)], capture_output=True, text=True,
                          errors="replace", check=False).stderr


def system_files() -> list[str]:
    """The text of each valid file, once."""
    paths = sorted(path for path in Path("/usr/share").rglob("*.lua")
                   if path.is_file() and 0 < path.stat().st_size <= LARGEST_FILE)
    texts = {path.read_text(errors="replace"): path for path in paths}
    return [text for text, path in texts.items() if text.isascii() and not luac_says(path)]


def damage(text: str, dice: random.Random) -> str:
    tokens = [match for match in LUA_TOKEN.finditer(text) if match["gap"] is None]
    if not tokens:
        return text
    victim, other = dice.choice(tokens), dice.choice(tokens)[0]
    new = dice.choice([" ", f" {other} {victim[0]}", f" {other} "])
    return text[: victim.start()] + new + text[victim.end():]


def make_mistakes(work: Path, count: int) -> dict[str, str]:
    """What luac says of each file that is written."""
    dice, texts = random.Random(SEED), system_files()
    verdicts: dict[str, str] = {}
    if not texts:
        sys.exit("there are no Lua files in /usr/share")
    while len(verdicts) < count:
        path = work / f"mistake{len(verdicts)}.lua"
        path.write_text(damage(dice.choice(texts), dice))
        if verdict := luac_says(path):
            verdicts[str(path)] = verdict
    return verdicts


def pegrat_says(pegrat: str, paths: list[str]) -> tuple[dict[str, str], set[tuple[str, str]]]:
    """The message for each file, and the file and line of each note."""
    messages, notes = {}, set()
    grammar = str(inputs.SOURCE / "examples/grammars/lua.peg")
    for first in range(0, len(paths), BATCH):
        run = subprocess.run([pegrat, "parse", grammar, *paths[first:first + BATCH]], text=True,
                             stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
        for path, line, severity, message in DIAGNOSTIC.findall(run.stderr):
            if severity == "error":
                messages[path] = message
            else:
                notes.add((path, line))
    return messages, notes


def is_tidy(message: str) -> bool:
    """Whether it is short, uncut and free of classes."""
    words = QUOTED.sub("", message)
    return len(message) <= LONGEST_MESSAGE and " more" not in words and "[" not in words


def main() -> None:
    pegrat, work = sys.argv[1], Path(sys.argv[2])
    verdicts = make_mistakes(work, int(sys.argv[3]) if len(sys.argv) > 3 else 2000)
    messages, notes = pegrat_says(pegrat, list(verdicts))
    named, noted = [], []
    for path, verdict in verdicts.items():
        if wanted := re.search(r": ('[^']+') expected", verdict):
            named.append(wanted[1] in messages.get(path, "").split(", found ")[0])
        if opener := re.search(r"to close \S+ at line (\d+)", verdict):
            noted.append((path, opener[1]) in notes)
    print("| | Cases | Share |\n|---|---:|---:|")
    for title, results in {
        "luac says \"'X' expected\", and the message names X": named,
        "luac says \"to close … at line N\", and a note is on that line": noted,
        f"the message is within {LONGEST_MESSAGE} characters, uncut, and has no class":
            [is_tidy(message) for message in messages.values()],
    }.items():
        print(f"| {title} | {len(results)} | {sum(results) / max(len(results), 1):.1%} |")


if __name__ == "__main__":
    main()
