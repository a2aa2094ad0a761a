"""The ten estimators, and the options of the control-variate ones."""

from dataclasses import dataclass

from rrpolicy.errors import one_of
from rrpolicy.notes import Note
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
class VariateOptions:
    coefficient: str = "optimal"
    basis: str = "factors"

    def __post_init__(self) -> None:
        one_of(self.coefficient, CV_COEFFICIENTS, "cv_coefficient")
        one_of(self.basis, CV_BASES, "cv_basis")
