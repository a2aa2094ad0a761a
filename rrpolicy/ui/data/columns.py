"""What the form knows of a table, whatever the user has said. Each fact is worked out once."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy import capacity
from rrpolicy.arrays import Ints
from rrpolicy.cache import LruCache, cached_property
from rrpolicy.settings.spec import parts_of
from rrpolicy.study.answers import Answers
from rrpolicy.study.discovery.columns import Profile, Roles, profile_columns
from rrpolicy.study.discovery.groups import filled
from rrpolicy.study.discovery.guess import guess_roles
from rrpolicy.study.discovery.other_arms import control_of
from rrpolicy.study.discovery.protected import find_protected
from rrpolicy.study.discovery.signs import DesignSigns, read_signs
from rrpolicy.study.outcomes import suggest_transform
from rrpolicy.study.rearrange import combined
from rrpolicy.study.selection import (
    answers_of,
    attribute,
    shown_answers,
    shown_label,
    spellings,
    value_labels_of,
)
from rrpolicy.tables import values
from rrpolicy.text.audience import audience
from rrpolicy.text.numbers import separators
from rrpolicy.text.wording import say

MOST_LEVELS = 200
PREVIEW_ROWS, PREVIEW_COLUMNS = 50, 100


class Columns:
    def __init__(self, frame: pd.DataFrame) -> None:
        self.frame = frame
        self.names = [str(name) for name in frame.columns]
        # pandas copies attrs, with every label of the file, each time a column is taken.
        self._bare = frame.copy(deep=False)
        self._bare.attrs = {}
        self._known = LruCache(3 * len(self.names) + 20)
        # Where two joined files share a name: the baseline's column, by the endline's.
        self.earlier = {n: was for n, was in attribute(frame, "second_file").items() if was}
        self.twins = self.earlier | {was: name for name, was in self.earlier.items()}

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

    def guess(self, design: Mapping[str, Any]) -> Roles:
        arm = design.get("treatment")
        profiles = self.profiles | ({arm: self.profile(arm)} if arm else {})
        return self._known.get(("guess", dict(design)), lambda: guess_roles(profiles, design))

    def signs(self, roles: Roles) -> DesignSigns | None:
        """What the table shows of the design, whatever the cluster and strata in `roles`."""
        treatment, open_roles = roles.treatment, replace(roles, cluster=None, strata=None)
        if treatment is None or not 1 < self.profile(treatment).levels <= capacity.ARMS:
            return None
        unit = roles.id if roles.reshaping.get("rounds") else None

        def read() -> DesignSigns:
            units = filled(self.profile(unit).codes) if unit else None
            return read_signs(self.profiles, self._arm(treatment), open_roles, units)

        return self._known.get(("signs", open_roles, unit), read)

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

    @property
    def variables(self) -> pd.DataFrame:
        """A row for each column, by name."""
        return self._known.get(("variables", audience().locale), self._variables)

    def _variables(self) -> pd.DataFrame:
        labels = attribute(self.frame, "labels")
        rows = {
            name: {
                "variable": name,
                "label": str(shown_label(self.frame, name)) if labels.get(name) else "",
                "examples": _examples(column, shown_answers(self.frame, name)),
                "missing": 100 * column.missing,
                "round": say(column.wave.title) if column.wave else "",
            }
            for name, column in self.profiles.items()
        }
        return pd.DataFrame.from_dict(rows, orient="index")

    def title(self, name: str) -> str:
        label = shown_label(self.frame, name)
        return name if label == name else f"{label} ({name})"

    def levels(self, name: str) -> dict[Any, str]:
        """Stored values in order, with what to call them; none where there are too many."""
        return self._known.get(("levels", name, audience().locale), lambda: self._levels(name))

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
            labels = {key: str(text) for key, text in shown_answers(self.frame, name).items()}
            # The browser would round a long id.
            if labels or (top[name].dtype.kind == "i" and top[name].abs().max() > 2**53):
                keys = top[name].astype(object).map(values.category_key, na_action="ignore")
                top[name] = keys.map(labels).fillna(keys).astype("str")
        return top.set_axis([self.title(name) for name in names], axis=1)

    def _levels(self, name: str) -> dict[Any, str]:
        column = self.profile(name).values
        if column.nunique() > MOST_LEVELS:
            return {}
        stored, labels = spellings(column), shown_answers(self.frame, name)
        keys = sorted(
            set(stored) - {""}, key=lambda k: (np.nan_to_num(values.as_number(k), nan=np.inf), k)
        )
        return {
            stored[key][0]: f"{labels[key]} ({key})" if key in labels else str(stored[key][0])
            for key in keys
        }


def _examples(column: Profile, labels: Mapping[str, str]) -> str:
    def shown(value: Any) -> str:
        if label := labels.get(values.category_key(value)):
            return str(label)[:30]
        # With no mark between thousands, since it may be a year or a code.
        is_number = isinstance(value, float)
        return f"{value:.4g}".replace(".", separators()[0]) if is_number else str(value)[:30]

    return " · ".join(shown(column.value(code)) for code in range(min(column.levels, 3)))
