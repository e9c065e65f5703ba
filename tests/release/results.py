"""Prints what a library makes of the cases of a release: all that must not change.

Usage: results.py RELEASE_SOURCE GRAMMAR_FOLDER INPUT_FOLDER

It also fills INPUT_FOLDER with the samples and damaged copies of them, for the command.
"""
import json
import random
import sys
from pathlib import Path

import gi

gi.require_version("Pegrat", "1.0")
from gi.repository import GLib, Pegrat  # noqa: E402

COPIES = 60
FORMATS = [Pegrat.Format.TREE, Pegrat.Format.JSON, Pegrat.Format.STRING, Pegrat.Format.DOT]


def show(title, parser, data):
    try:
        tree = parser.parse_bytes(GLib.Bytes.new(data), None)
    except GLib.Error as error:
        print(title, "error:", error.domain, error.code)
        tree = parser.get_recovered_tree()
    for found in parser.list_diagnostics():
        print(title, "at:", found.get_start(), found.get_line(), found.get_column())
        print(title, "expected:", found.get_expected(), found.get_label())
    for form in FORMATS if tree else []:
        print(title, "tree:", repr(tree.to_string(form)))


def damage(text):
    """Yields the text, and copies that are cut short, lack a piece, or have one twice."""
    rolls = random.Random(text)
    yield text
    for _ in range(COPIES // 3):
        start = rolls.randrange(len(text))
        end = start + rolls.randint(1, 4)
        yield from (text[:start], text[:start] + text[end:], text[:end] + text[start:])


def show_sample(grammar_file, sample, inputs):
    grammar = Pegrat.Grammar.new_from_string(grammar_file.read_text("utf-8"))
    folder = inputs / grammar_file.stem
    folder.mkdir(parents=True, exist_ok=True)
    for number, text in enumerate(damage(sample.read_text("utf-8"))):
        name = f"{sample.name}.{number}"
        (folder / name).write_text(text, "utf-8")
        for collapse in (False, True):
            show(name, Pegrat.Parser(grammar=grammar, collapse=collapse), text.encode())


def show_cases(path):
    for number, line in enumerate(path.read_text("utf-8").split("\n")[:-1], 1):
        record = json.loads(line)
        grammar = Pegrat.Grammar.new_from_string(record["grammar"])
        for case in record["cases"]:
            for prefix in (False, True):
                show(f"{path.name}:{number} {case['input']!r}",
                     Pegrat.Parser(grammar=grammar, prefix=prefix), case["input"].encode())


def main(release, grammars, inputs):
    for sample in sorted(release.glob("examples/grammars/samples/*")):
        name = sample.suffix[1:].replace("desktop", "keyfile")
        show_sample(grammars / f"{name}.peg", sample, inputs)
    loader = release / "examples/config-loader"
    for sample in sorted(loader.glob("*.conf")):
        show_sample(loader / "config.peg", sample, inputs)
    for path in sorted(release.glob("tests/cases/semantics*.jsonl")):
        show_cases(path)


main(*map(Path, sys.argv[1:]))
