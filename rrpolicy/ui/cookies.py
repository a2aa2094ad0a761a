"""Reading the browser's cookies, and the JavaScript that sets one."""

import re
from urllib.parse import quote

import streamlit as st


def values(name: str) -> list[str]:
    """Of every cookie whose name ends so, the one with the longest path first. `st.context.cookies`
    would keep only the last of a name, which is that of an app further up the path."""
    return re.findall(rf"{name}=([\w-]+)", st.context.headers.get("Cookie", ""), re.ASCII)


def setting(name: str, value: str) -> str:
    """For this app's path alone. The server decides when work goes, so a cookie need only outlast
    that."""
    path = quote(st.get_option("server.baseUrlPath").strip("/"))
    return f"""document.cookie = `{name}={value}; path=/{path}; max-age=31536000; samesite=strict`
      + (location.protocol === "https:" ? "; secure" : "");"""
