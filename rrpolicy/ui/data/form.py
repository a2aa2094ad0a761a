"""The answers on the form: a `StudySpec` in the making, which may still be incomplete."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy import capacity
from rrpolicy.arrays import Ints
from rrpolicy.cache import LruCache
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.spec import StudySpec, baseline_name, joined_name, parts_of
from rrpolicy.study.answers import Answers
from rrpolicy.study.discovery.columns import Profile, Roles, profile_columns
from rrpolicy.study.discovery.groups import filled
from rrpolicy.study.discovery.guess import guess_roles
from rrpolicy.study.discovery.meaning import _HARM as HARM
from rrpolicy.study.discovery.names import spaced, whole_words
from rrpolicy.study.discovery.other_arms import control_of
from rrpolicy.study.discovery.protected import find_protected
from rrpolicy.study.discovery.rounds import find_rounds
from rrpolicy.study.discovery.signs import DesignSigns, read_signs
from rrpolicy.study.miscoding import doubtful_order
from rrpolicy.study.outcomes import suggest_transform
from rrpolicy.study.rearrange import combined
from rrpolicy.study.selection import answers_of, attribute, own_label, spellings, value_labels_of
from rrpolicy.tables import values
from rrpolicy.text.wording import Wording

MOST_LEVELS = 200
PREVIEW_ROWS, PREVIEW_COLUMNS = 50, 100


class Columns:
    def __init__(self, frame: pd.DataFrame) -> None:
        self.frame = frame
        self.names = [str(name) for name in frame.columns]
        # pandas copies attrs, with every label of the file, each time a column is taken.
        self._bare = frame.copy(deep=False)
        self._bare.attrs = {}
        self._known = LruCache(3 * len(self.names))

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and all(part in self._bare for part in self.parts(name))

    def parts(self, name: str | None) -> list[str]:
        """The columns that a role's name stands for."""
        return [] if name is None else parts_of(name, self._bare.columns)

    @cached_property
    def profiles(self) -> dict[str, Profile]:
        return profile_columns(self.frame)

    @cached_property
    def likely_protected(self) -> list[str]:
        return list(find_protected(self.profiles, Roles()))

    def profile(self, name: str) -> Profile:
        """Of a column, or of several combined."""
        if name in self.profiles:
            return self.profiles[name]
        return self._known.get(
            ("combined", name),
            lambda: profile_columns(combined(self._bare, self.parts(name)).to_frame(name))[name],
        )

    def guess(self, treatment: str | None = None) -> Roles:
        known = {treatment: self.profile(treatment)} if treatment else {}
        return guess_roles(self.profiles | known, {"treatment": treatment})

    def signs(self, roles: Roles, reshaped: bool) -> DesignSigns | None:
        """What the table shows of the design, whatever the cluster and strata in `roles`."""
        if roles.treatment is None or not 1 < self.profile(roles.treatment).levels <= capacity.ARMS:
            return None
        arm, roles = self._arm(roles.treatment), replace(roles, cluster=None, strata=None)
        units = filled(self.profile(roles.id).codes) if reshaped and roles.id else None
        return read_signs(self.profiles, arm, roles, units)

    def arm_names(self, treatment: str) -> list[str]:
        """As `signs` numbers the arms."""
        return [*map(self.profile(treatment).shown, self._arm_order(treatment))]

    def _arm(self, treatment: str) -> Ints:
        position = np.append(np.argsort(self._arm_order(treatment)), -1)
        return position[self.profile(treatment).codes]

    def _arm_order(self, treatment: str) -> list[int]:
        column = self.profile(treatment)
        control = control_of(column)
        return sorted(range(column.levels), key=lambda code: column.value(code) != control)

    @cached_property
    def variables(self) -> pd.DataFrame:
        """A row for each column, by name."""
        labels = attribute(self.frame, "labels")
        rows = {
            name: {
                "Variable": name,
                "Label": str(labels.get(name) or ""),
                "Examples": ", ".join(_example(column, i) for i in range(min(column.levels, 3))),
                "Missing": 100 * column.missing,
                "Round": column.wave.name if column.wave else "",
            }
            for name, column in self.profiles.items()
        }
        return pd.DataFrame.from_dict(rows, orient="index")

    def title(self, name: str) -> str:
        label = own_label(self.frame, name)
        return name if label == name else f"{label} ({name})"

    def levels(self, name: str) -> dict[Any, str]:
        """Stored values in order, with what to call them; none where there are too many."""
        return self._known.get(("levels", name), lambda: self._levels(name))

    def level(self, name: str, given: Any) -> Any:
        """The stored value that `given` names, by value or by label, or None."""
        key, labels = values.category_key(given), value_labels_of(self.frame, name)
        stored = {values.category_key(value): value for value in self.levels(name)}
        labelled = {values.category_key(labels[k]): v for k, v in stored.items() if k in labels}
        return None if given is None else (labelled | stored).get(key)

    def transform(self, name: str, codes: tuple[Any, ...]) -> str | None:
        """The transform suggested for a column, once its missing codes are set aside."""
        column = self._bare[name]
        return self._known.get(
            ("transform", name, codes), lambda: suggest_transform(column[~column.isin(codes)])
        )

    def answers(self, name: str, codes: tuple[Any, ...]) -> Answers:
        return self._known.get(
            ("answers", name, codes), lambda: answers_of(self.frame, name, codes)
        )

    def shown(self, name: str, codes: list[Any]) -> list[str]:
        """With their labels. A column that reshaping makes has none here."""
        return [*map(self.answers(name, ()).shown if name in self._bare else str, codes)]

    def preview(self, first: list[str]) -> pd.DataFrame:
        """The top rows, with the columns in `first` leading and codes shown by their labels."""
        leading = [name for name in first if name in self._bare]
        names = list(dict.fromkeys([*leading, *self.names]))[:PREVIEW_COLUMNS]
        top = self._bare.iloc[:PREVIEW_ROWS][names]
        for name in names:
            labels = value_labels_of(self.frame, name)
            # The browser would round a long id.
            if labels or (top[name].dtype.kind == "i" and top[name].abs().max() > 2**53):
                keys = top[name].astype(object).map(values.category_key, na_action="ignore")
                top[name] = keys.map(labels).fillna(keys).astype("str")
        return top.set_axis([self.title(name) for name in names], axis=1)

    def _levels(self, name: str) -> dict[Any, str]:
        column = self.profile(name).values
        if column.nunique() > MOST_LEVELS:
            return {}
        stored, labels = spellings(column), value_labels_of(self.frame, name)
        keys = sorted(
            set(stored) - {""}, key=lambda k: (np.nan_to_num(values.as_number(k), nan=np.inf), k)
        )
        return {
            stored[key][0]: f"{labels[key]} ({key})" if key in labels else str(stored[key][0])
            for key in keys
        }


def _example(column: Profile, code: int) -> str:
    value = column.value(code)
    plain = isinstance(value, float) and value not in column.value_labels
    return f"{value:.4g}" if plain else column.shown(code)[:30]


NO_ROLE = "No role"
# The fields that each role in the table of variables stands for.
ROLES = {
    "Arm": ("treatment",),
    "Outcome": ("outcomes",),
    "Id": ("id",),
    "Round": ("rounds",),
    "Cluster": ("cluster",),
    "Strata": ("strata",),
    "Strata and covariate": ("strata", "covariates"),
    "Survey weight": ("sample_weight",),
    "Take-up": ("take_up",),
    "Covariate": ("covariates",),
    NO_ROLE: (),
}
_UNIT = whole_words("person|pupil|student|child|patient|participant|worker|farmer|firm")
_SINGLE = ("treatment", "id", "cluster", "strata", "sample_weight", "rounds", "take_up")
_LISTS = ("outcomes", "covariates", "lower_is_better", "protected")
_BY_COLUMN = ("transforms", "missing_codes", "kinds", "scales", "skipped_by")
_BLANK = vars(StudySpec("arm", 0, ("y",))) | {"treatment": None, "control": None, "outcomes": ()}


class Form:
    """Indexed by the fields of `StudySpec`. Answers about columns that are absent are dropped."""

    def __init__(self, columns: Columns, answers: dict[str, Any], guessed: Roles | None = None):
        self.columns, self.guessed, self.edited = columns, guessed, guessed is None
        self.answers = _applicable(_BLANK | answers, columns)
        self._signs = LruCache(2)
        # Those with a role lead the table of variables. They keep their place when it changes.
        self.order = sorted(columns.profiles, key=lambda n: list(ROLES).index(self.role_of(n)))

    @classmethod
    def suggested(cls, columns: Columns) -> "Form":
        roles = columns.guess()
        rounds = find_rounds(columns.profiles, None, roles)
        reshaping = rounds.reshaping() if rounds and rounds.id and rounds.is_baseline else {}
        # What to protect is a choice of policy, so it is offered and never filled in.
        answers = dict(roles) | reshaping | {"protected": ()}
        if unit := _UNIT.search(spaced(roles.id or "")):
            answers["unit"] = unit[0]
        return cls(columns, answers, roles)

    def __getitem__(self, field: str) -> Any:
        return self.answers[field]

    def set(self, field: str, value: Any) -> None:
        """Change an answer, and those that it would contradict."""
        answers, self.edited = self.answers, True
        answers[field] = tuple(value) if isinstance(value, list) else value
        if field not in ("protected", "reviewed"):
            answers["reviewed"] = ()  # What was checked was another study.
        if field == "treatment":
            answers |= {"arms": None, "propensity": None} | self._guessed_again(value)
        if field in ("arms", "control") and self["arms"] and isinstance(self["propensity"], dict):
            compared = {str(arm) for arm in (answers["control"], *answers["arms"])}
            answers["propensity"] = {a: c for a, c in self["propensity"].items() if a in compared}
        if field == "take_up":
            answers["covariates"] = tuple(name for name in self["covariates"] if name != value)
        if field in ("treatment", "outcomes", "covariates"):
            taken = {*self.columns.parts(value)} if field == "treatment" else {*value}
            for other in {"outcomes", "covariates"} - {field}:
                answers[other] = tuple(name for name in answers[other] if name not in taken)
        # The form hides these where they do not apply, so they must not linger and be warned of.
        answers["kinds"] = {n: k for n, k in answers["kinds"].items() if n in answers["covariates"]}
        if answers["design"] == "trial" or answers["propensity"] is not None:
            answers["propensity_model"] = _BLANK["propensity_model"]
        self.answers = _applicable(answers, self.columns)

    def _guessed_again(self, treatment: str | None) -> dict[str, Any]:
        """The control arm, and the roles that the user has left as they were guessed."""
        if treatment is None:
            return {"control": None}
        old, new = self.guessed, self.columns.guess(treatment)
        self.guessed = old and new
        roles = dict(new).keys() - {"protected"}
        untouched = [role for role in roles if old and self[role] == old[role]]
        return {role: new[role] for role in ("control", *untouched)} | {"treatment": treatment}

    def role_of(self, name: str) -> str:
        held = {field for field in ("outcomes", "covariates") if name in self[field]}
        held |= {field for field in _SINGLE if name in self.columns.parts(self[field])}
        fitting = (role for role, fields in ROLES.items() if held.issuperset(fields))
        return max(fitting, key=lambda role: len(ROLES[role]))

    def reason_for(self, name: str) -> str:
        """Why its role was guessed, for as long as it has that role."""
        if self.guessed is None or name not in self.guessed.evidence:
            return ""
        fields = ROLES[self.role_of(name)]
        guessed = (self.guessed[field] for field in fields)
        kept = any(name in (g if isinstance(g, tuple) else self.columns.parts(g)) for g in guessed)
        return Wording()(self.guessed.evidence[name]) if kept else ""

    def give(self, names: Sequence[str], role: str) -> None:
        """Make `role` the only one of these columns. Several make one arm, id or group."""
        wanted = ROLES[role]
        if len(names) > 1 and role in ("Outcome", "Covariate"):
            # A pattern that happens to match the arm or an id must not undo the design.
            names = [n for n in names if self.role_of(n) in ("Outcome", "Covariate", NO_ROLE)]
        if role == "Covariate":
            # Outcomes would bias every estimate, so they go only when nothing else is asked for.
            names = [n for n in names if self.role_of(n) != "Outcome"] or names
        if len(names) > 1 and role in ("Round", "Survey weight", "Take-up"):
            raise InputError(f"Only one variable can be the {role.lower()}. Narrow the search.")
        chosen = {*names}
        names = [name for name in self.columns.names if name in chosen]
        for field in (*_SINGLE, "outcomes", "covariates"):
            listed = field in _LISTS
            held = list(self[field]) if listed else self.columns.parts(self[field])
            new = [name for name in held if name not in chosen]
            if field in wanted:
                new = list(dict.fromkeys([*held, *names])) if listed else [*names]
            if new != held:
                self.set(field, new if listed else joined_name(new) or None)

    def signs(self) -> DesignSigns | None:
        """Not read again for other outcomes or covariates, so that the table stays quick."""
        roles, reshaped = Roles.among(self.answers), self["rounds"] is not None
        key = (roles.treatment, reshaped)
        return self._signs.get(key, lambda: self.columns.signs(roles, reshaped))

    def set_for(self, field: str, column: Any, value: Any) -> None:
        """Change one column's entry in a mapping; an empty value removes it."""
        entries = {**self[field], column: value}
        self.set(field, {name: entry for name, entry in entries.items() if entry})

    def codes(self, column: str) -> tuple[Any, ...]:
        return tuple(self["missing_codes"].get(column, ()))

    def used(self) -> list[str]:
        """The columns that have a role."""
        single = [name for role in _SINGLE for name in self.columns.parts(self[role])]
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

    def unmarked_harms(self) -> list[str]:
        """Outcomes that sound like something to reduce, while none is marked as such."""
        outcomes = () if self["lower_is_better"] else self["outcomes"]
        return [name for name in outcomes if self.columns.profile(name).says(HARM)]

    def spec(self) -> StudySpec:
        if self["treatment"] is None:
            raise InputError("Choose the column that says who was assigned the programme.")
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
    reshaped = {*map(baseline_name, kept["outcomes"])} if kept["rounds"] else set()
    for role in _BY_COLUMN:
        entries = answers[role].items()
        kept[role] = {name: entry for name, entry in entries if name in columns or name in reshaped}
    if kept["rounds"] is None:
        kept |= {"baseline": None, "follow_up": None}
    outcomes = kept["outcomes"]
    barred = {*outcomes, *columns.parts(kept["treatment"])}
    kept["protected"] = tuple(name for name in kept["protected"] if name not in barred)
    kept["lower_is_better"] = tuple(name for name in kept["lower_is_better"] if name in outcomes)
    kept["transforms"] = {name: t for name, t in kept["transforms"].items() if name in outcomes}
    gates = kept["skipped_by"].items()
    kept["skipped_by"] = {name: by for name, by in gates if name in outcomes and by in columns}
    if any(test.column not in columns for test in answers["lost"] or ()):
        kept["lost"] = None
    kept["filters"] = tuple(f for f in answers["filters"] if f.column in columns)
    return kept
