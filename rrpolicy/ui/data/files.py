"""Taking files in, and the controls for how they are read and joined."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from rrpolicy import capacity
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.study_file import study_from_toml
from rrpolicy.tables.source import ENCODINGS
from rrpolicy.text.wording import say
from rrpolicy.ui import server
from rrpolicy.ui.data.draft import Draft, Trouble
from rrpolicy.ui.data.survey import FIRST, SECOND, Upload
from rrpolicy.ui.data.widgets import marked
from rrpolicy.ui.elements import bound, md, text
from rrpolicy.ui.uploader import uploader
from rrpolicy.ui.waiting import in_turn

_CHOICES: dict[str, tuple[str | int, ...]] = {
    "delimiter": (",", ";", "\t", " ", "|"),
    "decimal": (".", ","),
    "encoding": ENCODINGS,
    "header_row": tuple(range(51)),
}
_MARKS = {",": "comma", ".": "point", ";": "semicolon", "\t": "tab", " ": "space", "|": "bar"}


def formats() -> str:
    return say("data.formats", megabytes=server.upload_limit_mb())


def size_limits() -> str:
    return say(
        "data.limits",
        unpacked=capacity.UNPACKED_WORKBOOK_BYTES // 2**20,
        rows=capacity.ROWS,
        columns=capacity.COLUMNS,
        cells=capacity.CELLS,
        arms=capacity.ARMS,
        outcomes=capacity.OUTCOMES,
        covariates=capacity.ENCODED_COVARIATES,
        categories=capacity.CATEGORIES,
        strata=capacity.STRATA,
    )


def uploaders(draft: Draft) -> None:
    def restore(name: str, raw: bytes) -> None:
        try:
            saved = study_from_toml(raw)
        except InputError as error:
            draft.unread = Trouble([Note("app.not_read", name=name), *error.notes])
        else:
            draft.restore(saved)

    survey, study = st.columns(2)
    with survey:
        about = f"{formats()} {size_limits()}"
        _uploader(draft, "data.survey_file", draft.receive, help=about)
    with study:
        about = say("data.study_file_help")
        _uploader(draft, "data.study_file", restore, help=about, type="toml", most_mb=10)


def reading_question(draft: Draft, trouble: Trouble, upload: Upload) -> None:
    """The control that settles how an ambiguous file is read, and the others beside it."""
    st.warning(md(trouble.message))
    _option(draft, trouble.slot, upload, trouble.option, trouble.choices, say("data.choose"))
    with st.expander(say("data.other_readings")):
        others = [option for option in _CHOICES if option != trouble.option]
        for cell, option in zip(st.columns(len(others)), others, strict=True):
            with cell:
                _option(draft, trouble.slot, upload, option, _CHOICES[option])
    st.button(say("data.cancel"), "data-cancel", on_click=draft.dismiss)


def sheet_choice(draft: Draft, slot: int) -> None:
    upload = draft.uploads[slot]
    if upload.sheet and upload.frame is not None and upload.raw is not None:
        _option(draft, slot, upload, "sheet", tuple(upload.frame.attrs["sheets"]), upload.sheet)


def reading_options(draft: Draft, slot: int) -> None:
    upload = draft.uploads[slot]
    if upload.raw is None or upload.frame is None:
        st.caption(text("data.upload_again", name=upload.file.name))
        return
    for cell, (option, choices) in zip(st.columns(len(_CHOICES)), _CHOICES.items(), strict=True):
        with cell:
            _option(draft, slot, upload, option, choices)
    as_text = list(upload.file.options.get("text_columns", []))
    bound(
        st.multiselect,
        say("data_option.text_columns"),
        _reading_key(draft, slot, "text_columns"),
        as_text,
        partial(_read_again, draft, slot, upload, "text_columns"),
        options=list(dict.fromkeys([*upload.frame.columns, *as_text])),
        placeholder=say("data.no_columns"),
        select_all=False,
    )


def join_or_replace(draft: Draft, incoming: Upload) -> None:
    names = _names(draft)
    choices: list[tuple[Note, Callable[[], None]]]
    if SECOND in names:
        hints = [Note("data.two_at_most")]
        choices = [
            *((Note("data.replace", name=n), partial(draft.place, s)) for s, n in names.items()),
            (Note("data.replace_both"), partial(draft.place, None)),
        ]
    else:
        hints = [Note("data.join_hint", name=names[FIRST])]
        choices = [
            (Note("data.join"), draft.join),
            (Note("data.replace", name=names[FIRST]), partial(draft.place, None)),
        ]
    if not any(map(incoming.corrects, draft.uploads.values())):
        hints.append(Note("data.other_columns"))
    st.info(f"**{text('data.incoming', name=incoming.file.name)}** {md(say(hints))}")
    with st.container(horizontal=True):
        for i, (label, act) in enumerate([*choices, (Note("data.cancel"), draft.dismiss)]):
            st.button(md(say(label)), f"data-incoming-{i}-{label.code}", on_click=act)


def join_questions(draft: Draft) -> None:
    st.header(say("data.join_header"), anchor=False)
    names, survey = _names(draft), draft.survey
    is_said = any(upload.is_baseline for upload in draft.uploads.values())
    bound(
        st.radio,
        marked(say("data.baseline_file"), survey.is_ordered and not is_said),
        draft.key("baseline-file"),
        survey.numbers[FIRST] if survey.is_ordered else None,
        draft.set_baseline,
        {survey.numbers[slot]: md(name) for slot, name in names.items()},
        index=None,
        horizontal=True,
        help=say("data.baseline_file_help"),
    )
    for cell, (slot, name) in zip(st.columns(2), names.items(), strict=True):
        upload, column = draft.uploads[slot], survey.ids[slot]
        with cell:
            sheet_choice(draft, slot)
            bound(
                st.selectbox,
                marked(text("data.id_in", name=name), column not in (None, upload.id)),
                draft.key(f"join-{slot}"),
                column,
                partial(draft.set_id, slot),
                options=[*dict.fromkeys([*filter(None, [column]), *_columns(upload)])],
                index=None,
                placeholder=say("data.choose_column"),
            )
            label = text("data.remove", name=name)
            st.button(label, f"data-remove-{upload.number}", on_click=draft.remove, args=(slot,))
    if survey.error:
        st.warning(md(say(survey.error)))


def _names(draft: Draft) -> dict[int, str]:
    """By slot, in the order in which they came, so that they keep their places on screen."""
    held = sorted(draft.uploads.items(), key=lambda entry: entry[1].number)
    alike = len({upload.title for _, upload in held}) < len(held)
    return {
        slot: say("data.nth_upload", name=upload.title, place=place) if alike else upload.title
        for place, (slot, upload) in enumerate(held, 1)
    }


def _columns(upload: Upload) -> list[str]:
    return [] if upload.frame is None else [*upload.frame]


def _uploader(draft: Draft, code: str, take: Callable[[str, bytes], None], **options: Any) -> None:
    def receive(name: str, raw: bytes) -> None:
        draft.taken += 1
        take(name, raw)
        if draft.unread is None or draft.unread.upload:
            draft.open_form = True

    uploader(say(code), code, receive, **options)


def _option(
    draft: Draft,
    slot: int,
    upload: Upload,
    option: str,
    choices: tuple[str | int, ...],
    placeholder: str = "",
) -> None:
    value = upload.file.options.get(option)
    listed = [*choices, *([] if value is None else [value])]
    bound(
        st.selectbox,
        say(f"data_option.{option}"),
        _reading_key(draft, slot, option),
        value,
        partial(_read_again, draft, slot, upload, option),
        {choice: _choice_name(choice) for choice in listed},
        index=None,
        placeholder=placeholder or say("data.automatic"),
        width=360,
    )


def _choice_name(choice: str | int) -> str:
    if choice in _MARKS:
        return say(f"data_mark.{_MARKS[str(choice)]}")
    return str(choice or say("data.no_header"))


def _reading_key(draft: Draft, slot: int, option: str) -> str:
    return draft.key(f"{option}-{slot}-{draft.taken}")


def _read_again(draft: Draft, slot: int, upload: Upload, option: str, value: Any) -> None:
    options = {**upload.file.options, option: value}
    with in_turn(text("app.reading", name=upload.file.name)):
        draft.taken += 1
        draft.read(slot, upload, {name: v for name, v in options.items() if v not in (None, [])})
