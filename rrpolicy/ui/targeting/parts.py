"""Small pieces that the tabs share."""

from collections.abc import Iterable, Sequence

import streamlit as st

from rrpolicy.ui.elements import md


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """A small table of plain text, which is much quicker to send than a data frame."""
    lines = [map(md, header), ["---"] * len(header), *(map(md, row) for row in rows)]
    st.markdown("\n".join(f"| {' | '.join(line)} |" for line in lines))
