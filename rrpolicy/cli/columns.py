"""`rrpolicy columns`: a file's columns with their guessed roles, and the command that follows."""

import argparse
import shlex
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from rrpolicy.cli import filled, flags, patterns, printable, warn
from rrpolicy.errors import require
from rrpolicy.notes import Note
from rrpolicy.settings.spec import StudySpec, parts_of
from rrpolicy.study.discovery.columns import Profile, Roles, profile_columns
from rrpolicy.study.discovery.guess import guess_roles
from rrpolicy.study.discovery.meaning import guess_lower_is_better, guess_unit
from rrpolicy.tables.log import stored_notes
from rrpolicy.text.wording import say

_MEASURES = ("outcomes", "covariates")
_ROLES = (*patterns.DESIGN, *_MEASURES, "protected")
_NEEDED = {"treatment": "COLUMN", "control": "VALUE", "outcomes": ["COLUMNS"]}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=say("help.data_file"))
    flags.add_role_flags(parser, say("help.known"))
    flags.add_reading_flags(parser)


def run(args: argparse.Namespace) -> None:
    frame = flags.read_files(args)[0]
    columns = profile_columns(frame)
    given = patterns.expanded(flags.flag_values(args, StudySpec, columns), columns)
    require((name for role in _ROLES for name in _named(given, role, columns)), columns)
    values = {n: flags.number(given[n]) for n in ("control", "baseline", "follow_up") if n in given}
    roles = guess_roles(columns, given | values)
    settings = dict(roles) | dict(roles.reshaping) | given
    for role, other in (_MEASURES, _MEASURES[::-1]):
        settings[role] = [name for name in settings[role] if name not in given.get(other, ())]
    settings["protected"] = [n for n in settings["protected"] if n not in settings["outcomes"]]
    lower = {name: guess_lower_is_better(columns[name]) for name in settings["outcomes"]}
    if "lower_is_better" in given:
        lower = {name: name in given["lower_is_better"] for name in lower}
    settings.setdefault("lower_is_better", [name for name in lower if lower[name]])
    settings.setdefault("unit", guess_unit(columns, Roles.among(settings)))

    used = {None, *(name for role in _ROLES for name in _named(settings, role, columns))}
    for note in stored_notes(frame.attrs["log"]):
        if note.level == "warning" and note.column in used and "folded" not in note.code:
            warn(say(note))
    size = {"name": frame.attrs["name"], "rows": len(frame), "count": len(columns)}
    parts = [filled(say("terminal.guesses", **size))]
    for heading, names in _groups(columns, settings, given, roles, lower).items():
        rows = [_row(columns[name], frame.attrs["labels"].get(name, "")) for name in names]
        parts.append("\n".join([filled(heading), *rows]))
    lacking = {name: word for name, word in _NEEDED.items() if settings[name] in (None, [])}
    asked = [Note("terminal.fill_in", flags=[f"--{name}" for name in lacking])] if lacking else []
    if unknown := [name for name in lower if lower[name] is None]:
        asked.append(Note("terminal.which_way", names=unknown))
        lacking["lower_is_better"] = [*settings["lower_is_better"], "HARMS"]
    if settings["unit"] is None:
        asked.append(Note("terminal.which_unit"))
    parts += [filled(say(note)) for note in (*asked, Note("terminal.command"))]
    print(printable("\n\n".join([*parts, _command(args, settings | lacking)])))


def _named(settings: Mapping[str, Any], role: str, columns: Mapping[str, Profile]) -> list[str]:
    value = settings.get(role) or ()
    return parts_of(value, columns) if isinstance(value, str) else [*value]


def _groups(
    columns: Mapping[str, Profile],
    settings: Mapping[str, Any],
    given: Mapping[str, Any],
    roles: Roles,
    lower: Mapping[str, bool | None],
) -> dict[str, list[str]]:
    """The columns under each heading, which is a role with its reason."""
    groups = defaultdict(list)
    held = [(role, name) for role in _ROLES for name in _named(settings, role, columns)]
    used = {name for _, name in held}
    for role, name in [*held, *(("", name) for name in columns if name not in used)]:
        why = (roles.traits if role == "protected" else roles.evidence).get(name)
        # The reason for a role that the column no longer has would mislead.
        overruled = not role and any(name in roles[each] for each in (*_MEASURES, "protected"))
        if role in given:
            why = Note("terminal.as_given")
        notes = [why] if why and not overruled else []
        if role == "outcomes":
            way = lower[name]
            code = (
                "terminal.unsure" if way is None else "terminal.lower" if way else "terminal.higher"
            )
            notes.append(Note(code))
        title = Note(f"terminal_role.{role}") if role else Note("terminal.unused")
        groups[say("headed", heading=title, notes=notes)].append(name)
    return groups


def _row(column: Profile, label: str) -> str:
    examples = ", ".join(column.shown(code) for code in range(min(column.levels, 3)))
    examples = examples if len(examples) <= 28 else f"{examples[:25]}..."
    return f"  {column.name:<24}  {examples:<28}  {label}".replace("\n", " ").rstrip()


def _command(args: argparse.Namespace, settings: Mapping[str, Any]) -> str:
    parts = [shlex.join(["rrpolicy", "analyze", args.file])]
    parts += [shlex.join(["--join", *args.join])] if args.join else []
    settings = {**settings, "language": args.language}
    chosen = {name: value for name, value in settings.items() if value not in (None, [])}
    return " \\\n    ".join([*parts, *flags.as_flags(flags.reading_options(args) | chosen)])
