"""What the page says of the analysis in use: the answer, the checks and the cleaning log."""

import pandas as pd
import streamlit as st

from rrpolicy.design.source import Note
from rrpolicy.figures.checks import MOST_ROWS, check_figure
from rrpolicy.results import checks
from rrpolicy.results.checks.check import p_text
from rrpolicy.results.fit_notes import fit_notes
from rrpolicy.text.numbers import number
from rrpolicy.ui import elements, shell
from rrpolicy.ui.data.form import Form
from rrpolicy.ui.data.log import codes_warning, for_form, show_log
from rrpolicy.ui.elements import md
from rrpolicy.ui.workspace import Workspace

_ICONS = {"ok": "check_circle", "caution": "warning", "problem": "cancel"}
_COLOURS = {"ok": "green", "caution": "orange", "problem": "red"}
_HOW_TO_READ = {
    checks.Balance: "Each arm's difference from control before the programme, in standard "
    f"deviations (SD), for up to {MOST_ROWS} covariates with the largest gaps. The shaded band "
    "marks small gaps. About one line in twenty misses zero by chance.",
    checks.Overlap: "Arms can be compared only among rows that had a fair chance of each. "
    "Effective rows are how many equally weighted rows would tell as much.",
    checks.Attrition: "The share of each arm's rows that lack an outcome.",
    checks.Timing: "A programme cannot change what was measured before it, so in a trial a wide "
    "gap, in standard deviations (SD), is a warning sign.",
    checks.Effects: "Differences from control with 95% intervals, drawn in standard deviations "
    "(SD). The numbers are in each outcome's own units, before any transform. Findings allow for "
    "the number of comparisons (Holm's method); intervals do not.",
}


def show(workspace: Workspace, form: Form) -> None:
    with st.spinner("Checking the study"):
        found = workspace.checks()
    logged = [*workspace.study.log(), *fit_notes(workspace.fitted)]
    notes = for_form(logged, form, workspace.setup.join_on)
    if codes := codes_warning(form):
        notes.insert(0, Note(f"{codes} Open the column roles to mark them.", level="warning"))
    warnings = sum(note.level == "warning" for note in notes)
    shell.credit(workspace)
    elements.answer(checks.summary(workspace.study, found, warnings))
    show_log(notes, "Cleaning log")

    titles = [
        f":{_COLOURS[check.status]}[:material/{_ICONS[check.status]}:] {check.title}"
        for check in found
    ]
    first = titles[found.index(checks.worst(found))]
    tabs = st.tabs(titles, default=first, key=workspace.key("checks"), on_change="rerun")
    for tab, check in zip(tabs, found, strict=True):
        if tab.open:
            with tab:
                _check(check)
    st.caption(
        "An **arm** is a group that was assigned the same programme, or none (the **control**). "
        "A **covariate** is something known before the programme. A **p** near zero means that "
        "chance alone would rarely give such a gap."
    )
    shell.link("priorities", "Next: say what counts as success")


def _check(check: checks.Check) -> None:
    st.markdown(f"**{checks.STATUS_WORDS[check.status]}.** {md(check.verdict)}")
    if (figure := check_figure(check)) is not None:
        elements.chart(figure, f"{check.title}. {check.verdict}", f"check-{check.title}")
        st.caption(_HOW_TO_READ[type(check)])
    if isinstance(check, checks.Effects):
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


def _effects_table(check: checks.Effects) -> pd.DataFrame:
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
