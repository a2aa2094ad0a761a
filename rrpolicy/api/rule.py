"""The public face of a rule, and its file."""

from collections.abc import Sequence
from dataclasses import fields

import numpy as np
import pandas as pd

from rrpolicy.errors import InputError
from rrpolicy.export.rule_file import rule_from_json, rule_to_json
from rrpolicy.export.sql import doubts_on_sql, rule_to_sql
from rrpolicy.files import PathLike, read_file, write_file
from rrpolicy.policy.rule import RuleData
from rrpolicy.results.instructions import instructions
from rrpolicy.settings.documents import MOST_BYTES
from rrpolicy.study.features import surprises
from rrpolicy.text.wording import Wording


class Rule(RuleData):
    """Chooses an arm for each row from its own answers. `str(rule)` gives it in words.

    Made by `Fit.learn`, `Fit.recommend` or `load_rule`.

    Attributes:
        columns: The columns that it reads: the id too, if rows that tie draw lots.
        verdict: "target" or "blanket" for a rule that came with advice, and otherwise None.
        evidence: That advice's "clear", "promising" or "none", and otherwise None.

    >>> import rrpolicy as rr
    >>> rule = rr.load_sample("rand_hie").fit().learn(learner="tree", depth=1, use=["xage"])
    >>> rule.verdict is None, set(rule.columns) <= {"xage"}
    (True, True)
    """

    @classmethod
    def _of(cls, rule: RuleData) -> "Rule":
        # Not `vars`, which also holds whatever the rule has cached.
        return cls(**{each.name: getattr(rule, each.name) for each in fields(rule)})

    def __str__(self) -> str:
        say = Wording(self.spec.unit)
        return "\n".join("    " * indent + say(line) for indent, line in instructions(self))

    def __repr__(self) -> str:
        kind = "simple" if self.simple else self.request.learner
        heading = Wording(self.spec.unit)("repr.rule", learner=kind, size=self.training.rows)
        return f"{heading}\n{self}"

    def predict(self, frame: pd.DataFrame) -> np.ndarray:
        """Choose each row's arm. Values that the study never saw give a `DataWarning`.

        Args:
            frame: A table with the rule's `columns`, which are matched by name. Answers that had
                value labels in the study are matched by label.

        Returns:
            The arm of each row, as the study's data stored it.

        >>> import rrpolicy as rr
        >>> study = rr.load_sample("rand_hie")
        >>> bool(study.fit().learn(budget=0.3).predict(study.frame).mean() <= 0.3)
        True
        """
        frame, notes = self.in_own_codes(frame)
        x = self.features_of(frame)
        found = surprises(frame, self.answer_columns, self.features, self.training.categories)
        notes += [*(surprise.note() for surprise in found), *self.doubts_on_lots(frame, x)]
        Wording(self.spec.unit).warn(notes)
        return self.arms.stored(self.arms_of(frame, x))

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
        sql = rule_to_sql(self, dialect, table, keep)
        Wording(self.spec.unit).warn([*self.cautions(), *doubts_on_sql(self)])
        return sql


def save_rule(rule: Rule, path: PathLike) -> None:
    """Save a rule as JSON, with how to prepare new rows. It holds no row of the study.

    Args:
        rule: The result of `Fit.learn`, `advice.rule` or `advice.recommended_rule`.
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
    write_file(path, rule_to_json(rule))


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
    return Rule._of(rule_from_json(read_file(path, "rule file", MOST_BYTES)))
