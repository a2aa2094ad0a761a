"""What a run of an experiment shows, in a few sentences."""

from collections.abc import Callable

import pandas as pd

from rrpolicy.lab import measures
from rrpolicy.lab.catalogue import EXPERIMENTS, VERSIONS
from rrpolicy.text.numbers import in_words, number, percent
from rrpolicy.text.wording import Wording


def findings(experiment: str, table: pd.DataFrame) -> tuple[str, str]:
    """The answer and a detail, from the table that `simulate` gave."""
    writers: dict[Callable[..., measures.Measured], Callable[[pd.DataFrame], tuple[str, str]]] = {
        measures.learned_policies: _learned,
        measures.control_variates: _variates,
        measures.bound: _bound,
    }
    write = writers.get(EXPERIMENTS[experiment].measure, _estimates)
    return write(table.set_index("method"))


def _estimates(table: pd.DataFrame) -> tuple[str, str]:
    versus_ipw = table.loc[["rr_dm"], "mse"].to_numpy() / table.loc[["ipw"], "mse"].to_numpy()
    return (
        f"The denoised direct method has {_span(table, 'rr_dm')} times the mean squared error of "
        f"the plain one, and {_range(pd.Series(versus_ipw))} times that of plain IPW.",
        f"Its 95% intervals held the truth {_share(table, 'rr_dm', 'coverage')} of the time. "
        f"Made from the spread of scores, they held it {_share(table, 'rr_dm', 'spread_coverage')} "
        "of the time.",
    )


def _learned(table: pd.DataFrame) -> tuple[str, str]:
    smallest = table[table["rows"] == table["rows"].min()]
    shortfall = -smallest["bias"]
    best, worst = shortfall.idxmin(), shortfall.idxmax()
    pairs = [
        f"{_span(table, denoised)} for {_name(denoised)} against {_name(plain)}"
        for denoised, plain in measures.PAIRINGS.items()
    ]
    return (
        f"With {smallest['rows'].iloc[0]:,} rows, the rule learned with {_name(best)} falls short "
        f"of the best policy by {number(shortfall[best])}, and with {_name(worst)} by "
        f"{number(shortfall[worst])}.",
        f"The ratio of mean squared shortfalls is {in_words(pairs)}.",
    )


def _variates(table: pd.DataFrame) -> tuple[str, str]:
    others = table[table.index.isin(measures.VARIATES)].drop(["cv_printed", "cv_factors"])
    return (
        f"Control variates have {_span(table, 'cv_factors')} times the mean squared error of plain "
        f"IPW. With the coefficient as the paper prints it, they have {_span(table, 'cv_printed')} "
        "times.",
        f"The paper's four other choices of variate have {_range(others['mse_ratio'])} times, and "
        f"the doubly robust method {_span(table, 'dr')}.",
    )


def _bound(table: pd.DataFrame) -> tuple[str, str]:
    cv = table.loc[["cv"]]
    slack = _range(cv["bernstein"] / cv["absolute_error"])
    return (
        f"For plain CV, the Bernstein term is {slack} times "
        f"the mean error. The error stayed within it {_share(table, 'cv', 'within_bound')} of the "
        f"time, and for denoised CV {_share(table, 'rr_cv', 'within_bound')}.",
        "This is only a part of the paper's bound. The rest, for the error of the fitted model, "
        "holds unnamed constants and cannot be computed.",
    )


def _name(method: str) -> str:
    family, version = VERSIONS[method]
    return f"{Wording()(f'version.{version}')} {family}"


def _span(table: pd.DataFrame, method: str) -> str:
    return _range(table.loc[[method], "mse_ratio"])


def _range(values: pd.Series) -> str:
    ends = (number(end, min(end, 0.1)) for end in (values.min(), values.max()))
    return " to ".join(dict.fromkeys(ends))


def _share(table: pd.DataFrame, method: str, column: str) -> str:
    return percent(table.loc[[method], column].mean())
