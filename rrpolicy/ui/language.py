"""The visitor's language: the one that they chose from the menu, or else their browser's."""

from contextlib import AbstractContextManager

import streamlit as st
from babel import Locale

from rrpolicy.text.audience import APP, addressing, language_names, spoken
from rrpolicy.text.catalogue import ORIGINAL
from rrpolicy.ui import cookies

COOKIE = "rrpolicy_language"
_MOST_TAGS = 10


def speaking() -> AbstractContextManager[None]:
    """For all that Streamlit runs apart from a page: navigation, callbacks and dialogs."""
    if "locale" not in st.session_state:
        choose(next(iter(cookies.values(COOKIE)), None))
    return addressing(st.session_state["locale"], APP)


def choose(language: str | None) -> None:
    accepted = st.context.headers.get("Accept-Language", "").split(",")[:_MOST_TAGS]
    tags = [st.context.locale or "", *(each.partition(";")[0] for each in accepted)]
    st.session_state["locale"] = locale_for(language, tags)


def locale_for(language: str | None, tags: list[str]) -> Locale:
    """`tags` are the browser's, best first. Their region counts only for their own language."""
    known = [locale for tag in tags if (locale := spoken(tag) or spoken(tag.partition("-")[0]))]
    if language not in language_names():
        return next(iter(known), Locale(ORIGINAL))
    return next((locale for locale in known if locale.language == language), Locale(language))
