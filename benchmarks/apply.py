"""Peak memory of `rrpolicy apply` on a synthetic registry: python -m benchmarks.apply [ROWS]

It needs about 2 GB of disk for 10 million rows, and runs on Linux and macOS.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.targets import met

ROWS, MOST_MEGABYTES, MOST_GROWTH = 10_000_000, 500, 1.25
BLOCK = 250_000


def write_inputs(folder: Path, rows: int) -> None:
    """A rule with a budget, and registries of `rows` and a tenth as many, with 12 columns."""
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
    trial["arm"] = rng.integers(0, 2, len(trial))
    trial["y"] = trial["arm"] * effect + rng.normal(size=len(trial))
    fit = rr.Study(trial, "arm", 0, ["y"], covariates).fit()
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


def measure(source: Path, *flags: str) -> tuple[float, float]:
    """Peak resident megabytes and CPU seconds of the command, in a process of its own."""
    rule, output = source.with_name("rule.json"), source.with_stem("out")
    command = [sys.executable, "-m", "rrpolicy", "apply", rule, source, "--output", output, *flags]
    _, status, usage = os.wait4(os.posix_spawn(sys.executable, command, os.environ), 0)
    if status:
        raise SystemExit("rrpolicy apply failed.")
    output.unlink()
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    return usage.ru_maxrss * bytes_per_unit / 1e6, usage.ru_utime + usage.ru_stime


def main(rows: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([sys.executable, "-m", "benchmarks.apply", str(rows), folder], check=True)
        for suffix in ("csv", "parquet"):
            small, _ = measure(Path(folder, f"{rows // 10}.{suffix}"))
            peak, seconds = measure(Path(folder, f"{rows}.{suffix}"))
            print(
                f"{suffix}: {rows:,} rows in {seconds:.0f} CPU s and "
                f"{peak:.0f} MB ({met(peak < MOST_MEGABYTES)}), {peak / small:.2f} times the "
                f"memory for a tenth of them ({met(peak / small < MOST_GROWTH)})",
                flush=True,
            )
        peak, seconds = measure(Path(folder, f"{rows // 10}.parquet"), "--hold-budget")
        print(f"--hold-budget: {rows // 10:,} rows in {seconds:.0f} CPU s and {peak:.0f} MB")


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else ROWS
    if sys.argv[2:]:
        write_inputs(Path(sys.argv[2]), count)
    else:
        main(count)
