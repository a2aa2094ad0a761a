"""A chart of the weights."""

from collections.abc import Sequence

from rrpolicy.figures.row_chart import Row, RowChart
from rrpolicy.figures.style import ACCENT, ALERT
from rrpolicy.text.numbers import signed_percent


def shares_chart(labels: Sequence[str], shares: Sequence[float], title: str) -> RowChart:
    """A bar for each signed share."""
    rows = [
        Row(label, signed_percent(share), share, colour=ALERT if share < 0 else ACCENT)
        for label, share in zip(labels, shares, strict=True)
    ]
    return RowChart(rows, title, in_percent=True)
