"""Files for the meeting, lists for the field, and a registry's rule."""

import re
from dataclasses import replace
from functools import partial
from io import BytesIO
from pathlib import PurePath
from uuid import uuid4

import streamlit as st

from rrpolicy.api.projection import Projection
from rrpolicy.export.rule_file import rule_to_json
from rrpolicy.export.spreadsheets import csv_bytes
from rrpolicy.export.sql import doubts_on_sql, rule_to_sql
from rrpolicy.export.sql_dialects import DIALECTS
from rrpolicy.notes import Note
from rrpolicy.registry.batches import ListFile
from rrpolicy.registry.lists import ROW_COLUMN, ScoredList, is_sample, study_list
from rrpolicy.registry.matching import matched
from rrpolicy.registry.projecting import (
    ListAdvice,
    learned_without,
    needed_columns,
    watching,
    with_matches,
)
from rrpolicy.report.brief import brief_html
from rrpolicy.report.projection import projection_blocks
from rrpolicy.report.script import python_script
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.settings.study_file import sample_file, study_to_toml
from rrpolicy.tables.source import FORMATS
from rrpolicy.ui import shell, verdict, visitor
from rrpolicy.ui.elements import (
    attempt,
    download,
    guarded,
    md,
    open_tab,
    progress_bar,
    section,
    show_blocks,
)
from rrpolicy.ui.list_matching import confirmed_matches, match_list, reading_options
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
    if (matches := confirmed_matches(workspace)) and workspace.new_list:
        columns = {name: own for name, own in matches["columns"].items() if own not in (None, name)}
        rule = matched(watching(advice, option), columns, matches["answers"], matches["id"])
        rule = with_matches(advice.rule_for(option), rule)
        st.caption(md(f"Both read the columns and answers of {workspace.new_list[0].name}."))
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
            "Table to score",
            "report-table",
            "registry",
            help="Such as social.registry. With no name you get one expression, if one will do.",
            width=240,
        ).strip()
        alone = rule.limits.binding and workspace.choice(
            st.checkbox,
            "Score one applicant at a time",
            "report-alone",
            False,
            help="By the study's own cut-off, whoever else is listed. It holds no budget.",
        )
        rule_in_sql = rule.one_at_a_time() if alone else rule
        # Built now, since an error could not be shown once the button is clicked.
        text = rule_to_sql(rule_in_sql, dialect, table or None)
        with slot:
            download("Rule (SQL)", lambda: text + "\n", f"{stem}_rule.sql")
            form = "A query" if table else "One expression"
            held = ", within the budget and limits" * rule_in_sql.limits.binding
            st.caption(f"{form} that gives each row its arm{held}.")
        if doubts := doubts_on_sql(rule_in_sql):
            workspace.caption(*doubts)


_PREVIEW_ROWS = 5
# Roughly the memory of a list once it is read and scored.
_TIMES_THE_FILE = 10
# The study's checks have already spoken of its answers.
_OF_OWN_ROWS = ("list.floor_missed", "lots.by_cells", "lots.id_blank")


def choose_option(workspace: Workspace, advice: Recommendation) -> str:
    option = workspace.option(md(f"Assign {workspace.say.units} by"), advice)
    rule = advice.rule_of(option)
    doubts = [] if advice.is_recommended(option) or not rule.doubt else [Note(rule.doubt)]
    if option.breaks:
        doubts.append(Note("breaks.limits", option=option.name, breaks=option.breaks))
    if doubts:
        st.warning(md(workspace.say(doubts)), icon=":material/warning:")
    return advice.choice.row_of(option)


def own_list(workspace: Workspace, advice: Recommendation, option: str) -> None:
    study, key = workspace.study, (advice.request, option)
    found, scored = workspace.listed.get(key, lambda: study_list(study, advice.rule_for(option)))
    st.markdown(md(workspace.say(found.summary())))
    _warn(workspace, [note for note in found.warnings if note.code in _OF_OWN_ROWS])
    _offer_list(scored, "Assignment list", f"{file_stem(workspace)}_assignments")
    left_out = len(study.frame) - len(study.arm)
    applies = {
        "caption.own_list": True,
        "caption.row_numbers": study.spec.id is None,
        "caption.not_listed": left_out,
        "caption.only_a_sample": is_sample(study, advice.rule_for(option)),
    }
    workspace.caption(*filter(applies.get, applies), name=ROW_COLUMN, count=left_out)


def new_list(workspace: Workspace, advice: Recommendation, option: str) -> None:
    def take(name: str, raw: bytes) -> None:
        file = BytesIO(raw)
        file.name = name
        visitor.hold(file, _TIMES_THE_FILE * len(raw))
        workspace.new_list = file, uuid4().hex

    visitor.uploader(md(f"List of new {workspace.say.units}"), take, help=f"{FORMATS}.")
    if workspace.new_list is None:
        workspace.scored.clear()
        st.caption("You will see who gets a place and why, and what that would gain on your list.")
        return
    upload, token = workspace.new_list
    st.button(md(f"Remove {upload.name}"), on_click=setattr, args=(workspace, "new_list", None))
    reading = reading_options(workspace, token)
    file = workspace.cached(("list", token, reading), lambda: ListFile(upload, reading))
    matches = match_list(workspace, advice, option, file.glance(), token)
    if matches is None or _lacks_columns(workspace, advice, option, matches["columns"]):
        return
    asked = (advice.request, advice.setup.money, option, token, reading, matches)
    reviewed = workspace.views.get("reviewed") == (token, reading, matches)
    with progress_bar() as progress:
        make = partial(ListAdvice, advice, file, **matches, option=option, reviewed=reviewed)
        listed = workspace.scored.get((*asked, reviewed), lambda: make(progress=progress))
        projection = Projection(listed)
        summary, problems = "\n\n".join(map(md, projection.paragraphs)), listed.assignment.problems
        scored = None if problems else listed.scored
    if problems:
        st.error(summary, icon=":material/error:")
        if listed.assignment.is_reviewable:
            seen = ("reviewed", (token, reading, matches))
            st.button(
                "I have checked: the list is right", on_click=workspace.views.__setitem__, args=seen
            )
    if scored is None:
        return
    st.container(border=True).markdown(summary)
    _warn(workspace, listed.caveats)
    show_blocks(*projection_blocks(listed.transport, option, projection.options()))
    _offer_list(scored, "Scored list", f"{file_stem(workspace, upload.name)}_assigned")
    st.dataframe(scored.preview(_PREVIEW_ROWS), hide_index=True)


def _lacks_columns(
    workspace: Workspace, advice: Recommendation, option: str, columns: dict[str, str | None]
) -> bool:
    """If the rule needs one that the list lacks, offers to learn it again."""
    lacking = [name for name, own in columns.items() if own is None]
    if not (needed := [name for name in needed_columns(advice, option) if name in lacking]):
        return False
    with progress_bar() as progress:
        other, cost = workspace.detail(
            learned_without, advice, tuple(lacking), option, progress=progress
        )
    said = workspace.say("project.relearn", names=needed, option=other.winner.name, cost=cost)
    st.info(md(said))
    learn = partial(workspace.set_targeting, use=other.request.use)
    st.button(
        "Learn again from the list's columns", type="primary", on_click=attempt, args=(learn,)
    )
    return True


def _warn(workspace: Workspace, notes: list[Note]) -> None:
    for note in notes:
        if note.level == "warning":
            st.warning(md(workspace.say(note)), icon=":material/warning:")
    if others := [note for note in notes if note.level != "warning"]:
        workspace.caption(*others)


def _offer_list(found: ScoredList, label: str, stem: str) -> None:
    with st.container(horizontal=True):
        download(f"{label} (CSV)", lambda: csv_bytes(found.table), f"{stem}.csv")
        download(f"{label} (Excel)", found.excel, f"{stem}.xlsx", disabled=not found.fits_excel)
    if not found.fits_excel:
        st.caption("This list is too large to make a workbook of here. Use the CSV file.")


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
