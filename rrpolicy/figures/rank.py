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
    hover = "Rank %{x}: %{y:.2f}% unexplained<extra></extra>"
    curve = style.scatter(table.index, error, "lines+markers", line={"color": style.ACCENT})
    curve["error_y"] = style.whiskers(
        100 * table["cv_std_error"], color=style.ACCENT, thickness=1.5
    )
    ring = {"symbol": "circle-open", "size": 20, "color": style.ALERT, "line": {"width": 3}}
    used = style.scatter([rank], [error[rank]], name="Rank in use", marker=ring, showlegend=True)
    traces = [
        curve | {"hovertemplate": hover, "showlegend": False},
        used | {"hovertemplate": hover},
    ]
    axis = _whole_numbers(len(error))
    return style.figure(
        traces, "Rank (number of factors)", "Unexplained variation (%)", 300, xaxis=axis
    )


def correlations_figure(correlations: Floats, chance: Floats, arms: Sequence[str]) -> go.Figure:
    """Canonical correlations (arms, m) against the level (arms,) that chance alone reaches."""
    factors = list(range(1, correlations.shape[1] + 1))
    hover = "Factor %{x}: %{y:.3f}"
    traces = [
        style.bars(
            factors, row, name=style.text(arm, 24), marker={"color": colour}, hovertemplate=hover
        )
        for arm, row, colour in zip(arms, correlations, style.ARM_COLOURS, strict=False)
    ]
    level = style.scatter(
        [0.5, len(factors) + 0.5], [float(chance.max())] * 2, "lines", name="Chance"
    )
    traces.append(level | {"line": {"color": style.NEUTRAL, "dash": "dash"}, "hoverinfo": "skip"})
    axis = _whole_numbers(len(factors))
    return style.figure(traces, "Factor", "Correlation with covariates", 300, xaxis=axis)


def loadings_figure(
    loadings: Floats, outcomes: Sequence[str], factors: Sequence[str], largest: float
) -> go.Figure:
    """Loadings (k, factors), coloured on a scale that reaches a size of `largest`."""
    cells = {
        "type": "heatmap",
        "z": (np.round(loadings, 2) + 0.0).tolist(),
        # Beyond the largest loading, so that dark text stays readable on every cell.
        "zmin": -1.3 * largest,
        "zmax": 1.3 * largest,
        "textfont": {"color": "#111111"},
        "colorscale": style.DIVERGING,
        "showscale": False,
        "texttemplate": "%{z:.2f}" if len(factors) <= 8 else "",
        "xgap": 2,
        "ygap": 2,
        "hovertemplate": "%{z:.2f} SD<extra></extra>",
    }
    names = {"tickvals": [*range(len(factors))], "ticktext": [style.text(n, 14) for n in factors]}
    return style.by_label([cells], outcomes, xaxis=names | {"side": "top"})


def _whole_numbers(count: int) -> dict[str, int]:
    return {"dtick": 1 + count // 14}
