"""The seeded inputs of the benchmarks."""

import json
import random
import re
import shutil
import subprocess
from pathlib import Path

SOURCE = Path(__file__).resolve().parent.parent
GRAMMARS = SOURCE / "bench/grammars"
SHIPPED = SOURCE / "examples/grammars"
WORKLOADS = SOURCE.parent / "shared/workloads"
WORDS = (
    "amber basin cedar delta ember fjord grove harbour inlet juniper kestrel lantern meadow "
    "north orchard pebble quarry river summit thicket upland valley willow café naïve Zürich"
).split()


def json_records(size: int) -> str:
    """Indented records of mixed text and numbers."""
    dice = random.Random(1)
    records: list[str] = []
    total = 0
    while total < size:
        record = {
            "id": len(records),
            "name": " ".join(dice.choices(WORDS, k=2)),
            "active": dice.random() < 0.5,
            "score": round(dice.uniform(-1000, 1000), dice.randint(1, 4)),
            "tags": dice.choices(WORDS, k=dice.randint(0, 4)),
            "position": {"x": dice.randint(0, 99999), "y": dice.randint(0, 99999)},
            "parent": dice.choice([None, dice.randint(0, 9999)]),
            "note": " ".join(dice.choices(WORDS + ['"quoted"'], k=dice.randint(2, 14))),
        }
        records.append(json.dumps([record], indent=2, ensure_ascii=False)[2:-2])
        total += len(records[-1].encode()) + 2
    return "[\n" + ",\n".join(records) + "\n]\n"


def _expression(dice: random.Random, depth: int) -> str:
    parts = []
    for _ in range(dice.randint(2, 5)):
        nested = depth > 0 and dice.random() < 0.25
        number = str(dice.randrange(10 ** dice.randint(1, 4)))
        parts += [f"({_expression(dice, depth - 1)})" if nested else number, dice.choice("+-*/")]
    return " ".join(parts[:-1])


def arithmetic_lines(size: int) -> str:
    """One expression on each line."""
    dice = random.Random(2)
    lines: list[str] = []
    total = 0
    while total < size:
        lines.append(_expression(dice, 3) + "\n")
        total += len(lines[-1])
    return "".join(lines)


def lua_source() -> str:
    """The system's Lua 5.1 modules as one chunk, each in a function; empty if there are none."""
    chunks = []
    for path in sorted({path.resolve() for path in Path("/usr/share/lua/5.1").rglob("*.lua")}):
        text = path.read_text(errors="replace")
        if not text.startswith("#") and _compiles(path):
            chunks.append(f"_ = function(...)\n{text}\nend;\n")
    return "".join(chunks)


def _compiles(path: Path) -> bool:
    luac = shutil.which("luac5.4")
    if luac is None:
        return False
    return subprocess.run([luac, "-p", path], capture_output=True, check=False).returncode == 0


def _repeated(path: Path, size: int) -> str:
    text = path.read_text() if path.exists() else ""
    return text and text * (size // len(text))


def sql_queries(size: int) -> str:
    """The TPC-H queries, again and again; empty if they are not there."""
    return _repeated(WORKLOADS / "all-tpch.sql", size)


def java_source(size: int) -> str:
    """One class, again and again."""
    return _repeated(SOURCE / "bench/sample.java", size)


def large_grammar() -> str:
    """Four renamed copies of the Lua grammar, which is over 250 rules."""
    lua = (SOURCE / "examples/grammars/lua.peg").read_text()
    lua = re.sub(r'\{ description "[^"]*" \}', "", lua)  # the last release has to load it too
    rules, directives = lua.split("%whitespace")
    names = "|".join(re.findall(r"^(\w+)(?:\(.*\))? *<-", rules, re.MULTILINE))
    copies = [re.sub(rf"(?<![\w'])({names})\b(?!')", rf"\g<1>{n}", rules) for n in range(3)]
    start = "All <- '0' Chunk0 / '1' Chunk1 / '2' Chunk2 / Chunk\n"
    return start + "".join(copies) + rules + "%whitespace" + directives


def repeat_parts(pattern: str, count: int) -> str:
    """The pattern with each {part} written count times."""
    return re.sub(r"\{([^}]*)\}", lambda part: part[1] * count, pattern)
