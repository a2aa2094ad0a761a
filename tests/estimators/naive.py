"""The ten estimators written row by row from their formulas, sharing no code with the package."""

import numpy as np


def arm_model(x, y, weight, rank):
    """Functions giving one arm's predicted outcomes and its factors."""
    x_mean, y_mean = (np.average(a, axis=0, weights=weight) for a in (x, y))
    root = np.sqrt(weight)[:, None]
    xc, yc = root * (x - x_mean), root * (y - y_mean)
    ols = np.linalg.lstsq(xc, yc)[0]
    residual = yc - xc @ ols
    whiten = np.linalg.inv(np.linalg.cholesky(residual.T @ residual)).T
    axes = np.linalg.svd(xc @ ols @ whiten)[2][:rank].T
    factors = ols @ whiten @ axes
    slopes = factors @ axes.T @ np.linalg.inv(whiten)
    return lambda new: y_mean + (new - x_mean) @ slopes, lambda new: new @ factors


def weighted_fit(design, target, weight):
    root = np.sqrt(weight)
    return np.linalg.lstsq(design * root[:, None], target * root)[0]


def ten_estimates(
    x, arm, y, weight, propensity, chosen, rho, rank, coefficient="optimal", basis="factors"
):
    """`x` is centred. `propensity` is (n, arms), and `chosen` is the policy's arm for each row."""
    arms = range(propensity.shape[1])
    policy = np.column_stack([chosen == t for t in arms])
    inverse = np.column_stack([arm == t for t in arms]) / propensity
    observed = np.tile((y @ rho)[:, None], len(arms))

    def mean(scores):
        return np.average((policy * scores).sum(axis=1), weights=weight)

    def fits(r):
        return [arm_model(x[arm == t], y[arm == t], weight[arm == t], r) for t in arms]

    def h(t, r):
        return {
            "factors": lambda: fits(r)[t][1](x),
            "arm_outcomes": lambda: fits(y.shape[1])[t][0](x),
            "pooled_outcomes": lambda: arm_model(x, y, weight, y.shape[1])[0](x),
            "pooled_index": lambda: arm_model(x, y, weight, r)[0](x) @ rho[:, None],
        }[basis]()

    def with_variates(outcome, r):
        if basis == "mean":
            return mean(inverse * outcome + (1 - inverse) * np.average(y @ rho, weights=weight))
        if coefficient == "printed":
            scores = inverse * outcome
            for t in arms:
                variates = (1 - inverse[:, [t]]) * h(t, r)
                scores[:, t] += variates @ weighted_fit(variates, outcome[:, t], weight)
            return mean(scores)
        ones = np.ones((len(x), 1))
        variates = [
            policy[:, [t]] * (1 - inverse[:, [t]]) * np.hstack([ones, h(t, r)]) for t in arms
        ]
        score = (policy * inverse * outcome).sum(axis=1)
        return weighted_fit(np.hstack([ones, *variates]), score, weight)[0]

    full = y.shape[1]
    ols, reduced = (np.column_stack([f(x) @ rho for f, _ in fits(r)]) for r in (full, rank))
    return {
        "dm": mean(ols),
        "rr_dm": mean(reduced),
        "ipw": mean(inverse * observed),
        "ols_ipw": mean(inverse * ols),
        "rr_ipw": mean(inverse * reduced),
        "dr": mean(ols + inverse * (observed - ols)),
        "rr_dr": mean(reduced + inverse * (observed - reduced)),
        "cv": with_variates(observed, rank),
        "ols_cv": with_variates(ols, full),
        "rr_cv": with_variates(reduced, rank),
    }
