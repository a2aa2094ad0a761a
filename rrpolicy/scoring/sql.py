"""A rule as one SQL expression that gives the arm, as `Rule.predict` does."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.design.features import Feature
from rrpolicy.errors import InputError, listing, one_of
from rrpolicy.model.effects import Piece
from rrpolicy.policy.points import Scorecard
from rrpolicy.policy.rule import Formula, LearnedRule
from rrpolicy.policy.trees import Leaf, Node, PolicyTree
from rrpolicy.scoring.sql_dialects import DIALECTS, Dialect
from rrpolicy.tables.values import as_number, category_key

_MISSING_NUMBERS = ("", ".", "na", "n/a", "nan", "-nan", "null")
_TRUTH = {"true": "1", "false": "0"}
# Long sums are bracketed in groups, since databases limit an expression's depth.
_SUMMANDS = 40
# Past this, GREATEST is shorter than comparing each pair. A subquery would serve where there is
# no GREATEST, but DuckDB then returns the rows in another order.
_MOST_ARMS_IN_PAIRS = 4
_SAFE_DIGITS = 10


def rule_to_sql(rule: LearnedRule, dialect: str = "standard") -> str:
    """NULL for a row where a number is needed and the cell holds other text."""
    one_of(dialect, DIALECTS, "The dialect")
    folded = [name.lower() for name in rule.columns]
    clashing = [name for name in rule.columns if folded.count(name.lower()) > 1]
    if clashing and dialect != "postgresql":
        raise InputError(
            f"This database cannot tell {listing(clashing)} apart. Rename one and learn again."
        )
    return _Writer(rule, DIALECTS[dialect]).expression()


@dataclass(frozen=True)
class _Writer:
    rule: LearnedRule
    sql: Dialect

    def expression(self) -> str:
        model = self.rule.decision.model
        choice = self._node(model.root) if isinstance(model, PolicyTree) else self._best(model)
        used = (self.rule.features[j] for j in self.rule.decision.features_used())
        numeric = {f.column: f for f in used if f.numeric and not f.scale}
        guards = [
            f"WHEN NOT {self._blank(f)} AND {self.sql.is_not_a_number(name)} THEN NULL"
            for name, f in numeric.items()
        ]
        return _case(guards, choice) if guards else choice

    def _best(self, model: Formula | Scorecard) -> str:
        """The earliest arm wins a tie."""
        arms, head = range(len(self.rule.arms)), ""
        if self.sql.greatest and len(arms) > _MOST_ARMS_IN_PAIRS:
            tests = [self._net(model, t) for t in arms]
            head = f" {self.sql.greatest}({', '.join(tests)})"
        else:
            tests = [" AND ".join(self._at_least(model, t, u) for u in arms[t + 1 :]) for t in arms]
        branches = [f"WHEN {tests[t]} THEN {self._arm(t)}" for t in arms[:-1]]
        return _case(branches, self._arm(arms[-1]), head)

    def _at_least(self, model: Formula | Scorecard, arm: int, rival: int) -> str:
        if isinstance(model, Scorecard):
            return f"{self._net(model, arm)} >= {self._net(model, rival)}"
        # The arms share their terms, so their difference is no longer than one of them.
        contrast = np.eye(len(self.rule.arms))[arm] - np.eye(len(self.rule.arms))[rival]
        return f"{_sum(self._formula(model, contrast) + self._adjustments(contrast))} >= 0"

    def _net(self, model: Formula | Scorecard, arm: int) -> str:
        """Added up in NumPy's order, so that a scorecard's exact ties fall the same way."""
        only = np.eye(len(self.rule.arms))[arm]
        own = (
            self._formula(model, only)
            if isinstance(model, Formula)
            else self._scorecard(model, arm)
        )
        return _sum([_sum(own), *self._adjustments(only)])

    def _adjustments(self, contrast: Floats) -> list[str]:
        """The price of the cost and the groups' bonuses, for a signed sum of arms."""
        decision, number = self.rule.decision, self.sql.number
        charge = -decision.price * float(contrast @ decision.costs.fixed)
        slopes: defaultdict[int, float] = defaultdict(float)
        for sign, column in zip(contrast, decision.costs.feature, strict=True):
            if column is not None:
                slopes[column] -= sign * decision.price
        for column, bonus in decision.bonus:
            slopes[column] += contrast[1:].sum() * bonus
        parts = [f"{number(slope)} * {self._value(j)}" for j, slope in slopes.items() if slope]
        return [number(charge), *parts] if charge else parts

    def _formula(self, formula: Formula, contrast: Floats) -> list[str]:
        parts = [
            " * ".join([self.sql.number(slope), *map(self._piece, term.pieces)])
            for term, slope in zip(formula.terms, formula.slopes @ contrast, strict=True)
            if slope
        ]
        return [*parts, self.sql.number(float(formula.intercept @ contrast))]

    def _scorecard(self, card: Scorecard, arm: int) -> list[str]:
        parts = [
            self._bands(q.column, q.thresholds, [self.sql.number(band[arm]) for band in q.points])
            for q in card.questions
            if any(band[arm] for band in q.points)
        ]
        return [self.sql.number(card.base[arm]), *parts]

    def _node(self, node: Node) -> str:
        if isinstance(node, Leaf):
            return self._arm(node.arm)
        side = self._bands(node.column, [node.threshold], ["0", "1"])
        return _case([f"WHEN {side} = 0 THEN {self._node(node.left)}"], self._node(node.right))

    def _piece(self, piece: Piece) -> str:
        feature, number = self.rule.features[piece.column], self.sql.number

        def at(value: float) -> str:
            return number(piece.values(np.array([value]))[0])

        if piece.kind == "step":
            return self._bands(piece.column, [piece.knot], [at(-np.inf), at(np.inf)])
        known = [f"WHEN {test} THEN {at(value)}" for test, value in self._known(feature)]
        if (other := _otherwise(feature)) is not None:
            return _inline(known, at(other))
        cell = self.sql.as_number(feature.column)
        known.append(f"WHEN {cell} < {number(piece.knot)} THEN {at(piece.knot)}")
        known.append(f"WHEN {cell} > {number(piece.upper)} THEN {at(piece.upper)}")
        return _inline(known, f"{cell} + {number(-piece.centre)}")

    def _bands(self, column: int, thresholds: Sequence[float], results: list[str]) -> str:
        """The result of the first threshold that the feature does not exceed, or else the last."""
        feature = self.rule.features[column]

        def at(value: float) -> str:
            return results[int(np.searchsorted(thresholds, value))]

        known = [f"WHEN {test} THEN {at(value)}" for test, value in self._known(feature)]
        if (other := _otherwise(feature)) is not None:
            return _inline(known, at(other))
        cell = self.sql.as_number(feature.column)
        for threshold, result in zip(thresholds, results, strict=False):
            known.append(f"WHEN {cell} <= {self.sql.number(_just_above(threshold))} THEN {result}")
        return _inline(known, results[-1])

    def _value(self, column: int) -> str:
        feature, number = self.rule.features[column], self.sql.number
        known = [f"WHEN {test} THEN {number(value)}" for test, value in self._known(feature)]
        other = _otherwise(feature)
        return _inline(
            known, self.sql.as_number(feature.column) if other is None else number(other)
        )

    def _known(self, feature: Feature) -> list[tuple[str, float]]:
        """Tests to be tried in order, each with the value that it gives the feature."""
        name, codes = feature.column, {category_key(code) for code in feature.missing_codes}
        if feature.scale:
            return [
                (self._is(name, [answer]), _encoded(feature, score))
                for answer, score in feature.scale
                if answer and answer not in codes
            ]
        if not feature.numeric:
            keys = ["", *sorted(codes)] if feature.kind == "missing" else [feature.level or ""]
            return [(self._is(name, keys), 1.0)]
        cell, number = self.sql.as_number(name), self.sql.number
        missing = [self._blank(feature)]
        if numbers := sorted(filter(math.isfinite, map(as_number, feature.missing_codes))):
            missing.append(f"{cell} IN ({', '.join(map(number, numbers))})")
        known = [(test, _encoded(feature, math.nan)) for test in missing]
        if feature.kind == "level" and math.isfinite(level := as_number(feature.level)):
            known.append((f"{cell} = {number(level)}", 1.0))
        return known

    def _blank(self, feature: Feature) -> str:
        words = [category_key(c) for c in feature.missing_codes if not math.isfinite(as_number(c))]
        return self.sql.is_one_of(feature.column, [*_MISSING_NUMBERS, *words])

    def _is(self, column: str, keys: list[str]) -> str:
        """A database may hold 7 as 7.0 and true as 1, unless the study told those apart."""
        seen = self.rule.training.categories.get(column, ())
        others = [f"{key}.0" for key in keys if re.fullmatch(r"-?(0|[1-9]\d*)", key)]
        others += [_TRUTH[key] + end for key in keys if key in _TRUTH for end in ("", ".0")]
        return self.sql.is_one_of(column, keys + [key for key in others if key not in seen])

    def _arm(self, arm: int) -> str:
        values = self.rule.arms.values
        if any(isinstance(value, str) for value in values):
            return self.sql.text(str(values[arm]))
        if isinstance(value := values[arm], float):
            return self.sql.number(value)
        return str(value).upper()


def _encoded(feature: Feature, number: float) -> float:
    if feature.kind == "number":
        return feature.fill if math.isnan(number) else number
    return float(
        math.isnan(number) if feature.kind == "missing" else number == as_number(feature.level)
    )


def _otherwise(feature: Feature) -> float | None:
    """The feature's value where no known test holds; None where it is the cell's own number."""
    if feature.scale:
        return _encoded(feature, math.nan)
    return None if feature.kind == "number" else 0.0


def _just_above(threshold: float) -> float:
    """SQLite can misread the last digit of a long number, and households sit on thresholds."""
    short = float(f"{threshold:.{_SAFE_DIGITS}g}") == threshold
    return threshold if short else threshold + 2 * math.ulp(threshold)


def _inline(branches: list[str], otherwise: str) -> str:
    return f"CASE {' '.join(branches)} ELSE {otherwise} END" if branches else otherwise


def _case(branches: list[str], otherwise: str, head: str = "") -> str:
    lines = [*branches, f"ELSE {otherwise}"]
    return "CASE" + head + "".join(f"\n  {line}" for line in lines) + "\nEND"


def _sum(parts: list[str]) -> str:
    if len(parts) > _SUMMANDS:
        return _sum([_sum(parts[i : i + _SUMMANDS]) for i in range(0, len(parts), _SUMMANDS)])
    return parts[0] if len(parts) == 1 else "(" + "\n    + ".join(parts) + ")"
