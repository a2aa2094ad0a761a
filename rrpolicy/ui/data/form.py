"""The form: it records what the user says, and shows the study that follows from that."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.setup import Setup
from rrpolicy.settings.spec import StudySpec, joined_name
from rrpolicy.study.answers import Answers
from rrpolicy.study.discovery.signs import DesignSigns
from rrpolicy.study.miscoding import doubtful_order
from rrpolicy.tables.values import category_key
from rrpolicy.text.wording import Wording
from rrpolicy.ui.data.columns import Columns
from rrpolicy.ui.data.said import (
    ABOUT,
    BY_COLUMN,
    MEASURES,
    NAMES,
    SINGLE,
    Said,
    about,
    applicable,
    fields_of,
    guesses,
    identity,
    is_lower_better,
    said_in,
    settings,
)

NO_ROLE = "none"
# The fields that each role in the table of variables stands for.
ROLES = {
    "treatment": ("treatment",),
    "outcomes": ("outcomes",),
    "id": ("id",),
    "rounds": ("rounds",),
    "cluster": ("cluster",),
    "strata": ("strata",),
    "strata_covariates": ("strata", "covariates"),
    "sample_weight": ("sample_weight",),
    "take_up": ("take_up",),
    "covariates": ("covariates",),
    NO_ROLE: (),
}


def role_name(role: str) -> Note:
    return Note(f"data_role.{role}")


class Form:
    """Indexed by the fields of `StudySpec`. Only `said` is kept from one change to the next."""

    def __init__(self, columns: Columns, said: Said | None = None):
        self.columns, self.said = columns, dict(said or {})
        self.settings = settings(columns, self.said)
        # Those with a role lead the table of variables. They keep their place when it changes.
        self.order = sorted(columns.profiles, key=lambda n: list(ROLES).index(self.role_of(n)))

    @classmethod
    def of(cls, columns: Columns, spec: StudySpec, title: str = "") -> "Form":
        form = cls(columns, {**said_in(spec, columns), ("title", None): title})
        form.set("reviewed", spec.reviewed)
        return form

    def __getitem__(self, field: str) -> Any:
        return self.settings[field]

    @property
    def say(self) -> Wording:
        return Wording(self["unit"]) if self["unit"] else Wording()

    @property
    def title(self) -> str:
        return self.said.get(("title", None), "")

    def named_as(self, setup: Setup) -> "Form":
        """A unit that was guessed, and not changed since, stays a guess."""
        changed = (field for field in NAMES if self[field] != vars(setup.spec)[field])
        names: Said = {(field, None): vars(setup.spec)[field] for field in changed}
        return Form(self.columns, {**self.said, **names, ("title", None): setup.title})

    def name_of(self, column: str, value: Any = None) -> str:
        """The user's, if any, for a column or for one of its values."""
        if value is None:
            return self["labels"].get(column, "")
        return self._answer_names(column).get(category_key(value), "")

    def rename(self, column: str, value: Any, name: str) -> None:
        """A column, if `value` is None. A blank takes the name back."""
        if value is None:
            self.set("labels", _filled(self["labels"] | {column: name}))
        else:
            answers = _filled(self._answer_names(column) | {category_key(value): name})
            self.set("value_labels", _filled(self["value_labels"] | {column: answers}))

    def _answer_names(self, column: str) -> dict[str, str]:
        """By category key. A study file may give an answer by its label."""
        given = self["value_labels"].get(column, {}).items()
        return {category_key(self.columns.level(column, key)): name for key, name in given}

    def set(self, field: str, value: Any) -> None:
        """Answer one question. Of a list or a mapping of columns, only what changes is said."""
        value, now = tuple(value) if isinstance(value, list) else value, self[field]
        if field in MEASURES:
            design = {name: self._fields(name) - {*MEASURES} for name in {*value} ^ {*now}}
            self._assign({n: held | {field} if n in value else held for n, held in design.items()})
        elif field == "lower_is_better":
            self.said |= {(field, name): name in value for name in {*value} ^ {*now}}
        elif field in BY_COLUMN:
            changed = [name for name in {*value, *now} if value.get(name) != now.get(name)]
            self.said |= {(field, name): value.get(name) for name in changed}
        else:
            if field in SINGLE:
                self._release(field)
            self.said[field, self._subject(field)] = value
        self.settings = settings(self.columns, self.said)

    def set_for(self, field: str, column: str, value: Any) -> None:
        """Answer a question about one column."""
        self.said[field, column] = value
        self.settings = settings(self.columns, self.said)

    def take_higher_for_the_rest(self) -> None:
        self.said |= {("lower_is_better", name): False for name in self.undirected()}
        self.settings = settings(self.columns, self.said)

    def give(self, names: Sequence[str], role: str) -> None:
        """Make `role` the only one of these columns. Several make one arm, id or group."""
        if len(names) > 1 and role in ("outcomes", "covariates"):
            # A pattern that happens to match the arm or an id must not undo the design.
            names = [n for n in names if self.role_of(n) in ("outcomes", "covariates", NO_ROLE)]
        if role == "covariates":
            # Outcomes would bias every estimate, so they go only when nothing else is asked for.
            names = [n for n in names if self.role_of(n) != "outcomes"] or names
        if len(names) > 1 and role in ("rounds", "sample_weight", "take_up"):
            raise InputError(Note("data.only_one", role=role_name(role)))
        chosen = {*names}
        for field in SINGLE:
            held = self.columns.parts(self.said.get((field, None)))
            if field in ROLES[role]:
                self._release(field)
                self.said[field, None] = joined_name([n for n in self.columns.names if n in chosen])
            elif chosen.intersection(held):
                self.said[field, None] = joined_name([n for n in held if n not in chosen]) or None
        self._assign(dict.fromkeys(chosen, frozenset(ROLES[role])))
        self.settings = settings(self.columns, self.said)

    def _assign(self, roles: Mapping[str, frozenset[str]]) -> None:
        # A role that had passed to one of these from its other round must not go back there.
        for twin in filter(None, map(self.columns.twins.get, roles)):
            if self.said.get(("role", twin)) != self._fields(twin):
                self.said.pop(("role", twin), None)
        self.said |= {("role", name): fields for name, fields in roles.items()}

    def _release(self, field: str) -> None:
        """The columns that were given only this role go back to being guessed."""
        self.said = {
            k: given for k, given in self.said.items() if k[0] != "role" or given != {field}
        }

    def _subject(self, field: str) -> str | None:
        if field == "reviewed":
            return identity(self.settings, self.columns)
        return self[ABOUT[field]] if field in ABOUT else None

    def _fields(self, name: str) -> frozenset[str]:
        return fields_of(name, self.settings, self.columns)

    def role_of(self, name: str) -> str:
        held = self._fields(name)
        fitting = (role for role, fields in ROLES.items() if held.issuperset(fields))
        return max(fitting, key=lambda role: len(ROLES[role]))

    def is_guess(self, field: str, column: str | None = None) -> bool:
        """Whether an answer is filled in, and not by the user."""
        if column is not None:
            unsaid = about(self.columns, self.said, field, column) is None
            return unsaid and self.is_lower_better(column) is not None
        return self[field] is not None and self.said.get((field, self._subject(field))) is None

    def reasons(self) -> dict[str, Note]:
        """For each column whose role is a guess, why it was guessed."""
        evidence = guesses(self.columns, self.said).evidence.items()
        given = {name for asked, name in self.said if asked == "role"}
        given |= {n for field in SINGLE for n in self.columns.parts(self.said.get((field, None)))}
        return {n: why for n, why in evidence if n not in given and self._fields(n)}

    def is_lower_better(self, outcome: str) -> bool | None:
        return is_lower_better(self.columns, self.said, outcome)

    def undirected(self) -> list[str]:
        return [name for name in self["outcomes"] if self.is_lower_better(name) is None]

    def signs(self) -> DesignSigns | None:
        """Read with the guessed outcomes and covariates, so that the table stays quick."""
        return self.columns.signs(guesses(self.columns, self.said))

    def codes(self, column: str) -> tuple[Any, ...]:
        return tuple(self["missing_codes"].get(column, ()))

    def used(self) -> list[str]:
        """The columns that have a role."""
        single = [name for role in SINGLE for name in self.columns.parts(self[role])]
        listed = (*self["outcomes"], *self["covariates"], *self["protected"])
        return list(dict.fromkeys([*single, *listed]))

    def traits_to_offer(self) -> list[str]:
        """Columns that look like sex, ethnicity or such, and are not protected yet."""
        taken = {*self["protected"], *self["outcomes"], *self.columns.parts(self["treatment"])}
        return [name for name in self.columns.likely_protected if name not in taken]

    def answers_in(self, column: str) -> Answers:
        return self.columns.answers(column, self.codes(column)).answered

    def scale(self, column: str) -> Mapping[str, float] | None:
        answers, declared = self.answers_in(column), self["scales"].get(column)
        return answers.by_keys(declared) if declared else answers.scores

    def unhandled_codes(self) -> dict[str, list[Any]]:
        """Values that look like codes for missing, in the columns whose values matter."""
        read = [*self["outcomes"], *self["covariates"], self["sample_weight"], self["treatment"]]
        found = {
            name: self.answers_in(name).suspects
            for name in (*read, *(row_filter.column for row_filter in self["filters"]))
            if name in self.columns.profiles
            and name not in self["scales"]
            and self["kinds"].get(name) != "category"
        }
        return {name: codes for name, codes in found.items() if codes}

    def doubtful_orders(self) -> list[Note]:
        return [
            note
            for name in self["outcomes"]
            if name not in self["scales"]
            for note in doubtful_order(name, self.answers_in(name), name in self["lower_is_better"])
        ]

    def suggested_transforms(self) -> dict[str, str]:
        plain_outcomes = [name for name in self["outcomes"] if name not in self["transforms"]]
        found = {name: self.columns.transform(name, self.codes(name)) for name in plain_outcomes}
        return {name: transform for name, transform in found.items() if transform}

    def spec(self) -> StudySpec:
        undirected = self.undirected()
        unanswered = {
            Note("data.needs_arm"): not self["treatment"],
            Note("data.needs_control"): self["treatment"] and self["control"] is None,
            Note("data.needs_unit"): not self["unit"],
            Note("data.needs_outcome"): not self["outcomes"],
            Note("data.needs_direction", names=undirected): undirected,
            Note("data.needs_chances"): self["propensity"] in ({}, ""),
        }
        if questions := [question for question, is_open in unanswered.items() if is_open]:
            raise InputError(*questions)
        return StudySpec(**self.settings)

    def describes(self, spec: StudySpec) -> bool:
        """But for any settings of `spec` that have nothing to do."""
        with suppress(InputError):
            return self.spec() == StudySpec(**applicable(vars(spec), self.columns))
        return False


def _filled(names: Mapping[str, Any]) -> dict[str, Any]:
    return {key: name for key, name in names.items() if name}
