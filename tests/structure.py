"""structure.py GRAMMAR MOST-FILES COPIES FOLDER...

Holds a shipped grammar to Python's reader of the same format, on the files in the folders and on
damaged copies of them. Where both accept a text, they must find the same structure in it.
"""
import ast
import collections
import configparser
import csv
import io
import json
import os
import random
import re
import subprocess
import sys
import tempfile
import tokenize

SKIP = 77
NO_SAY = "no say"
LINE_END = re.compile(r"\r\n|\r|\n")


def fields(node, name):
    return [child for child in node["children"] if child.get("field") == name]


def ini_by_python(text):
    parser = configparser.RawConfigParser(allow_no_value=True, strict=False, default_section="\0")
    parser.optionxform = str
    try:
        parser.read_file(io.StringIO("[\0top]\n" + text, newline=None))
    except configparser.ParsingError:
        return None
    except AttributeError:  # it fails on an indented line under a key with no value
        return NO_SAY
    return [(name, {key: None if value is None else [line for line in value.split("\n") if line]
                    for key, value in parser.items(name)}) for name in parser.sections()]


def ini_from_tree(root, _):
    sections = {}
    for node in [root] + [child for child in root["children"] if child["rule"] == "Section"]:
        keys = sections.setdefault("\0top" if node is root else fields(node, "name")[0]["text"], {})
        for entry in (child for child in node["children"] if child["rule"] == "Entry"):
            lines = [line["text"] for line in fields(entry, "value")]
            keys[fields(entry, "key")[0]["text"]] = list(filter(None, lines)) if lines else None
    return list(sections.items())


def ini_is_refused_on_purpose(text, _):
    """configparser drops what follows a header, and takes an unclosed one for a key."""
    lines = (line.strip() for line in LINE_END.split(text))
    return any(line[:1] == "[" and not re.fullmatch(r"\[.+\]\s*([#;].*)?", line) for line in lines)


def python_by_python(text):
    """The line and the depth of each statement."""
    statements, depth, is_first = [], 0, True
    if re.search(r"(?m)^ *\\$", text):  # here the tokenize module differs from the compiler
        return NO_SAY
    try:
        ast.parse(text)
        for token in tokenize.generate_tokens(io.StringIO(text, newline=None).readline):
            depth += (token.type == tokenize.INDENT) - (token.type == tokenize.DEDENT)
            if token.type == tokenize.NEWLINE:
                is_first = True
            elif is_first and token.string.strip() and token.type != tokenize.COMMENT:
                statements.append((token.start[0], depth))
                is_first = False
    except IndentationError:
        return None
    except (SyntaxError, ValueError, tokenize.TokenError):
        return NO_SAY
    return statements


def python_from_tree(root, text):
    data, statements, pending = text.encode(), [], [(root, 0)]
    line, counted = 1, 0
    while pending:
        node, depth = pending.pop()
        if node["rule"] == "Statement":
            line += len(LINE_END.findall(data[counted:node["start"]].decode()))
            counted = node["start"]
            statements.append((line, depth))
        pending += [(child, depth + (child["rule"] == "Block")) for child in node["children"][::-1]]
    return statements


def yaml_by_python(text):
    """The events, with each scalar's style and its words or its source."""
    import yaml

    found = []
    try:
        for event in yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
            kind = type(event).__name__[:-len("Event")]
            if kind in ("Scalar", "MappingStart", "SequenceStart"):
                found.append((event.anchor, event.tag is not None))
            if kind == "Scalar" and event.style in ("'", '"'):
                source = text[event.start_mark.index:event.end_mark.index]
                found.append(source[source.index(event.style):])
            elif kind == "Scalar":
                found.append((event.style or "", event.value.split()))
            elif kind == "Alias":
                found += [(None, False), "*" + event.anchor]
            elif kind not in ("StreamStart", "StreamEnd", "DocumentEnd"):
                found.append(kind)
    except yaml.YAMLError:
        return None
    return found


def yaml_node(holder):
    """The events for the value of a Document, a Pair or an Item, or for a Key."""
    parts = [child for child in holder["children"]
             if child.get("field") not in ("key", "anchor", "tag", "style")]
    anchors, style = fields(holder, "anchor"), fields(holder, "style")
    found = [(anchors[0]["text"] if anchors else None, bool(fields(holder, "tag")))]
    rule = parts[0]["rule"] if parts else "Plain"
    if rule in ("Plain", "Text"):
        return found + [(style[0]["text"][0] if style else "",
                         [word for part in parts for word in part["text"].split()])]
    if rule in ("Single", "Double", "Alias"):
        written = {"Single": "'%s'", "Double": '"%s"', "Alias": "*%s"}[rule]
        return found + [written % parts[0]["text"]]

    kind = "Mapping" if rule.endswith("Mapping") else "Sequence"
    found.append(kind + "Start")
    for child in parts[0]["children"]:
        events = [event for key in fields(child, "key") for event in yaml_node(key)]
        events += yaml_node(child)
        is_lone_pair = kind == "Sequence" and child["rule"] == "Pair"
        found += [(None, False), "MappingStart", *events, "MappingEnd"] if is_lone_pair else events
    return found + [kind + "End"]


def yaml_from_tree(root, _):
    return [event for node in root["children"] if node["rule"] == "Document"
            for event in ["DocumentStart"] + yaml_node(node)]


def yaml_is_refused_on_purpose(_, message):
    """PyYAML also takes a | or > that is not indented past its key, which YAML forbids."""
    return "not supported" in message or re.search(r"^ *[|>]", message, re.MULTILINE)


def write_tables(dice, count):
    """What Python's csv module writes, with the rows that it was given."""
    cells = ["a", "é 1", "2,50", "x;y", "t\tu", 'say "so"', "two\nlines", "", " b"]
    for _ in range(count):
        width, separator = dice.randint(2, 4), dice.choice(",;\t")
        rows = [[f"name {i}" for i in range(width)]]
        rows += [dice.choices(cells, k=width) for _ in range(dice.randint(0, 4))]
        text = io.StringIO(newline="")
        text.write(dice.choice(["", "", "\n", f"sep={separator}\r\n"]))
        csv.writer(text, delimiter=separator, lineterminator=dice.choice(["\n", "\r\n"]),
                   quoting=dice.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])).writerows(rows)
        yield text.getvalue(), [row for row in rows if any(row)]


def table_from_tree(root, _):
    return [[cell["text"].replace('""', '"') if cell["rule"] == "Quoted" else cell["text"]
             for cell in row["children"]] for row in root["children"]]


Format = collections.namedtuple("Format", "suffixes by_python from_tree may_refuse insertions")
FORMATS = {
    "ini": Format((".ini", ".cfg", ".service"), ini_by_python, ini_from_tree,
                  ini_is_refused_on_purpose, ["\n", " ", "  ", "=", ":", "[", "\n;", "\n#", "é"]),
    "python": Format((".py",), python_by_python, python_from_tree, lambda *_: False,
                     ["\n", " ", "    ", "\n  ", "#", "\\\n", "\npass\n", "\nif x:\n"]),
    "yaml": Format((".yaml", ".yml"), yaml_by_python, yaml_from_tree,
                   yaml_is_refused_on_purpose,
                   ["\n", " ", "  ", "- ", ": ", " #", "'", '"', "[", "]", "{", "}", ",", "|\n",
                    "&a ", "!t ", "? ", "\n---\n", "\n...\n", "-", ":", "\n  "]),
    "table": Format((), None, table_from_tree, lambda *_: False, []),
}


def read_texts(folders, suffixes):
    texts = {}
    for folder in folders:
        for path in sorted(os.path.join(parent, name) for parent, _, names in os.walk(folder)
                           for name in names if name.endswith(suffixes)):
            try:
                with open(path, encoding="utf-8-sig", newline="") as file:
                    texts.setdefault(file.read(), path)
            except (OSError, UnicodeError):
                continue
    return [(path, text) for text, path in texts.items() if text]


def damage(path, text, dice, insertions):
    at = dice.randrange(len(text))
    if dice.random() < 0.5:
        at = text.rfind("\n", 0, at) + 1
    insertion = dice.choice(insertions) if dice.random() < 0.75 else ""
    damaged = text[:at] + insertion + text[at + (not insertion):]
    return f"{path} at {damaged[max(at - 20, 0):at + 20]!r}", damaged


def parse(grammar, text):
    """The tree or None, and the messages."""
    with tempfile.TemporaryFile() as file:
        file.write(text.encode())
        file.seek(0)
        run = subprocess.run(["pegrat", "parse", "--format=json", grammar], stdin=file,
                             capture_output=True, encoding="utf-8", check=False)
    assert run.returncode in (0, 1), run.stderr
    return json.loads(run.stdout) if run.returncode == 0 else None, run.stderr


def judge(grammar, form, text, expected):
    tree, message = parse(grammar, text)
    if expected == NO_SAY:
        return "Python has no say", ""
    if tree is None and expected is None:
        return "both refuse", ""
    if tree is None:
        return "left out" if form.may_refuse(text, message) else "WRONGLY REFUSED", message
    if expected is None:
        return "WRONGLY ACCEPTED", ""
    found = form.from_tree(tree, text)
    difference = next((pair for pair in zip(found, expected) if pair[0] != pair[1]), "")
    return "same structure" if found == expected else "OTHER STRUCTURE", repr(difference)[:300]


def main(grammar, most_files, copies, *folders):
    form, dice = FORMATS[os.path.basename(grammar).split(".")[0]], random.Random(1)
    if form.by_python is None:
        cases = [("written", repr(text), text, rows)
                 for text, rows in write_tables(dice, int(most_files))]
    else:
        texts = read_texts(folders, form.suffixes)
        texts = dice.sample(texts, min(len(texts), int(most_files)))
        cases = [("real", path, text, None) for path, text in texts]
        cases += [("damaged", *damage(path, text, dice, form.insertions), None)
                  for path, text in texts * int(copies)]

    counts = collections.Counter()
    for kind, name, text, rows in cases:
        outcome, detail = judge(grammar, form, text, rows or form.by_python(text))
        counts[kind, outcome] += 1
        if outcome.isupper():
            print(outcome, kind, name, detail)
    for (kind, outcome), count in sorted(counts.items()):
        print(f"{count:6} {kind}: {outcome}")
    return any(outcome.isupper() for _, outcome in counts) if cases else SKIP


if __name__ == "__main__":
    try:
        sys.exit(main(*sys.argv[1:]))
    except ModuleNotFoundError:
        sys.exit(SKIP)
