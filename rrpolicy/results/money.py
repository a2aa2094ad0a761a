"""Money values for the outcomes, and the sliders that stand for them."""

from dataclasses import replace

from rrpolicy.analysis import Analysis
from rrpolicy.errors import InputError, listing, require
from rrpolicy.results.weights import on_log_scale
from rrpolicy.settings.priorities import Money, from_weights
from rrpolicy.settings.setup import Setup


def in_money(analysis: Analysis, money: Money | None) -> Setup:
    """The settings with the sliders and the worth that `money` calls for on these data. With None,
    the sliders stay. A cost means nothing in the other units, so going in or out clears it."""
    study, setup = analysis.study, replace(analysis.setup, money=money)
    if (money is None) != (analysis.setup.money is None):
        setup = setup.with_targeting(cost=None)
    if money is None:
        return setup
    values = money.values
    require(values, study.outcomes.names, "outcome")
    if logged := [name for name in on_log_scale(study.spec) if values.get(name)]:
        raise InputError(
            f"One unit of {listing(logged)} has no single money value, because it is on a log or "
            "asinh scale. Remove that transform, or give it no value."
        )
    scales = analysis.sample.y_scale**study.spec.standardize
    weights = {
        name: values.get(name, 0.0) * float(scale)
        for name, scale in zip(study.outcomes.names, scales, strict=True)
    }
    if not (worth := sum(map(abs, weights.values()))):
        raise InputError("Every money value is zero. Give at least one outcome a value.")
    return replace(
        setup,
        priorities=from_weights(weights, setup.priorities.groups()),
        money=Money(money.currency, {name: v for name, v in values.items() if v}, worth),
    )
