"""Projections to a site that the study left out, against that site's own experiment.

python -m benchmarks.sites PROGRESA.dta SIX_COUNTRIES.dta

The first file is Progresa's panel of children (Schultz 2004). The second has the indices of the six
graduation trials (Banerjee et al. 2015). Neither is shipped with rrpolicy.
"""

import sys
import warnings

import numpy as np
import pandas as pd
import statsmodels.api as sm

import rrpolicy as rr

BUDGET = 0.3
CHILDREN = ["age", "sex", "lang", "yycali", "ageHH", "sexHH", "eduHH", "pov_HH", "enrolled"]


def progresa(path: str) -> pd.DataFrame:
    """The children of 1997, with their enrolment in 1999."""
    panel = pd.read_stata(path, convert_categoricals=False)
    first, last = (panel[panel["year"] == year].set_index("iid") for year in (1997, 1999))
    frame = first.rename(columns={"enroll_child": "enrolled", "D_assig": "arm", "entidad": "site"})
    return frame.assign(y=last["enroll_child"], unit=frame["villid"]).reset_index()


def six_countries(path: str) -> pd.DataFrame:
    """It has no covariates, so nothing tells one country's households from another's."""
    frame = pd.read_stata(path).rename(columns={"country": "site"})
    arm = (frame["treatment"] == "Treatment").astype(int)
    return frame.assign(arm=arm, y=frame["e_assets"], iid=frame.index, unit=frame.index)


def experiment(site: pd.DataFrame, served: np.ndarray) -> tuple[float, float]:
    """The difference in means among those served, for each listed row, and its clustered error."""
    rows = site[served].dropna(subset="y")
    groups = {"groups": rows["unit"].astype(int)}
    found = sm.OLS(rows["y"], sm.add_constant(rows["arm"])).fit("pinv", "cluster", groups)
    return served.mean() * found.params["arm"], served.mean() * found.bse["arm"]


def compare(frame: pd.DataFrame, covariates: list[str], cluster: str | None) -> None:
    frame = frame[["iid", "site", "unit", "arm", "y", *covariates]]
    for name, site in frame.groupby("site", observed=True):
        others = frame[frame["site"] != name].drop(columns="site")
        roles = {"id": "iid", "cluster": cluster, "standardize": False}
        advice = (
            rr.Study(others, "arm", 0, ["y"], covariates, **roles).fit().recommend(budget=BUDGET)
        )
        if advice.open_problems:
            print(f"{name}: the study has open problems: {advice.open_problems}")
            continue
        projection = advice.project(site[["iid", *covariates]])
        if (gain := projection.gain) is None:
            print(f"{name}: {projection.summary}")
            continue
        seen, error = experiment(site, projection.arms == 1)
        print(
            f"{name}: {len(site):,} rows, {advice.recommended_rule.kind}, "
            f"{projection.outside.sum()} strangers. Projected {gain.value:.3f} ({gain.ci_low:.3f} "
            f"to {gain.ci_high:.3f}); seen {seen:.3f} (SE {error:.3f}); "
            f"z = {(seen - gain.value) / np.hypot(error, gain.std_error):.1f}",
            flush=True,
        )


if __name__ == "__main__":
    warnings.simplefilter("ignore", rr.DataWarning)
    compare(progresa(sys.argv[1]), CHILDREN, "unit")
    compare(six_countries(sys.argv[2]), [], None)
