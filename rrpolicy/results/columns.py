"""Which of a study's columns can define groups, costs, eligibility or a ranking of rows."""

from rrpolicy.analysis import Analysis
from rrpolicy.policy.limits import MOST_GROUPS
from rrpolicy.study.prepare import Prepared
from rrpolicy.study.selection import column_of, shown_answers
from rrpolicy.study.timing import is_earlier
from rrpolicy.tables.values import distinct, holds_numbers

_MOST_ANSWERS = 200


def earlier_columns(study: Prepared) -> list[str]:
    """Those that are known when rows are chosen, covariates first."""
    spec, columns = study.spec, study.frame.columns
    named = [name for name in columns[~columns.duplicated(keep=False)] if isinstance(name, str)]
    others = [name for name in named if name not in (spec.id, spec.sample_weight)]
    return [name for name in dict.fromkeys([*spec.covariates, *others]) if is_earlier(study, name)]


def group_columns(study: Prepared) -> list[str]:
    return [name for name in earlier_columns(study) if 2 <= _values(study, name) <= MOST_GROUPS]


def shared_columns(study: Prepared) -> list[str]:
    """Those that may name a family or a place: many values, and each shared by several rows."""
    most = 0.9 * len(study.arm)
    named = [name for name in earlier_columns(study) if name not in study.spec.covariates]
    return [name for name in named if 2 < _values(study, name) < most]


def number_columns(study: Prepared) -> list[str]:
    return [name for name in earlier_columns(study) if holds_numbers(column_of(study.frame, name))]


def answers_to_column(study: Prepared, name: str) -> dict[str, str]:
    """Each answer with its label, or none if they are too many for a menu."""
    keys, labels = study.source().categories(name)[1], shown_answers(study.frame, name)
    return {key: labels.get(key, key) for key in keys} if len(keys) <= _MOST_ANSWERS else {}


def blanks_in(analysis: Analysis, name: str) -> int:
    def count() -> int:
        return int((analysis.study.source().categories(name)[0] < 0).sum())

    return (
        analysis.models.by_column.get(("blanks", name), count)
        if name in analysis.study.frame
        else 0
    )


def _values(study: Prepared, name: str) -> int:
    return len(distinct(study.source().column(name))[1])
