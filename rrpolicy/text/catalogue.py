"""The Fluent messages of each language. A note's code "a.b" is the message `a-b`."""

import re
import sys
import threading
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from fluent.runtime import FluentBundle, resolver
from fluent.syntax import FluentParser, ast
from fluent.syntax.visitor import Visitor

ORIGINAL = "en"
# Any message may refer to those in this file, which are each language's own.
GRAMMAR = "grammar.ftl"
ROOT = Path(__file__).parent
# The limit guards against hostile catalogues. Ours are trusted, and a user's label may be long.
resolver.MAX_PART_LENGTH = sys.maxsize


@cache
def folders() -> dict[str, Path]:
    """By language, English first."""
    found = {path.parent.name: path.parent for path in sorted(ROOT.glob(f"*/{GRAMMAR}"))}
    return {ORIGINAL: found[ORIGINAL], **found}


class _Unwrap(Visitor):
    """A line break in a message is a space, and an empty line starts a paragraph."""

    def visit_TextElement(self, node: ast.TextElement) -> None:
        node.value = re.sub(r"(?<!\n)\n(?!\n) *", " ", node.value)


@cache
def parsed(file: Path) -> ast.Resource:
    resource = FluentParser(with_spans=False).parse(file.read_text("utf-8"))
    _Unwrap().visit(resource)
    return resource


class Catalogue:
    """Parsing every file would slow each command's start, so one is parsed when first needed."""

    def __init__(self, tag: str, functions: Mapping[str, Callable[..., Any]]) -> None:
        self.language = tag.partition("-")[0]
        folder = folders()[self.language]
        self._bundle = FluentBundle([tag], dict(functions), use_isolating=False)
        self._bundle.add_resource(parsed(folder / GRAMMAR))
        self._files = {
            name.replace("-", "."): file
            for file in folder.glob("*.ftl")
            for name in re.findall(r"^([a-z][\w-]*) *=", file.read_text("utf-8"), re.MULTILINE)
        }
        # Visitors share the catalogue, each on a thread of their own.
        self._loading = threading.Lock()

    def __contains__(self, code: str) -> bool:
        return code in self._files

    def fill(self, code: str, values: dict[str, Any]) -> str:
        name = code.replace(".", "-")
        with self._loading:
            if not self._bundle.has_message(name):
                self._bundle.add_resource(parsed(self._files[code]))
            pattern = self._bundle.get_message(name).value
        assert pattern is not None
        text, faults = self._bundle.format_pattern(pattern, values)
        if faults:
            # Fluent would print a placeholder, and a sentence without its number misleads.
            raise LookupError(code) from faults[0]
        return str(text).strip()
