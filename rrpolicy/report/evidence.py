"""The brief's sections on how far to trust the recommendation, and how to repeat it."""

from collections.abc import Mapping
from importlib.metadata import version
from typing import Any

from rrpolicy.figures.estimates import estimates_chart
from rrpolicy.notes import Note
from rrpolicy.report.blocks import Block, Bullets, Table, Text
from rrpolicy.results.checks import all_checks
from rrpolicy.results.checks.check import overall, status_of
from rrpolicy.results.comparison import KEYS
from rrpolicy.results.fit_notes import cleaning_log
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.settings.declared import changed
from rrpolicy.settings.documents import storable
from rrpolicy.settings.estimators import ESTIMATORS, HEADLINE
from rrpolicy.text.numbers import with_range
from rrpolicy.text.wording import Wording


def estimators(advice: Recommendation, say: Wording) -> list[Block]:
    found = advice.against_control()
    tables, lead = {Note("policy.nobody"): found.table}, [found.meaning, found.agreement]
    charged = advice.request.cost is not None
    lead += [Note("caption.before_costs")] * charged
    if charged or advice.alternative_name not in tables:
        name = Note("policy.after_costs", name=advice.alternative_name)
        tables[name if charged else advice.alternative_name] = advice.estimates()
        lead.append(Note("brief.last_column"))
    rows = [
        [estimator.label, *(with_range(table.loc[key]) for table in tables.values())]
        for key, estimator in ESTIMATORS.items()
    ]
    header = [say("heading.method"), *(say("heading.gain_over", baseline=name) for name in tables)]
    return [
        Text(say(lead)),
        estimates_chart(found.table, say, numbers=False),
        Table(header, rows, KEYS.index(HEADLINE)),
        Text(say([Note("brief.methods"), found.model_check]), "note"),
    ]


def checks(advice: Recommendation, say: Wording) -> list[Block]:
    analysis, found = advice.analysis, all_checks(advice.analysis)
    rows = [[say(c.title), say(status_of(analysis, c)), say(c.findings)] for c in found]
    header = [say("heading.check"), say("heading.result"), say("heading.finding")]
    return [Text(say(overall(analysis, found, cleaning_log(analysis)))), Table(header, rows)]


def caveats(advice: Recommendation, say: Wording) -> list[Block]:
    return [Bullets([*map(say, advice.limitations)])]


def reproduction(advice: Recommendation, say: Wording) -> list[Block]:
    """Settings go by their names in the study file."""
    setup, rows = advice.setup, []
    for file in (setup.data, setup.joined):
        if file and file.digest:
            rows += [["file", _words([file.name, file.options])], ["sha256", file.digest]]
    if setup.join_on is not None:
        rows.append(["join", setup.join_on])
    study = setup.spec.stored()
    # A filter on the id would name those whom it keeps or leaves out.
    study["filters"] = [
        f.column if f.column == setup.spec.id else str(f) for f in setup.spec.filters
    ]
    listed = [[name, _words(study.pop(name))] for name in ("outcomes", "covariates")]
    options = advice.request.stored()
    rows += [
        ["study", _words(study)],
        *listed,
        [
            "targeting",
            _words({name: options[name] for name in ("learner", *changed(advice.request))}),
        ],
        *([["money", _words([setup.money.currency, setup.money.values])]] if setup.money else []),
        ["fit", say("brief.fit", options=_words(setup.fitting), rank=advice.analysis.rank)],
        ["rrpolicy", version("rrpolicy")],
    ]
    how = say("brief.reproduce" if setup.data.digest else "brief.reproduce_in_python")
    return [Text(how), Table([say("heading.setting"), say("heading.value")], rows)]


def _words(value: Any) -> str:
    value = storable(value)
    if isinstance(value, Mapping):
        parts = {
            key: f"({_words(v)})" if isinstance(v, dict) else _words(v) for key, v in value.items()
        }
        return "; ".join(f"{key}: {text}" for key, text in parts.items() if text)
    if isinstance(value, list):
        return ", ".join(filter(None, map(_words, value)))
    return str(value)
