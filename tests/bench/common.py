"""Runs the release binary, and knows where the instances are."""

import csv
import json
import math
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests/cases"
BINARY = os.environ.get("PARETOUR", ROOT / "target/release/paretour")
DATA = Path(os.environ["PARETOUR_DATA"])
TSPLIB = DATA / "tsplib"

_scratch = tempfile.TemporaryDirectory()
SCRATCH = Path(_scratch.name)

# Each instance's arguments and front file.
INSTANCES = {
    "grid15": ([CASES / "grid15.toml"], CASES / "grid15.front.csv"),
    "grid30": ([CASES / "grid30.toml"], CASES / "grid30.front.csv"),
    "kroAB100": ([TSPLIB / "kroA100.tsp", TSPLIB / "kroB100.tsp"], DATA / "kroAB100.front.csv"),
}


@dataclass
class Run:
    output: str
    wall: float
    cpu: float
    megabytes: float

    def json(self):
        return json.loads(self.output)


def run(*arguments, statuses=(0,)):
    started = time.perf_counter()
    with tempfile.TemporaryFile("w+") as errors:
        child = subprocess.Popen([BINARY, *map(str, arguments)], stdout=subprocess.PIPE, stderr=errors, text=True)
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
        wall = time.perf_counter() - started
        errors.seek(0)
        assert os.waitstatus_to_exitcode(status) in statuses, (arguments, errors.read())
    return Run(output, wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def median_run(*arguments):
    return sorted((run(*arguments) for _ in range(3)), key=lambda result: result.wall)[1]


def simulate(scenario, preference, *options):
    return run("simulate", *scenario, "--prefer", preference, "--json", *options)


def points(text):
    return [(float(row[0]), float(row[1])) for row in list(csv.reader(text.splitlines()))[1:]]


def assert_front(output, front_file):
    found, expected = points(output), points(front_file.read_text())
    assert len(found) == len(expected), (front_file, len(found), len(expected))
    for a, b in zip(found, expected):
        assert all(math.isclose(x, y, rel_tol=1e-9, abs_tol=1e-4) for x, y in zip(a, b)), (front_file, a, b)
    return len(found)


def percentile(values, share):
    return sorted(values)[math.ceil(share * len(values)) - 1]


def seconds(value):
    return f"{value * 1000:.2g} ms" if value < 0.01 else f"{value:.2g} s" if value < 10 else f"{value:,.0f} s"


def heading(*cells):
    print()
    row(*cells)
    print("|" + "---|" * len(cells))


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
