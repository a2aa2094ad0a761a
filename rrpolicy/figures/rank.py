"""The evidence for a rank, and the loadings of each arm's factors."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from rrpolicy.arrays import Floats
from rrpolicy.figures import style


def error_figure(table: pd.DataFrame, rank: int) -> go.Figure:
    """Cross-validated error by rank, from `rank_table`, with the rank in use marked."""
    error = (100 * table["cv_error"]).tolist()
    high = (100 * (table["cv_error"] + table["cv_std_error"])).tolist()
    hover = "Rank %{x}: %{y:.2f}% unexplained<extra></extra>"
    traces = [
        {
            "type": "scatter",
            "name": "Each rank",
            "x": table.index.tolist(),
            "y": error,
            "mode": "lines+markers",
            "line": {"color": style.ACCENT},
            "error_y": style.whiskers(error, high, color=style.ACCENT, thickness=1.5),
            "hovertemplate": hover,
            "showlegend": False,
        },
        {
            "type": "scatter",
            "name": "Rank in use",
            "x": [rank],
            "y": [error[rank]],
            "mode": "markers",
            "marker": {
                "symbol": "circle-open",
                "size": 20,
                "color": style.ALERT,
                "line": {"width": 3},
            },
            "hovertemplate": hover,
            "showlegend": True,
        },
    ]
    axis = _whole_numbers(len(error))
    return style.figure(
        traces, "Rank (number of factors)", "Unexplained variation (%)", 300, xaxis=axis
    )


def correlations_figure(correlations: Floats, chance: Floats, arms: Sequence[str]) -> go.Figure:
    """Canonical correlations (arms, m) against the level (arms,) that chance alone reaches."""
    factors = list(range(1, correlations.shape[1] + 1))
    traces = [
        {
            "type": "bar",
            "name": style.text(arm, 24),
            "x": factors,
            "y": row.tolist(),
            "marker": {"color": colour},
            "hovertemplate": "Factor %{x}: %{y:.3f}",
        }
        for arm, row, colour in zip(arms, correlations, style.ARM_COLOURS, strict=False)
    ]
    traces.append(
        {
            "type": "scatter",
            "name": "Chance",
            "x": [0.5, len(factors) + 0.5],
            "y": [float(chance.max())] * 2,
            "mode": "lines",
            "line": {"color": style.NEUTRAL, "dash": "dash"},
            "hoverinfo": "skip",
        }
    )
    axis = _whole_numbers(len(factors))
    return style.figure(traces, "Factor", "Correlation with covariates", 300, xaxis=axis)


def loadings_figure(loadings: Floats, outcomes: Sequence[str], limit: float) -> go.Figure:
    """One arm's loadings (rank, k), coloured on a scale whose largest size is `limit`."""
    rank, labels = len(loadings), [style.text(outcome, 28) for outcome in outcomes]
    heatmap = {
        "type": "heatmap",
        "z": (np.round(loadings.T, 3) + 0.0).tolist(),
        "x": [f"Factor {j}" if rank < 4 else f"F{j}" for j in range(1, rank + 1)],
        "y": labels,
        # Beyond the largest loading, so that dark text stays readable on every cell.
        "zmin": -1.3 * limit,
        "zmax": 1.3 * limit,
        "textfont": {"color": "#111111"},
        "colorscale": style.DIVERGING,
        "showscale": False,
        "texttemplate": "%{z:.2f}" if rank <= 8 else "",
        "xgap": 2,
        "ygap": 2,
        "hovertemplate": "%{y}, %{x}: %{z:.2f} SD<extra></extra>",
    }
    lines = max(label.count("<br>") + 1 for label in labels)
    return style.figure(
        [heatmap],
        height=60 + max(30, 17 * lines + 8) * len(outcomes),
        xaxis={"side": "top", "type": "category"},
        yaxis={"autorange": "reversed", "type": "category", "showgrid": False},
    )


def _whole_numbers(count: int) -> dict[str, int]:
    return {"dtick": 1 + count // 14}
