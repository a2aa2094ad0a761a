"""The steps of the page: from files, through the form, to an open study."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, NoReturn

import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.results.reach import group_refusal
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import FilterWouldFix
from rrpolicy.tables.log import stored_notes
from rrpolicy.text.wording import say
from rrpolicy.ui import cost_question, visitor
from rrpolicy.ui.data import files, names, questions, settings
from rrpolicy.ui.data.carry import usable
from rrpolicy.ui.data.draft import Draft, Trouble
from rrpolicy.ui.data.form import Form
from rrpolicy.ui.data.said import NAMES
from rrpolicy.ui.data.survey import FIRST, SECOND
from rrpolicy.ui.data.widgets import Fields, for_form, show_log
from rrpolicy.ui.elements import md, script, section, text
from rrpolicy.ui.workspace import Workspace, current, open_workspace

_FORM = "section-form"
_TO_TOP = "document.querySelector('[data-testid=stMain]')?.scrollTo(0, 0)"


def current_draft() -> Draft:
    """The visitor's draft, started again if another page has opened other data."""
    draft: Draft = visitor.work().kept.setdefault("draft", Draft(visitor.hold_table))
    workspace = current()
    if workspace is not None and workspace.frame is not draft.in_use:
        draft.follow(workspace.frame, workspace.setup)
    return draft


def saved_study(draft: Draft) -> None:
    """Open a study file as soon as its data is here, or say what stands in the way."""
    saved = draft.saved
    if saved is None:
        return
    for wanted, given in draft.changed():
        st.error(md(say(_changed(wanted, given))))
    if awaited := draft.awaited():
        st.info(text("data.awaited", names=[file.name for file in awaited]))
    elif draft.form and (lost := [c for c in saved.spec.columns() if c not in draft.form.columns]):
        st.error(text("data.lacks", names=lost))
    elif draft.form and draft.is_as_saved() and not draft.refused:
        # A study file written by hand may have no digests; it then takes those of its files.
        complete = all(file.digest for file in (saved.data, saved.joined) if file)
        _confirm(draft, draft.form, saved if complete else None)
    st.button(say("data.set_aside"), "data-set-aside", on_click=draft.set_aside)


def difference(draft: Draft, workspace: Workspace) -> None:
    """Say that what is on this page is not what the other pages show."""
    other = draft.form is None or draft.form.columns.frame is not draft.in_use
    lead = say("data.file_pending" if other else "data.changes_pending")
    until = say("data.until_confirmed", title=workspace.setup.display_title)
    st.warning(f"**{lead}** {md(until)}")
    st.button(
        say("data.go_back"),
        "data-go-back",
        on_click=draft.follow,
        args=(workspace.frame, workspace.setup),
    )


def form(draft: Draft, form: Form, pending: bool) -> None:
    """The form folds away once it is confirmed, so that the answer comes first."""
    folding = draft.open_form is False
    if draft.open_form is not None or _FORM not in st.session_state:
        st.session_state[_FORM] = pending if draft.open_form is None else draft.open_form
    if folding:
        st.session_state["section-names"] = False
    draft.open_form = None
    fields = Fields(draft, form)
    with section(say("data.form"), "form") as is_open:
        if is_open:
            _parts(fields)
    names.show(fields)
    if folding:
        script(_TO_TOP)
    if not (is_open or pending):
        return
    st.caption(say("data.analysed_as", settings=settings.summary(form)))
    if st.button(say("data.confirm"), "data-confirm", type="primary"):
        _confirm(draft, form)
    if draft.refused:
        st.error(md(draft.refused.message))
        if (fix := draft.refused.fix) and st.button(say("data.leave_out"), "data-leave-out"):
            apply_fix(draft, form, {"filters": [*form["filters"], fix]})


def apply_fix(draft: Draft, form: Form, fix: Mapping[str, Any]) -> None:
    """Change some answers, and analyse again, unless that brings outcomes to ask about."""
    seen = {*form["outcomes"]}
    Fields(draft, form).set_all(fix)
    if not seen.issuperset(form["outcomes"]):
        draft.open_form = True
        st.rerun()
    _confirm(draft, form)


def _parts(fields: Fields) -> None:
    draft, frame = fields.draft, fields.form.columns.frame
    with st.container():
        if SECOND in draft.uploads:
            files.join_questions(draft)
    if draft.survey.error:
        return
    name, (rows, columns) = frame.attrs.get("name") or draft.uploads[FIRST].title, frame.shape
    size = Note("data.size", name=name, rows=rows, columns=columns)
    st.markdown(md(say([size] if SECOND in draft.uploads else [size, Note("data.second_file")])))
    with st.container():
        if SECOND not in draft.uploads:
            files.sheet_choice(draft, FIRST)
        logged = stored_notes(frame.attrs.get("log")) if frame is not draft.in_use else []
        if notes := for_form(logged, fields.form, draft.survey.ids):
            show_log(notes, fields.form.say, "data.reading_log")
        if any(note.level == "warning" for note in notes):
            st.caption(say("data.read_otherwise"))
    questions.show(fields)
    rarer: dict[str, Callable[[Fields], None]] = {
        "data_tab.preview": settings.preview,
        "data_tab.arms": settings.assignment,
        "data_tab.outcomes": settings.outcomes,
        "data_tab.values": settings.values,
        "data_tab.filters": settings.filters,
        "data_tab.reading": lambda _: _reading(draft),
    }
    with section(say("data.more"), "more") as is_open:
        if is_open:
            tabs = st.tabs([*map(say, rarer)], key="data-more")
            for tab, show in zip(tabs, rarer.values(), strict=True):
                with tab:
                    show(fields)


def _reading(draft: Draft) -> None:
    for slot, upload in sorted(draft.uploads.items()):
        st.markdown(f"**{md(upload.file.name)}**")
        files.reading_options(draft, slot)
    st.caption(files.size_limits())


def _confirm(draft: Draft, form: Form, exactly: Setup | None = None) -> None:
    """Open the form's study, or else the set-up given, and run the page again."""
    workspace = current()
    if draft.saved or (workspace and not draft.continues()):
        workspace = None
    notices = [Note("data.not_as_saved", name=given.name) for _, given in draft.changed()]
    try:
        setup = exactly or draft.setup(workspace.setup if workspace else draft.saved)
        if workspace and not draft.differs_from(renamed := _renamed(workspace.setup, setup)):
            # Names change no number, so a pinned answer and all else stay as they are.
            workspace.use(renamed)
            _finish(draft, form, renamed, [])
        opened = open_workspace(form.columns.frame, setup.with_fitting(rank="auto"))
    except InputError as error:
        fix = error.fix if isinstance(error, FilterWouldFix) else None
        draft.refused, draft.open_form = Trouble(error.notes, fix=fix, say=error.say), True
        st.rerun()
    try:
        opened.set_rank(rank := setup.fitting.rank)
    except InputError:
        notices.append(Note("data.rank_lapsed", rank=rank))
    if draft.saved:
        notices += [*setup.targeting.unused(), *group_refusal(opened.analysis)]
    if workspace:
        opened.starting = usable(workspace.starting, setup.spec, opened.study.frame.columns)
        cost_question.convert(opened, workspace.analysis)
        if workspace.pinned:
            notices.append(Note("data.pin_lapsed"))
        if setup.money != workspace.setup.money:
            notices.append(Note("data.money_lapsed"))
        if new := [n for n in setup.spec.outcomes if n not in workspace.setup.spec.outcomes]:
            notices.append(Note("data.new_outcomes", names=new))
    if setup.targeting != (workspace.setup if workspace else draft.saved or setup).targeting:
        notices.append(Note("data.targeting_lapsed"))
    _finish(draft, form, opened.setup, notices)


def _finish(draft: Draft, form: Form, setup: Setup, notices: list[Note]) -> NoReturn:
    draft.confirm(form, setup)
    draft.notices, draft.open_form = notices, False
    st.rerun()


def _renamed(setup: Setup, like: Setup) -> Setup:
    spec = replace(setup.spec, **{field: vars(like.spec)[field] for field in NAMES})
    return replace(setup, spec=spec, title=like.title)


def _changed(wanted: DataFile, given: DataFile) -> Note:
    digests = {"digest": given.digest[:10], "saved_digest": wanted.digest[:10]}
    return Note("data.changed_file", name=given.name, saved=wanted.name, **digests)
