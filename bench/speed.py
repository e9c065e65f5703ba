"""pegrat beside its peers. Usage: speed.py PEGRAT-RUNNER WORK-DIRECTORY"""

import os
import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import charts
import inputs
from peers import RELEASE, Runner, build_peers, build_release

ROUNDS = 7
START_ROUNDS = 60
MODES = ("match", "tree")
OURS = "pegrat"
INTERPRETED = "pegrat, `--disable=native`"
WALKED = "pegrat, with a walk"
PEERED = ("JSON", "arithmetic")
GROWTH = "general growth"

# No close ratio depends on these, and they would take most of the time.
SLOW_ROUNDS = 2
SLOW = ("flex + bison", "peg/leg", "LPeg", "json-glib", "Lua's compiler")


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


class Target(NamedTuple):
    """A bound on one time as a multiple of another."""

    title: str
    result: Result
    base: Result
    bound: float
    is_floor: bool

    def row(self) -> list[str]:
        """The warm ratio decides; a command has no other."""
        ratio = self.result.warm / self.base.warm
        holds = ratio >= self.bound if self.is_floor else ratio <= self.bound
        return [
            self.title,
            f"{'≥' if self.is_floor else '≤'} {self.bound}",
            f"{ratio:.2f} ({self.result.first / self.base.first:.2f})",
            "yes" if holds else "no",
        ]


def run(runner: Runner, mode: str, path: Path) -> Result:
    """Raises if the runner rejects the input."""
    command = [*runner[0], mode, str(path), *runner[1]]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    return Result(*map(float, output.split()))


def run_command(build: Path, grammar: Path, path: Path) -> Result:
    """A whole run of the command in a build directory, without libtool's wrapper."""
    command = build / ".libs/pegrat" if (build / ".libs/pegrat").exists() else build / "pegrat"
    process = os.posix_spawn(
        command,
        ["pegrat", "parse", str(grammar), str(path)],
        {**os.environ, "LD_LIBRARY_PATH": str(build / ".libs")},
        file_actions=[(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)],
    )
    _, status, usage = os.wait4(process, 0)
    if status != 0:
        sys.exit(f"{command} rejected {path.name}")
    seconds = usage.ru_utime + usage.ru_stime
    return Result(0, seconds, seconds, 0)


def keep_best(best: dict[str, Result], name: str, result: Result) -> None:
    """Each figure is the least so far."""
    best[name] = Result._make(map(min, result, best.get(name, result)))


def measure(runners: dict[str, Runner], mode: str, path: Path) -> dict[str, Result]:
    """The best of several rounds, taken in turn so that a slow spell hits all alike."""
    best: dict[str, Result] = {}
    for turn in range(ROUNDS):
        for name, runner in runners.items():
            if name not in SLOW or turn < SLOW_ROUNDS:
                keep_best(best, name, run(runner, mode, path))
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


def show(columns: list[Column], with_memory: bool = True) -> None:
    """Prints the times, and the memory."""
    names = list(dict.fromkeys(name for column in columns for name in column.results))
    titles = [column.title for column in columns]
    rows = [
        [f"{name}, MB/s" if name == OURS else name]
        + [time_cell(it, name) if name in it.results else "" for it in columns]
        for name in names
    ]
    print(charts.table(["Time ÷ pegrat's, warm (first)", *titles], rows), flush=True)
    if not with_memory:
        return
    rows = [
        [name] + [f"{it.results[name].memory / 1e6:.1f}" if name in it.results else ""
                  for it in columns]
        for name in names
        if "," not in name or name == WALKED
    ]
    print(charts.table(["Peak memory above the input, MB", *titles], rows), flush=True)


def targets_of(columns: list[Column]) -> list[Target]:
    """Native code beside its rival, then the interpreter, then walks."""
    targets = []
    for title, _, results in columns:
        rival, bound = ("PEGTL", 1.0) if title.startswith(PEERED) else (RELEASE, 1.7)
        if rival in results and not title.startswith(GROWTH):
            name = f"{title}: {rival} ÷ pegrat"
            targets.append(Target(name, results[rival], results[OURS], bound, True))
    for title, _, results in columns:
        if RELEASE in results:
            name = f"{title}: {RELEASE} ÷ `--disable=native`"
            targets.append(Target(name, results[RELEASE], results[INTERPRETED], 1.0, True))
    for title, _, results in columns:
        if WALKED in results and not title.startswith(GROWTH):
            name = f"{title}: with a walk ÷ without"
            targets.append(Target(name, results[WALKED], results[OURS], 1.4, False))
    return targets


class Bench:
    """Our runner, the one of the last release if that could be built, and a folder to work in."""

    def __init__(self, program: str, work: Path) -> None:
        self.program = program
        self.work = work
        self.release = build_release(work)
        self.inputs: list[list[str]] = []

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
        path = self.work / f"input.{language.lower().split()[-1]}"
        size = path.write_bytes(text.encode())
        runners = self.versions(grammar, "auto")
        runners[INTERPRETED] = ([self.program], [str(grammar), "auto", "native"])
        if language != GROWTH:  # which is exponential without a memo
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
        self.inputs.append([language, f"{size / 1e6:.1f}", f"{results[OURS].nodes:,.0f}"])
        return columns

    def start(self, grammar: Path, mode: str, sample: Path | None = None) -> dict[str, Result]:
        """Loading a grammar, or a cold parse of a sample, which the mode "command" is too."""
        builds = {OURS: Path(self.program).resolve().parent.parent}
        if self.release is not None:
            builds[RELEASE] = self.release[1]
        best: dict[str, Result] = {}
        for _ in range(START_ROUNDS):
            for name, runner in self.versions(grammar, "cold" if sample else "load").items():
                own = Path(runner[1][0])
                if mode != "command":
                    keep_best(best, name, run(runner, mode, sample or own))
                elif sample is not None and (builds[name] / "pegrat").exists():
                    keep_best(best, name, run_command(builds[name], own, sample))
        return best

    def show_starts(self) -> list[Target]:
        """Prints what it takes to get ready, and to parse a small file from cold."""
        large = self.work / "large.peg"
        large.write_text(inputs.large_grammar())
        rules = len(re.findall("<-", large.read_text()))
        toml, keyfile = (
            self.start(inputs.SHIPPED / f"{name}.peg", "match") for name in ("toml", "keyfile")
        )
        loads = {
            "load `toml.peg`": toml,
            "load `keyfile.peg`": keyfile,
            f"load {rules} rules": self.start(large, "match"),
            f"load and compile {rules} rules": self.start(large, "tree"),
        }
        colds = {
            title.format(f"sample.{name}"): self.start(
                inputs.SHIPPED / f"{name}.peg", mode, inputs.SHIPPED / f"samples/sample.{name}"
            )
            for mode, title in (
                ("tree", "cold parse of `{}`"),
                ("command", "`pegrat parse` of `{}`"),
            )
            for name in ("json", "toml", "lua")
        }
        rows = [
            [title]
            + [
                f"{1000 * it[name].warm:.2f} ({1000 * it[name].first:.2f})" if name in it else ""
                for name in (OURS, RELEASE)
            ]
            for title, it in (loads | colds).items()
        ]
        print(charts.table(["Milliseconds, warm (first)", OURS, RELEASE], rows))
        title = "loading: `keyfile.peg` ÷ `toml.peg`"
        return [Target(title, keyfile[OURS], toml[OURS], 2.0, False)] + [
            Target(f"{title}: {RELEASE} ÷ pegrat", it[RELEASE], it[OURS], 1.0, True)
            for title, it in colds.items()
            if len(it) == 2
        ]


def draw(columns: list[Column]) -> str:
    """A panel for each column, with pegrat's interpreter beside its native code."""
    names = {INTERPRETED: "pegrat, interpreted"}
    return charts.bar_panels(
        {
            f"{it.title}: warm MB/s": {
                names.get(name, name): it.size / result.warm / 1e6
                for name, result in it.results.items()
                if "," not in name or name in names
            }
            for it in columns
        }
    )


def main(program: str, work: Path) -> None:
    """Prints the tables of docs/benchmarks.md, in its order, and writes speed.svg."""
    bench = Bench(program, work)
    grammars = inputs.GRAMMARS
    peered = [
        *bench.columns("JSON", grammars / "json.peg", inputs.json_records(10_000_000)),
        *bench.columns(
            "arithmetic", grammars / "arithmetic.peg", inputs.arithmetic_lines(5_000_000)
        ),
    ]
    show(peered)
    (work / "speed.svg").write_text(draw(peered))
    languages = [
        *bench.columns("Lua", inputs.SHIPPED / "lua.peg", inputs.lua_source()),
        *bench.columns("SQL", inputs.WORKLOADS / "sql.peg", inputs.sql_queries(3_000_000)),
        *bench.columns("Java", grammars / "java.peg", inputs.java_source(2_000_000)),
    ]
    show(languages)
    growth = bench.columns(
        GROWTH, grammars / "arithmetic-growth.peg", inputs.arithmetic_lines(100_000)
    )
    show(growth, with_memory=False)
    targets = targets_of(peered + languages + growth) + bench.show_starts()
    head = ["Ratio of times", "target", "warm (first)", "holds"]
    print(charts.table(head, (target.row() for target in targets)))
    print(charts.table(["Input", "MB", "nodes"], bench.inputs))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]).resolve())
