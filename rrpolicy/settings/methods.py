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
from rrpolicy.text.wording import Wording


@dataclass(frozen=True)
class Estimator:
    """`model` is the outcome model that it uses: "ols", "rr" or None. A `robust` estimator stays
    valid when that model is wrong."""

    method: str
    version: str
    model: str | None
    robust: bool

    @property
    def label(self) -> str:
        return estimator_label(self.method, self.version)


def estimator_label(method: str, version: str) -> str:
    return Wording()("estimator", method=method, version=Note(f"version.{version}"))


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
    "DM": "Direct method",
    "IPW": "Inverse propensity weighting",
    "DR": "Doubly robust",
    "CV": "Control variates",
}

CV_COEFFICIENTS = ("optimal", "printed")
CV_BASES = {
    "factors": "each arm's fitted factors",
    "mean": "the mean outcome, with no regression",
    "pooled_outcomes": "outcomes predicted without regard to the arm",
    "pooled_index": "the denoised index predicted without regard to the arm",
    "arm_outcomes": "outcomes predicted within each arm",
}


@dataclass(frozen=True)
class VariateSettings:
    coefficient: str = "optimal"
    basis: str = "factors"

    def __post_init__(self) -> None:
        one_of(self.coefficient, CV_COEFFICIENTS, "cv_coefficient")
        one_of(self.basis, CV_BASES, "cv_basis")


LEARNERS = {
    "default": "Full rule (a formula)",
    "tree": "Decision tree",
    "scorecard": "Points scorecard",
    "logistic": "The paper's logistic rule",
}
# Stands for None in a file or a flag, where None is not the default.
ALL = "all"
EstimatorKey: Any = Literal[*ESTIMATORS]
Bins = Annotated[
    Annotated[int, Field(strict=True, ge=2)] | None,
    BeforeValidator(lambda bins: None if bins == ALL else bins),
    must_be(f"a whole number from 2, or None ('{ALL}' in a file or a flag)"),
]
Cost = Annotated[
    Amount | str | dict[Any, Number | str],
    must_be("a number of 0 or more, a column, or for each arm a number of any sign or a column"),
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
        must_be("a learner, 'threshold' or an arm's position"),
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
    rank: Annotated[Whole | Literal["auto"], must_be("'auto' or a whole number")] = setting(
        "auto", "How many factors denoise the outcomes, or auto to cross-validate."
    )
    seed: Whole = setting(0, "Sets the folds, and any lottery.")
    weighting: Literal["likelihood", "identity"] = setting(
        "likelihood", "How outcomes count in finding the factors: by their noise, or equally."
    )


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
    households: Annotated[float, between(1e-100), must_be("above 0")] | None = None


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
            raise InputError("highest_first is about a column of need. Name one, or leave it out.")


@checked
class RuleSettings:
    """What kind of rule to learn, and the limits that it shares with the other options."""

    learner: Literal["default", "logistic", "tree", "scorecard"] = setting(
        "default",
        "A formula (default), a tree, a scorecard, or the paper's logistic rule.",
        label="Kind of rule",
        menu=LEARNERS,
    )
    budget: Annotated[
        Share | Budget | None,
        BeforeValidator(_as_budget),
        must_be("a share from 0 to 1, such as 0.3 for 30%, or a total of over 100 with a cost"),
    ] = setting(None, "The largest share to treat, from 0 to 1, or a total to spend at the cost.")
    use: ColumnList | None = setting(
        None, "The covariates that the rule may use, if not all. The rest still adjust estimates."
    )
    use_blanks: Flag = setting(
        False,
        "Let a rule go by whether an answer is blank. If not, a blank is a typical answer.",
        label="Blanks may decide",
    )
    estimator: EstimatorKey = setting(
        "rr_dm",
        "The estimator whose scores the rule is trained on.",
        label="Trained on",
        menu={key: estimator.label for key, estimator in ESTIMATORS.items()},
        learner="logistic",
    )
    depth: Literal[1, 2, 3] = setting(
        2, "The most questions in a row, from 1 to 3.", label="Questions deep", learner="tree"
    )
    min_leaf: Count | None = setting(
        None,
        "The fewest rows at the end of a branch, who all get the same arm; 2% unless given.",
        label="Smallest leaf (rows)",
        learner="tree",
    )
    max_bins: Bins = setting(
        32,
        "How many cut-offs to try for each question, or all of them. More take longer.",
        label="Thresholds tried",
        menu={count: f"{count} bins" for count in (8, 16, 32, 64)} | {ALL: "All (exact)"},
        learner="tree",
    )
    scores: Literal["denoised", "plain"] = setting(
        "denoised",
        "Denoised scores give steadier trees. Plain ones use the outcomes as measured.",
        label="Scores",
        learner="tree",
    )
    questions: Count = setting(
        5, "The most questions that the card asks.", label="Most questions", learner="scorecard"
    )
    group: ColumnName | None = setting(
        None, "The column of groups for floor or equal_rates. The brief reports on each group."
    )
    floor: Annotated[
        Share | dict[Any, Share] | None, must_be("a share from 0 to 1, or one for each group")
    ] = setting(None, "The least share of the eligible to treat in each group, or each one named.")
    equal_rates: Flag = setting(False, "Treat the same share of each group.")
    cost: Cost | None = setting(
        None,
        "What a place costs: a number, a column, or one for each arm. It fills a total budget, and "
        "is weighed against gains in money. With neither of those it is in the index's units.",
    )
    cost_per: Literal["offer", "joiner"] = setting(
        "offer", "Whether cost is paid for each offer, or for each row that joins because of it."
    )
    need: Annotated[
        Need | None,
        BeforeValidator(lambda need: Need(need) if isinstance(need, str) else need),
    ] = setting(None, "A Need, or its column: who is neediest, and how much that counts.", flag="")
    eligible: Filters = setting(
        (), "Only rows that pass each (column, comparison, value) may be treated.", flag=""
    )
    level: Combinable = setting(
        "row", "Who gets one answer: each row, each cluster, or the rows that share a column."
    )
    present: ColumnName | None = setting(
        None, "The column by which places go now: lowest first, or yes. That is the rule to beat."
    )
    highest_first: Annotated[bool | None, must_be("true or false")] = setting(
        None, "The present rule serves its highest values first, as a yes/no one does by default."
    )
    present_arm: Cell = setting(None, "The arm that the present rule gives, if not the first.")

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
            raise InputError("A floor or equal rates need groups. Name the group column.")
        if self.floor is not None and self.equal_rates:
            raise InputError("Choose either a floor or equal rates for the groups, not both.")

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
