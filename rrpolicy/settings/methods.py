"""The settings of a fit, a rule and a comparison. docs/architecture.md says how to add one."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from numbers import Real
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from rrpolicy.errors import InputError, one_of
from rrpolicy.notes import Note
from rrpolicy.settings.declared import (
    Amount,
    Cell,
    ColumnList,
    ColumnName,
    Count,
    Flag,
    Number,
    Share,
    Weights,
    Whole,
    between,
    changed,
    checked,
    must_be,
    setting,
    settings_of,
)
from rrpolicy.settings.spec import Combinable, Filters
from rrpolicy.text.wording import Label, say


@dataclass(frozen=True)
class Estimator:
    """`model` is the outcome model that it uses: "ols", "rr" or None. A `robust` estimator stays
    valid when that model is wrong."""

    method: str
    version: str
    model: str | None
    robust: bool

    @property
    def name(self) -> Note:
        return _estimator_name(self.method, self.version)

    @property
    def label(self) -> str:
        return say(self.name)


def _estimator_name(method: str, version: str) -> Note:
    return Note("estimator", method=method, version=Note(f"version.{version}"))


def estimator_label(method: str, version: str) -> str:
    return say(_estimator_name(method, version))


ESTIMATORS = {
    "dm": Estimator("DM", "plain", "ols", False),
    "rr_dm": Estimator("DM", "denoised", "rr", False),
    "ipw": Estimator("IPW", "plain", None, True),
    "ols_ipw": Estimator("IPW", "full_rank", "ols", False),
    "rr_ipw": Estimator("IPW", "denoised", "rr", False),
    "dr": Estimator("DR", "plain", "ols", True),
    "rr_dr": Estimator("DR", "denoised", "rr", True),
    "cv": Estimator("CV", "plain", "rr", True),
    "ols_cv": Estimator("CV", "full_rank", "ols", False),
    "rr_cv": Estimator("CV", "denoised", "rr", False),
}
HEADLINE = "rr_dr"
METHODS = {
    method: Label(Note("setting_menu.method", method=method))
    for method in ("DM", "IPW", "DR", "CV")
}

CV_COEFFICIENTS = ("optimal", "printed")
CV_BASES = {
    basis: Label(Note("setting_menu.basis", basis=basis))
    for basis in ("factors", "mean", "pooled_outcomes", "pooled_index", "arm_outcomes")
}


@dataclass(frozen=True)
class VariateSettings:
    coefficient: str = "optimal"
    basis: str = "factors"

    def __post_init__(self) -> None:
        one_of(self.coefficient, CV_COEFFICIENTS, "cv_coefficient")
        one_of(self.basis, CV_BASES, "cv_basis")


LEARNERS = ("default", "tree", "scorecard", "logistic")
# Stands for None in a file or a flag, where None is not the default.
ALL = "all"
EstimatorKey: Any = Literal[*ESTIMATORS]
Bins = Annotated[
    Annotated[int, Field(strict=True, ge=2)] | None,
    BeforeValidator(lambda bins: None if bins == ALL else bins),
    must_be("expected.bins"),
]
Cost = Annotated[
    Amount | str | dict[Any, Number | str],
    must_be("expected.cost"),
]
# A larger number cannot be a per cent that was meant as a share.
_LARGEST_PER_CENT = 100


@checked
class ComparedPolicy:
    """A learned rule, one arm for all, or `arm` on one side of a `cut` in a `feature`.

    Arms go by position, from 0 for control. Without a cut, the feature's median serves.
    """

    kind: Annotated[
        Literal["default", "logistic", "tree", "scorecard", "threshold"] | Whole,
        must_be("expected.policy"),
    ] = "default"
    arm: Whole = 1
    feature: str | None = None
    cut: Number | None = None
    above: Flag = False


@checked
class Compared:
    """What the ten estimators are compared on."""

    policy: ComparedPolicy = field(default_factory=ComparedPolicy)
    baseline: ComparedPolicy = field(default_factory=lambda: ComparedPolicy(0))
    variates: VariateSettings = field(default_factory=VariateSettings)


@checked
class FitSettings:
    rank: Annotated[Whole | Literal["auto"], must_be("expected.rank")] = setting("auto")
    seed: Whole = setting(0)
    weighting: Literal["likelihood", "identity"] = setting("likelihood")


@checked
class Budget:
    """A total to spend. The option `cost` says what each place takes from it.

    Args:
        total: The money for the whole population.
        cost: Another place to give that option.
        households: The size of that population, whatever a row is. Default: the study's rows, or
            as many as their survey weights stand for.

    >>> import rrpolicy as rr
    >>> rr.Budget(50_000, cost={"cash": 120, "training": "travel_cost"}, households=2_000).total
    50000.0
    """

    total: Amount
    cost: Cost | None = None
    households: Annotated[float, between(1e-100), must_be("expected.positive")] | None = None


def _as_budget(given: Any) -> Any:
    is_total = isinstance(given, Real) and float(given) > _LARGEST_PER_CENT
    return {"total": float(given)} if is_total else given


@checked
class Need:
    """Who needs the programme most, and how much that counts against who gains most.

    Args:
        column: A measure from before the programme, whose lowest values are the neediest.
            Default: the index that is predicted without the programme.
        priority: From 0, for gain alone, to 1, for need alone. Even at 0, serving the neediest
            first takes the place of a lottery.
        highest_first: The column's highest values are the neediest instead.
        blank: Where rows with a blank in the column stand in the queue: at a place drawn by
            "lots", "first" or "last".

    >>> import rrpolicy as rr
    >>> rr.Need("poverty_score", priority=0.5, highest_first=True).priority
    0.5
    """

    column: ColumnName | None = None
    priority: Share = 0.0
    highest_first: Flag = False
    blank: Literal["lots", "first", "last"] = "lots"

    def __post_init__(self) -> None:
        if self.highest_first and self.column is None:
            raise InputError(Note("bad_setting.order_without_need"))


@checked
class RuleSettings:
    """What kind of rule to learn, and the limits that it shares with the other options."""

    learner: Literal["default", "logistic", "tree", "scorecard"] = setting(
        "default",
        on_page=True,
        options={key: Note("setting_menu.learner", learner=key) for key in LEARNERS},
    )
    budget: Annotated[
        Share | Budget | None,
        BeforeValidator(_as_budget),
        must_be("expected.budget"),
    ] = setting(None)
    use: ColumnList | None = setting(None)
    use_blanks: Flag = setting(False, on_page=True)
    estimator: EstimatorKey = setting(
        "rr_dm",
        on_page=True,
        options={key: estimator.name for key, estimator in ESTIMATORS.items()},
        learner="logistic",
    )
    depth: Literal[1, 2, 3] = setting(2, on_page=True, learner="tree")
    min_leaf: Count | None = setting(None, on_page=True, learner="tree")
    max_bins: Bins = setting(
        32,
        on_page=True,
        options={bins: Note("setting_menu.bins", bins=bins) for bins in (8, 16, 32, 64, ALL)},
        learner="tree",
    )
    scores: Literal["denoised", "plain"] = setting(
        "denoised",
        on_page=True,
        options={key: Note("setting_menu.scores", scores=key) for key in ("denoised", "plain")},
        learner="tree",
    )
    questions: Count = setting(5, on_page=True, learner="scorecard")
    group: ColumnName | None = setting(None)
    floor: Annotated[Share | dict[Any, Share] | None, must_be("expected.floor")] = setting(None)
    equal_rates: Flag = setting(False)
    cost: Cost | None = setting(None)
    cost_per: Literal["offer", "joiner"] = setting("offer")
    need: Annotated[
        Need | None,
        BeforeValidator(lambda need: Need(need) if isinstance(need, str) else need),
    ] = setting(None, flag="")
    eligible: Filters = setting((), flag="")
    level: Combinable = setting("row")
    present: ColumnName | None = setting(None)
    highest_first: Annotated[bool | None, must_be("expected.flag")] = setting(None)
    present_arm: Cell = setting(None)

    @property
    def constrains_groups(self) -> bool:
        return self.floor is not None or self.equal_rates

    @property
    def own_cost_of_budget(self) -> Any:
        return self.budget.cost if isinstance(self.budget, Budget) else None

    @property
    def cost_fills_budget(self) -> bool:
        return isinstance(self.budget, Budget) and self.budget.cost is None

    @property
    def need_priority(self) -> float:
        return self.need.priority if self.need else 0.0

    def covering(self, households: float | None) -> "RuleSettings":
        """With any total for so many households, unless it says how many itself."""
        if not isinstance(self.budget, Budget) or self.budget.households:
            return self
        return replace(self, budget=replace(self.budget, households=households))

    def unused(self, given: Mapping[str, Any] | None = None) -> list[Note]:
        """A warning for each option that is for another kind of rule, if changed or `given`."""
        return [
            Note("unused_option", "warning", name=f.name, needs=needs, learner=self.learner)
            for f in fields(RuleSettings)
            if (needs := f.metadata["setting"].learner) not in (None, self.learner)
            and ((given or {}).get(f.name) is not None or getattr(self, f.name) != f.default)
        ]

    def unused_present(self) -> list[Note]:
        idle = self.present is None and (self.highest_first or self.present_arm is not None)
        return [Note("unused_present", "warning")] if idle else []

    def shared(self) -> "RuleSettings":
        """Those that bind every option, whatever is learned and however much need counts."""
        names = [name for name, each in settings_of(RuleSettings).items() if not each.learner]
        settings = RuleSettings(**{name: vars(self)[name] for name in names if name != "learner"})
        need = self.need and replace(self.need, priority=0.0)
        return replace(settings, need=need, group=self.group if self.constrains_groups else None)

    def in_use(self) -> "RuleSettings":
        unused = {note.values["name"] for note in self.unused()}
        return RuleSettings(**{k: v for k, v in changed(self).items() if k not in unused})

    def check_together(self) -> None:
        """Not done on construction, since a page passes through clashes between two clicks."""
        if not self.constrains_groups:
            return
        if self.group is None:
            raise InputError(Note("bad_setting.no_group"))
        if self.floor is not None and self.equal_rates:
            raise InputError(Note("bad_setting.floor_and_equal"))

    def stored(self) -> dict[str, Any]:
        """Every option, as study files and rule files hold it."""
        table = {each.name: getattr(self, each.name) for each in fields(RuleSettings)}
        return table | {"max_bins": self.max_bins or ALL}


@checked
class Request(RuleSettings):
    """All that a rule depends on, besides the fit. `rank` is None for automatic."""

    weights: Weights = field(kw_only=True)
    rank: Whole | None = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        self.check_together()


def checked_weights(weights: Any) -> dict[str, float]:
    return Request(weights=weights).weights
