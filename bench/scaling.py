"""How time and memory grow with the input. Usage: scaling.py PEGRAT WORK-DIRECTORY"""

import csv
import json
import subprocess
import sys
import time
from pathlib import Path

import charts
import inputs

COUNTS = (10_000, 100_000, 1_000_000)
ROUNDS = 3


def parse_family(pegrat: str, work: Path, pattern: str, count: int) -> tuple[float, float]:
    """The seconds and the peak bytes of a parse with its tree, as pegrat counts them."""
    (work / "family.txt").write_text(inputs.repeat_parts(pattern, count))
    command = [pegrat, "compare", "--csv=-", "--memo=auto", "family.peg", "family.txt"]
    rows = [
        next(csv.DictReader(subprocess.check_output(command, cwd=work, text=True).splitlines()))
        for _ in range(ROUNDS)
    ]
    return min(float(row["seconds"]) for row in rows), float(rows[0]["peak-memory"])


def show_families(pegrat: str, work: Path) -> None:
    """Prints the families that grow most, and writes growth.svg."""
    times, memories, rows = [], [], []
    for path in sorted((inputs.SOURCE / "tests/cases").glob("*growth.jsonl")):
        for family in map(json.loads, path.read_text().splitlines()):
            (work / "family.peg").write_text(family["grammar"])
            results = [parse_family(pegrat, work, family["input"], count) for count in COUNTS]
            times.append([(float(n), it[0]) for n, it in zip(COUNTS, results)])
            memories.append([(float(n), it[1]) for n, it in zip(COUNTS, results)])
            (few_seconds, few_bytes), (seconds, size) = results[-2:]
            rows.append(
                [family["name"], f"{seconds:.3f}", f"{seconds / few_seconds:.1f}"]
                + [f"{size / 1e6:.1f}", f"{size / few_bytes:.1f}"]
            )
    print(charts.table(["family, n = 1,000,000", "seconds", "÷ n / 10", "MB", "÷ n / 10"], rows))
    (work / "growth.svg").write_text(charts.log_panels({"seconds": times, "bytes": memories}))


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
    show_families(str(Path(sys.argv[1]).resolve()), Path(sys.argv[2]).resolve())
    show_formats(str(Path(sys.argv[1]).resolve()), Path(sys.argv[2]).resolve())
