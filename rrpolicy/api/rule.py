"""The public face of a rule, and its file."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rrpolicy.errors import InputError
from rrpolicy.export.rule_file import rule_from_json, rule_to_json
from rrpolicy.export.sql import doubts_on_sql, rule_to_sql
from rrpolicy.files import PathLike, read_file, write_file
from rrpolicy.policy.rule import RuleData
from rrpolicy.policy.surprises import Surprises
from rrpolicy.results.instructions import instructions
from rrpolicy.settings.declared import MOST_BYTES
from rrpolicy.tables.log import stored_notes
from rrpolicy.text.wording import Wording


@dataclass(frozen=True, eq=False, repr=False)
class Rule:
    """Chooses an arm for each row from its own answers. `str(rule)` gives it in words.

    Made by `Fit.learn`, `Advice.rule_for` or `load_rule`.

    Attributes:
        kind: "learned", "present", "neediest", "lottery" or "nobody".
        columns: The columns that it reads: the id too, if rows that tie draw lots.
        verdict: "target" or "blanket" for a rule that came with advice, and otherwise None.
        evidence: That advice's "clear", "promising" or "none", and otherwise None.

    >>> import rrpolicy as rr
    >>> rule = rr.load_sample("rand_hie").fit().learn(learner="tree", depth=1, use=["xage"])
    >>> rule.verdict is None, set(rule.columns) <= {"xage"}
    (True, True)
    """

    data: RuleData

    @property
    def kind(self) -> str:
        return self.data.kind

    @property
    def columns(self) -> list[str]:
        return self.data.columns

    @property
    def verdict(self) -> str | None:
        return self.data.verdict

    @property
    def evidence(self) -> str | None:
        return self.data.evidence

    @property
    def _say(self) -> Wording:
        return Wording(self.data.spec.unit)

    def __str__(self) -> str:
        lines = instructions(self.data)
        return "\n".join("    " * indent + self._say(line) for indent, line in lines)

    def __repr__(self) -> str:
        kind = self.data.request.learner if self.kind == "learned" else self.kind
        return f"{self._say('repr.rule', learner=kind, size=self.data.training.rows)}\n{self}"

    def predict(self, frame: pd.DataFrame, *, reviewed: bool = False) -> np.ndarray:
        """Choose each row's arm. A few values that the study never saw give a `DataWarning`.

        Args:
            frame: A table with the rule's `columns`, which are matched by name. Answers are
                matched by meaning, and a column that cannot be matched is refused.
            reviewed: Take numbers as they stand that look like codes for no answer, such as -99, or
                seem misread or in another unit. Otherwise they are refused.

        Returns:
            The arm of each row, as the study's data stored it.

        >>> import rrpolicy as rr
        >>> study = rr.load_sample("rand_hie")
        >>> bool(study.fit().learn(budget=0.3).predict(study.frame).mean() <= 0.3)
        True
        """
        rule = self.data
        frame, notes = rule.in_own_codes(given := frame)
        read = stored_notes(given.attrs.get("log"))
        notes += [note for note in read if note.is_grave and note.column in rule.columns]
        x = rule.features_of(frame)
        notes += [*Surprises(rule).add(frame).notes(), *rule.doubts_on_lots(frame, x)]
        if not reviewed and (grave := [note for note in notes if note.is_grave]):
            raise InputError(f"{self._say(grave)} If it is right as it is, pass reviewed=True.")
        self._say.warn(notes)
        return rule.arms.stored(rule.arms_of(frame, x))

    def to_sql(
        self,
        dialect: str = "standard",
        *,
        table: str | None = None,
        keep: str | Sequence[str] | None = None,
    ) -> str:
        """The rule for a database. It warns if the rule is unsupported or from synthetic data,
        takes bare codes to be the study's, or draws lots by row number.

        Args:
            dialect: "standard", "postgresql", "duckdb", "sqlite", "spark" or "mysql".
            table: The table to score, such as "registry" or "social.registry". With it you get a
                whole query, which works out each feature once.
            keep: The columns that the query gives beside `assigned_arm`. By default the study's
                id, or without one the rule's `columns`.

        Returns:
            One expression, or a query, that gives the same arms as `predict`.

        >>> import rrpolicy as rr
        >>> rr.load_sample("rand_hie").fit().learn().to_sql("sqlite").split()[0]
        'CASE'
        """
        sql = rule_to_sql(self.data, dialect, table, keep)
        self._say.warn([*self.data.cautions(), *doubts_on_sql(self.data)])
        return sql


def save_rule(rule: Rule, path: PathLike) -> None:
    """Save a rule as JSON, with how to prepare new rows. It holds no row of the study.

    Args:
        rule: The result of `Fit.learn`, `advice.rule_for` or `advice.recommended_rule`.
        path: The file to write, whole or not at all.

    >>> import tempfile, rrpolicy as rr
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     rr.save_rule(rr.load_sample("rand_hie").fit().learn(), f"{folder}/rule.json")
    """
    if not isinstance(rule, Rule):
        raise InputError(
            "Only a rule can be saved: give the result of fit.learn, or advice.rule. There is no "
            "advice.recommended_rule while a check has an open problem."
        )
    write_file(path, rule_to_json(rule.data))


def load_rule(path: PathLike) -> Rule:
    """Open a rule file of this or any earlier release.

    Args:
        path: A file saved by `save_rule`, the app or the command line.

    Returns:
        A rule that gives the same arms as the one saved.

    >>> import tempfile, rrpolicy as rr
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     rr.save_rule(rr.load_sample("rand_hie").fit().recommend().rule, f"{folder}/rule.json")
    ...     rr.load_rule(f"{folder}/rule.json").verdict
    'blanket'
    """
    return Rule(rule_from_json(read_file(path, "rule file", MOST_BYTES)))
