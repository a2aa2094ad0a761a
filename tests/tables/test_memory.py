"""Under a host's limit, a small file that holds a large table is refused before it is unpacked."""

import gzip
import io
import tracemalloc

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pyreadstat
import pytest
import rdata

from rrpolicy import memory
from rrpolicy.registry.batches import ListFile
from rrpolicy.tables import read_table
from tests.said import refused
from tests.tables.writers import parquet, zipped

LIMIT = 2**20
ZEROS = pd.DataFrame(np.zeros((100_000, 20))).add_prefix("x")


def spss(path):
    pyreadstat.write_sav(ZEROS, path, compress=True)
    return path.read_bytes()


def r_file(path):
    rdata.write_rds(path, ZEROS, compression=None)
    return gzip.compress(path.read_bytes())


SWELLING = {
    "parquet": lambda _: ZEROS.to_parquet(),
    "parquet of text": lambda _: parquet({"note": ["x" * 100] * 200_000}),
    "workbook": lambda _: zipped({"xl/worksheets/sheet1.xml": " " * 2**24}),
    "short rows": lambda _: ZEROS.head().to_csv(index=False).encode() + b"0\n" * 100_000,
    "spss": spss,
    "R": r_file,
}


@pytest.mark.parametrize("kind", SWELLING)
def test_a_file_that_swells_is_refused_early(kind, tmp_path, monkeypatch):
    data = SWELLING[kind](tmp_path / "file")
    assert memory.TIMES_THE_TABLE * len(data) < LIMIT
    monkeypatch.setattr(memory, "allowance", memory.Allowance(LIMIT))
    read_table(b"loads,the\nreaders,first\n")
    arrow = pa.default_memory_pool().total_bytes_allocated()
    tracemalloc.start()
    try:
        with refused("app.too_large"):
            read_table(data)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    # Each table takes 16 MB or more.
    assert peak + pa.default_memory_pool().total_bytes_allocated() - arrow < 8e6


def test_what_others_hold_counts(monkeypatch):
    data = ZEROS.head(1000).to_parquet()
    monkeypatch.setattr(memory, "allowance", memory.Allowance(LIMIT, lambda: LIMIT / 2))
    assert len(read_table(data)) == 1000
    monkeypatch.setattr(memory, "allowance", memory.Allowance(LIMIT, lambda: LIMIT * 0.9))
    with refused("app.server_full"):
        read_table(data)


def test_a_lists_size_is_that_of_its_cells_and_not_of_its_file():
    assert ListFile(ZEROS.to_parquet(), {}).unpacked_bytes == pytest.approx(8 * ZEROS.size, 0.05)


def test_a_list_of_long_text_is_judged_by_a_few_rows():
    notes = pa.DictionaryArray.from_arrays(np.zeros(20_000, np.int32), ["x" * 10_000])
    pq.write_table(pa.table({"note": notes}), stream := io.BytesIO(), store_schema=False)
    file = ListFile(stream.getvalue(), {})
    assert len(file.glance()) < 4_000 and file.unpacked_bytes == pytest.approx(200e6, 0.05)
