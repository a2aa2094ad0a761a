"""The Python that repeats what the app has worked out."""

from collections.abc import Mapping
from typing import Any

from rrpolicy.settings.declared import changed, storable
from rrpolicy.settings.methods import Budget, Need
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.text.wording import say

_WIDTH = 80


def python_script(setup: Setup) -> str:
    """To be run beside the data file. Users' text appears only as string literals."""
    lines = ["import rrpolicy as rr"]
    if setup.synthetic:
        lines += ["", f"# {say('script.synthetic')}"]
    lines += ["", _reading("frame", setup.data)]
    if setup.joined is not None:
        lines.append(_reading("second", setup.joined))
        lines.append(_call("frame = rr.join_tables", ["frame", "second"], {"on": setup.join_on}))
    lines += [
        _call("study = rr.Study", ["frame"], changed(setup.spec)),
        _call("fit = study.fit", [], vars(setup.fitting)),
        *_weighting(setup),
        _call("advice = fit.recommend", ["weights"], changed(setup.request)),
        'print(advice.summary, *advice.caveats, advice.options(), sep="\\n")',
        "rule = advice.recommended_rule or advice.rule",
        f"print(fit.evaluate(rule, weights, baseline={_literal(setup.spec.control)}))",
    ]
    return "\n".join(lines) + "\n"


def _weighting(setup: Setup) -> list[str]:
    if setup.money is None:
        return [f"weights = {_literal(setup.request.weights)}"]
    return [
        _call("fit = fit.with_money", [], setup.money.stored()),
        f"weights = None  # {say('script.money_weights')}",
    ]


def _reading(variable: str, file: DataFile) -> str:
    return _call(f"{variable} = rr.read_table", [repr(file.name)], file.options)


def _call(function: str, arguments: list[str], options: Mapping[str, Any]) -> str:
    parts = arguments + [f"{name}={_literal(value, 4)}" for name, value in options.items()]
    return _bracketed(f"{function}(", parts, ")", 0)


def _literal(value: Any, indent: int = 0) -> str:
    if isinstance(value, Budget | Need):
        given = [(name, part) for name, part in vars(value).items() if part is not None]
        arguments = ", ".join(f"{name}={_literal(part)}" for name, part in given)
        return f"rr.{type(value).__name__}({arguments})"
    if isinstance(value, Mapping):
        pairs = [f"{_literal(key)}: {_literal(item, indent + 4)}" for key, item in value.items()]
        return _bracketed("{", pairs, "}", indent)
    if isinstance(value, tuple | list):
        return _bracketed("[", [_literal(item, indent + 4) for item in value], "]", indent)
    return repr(None if value is None else storable(value))


def _bracketed(opening: str, parts: list[str], closing: str, indent: int) -> str:
    line = opening + ", ".join(parts) + closing
    if len(line) + indent <= _WIDTH and "\n" not in line:
        return line
    rows: list[str] = []
    for part in parts:
        if closing == "]" and rows and indent + len(rows[-1]) + len(part) < _WIDTH:
            rows[-1] += f" {part},"
        else:
            rows.append(f"{part},")
    margin = "\n" + " " * indent
    return opening + "".join(f"{margin}    {row}" for row in rows) + margin + closing
