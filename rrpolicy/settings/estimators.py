"""The ten estimators, and the options of the control-variate ones."""

from dataclasses import dataclass

from rrpolicy.errors import one_of


@dataclass(frozen=True)
class Estimator:
    """`model` is the outcome model that it uses: "ols", "rr" or None. A `robust` estimator stays
    valid when that model is wrong."""

    method: str
    model: str | None
    robust: bool
    label: str


ESTIMATORS = {
    "dm": Estimator("DM", "ols", False, "DM, plain"),
    "rr_dm": Estimator("DM", "rr", False, "DM, denoised"),
    "ipw": Estimator("IPW", None, True, "IPW, plain"),
    "ols_ipw": Estimator("IPW", "ols", False, "IPW, full-rank fit"),
    "rr_ipw": Estimator("IPW", "rr", False, "IPW, denoised"),
    "dr": Estimator("DR", "ols", True, "DR, plain"),
    "rr_dr": Estimator("DR", "rr", True, "DR, denoised"),
    "cv": Estimator("CV", "rr", True, "CV, plain"),
    "ols_cv": Estimator("CV", "ols", False, "CV, full-rank fit"),
    "rr_cv": Estimator("CV", "rr", False, "CV, denoised"),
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
