import json

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from rrpolicy import InputError, suggest_roles
from rrpolicy.tables import iter_table, read_table

PIECES = [
    *(",", ",", ";", "\t", " ", "\n", "\n", "\r", '"', ".", "-", "%", "$", "(", ")", "\ufeff"),
    *("0", "1", "25", "1,234", "1.5", "1e999", "inf", "nan", "NA", "-99", "9" * 20, "10+"),
    *("arm", "id", "y1", "age", "weight", "Total", "é", "yes", "sep=", '{"ImportId"', "\ue000"),
]


def random_file(rng):
    kind = rng.integers(4)
    if kind == 0:
        return rng.bytes(rng.integers(1, 60))
    if kind == 1:
        text = "".join(rng.choice(PIECES, rng.integers(1, 40)))
    else:
        width, pieces = rng.integers(1, 5), rng.choice(PIECES[9:], 6)
        rows = [rng.choice(PIECES[28:33], width), *rng.choice(pieces, (rng.integers(1, 9), width))]
        text = "\n".join(map(rng.choice(list(",;\t ")).join, rows))
    return text.encode(rng.choice(["utf-8", "utf-8", "utf-16", "cp1252"]), "ignore")


@pytest.mark.parametrize("seed", range(4))
def test_any_bytes_give_a_tidy_frame_or_an_input_error(seed, tmp_path):
    rng = np.random.default_rng(seed)
    path, tables = tmp_path / "file", 0
    for _ in range(80):
        path.write_bytes(random_file(rng))
        try:
            frame = read_table(path)
        except InputError:
            continue
        tables += 1
        assert frame.columns.is_unique and not frame.empty
        assert {str(dtype) for dtype in frame.dtypes} <= {"int64", "float64", "str"}
        assert json.loads(json.dumps(frame.attrs)) == frame.attrs
        assert set(suggest_roles(frame).covariates) <= set(frame)
        streamed = pd.concat(chunk.frame(list(frame)) for chunk in iter_table(path))
        assert_frame_equal(streamed, frame, check_dtype=False)
    assert tables > 20


@pytest.mark.parametrize("seed", range(30))
def test_what_pandas_writes_is_read_back(seed):
    rng = np.random.default_rng(seed)
    rows = rng.integers(3, 40)
    words = ["a, b", 'say "hi"', "two\nlines", "x;y", " padded ", "None", "naïve", '5" pipe']
    frame = pd.DataFrame(
        {
            "id": np.arange(rows),
            "amount": np.where(rng.random(rows) < 0.2, np.nan, rng.normal(size=rows) * 1000),
            "note, free": rng.choice(words, rows),
            "count": rng.integers(-5, 5, rows),
        }
    )
    frame = frame[rng.permutation(frame.columns)]
    text = frame.to_csv(
        index=False,
        sep=str(rng.choice(list(",;\t|"))),
        decimal=str(rng.choice(list(".,"))),
        quoting=int(rng.choice([0, 1])),
        lineterminator=str(rng.choice(["\n", "\r\n"])),
    )
    assert_frame_equal(read_table(text.encode()), frame, check_exact=True)
