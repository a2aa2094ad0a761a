"""Time and peak memory on a synthetic registry: python -m benchmarks.apply [ROWS]

It needs about 5 GB of disk for 10 million rows, and runs on Linux and macOS.
"""

import contextlib
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.targets import met

ROWS, MOST_MEGABYTES, MOST_GROWTH = 10_000_000, 2000, 12
BLOCK = 250_000
STUDY = "trial.csv --treatment arm --control 0 --outcomes y --id id --covariates x?,size,region"
# Each step to a dearer arm queues apart, and each floor sorts the list again.
HARDEST = "--budget {total} --cost 1=10,2=4 --group region --floor 0.2"
RUNS = {
    "apply, CSV": "apply rule.json {rows}.csv --output out.csv",
    "apply, Parquet": "apply rule.json {rows}.parquet --output out.parquet",
    "project, CSV": f"project {STUDY} --budget 0.3 {{rows}}.csv --output out.csv",
    "project, Parquet, with floors and two costs": (
        f"project {STUDY} {HARDEST} {{rows}}.parquet --output out.parquet"
    ),
}


def write_inputs(folder: Path, rows: int) -> None:
    """A trial, its rule, and registries of `rows` and a tenth as many, with 12 columns."""
    # Imported here: a child's peak memory starts at its parent's, so the parent stays small.
    import numpy as np
    import pandas as pd
    import pyarrow as pa
    from pyarrow import csv, parquet

    import rrpolicy as rr

    rng = np.random.default_rng(0)

    def households(count: int) -> pd.DataFrame:
        frame = pd.DataFrame(rng.normal(size=(count, 9)).round(2)).add_prefix("x")
        frame.loc[rng.random(count) < 0.05, "x1"] = np.nan
        frame["size"] = rng.integers(1, 12, count)
        frame["region"] = rng.choice(["North", "South", "East", "West"], count)
        return frame

    trial = households(4000)
    covariates = list(trial)
    effect = trial.filter(like="x").sum(axis=1) / 3 + (trial["region"] == "North")
    trial["id"], trial["arm"] = trial.index, rng.integers(0, 3, len(trial))
    trial["y"] = np.array([0, 1, 0.6])[trial["arm"]] * effect + rng.normal(size=len(trial))
    trial.to_csv(folder / "trial.csv", index=False)
    fit = rr.Study(trial, "arm", 0, ["y"], covariates, id="id").fit()
    rr.save_rule(fit.learn({"y": 1}, budget=0.3), folder / "rule.json")

    for size in (rows // 10, rows):
        starts = range(0, size, BLOCK)
        blocks = (households(min(BLOCK, size - start)) for start in starts)
        schema = pa.table(households(1).assign(id=0)).schema
        with (
            csv.CSVWriter(folder / f"{size}.csv", schema) as text,
            parquet.ParquetWriter(folder / f"{size}.parquet", schema) as binary,
        ):
            for start, block in zip(starts, blocks, strict=True):
                table = pa.table(block.assign(id=block.index + start))
                text.write_table(table)
                binary.write_table(table)


def measure(run: str, rows: int) -> tuple[float, float]:
    """Peak resident megabytes and seconds of a command, in a process of its own."""
    words = run.format(rows=rows, total=2 * rows).split()
    start = time.perf_counter()
    command, quiet = [sys.executable, "-m", "rrpolicy", *words], subprocess.DEVNULL
    child = subprocess.Popen(command, stdout=quiet, stderr=quiet)
    _, child.returncode, usage = os.wait4(child.pid, 0)
    if child.returncode:
        raise SystemExit(f"This failed: rrpolicy {' '.join(words)}")
    Path(words[-1]).unlink()
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    return usage.ru_maxrss * bytes_per_unit / 1e6, time.perf_counter() - start


def main(rows: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([sys.executable, "-m", "benchmarks.apply", str(rows), folder], check=True)
        with contextlib.chdir(folder):
            for name, run in RUNS.items():
                (_, short), (peak, seconds) = (measure(run, size) for size in (rows // 10, rows))
                print(
                    f"{name}: {rows:,} rows in {peak:.0f} MB ({met(peak < MOST_MEGABYTES)}) and "
                    f"{seconds:.0f} s, {seconds / short:.1f} times as long as a tenth of them "
                    f"({met(seconds / short < MOST_GROWTH)})",
                    flush=True,
                )
            peak, seconds = measure("apply rule.json {rows}.csv --output out.xlsx", rows // 10)
            print(f"apply, to Excel: {rows // 10:,} rows in {peak:.0f} MB and {seconds:.0f} s")


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else ROWS
    if sys.argv[2:]:
        write_inputs(Path(sys.argv[2]), count)
    else:
        main(count)
