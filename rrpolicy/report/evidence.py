"""The brief's sections on how far to trust the recommendation, and how to repeat it."""

from collections.abc import Iterable, Mapping
from importlib.metadata import version
from typing import Any

from rrpolicy.figures.estimates import estimates_figure
from rrpolicy.report.layout import Block, Bullets, Case, Chart, Section, Table, Text
from rrpolicy.results import checks as data_checks
from rrpolicy.results.comparison import KEYS, compare, gain_over_alternative
from rrpolicy.results.confounding import sensitivity
from rrpolicy.results.describe import ROW_BY_ROW
from rrpolicy.results.fit_notes import fit_notes
from rrpolicy.results.presets import negative_weights
from rrpolicy.scoring.settings import spec_table, targeting_table
from rrpolicy.settings.documents import storable
from rrpolicy.settings.estimators import ESTIMATORS, HEADLINE
from rrpolicy.text.numbers import number

_METHODS = (
    "DM averages predicted outcomes. IPW reweights the households that happened to get the rule's "
    "arm. DR and CV combine the two. Denoised versions predict outcomes through a few shared "
    "factors. Filled markers stay valid if those predictions are wrong. The recommendation rests "
    "on denoised DR. Intervals are 95%."
)


def estimators(case: Case) -> Section:
    analysis, weights = case.analysis, case.learned.rule.training.request.weights
    sides = (case.learned.assignment, analysis.scorer.blankets[0])
    found = compare(analysis, *sides, weights, "the learned rule", "treating nobody")
    tables, lead = {"treating nobody": found.table}, f"{found.meaning} {found.agreement}"
    if case.simple.shares[0] < 1:
        tables[case.simple_name] = gain_over_alternative(analysis, case.advice)
        lead += " Whether to target turns on the table's last column."
    rows = [
        [estimator.label, *(_cell(table.loc[key]) for table in tables.values())]
        for key, estimator in ESTIMATORS.items()
    ]
    header = ["Method", *(f"Gain over {name} ({case.unit})" for name in tables)]
    alt = "Ten estimates of the learned rule's gain over treating nobody. The table lists them."
    blocks: list[Block] = [
        Text(lead),
        Chart(estimates_figure(found.table, case.unit, height=280), alt),
        Table(header, rows, KEYS.index(HEADLINE)),
        Text(f"{_METHODS} {found.model_check}", "note"),
    ]
    return Section("Do the methods agree?", blocks)


def checks(case: Case) -> Section:
    found = case.checks
    rows = [[c.title, data_checks.STATUS_WORDS[c.status], c.verdict] for c in found]
    log = [*case.analysis.study.log(), *fit_notes(case.analysis.fitted)]
    warnings = sum(note.level == "warning" for note in log)
    summary = Text(data_checks.summary(case.analysis.study, found, warnings))
    return Section(
        "Can the data support this?", [summary, Table(["Check", "Result", "Finding"], rows)]
    )


def caveats(case: Case) -> Section:
    analysis, request = case.analysis, case.learned.rule.training.request
    bullets = [
        "The results hold for households like those studied, and a programme run as it was then. "
        "They assume that one household's arm does not change another's outcomes.",
        "The intervals allow for chance in who was studied. They do not allow for trying many "
        "weights or rules and keeping the one that looks best.",
    ]
    if analysis.study.spec.design == "observational":
        nobody = analysis.scorer.blankets[0]
        found = sensitivity(analysis, case.learned.assignment, nobody, request.weights)
        bullets.append(f"For the learned rule against treating nobody: {found.sentence}")
    outcomes, priorities = analysis.study.outcomes, case.setup.priorities
    if negative := negative_weights(
        priorities, dict(zip(outcomes.names, outcomes.labels, strict=True))
    ):
        bullets.append(negative)
    if any(dial.kind == "factor" for dial in priorities.dials):
        bullets.append(
            "The weights are on factors that were estimated from these data. The intervals take "
            "them as given, and their names are interpretations."
        )
    if request.budget is not None and case.targets:
        bullets.append(ROW_BY_ROW)
    # Not the reader's notes, which can quote a household's id or answer.
    notes = [*analysis.study.notes, *fit_notes(analysis.fitted)]
    bullets += [note.message for note in notes if note.level == "warning"]
    read = set(analysis.study.log()) - set(analysis.study.notes)
    if any(note.level == "warning" for note in read):
        bullets.append("Reading the file raised warnings. The Data page's cleaning log lists them.")
    return Section("Caveats", [Bullets(bullets)])


def reproduction(case: Case) -> Section:
    setup, analysis = case.setup, case.analysis
    rows: list[list[str]] = []
    for file in filter(None, (setup.data, setup.joined)):
        rows += [["Data file", _words([file.name, file.options])], ["SHA-256", file.digest]]
    if setup.join_on is not None:
        rows.append(["Joined on", setup.join_on])
    study = spec_table(setup.spec)
    study["filters"] = [
        f"by {test.column}" if test.column == setup.spec.id else str(test)
        for test in setup.spec.filters
    ]
    listed = {name: study.pop(name) for name in ("outcomes", "covariates")}
    chosen = "cross-validation" if analysis.chosen_rank is None else "hand"
    rows += [
        ["Study", _words(study)],
        *([name.capitalize(), _words(columns)] for name, columns in listed.items()),
        ["Targeting", _words({"learner": "default"} | targeting_table(setup.targeting))],
        ["Fit", f"rank {analysis.rank}, chosen by {chosen}; {setup.weighting} weighting"],
        ["Seed", str(setup.seed)],
        ["Software", f"rrpolicy {version('rrpolicy')}"],
    ]
    how = (
        "Save the study file from the Report page and put it beside the data. Then "
        "“rrpolicy analyze STUDY.toml --report brief.html” gives these numbers again."
    )
    return Section("What reproduces this", [Text(how), Table(["Setting", "Value"], rows)])


def _cell(estimate: Iterable[float]) -> str:
    value, error, low, high = estimate
    return "{} ({} to {})".format(*(number(x, error, signed=True) for x in (value, low, high)))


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
