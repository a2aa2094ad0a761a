"""The ten estimates side by side."""

import pandas as pd

from rrpolicy.figures.row_chart import Row, RowChart
from rrpolicy.figures.style import METHOD_COLOURS
from rrpolicy.scores.jackknife import Interval
from rrpolicy.settings.estimators import ESTIMATORS, METHODS
from rrpolicy.text.numbers import with_range
from rrpolicy.text.wording import Wording


def estimates_chart(table: pd.DataFrame, say: Wording, numbers: bool = True) -> RowChart:
    """An interval for each row of `Fit.evaluate`. Filled markers are model-robust."""
    rows = []
    for key, cells in zip(table.index, table.to_numpy().tolist(), strict=True):
        estimator, gain = ESTIMATORS[key], Interval(*cells)
        rows.append(
            Row(
                estimator.label,
                with_range(gain) if numbers else "",
                gain.value,
                gain.margin,
                METHOD_COLOURS[estimator.method],
                hollow=not estimator.robust,
                heading=METHODS[estimator.method],
            )
        )
    return RowChart(rows, say("axis.gain"))
