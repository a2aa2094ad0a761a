"""Files for the meeting, lists for the field, and a registry's rule."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from io import BytesIO
from pathlib import PurePath
from typing import Any
from uuid import uuid4

import streamlit as st

from rrpolicy.export.lists import ROW_COLUMN, AssignmentList, cannot_hold, study_list, uploaded_list
from rrpolicy.export.rule_file import rule_to_json
from rrpolicy.export.spreadsheets import EXCEL_ROWS, csv_bytes
from rrpolicy.export.sql import doubts_on_sql, rule_to_sql
from rrpolicy.export.sql_dialects import DIALECTS
from rrpolicy.notes import Note
from rrpolicy.report.brief import brief_html
from rrpolicy.report.script import python_script
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.settings.study_file import sample_file, study_to_toml
from rrpolicy.tables.source import FORMATS
from rrpolicy.text.wording import Wording
from rrpolicy.ui import shell, verdict, visitor
from rrpolicy.ui.elements import download, guarded, md, open_tab, section
from rrpolicy.ui.workspace import Workspace

_DATABASES = {name: dialect.title for name, dialect in DIALECTS.items()}


def file_stem(workspace: Workspace, name: str | None = None) -> str:
    names = (
        [name] if name else [f.name for f in (workspace.setup.data, workspace.setup.joined) if f]
    )
    stem = re.sub(r"[^\w-]+", "_", " ".join(PurePath(n).stem for n in names))[:60] or "study"
    marked = not workspace.setup.synthetic or "synthetic" in stem
    return stem if marked else f"{stem}_synthetic"


def meeting(workspace: Workspace, advice: Recommendation) -> None:
    # Settings that are hidden under this kind of rule would only give warnings.
    setup = replace(advice.setup, targeting=advice.setup.targeting.in_use())
    stem = file_stem(workspace)
    brief, study = st.columns(2)
    with brief:
        build = partial(brief_html, advice)
        download("Decision brief (HTML)", build, f"{stem}_brief.html", type="primary")
        st.caption(
            "The recommendation, its evidence and its caveats. It opens offline, prints on A4 or "
            "Letter, and holds no row of the data."
        )
    with study:
        download("Study file (TOML)", lambda: study_to_toml(setup), f"{stem}.toml")
        st.caption(
            "Your roles, weights and scenarios, without the data. Upload it with the same data on "
            "the Data page to carry on from here. The app writes nothing to disk."
        )
        if path := sample_file(setup.data.name, setup.data.digest):
            download("Sample data (CSV)", path.read_bytes, path.name)
            st.caption("The command line and Python need this beside the study file.")


def registry(workspace: Workspace, advice: Recommendation, option: str) -> None:
    rule, stem = advice.rule_for(option), file_stem(workspace)
    file, sql = st.columns(2)
    with file:
        download("Rule (JSON)", lambda: rule_to_json(rule), f"{stem}_rule.json")
        st.caption("Scores a file of any length on your own computer:")
        st.code("rrpolicy apply RULE.json list.csv --output assigned.csv", "bash", wrap_lines=True)
    with sql, guarded():
        slot = st.container()
        dialect = workspace.menu("Database", "report-dialect", _DATABASES, width=240)
        table = workspace.choice(
            st.text_input,
            "Table to score (optional)",
            "report-table",
            "",
            placeholder="social.registry",
            help="With a name you get a whole query, which is much quicker on a large table.",
            width=240,
        ).strip()
        # Built now, since an error could not be shown once the button is clicked.
        text = rule_to_sql(rule, dialect, table or None)
        with slot:
            download("Rule (SQL)", lambda: text + "\n", f"{stem}_rule.sql")
            form = "A query" if table else "One expression"
            st.caption(f"{form} that gives the arm, for a table with the survey's columns.")
        if doubts := doubts_on_sql(rule):
            workspace.caption(*doubts)


_PREVIEW_ROWS = 5
# Roughly the memory of a list once it is read and scored.
_TIMES_THE_FILE = 6


def choose_option(workspace: Workspace, advice: Recommendation) -> str:
    option = workspace.option(md(f"Assign {workspace.say.units} by"), advice)
    rule = advice.rule_of(option)
    doubts = [] if advice.is_recommended(option) or not rule.doubt else [Note(rule.doubt)]
    if option.breaks:
        doubts.append(Note("breaks.limits", option=option.name, breaks=option.breaks))
    if doubts:
        st.warning(md(workspace.say(doubts)), icon=":material/warning:")
    return advice.choice.row_of(option)


def _holds_budget(workspace: Workspace, advice: Recommendation, option: str, usually: bool) -> bool:
    return not cannot_hold(advice.rule_for(option)) and workspace.choice(
        st.checkbox,
        "Move the cut-off to fit the budget on this list",
        f"report-hold-{usually}",
        usually,
        help="Serves rows in the rule's own order until the money runs out. Ties draw lots. The "
        "rule file and the SQL keep the study's cut-off.",
    )


def own_list(workspace: Workspace, advice: Recommendation, option: str) -> None:
    study, hold = workspace.study, _holds_budget(workspace, advice, option, False)
    key = (advice.request, option, hold)
    found = workspace.listed.get(key, lambda: study_list(study, advice.rule_for(option), hold))
    _offer_list(workspace.say, found, "Assignment list", f"{file_stem(workspace)}_assignments")
    left_out = len(study.frame) - len(study.arm)
    applies = {
        "caption.own_list": True,
        "caption.row_numbers": study.spec.id is None,
        "caption.not_listed": left_out,
        "caption.unweighted": study.spec.sample_weight,
    }
    workspace.caption(*filter(applies.get, applies), name=ROW_COLUMN, count=left_out)


def new_list(workspace: Workspace, advice: Recommendation, option: str) -> None:
    def take(name: str, raw: bytes) -> None:
        file = BytesIO(raw)
        file.name = name
        visitor.hold(file, _TIMES_THE_FILE * len(raw))
        workspace.new_list = file, uuid4().hex

    visitor.uploader(
        md(f"List of new {workspace.say.units}"),
        take,
        help=f"{FORMATS}, with the survey's column names.",
    )
    if columns := advice.rule_for(option).columns:
        st.caption(
            f"It needs these columns, coded or labelled as in the survey: {md(', '.join(columns))}."
        )
    if workspace.new_list is None:
        workspace.scored.clear()
        return
    upload, token = workspace.new_list
    st.button(md(f"Remove {upload.name}"), on_click=setattr, args=(workspace, "new_list", None))
    reading, rule = _reading_options(workspace, token), advice.rule_for(option)
    # A queue or a draw is meant to fill its places, where a learned rule has a bar to clear.
    hold = _holds_budget(workspace, advice, option, rule.kind != "learned")
    label = "I have checked this list: score it even if it looks doubtful"
    reviewed = workspace.choice(st.checkbox, label, "reviewed" + token, False)
    with st.spinner("Scoring the list"):
        key = (advice.request, option, hold, token, reading, reviewed)
        score = partial(uploaded_list, upload, reading, rule, hold, reviewed)
        found = workspace.scored.get(key, score)
    _offer_list(
        workspace.say, found, "Scored list", f"{file_stem(workspace, upload.name)}_assigned"
    )
    st.dataframe(found.preview(_PREVIEW_ROWS), hide_index=True)


def _reading_options(workspace: Workspace, token: str) -> dict[str, Any]:
    def ask(widget: Callable[..., Any], label: str, name: str, **options: Any) -> tuple[str, Any]:
        box = partial(widget, placeholder="Automatic", width=150, **options)
        return name, workspace.choice(box, label, name + token, None)

    with st.expander("If the file is misread"), st.container(horizontal=True):
        given = [
            ask(st.selectbox, "Separator", "delimiter", options=[",", ";", "tab", "|"], index=None),
            ask(st.selectbox, "Decimal mark", "decimal", options=[".", ","], index=None),
            ask(st.text_input, "Text encoding", "encoding", value=None),
            ask(st.text_input, "Sheet", "sheet", value=None),
            ask(st.number_input, "Row of column names", "header_row", min_value=0, value=None),
        ]
    return {name: value for name, value in given if value not in (None, "")}


def _offer_list(say: Wording, found: AssignmentList, label: str, stem: str) -> None:
    st.markdown(md(say(found.summary)))
    for warning in found.warnings:
        st.warning(md(say(warning)), icon=":material/warning:")
    too_long = len(found.table) > EXCEL_ROWS
    with st.container(horizontal=True):
        download(f"{label} (CSV)", lambda: csv_bytes(found.table), f"{stem}.csv")
        download(f"{label} (Excel)", found.excel, f"{stem}.xlsx", disabled=too_long)
    if too_long:
        st.caption(f"An Excel sheet holds at most {EXCEL_ROWS:,} rows. Use the CSV file.")


def main() -> None:
    workspace = shell.require_study()
    # In a container, so that the tabs keep their place when a progress bar comes and goes.
    with st.container():
        advice = verdict.show(workspace)
    if advice is not None:
        st.header("For the meeting", anchor=False)
        meeting(workspace, advice)

        st.header("For the field", anchor=False)
        if advice.open_problems:
            st.info("Lists and rules are given once the problem above is settled.")
            st.stop()
        with st.container():
            option = choose_option(workspace, advice)
        tabs = {
            "This study": own_list,
            md(f"New {workspace.say.units}"): new_list,
            "A registry": registry,
        }
        fill = tabs[open_tab(tabs, "report-tab")]
        with st.container(), guarded():
            fill(workspace, advice, option)

        with section("The same in Python", "python") as is_open:
            if is_open:
                st.caption("Run beside the data file, this gives the same numbers.")
                st.code(python_script(workspace.setup), "python")


with shell.page("What do I take to the meeting, and to the field?"):
    main()
