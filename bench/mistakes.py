"""Times a megabyte with one mistake near its end, as ratios to the same text without it.

Usage: mistakes.py PEGRAT WORK_FOLDER

All parses build a tree. Each figure is the best of several in one process, and of several
processes; a first parse also compiles the programs that it needs.
"""

import re
import subprocess
import sys
from pathlib import Path

import inputs

SIZE = 1_000_000
PARSES, PROCESSES = 4, 12
WORKLOADS = inputs.SOURCE.parent / "shared/workloads"


def repeated(text: str) -> str:
    return text * (SIZE // len(text)) if 0 < len(text) < SIZE else text


def workloads() -> dict[str, tuple[str, str, str]]:
    """The grammar, the text, and the sign whose last use is dropped."""
    queries = WORKLOADS / "all-tpch.sql"
    toml = (inputs.SOURCE / "examples/grammars/samples/sample.toml").read_text()
    strings = ",\n".join(['"' + "abc def " * 125 + '"'] * (SIZE // 1000))
    return {
        "JSON": ("json", inputs.json_records(SIZE), ":"),
        "TOML": ("toml", repeated(toml), "="),
        "Lua": ("lua", repeated(inputs.lua_source()), "("),
        "SQL": (str(WORKLOADS / "sql.peg"),
                repeated(queries.read_text()) if queries.exists() else "", ")"),
        "Java": (str(inputs.SOURCE / "bench/grammars/java.peg"), inputs.java_source(SIZE), "("),
        "JSON, strings of 1 kB": ("json", f"[{strings}]", ","),
    }


def run_once(command: list[str], path: Path, status: int) -> list[float]:
    run = subprocess.run(command + [str(path)] * PARSES, text=True, errors="replace",
                         stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
    times = [float(time) for time in re.findall(r"seconds: (.*)", run.stderr)]
    if run.returncode != status or len(times) != PARSES:
        sys.exit(f"{path}: status {run.returncode}: {run.stderr[:500]}")
    return times


def measure(*ways: tuple[list[str], Path, int]) -> list[tuple[float, float]]:
    """For each way, the times of a warm parse and of a first one. The ways take turns, so that a
    busy spell does not fall on only one."""
    rounds = [[run_once(*way) for way in ways] for _ in range(PROCESSES)]
    return [(min(min(run) for run in runs), min(run[0] for run in runs)) for runs in zip(*rounds)]


def main() -> None:
    pegrat, work = sys.argv[1], Path(sys.argv[2])
    print("| Input | Clean, ms | Report | Recover | Report, first parse | Recover, first parse |")
    print("|---|---:|---:|---:|---:|---:|")
    for name, (grammar, text, sign) in workloads().items():
        if not text:
            continue
        good, bad = work / "good.txt", work / "bad.txt"
        good.write_text(text)
        bad.write_text(" ".join(text.rsplit(sign, 1)))
        command = [pegrat, "parse", "--stats", "--format=string", grammar]
        clean, report, recover = measure((command, good, 0), (command, bad, 1),
                                         (command + ["--recover"], bad, 1))
        ratios = [f"{times[i] / clean[i]:.1f}" for i in range(2) for times in (report, recover)]
        print(f"| {name} | {1000 * clean[0]:.2f} | {' | '.join(ratios)} |", flush=True)


if __name__ == "__main__":
    main()
