"""The answers on the form: a `StudySpec` in the making, which may still be incomplete."""

from dataclasses import asdict
from typing import Any

from rrpolicy.errors import InputError
from rrpolicy.settings.spec import StudySpec
from rrpolicy.tables import suggest_roles
from rrpolicy.tables.values import plain
from rrpolicy.ui.data.columns import Columns

_SINGLE = ("treatment", "id", "cluster", "sample_weight", "strata")
_LISTS = ("outcomes", "covariates", "lower_is_better")
_BY_COLUMN = ("transforms", "missing_codes", "kinds", "scales")
_BLANK = vars(StudySpec("arm", 0, ("y",))) | {"treatment": None, "control": None, "outcomes": ()}


class Form:
    """Indexed by the fields of `StudySpec`. Answers about columns that are absent are dropped."""

    def __init__(self, columns: Columns, answers: dict[str, Any], edited: bool = True) -> None:
        self.columns, self.edited = columns, edited
        self.answers = _applicable(_BLANK | answers, columns)

    @classmethod
    def suggested(cls, columns: Columns) -> "Form":
        roles = asdict(suggest_roles(columns.frame))
        if roles["control"] is not None:
            roles["control"] = plain(roles["control"])
        return cls(columns, roles, edited=False)

    def __getitem__(self, field: str) -> Any:
        return self.answers[field]

    def set(self, field: str, value: Any) -> None:
        """Change an answer, and those that it would contradict."""
        answers, self.edited = self.answers, True
        answers[field] = tuple(value) if isinstance(value, list) else value
        if field == "treatment":
            likely = [self.columns.level(value, name) for name in ("control", 0) if value]
            control = next((level for level in likely if level is not None), None)
            answers |= {"control": control, "arms": None, "propensity": None}
        if (
            field in ("arms", "control")
            and answers["arms"]
            and isinstance(self["propensity"], dict)
        ):
            compared = {str(arm) for arm in (answers["control"], *answers["arms"])}
            answers["propensity"] = {a: c for a, c in self["propensity"].items() if a in compared}
        if field in ("treatment", "outcomes", "covariates"):
            taken = {value} if field == "treatment" else {*value}
            for other in {"outcomes", "covariates"} - {field}:
                answers[other] = tuple(name for name in answers[other] if name not in taken)
        # The form hides these where they do not apply, so they must not linger and be warned of.
        answers["kinds"] = {n: k for n, k in answers["kinds"].items() if n in answers["covariates"]}
        if answers["design"] == "trial" or answers["propensity"] is not None:
            answers["propensity_model"] = _BLANK["propensity_model"]
        self.answers = _applicable(answers, self.columns)

    def set_for(self, field: str, column: Any, value: Any) -> None:
        """Change one column's entry in a mapping; an empty value removes it."""
        entries = {**self[field], column: value}
        self.set(field, {name: entry for name, entry in entries.items() if entry})

    def codes(self, column: str) -> tuple[Any, ...]:
        return tuple(self["missing_codes"].get(column, ()))

    def used(self) -> list[str]:
        """The columns that have a role."""
        single = [self[role] for role in _SINGLE if self[role]]
        return list(dict.fromkeys([*single, *self["outcomes"], *self["covariates"]]))

    def unhandled_codes(self) -> dict[str, list[int]]:
        """Values that look like codes for missing, in the columns whose values matter."""
        read = (*self["outcomes"], *self["covariates"], self["sample_weight"], self["treatment"])
        found = {
            name: [code for code in codes if str(code) not in map(str, self.codes(name))]
            for name, codes in self.columns.suspect_codes.items()
            if name in read
        }
        return {name: codes for name, codes in found.items() if codes}

    def suggested_transforms(self) -> dict[str, str]:
        plain_outcomes = [name for name in self["outcomes"] if name not in self["transforms"]]
        found = {name: self.columns.transform(name, self.codes(name)) for name in plain_outcomes}
        return {name: transform for name, transform in found.items() if transform}

    def spec(self) -> StudySpec:
        if self["treatment"] is None:
            raise InputError("Choose the treatment column: the one that says who got what.")
        if self["control"] is None:
            raise InputError("Choose the control arm: the one that the others are compared with.")
        if self["propensity"] in ({}, ""):
            raise InputError("Choose the columns of known chances, or say that they are not known.")
        return StudySpec(**self.answers)


def _applicable(answers: dict[str, Any], columns: Columns) -> dict[str, Any]:
    kept = dict(answers)
    for role in _SINGLE:
        kept[role] = answers[role] if answers[role] in columns else None
    for role in _LISTS:
        kept[role] = tuple(name for name in answers[role] if name in columns)
    for role in _BY_COLUMN:
        kept[role] = {name: entry for name, entry in answers[role].items() if name in columns}
    outcomes = kept["outcomes"]
    kept["lower_is_better"] = tuple(name for name in kept["lower_is_better"] if name in outcomes)
    kept["transforms"] = {name: t for name, t in kept["transforms"].items() if name in outcomes}
    kept["filters"] = tuple(f for f in answers["filters"] if f.column in columns)
    return kept
