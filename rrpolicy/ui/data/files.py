"""Taking files in, and the controls for how they are read and joined."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from rrpolicy import capacity
from rrpolicy.errors import InputError
from rrpolicy.settings.study_file import study_from_toml
from rrpolicy.tables.source import ENCODINGS, FORMATS
from rrpolicy.ui import server
from rrpolicy.ui.data.draft import Draft, Trouble
from rrpolicy.ui.data.survey import FIRST, SECOND, Upload
from rrpolicy.ui.data.widgets import marked
from rrpolicy.ui.elements import bound, md
from rrpolicy.ui.visitor import uploader

_OPTIONS = {
    "sheet": "Sheet",
    "delimiter": "Separator",
    "decimal": "Decimal mark",
    "encoding": "Text encoding",
    "header_row": "Row of column names",
}
_CHOICES: dict[str, tuple[str | int, ...]] = {
    "delimiter": (",", ";", "\t", " ", "|"),
    "decimal": (".", ","),
    "encoding": ENCODINGS,
    "header_row": tuple(range(51)),
}
_MARKS = {",": "Comma", ".": "Point", ";": "Semicolon", "\t": "Tab", " ": "Space", "|": "Bar"}


def size_limits() -> str:
    return (
        f"Up to {server.upload_limit_mb():,} MB ({capacity.UNPACKED_WORKBOOK_BYTES // 2**20} MB "
        f"for a workbook once unpacked), {capacity.ROWS:,} rows, {capacity.COLUMNS:,} columns and "
        f"{capacity.CELLS // 10**6} million cells. A study can have {capacity.ARMS} arms, "
        f"{capacity.OUTCOMES} outcomes, {capacity.ENCODED_COVARIATES} covariates (counting each "
        f"category), {capacity.CATEGORIES} categories in a column and {capacity.STRATA:,} strata."
    )


def uploaders(draft: Draft) -> None:
    def restore(name: str, raw: bytes) -> None:
        try:
            saved = study_from_toml(raw)
        except InputError as error:
            draft.unread = Trouble(f"'{name}' was not read. {error}")
        else:
            draft.restore(saved)

    survey, study = st.columns(2)
    with survey:
        about = f"{FORMATS}. A baseline and an endline go in one after the other. {size_limits()}"
        _uploader(draft, "Survey file", draft.receive, help=about)
    with study:
        about = "Optional: settings saved from the Report page. Give their survey file too."
        _uploader(draft, "Study file", restore, help=about, type="toml", most_mb=10)


def reading_question(draft: Draft, trouble: Trouble, upload: Upload) -> None:
    """The control that settles how an ambiguous file is read, and the others beside it."""
    st.warning(md(trouble.message))
    _option(draft, trouble.slot, upload, trouble.option, trouble.choices, "Choose")
    with st.expander("Other ways to read it"):
        others = [option for option in _CHOICES if option != trouble.option]
        for cell, option in zip(st.columns(len(others)), others, strict=True):
            with cell:
                _option(draft, trouble.slot, upload, option, _CHOICES[option])
    st.button("Cancel this upload", on_click=draft.dismiss)


def sheet_choice(draft: Draft, slot: int) -> None:
    upload = draft.uploads[slot]
    if upload.sheet and upload.frame is not None and upload.raw is not None:
        _option(draft, slot, upload, "sheet", tuple(upload.frame.attrs["sheets"]), upload.sheet)


def reading_options(draft: Draft, slot: int) -> None:
    upload = draft.uploads[slot]
    if upload.raw is None or upload.frame is None:
        st.caption(f"To read {md(upload.file.name)} another way, upload it again.")
        return
    for cell, (option, choices) in zip(st.columns(len(_CHOICES)), _CHOICES.items(), strict=True):
        with cell:
            _option(draft, slot, upload, option, choices)
    as_text = list(upload.file.options.get("text_columns", []))
    chosen = st.multiselect(
        "Columns to keep exactly as written",
        list(dict.fromkeys([*upload.frame.columns, *as_text])),
        as_text,
        key=_reading_key(draft, slot, "text_columns"),
        placeholder="None",
        select_all=False,
    )
    if chosen != as_text:
        _read_again(draft, slot, upload, "text_columns", chosen or None)


def join_or_replace(draft: Draft, incoming: Upload) -> None:
    names = _names(draft)
    hint = f"Join it if it holds more about the same people as '{names[FIRST]}'."
    choices: dict[str, Callable[[], None]] = {"Join the two files": draft.join}
    if SECOND in names:
        hint = "A study has two files at most."
        choices = {f"Replace '{name}'": partial(draft.place, slot) for slot, name in names.items()}
    choices["Replace both" if SECOND in names else f"Replace '{names[FIRST]}'"] = partial(
        draft.place, None
    )
    if not any(map(incoming.corrects, draft.uploads.values())):
        hint += " It has other columns, so if it stands alone your answers start afresh."
    st.info(f"**What should be done with '{md(incoming.file.name)}'?** {hint}")
    with st.container(horizontal=True):
        for label, act in (choices | {"Cancel this upload": draft.dismiss}).items():
            st.button(label, on_click=act)


def join_questions(draft: Draft) -> None:
    st.header("How do the two files fit together?", anchor=False)
    names, survey = _names(draft), draft.survey
    is_said = any(upload.is_baseline for upload in draft.uploads.values())
    bound(
        st.radio,
        marked("Which file is from before the programme?", survey.is_ordered and not is_said),
        draft.key("baseline-file"),
        survey.numbers[FIRST] if survey.is_ordered else None,
        draft.set_baseline,
        {survey.numbers[slot]: name for slot, name in names.items()},
        index=None,
        horizontal=True,
        help="Its rows are the study's, and its values the covariates. The other file's values are "
        "the outcomes. Where both use a name, the later column gets the ending _2.",
    )
    for cell, (slot, name) in zip(st.columns(2), names.items(), strict=True):
        upload, column = draft.uploads[slot], survey.ids[slot]
        with cell:
            sheet_choice(draft, slot)
            bound(
                st.selectbox,
                marked(f"Id column in {name}", column not in (None, upload.id)),
                draft.key(f"join-{slot}"),
                column,
                partial(draft.set_id, slot),
                options=[*dict.fromkeys([*filter(None, [column]), *_columns(upload)])],
                index=None,
                placeholder="Choose a column",
            )
            st.button(f"Remove {name}", on_click=draft.remove, args=(slot,))
    if survey.error:
        st.warning(md(survey.error))


def _names(draft: Draft) -> dict[int, str]:
    """By slot, in the order in which they came, so that they keep their places on screen."""
    held = sorted(draft.uploads.items(), key=lambda entry: entry[1].number)
    alike = len({upload.title for _, upload in held}) < len(held)
    return {
        slot: md(f"{upload.title} (upload {place})" if alike else upload.title)
        for place, (slot, upload) in enumerate(held, 1)
    }


def _columns(upload: Upload) -> list[str]:
    return [] if upload.frame is None else [*upload.frame]


def _uploader(draft: Draft, label: str, take: Callable[[str, bytes], None], **options: Any) -> None:
    def receive(name: str, raw: bytes) -> None:
        draft.taken += 1
        take(name, raw)
        if draft.unread is None or draft.unread.upload:
            draft.open_form = True

    uploader(label, receive, **options)


def _option(
    draft: Draft,
    slot: int,
    upload: Upload,
    option: str,
    choices: tuple[str | int, ...],
    placeholder: str = "Automatic",
) -> None:
    value = upload.file.options.get(option)
    listed = list(dict.fromkeys([*choices, *([] if value is None else [value])]))
    key = _reading_key(draft, slot, option)
    st.session_state.setdefault(key, value)
    chosen = st.selectbox(
        _OPTIONS[option],
        listed,
        index=None,
        format_func=lambda choice: _MARKS.get(str(choice), str(choice or "No such row")),
        key=key,
        placeholder=placeholder,
        width=360,
    )
    if chosen != value:
        _read_again(draft, slot, upload, option, chosen)


def _reading_key(draft: Draft, slot: int, option: str) -> str:
    return draft.key(f"{option}-{slot}-{draft.taken}")


def _read_again(draft: Draft, slot: int, upload: Upload, option: str, value: Any) -> None:
    options = {**upload.file.options, option: value}
    with st.spinner(f"Reading {md(upload.file.name)}"):
        draft.taken += 1
        draft.read(slot, upload, {name: v for name, v in options.items() if v is not None})
    st.rerun()
