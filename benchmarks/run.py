"""Print the tables of docs/performance.md. Name sections on the command line to run only those."""

import json
import subprocess
import sys
from pathlib import Path
from statistics import median
from typing import Any

REPEATS = 5
D4 = ("D4", ["3", "2", "1", "0"])
LARGE = [
    ("gl5", ["8", "6", "4", "2", "0"]),
    ("B4", ["7/2", "5/2", "3/2", "1/2"]),
    ("C4", ["4", "3", "2", "1"]),
    ("D5", ["4", "2", "1", "1", "0"]),
]
GROWING = [("D5", list("32100")), ("D5", list("42110")), ("D5", list("43210"))]
LONG = [("gl100", ["1"]), ("so60", ["1"]), ("sl2", ["100000", "0"])]


def measure(*job: Any, repeats: int = REPEATS) -> dict[str, float]:
    """The median of each figure over several fresh processes."""
    command = [sys.executable, str(Path(__file__).with_name("jobs.py")), json.dumps(job)]
    runs = [json.loads(subprocess.check_output(command).splitlines()[-1]) for _ in range(repeats)]
    return {key: median(run[key] for run in runs) for key in runs[0]}


def line(*cells: Any) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*cells: str) -> None:
    print()
    line(*cells)
    print("|" + "---|" * len(cells))


def describe(algebra: str, weight: list[str], run: dict[str, float]) -> list[str]:
    return [f"{algebra} ({','.join(weight)})", f"{run['dimension']:,}", f"{run['entries']:,}"]


def against_gap() -> None:
    ours, theirs = measure("generators", *D4, False), measure("gap", "D", [1, 1, 1, 1], repeats=1)
    if ours["dimension"] != theirs["dimension"]:
        raise RuntimeError("GAP built a different module")
    header("module", "dimension", "entries", "sage_gt", "GAP", "GAP / sage_gt")
    times = [f"{ours['seconds']:.3f} s", f"{theirs['seconds']:.1f} s"]
    line(*describe(*D4, ours), *times, f"{theirs['seconds'] / ours['seconds']:.0f}")


def against_floor() -> None:
    header("module", "dimension", "entries", "sage_gt", "floor", "sage_gt / floor")
    for module in LARGE:
        run = measure("generators", *module, True)
        times = [f"{run[key]:.2f} s" for key in ("seconds", "floor")]
        line(*describe(*module, run), *times, f"{run['seconds'] / run['floor']:.2f}")


def growth() -> None:
    header("module", "dimension", "entries", "time", "per entry", "peak memory", "per entry")
    for module in GROWING + LONG:
        run = measure("generators", *module, False, repeats=1)
        per_entry = [f"{1e6 * run['seconds'] / run['entries']:.2f} us"]
        per_entry.append(f"{run['growth'] / run['entries']:.0f} B")
        if run["entries"] < 10_000:
            per_entry = ["", ""]
        seconds, peak = f"{run['seconds']:.2f} s", f"{run['peak'] / 1e9:.2f} GB"
        line(*describe(*module, run), seconds, per_entry[0], peak, per_entry[1])


def single_vectors() -> None:
    header("C6 (30,25,20,15,10,5)", "time")
    for call, seconds in measure("single_vectors", "C6", [30, 25, 20, 15, 10, 5]).items():
        line(call, f"{1000 * seconds:.1f} ms")


def arithmetic() -> None:
    run = measure("arithmetic", *D4, repeats=1)
    header("e_2 and f_2 of D4 (3,2,1,0)", "SparseOperator", "Sage matrix", "ratio")
    for operation in ("sum", "product"):
        ours, theirs = run[f"sparse {operation}"], run[f"matrix {operation}"]
        line(operation, f"{1000 * ours:.1f} ms", f"{theirs:.2f} s", f"{theirs / ours:.0f}")


if __name__ == "__main__":
    sections = [against_gap, against_floor, growth, single_vectors, arithmetic]
    by_name = {section.__name__: section for section in sections}
    if unknown := set(sys.argv[1:]) - set(by_name):
        sys.exit(f"unknown sections {sorted(unknown)}; choose from {list(by_name)}")
    for name in sys.argv[1:] or by_name:
        by_name[name]()
