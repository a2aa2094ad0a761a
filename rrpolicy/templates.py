"""HTML templates and styles that stand beside the code. What fills a template stays text."""

from functools import cache
from importlib.resources import files

import jinja2

_ENVIRONMENT = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)


def packaged_text(path: str) -> str:
    return (files("rrpolicy") / path).read_text("utf-8")


@cache
def template(path: str) -> jinja2.Template:
    return _ENVIRONMENT.from_string(packaged_text(path))
