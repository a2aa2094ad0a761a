"""Flags for any declared options, and the values that they stand for."""

import argparse
import csv
from collections.abc import Collection
from contextlib import suppress
from typing import Any

from rrpolicy.errors import InputError, listing
from rrpolicy.settings.declared import Option, options_of

_METAVARS = {"array": "A,B", "number": "N", "integer": "N", "string": "NAME", "object": "A=X,B=Y"}


def add_flags(group: Any, kind: type) -> None:
    """`group` is a parser, or a group of its arguments."""
    for name, each in _flagged(kind).items():
        flag, how = each.flag_name, dict[str, Any]()
        if each.form("boolean") and each.default:
            flag, how = f"no-{flag}", {"action": "store_const", "const": False}
        elif each.form("boolean"):
            how = {"action": argparse.BooleanOptionalAction}
        elif each.choices:
            how = {"choices": [*map(str, each.choices)]}
        else:
            how = {
                "metavar": next((m for form, m in _METAVARS.items() if each.form(form)), "VALUE")
            }
        only = f" For --learner {each.learner}." if each.learner else ""
        group.add_argument(f"--{flag}", dest=name, help=each.help.replace("%", "%%") + only, **how)


def flag_values(
    args: argparse.Namespace, kind: type, columns: Collection[Any] = ()
) -> dict[str, Any]:
    """Those that were given. `columns` are names that may hold a comma."""
    words = {name: getattr(args, name) for name in _flagged(kind)}
    return {
        n: _value(options_of(kind)[n], w, columns) for n, w in words.items() if w not in (None, "")
    }


def _flagged(kind: type) -> dict[str, Option]:
    return {name: each for name, each in options_of(kind).items() if each.flag != ""}


def _value(each: Option, words: str | bool, columns: Collection[Any]) -> Any:
    if isinstance(words, bool):
        return words
    if each.form("array"):
        return items(words, columns)
    numeric = each.form("number") or each.form("integer")
    listed = "=" in words and words not in columns if numeric else not each.form("string")
    if (table := each.form("object")) and listed:
        given = pairs(words, f"--{each.flag_name}")
        if table["additionalProperties"].get("type") == "array":
            return {key: [value for other, value in given if other == key] for key, _ in given}
        return {key: _number(value) if numeric else value for key, value in given}
    return _number(words) if numeric else words


def _number(words: str) -> Any:
    """Other words are passed on, for the option itself to take or refuse."""
    for kind in (int, float):
        with suppress(ValueError):
            return kind(words)
    return words


def items(text: str, known: Collection[Any] = ()) -> list[str]:
    """A comma-separated list. A name that holds a comma goes in double quotes."""
    if text in known:
        return [text]
    parts = next(csv.reader([text.replace("\n", " ")], skipinitialspace=True), [])
    return [part if part in known else part.strip() for part in parts if part.strip()]


def pairs(text: str | None, flag: str) -> list[tuple[str, str]]:
    found = [item.rpartition("=") for item in items(text or "")]
    for name, _, value in found:
        if not name:
            raise InputError(f"{flag} takes NAME=VALUE pairs with commas between, not '{value}'.")
    return [(name.strip(), value.strip()) for name, _, value in found]


def scale_from(column: str, words: list[str]) -> dict[str, Any]:
    """Answers in rising order, or each with its score; as several words, or as one with commas."""
    answers = items(words[0]) if len(words) == 1 else words
    parts = [answer.rpartition("=") for answer in answers]
    scored = [
        (a.strip(), s) for a, _, text in parts if a and not isinstance(s := _number(text), str)
    ]
    # As no and yes do, two answers score 0 and 1.
    scale = dict(scored) or {a: i for i, a in enumerate(answers, start=len(answers) != 2)}
    if len(answers) < 2 or len(scale) < len(answers):
        raise InputError(
            f"--scale takes a column and then each of its answers once, either from lowest to "
            f"highest or all as ANSWER=SCORE. For '{column}' it got: {listing(answers) or 'none'}."
        )
    return scale
