"""From a table and what the user said of it, to a study's settings. The rest is guessed afresh.

Nothing here remembers a guess, so the order in which answers were given cannot matter.
"""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

from rrpolicy.settings.spec import StudySpec, baseline_name, joined_name
from rrpolicy.study.discovery.columns import Roles
from rrpolicy.study.discovery.meaning import guess_lower_is_better, guess_unit
from rrpolicy.ui.data.columns import Columns

# By question, and what it was asked about: a column, or None for the whole study. A question is a
# field of `StudySpec`, "title", "role" for the fields that name a column, or "order" for a list's.
Said = Mapping[tuple[str, str | None], Any]

SINGLE = ("treatment", "id", "cluster", "strata", "sample_weight", "rounds", "take_up")
MEASURES = ("outcomes", "covariates")
BY_COLUMN = ("transforms", "missing_codes", "kinds", "scales", "skipped_by")
# No number depends on these.
NAMES = ("unit", "labels", "value_labels")
# These name values of a column, so they hold only while that column has its role.
ABOUT = {
    "control": "treatment",
    "arms": "treatment",
    "propensity": "treatment",
    "baseline": "rounds",
    "follow_up": "rounds",
}
_LISTS = (*MEASURES, "lower_is_better")
_DEFAULTS = vars(StudySpec("arm", 0, ("y",)))
_WHOLE = [field for field in _DEFAULTS if field not in {*ABOUT, *BY_COLUMN, *_LISTS, "reviewed"}]


def said_in(spec: StudySpec, columns: Columns) -> Said:
    """A study that is given whole leaves nothing to guess."""
    given = vars(spec)
    said: dict[tuple[str, str | None], Any] = {(field, None): given[field] for field in _WHOLE}
    said |= {(field, given[role]): given[field] for field, role in ABOUT.items()}
    said |= {("order", field): given[field] for field in _LISTS}
    said |= {("role", name): fields_of(name, given, columns) for name in columns.names}
    said |= {("lower_is_better", name): name in spec.lower_is_better for name in spec.outcomes}
    for field in BY_COLUMN:
        said |= {(field, n): given[field].get(n) for n in (*given[field], *columns.earlier)}
    return said


def fields_of(name: str, found: Mapping[str, Any], columns: Columns) -> frozenset[str]:
    single = (field for field in SINGLE if name in columns.parts(found[field]))
    return frozenset((*single, *(field for field in MEASURES if name in found[field])))


def guesses(columns: Columns, said: Said) -> Roles:
    """The roles that follow from what was said of the design."""
    design = _design(columns, said)
    roles = columns.guess(design)
    while refused := dict(_refused(columns, said, roles, design)):
        roles = columns.guess(design := design | refused)
    for field in ("control", "baseline", "follow_up"):
        if (name := _single(roles)[role := ABOUT[field]]) and (field, name) in said:
            design = design | {role: name, field: columns.level(name, said[field, name])}
    return columns.guess(design)


def settings(columns: Columns, said: Said) -> dict[str, Any]:
    """The fields of a `StudySpec`, in which the arm, its control and the unit may still be None."""
    design = _design(columns, said)
    whole = len(design) == len(SINGLE) and all(("role", name) in said for name in columns.names)
    whole = whole and ("control", design["treatment"]) in said
    roles = Roles() if whole else guesses(columns, said)
    found = _DEFAULTS | {field: said[field, None] for field in _WHOLE if (field, None) in said}
    found |= _single(roles) | design
    for field, role in ABOUT.items():
        guess = {"control": roles.control, **roles.reshaping}.get(field)
        found[field] = said.get((field, found[role]), guess) if found[role] else None
    found |= _measures(columns, said, roles, found)
    lower = [name for name in found["outcomes"] if is_lower_better(columns, said, name)]
    found["lower_is_better"] = _in_order(lower, said, "lower_is_better")
    for field in BY_COLUMN:
        named = [name for asked, name in said if asked == field and name] + [*columns.earlier]
        found[field] = {n: entry for n in named if (entry := about(columns, said, field, n))}
    found["unit"] = said.get(("unit", None)) or guess_unit(columns.profiles, Roles.among(found))
    found = applicable(found, columns)
    return found | {"reviewed": said.get(("reviewed", identity(found, columns)), ())}


def swapped(said: Said, before: Columns, now: Columns) -> Said:
    """For when the files change places, and so exchange the names that they share."""
    other = now.twins or before.twins

    def named(name: Any) -> Any:
        return name and joined_name([other.get(part, part) for part in before.parts(name)])

    def reworded(question: str, answer: Any) -> Any:
        if question in ("filters", "lost"):
            return answer and tuple(test._replace(column=named(test.column)) for test in answer)
        if question in ("labels", "value_labels"):
            return {named(column): words for column, words in answer.items()}
        if question == "order":
            return tuple(map(named, answer))
        if question == "propensity" and isinstance(answer, Mapping):
            return {arm: named(name) for arm, name in answer.items()}
        return named(answer) if question in (*SINGLE, "skipped_by", "propensity") else answer

    def stays(question: str, answer: Any) -> bool:
        """Where only the order was wrong, an outcome is still the later of two."""
        both = bool(before.twins and now.twins)
        return both and question == "role" and answer in ({"outcomes"}, {"covariates"})

    inherited: Said = {
        (question, later): said[question, earlier]
        for later, earlier in before.earlier.items()
        for question in ("lower_is_better", *BY_COLUMN)
        if (question, earlier) in said
    }
    return {
        (asked, subject if stays(asked, answer) else named(subject)): reworded(asked, answer)
        for (asked, subject), answer in {**inherited, **said}.items()
    }


def identity(found: Mapping[str, Any], columns: Columns) -> str:
    """A review holds only for the study that was looked at."""
    looked_at = {f: v for f, v in found.items() if f not in ("reviewed", "protected", *NAMES)}
    return repr((columns.frame.attrs.get("digest"), columns.frame.shape, looked_at))


def about(columns: Columns, said: Said, question: str, name: str) -> Any:
    """What was said of a measure at baseline holds for the same measure at endline."""
    return said.get((question, name), said.get((question, columns.earlier.get(name, name))))


def is_lower_better(columns: Columns, said: Said, outcome: str) -> bool | None:
    """None if it is neither said nor guessed."""
    answer = about(columns, said, "lower_is_better", outcome)
    return guess_lower_is_better(columns.profile(outcome)) if answer is None else answer


def _design(columns: Columns, said: Said) -> dict[str, Any]:
    given = {field: said[field, None] for field in SINGLE if (field, None) in said}
    return {field: name for field, name in given.items() if name is None or name in columns}


def _single(roles: Roles) -> dict[str, Any]:
    guessed = dict(roles) | {"rounds": roles.reshaping.get("rounds")}
    return {field: guessed[field] for field in SINGLE}


def _refused(
    columns: Columns, said: Said, roles: Roles, design: Mapping[str, Any]
) -> Iterable[tuple[str, str | None]]:
    """What is left of each guess that names a column to which the user gave another role."""
    for field, name in _single(roles).items():
        parts = columns.parts(name)
        kept = [part for part in parts if field in said.get(("role", part), {field})]
        if field not in design and kept != parts:
            yield field, joined_name(kept) or None


def _measures(
    columns: Columns, said: Said, roles: Roles, found: Mapping[str, Any]
) -> dict[str, tuple[str, ...]]:
    held = {name: {field} for field in MEASURES for name in roles[field]}
    given = {name: said["role", name] for name in columns.names if ("role", name) in said}
    for later, earlier in columns.earlier.items():
        # A role that was given to just one of a measure's rounds goes to the round that it fits.
        for field, source, target in (("outcomes", earlier, later), ("covariates", later, earlier)):
            if given.get(source) == {field} and target not in given:
                given[target] = given.pop(source)
    held |= given | {name: set() for name in columns.parts(found["treatment"])}
    held[found["take_up"]] = held.get(found["take_up"], set()) - {"covariates"}
    return {
        field: _in_order([n for n in columns.names if field in held.get(n, ())], said, field)
        for field in MEASURES
    }


def _in_order(names: list[str], said: Said, field: str) -> tuple[str, ...]:
    """As a study that was given whole has them, and then as the file does."""
    place = {name: i for i, name in enumerate(said.get(("order", field), ()))}
    return tuple(sorted(names, key=lambda name: place.get(name, len(place))))


def applicable(found: Mapping[str, Any], columns: Columns) -> dict[str, Any]:
    """Without the answers that the table, or the other answers, leave with nothing to do."""
    kept, outcomes = dict(found), found["outcomes"]
    made = {*map(baseline_name, outcomes if found["rounds"] else ())}
    among = {"transforms": outcomes, "skipped_by": outcomes, "kinds": {*found["covariates"], *made}}
    for field in BY_COLUMN:
        wanted = among.get(field, {*columns.names, *made})
        kept[field] = {
            name: entry for name, entry in sorted(found[field].items()) if name in wanted
        }
    kept["skipped_by"] = {name: by for name, by in kept["skipped_by"].items() if by in columns}
    nameable = {*columns.names, *made, *(found[field] for field in SINGLE)}
    kept["labels"] = {n: label for n, label in found["labels"].items() if n in nameable}
    kept["value_labels"] = {
        name: known
        for name, answers in found["value_labels"].items()
        if name in nameable and (known := _of_known_answers(columns, name, answers))
    }
    barred = {*outcomes, *columns.parts(found["treatment"])}
    kept["protected"] = tuple(n for n in found["protected"] if n in columns and n not in barred)
    kept["filters"] = tuple(test for test in found["filters"] if test.column in columns)
    if any(test.column not in columns for test in found["lost"] or ()):
        kept["lost"] = None
    if found["arms"] and isinstance(chances := found["propensity"], dict):
        level = partial(columns.level, found["treatment"])
        compared = [*map(level, (found["control"], *found["arms"]))]
        kept["propensity"] = {arm: name for arm, name in chances.items() if level(arm) in compared}
    if found["design"] == "trial" or found["propensity"] is not None:
        kept["propensity_model"] = _DEFAULTS["propensity_model"]
    return kept


def _of_known_answers(columns: Columns, name: str, answers: Mapping[str, str]) -> dict[str, str]:
    """A corrected file may lack an answer that has a name."""
    listed = name in columns and columns.levels(name)
    return {k: v for k, v in answers.items() if not listed or columns.level(name, k) is not None}
