"""The options again, on the study's rows as weighted to stand for a list, within its budget."""

from dataclasses import replace

from rrpolicy.arrays import Floats
from rrpolicy.estimators.policy import Policy
from rrpolicy.policy.folds import Fold, held_out_default
from rrpolicy.policy.learning import policy_of_models
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.options import Option, SimpleOptions


def tilted_policy(
    option: Option,
    made: SimpleOptions,
    folds: list[Fold],
    mixing: Floats,
    tilt: Floats,
    spend_limit: float | None,
) -> Policy:
    """Held out, as the option's own policy is. Nothing is learned again: only its cut-offs move.
    `tilt` (n,) multiplies the weights, in the sample's order."""

    def moved(limits: Limits, by: Floats) -> Limits:
        return replace(limits, weight=limits.weight * by, spend_limit=spend_limit)

    if option.kind == "nobody":
        return option.policy
    in_study = tilt[made.scorer.sample.split.order.argsort()]
    system = replace(folds[-1].system, limits=moved(made.limits, in_study))
    folds = [replace(f, limits=moved(f.limits, tilt[f.rows]), system=system) for f in folds]
    if option.kind == "learned":
        models = option.models
        return policy_of_models(folds, models) if models else held_out_default(folds, mixing)
    made = SimpleOptions(folds[-1], made.arms, made.settings, made.seed)
    assert option.places is not None
    if option.kind == "lottery":
        return made.lottery(option.places).policy
    if option.kind == "present":
        return made.present(spend_limit, as_it_stands=option.name.code == "policy.present").policy
    own_split = [*folds[: made.scorer.sample.split.folds], folds[-1]]
    return made.neediest(option.places, own_split, mixing).policy
