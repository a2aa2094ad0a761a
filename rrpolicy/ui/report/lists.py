"""Assignment lists: for the study's households, and for an uploaded list of new ones."""

from collections.abc import Callable, Hashable
from typing import Any

import streamlit as st

from rrpolicy.results.simple_rules import SimpleRule
from rrpolicy.scoring.assignments import ROW_COLUMN, AssignmentList, study_list, uploaded_list
from rrpolicy.scoring.budget_holding import cannot_hold
from rrpolicy.scoring.spreadsheets import EXCEL_MIME, EXCEL_ROWS, csv_bytes
from rrpolicy.text.numbers import sentence_case
from rrpolicy.ui.elements import md
from rrpolicy.ui.report.downloads import button, file_stem
from rrpolicy.ui.targeting.verdict import Result
from rrpolicy.ui.workspace import Workspace

_PREVIEW_ROWS = 5


def choose_method(workspace: Workspace, result: Result) -> str:
    """As `study_list` takes it. The choice starts afresh whenever the verdict changes."""
    advice, targets = result.advice, result.advice.verdict == "target"
    simple = SimpleRule(tuple(advice.alternative.values())).describe(workspace.study.arms)
    names = {
        "simple": md(sentence_case(simple)) + ("" if targets else " (recommended)"),
        "learned": "The learned rule " + ("(recommended)" if targets else "(not supported)"),
    }
    order = ["learned", "simple"] if targets else ["simple", "learned"]
    method: Any = workspace.choice(
        st.radio,
        "Assign households by",
        f"report-method-{advice.verdict}",
        order[0],
        options=order,
        format_func=names.get,
        horizontal=True,
    )
    if method == "simple":
        if max(advice.alternative.values()) < 1:
            st.caption("The draw is fixed by the study's seed and each id, not by the rows' order.")
        return method
    if not targets:
        st.warning(
            "The learned rule was not shown to beat the simple one. It may pick households on "
            "patterns that are only noise.",
            icon=":material/warning:",
        )
    held = not cannot_hold(advice.rule) and workspace.choice(
        st.checkbox,
        "Move the cut-off to fit the budget on this list",
        "report-hold",
        False,
        help="Serves those who gain most for the money until it runs out. Ties draw lots.",
    )
    return "held" if held else method


def own_households(workspace: Workspace, result: Result, method: str) -> None:
    study, seed = workspace.study, workspace.setup.seed
    found = _latest(
        workspace,
        "report-list",
        (result.key, method),
        lambda: study_list(study, result.advice, method, seed),
    )
    _show(found, "Assignment list", f"{file_stem(workspace)}_assignments")
    notes = ["These are the study's own households, so handle the list as you would the survey."]
    if study.spec.id is None:
        notes.append(f"With no id column chosen, {ROW_COLUMN} counts the data's rows from 1.")
    if left_out := len(study.frame) - len(study.arm):
        notes.append(f"The {left_out:,} rows that the analysis left out are not listed.")
    if study.spec.sample_weight is not None:
        notes.append("Each row counts once here; the recommendation uses the survey weights.")
    st.caption(md(" ".join(notes)))


def new_households(workspace: Workspace, result: Result, method: str) -> None:
    upload = st.file_uploader(
        "List of new households",
        key=workspace.key("report-upload"),
        help="CSV, Excel, Stata, SPSS, SAS or Parquet, with the survey's column names.",
    )
    if method != "simple" and (columns := result.advice.rule.columns):
        st.caption(f"It needs these columns, coded as in the survey: {md(', '.join(columns))}.")
    if upload is None:
        workspace.choices.pop("report-scored", None)
        return
    options, seed = _reading_options(upload.file_id), workspace.setup.seed
    with st.spinner("Scoring the list"):
        key = (result.key, method, upload.file_id, repr(options))
        found = _latest(
            workspace,
            "report-scored",
            key,
            lambda: uploaded_list(upload, options, result.advice, method, seed),
        )
    _show(found, "Scored list", f"{file_stem(workspace, upload.name)}_assigned")
    st.dataframe(found.preview(_PREVIEW_ROWS), hide_index=True)


def _reading_options(key: str) -> dict[str, Any]:
    with st.expander("If the file is misread"), st.container(horizontal=True):
        shared: dict[str, Any] = {"placeholder": "Automatic", "width": 150}
        given = {
            "delimiter": st.selectbox(
                "Separator", [",", ";", "tab", "|"], None, key=f"delimiter-{key}", **shared
            ),
            "decimal": st.selectbox(
                "Decimal mark", [".", ","], None, key=f"decimal-{key}", **shared
            ),
            "encoding": st.text_input("Text encoding", key=f"encoding-{key}", **shared),
            "sheet": st.text_input("Sheet", key=f"sheet-{key}", **shared),
            "header_row": st.number_input(
                "Row of column names", 0, value=None, key=f"header-{key}", **shared
            ),
        }
    return {name: value for name, value in given.items() if value not in (None, "")}


def _show(found: AssignmentList, label: str, stem: str) -> None:
    st.markdown(md(found.summary))
    for warning in found.warnings:
        st.warning(md(warning), icon=":material/warning:")
    too_long = len(found.table) > EXCEL_ROWS
    with st.container(horizontal=True):
        button(f"{label} (CSV)", lambda: csv_bytes(found.table), f"{stem}.csv", "text/csv")
        button(
            f"{label} (Excel)",
            found.excel,
            f"{stem}.xlsx",
            EXCEL_MIME,
            disabled=too_long,
        )
    if too_long:
        st.caption(f"An Excel sheet holds at most {EXCEL_ROWS:,} rows. Use the CSV file.")


def _latest(
    workspace: Workspace, slot: str, key: Hashable, make: Callable[[], AssignmentList]
) -> AssignmentList:
    """Lists are large, so only the last one is kept."""
    if workspace.choices.get(slot, (None,))[0] != key:
        workspace.choices.pop(slot, None)
        workspace.choices[slot] = (key, make())
    return workspace.choices[slot][1]
