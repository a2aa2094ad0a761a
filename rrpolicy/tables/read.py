"""Read a survey file into a DataFrame."""

import hashlib
import io
import os
from collections.abc import Collection
from pathlib import Path
from typing import IO, Any

import pandas as pd
import pyreadstat

from rrpolicy.errors import InputError


def read_table(
    source: str | os.PathLike[str] | bytes | IO[bytes],
    *,
    name: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    text_columns: Collection[str] = (),
) -> pd.DataFrame:
    """The stored values of a delimited text or Stata file, with labels in ``frame.attrs``."""
    attrs: dict[str, Any] = {"labels": {}, "value_labels": {}, "log": []}
    try:
        if isinstance(source, str | os.PathLike):
            name, data = name or Path(source).name, Path(source).read_bytes()
        else:
            data = source if isinstance(source, bytes) else source.read()
        if data.startswith(b"<stata_dta>") or (name or "").endswith(".dta"):
            frame, meta = pyreadstat.read_dta(io.BytesIO(data))
            frame = pd.DataFrame(frame).infer_objects()
            for column in frame.columns[frame.dtypes == "object"]:
                frame[column] = pd.to_numeric(frame[column])
            attrs["labels"] = {k: v for k, v in meta.column_names_to_labels.items() if v}
            attrs["value_labels"] = meta.variable_value_labels
        else:
            first = data.split(b"\n", 1)[0]
            frame = pd.read_csv(
                io.BytesIO(data),
                sep=delimiter or max(",;\t ", key=lambda mark: first.count(mark.encode())),
                encoding=encoding,
                float_precision="round_trip",
                dtype=dict.fromkeys(text_columns, "str"),
            )
    except (OSError, ValueError, pyreadstat.ReadstatError) as error:
        raise InputError(f"The file cannot be read: {error}") from error
    frame.attrs = attrs | {"name": name or "data", "digest": hashlib.sha256(data).hexdigest()}
    return frame
