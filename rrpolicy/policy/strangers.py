"""Rows of a list that are unlike anyone in the study."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.policy.rule import RuleData
from rrpolicy.study.selection import column_of
from rrpolicy.tables import values
from rrpolicy.tables.words import means_no_answer

_OUTERMOST = 10
_RIDGE = 1e-4


def upper_reach(amounts: Floats, cluster: Ints | None) -> float:
    """The most that the study speaks for: its highest value, and as much again as that lies above
    the tenth highest. So a long tail reaches further, and an age limit that many share does not."""
    if cluster is not None:
        highest = np.full(cluster.max() + 1, amounts.min())
        np.maximum.at(highest, cluster, amounts)
        amounts = highest
    inward = min(_OUTERMOST, 1 + len(amounts) // 4)
    return float(2 * amounts.max() - np.partition(amounts, -inward)[-inward])


@dataclass(frozen=True)
class Cloud:
    """The study's rows in some `features`, to show a new mix of answers: as an ellipsoid, and by
    the pairs of yes/no features that were `never` seen together, as (feature, value) twice."""

    features: Ints
    mean: Floats
    whitening: Floats
    reach: float
    never: Ints

    @staticmethod
    def of(x: Floats, features: Ints, cluster: Ints | None) -> "Cloud":
        x = x[:, features]
        mean, spread = x.mean(axis=0), x.std(axis=0).clip(1e-300)
        scaled = (x - mean) / spread
        correlation = scaled.T @ scaled / len(x) + _RIDGE * np.eye(len(features))
        whitening = np.linalg.inv(np.linalg.cholesky(correlation)).T
        squares = ((scaled @ whitening) ** 2).sum(axis=1)
        # As far as each would lie if it had not helped to draw the ellipsoid.
        distances = np.sqrt(squares / (1 - squares / len(x)).clip(1e-3))
        units = len(x) if cluster is None else cluster.max() + 1
        whitening, reach = whitening / spread[:, None], upper_reach(distances, cluster)
        return Cloud(features, mean, whitening, reach, _never_together(x, units))

    def excludes(self, x: Floats) -> Bools:
        x = np.asfortranarray(x[:, self.features])
        new = np.linalg.norm((x - self.mean) @ self.whitening, axis=1) > self.reach * (1 + 1e-9)
        for first, its, second, theirs in self.never:
            new |= (x[:, first] == its) & (x[:, second] == theirs)
        return new


def _never_together(x: Floats, units: int) -> Ints:
    """Only pairs that chance would have brought together often."""
    yes_no = np.flatnonzero(np.isin(x, (0, 1)).all(axis=0))
    answers = np.hstack([1 - x[:, yes_no], x[:, yes_no]])
    shares = answers.mean(axis=0)
    never = (answers.T @ answers == 0) & (np.outer(shares, shares) * units >= _OUTERMOST)
    pairs = (np.divmod(each, max(len(yes_no), 1)) for each in np.nonzero(np.triu(never)))
    return np.column_stack([part for value, at in pairs for part in (yes_no[at], value)])


def blanks_in(rule: RuleData, answers: pd.DataFrame, name: str) -> Bools:
    """The rows (n,), `in_own_codes`, that give no answer in one of the rule's columns."""
    read = (rule.features[j] for j in rule.features_used)
    column, codes = (
        column_of(answers, name),
        next(f.missing_codes for f in read if f.column == name),
    )
    if name in rule.training.categories:
        return values.categories(column, codes)[0] < 0
    return np.isnan(values.numbers(column, codes, strict=False))


def strangers(
    rule: RuleData, answers: pd.DataFrame, x: Floats, cloud: Cloud | None
) -> Iterator[tuple[Note, Bools]]:
    """Each way for rows `in_own_codes` to be unlike the study's, and the rows (n,) that are."""
    for test in rule.spec.filters:
        with suppress(KeyError, InputError):
            kept = test.keeps(answers[test.column], rule.spec.missing_codes.get(test.column, ()))
            yield Note("outside.filter", filter=test.label), ~kept
    training, used = rule.training, {*rule.features_used} - {*rule.decision.costs.feature}
    for name in rule.answer_columns:
        own = [j for j, feature in enumerate(rule.features) if feature.column == name]
        if not used.intersection(own):
            continue
        column, first = column_of(answers, name), rule.features[min(used.intersection(own))]
        blank = blanks_in(rule, answers, name)
        if (known := training.categories.get(name)) is not None:
            cells, keys = values.categories(column, first.missing_codes)
            numbers = {*map(values.as_number, known)} if first.numeric else ()
            new = [
                not (key in known or values.as_number(key) in numbers or means_no_answer(key))
                for key in keys
            ]
            yield Note("outside.answer", column=name), np.array([*new, False])[cells]
        else:
            for j in (j for j in own if j in training.reach and j in used):
                low, high = training.reach[j]
                yield Note("outside.low", column=name), ~blank & (x[:, j] < low)
                yield Note("outside.high", column=name), ~blank & (x[:, j] > high)
        had_blanks = any(training.mean[j] for j in own if rule.features[j].kind == "missing")
        if name in rule.spec.covariates and not had_blanks:
            yield Note("outside.blank", column=name), blank
    if cloud is not None:
        yield Note("outside.mix"), cloud.excludes(x)
