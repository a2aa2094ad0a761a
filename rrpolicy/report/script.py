"""The Python that repeats what the app has worked out."""

from collections.abc import Mapping
from dataclasses import MISSING, fields
from typing import Any

from rrpolicy.settings.documents import storable
from rrpolicy.settings.options import Budget, Request
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import StudySpec

_WIDTH = 80


def python_script(setup: Setup) -> str:
    """To be run beside the data file. Users' text appears only as string literals."""
    lines = ["import rrpolicy as rr"]
    if setup.synthetic:
        lines += ["", "# These data are synthetic."]
    lines += ["", _reading("frame", setup.data)]
    if setup.joined is not None:
        lines.append(_reading("second", setup.joined))
        lines.append(_call("frame = rr.join_tables", ["frame", "second"], {"on": setup.join_on}))
    fitting = {"rank": "auto" if setup.rank is None else setup.rank, "seed": setup.seed}
    if setup.weighting != "likelihood":
        fitting["weighting"] = setup.weighting
    targeting = _changed(setup.request(), Request)
    lines += [
        _call("study = rr.Study", ["frame"], _changed(setup.spec, StudySpec)),
        _call("fit = study.fit", [], fitting),
        f"weights = {_literal(targeting.pop('weights'))}",
        _call("advice = fit.recommend", ["weights"], targeting),
        "print(advice.summary)",
        f"print(fit.evaluate(advice.rule, weights, baseline={_literal(setup.spec.control)}))",
    ]
    return "\n".join(lines) + "\n"


def _reading(variable: str, file: DataFile) -> str:
    return _call(f"{variable} = rr.read_table", [repr(file.name)], file.options)


def _changed(settings: Any, kind: type) -> dict[str, Any]:
    """The fields that are not at their defaults."""
    defaults: dict[str, Any] = {
        f.name: {} if f.default_factory is not MISSING else f.default for f in fields(kind)
    }
    return {name: value for name, value in vars(settings).items() if value != defaults[name]}


def _call(function: str, arguments: list[str], options: Mapping[str, Any]) -> str:
    parts = arguments + [f"{name}={_literal(value, 4)}" for name, value in options.items()]
    return _bracketed(f"{function}(", parts, ")", 0)


def _literal(value: Any, indent: int = 0) -> str:
    if isinstance(value, Budget):
        given = _changed(value, Budget).items()
        return f"rr.Budget({', '.join(f'{name}={_literal(part)}' for name, part in given)})"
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
