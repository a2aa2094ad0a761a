"""`made_in_r.RData` was written by R 4, from `made_in_r.R`. The other files are written here."""

import bz2
import gzip
import io
import lzma
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import rdata
from pandas.testing import assert_frame_equal

import rrpolicy as rr
from rrpolicy import capacity
from rrpolicy.tables import iter_table
from tests.said import refused
from tests.trials import make_trial, study_of

MADE = Path(__file__).with_name("made_in_r.RData")
PLAIN = """id,x,count,yes,said,kind,dose,day,moment,wait,code,latin
1,0.1,1,TRUE,été,b,10,2020-02-29,2020-07-01 12:30:00,1,007,café
2,NA,NA,NA,NA,NA,5,NA,NA,2,010,ñ
3,1e+05,-4,FALSE,中文,a,NA,1950-01-01,2020-01-01 00:00:01,NA,NA,NA
"""


def cells(frame):
    return frame.astype(object).where(frame.notna(), None).to_dict("list")


def test_each_type_is_read_as_from_the_csv_that_r_writes():
    frame = rr.read_table(MADE)
    assert_frame_equal(frame, rr.read_table(PLAIN.encode()))
    assert frame.attrs["sheets"] == ["plain", "survey", "parts.Z"]
    assert frame.attrs["sheet"] == "plain"


def test_a_tibble_keeps_its_labels_and_missing_codes():
    frame = rr.read_table(MADE, sheet="survey")
    assert cells(frame) == {
        "arm": [0, 1],
        "score": [None, 5],
        "took": ["00:01:00", "01:01:40"],
        "key": ["12345678901234567", None],
        "m.p": [1, 2],
        "m.q": [3, 4],
    }
    assert frame.attrs["labels"] == {"arm": "Bras tiré"}
    assert frame.attrs["value_labels"] == {
        "arm": {0: "Non", 1: "Traité"},
        "score": {-99: "Refused"},
    }
    assert {"lists", "declared_missing"} <= {entry["code"] for entry in frame.attrs["log"]}


def test_objects_of_one_length_make_a_table_for_a_list_too():
    (chunk,) = iter_table(MADE, sheet="parts.Z")
    expected = {"row_names": [*"wxyz"], "a": [1, 2, 3, 4], "b": [5, 6, 7, 8], "D": [0, 1, None, 1]}
    assert chunk.cells.to_pydict() == expected


def rds(value, folder):
    rdata.write_rds(folder / "made.rds", value, compression=None)
    return (folder / "made.rds").read_bytes()


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
def test_a_trial_gives_the_same_study_as_from_csv(tmp_path):
    trial = make_trial(120)
    data = lzma.compress(rds(trial, tmp_path))
    ours, theirs = rr.read_table(data), rr.read_table(trial.to_csv(index=False).encode())
    assert_frame_equal(ours, theirs, check_exact=True)
    assert_frame_equal(study_of(ours).log, study_of(theirs).log)


@pytest.mark.parametrize("packing", [gzip, bz2, lzma])
def test_packed_files_are_refused_if_cut_short_or_too_large(packing, tmp_path, monkeypatch):
    data = packing.compress(rds(pd.DataFrame({"a": np.zeros(200_000)}), tmp_path))
    with refused("read.cut_short"):
        rr.read_table(data[:-20])
    monkeypatch.setattr(capacity, "UNPACKED_R_BYTES", 2**20)
    with refused("read.too_large", what="R", megabytes=1):
        rr.read_table(io.BytesIO(data))


def test_refusals(tmp_path):
    with refused("read.no_r_table"):
        rr.read_table(rds(np.arange(5.0), tmp_path))
    with refused("read.unreadable", kind="R"):
        rr.read_table(gzip.decompress(MADE.read_bytes())[:900])
    with refused("read.absent_sheet", part="table", sheet="other") as asked:
        rr.read_table(MADE, sheet="other")
    assert asked.value.choices == ("plain", "survey", "parts.Z")
