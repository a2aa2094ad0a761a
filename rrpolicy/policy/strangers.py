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
    """The study's rows as an ellipsoid in some `features`, which shows a new mix of answers."""

    features: Ints
    mean: Floats
    whitening: Floats
    reach: float

    @staticmethod
    def of(x: Floats, features: Ints, cluster: Ints | None) -> "Cloud":
        x = x[:, features]
        mean, spread = x.mean(axis=0), x.std(axis=0)
        scaled = (x - mean) / spread
        correlation = scaled.T @ scaled / len(x) + _RIDGE * np.eye(len(features))
        whitening = np.linalg.inv(np.linalg.cholesky(correlation)).T
        squares = ((scaled @ whitening) ** 2).sum(axis=1)
        # As far as each would lie if it had not helped to draw the ellipsoid.
        distances = np.sqrt(squares / (1 - squares / len(x)).clip(1e-3))
        return Cloud(features, mean, whitening / spread[:, None], upper_reach(distances, cluster))

    def excludes(self, x: Floats) -> Bools:
        whitened = (x[:, self.features] - self.mean) @ self.whitening
        return np.linalg.norm(whitened, axis=1) > self.reach * (1 + 1e-9)


def strangers(
    rule: RuleData, answers: pd.DataFrame, x: Floats, cloud: Cloud | None
) -> Iterator[tuple[Note, Bools]]:
    """Each way for rows `in_own_codes` to be unlike the study's, and the rows (n,) that are."""
    for test in rule.spec.filters:
        with suppress(KeyError, InputError):
            kept = test.keeps(answers[test.column], rule.spec.missing_codes.get(test.column, ()))
            yield Note("outside.filter", filter=str(test)), ~kept
    training, seen = rule.training, set[str]()
    for j in rule.features_used:
        feature = rule.features[j]
        name, known = feature.column, training.categories.get(feature.column)
        if name in seen or j in rule.decision.costs.feature:
            continue
        if known is not None:
            cells, keys = values.categories(column_of(answers, name), feature.missing_codes)
            numbers = {*map(values.as_number, known)} if feature.numeric else set()
            new = [
                not (key in known or values.as_number(key) in numbers or means_no_answer(key))
                for key in keys
            ]
            yield Note("outside.answer", column=name), np.array([*new, False])[cells]
        elif j in training.reach:
            (low, high), given = training.reach[j], x[:, j] != feature.fill
            yield Note("outside.low", column=name), given & (x[:, j] < low)
            yield Note("outside.high", column=name), given & (x[:, j] > high)
        else:
            continue
        seen.add(name)
    if cloud is not None:
        yield Note("outside.mix"), cloud.excludes(x)
