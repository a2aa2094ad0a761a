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
from rrpolicy.results.checks.balance import Balance
from rrpolicy.results.checks.check import Check, Doubt, overall, status_of, worst
from rrpolicy.results.checks.outcome_effects import Effects
from rrpolicy.results.checks.overlap import Overlap
from rrpolicy.results.checks.timing import Timing
from rrpolicy.results.checks.undeclared import Undeclared
from rrpolicy.settings.spec import merged
from rrpolicy.text.numbers import number
from rrpolicy.text.phrases import p_text
from rrpolicy.ui import elements, shell
from rrpolicy.ui.data import flow, questions
from rrpolicy.ui.data.draft import Draft
from rrpolicy.ui.data.form import Form
from rrpolicy.ui.data.widgets import for_form, for_page, show_log
from rrpolicy.ui.elements import md, open_tab
from rrpolicy.ui.workspace import Workspace

_ICONS = {"ok": "check_circle", "caution": "warning", "problem": "cancel"}
_COLOURS = {"ok": "green", "caution": "orange", "problem": "red"}
_OF_RULES = {
    "timing": "it seems to come from after the programme began. Tick below if you know that yours "
    "came before.",
    "values": "it seems to hold a code for no answer. Tick below if the value is real.",
}
_HOW_TO_READ = {
    Balance: "Each arm's difference from control before the programme, in standard "
    f"deviations (SD), for up to {MOST_ROWS} covariates with the largest gaps. The shaded band "
    "marks small gaps. About one line in twenty misses zero by chance.",
    Overlap: "Arms can be compared only among rows that had a fair chance of each. "
    "Effective rows are how many equally weighted rows would tell as much.",
    Attrition: "The share of each arm's rows that lack an outcome.",
    Timing: "A programme cannot change what was measured before it, so in a trial a wide "
    "gap, in standard deviations (SD), is a warning sign.",
    Effects: "Differences from control with 95% intervals, drawn in standard deviations "
    "(SD). The numbers are in each outcome's own units, before any transform. Findings allow for "
    "the number of comparisons (Holm's method); intervals do not.",
}


def show(workspace: Workspace, draft: Draft, form: Form) -> None:
    apply_fix = partial(flow.apply_fix, draft, form)
    with st.spinner("Checking the study"):
        found, say = all_checks(workspace.analysis), workspace.say
    # Grave warnings stand in the box of the Values check.
    log = [note.at("info") if note.is_grave else note for note in cleaning_log(workspace.analysis)]
    notes = for_form(log, form, draft.survey.ids)
    design = next(check for check in found if isinstance(check, Undeclared))

    def offer_fixes(check: Check, doubts: Sequence[Doubt]) -> None:
        kind: Any = "primary" if check.status == "problem" else "secondary"
        for doubt in doubts:
            label = md(say(doubt.action or []))
            if doubt.fix and st.button(label, f"data-fix-{check.code}-{label}", type=kind):
                apply_fix(doubt.fix)

    shell.credit(workspace)
    elements.answer(say(overall(workspace.analysis, found, notes)))
    for check in problems(workspace.analysis):
        with st.container(border=True):
            for doubt in check.problems:
                findings = md(say(for_page(doubt.findings)))
                st.markdown(f"**:red[:material/cancel:] {say(check.title)}.** {findings}")
                offer_fixes(check, [doubt] if check.doubts else design.doubts_behind(check))
            _review_box(workspace, form, check)
    show_log(notes, "Cleaning log", lambda fixes: apply_fix(merged(form.settings, fixes)))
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
            refused = _OF_RULES[shown.code]
            st.caption(f"A column for need, eligibility or today's rule is refused if {refused}")
            _review_box(workspace, form, shown)
    st.caption(
        "An **arm** is a group that was assigned the same programme, or none (the **control**). "
        "A **covariate** is something known before the programme. A **p** near zero means that "
        "chance alone would rarely give such a gap."
    )
    shell.link("priorities", "Next: say what counts as success")


def _review_box(workspace: Workspace, form: Form, check: Check) -> None:
    reviewed = {*workspace.setup.spec.reviewed}

    def record(is_checked: bool) -> None:
        codes: Any = reviewed | {check.code} if is_checked else reviewed - {check.code}
        workspace.update(spec=replace(workspace.setup.spec, reviewed=tuple(sorted(codes))))
        form.set("reviewed", workspace.setup.spec.reviewed)

    elements.bound(
        st.checkbox,
        "I have checked this",
        workspace.key(f"reviewed-{check.code}"),
        check.code in reviewed,
        record,
        help="Tick it only if you know that the analysis is right as it is. A recommendation is "
        "then given, and the study file and the brief record that you did so.",
    )


def _check(workspace: Workspace, check: Check) -> None:
    analysis, say = workspace.analysis, workspace.say
    findings = say(for_page(check.findings))
    st.markdown(f"**{say(status_of(analysis, check))}.** {md(findings)}")
    if (figure := check_figure(check, say)) is not None:
        elements.chart(figure, findings, f"check-{check.code}")
        st.caption(_HOW_TO_READ[type(check)])
    if isinstance(check, Effects):
        table = _effects_table(check)
        if len(check.arms) == 2:
            table = table.drop(columns="Arm")
        long = table["Outcome"].str.len().max() > 40
        config = {"Outcome": st.column_config.Column(width=270 if long else None)}
        st.dataframe(
            table,
            hide_index=True,
            height="content",
            column_config=config,
            alt="Effects in their own units",
        )
        elements.show_blocks(*workspace.cached("take-up", lambda: take_up_blocks(analysis)))
    if isinstance(check, Attrition):
        elements.show_blocks(*workspace.cached("bounds", lambda: bounds_blocks(analysis)))


def _effects_table(check: Effects) -> pd.DataFrame:
    lead, other = "Plain difference", "Adjusted effect"
    if check.adjusted:
        lead, other = other, lead
    return pd.DataFrame(
        {
            "Outcome": row.outcome,
            "Arm": row.arm,
            lead: number(row.estimate, row.std_error, True),
            "95% interval": " to ".join(
                number(end, row.std_error, True) for end in (row.ci_low, row.ci_high)
            ),
            "Finding": f"{row.finding.capitalize()} ({p_text(row.p_holm)})",
            other: number(row.other, row.std_error, True),
            "Control mean": number(row.control_mean, row.std_error),
        }
        for row in check.table.itertuples()
    )
