"""The paper's experiments, and the settings of the world that they run in."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from rrpolicy.lab import measures
from rrpolicy.lab.trial import PLAIN, Trial
from rrpolicy.lab.worlds import COVARIATES, Draw, World
from rrpolicy.settings.estimators import ESTIMATORS


@dataclass(frozen=True)
class Setting:
    """A whole-number `default` makes it a setting of whole numbers."""

    label: str
    default: float
    low: float
    high: float
    meaning: str


SETTINGS = {
    "rows": Setting("Sample size", 100, 50, 100_000, "Rows in each data set."),
    "outcomes": Setting("Outcomes", 5, 1, 100, "Noisy measures of the hidden factors."),
    "factors": Setting(
        "Hidden factors", 2, 1, COVARIATES, "The true rank, which the denoised fits are given."
    ),
    "noise": Setting("Noise", 1.0, 0.1, 100.0, "Standard deviation of each outcome's own noise."),
    "selection": Setting(
        "Selection",
        1.0,
        0.0,
        3.0,
        "How much treatment depends on the covariates: the standard deviation of its log-odds. "
        "0 is a fair coin.",
    ),
}
_PLAIN_VERSIONS = {key: PLAIN[estimator.method] for key, estimator in ESTIMATORS.items()}
_ACCURACY = ("variance", "mse", "mse_ratio", "bias", "coverage")
_SIZES = (100, 200, 400, 800, 1600)


@dataclass(frozen=True)
class Experiment:
    """Runs `measure` at each value in `grid` of the setting that it `varies`.

    `rivals` names the method that each one's mean squared error is divided by. `charts` lists
    the figures worth plotting, the paper's own first.
    """

    title: str
    measure: Callable[[World, Draw, Trial], measures.Measured]
    varies: str = "rows"
    grid: tuple[float, ...] = _SIZES
    fixed: Mapping[str, float] = field(default_factory=dict)
    rivals: Mapping[str, str] = field(default_factory=lambda: _PLAIN_VERSIONS)
    charts: tuple[str, ...] = (*_ACCURACY, "spread_coverage")

    def default(self, setting: str) -> float:
        return self.fixed.get(setting, SETTINGS[setting].default)


EXPERIMENTS = {
    "sample-size": Experiment("Average effect, by sample size", measures.average_effect),
    "noise": Experiment(
        "Average effect, by noise", measures.average_effect, "noise", (0.5, 1.0, 2.0, 4.0, 8.0)
    ),
    "outcomes": Experiment(
        "Average effect, by outcomes per factor",
        measures.average_effect,
        "outcomes",
        (4, 8, 16, 32),
        {"rows": 200},
    ),
    "factors": Experiment(
        "Average effect, by factors at 50 outcomes",
        measures.average_effect,
        "factors",
        (1, 2, 4, 8),
        {"rows": 400, "outcomes": 50},
    ),
    "oracle-policy": Experiment("Value of the best policy", measures.oracle_value),
    "learned-policies": Experiment(
        "Learned policies, on new rows",
        measures.learned_policies,
        rivals={key: plain for rr, plain in measures.PAIRINGS.items() for key in (plain, rr)},
        charts=("log_mse", "value", "variance", "mse_ratio"),
    ),
    "control-variates": Experiment(
        "Choices of control variate",
        measures.control_variates,
        rivals=dict.fromkeys(("ipw", "dr", *measures.VARIATES), "ipw"),
        charts=_ACCURACY,
    ),
    "bound": Experiment(
        "The bound beside the actual error",
        measures.bound,
        rivals=dict.fromkeys(measures.BOUNDED, "ipw"),
        charts=("bernstein", "within_bound"),
    ),
}
# Each method's family, and its version of it.
VERSIONS = {key: (e.method, e.version) for key, e in ESTIMATORS.items()} | {
    key: ("CV", key.removeprefix("cv_")) for key in measures.VARIATES
}
FIGURES = {
    "variance": "Variance",
    "mse": "Mean squared error",
    "log_mse": "Log of mean squared shortfall",
    "mse_ratio": "Mean squared error, relative to the plain rival",
    "bias": "Bias",
    "coverage": "Coverage of 95% intervals",
    "spread_coverage": "Coverage using the spread of scores",
    "value": "True value on new rows",
    "bernstein": "Bernstein term and mean error",
    "within_bound": "Errors within the Bernstein term",
}
