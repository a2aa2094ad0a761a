"""How time and memory grow with the rows, up to a million.

python -m benchmarks.scale [--against REVISION]

With a git revision, the million rows are also timed on that code, in turn with this.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
import tracemalloc
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

import rrpolicy as rr
from benchmarks.targets import CASE_STUDY, met
from benchmarks.worlds import World, simulate
from rrpolicy.progress import Progress

MILLION, BLOCK = 1_000_000, 20_000
# Where effects vary faintly, the learner needs every row.
KINDS = {"million": CASE_STUDY, "faint": replace(CASE_STUDY, heterogeneity=0.02)}


def analyse(frame: pd.DataFrame, progress: Progress | None = None) -> None:
    """From a frame to effects, a verdict and ten estimates."""
    outcomes, covariates = (list(frame.filter(regex=f"^{letter}")) for letter in "yx")
    weights = dict.fromkeys(outcomes, 1 / len(outcomes))
    fit = rr.Study(frame, "arm", 0, outcomes, covariates, progress=progress).fit(progress=progress)
    fit.evaluate(fit.recommend(weights, progress=progress).rule, weights, baseline=0)
    fit.effects(progress=progress)


def trial(rows: int, kind: World = CASE_STUDY) -> pd.DataFrame:
    """Made block by block, so that making it does not set the peak of memory."""
    table = np.empty((rows, CASE_STUDY.covariates + CASE_STUDY.outcomes + 1), order="F")
    for start in range(0, rows, BLOCK):
        world = replace(kind, rows=min(BLOCK, rows - start))
        block = simulate(world, 0, sample=start).frame.iloc[:, : table.shape[1]]
        table[start : start + BLOCK] = block
    return pd.DataFrame(table, columns=block.columns, copy=False)


def cost(rows: int) -> tuple[float, int]:
    """The best of three times, and the peak of allocated memory."""
    frame, times = trial(rows), []
    for _ in range(3):
        start = time.perf_counter()
        analyse(frame)
        times.append(time.perf_counter() - start)
    tracemalloc.start()
    analyse(frame)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return min(times), peak


def million(kind: World) -> dict[str, float]:
    """Run in a process of its own, whose whole resident memory counts (Linux only)."""
    frame = trial(MILLION, kind)
    analyse(trial(CASE_STUDY.rows))  # So that imports are not timed.
    reports = [time.perf_counter()]
    analyse(frame, lambda share, step: reports.append(time.perf_counter()))
    reports.append(time.perf_counter())
    peak_kb = Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]
    return {
        "seconds": reports[-1] - reports[0],
        "silence": float(np.diff(reports).max()),
        "memory": int(peak_kb) * 1024 / frame.to_numpy().nbytes,
    }


def million_in(folder: str, kind: str = "million") -> dict[str, float]:
    command = [sys.executable, "-m", "benchmarks.scale", kind]
    return json.loads(subprocess.run(command, capture_output=True, check=True, cwd=folder).stdout)


def against(revision: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", revision])
        subprocess.run(["tar", "-xC", folder], input=archive, check=True)
        turns = [[million_in(code)["seconds"] for code in (folder, ".")] for _ in range(3)]
    then, now = np.median(turns, axis=0)
    print(
        f"a million rows: {now:.0f} s, {then / now:.2f} times as fast as {revision} ({then:.0f} s)"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--against", metavar="REVISION")
    if revision := parser.parse_args().against:
        against(revision)
    small, large = cost(CASE_STUDY.rows), cost(10 * CASE_STUDY.rows)
    for name, ratio in (("time", large[0] / small[0]), ("memory", large[1] / small[1])):
        print(f"ten times the rows: {ratio:.1f} times the {name} (at most 12): {met(ratio <= 12)}")
    for kind in KINDS:
        found = million_in(".", kind)
        print(
            f"{kind}: {found['seconds']:.0f} s; at most {found['silence']:.1f} s between "
            f"progress reports (at most 3): {met(found['silence'] <= 3)}; peak memory "
            f"{found['memory']:.1f} times the data (at most 6): {met(found['memory'] <= 6)}"
        )


if __name__ == "__main__":
    if sys.argv[-1] in KINDS:
        print(json.dumps(million(KINDS[sys.argv[-1]])))
    else:
        main()
