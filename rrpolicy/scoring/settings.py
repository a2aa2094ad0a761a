"""The settings that study files and rule files share. Each key here is part of both formats."""

from collections.abc import Callable, Mapping
from typing import Any

from rrpolicy.settings.documents import Entry
from rrpolicy.settings.options import Budget
from rrpolicy.settings.spec import StudySpec

_EVERY_VALUE = "all"


def _filter(entry: Entry) -> tuple[Any, ...]:
    return entry.items(lambda part: part.cells() if isinstance(part.value, list) else part.cell())


def _budget(entry: Entry) -> float | Budget:
    if not isinstance(entry.value, dict):
        return entry.number(0)
    entry.only(("total", "cost", "households"))
    return Budget(
        entry["total"].number(0),
        entry["cost"].one_or_each(lambda c: c.text() if isinstance(c.value, str) else c.number(0)),
        entry["households"].optional(Entry.number),
    )


_STUDY: dict[str, Callable[[Entry], Any]] = {
    "treatment": Entry.text,
    "control": Entry.cell,
    "outcomes": Entry.texts,
    "covariates": Entry.texts,
    "lower_is_better": Entry.texts,
    "id": Entry.text,
    "cluster": Entry.text,
    "sample_weight": Entry.text,
    "strata": Entry.text,
    "design": Entry.text,
    "propensity": lambda entry: entry.one_or_each(Entry.text),
    "standardize": Entry.flag,
    "arms": Entry.cells,
    "filters": lambda entry: entry.items(_filter),
    "transforms": lambda entry: entry.each(Entry.text),
    "missing_outcomes": Entry.text,
    "missing_codes": lambda entry: entry.each(Entry.cells),
    "kinds": lambda entry: entry.each(Entry.text),
    "scales": lambda entry: entry.each(lambda scale: scale.each(Entry.number)),
    "propensity_model": Entry.text,
}
TARGETING: dict[str, Callable[[Entry], Any]] = {
    "budget": _budget,
    "learner": Entry.text,
    "use": Entry.texts,
    "estimator": Entry.text,
    "depth": Entry.whole,
    "min_leaf": Entry.whole,
    "max_bins": lambda entry: None if entry.value == _EVERY_VALUE else entry.whole(),
    "scores": Entry.text,
    "questions": Entry.whole,
    "group": Entry.text,
    "floor": lambda entry: entry.one_or_each(Entry.number),
    "equal_rates": Entry.flag,
}


def spec_table(spec: StudySpec) -> dict[str, Any]:
    return {key: value for key in _STUDY if (value := getattr(spec, key)) != {}}


def read_spec(entry: Entry) -> StudySpec:
    required = {key: _STUDY[key](entry[key]) for key in ("treatment", "control", "outcomes")}
    return StudySpec(**entry.settings(_STUDY) | required)


def targeting_table(targeting: Mapping[str, Any]) -> dict[str, Any]:
    """From the arguments of `Fit.learn` other than the weights."""
    table = dict(targeting)
    if isinstance(budget := table.get("budget"), Budget):
        table["budget"] = {
            "total": budget.total,
            "cost": budget.cost,
            "households": budget.households,
        }
    if "max_bins" in table and table["max_bins"] is None:
        table["max_bins"] = _EVERY_VALUE
    return table
