"""Does the programme do more for some groups? A finding, a forest plot and a table."""

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.report.blocks import Block, Row, RowChart, Table, Text
from rrpolicy.results.effects import effects_by_group, group_doubts
from rrpolicy.results.reach import groups_of
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.study.selection import label_of
from rrpolicy.text.numbers import fixed
from rrpolicy.text.phrases import p_text, with_range
from rrpolicy.text.wording import Wording

_LEVEL = 0.05
_HEADINGS = "heading.rows", "by_group.effect", "by_group.test"


def group_effect_blocks(advice: Recommendation, column: str, smallest: int = 0) -> list[Block]:
    """Groups of fewer rows than `smallest` are not shown."""
    analysis, say, study = advice.analysis, advice.setup.wording, advice.analysis.study
    try:
        table = effects_by_group(analysis, column)
    except InputError as error:
        return [Text(say("by_group.refused", why=error.notes), "note")]
    groups = groups_of(analysis, column)
    table = table.assign(group=[str(group.name) for group in groups] * (len(table) // len(groups)))
    shown = np.array([group.inside.sum() >= smallest for group in groups])
    names, arms = list(study.outcomes.labels), study.arms.labels[1:]
    if len(arms) > 1:
        names = [say("by_group.in_arm", outcome=name, arm=arm) for name in names for arm in arms]
    tests, label = table["p_differs"].to_numpy()[:: len(shown)], label_of(study.frame, column)
    alerts = [*advice.alerts[: bool(advice.open_problems)], *group_doubts(analysis, column)]
    blocks: list[Block] = [Text(say(_finding(label, names, tests)))]
    blocks += [Text(say(note), "alert") for note in alerts]
    if table["adjusted_estimate"].isna().all():
        return blocks
    rows = []
    for i, sign in enumerate(np.repeat(study.outcomes.sign, len(arms))):
        panel = table.iloc[i * len(shown) + np.flatnonzero(shown)]
        title = names[i] if sign > 0 else say("by_group.lower", name=names[i])
        blocks.append(forest := _forest(title, panel, tests[i] < _LEVEL, say))
        test = say("change.too_few") if np.isnan(tests[i]) else p_text(tests[i])
        for place, (row, count) in enumerate(zip(forest.rows, panel["rows"], strict=True)):
            rows.append([names[i], row.name, fixed(count), row.detail, "" if place else test])
    notes = [Note("by_group.caption")]
    if not shown.all():
        notes.append(Note("caption.small_groups", count=smallest))
    header = [say("heading.outcome"), label, *map(say, _HEADINGS)]
    return [*blocks, Text(say(notes), "note"), Table(header, rows, alt=say("section.by_group"))]


def _finding(label: str, names: list[str], tests: Floats) -> list[Note]:
    untested = [name for name, p in zip(names, tests, strict=True) if np.isnan(p)]
    if len(untested) == len(names):
        return [Note("by_group.too_few", label=label)]
    differing = [name for name, p in zip(names, tests, strict=True) if p < _LEVEL]
    found = Note("by_group.differ" if differing else "by_group.alike", label=label, names=differing)
    return [found, Note("by_group.untested", names=untested)] if untested else [found]


def _forest(title: str, panel: pd.DataFrame, differs: bool, say: Wording) -> RowChart:
    """One outcome's groups, on an axis of its own units."""
    effects = panel.filter(regex="^adjusted_(estimate|std_error|ci_)").to_numpy()
    rows = []
    for group, effect in zip(panel["group"], effects, strict=True):
        value, *_, high = effect
        detail = say("change.too_few") if np.isnan(value) else with_range(effect)
        rows.append(Row(group, detail, value, high - value, hollow=not differs, heading=title))
    return RowChart(rows, "")
