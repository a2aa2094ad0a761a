"""Assignment lists: for the study's rows, and for an uploaded list of new ones."""

from functools import partial
from io import BytesIO
from typing import Any
from uuid import uuid4

import streamlit as st

from rrpolicy.advice import Advice
from rrpolicy.scoring.assignments import (
    ROW_COLUMN,
    AssignmentList,
    rule_for,
    study_list,
    uploaded_list,
)
from rrpolicy.scoring.budget_holding import cannot_hold
from rrpolicy.scoring.spreadsheets import EXCEL_ROWS, csv_bytes
from rrpolicy.text.numbers import sentence_case
from rrpolicy.text.wording import Wording
from rrpolicy.ui import visitor
from rrpolicy.ui.elements import md
from rrpolicy.ui.report.downloads import button, file_stem
from rrpolicy.ui.uploads import uploader
from rrpolicy.ui.workspace import Workspace

_PREVIEW_ROWS = 5
# Roughly the memory of a list once it is read and scored.
_TIMES_THE_FILE = 6


def choose_method(workspace: Workspace, advice: Advice) -> str:
    """As `study_list` takes it. The choice starts afresh whenever the advice changes."""
    targets, simple = advice.targets, workspace.say(advice.simple_name)
    names = {
        "simple": md(sentence_case(simple)) + ("" if targets else " (recommended)"),
        "learned": "The learned rule " + ("(recommended)" if targets else "(not supported)"),
    }
    order = dict(reversed(names.items())) if targets else names
    label = md(f"Assign {workspace.say.units} by")
    method = workspace.radio(label, f"report-method-{targets}", order)
    if method == "simple":
        if advice.contest.neediest:
            workspace.caption("caption.neediest_list")
        elif advice.contest.best.is_lottery:
            by_id = advice.simple_rule.id_columns
            workspace.caption("caption.lottery_by_id" if by_id else "caption.lottery_by_cells")
        return method
    if not targets:
        st.warning(md(workspace.say("caption.noise")), icon=":material/warning:")
    held = not cannot_hold(advice.rule) and workspace.choice(
        st.checkbox,
        "Move the cut-off to fit the budget on this list",
        "report-hold",
        False,
        help="Serves those who gain most for the money until it runs out. Ties draw lots.",
    )
    return "held" if held else method


def own_list(workspace: Workspace, advice: Advice, method: str) -> None:
    study = workspace.study
    key = (repr(advice.request), method)
    found = workspace.listed.get(key, lambda: study_list(advice, method))
    _show(workspace.say, found, "Assignment list", f"{file_stem(workspace)}_assignments")
    left_out = len(study.frame) - len(study.arm)
    applies = {
        "caption.own_list": True,
        "caption.row_numbers": study.spec.id is None,
        "caption.not_listed": left_out,
        "caption.unweighted": study.spec.sample_weight,
    }
    workspace.caption(*filter(applies.get, applies), name=ROW_COLUMN, count=left_out)


def new_list(workspace: Workspace, advice: Advice, method: str) -> None:
    def take(name: str, raw: bytes) -> None:
        file = BytesIO(raw)
        file.name = name
        visitor.hold(file, _TIMES_THE_FILE * len(raw))
        workspace.choices["new-list"] = file, uuid4().hex

    uploader(
        md(f"List of new {workspace.say.units}"),
        take,
        help="CSV, Excel, Stata, SPSS, SAS or Parquet, with the survey's column names.",
    )
    if columns := rule_for(advice, method).columns:
        st.caption(
            f"It needs these columns, coded or labelled as in the survey: {md(', '.join(columns))}."
        )
    if "new-list" not in workspace.choices:
        workspace.scored.items.clear()
        return
    upload, token = workspace.choices["new-list"]
    st.button(md(f"Remove {upload.name}"), on_click=workspace.choices.pop, args=("new-list", None))
    options = _reading_options(workspace, token)
    with st.spinner("Scoring the list"):
        key = (repr(advice.request), method, token, repr(options))
        found = workspace.scored.get(key, lambda: uploaded_list(upload, options, advice, method))
    _show(workspace.say, found, "Scored list", f"{file_stem(workspace, upload.name)}_assigned")
    st.dataframe(found.preview(_PREVIEW_ROWS), hide_index=True)


def _reading_options(workspace: Workspace, token: str) -> dict[str, Any]:
    controls: dict[str, tuple[Any, str, dict[str, Any]]] = {
        "delimiter": (
            st.selectbox,
            "Separator",
            {"options": [",", ";", "tab", "|"], "index": None},
        ),
        "decimal": (st.selectbox, "Decimal mark", {"options": [".", ","], "index": None}),
        "encoding": (st.text_input, "Text encoding", {"value": None}),
        "sheet": (st.text_input, "Sheet", {"value": None}),
        "header_row": (st.number_input, "Row of column names", {"min_value": 0, "value": None}),
    }
    with st.expander("If the file is misread"), st.container(horizontal=True):
        given = {
            name: workspace.choice(
                partial(widget, placeholder="Automatic", width=150, **own),
                label,
                name + token,
                None,
            )
            for name, (widget, label, own) in controls.items()
        }
    return {name: value for name, value in given.items() if value not in (None, "")}


def _show(say: Wording, found: AssignmentList, label: str, stem: str) -> None:
    st.markdown(md(say(found.summary)))
    for warning in found.warnings:
        st.warning(md(say(warning)), icon=":material/warning:")
    too_long = len(found.table) > EXCEL_ROWS
    with st.container(horizontal=True):
        button(f"{label} (CSV)", lambda: csv_bytes(found.table), f"{stem}.csv")
        button(f"{label} (Excel)", found.excel, f"{stem}.xlsx", disabled=too_long)
    if too_long:
        st.caption(f"An Excel sheet holds at most {EXCEL_ROWS:,} rows. Use the CSV file.")
