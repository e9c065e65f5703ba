"""Times a megabyte with one mistake near its end, as ratios to the same text without it.

Usage: mistakes.py SHARED_LIBRARY

All parses build a tree. Each figure is the least CPU time of several. A first parse also compiles
the programs that it needs.
"""

import ctypes
import sys
import time
from pathlib import Path
from typing import Any

import inputs

SIZE = 1_000_000
PARSES, ROUNDS = 5, 15
GRAMMARS = inputs.SOURCE / "examples/grammars"
WORKLOADS = inputs.SOURCE.parent / "shared/workloads"


def repeated(text: str) -> str:
    return text * (SIZE // len(text)) if 0 < len(text) < SIZE else text


def workloads() -> dict[str, tuple[Path, str, str]]:
    """The grammar, the text, and the sign whose last use is dropped."""
    queries = WORKLOADS / "all-tpch.sql"
    toml = (GRAMMARS / "samples/sample.toml").read_text()
    strings = ",\n".join(['"' + "abc def " * 125 + '"'] * (SIZE // 1000))
    return {
        "JSON": (GRAMMARS / "json.peg", inputs.json_records(SIZE), ":"),
        "TOML": (GRAMMARS / "toml.peg", repeated(toml), "="),
        "Lua": (GRAMMARS / "lua.peg", repeated(inputs.lua_source()), "("),
        "SQL": (WORKLOADS / "sql.peg",
                repeated(queries.read_text()) if queries.exists() else "", ")"),
        "Java": (inputs.SOURCE / "bench/grammars/java.peg", inputs.java_source(SIZE), "("),
        "JSON, strings of 1 kB": (GRAMMARS / "json.peg", f"[{strings}]", ","),
    }


class Library(ctypes.CDLL):
    def call(self, name: str, *arguments: Any) -> ctypes.c_void_p:
        function = getattr(self, name)
        function.restype = ctypes.c_void_p
        return ctypes.c_void_p(function(*arguments))

    def time_parses(self, path: Path, text: bytes, valid: bool, recover: bool) -> list[float]:
        grammar = self.call("pegrat_grammar_new_from_string", path.read_bytes(), None)
        data = self.call("g_bytes_new", text, ctypes.c_size_t(len(text)))
        times = []
        for _ in range(PARSES):
            parser = self.call("pegrat_parser_new", grammar)
            self.call("pegrat_parser_set_recover", parser, recover)
            start = time.thread_time()
            tree = self.call("pegrat_parser_parse_bytes", parser, data, None, None)
            times.append(time.thread_time() - start)
            recovered = self.call("pegrat_parser_get_recovered_tree", parser)
            if bool(tree) != valid or (recover and not recovered):
                sys.exit(f"{path}: the parse did not end as it should")
            if tree:
                self.call("pegrat_tree_unref", tree)
            self.call("g_object_unref", parser)
        self.call("g_bytes_unref", data)
        self.call("pegrat_grammar_unref", grammar)
        return times


def main() -> None:
    library = Library(sys.argv[1])
    print("| Input | Clean, ms | Report | Recover | Report, first parse | Recover, first parse |")
    print("|---|---:|---:|---:|---:|---:|")
    for name, (grammar, text, sign) in workloads().items():
        if not text:
            continue
        good, bad = text.encode(), " ".join(text.rsplit(sign, 1)).encode()

        # They take turns, so that a busy spell does not fall on only one.
        ways = [(good, True, False), (bad, False, False), (bad, False, True)]
        rounds = [[library.time_parses(grammar, *way) for way in ways] for _ in range(ROUNDS)]
        clean, report, recover = [(min(min(run) for run in runs), min(run[0] for run in runs))
                                  for runs in zip(*rounds)]
        ratios = [f"{times[i] / clean[i]:.1f}" for i in range(2) for times in (report, recover)]
        print(f"| {name} | {1000 * clean[0]:.2f} | {' | '.join(ratios)} |", flush=True)


if __name__ == "__main__":
    main()
