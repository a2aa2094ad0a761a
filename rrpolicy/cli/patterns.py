"""Lists in flags, and patterns such as `b_*` in those that take several columns."""

import csv
from collections.abc import Collection, Iterable, Mapping
from fnmatch import fnmatchcase
from typing import Any

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.spec import joined_name, parts_of

COMBINABLE = ("treatment", "id", "cluster", "strata")
DESIGN = (*COMBINABLE, "sample_weight", "rounds", "take_up", "propensity")


def items(text: str, known: Collection[Any] = ()) -> list[str]:
    """A comma-separated list. A name that holds a comma goes in double quotes."""
    if text in known:
        return [text]
    parts = next(csv.reader([text.replace("\n", " ")], skipinitialspace=True), [])
    return [part if part in known else part.strip() for part in parts if part.strip()]


def matching(names: Iterable[str], among: Collection[str], columns: Collection[str]) -> list[str]:
    """The names, with each pattern replaced by its matches `among` those that it may stand for."""
    found = []
    for name in names:
        if name in columns or not {"*", "?"} & {*name}:
            found.append(name)
        elif matches := [n for n in among if fnmatchcase(n, name.replace("[", "[[]"))]:
            found += matches
        else:
            raise InputError(Note("flag.no_match", pattern=name, names=[*among]))
    return found


def expanded(given: Mapping[str, Any], columns: Collection[str]) -> dict[str, Any]:
    """Settings of a study, without patterns. None picks up a column named in another role."""
    found = dict(given)

    def free(*roles: str) -> list[str]:
        held = [found[role] for role in roles if role in found]
        taken = {n for h in held for n in (parts_of(h, columns) if isinstance(h, str) else h)}
        return [name for name in columns if name not in taken]

    for role in (role for role in COMBINABLE if role in found):
        names, among = items(found[role], columns), free(*DESIGN, "outcomes", "covariates")
        if (parts := matching(names, among, columns)) != names:
            found[role] = joined_name(parts)
    outcomes = matching(given.get("outcomes", ()), free(*DESIGN, "covariates"), columns)
    # A column that both lists' patterns match is refused, but a lone * means all the others.
    rest = free(*DESIGN, "outcomes")
    rest = [n for n in rest if n not in outcomes] if "*" in given.get("covariates", ()) else rest
    covariates = matching(given.get("covariates", ()), rest, columns)
    traits = [name for name in free(*DESIGN) if name not in outcomes]
    scopes = dict.fromkeys(("outcomes", "lower_is_better", "transforms", "skipped_by"), outcomes)
    scopes |= {"covariates": covariates, "kinds": covariates, "protected": traits}
    for name, scope in (scopes | {"missing_codes": outcomes + covariates}).items():
        if isinstance(value := given.get(name), Mapping):
            found[name] = {n: value[key] for key in value for n in matching([key], scope, columns)}
        elif value:
            found[name] = matching(value, scope, columns)
    return found
