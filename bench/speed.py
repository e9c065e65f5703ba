"""pegrat beside its peers. Usage: speed.py PEGRAT-RUNNER WORK-DIRECTORY"""

import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import charts
import inputs
from peers import Runner, build_peers

ROUNDS = 5
MODES = ("match", "tree")


class Result(NamedTuple):
    """What a runner prints; times are in seconds."""

    nodes: float
    first: float
    warm: float
    memory: float


def run(runner: Runner, mode: str, path: Path) -> Result:
    """Raises if the runner rejects the input."""
    command = [*runner[0], mode, str(path), *runner[1]]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    return Result(*map(float, output.split()))


def measure(runners: dict[str, Runner], mode: str, path: Path) -> dict[str, Result]:
    """The best of several rounds, taken in turn so that a slow spell hits all alike."""
    rounds = [{name: run(it, mode, path) for name, it in runners.items()} for _ in range(ROUNDS)]
    best = {
        name: Result._make(min(column) for column in zip(*(done[name] for done in rounds)))
        for name in runners
    }
    counts = {name: result.nodes for name, result in best.items()}
    if len(set(counts.values())) > 1:
        sys.exit(f"the parsers disagree on the nodes of {path.name}: {counts}")
    return best


def show(title: str, size: int, results: dict[str, Result]) -> None:
    """Prints one table."""
    ours = results["pegrat"]
    rows = [
        [name, f"{size / it.first / 1e6:.0f}", f"{size / it.warm / 1e6:.0f}"]
        + [f"{it.first / ours.first:.2f}", f"{it.warm / ours.warm:.2f}", f"{it.memory / 1e6:.1f}"]
        for name, it in results.items()
    ]
    head = [title, "first, MB/s", "warm, MB/s", "first, time ÷ pegrat's", "warm, time ÷ pegrat's"]
    print(charts.table([*head, "memory, MB"], rows), flush=True)
    if ours.nodes > 0:
        print(f"{ours.nodes:,.0f} nodes; pegrat holds {ours.memory / ours.nodes:.1f} bytes each.\n")


def our_runners(program: str, language: str) -> dict[str, Runner]:
    """pegrat as it comes, and the variants that it is held against."""
    folder = inputs.SOURCE / ("examples/grammars" if language == "lua" else "bench/grammars")
    runners = {
        "pegrat": ([program], [f"{folder}/{language}.peg", "auto"]),
        "pegrat, memo none": ([program], [f"{folder}/{language}.peg", "none"]),
    }
    if language == "arithmetic":
        runners["pegrat, loops"] = ([program], [f"{folder}/arithmetic-loops.peg", "auto"])
    return runners


def show_loading(program: str, work: Path) -> None:
    """Prints the time that a large grammar takes to get ready."""
    path = work / "large.peg"
    path.write_text(inputs.large_grammar())
    rules = len(re.findall("<-", path.read_text()))
    rows = []
    for mode, name in zip(MODES, ("load", "load, and compile for the first parse")):
        result = measure({"pegrat": ([program], ["", "load"])}, mode, path)["pegrat"]
        rows.append([name, f"{1000 * result.first:.1f}", f"{1000 * result.warm:.1f}"])
    print(charts.table([f"a grammar of {rules} rules", "first, ms", "warm, ms"], rows))


def main(program: str, work: Path) -> None:
    """Prints the tables and writes speed.svg."""
    texts = {
        "json": inputs.json_records(10_000_000),
        "arithmetic": inputs.arithmetic_lines(5_000_000),
        "lua": inputs.lua_source(),
    }
    panels = {}
    for language, text in texts.items():
        if not text:
            print(f"skipped {language}: there is no source to parse, or no luac5.4")
            continue
        path = work / f"input.{language}"
        size = path.write_bytes(text.encode())
        runners = our_runners(program, language) | build_peers(work, language)
        for mode in MODES:
            absent = "json-glib" if mode == "match" else "Lua's compiler"
            results = measure({k: v for k, v in runners.items() if k != absent}, mode, path)
            show(f"{language}, {size / 1e6:.1f} MB, {mode}", size, results)
            speeds = {k: size / v.warm / 1e6 for k, v in results.items() if "," not in k}
            if language != "lua":
                panels[f"{language}, {mode}: warm MB/s"] = speeds
    show_loading(program, work)
    (work / "speed.svg").write_text(charts.bar_panels(panels))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]).resolve())
