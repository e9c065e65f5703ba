"""pegrat beside its peers. Usage: speed.py PEGRAT-RUNNER WORK-DIRECTORY"""

import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import charts
import inputs
from peers import RELEASE, Runner, build_peers, build_release

ROUNDS = 5
MODES = ("match", "tree")
OURS = "pegrat"
INTERPRETED = "pegrat, `--disable=native`"
WALKED = "pegrat, with a walk"

# No close ratio depends on these, and they would take most of the time.
SLOW_ROUNDS = 2
SLOW = ("flex + bison", "peg/leg", "LPeg", "json-glib")


class Result(NamedTuple):
    """What a runner prints; times are in seconds of the processor."""

    nodes: float
    first: float
    warm: float
    memory: float


class Column(NamedTuple):
    """All parsers on one input, in one mode."""

    title: str
    size: int
    results: dict[str, Result]


def run(runner: Runner, mode: str, path: Path) -> Result:
    """Raises if the runner rejects the input."""
    command = [*runner[0], mode, str(path), *runner[1]]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    return Result(*map(float, output.split()))


def measure(runners: dict[str, Runner], mode: str, path: Path) -> dict[str, Result]:
    """The best of several rounds, taken in turn so that a slow spell hits all alike."""
    best: dict[str, Result] = {}
    for turn in range(ROUNDS):
        for name, runner in runners.items():
            if name not in SLOW or turn < SLOW_ROUNDS:
                result = run(runner, mode, path)
                best[name] = Result._make(map(min, result, best.get(name, result)))
    counts = {name: result.nodes for name, result in best.items()}
    if len(set(counts.values())) > 1:
        sys.exit(f"the parsers disagree on the nodes of {path.name}: {counts}")
    return best


def time_cell(column: Column, name: str) -> str:
    """Our speed, or another's time as a multiple of ours; warm, and then first."""
    ours, it = column.results[OURS], column.results[name]
    if name == OURS:
        return f"{column.size / it.warm / 1e6:.0f} ({column.size / it.first / 1e6:.0f})"
    return f"{it.warm / ours.warm:.2f} ({it.first / ours.first:.2f})"


def show(columns: list[Column]) -> None:
    """Prints the times and the memory."""
    names = list(dict.fromkeys(name for column in columns for name in column.results))
    titles = [column.title for column in columns]
    rows = [
        [f"{name}, MB/s" if name == OURS else name]
        + [time_cell(it, name) if name in it.results else "" for it in columns]
        for name in names
    ]
    print(charts.table(["Time ÷ pegrat's, warm (first)", *titles], rows))
    rows = [
        [name] + [f"{it.results[name].memory / 1e6:.1f}" if name in it.results else ""
                  for it in columns]
        for name in names
        if "," not in name or name == WALKED
    ]
    print(charts.table(["Peak memory above the input, MB", *titles], rows), flush=True)


class Bench:
    """Our runner, the one of the last release if that could be built, and a folder to work in."""

    def __init__(self, program: str, work: Path) -> None:
        self.program = program
        self.work = work
        self.release = build_release(work)

    def versions(self, grammar: Path, mode: str) -> dict[str, Runner]:
        """Today's pegrat and the release, each with its own copy of a grammar that it ships."""
        runners = {OURS: ([self.program], [str(grammar), mode])}
        if self.release is not None:
            program, source = self.release
            if grammar.parent == inputs.SHIPPED:
                grammar = source / "examples/grammars" / grammar.name
            runners[RELEASE] = ([program], [str(grammar), mode])
        return runners

    def columns(self, language: str, grammar: Path, text: str) -> list[Column]:
        """Measures both modes."""
        if not text:
            print(f"skipped {language}: there is no source to parse\n")
            return []
        path = self.work / f"input.{language.lower()}"
        size = path.write_bytes(text.encode())
        runners = self.versions(grammar, "auto")
        runners[INTERPRETED] = ([self.program], [str(grammar), "auto", "native"])
        runners["pegrat, `--memo=none`"] = ([self.program], [str(grammar), "none"])
        runners[WALKED] = ([self.program], [str(grammar), "auto", "walk"])
        if language == "arithmetic":
            loops = str(inputs.GRAMMARS / "arithmetic-loops.peg")
            runners["pegrat, loops for left recursion"] = ([self.program], [loops, "auto"])
        runners |= build_peers(self.work, language.lower())
        columns = []
        for mode, absent in zip(MODES, ({"json-glib", WALKED}, {"Lua's compiler"})):
            results = measure({k: v for k, v in runners.items() if k not in absent}, mode, path)
            columns.append(Column(f"{language} {mode}", size, results))
        print(f"{language}: {size / 1e6:.1f} MB, {results[OURS].nodes:,.0f} nodes\n", flush=True)
        return columns

    def show_starts(self) -> None:
        """Prints what it takes to get ready, and to parse a small file from cold."""
        large = self.work / "large.peg"
        large.write_text(inputs.large_grammar())
        rules = len(re.findall("<-", large.read_text()))
        rows = []
        for title, grammar, mode, sample in (
            ("load `toml.peg`", inputs.SHIPPED / "toml.peg", "match", None),
            ("load `keyfile.peg`", inputs.SHIPPED / "keyfile.peg", "match", None),
            (f"load {rules} rules", large, "match", None),
            (f"load and compile {rules} rules", large, "tree", None),
            *(
                (f"load, compile and parse `{name}`", inputs.SHIPPED / f"{peg}.peg", "tree", name)
                for peg, name in (("json", "sample.json"), ("lua", "sample.lua"))
            ),
        ):
            cells = [title]
            for runner in self.versions(grammar, "cold" if sample else "load").values():
                path = inputs.SHIPPED / "samples" / sample if sample else Path(runner[1][0])
                best = [min(it) for it in zip(*(run(runner, mode, path) for _ in range(40)))]
                cells.append(f"{1000 * best[2]:.2f} ({1000 * best[1]:.2f})")
            rows.append(cells)
        names = [OURS, RELEASE][: len(rows[0]) - 1]
        print(charts.table(["Milliseconds, warm (first)", *names], rows))


def main(program: str, work: Path) -> None:
    """Prints the tables and writes speed.svg."""
    bench = Bench(program, work)
    columns = [
        *bench.columns("JSON", inputs.GRAMMARS / "json.peg", inputs.json_records(10_000_000)),
        *bench.columns(
            "arithmetic", inputs.GRAMMARS / "arithmetic.peg", inputs.arithmetic_lines(5_000_000)
        ),
    ]
    show(columns)
    panels = {
        f"{it.title}: warm MB/s": {
            name: it.size / result.warm / 1e6
            for name, result in it.results.items()
            if "," not in name
        }
        for it in columns
    }
    (work / "speed.svg").write_text(charts.bar_panels(panels))
    show(
        [
            *bench.columns("Lua", inputs.SHIPPED / "lua.peg", inputs.lua_source()),
            *bench.columns("SQL", inputs.WORKLOADS / "sql.peg", inputs.sql_queries(3_000_000)),
            *bench.columns("Java", inputs.GRAMMARS / "java.peg", inputs.java_source(2_000_000)),
        ]
    )
    bench.show_starts()


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]).resolve())
