"""The public face of a rule, and its file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.errors import InputError, warn_of
from rrpolicy.export.rule_file import rule_from_json, rule_to_json
from rrpolicy.export.sql import doubts_on_sql, rule_to_sql
from rrpolicy.files import PathLike, read_file, write_file
from rrpolicy.notes import Note
from rrpolicy.policy.rule import RuleData
from rrpolicy.registry.assignment import Assignment
from rrpolicy.registry.batches import ListFrame
from rrpolicy.registry.matching import matched
from rrpolicy.results.instructions import instructions
from rrpolicy.settings.declared import MOST_BYTES
from rrpolicy.text.wording import Wording


@dataclass(frozen=True, eq=False, repr=False)
class Rule:
    """Chooses an arm for each row of a list, within its limits. `str(rule)` gives it in words.

    Made by `Fit.learn`, `Advice.rule_for` or `load_rule`.

    Attributes:
        kind: "learned", "present", "neediest", "lottery" or "nobody".
        columns: The columns that it reads: the id too, if rows that tie may draw lots.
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
        return self.data.matching.names(self.data.columns)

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

    def predict(
        self, frame: pd.DataFrame, *, reviewed: bool = False, one_at_a_time: bool = False
    ) -> np.ndarray:
        """Choose each row's arm, so that the budget, floors and eligibility hold on this list.

        The order of its rows changes nothing. A few values that the study never saw give a
        `DataWarning`.

        Args:
            frame: The whole list, with the rule's `columns`. Answers are matched by meaning, and a
                column that cannot be matched is refused.
            reviewed: Take the list as it stands, though it repeats an id, lacks a cost or a need,
                or has numbers that look like codes for no answer or seem to be in another unit.
            one_at_a_time: Judge each row by the study's own cut-off, whoever else is listed. That
                suits applicants who come one by one, but holds no budget and no floor.

        Returns:
            The arm of each row, as the study's data stored it.

        >>> import rrpolicy as rr
        >>> study = rr.load_sample("rand_hie")
        >>> bool(study.fit().learn(budget=0.3).predict(study.frame[:500]).mean() <= 0.3)
        True
        """
        assignment = Assignment(self._applied(one_at_a_time), ListFrame(frame), reviewed)
        assignment.refuse_problems("list.pass_reviewed")
        warn_of(assignment.warnings, self._say)
        return self.data.arms.stored(assignment.arm)

    def matched(
        self,
        columns: Mapping[str, str] | None = None,
        *,
        answers: Mapping[str, Mapping[Any, Any]] | None = None,
        id: str | None = None,
    ) -> "Rule":
        """Fit the rule to a list that has other names for the study's columns and answers.

        Args:
            columns: The list's name for each of the study's columns, where they differ.
            answers: By the study's column, its own answer for each of the list's that differs.
                None says that an answer is really new.
            id: The list's id, where the study had none or several columns made it.

        Returns:
            A `Rule` with these matches too, which its file and its SQL keep.

        >>> import rrpolicy as rr
        >>> rule = rr.load_sample("rand_hie").fit().learn(eligible=[("xage", ">", 5)], use=[])
        >>> rule.matched({"xage": "edad"}).columns
        ['edad']
        """
        return Rule(matched(self.data, columns, answers, id))

    def _applied(self, one_at_a_time: bool) -> RuleData:
        return self.data.one_at_a_time() if one_at_a_time else self.data

    def to_sql(
        self,
        dialect: str = "standard",
        *,
        table: str | None = None,
        keep: str | Sequence[str] | None = None,
        one_at_a_time: bool = False,
    ) -> str:
        """The rule for a database. It warns if the rule is unsupported or from synthetic data,
        takes bare codes to be the study's, or has no id to draw lots by.

        Args:
            dialect: "standard", "postgresql", "duckdb", "sqlite", "spark" or "mysql".
            table: The table to score, such as "registry" or "social.registry". With it you get a
                whole query. One expression holds a plain budget, but is refused where there are
                floors, whole clusters, or arms of different costs.
            keep: The columns that the query gives beside `assigned_arm`. By default the study's
                id, or without one the rule's `columns`.
            one_at_a_time: As in `predict`.

        Returns:
            One expression, or a query, that gives the same arms as `predict`.

        >>> import rrpolicy as rr
        >>> rr.load_sample("rand_hie").fit().learn().to_sql("sqlite").split()[0]
        'CASE'
        """
        sql = rule_to_sql(rule := self._applied(one_at_a_time), dialect, table, keep)
        warn_of([*rule.cautions(), *doubts_on_sql(rule)], self._say)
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
        raise InputError(Note("not_a_rule"))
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
