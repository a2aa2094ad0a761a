"""Which of a study's columns can define groups, costs or a ranking of rows."""

from rrpolicy.policy.limits import MOST_GROUPS
from rrpolicy.study.prepare import Prepared
from rrpolicy.study.selection import column_of
from rrpolicy.tables.values import distinct, holds_numbers


def group_columns(study: Prepared) -> list[str]:
    source = study.source()
    return [
        name
        for name in _candidates(study)
        if 2 <= len(distinct(source.column(name))[1]) <= MOST_GROUPS
    ]


def number_columns(study: Prepared) -> list[str]:
    return [name for name in _candidates(study) if holds_numbers(column_of(study.frame, name))]


def _candidates(study: Prepared) -> list[str]:
    """Covariates first. The arm, take-up and outcomes are not known when rows are chosen."""
    spec, columns = study.spec, study.frame.columns
    named = [name for name in columns[~columns.duplicated(keep=False)] if isinstance(name, str)]
    unknown = {spec.treatment, spec.id, spec.sample_weight, spec.take_up, *spec.outcomes}
    return [name for name in dict.fromkeys([*spec.covariates, *named]) if name not in unknown]
