"""How time and memory grow with the input. Usage: scaling.py PEGRAT-RUNNER PEGRAT WORK-DIRECTORY"""

import json
import subprocess
import sys
import time
from pathlib import Path

import charts
import inputs
import speed

COUNTS = (10_000, 100_000, 1_000_000)
GUARANTEE_COUNTS = (10_000, 100_000)
ROUNDS = 3
PAGE_SIZE = 4096
CLOCK_TICK = 1e-6

# Left to itself, glibc keeps the pages of a small parse for the next and returns those of a large
# one, so that only large inputs would pay for page faults.
SAME_ALLOCATOR_FOR_ALL = ["env", "MALLOC_MMAP_THRESHOLD_=131072"]


def parse_family(runner: str, work: Path, pattern: str, count: int) -> tuple[float, float]:
    """The warm seconds of a parse with its tree, and its peak bytes above the input."""
    (work / "family.txt").write_text(inputs.repeat_parts(pattern, count))
    command = [*SAME_ALLOCATOR_FOR_ALL, runner]
    result = speed.run((command, [str(work / "family.peg"), "auto"]), "tree", work / "family.txt")
    return max(result.warm, CLOCK_TICK), max(result.memory, PAGE_SIZE)


def show_families(runner: str, work: Path) -> None:
    """Prints each family, and writes growth.svg."""
    times, memories, rows = [], [], []
    for path in sorted((inputs.SOURCE / "tests/cases").glob("*growth.jsonl")):
        for family in map(json.loads, path.read_text().splitlines()):
            (work / "family.peg").write_text(family["grammar"])
            results = [parse_family(runner, work, family["input"], count) for count in COUNTS]
            times.append([(float(n), it[0]) for n, it in zip(COUNTS, results)])
            memories.append([(float(n), it[1]) for n, it in zip(COUNTS, results)])
            (few_seconds, few_bytes), (seconds, size) = results[-2:]
            rows.append(
                [family["name"], f"{seconds:.3f}", f"{seconds / few_seconds:.1f}"]
                + [f"{size / 1e6:.1f}", f"{size / few_bytes:.1f}"]
            )
    print(charts.table(["family, n = 1,000,000", "seconds", "÷ n / 10", "MB", "÷ n / 10"], rows))
    (work / "growth.svg").write_text(charts.log_panels({"seconds": times, "bytes": memories}))


def show_guarantee(pegrat: str, work: Path) -> None:
    """Prints the cost of ten times the input, which need not match, for each case."""
    grammar, text = work / "family.peg", work / "family.txt"
    rows = []
    for path in sorted((inputs.SOURCE / "tests/cases").glob("*guarantee.jsonl")):
        for case in map(json.loads, path.read_text().splitlines()):
            if case["want"] == "agree":
                continue
            grammar.write_text(case["grammar"])
            seconds = []
            for count in GUARANTEE_COUNTS:
                text.write_text(inputs.repeat_parts(case["input"], count))
                seconds.append(min(parse_seconds(pegrat, grammar, text) for _ in range(ROUNDS)))
            rows.append([case["name"], f"{seconds[1]:.3f}", f"{seconds[1] / seconds[0]:.1f}"])
    print(charts.table([f"case, n = {GUARANTEE_COUNTS[1]:,}", "seconds", "÷ n / 10"], rows))


def parse_seconds(pegrat: str, grammar: Path, text: Path) -> float:
    """The time of all runs for one input, with its tree or its error."""
    command: list[str | Path] = [pegrat, "parse", "--stats", "--format=none", grammar, text]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode > 1:
        raise RuntimeError(done.stderr)
    return max(float(done.stderr.split("parse-seconds: ")[1].split()[0]), CLOCK_TICK)


def run_command(pegrat: str, *arguments: str | Path) -> tuple[float, float]:
    """The best seconds and the peak resident bytes of a whole command."""
    command = ["time", "--format=%M", pegrat, *arguments]
    results = []
    for _ in range(ROUNDS):
        start = time.perf_counter()
        done = subprocess.run(
            command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
        )
        results.append((time.perf_counter() - start, 1024 * float(done.stderr)))
    return min(results)


def show_formats(pegrat: str, work: Path) -> None:
    """Prints the cost of ten times the input, for each output format."""
    rows = []
    for language, make, size in (
        ("json", inputs.json_records, 10_000_000),
        ("arithmetic", inputs.arithmetic_lines, 5_000_000),
    ):
        paths = [work / "small.txt", work / "large.txt"]
        for path, factor in zip(paths, (1, 10)):
            path.write_text(make(factor * size))
        for form in ("none", "tree", "json", "string", "dot"):
            grammar = inputs.SOURCE / f"bench/grammars/{language}.peg"
            small, large = (
                run_command(pegrat, "parse", f"--format={form}", grammar, path) for path in paths
            )
            rows.append(
                [f"{language}, {form}", f"{large[0]:.2f}", f"{large[0] / small[0]:.1f}"]
                + [f"{large[1] / 1e6:.0f}", f"{large[1] / small[1]:.1f}"]
            )
        for path in paths:
            path.unlink()
    print(charts.table(["ten times the input", "seconds", "÷ once", "MB", "÷ once"], rows))


if __name__ == "__main__":
    show_families(sys.argv[1], Path(sys.argv[3]).resolve())
    show_guarantee(str(Path(sys.argv[2]).resolve()), Path(sys.argv[3]).resolve())
    show_formats(str(Path(sys.argv[2]).resolve()), Path(sys.argv[3]).resolve())
