"""programs.py EARLIER LATER: checks that the later program still gives all that the earlier one gives.

Each is a command, such as "wine gainplane.exe". The cases are the earlier program's examples and flags, and the saved
files that it opens. The later program may add fields, columns and flags, and may word its sentences otherwise.
"""
import csv
import json
import math
import os
import re
import shlex
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

DATA = Path(__file__).parent.parent / "data"
TOLERANCE = 1e-6  # This is the accuracy of the measures, relative to 1 or to the value, whichever is larger.
LOOSER = {"peak_time": 1e-4, "settling_time": 1e-4}  # A flat curve fixes a time less well than a value.
SENTENCES = {"message", "summary", "text", "mend", "remark", "meaning", "note", "title", "label", "problem"}
ON_EVERY_SCENARIO = ["simulate --json", "simulate --csv --samples 9", "analyze --json", "analyze --csv", "design --json",
                     "sweep --over a=0.5:2:3 --runs 4 --json", "sweep --over x0=0.2:0.8:3 --runs 4 --csv"]
# A seed promises the same bits, so these are compared without a tolerance.
SEEDED = [f"ensemble --preset fig6b --horizon 5 --size 100 --runs 40 --seed 11 --network {network} --protocol {protocol} --csv"
          for network in ["none", "ring", "lattice", "small-world", "random", "scale-free"]
          for protocol in ["replicator", "logit", "fermi", "best-response", "smith", "bnn"]]
OTHERS = [
    "ensemble --preset thirty-agents --json",
    "ensemble --preset noisy-readings --runs 10 --csv",
    "simulate --preset small-world --csv --samples 20",
    "bifurcate --preset fig6b --over mutation=0:0.4:9 --json",
    "bifurcate --preset fig3b --over a=0.5:2:9 --csv",
    "tune --preset fig4 --over p=0.5:10 --limit peak_gain=4 --json",
    "tune --preset fig4 --over p=0.5:1 --limit peak_gain=0.2 --json",
    "worst --preset fig4 --range a=0.8:1.3 --json",
    "plan --preset fig4 --peak 5 --by 10 --json",
    "fit --preset from-data --json",
    "simulate --game 1,0,0,1 --matrix G3 --phi 'p*tanh(x-0.4)' --start 0,7;0,1 --shock 3:2,0,0,1 --json",
    "simulate --preset fig3b --with '{\"band\": 0.05}' --json",
    "simulate --preset nothing",
    "simulate --preset fig3b --p -1",
    "simulate --preset fig3b --phi 'x+'",
    "simulate missing.json",
    "simulate --preset fig3b -o missing/folder.csv",
    "ensemble --preset fig3b",
]


class Answer(NamedTuple):
    status: int
    text: str


def run(program: str, line: str) -> Answer:
    done = subprocess.run(shlex.split(program) + shlex.split(line), capture_output=True, check=False)
    return Answer(done.returncode, done.stdout.decode())


def cell_value(cell: str) -> float | str:
    try:
        return float(cell)
    except ValueError:
        return cell


def content(line: str, text: str) -> Any:
    """The columns of CSV are compared by their place, since scripts may count on that."""
    if "--csv" in line:
        return [dict(enumerate(map(cell_value, row))) for row in csv.reader(text.splitlines())]
    return json.loads(text) if text else None


def differences(earlier: Any, later: Any, tolerance: float, place: str = "") -> Iterator[str]:
    if isinstance(earlier, dict) and isinstance(later, dict):
        for key, value in earlier.items():
            if key not in later:
                yield f"{place}/{key} is gone"
            elif key not in SENTENCES:
                yield from differences(value, later[key], LOOSER.get(key, tolerance), f"{place}/{key}")
    elif isinstance(earlier, list) and isinstance(later, list) and len(earlier) == len(later):
        for index, pair in enumerate(zip(earlier, later)):
            yield from differences(*pair, tolerance, f"{place}/{index}")
    elif earlier != later:
        are_numbers = all(isinstance(value, (int, float)) for value in (earlier, later))
        if not (are_numbers and math.isclose(earlier, later, rel_tol=tolerance, abs_tol=tolerance)):
            yield f"{place} was {str(earlier)[:80]}, is {str(later)[:80]}"


def compare(programs: list[str], line: str) -> list[str]:
    earlier, later = (run(program, line) for program in programs)
    if earlier.status != later.status:
        return [f"the status was {earlier.status}, is {later.status}"]
    if line.endswith("--help"):
        flags = [set(re.findall(r"^ +(?:-\w, *)?(--[\w-]+)", answer.text, re.MULTILINE)) for answer in (earlier, later)]
        return [f"{flag} is gone" for flag in sorted(flags[0] - flags[1])]
    return list(differences(content(line, earlier.text), content(line, later.text), 0 if line in SEEDED else TOLERANCE))


def cases(earlier: str) -> list[str]:
    commands = re.findall(r"^  ([a-z]+)  ", run(earlier, "--help").text, re.MULTILINE)
    presets = [row.split()[0] for row in run(earlier, "presets").text.splitlines() if row.strip()]
    files = [shlex.quote(str(path)) for path in sorted(DATA.glob("format-*.json"))]
    opened = [file for file in files if run(earlier, f"analyze {file}").status == 0]
    if not (commands and presets and opened):
        sys.exit(f"{earlier} lists no commands or examples, or opens no saved file.")

    scenarios = [f"--preset {name}" for name in presets] + opened
    return (["--help"] + [f"{command} --help" for command in commands] + [f"presets {name}" for name in presets]
            + [f"{line} {scenario}" for scenario in scenarios for line in ON_EVERY_SCENARIO]
            + [line for line in SEEDED + OTHERS if line.split()[0] in commands])


def main() -> int:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    lines = cases(sys.argv[1])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda line: compare(sys.argv[1:], line), lines))

    for line, found in zip(lines, results):
        if found:
            print(line, *found[:3], *([f"and {len(found) - 3} more"] if len(found) > 3 else []), sep="\n    ")
    print(f"{results.count([])} of {len(lines)} commands agree.")
    return 1 if any(results) else 0


if __name__ == "__main__":
    sys.exit(main())
