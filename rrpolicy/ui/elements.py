"""Small pieces that pages share."""

import logging
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial, wraps
from pathlib import PurePath
from typing import Any, TypeVar

import plotly.graph_objects as go
import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.export.spreadsheets import EXCEL_MIME
from rrpolicy.report.blocks import Block, blocks_html
from rrpolicy.settings.spec import Filter, as_filter
from rrpolicy.tables.numerals import as_typed, typed_number
from rrpolicy.tables.values import as_number
from rrpolicy.text.audience import addressing, audience
from rrpolicy.text.numbers import exact
from rrpolicy.text.wording import say
from rrpolicy.ui.language import speaking
from rrpolicy.ui.line import LINE

T = TypeVar("T")

_JOINER = "\u2060"
_TYPES = {".html": "text/html", ".toml": "application/toml", ".json": "application/json"}
_TYPES |= {".csv": "text/csv", ".sql": "text/plain", ".xlsx": EXCEL_MIME}
_TYPES[".docx"] = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
_QUICK_TO_BUILD = (".toml", ".json", ".sql")


def md(value: Any) -> str:
    """Text that shows as written wherever Streamlit reads Markdown, labels and help included."""
    # No-break spaces stay, or a French number could be split over two lines.
    shown = re.sub(r"[^\S\u00a0\u202f]+", " ", str(value)).strip()
    # Links, emoji, icons and arrows are found after escapes are resolved, so they are broken up.
    shown = re.sub(r"(?i)(:(?=\S)|@|\bwww(?=\.)|[-<>~](?=[->=]))", rf"\1{_JOINER}", shown)
    # Harmless marks are left alone, since a screen reader is given a label with its backslashes.
    return re.sub(r"([!#$&*+\-.:<-@\[-`{-~]|(?<=\d)\))", r"\\\1", shown)


def text(code: str, /, **values: Any) -> str:
    """A message as Markdown. One that names the unit or gains needs `Workspace.text`."""
    return md(say(code, **values))


def bullets(lines: Iterable[str]) -> str:
    """Markdown, from plain text."""
    return "\n".join(f"- {md(line)}" for line in lines)


def answer(*paragraphs: str) -> None:
    """A page's main finding, from plain text."""
    with st.container(key="answer", border=True):
        st.markdown("\n\n".join(map(md, paragraphs)))


def script(code: str) -> None:
    """Our own JavaScript, never a user's text. It runs when first drawn, and when it changes."""
    st.html(f"<script>{{{code}}}</script>", unsafe_allow_javascript=True)


@contextmanager
def section(title: str, key: str) -> Iterator[bool]:
    """An expander, and whether it is open: filling a closed one would slow every slider."""
    state, key = st.session_state, f"section-{key}"
    if _in_another_language(key, title) and key in state:
        state[key] = state[key]
    expander = st.expander(title, key=key, on_change="rerun")
    with expander:
        yield bool(expander.open)


def _in_another_language(key: str, words: T) -> T | None:
    """A widget's last `words`, if the language has changed since. Streamlit knows it by them."""
    locale, worded = audience().locale, st.session_state.setdefault("worded", {})
    last_locale, last_words = worded.get(key, (locale, words))
    worded[key] = locale, words
    return None if last_locale == locale else last_words


def open_tab(labels: Iterable[str], key: str, first: str | None = None) -> str:
    """A row of tabs, and the label of the one to fill below it.

    `st.tabs` takes a tenth of each redraw, and hides its last tabs on a phone.
    """
    state, options = st.session_state, list(labels)
    translated = dict(zip(_in_another_language(key, options) or (), options, strict=False))
    if reopened := translated.get(state.get(key, "")):
        state[key] = reopened
    chosen = st.segmented_control(
        say("app.view"),
        options,
        default=None if reopened else first or options[0],
        required=True,
        key=key,
        label_visibility="collapsed",
        wrap=True,
        persist_state="page",
    )
    return chosen or first or options[0]


def chart(figure: go.Figure, alt: str, key: str | None = None, **options: Any) -> Any:
    """`alt` says what the chart shows, for screen readers."""
    return st.plotly_chart(figure, key=key, alt=alt, config={"displayModeBar": False}, **options)


def download(label: str, build: Callable[[], str | bytes], name: str, **options: Any) -> None:
    """The file's type follows from its name."""
    mime, reader = _TYPES[PurePath(name).suffix], audience()

    def built() -> str | bytes:
        # Streamlit calls this on another thread.
        with addressing(reader.locale, reader.medium):
            if name.endswith(_QUICK_TO_BUILD):
                return build()
            # A download can show no place in line, and the browser gives up on a late one.
            with LINE.joined(build, as_next=True):
                LINE.wait(build)
                return build()

    st.download_button(
        label, built, name, mime, on_click="ignore", icon=":material/download:", **options
    )


def dialog(title: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """`st.dialog`, in the visitor's language. `title` is a message's code."""

    def decorate(fill: Callable[..., None]) -> Callable[..., None]:
        @wraps(fill)
        def filled(*arguments: Any) -> None:
            with speaking():
                fill(*arguments)

        return lambda *arguments: st.dialog(say(title))(filled)(*arguments)

    return decorate


def bound(
    widget: Callable[..., T],
    label: str,
    key: str,
    value: Any,
    save: Callable[[Any], None],
    names: Mapping[Any, str] | None = None,
    **options: Any,
) -> T:
    """A widget that shows `value` and passes changes to `save` before the page runs again.

    The value lives outside the widget, so it survives page changes and can be set from elsewhere.
    `names` are the values on offer, with what to call them.
    """
    state = st.session_state
    if names is not None:
        # Worded now, since Streamlit also asks for them between runs.
        words = {each: str(name) for each, name in names.items()}
        options |= {"options": list(names), "format_func": lambda each: words.get(each, str(each))}
    if widget in (st.selectbox, st.multiselect):
        options.setdefault("placeholder", say("app.choose"))
    # A value set from elsewhere gets a new widget, since a click that is already on its way
    # carries the old one's value, which would pass for an edit.
    shown = state.setdefault("shown", {})
    renewals, last = shown.get(key, (0, value))
    renewals += last != value
    shown[key], own = (renewals, value), f"{key}-{renewals}"
    # Unless it is sent the value, a new widget shows its default, and a choice its old name.
    drawn = own, tuple(names.values() if names else ())
    state.setdefault("drawing", set()).add(drawn)
    if drawn not in state.get("on_screen", ()) or own not in state or state[own] != value:
        state[own] = value

    def changed() -> None:
        # Streamlit also calls this for a widget that has left the page, with its last value.
        if shown[key][0] == renewals and shown[key][1] != state[own]:
            shown[key] = renewals, state[own]
            attempt(save, state[own])

    return widget(label, key=own, on_change=changed, **options)


@contextmanager
def guarded() -> Iterator[None]:
    """Shows an error in place of the rest of a block, and never a traceback."""
    try:
        yield
    except InputError as error:
        st.error(md(error))
    except MemoryError:
        st.error(text("app.out_of_memory"))
    except Exception:
        logging.getLogger("rrpolicy").exception("A page failed")
        st.error(text("app.fault"))


def attempt(change: Callable[..., None], *arguments: Any) -> None:
    """For a widget's callback that words or may refuse something: it runs before the page does."""
    with speaking():
        try:
            change(*arguments)
        except InputError as error:
            st.toast(md(error), icon=":material/warning:", duration="long")


def number_box(
    label: str, key: str, value: float | None, save: Callable[[Any], None], **options: Any
) -> None:
    """A `bound` box, which saves None once emptied. Streamlit's own reads 0,5 as 5."""
    shown = as_typed(value)
    bound(st.text_input, label, key, shown, lambda typed: save(typed_number(typed)), **options)


@contextmanager
def tracking_widgets(page: str) -> Iterator[None]:
    """Tells `bound` which widgets the last runs of this page surely left on screen."""
    state = st.session_state
    if state.get("page") != (now := (page, audience().locale)):
        state["page"], state["on_screen"] = now, set()
    # A run that stopped or was cut short may have taken away whatever it did not draw.
    state["on_screen"], state["drawing"] = state["on_screen"] & state.get("drawing", set()), set()
    yield
    state["on_screen"] = state["drawing"]


def show_blocks(*blocks: Block) -> None:
    """Parts that the brief can have too. They share an element, since each slows a slider."""
    if blocks:
        st.html(f'<div class="blocks">{blocks_html(blocks)}</div>')


_COMPARISONS = {
    "in": "condition.in",
    "not in": "condition.not_in",
    "==": "condition.is",
    "!=": "condition.is_not",
    "<": "condition.below",
    "<=": "condition.at_most",
    ">": "condition.above",
    ">=": "condition.at_least",
    "present": "condition.present",
    "missing": "condition.missing",
}


def filter_in_words(test: Filter, label: str, answers: Mapping[Any, str]) -> str:
    """As the three boxes of `edit_filters` read, from left to right."""
    values = [answers.get(value, str(value)) for value in test.named()]
    if test.value is not None and not values:
        values = [exact(as_number(test.value))]
    return say(
        "condition.whole", label=label, test=say(_COMPARISONS[test.comparison]), values=values
    )


def edit_filters(
    lead: str,
    filters: Sequence[Filter],
    save: Callable[[list[Filter]], None],
    columns: Mapping[str, str],
    answers: Callable[[str], Mapping[Any, str]],
    key: str,
) -> None:
    """Lists tests on columns, each after the words `lead`, and offers to add one."""
    for each in dict.fromkeys(filters):
        known = answers(each.column) if each.column in columns and each.named() else {}
        shown = filter_in_words(each, columns.get(each.column, each.column), known)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f"{lead} **{md(shown)}**")
            others = [other for other in filters if other != each]
            own = f"{key}-{hash(each)}"
            st.button(say("condition.remove"), own, on_click=attempt, args=(save, others))
    draft = st.session_state.setdefault(f"{key}-draft", {})

    def box(widget: Any, label: str, part: str, value: Any, **options: Any) -> Any:
        keep = partial(draft.__setitem__, part)
        return bound(widget, label, f"{key}-{part}", draft.get(part, value), keep, **options)

    if draft.get("column") not in columns:
        draft.clear()
    left, middle, right = st.columns([3, 2, 3])
    with left:
        empty = {"index": None, "placeholder": say("condition.choose_column")}
        name = box(st.selectbox, lead, "column", None, names=columns, **empty)
    if name is None:
        return
    with middle:
        tests = {sign: say(code) for sign, code in _COMPARISONS.items()}
        comparison = box(st.selectbox, say("condition.label"), "condition", "in", names=tests)
    part = f"value-{name}-{comparison}"
    value: Any = True
    listed: dict[str, Any] = {"names": answers(name), "accept_new_options": True}
    listed["placeholder"] = say("condition.choose_or_type")
    with right:
        if comparison in ("in", "not in"):
            value = box(st.multiselect, say("condition.values"), part, [], **listed) or None
        elif comparison in ("==", "!="):
            value = box(st.selectbox, say("condition.value"), part, None, index=None, **listed)
        elif comparison not in ("present", "missing"):
            value, keep = draft.get(part), partial(draft.__setitem__, part)
            number_box(say("condition.value"), f"{key}-{part}", value, keep)
    if st.button(say("condition.add"), f"{key}-add", disabled=value is None):
        save(list(dict.fromkeys([*filters, as_filter((name, comparison, value))])))
        st.rerun()
