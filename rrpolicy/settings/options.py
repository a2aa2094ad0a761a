"""What a rule is asked to do: the weights, the kind of rule, the budget and any group limits."""

from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

import pandas as pd

from rrpolicy.errors import InputError, one_of
from rrpolicy.settings.estimators import ESTIMATORS
from rrpolicy.settings.spec import names
from rrpolicy.tables.values import LARGEST_NUMBER

LEARNERS = ("default", "logistic", "tree", "scorecard")
TREE_SCORES = ("denoised", "plain")


@dataclass(frozen=True)
class Budget:
    """A total to spend on a population of `households` (by default, as many as the study has).

    `cost` is what one household costs beyond control: a number, the name of a column, or a
    mapping from each other arm to a number or a column.
    """

    total: float
    cost: float | str | Mapping[Any, float | str]
    households: float | None = None

    def __post_init__(self) -> None:
        amount(self.total, "The total budget")
        if self.households is not None and not amount(self.households, "The number of households"):
            raise InputError("The number of households must be above 0.")
        for cost in self.cost.values() if isinstance(self.cost, Mapping) else [self.cost]:
            if not isinstance(cost, str):
                amount(cost, "A cost")


@dataclass(frozen=True)
class Request:
    """The arguments of `Fit.learn`, and the fit's rank where the user chose one."""

    weights: Mapping[str, float]
    budget: float | Budget | None = None
    learner: str = "default"
    use: tuple[str, ...] | None = None
    estimator: str = "rr_dm"
    depth: int = 2
    min_leaf: int | None = None
    max_bins: int | None = 32
    scores: str = "denoised"
    questions: int = 5
    group: str | None = None
    floor: float | Mapping[Any, float] | None = None
    equal_rates: bool = False
    rank: int | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "weights", checked_weights(self.weights))
        if self.use is not None:
            object.__setattr__(self, "use", names(self.use, "use"))
        one_of(self.learner, LEARNERS, "learner")
        one_of(self.estimator, ESTIMATORS, "estimator")
        one_of(self.scores, TREE_SCORES, "scores")
        one_of(self.depth, (1, 2, 3), "depth")
        one_of(self.equal_rates, (True, False), "equal_rates")
        for name, least in (("questions", 1), ("min_leaf", 1), ("max_bins", 2)):
            value = getattr(self, name)
            optional = value is None and name != "questions"
            if not optional and not (isinstance(value, Integral) and int(value) >= least):
                raise InputError(f"{name} must be a whole number from {least}, not {value!r}.")
        if self.budget is not None and not isinstance(self.budget, Budget):
            share(self.budget, "A budget given as a number")
        self._check_groups()

    @property
    def constrains_groups(self) -> bool:
        return self.floor is not None or self.equal_rates

    def _check_groups(self) -> None:
        if not self.constrains_groups:
            return
        if not isinstance(self.group, str):
            raise InputError("A floor or equal rates need groups. Name the group column.")
        if self.floor is not None and self.equal_rates:
            raise InputError("Choose either a floor or equal rates for the groups, not both.")
        if self.learner == "tree":
            raise InputError("A tree cannot hold groups to a rate. Choose another kind of rule.")
        for floor in self.floor.values() if isinstance(self.floor, Mapping) else [self.floor]:
            if floor is not None:
                share(floor, "A floor")


def checked_weights(weights: Any) -> dict[str, float]:
    if not isinstance(weights, Mapping | pd.Series):
        raise InputError("Give the weights as a mapping from outcome names to numbers.")
    for name, weight in weights.items():
        if not isinstance(weight, Real) or not abs(float(weight)) < LARGEST_NUMBER:
            raise InputError(f"The weight of '{name}' must be a finite number, not {weight!r}.")
    checked = {str(name): float(weight) for name, weight in weights.items()}
    if not any(checked.values()):
        raise InputError("Every weight is zero. Give at least one outcome some weight.")
    return checked


def amount(value: Any, what: str) -> float:
    if (
        isinstance(value, bool)
        or not isinstance(value, Real)
        or not 0 <= float(value) < LARGEST_NUMBER
    ):
        raise InputError(f"{what} must be a number of 0 or more, not {value!r}.")
    return float(value)


def share(value: Any, what: str) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 <= float(value) <= 1:
        raise InputError(f"{what} is a share from 0 to 1, such as 0.3 for 30%, not {value!r}.")
    return float(value)
