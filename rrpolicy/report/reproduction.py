"""The brief's record of the data and settings, by which its numbers can be had again."""

from collections.abc import Mapping
from dataclasses import is_dataclass
from importlib.metadata import version
from typing import Any

from rrpolicy.report.blocks import Block, Table, Text
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.settings.declared import changed
from rrpolicy.settings.methods import ESTIMATORS
from rrpolicy.settings.spec import Filter
from rrpolicy.study.covariates import SMALLEST_CATEGORY
from rrpolicy.study.selection import answers_of
from rrpolicy.text.numbers import as_text, exact, with_percent_sign
from rrpolicy.text.wording import say

# These change no number, and the brief shows them throughout.
_WORDS_ONLY = ("unit", "labels", "value_labels")
# These hold the product's own words, where the others hold the user's.
_CHOICES = (
    *("design", "transforms", "missing_outcomes", "kinds", "propensity_model", "reviewed"),
    *("learner", "scores", "cost_per", "blank", "weighting"),
)
_SHARES, _AMOUNTS = ("budget", "floor", "priority"), ("total", "cost", "households")


def reproduction(advice: Recommendation) -> list[Block]:
    """Settings that are not listed have their defaults."""
    setup, rows = advice.setup, []
    for file in (setup.data, setup.joined):
        if file and file.digest:
            rows += [[say("recorded.file"), file.name], ["SHA-256", file.digest]]
            rows += _rows(file.options, advice)
    fitting = changed(setup.fitting) | {"rank_in_use": advice.analysis.rank}
    rows += _rows({"join": setup.join_on} | changed(setup.spec), advice)
    options = {"learner": advice.request.learner} | changed(advice.request)
    if advice.request.max_bins is None:
        options["max_bins"] = say("recorded.all_bins")
    rows += _rows(options | fitting, advice)
    rows.append(["rrpolicy", version("rrpolicy")])
    header = [say("heading.setting"), say("heading.value")]
    return [Text(say("brief.reproduce", from_file=bool(setup.data.digest))), Table(header, rows)]


def _rows(settings: Mapping[str, Any], advice: Recommendation) -> list[list[str]]:
    return [
        [say(f"recorded.{name}"), _written(name, value, advice)]
        for name, value in settings.items()
        if value is not None and name not in _WORDS_ONLY
    ]


def _written(setting: str, value: Any, advice: Recommendation) -> str:
    if isinstance(value, Filter):
        return _naming_nobody(value, advice)
    if is_dataclass(value) or isinstance(value, Mapping):
        pairs = (
            [[str(key), _written(setting, each, advice)] for key, each in value.items()]
            if isinstance(value, Mapping)
            else _rows(vars(value), advice)
        )
        return say("recorded.parts", parts=[say("headed", heading=k, notes=v) for k, v in pairs])
    if isinstance(value, list | tuple):
        return say("recorded.parts", parts=[_written(setting, each, advice) for each in value])
    if isinstance(value, bool):
        return say("recorded.flag", on=value)
    if setting in _SHARES and isinstance(value, int | float):
        return with_percent_sign(exact(100 * value, 10))
    if setting in _AMOUNTS and isinstance(value, int | float):
        return exact(value)
    if setting == "estimator":
        return str(ESTIMATORS[value].label)
    return say(f"chosen.{value}") if setting in _CHOICES else as_text(value)


def _naming_nobody(test: Filter, advice: Recommendation) -> str:
    """Only its column, if a test picks rows by their ids, names or other rare values."""
    study = advice.analysis.study
    answers = answers_of(study.frame, test.column)
    rows = (answers.rows_of(answers.keys_named(value)) for value in test.named())
    personal = test.column == study.spec.id or any(count < SMALLEST_CATEGORY for count in rows)
    return test.column if personal else str(test.label)
