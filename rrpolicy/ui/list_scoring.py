"""An uploaded list on the Report page: its problems, its gain, and the scored file."""

from collections.abc import Callable
from functools import partial
from io import BytesIO
from uuid import uuid4

import streamlit as st

from rrpolicy.api.projection import Projection
from rrpolicy.export.spreadsheets import ADDED_COLUMNS, csv_bytes
from rrpolicy.notes import Note
from rrpolicy.registry.batches import ListFile
from rrpolicy.registry.lists import LABEL_COLUMN, ScoredList, fits_excel
from rrpolicy.registry.projecting import ListAdvice, learned_without, needed_columns
from rrpolicy.report.projection import projection_blocks
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.text.wording import say
from rrpolicy.ui import visitor
from rrpolicy.ui.elements import attempt, download, md, show_blocks, text
from rrpolicy.ui.list_matching import confirmed_matches, match_list, reading_options
from rrpolicy.ui.uploader import uploader
from rrpolicy.ui.waiting import in_turn, progress_bar
from rrpolicy.ui.workspace import Workspace

_PREVIEW_ROWS = 5
# Roughly the memory of a list once it is read and scored.
_TIMES_THE_CELLS = 6


def new_list(workspace: Workspace, advice: Recommendation, option: str) -> None:
    def take(name: str, raw: bytes) -> None:
        file = BytesIO(raw)
        file.name = name
        visitor.hold(file, len(raw))
        workspace.new_list = file, uuid4().hex

    uploader(workspace.text("handout.upload"), "list", take, help=text("handout.formats"))
    if workspace.new_list is None:
        workspace.scored.clear()
        workspace.caption("handout.before_upload")
        return
    upload, token = workspace.new_list
    remove = md(say("handout.remove", name=upload.name))
    st.button(remove, on_click=setattr, args=(workspace, "new_list", None))
    workspace.views["reading" + token] = reading_options(workspace, token)
    match_list(workspace, advice, option, _file(workspace, upload, token).glance(), token)
    if lacking := _lacking(workspace, advice, option):
        _offer_to_learn_again(workspace, advice, option, lacking)
    if (listed := list_advice(workspace, advice, option)) is None:
        return
    projection, assignment = Projection(listed), listed.assignment
    summary = "\n\n".join(map(md, projection.paragraphs))
    if assignment.problems:
        st.error(summary, icon=":material/error:")
        if assignment.is_reviewable:
            seen = partial(workspace.views.__setitem__, "reviewed" + token, assignment.problems)
            st.button(md(say("handout.reviewed")), on_click=seen)
        return
    st.container(border=True).markdown(summary)
    # Those of the rule itself stand above, where the option is chosen.
    warn_of(workspace, [note for note in listed.caveats if note.code != listed.rule.doubt])
    _offer_unused(workspace, advice, listed)
    show_blocks(*projection_blocks(listed.transport, option, projection.options()))
    with progress_bar() as assignment.progress:
        preview = listed.scored.preview(_PREVIEW_ROWS)
    fits = fits_excel(assignment.rows, assignment.source.glance().shape[1])
    stem = f"{workspace.file_stem(upload.name)}_assigned"
    offer_list(lambda: listed.scored, fits, "handout.scored", stem)
    headings = {name: say(f"handout.{name}") for name in (*ADDED_COLUMNS, LABEL_COLUMN)}
    st.dataframe(preview, hide_index=True, column_config=headings)


def list_advice(workspace: Workspace, advice: Recommendation, option: str) -> ListAdvice | None:
    """For the uploaded list, if its matches were accepted and give the rule all that it needs."""
    matches = confirmed_matches(workspace)
    if not (workspace.new_list and matches) or _lacking(workspace, advice, option):
        return None
    file, token = _file(workspace, *workspace.new_list), workspace.new_list[1]
    with progress_bar(heavy=True) as progress:
        make = partial(ListAdvice, advice, file, **matches, option=option, progress=progress)
        key = (advice.request, advice.setup.money, option, token, file.options, matches)
        listed = workspace.scored.get(key, make)
        # A review is of the very problems that were shown.
        seen, assignment = workspace.views.get("reviewed" + token, ()), listed.assignment
        assignment.progress = progress
        assignment.reviewed = all(note in seen for note in assignment.doubts if note.is_grave)
        if not assignment.problems:
            # Worked out on first use, which must fall within this turn.
            _ = assignment.arm, listed.transport
    return listed


def _file(workspace: Workspace, upload: BytesIO, token: str) -> ListFile:
    reading = workspace.views.get("reading" + token, {})

    def read() -> ListFile:
        with in_turn(text("app.reading", name=upload.name)):
            (file := ListFile(upload, reading)).glance()
        return file

    file = workspace.cached(("list", token, reading), read)
    visitor.hold(upload, _TIMES_THE_CELLS * file.unpacked_bytes)
    return file


def _lacking(workspace: Workspace, advice: Recommendation, option: str) -> list[str]:
    """Every column that the list lacks, if the rule needs any of them."""
    columns = (confirmed_matches(workspace) or {}).get("columns", {})
    lacking = [name for name, own in columns.items() if own is None]
    return lacking if {*lacking} & {*needed_columns(advice, option)} else []


def _offer_to_learn_again(
    workspace: Workspace, advice: Recommendation, option: str, lacking: list[str]
) -> None:
    with progress_bar() as progress:
        other, cost = workspace.detail(learned_without, advice, lacking, option, progress=progress)
    needed = [name for name in needed_columns(advice, option) if name in lacking]
    st.info(md(workspace.say("project.relearn", names=needed, option=other.winner.name, cost=cost)))
    learn = partial(attempt, partial(workspace.set_targeting, use=other.request.use))
    st.button(md(say("handout.learn_again")), type="primary", on_click=learn)


def _offer_unused(workspace: Workspace, advice: Recommendation, listed: ListAdvice) -> None:
    """A rule that was learned again for another list must not weaken this one's unnoticed."""
    spec, use = advice.setup.spec, advice.request.use
    had = [name for name in spec.covariates if name in listed.assignment.names]
    if use is not None and (unused := [n for n in had if n not in {*use, *spec.protected}]):
        workspace.caption("project.unused", names=unused)
        learn = partial(attempt, partial(workspace.set_targeting, use=[*use, *unused]))
        st.button(md(say("handout.use_them")), on_click=learn)


def warn_of(workspace: Workspace, notes: list[Note]) -> None:
    for note in notes:
        if note.level == "warning":
            st.warning(md(workspace.say(note)), icon=":material/warning:")
    if others := [note for note in notes if note.level != "warning"]:
        workspace.caption(*others)


def offer_list(scored: Callable[[], ScoredList], in_excel: bool, code: str, stem: str) -> None:
    """`code` is that of the buttons' label."""
    csv, excel = (md(say(code, format=name)) for name in ("CSV", "Excel"))
    with st.container(horizontal=True):
        download(csv, lambda: csv_bytes(scored().table), f"{stem}.csv")
        download(excel, lambda: scored().excel(), f"{stem}.xlsx", disabled=not in_excel)
    if not in_excel:
        st.caption(md(say("handout.no_workbook")))
