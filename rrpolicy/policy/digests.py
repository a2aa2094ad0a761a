"""Stand-ins for answers that a rule must recognise but may not quote."""

import hashlib
import re
from collections.abc import Collection, Mapping

import pandas as pd

from rrpolicy.study.selection import attribute, column_of
from rrpolicy.tables.values import category_key, distinct, without_attrs

_DIGEST = re.compile("#[0-9a-f]{16}")


def digest_of(answer: str) -> str:
    return "#" + hashlib.sha256(category_key(answer).encode()).hexdigest()[:16]


def is_digest(answer: object) -> bool:
    return isinstance(answer, str) and bool(_DIGEST.fullmatch(answer))


def with_digests(frame: pd.DataFrame, digests: Mapping[str, Collection[str]]) -> pd.DataFrame:
    """The frame with these digests, by column, in place of the answers and labels they are of."""
    if not (names := [name for name in digests if name in frame.columns]):
        return frame
    attrs, labels = frame.attrs, dict(attribute(frame, "value_labels"))
    frame = without_attrs(frame)
    for name in names:
        column, own = column_of(frame, name), labels.get(name, {})
        texts = [text for text in (*distinct(column)[1], *own.values()) if isinstance(text, str)]
        found = {text: digest for text in texts if (digest := digest_of(text)) in digests[name]}
        labels[name] = {code: found.get(label, label) for code, label in own.items()}
        if (hidden := column.isin(found)).any():
            frame[name] = column.astype(object).mask(hidden, column.astype(object).map(found))
    frame.attrs = {**attrs, "value_labels": labels}
    return frame
