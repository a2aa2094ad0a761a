"""Turn an allocation of the study's rows into cut-offs that apply to one household at a time."""

from dataclasses import replace
from itertools import pairwise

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
_WAVES = 16
_TOO_TIGHT = (
    "The group limits do not fit within the budget, because rows with the same score must "
    "get the same arm. Lower the floor, raise the budget, or let the rule use more answers."
)


def priced(model: Formula | Scorecard, constraints: Constraints, allowed: Ints) -> Decision:
    """The model with a price and group bonuses that meet the limits on the study's rows.

    Households that tie at the cut-off get the same arm, so some of the budget may be left.
    """
    if not constraints.binding:
        return Decision(model, constraints.costs)
    points = model.points(constraints.x).astype(float)
    if isinstance(model, Formula) and _has_ties(points):
        model = _nudged(model, constraints.x, allowed, np.abs(points).max())
        points = model.points(constraints.x)
    margin = _MARGIN * (np.abs(points).max() or 1.0)
    # On a grid, so that rounding cannot part two households with the same answers.
    try:
        arm, price = constraints.allocate(np.round(points / margin) * margin, np.zeros(len(points)))
    except InputError:
        raise InputError(_TOO_TIGHT) from None
    if constraints.spend_limit == 0:
        # Not even a new household that outscores all of these can be afforded.
        price *= 1e6
    step = margin / (constraints.costs.of(constraints.x).max() or 1.0)
    for _ in range(100):
        decision = Decision(model, constraints.costs, price)
        if constraints.groups:
            net = decision.adjust(points, constraints.x)[:, 1:].max(axis=1)
            decision = replace(decision, bonus=_bonuses(net, arm > 0, constraints, margin))
        net_points = decision.adjust(points, constraints.x)
        generous = net_points + margin / 4 * np.sign(constraints.costs.of(constraints.x))
        if constraints.affords(net_points.argmax(axis=1)) and constraints.affords(
            generous.argmax(axis=1)
        ):
            by_hand = (
                isinstance(model, Scorecard) and not constraints.uniform and not constraints.groups
            )
            return _with_round_price(decision, constraints.x) if by_hand else decision
        price, step = price + step, 2 * step
    raise InputError(_TOO_TIGHT)


def _with_round_price(decision: Decision, x: Floats) -> Decision:
    """The price with the fewest digits that clearly makes the same choices for these rows."""
    arm = decision.choose(x)
    for digits in range(1, 7):
        price = float(f"{decision.price:.{digits}g}")
        nearby = (replace(decision, price=price * factor) for factor in (1 - 1e-9, 1 + 1e-9))
        if all(np.array_equal(version.choose(x), arm) for version in nearby):
            return replace(decision, price=price)
    return decision


def _has_ties(points: Floats) -> bool:
    """Whether some set of equal priorities holds enough rows to leave a budget unspent."""
    _, counts = np.unique(points.sum(axis=1).astype(np.float32), return_counts=True)
    return bool(counts.max() > max(2, 0.005 * len(points)))


def _nudged(formula: Formula, x: Floats, allowed: Ints, size: float) -> Formula:
    """The formula plus a negligible, arbitrary mix of answers, which acts as a lottery in ties."""
    largest_tie = {int(j): np.unique(x[:, j], return_counts=True)[1].max() for j in allowed}
    pieces: list[tuple[Piece, float]] = []
    tied = 1.0
    # Roots of primes, so that no two sets of answers add up alike.
    mix = np.sqrt([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37])
    for j, part in zip(sorted(largest_tie, key=largest_tie.__getitem__), mix, strict=False):
        if tied > 1e-3 and tied * len(x) > 1:
            pieces += [(piece, part * slope) for piece, slope in _zigzag(j, x[:, j])]
            tied *= largest_tie[j] / len(x)
    if not pieces:
        return formula
    slopes = np.zeros((len(pieces), len(formula.intercept)))
    slopes[:, 1:] = [[_NUDGE * size * slope / mix.sum()] for _, slope in pieces]
    terms = (*formula.terms, *(Term((piece,)) for piece, _ in pieces))
    return Formula(terms, formula.intercept, np.vstack([formula.slopes, slopes]))


def _zigzag(column: int, answers: Floats) -> list[tuple[Piece, float]]:
    """Pieces, with their slopes, that rise and fall across the answers. A straight line would
    settle every tie in favour of, say, the richest."""
    values = np.unique(answers)
    knots = np.unique(np.quantile(values, np.linspace(0, 1, _WAVES + 1), method="lower")).tolist()
    # Uneven peaks and troughs keep the answers at the knots apart.
    heights = [i % 2 + (i * 0.618034 % 1) / 10 for i in range(len(knots))]
    return [
        (Piece(column, "clip", low, high, low), (end - start) / (high - low))
        for (low, high), (start, end) in zip(pairwise(knots), pairwise(heights), strict=True)
    ]


def _bonuses(
    net: Floats, treated: Floats, constraints: Constraints, margin: float
) -> tuple[tuple[int, float], ...]:
    """For each group, the points that leave as many of its rows above zero as are `treated`."""
    group, bonuses = constraints.group(), []
    for code, feature in enumerate(constraints.groups):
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
