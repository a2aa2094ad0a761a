"""Turn an allocation of the study's rows into cut-offs that apply to one household at a time."""

from dataclasses import replace

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.errors import InputError
from rrpolicy.model.effects import Piece, Term
from rrpolicy.policy.constraints import Constraints
from rrpolicy.policy.points import Scorecard
from rrpolicy.policy.rule import Decision, Formula

# Relative to the points: above rounding, which differs between NumPy and SQL, and below all else.
_MARGIN = 1e-12
_NUDGE = 1e-5
_TIE_BREAKERS = 12


def priced(model: Formula | Scorecard, limits: Constraints, allowed: Ints) -> Decision:
    """The model with a price and group bonuses that meet the limits on the study's rows.

    Households that tie at the cut-off get the same arm, so some of the budget may be left.
    """
    if not limits.binding:
        return Decision(model, limits.costs)
    points = model.points(limits.x).astype(float)
    if isinstance(model, Formula) and _has_ties(points):
        model = _nudged(model, limits.x, allowed, np.abs(points).max())
        points = model.points(limits.x)
    margin = _MARGIN * (np.abs(points).max() or 1.0)
    # On a grid, so that rounding cannot part two households with the same answers.
    arm, price = limits.allocate(np.round(points / margin) * margin, np.zeros(len(points)))
    step = margin / (limits.costs.of(limits.x).max() or 1.0)
    for _ in range(100):
        decision = Decision(model, limits.costs, price)
        if limits.groups:
            net = decision.adjust(points, limits.x)[:, 1:].max(axis=1)
            decision = replace(decision, bonus=_bonuses(net, arm > 0, limits, margin))
        net_points = decision.adjust(points, limits.x)
        generous = net_points + margin / 4 * np.sign(limits.costs.of(limits.x))
        if limits.affords(net_points.argmax(axis=1)) and limits.affords(generous.argmax(axis=1)):
            return decision
        price, step = price + step, 2 * step
    raise InputError("The budget cannot meet the group limits. Lower them or raise the budget.")


def _has_ties(points: Floats) -> bool:
    """Whether some set of equal priorities holds enough rows to leave a budget unspent."""
    _, counts = np.unique(points.sum(axis=1).astype(np.float32), return_counts=True)
    return bool(counts.max() > max(2, 0.005 * len(points)))


def _nudged(formula: Formula, x: Floats, allowed: Ints, size: float) -> Formula:
    """The formula plus a negligible, arbitrary mix of answers, which acts as a lottery in ties."""
    distinct = {int(j): len(np.unique(x[:5000, j])) for j in allowed}
    chosen, cells = [], 1.0
    for j in sorted(distinct, key=lambda j: -distinct[j])[:_TIE_BREAKERS]:
        if cells < 1000:
            chosen.append(j)
            cells *= distinct[j]
    if not chosen:
        return formula
    low, high = x[:, chosen].min(axis=0), x[:, chosen].max(axis=0)
    terms = [Term((Piece(j, "clip", a, b, a),)) for j, a, b in zip(chosen, low, high, strict=True)]
    # Roots of primes, so that no two sets of answers add up alike.
    mix = np.sqrt([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37][: len(chosen)])
    slopes = np.zeros((len(chosen), len(formula.intercept)))
    slopes[:, 1:] = (_NUDGE * size * mix / mix.sum() / (high - low))[:, None]
    return Formula((*formula.terms, *terms), formula.intercept, np.vstack([formula.slopes, slopes]))


def _bonuses(
    net: Floats, treated: Floats, limits: Constraints, margin: float
) -> tuple[tuple[int, float], ...]:
    """For each group, the points that leave as many of its rows above zero as are `treated`."""
    group, bonuses = limits.group(), []
    for code, feature in enumerate(limits.groups):
        ranked = np.sort(net[group == code])[::-1]
        count = int(treated[group == code].sum())
        last_in = ranked[count - 1] if count else np.inf
        first_out = ranked[count] if count < len(ranked) else -np.inf
        if first_out < -margin and margin < last_in:
            continue
        cut = np.clip(
            (last_in + first_out) / 2, ranked[-1] - 1e3 * margin, ranked[0] + 1e3 * margin
        )
        bonuses.append((feature, -float(cut)))
    return tuple(bonuses)
