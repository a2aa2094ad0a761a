"""Files for the meeting, lists for the field, and a registry's rule."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.export.rule_file import rule_to_json
from rrpolicy.export.sql import doubts_on_sql, rule_to_sql
from rrpolicy.export.sql_dialects import DIALECTS
from rrpolicy.notes import Note
from rrpolicy.registry.lists import ROW_COLUMN, fits_excel, is_sample, study_list
from rrpolicy.report.script import python_script
from rrpolicy.report.web_page import brief_html
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.settings.study_file import sample_file, study_to_toml
from rrpolicy.text.audience import audience
from rrpolicy.text.wording import say
from rrpolicy.ui import shell, verdict
from rrpolicy.ui.elements import download, guarded, md, open_tab, section
from rrpolicy.ui.list_scoring import list_advice, new_list, offer_list, warn_of
from rrpolicy.ui.workspace import Workspace

_NO_ARM_IN_SQL = ("list.repeated_id", "list.blank_cost")
_DATABASES = {name: dialect.title for name, dialect in DIALECTS.items()}


def meeting(workspace: Workspace, advice: Recommendation) -> None:
    # Settings that are hidden under this kind of rule would only give warnings.
    setup = replace(advice.setup, targeting=advice.setup.targeting.in_use())
    stem = workspace.file_stem()
    with st.container(key="downloads", horizontal=True):
        word, html = (md(say("handout.brief", format=name)) for name in ("Word", "HTML"))
        download(word, partial(in_word, advice), f"{stem}_brief.docx", type="primary")
        download(html, partial(brief_html, advice), f"{stem}_brief.html")
        download(md(say("handout.study")), lambda: study_to_toml(setup), f"{stem}.toml")
        if path := sample_file(setup.data.name, setup.data.digest):
            download(md(say("handout.sample")), path.read_bytes, path.name)
    workspace.caption("handout.about", "handout.about_sample" if path else None)


def in_word(advice: Recommendation) -> bytes:
    # Imported on use, because it is slow to load.
    from rrpolicy.report.word import brief_docx

    return brief_docx(advice)


def registry(workspace: Workspace, advice: Recommendation, option: str) -> None:
    rule, stem = advice.rule_for(option), workspace.file_stem()
    if workspace.new_list:
        name, listed = workspace.new_list[0].name, None
        with suppress(InputError):  # The list's own tab says what is wrong.
            listed = list_advice(workspace, advice, option)
        if listed and not listed.assignment.problems:
            rule = listed.rule
            workspace.caption("match.carried", name=name)
            if any(note.code in _NO_ARM_IN_SQL for note in listed.assignment.warnings):
                warn_of(workspace, [Note("match.sql_differs", "warning", name=name)])
        else:
            warn_of(workspace, [Note("match.not_carried", "warning", name=name)])
    file, sql = st.columns(2)
    with file:
        download(
            md(say("handout.rule", format="JSON")), lambda: rule_to_json(rule), f"{stem}_rule.json"
        )
        workspace.caption("handout.apply")
        command = "rrpolicy apply RULE.json list.csv --output assigned.csv"
        st.code(f"{command} --language {audience().tag}", "bash", wrap_lines=True)
    with sql, guarded():
        slot = st.container()
        dialect = workspace.menu(
            md(say("handout.database")), "report-dialect", _DATABASES, width=240
        )
        table = workspace.choice(
            st.text_input,
            md(say("handout.table")),
            "report-table",
            "registry",
            help=md(say("handout.table_help")),
            width=240,
        ).strip()
        alone = rule.limits.binding and workspace.choice(
            st.checkbox,
            md(say("handout.alone")),
            "report-alone",
            False,
            help=md(say("handout.alone_help")),
        )
        rule_in_sql = rule.one_at_a_time() if alone else rule
        # Built now, since an error could not be shown once the button is clicked.
        text = rule_to_sql(rule_in_sql, dialect, table or None)
        with slot:
            label = md(say("handout.rule", format="SQL"))
            download(label, lambda: text + "\n", f"{stem}_rule.sql")
            form = "handout.query" if table else "handout.expression"
            workspace.caption(form, limited=bool(rule_in_sql.limits.binding))
        if doubts := doubts_on_sql(rule_in_sql):
            workspace.caption(*doubts)


def choose_option(workspace: Workspace, advice: Recommendation) -> str:
    option = workspace.option(md(workspace.say("handout.option")), advice)
    rule = advice.rule_of(option)
    doubts = [] if advice.is_recommended(option) or not rule.doubt else [Note(rule.doubt)]
    if option.breaks:
        doubts.append(Note("breaks.limits", option=option.name, breaks=option.breaks))
    if doubts:
        st.warning(md(workspace.say(doubts)), icon=":material/warning:")
    return advice.choice.row_of(option)


def own_list(workspace: Workspace, advice: Recommendation, option: str) -> None:
    study, rule = workspace.study, advice.rule_for(option)
    # Made on demand, since a slider should not wait for the whole list to queue.
    scored = partial(
        workspace.listed.get, (advice.request, option), partial(study_list, study, rule)
    )
    if study.spec.id and study.source().column(study.spec.id).isna().any():
        warn_of(workspace, [n for n in scored().assignment.warnings if n.code == "lots.id_blank"])
    fits = fits_excel(len(study.arm), columns=1)
    offer_list(scored, fits, "handout.assignments", f"{workspace.file_stem()}_assignments")
    left_out = len(study.frame) - len(study.arm)
    applies = {
        "caption.own_list": True,
        "caption.row_numbers": study.spec.id is None,
        "lots.no_id": rule.draws_lots and not rule.id_columns,
        "caption.not_listed": left_out,
        "caption.only_a_sample": is_sample(study, rule),
    }
    workspace.caption(*filter(applies.get, applies), name=ROW_COLUMN, count=left_out)


def main() -> None:
    workspace = shell.require_study()
    # In a container, so that the tabs keep their place when a progress bar comes and goes.
    with st.container():
        advice = verdict.show(workspace)
    if advice is not None:
        meeting(workspace, advice)

        st.header(md(say("handout.field")), anchor=False)
        if advice.open_problems:
            st.info(md(say("handout.withheld")))
            st.stop()
        with st.container():
            option = choose_option(workspace, advice)
        tabs = {
            md(say("handout.own_tab")): own_list,
            md(workspace.say("handout.new_tab")): new_list,
            md(say("handout.registry_tab")): registry,
        }
        fill = tabs[open_tab(tabs, "report-tab")]
        with st.container(), guarded():
            fill(workspace, advice, option)

        with section(md(say("handout.python")), "python") as is_open:
            if is_open:
                workspace.caption("handout.python_about")
                st.code(python_script(workspace.setup), "python")


with shell.page("page.report_question"):
    main()
