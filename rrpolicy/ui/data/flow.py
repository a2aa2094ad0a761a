"""The steps of the page: from files, through the form, to an open study."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.results.reach import group_refusal
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import FilterWouldFix
from rrpolicy.tables.log import stored_notes
from rrpolicy.text.phrases import counted, listing
from rrpolicy.ui import cost_question, visitor
from rrpolicy.ui.data import files, questions, settings
from rrpolicy.ui.data.carry import usable
from rrpolicy.ui.data.draft import Draft, Trouble
from rrpolicy.ui.data.form import Form
from rrpolicy.ui.data.survey import FIRST, SECOND
from rrpolicy.ui.data.widgets import Fields, for_form, show_log
from rrpolicy.ui.elements import md, script, section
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
        st.error(md(_changed(wanted, given)))
    if awaited := draft.awaited():
        names = listing(file.name for file in awaited)
        st.info(f"The study file is read. Now upload {md(names)} under **Survey file**.")
    elif draft.form and (lost := [c for c in saved.spec.columns() if c not in draft.form.columns]):
        st.error(md(f"The study uses columns that this data lacks: {listing(lost)}."))
    elif draft.form and draft.is_as_saved() and not draft.refused:
        # A study file written by hand may have no digests; it then takes those of its files.
        complete = all(file.digest for file in (saved.data, saved.joined) if file)
        _confirm(draft, draft.form, saved if complete else None)
    st.button("Set the study file aside", on_click=draft.set_aside)


def difference(draft: Draft, workspace: Workspace) -> None:
    """Say that what is on this page is not what the other pages show."""
    other = draft.form is None or draft.form.columns.frame is not draft.in_use
    what = "This file is" if other else "These changes are"
    st.warning(
        f"**{what} not in use yet.** Until you confirm, every other page shows the earlier "
        f"analysis of {workspace.title}."
    )
    st.button(
        "Go back to the analysis in use",
        on_click=draft.follow,
        args=(workspace.frame, workspace.setup),
    )


def form(draft: Draft, form: Form, pending: bool) -> None:
    """The form folds away once it is confirmed, so that the answer comes first."""
    folding = draft.open_form is False
    if draft.open_form is not None or _FORM not in st.session_state:
        st.session_state[_FORM] = pending if draft.open_form is None else draft.open_form
    draft.open_form = None
    fields = Fields(draft, form)
    with section("Questions and roles", "form") as is_open:
        if is_open:
            _parts(fields)
    if folding:
        script(_TO_TOP)
    if not (is_open or pending):
        return
    st.caption(f"Analysed as: {', '.join(settings.summary(form))}.")
    if st.button("Confirm and analyse", type="primary"):
        _confirm(draft, form)
    if draft.refused:
        st.error(md(draft.refused.message))
        if (fix := draft.refused.fix) and st.button("Leave out those rows and analyse"):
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
    size = f"{counted(len(frame), 'row')} and {counted(frame.shape[1], 'column')}"
    with st.container():
        if SECOND in draft.uploads:
            files.join_questions(draft)
    if draft.survey.error:
        return
    more = (
        "" if SECOND in draft.uploads else " If another round is in a second file, upload it too."
    )
    st.markdown(f"**{md(frame.attrs.get('name', 'The file'))}** has {size}.{more}")
    with st.container():
        if SECOND not in draft.uploads:
            files.sheet_choice(draft, FIRST)
        logged = stored_notes(frame.attrs.get("log")) if frame is not draft.in_use else []
        if notes := for_form(logged, fields.form, draft.survey.ids):
            show_log(notes, "How the file was read")
    questions.show(fields)
    rarer: dict[str, Callable[[Fields], None]] = {
        "First rows": settings.preview,
        "Arms": settings.assignment,
        "Outcomes": settings.outcomes,
        "Missing codes and scales": settings.values,
        "Row filters": settings.filters,
        "Reading": lambda _: _reading(draft),
    }
    with section("More settings", "more") as is_open:
        if is_open:
            tabs = st.tabs(list(rarer), key="data-more")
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
    notices = [
        f"'{given.name}' is not the file that the study was saved with, so the numbers can differ."
        for _, given in draft.changed()
    ]
    try:
        setup = exactly or draft.setup(workspace.setup if workspace else draft.saved)
        opened = open_workspace(form.columns.frame, setup.with_fitting(rank="auto"))
    except InputError as error:
        fix = error.fix if isinstance(error, FilterWouldFix) else None
        draft.refused, draft.open_form = Trouble(str(error), fix=fix), True
        st.rerun()
    try:
        opened.set_rank(rank := setup.fitting.rank)
    except InputError:
        notices.append(f"Rank {rank} does not fit this study, so it is now automatic.")
    if draft.saved:
        notices += map(opened.say, [*setup.targeting.unused(), *group_refusal(opened.analysis)])
    if workspace:
        opened.starting = usable(workspace.starting, setup.spec, opened.study.frame.columns)
        cost_question.convert(opened, workspace.analysis)
        if workspace.pinned:
            notices.append("The pinned answer was for the earlier study. Undo brings both back.")
        if setup.money != workspace.setup.money:
            notices.append("Some money values no longer apply. Check the Priorities page.")
        if new := [n for n in setup.spec.outcomes if n not in workspace.setup.spec.outcomes]:
            notices.append(f"Check the weight of {listing(new)} on the Priorities page.")
    if setup.targeting != (workspace.setup if workspace else draft.saved or setup).targeting:
        notices.append("Some targeting settings no longer apply. Check the Targeting page.")
    draft.confirm(form, opened.setup)
    draft.notices, draft.open_form = notices, False
    st.rerun()


def _changed(wanted: DataFile, given: DataFile) -> str:
    return (
        f"'{given.name}' is not the file that this study was saved with: its SHA-256 starts "
        f"{given.digest[:10]}, and that of '{wanted.name}' started {wanted.digest[:10]}. Upload "
        "the original for the same numbers, or confirm below to use the settings on this file."
    )
