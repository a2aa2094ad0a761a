"""What the page says of the analysis in use: the answer, the checks and the cleaning log."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from rrpolicy.report.sections import bounds_blocks, take_up_blocks
from rrpolicy.report.study_charts import MOST_ROWS, check_figure
from rrpolicy.results.caveats import cleaning_log
from rrpolicy.results.checks import all_checks, problems
from rrpolicy.results.checks.attrition import Attrition
from rrpolicy.results.checks.check import Check, Doubt, overall, status_of, worst
from rrpolicy.results.checks.outcome_effects import Effects
from rrpolicy.results.checks.undeclared import Undeclared
from rrpolicy.settings.spec import merged
from rrpolicy.text.numbers import number
from rrpolicy.text.phrases import p_text
from rrpolicy.text.wording import say
from rrpolicy.ui import elements, shell
from rrpolicy.ui.data import flow, questions
from rrpolicy.ui.data.draft import Draft
from rrpolicy.ui.data.form import Form
from rrpolicy.ui.data.widgets import for_form, show_log
from rrpolicy.ui.elements import md, open_tab
from rrpolicy.ui.workspace import Workspace

_ICONS = {"ok": "check_circle", "caution": "warning", "problem": "cancel"}
_COLOURS = {"ok": "green", "caution": "orange", "problem": "red"}
_OF_RULES = {"timing": "data.rule_timing", "values": "data.rule_values"}


def show(workspace: Workspace, draft: Draft, form: Form) -> None:
    apply_fix = partial(flow.apply_fix, draft, form)
    with st.spinner(workspace.say("data.checking")):
        found, say = all_checks(workspace.analysis), workspace.say
    # Grave warnings stand in the box of the Values check.
    log = [note.at("info") if note.is_grave else note for note in cleaning_log(workspace.analysis)]
    notes = for_form(log, form, draft.survey.ids)
    design = next(check for check in found if isinstance(check, Undeclared))

    def offer_fixes(check: Check, doubts: Sequence[Doubt]) -> None:
        kind: Any = "primary" if check.status == "problem" else "secondary"
        for doubt in doubts:
            key = f"data-fix-{check.code}-{doubt.action!r}"
            if doubt.fix and st.button(md(say(doubt.action or [])), key, type=kind):
                apply_fix(doubt.fix)

    shell.credit(workspace)
    elements.answer(say(overall(workspace.analysis, found, notes)))
    for check in problems(workspace.analysis):
        with st.container(border=True):
            for doubt in check.problems:
                findings = md(say(doubt.findings))
                st.markdown(f"**:red[:material/cancel:] {say(check.title)}.** {findings}")
                offer_fixes(check, [doubt] if check.doubts else design.doubts_behind(check))
            _review_box(workspace, form, check)
    show_log(notes, say, "data.cleaning_log", lambda fixes: apply_fix(merged(form.settings, fixes)))
    with st.container():
        questions.protection_reminder(form, lambda names: apply_fix({"protected": names}))

    titles = [
        f":{_COLOURS[check.status]}[:material/{_ICONS[check.status]}:] {say(check.title)}"
        for check in found
    ]
    first = titles[found.index(worst(found))]
    shown = found[titles.index(open_tab(titles, workspace.key("checks"), first))]
    with st.container():
        _check(workspace, shown)
        if shown.status != "problem":
            offer_fixes(shown, design.doubts_behind(shown))
        if shown.code in _OF_RULES and shown.status != "problem":
            st.caption(say(_OF_RULES[shown.code]))
            _review_box(workspace, form, shown)
    st.caption(say("data.terms"))
    shell.link("priorities", say("data.next"))


def _review_box(workspace: Workspace, form: Form, check: Check) -> None:
    reviewed = {*workspace.setup.spec.reviewed}

    def record(is_checked: bool) -> None:
        codes: Any = reviewed | {check.code} if is_checked else reviewed - {check.code}
        workspace.update(spec=replace(workspace.setup.spec, reviewed=tuple(sorted(codes))))
        form.set("reviewed", workspace.setup.spec.reviewed)

    elements.bound(
        st.checkbox,
        say("data.reviewed"),
        workspace.key(f"reviewed-{check.code}"),
        check.code in reviewed,
        record,
        help=say("data.reviewed_help"),
    )


def _check(workspace: Workspace, check: Check) -> None:
    analysis, say = workspace.analysis, workspace.say
    findings = say(check.findings)
    st.markdown(f"**{say(status_of(analysis, check))}.** {md(findings)}")
    if (figure := check_figure(check, say)) is not None:
        elements.chart(figure, findings, f"check-{check.code}")
        st.caption(say(f"data_chart.{check.code}", most=MOST_ROWS))
    if isinstance(check, Effects):
        _effects_table(check)
        elements.show_blocks(*workspace.cached("take-up", lambda: take_up_blocks(analysis)))
    if isinstance(check, Attrition):
        elements.show_blocks(*workspace.cached("bounds", lambda: bounds_blocks(analysis)))


def _effects_table(check: Effects) -> None:
    lead, other = ("adjusted", "plain") if check.adjusted else ("plain", "adjusted")
    table = pd.DataFrame(
        {
            "outcome": str(row.outcome),
            "arm": str(row.arm),
            lead: number(row.estimate, row.std_error, True),
            "interval": say(
                "data.from_to",
                low=number(row.ci_low, row.std_error, True),
                high=number(row.ci_high, row.std_error, True),
            ),
            "finding": say("data.finding", finding=row.finding, p=p_text(row.p_holm)),
            other: number(row.other, row.std_error, True),
            "control_mean": number(row.control_mean, row.std_error),
        }
        for row in check.table.itertuples()
    )
    widths = {"outcome": 270} if table["outcome"].str.len().max() > 40 else {}
    st.dataframe(
        table.drop(columns="arm") if len(check.arms) == 2 else table,
        hide_index=True,
        height="content",
        column_config={
            name: st.column_config.Column(say(f"data_effects.{name}"), width=widths.get(name))
            for name in table
        },
        alt=say("data.effects_alt"),
    )
