"""Turn an allocation of the study's rows into cut-offs that apply to one household at a time."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from rrpolicy.arrays import Bools, Floats, one_hot
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.policy.allocation import grid_step
from rrpolicy.policy.decision import Decision, PointsModel, WholePoints
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.lots import WORTH_LOTS, TieDraw

# Steps of the grid within which points tie: the allocator's price is no more exact than this.
_TIED = 1e5
_TOO_TIGHT = Note("stated_limit.too_tight")


def priced(model: PointsModel, limits: Limits) -> Decision:
    """The model with a price and group bonuses that meet the limits on the study's rows.

    Households that tie at the cut-off draw lots, unless they are too few to matter.
    """
    if not limits.binding:
        return Decision(model, limits.costs, eligible=limits.conditions)
    return replace(_cut_off(model, limits.among_eligible()), eligible=limits.conditions)


def _cut_off(model: PointsModel, limits: Limits) -> Decision:
    points = limits.pool(model.points(limits.x).astype(float))
    try:
        chances, price = limits.share_out(points)
    except InputError:
        raise InputError(_TOO_TIGHT) from None
    unlotted = Decision(model, limits.costs, price)
    if not _lots_matter(chances, limits):
        # Giving a few tied rows one arm can still be what breaks a tight floor.
        with suppress(InputError):
            return _without_lots(unlotted, points, chances, limits)
    lotted = _with_lots(unlotted, points, chances, limits)
    return lotted or _without_lots(unlotted, points, chances, limits)


def _without_lots(decision: Decision, points: Floats, chances: Floats, limits: Limits) -> Decision:
    """The decision in which each tied set gets one arm."""
    model, price, arm = decision.model, decision.price, chances.argmax(axis=0)
    margin = grid_step(points)
    if chances.max(axis=0).min() < 1:
        ties, costs = limits.ties(points)
        try:
            found = limits.allocate(ties.points, costs, np.zeros(len(arm)))
        except InputError:
            raise InputError(_TOO_TIGHT) from None
        arm, price = found.arm, found.price
    if limits.spend_limit == 0:
        # Not even a new household that outscores all of these can be afforded.
        price *= 1e6
    step = margin / (limits.costs.of(limits.x).max() or 1.0)
    for attempt in range(100):
        decision = Decision(model, limits.costs, price)
        if limits.groups:
            net = decision.adjust(points, limits.x)[:, 1:].max(axis=1)
            bonus = _bonuses(net, arm == 0, limits, margin, round_up=not attempt)
            decision = replace(decision, bonus=bonus)
        net_points = decision.adjust(points, limits.x)
        generous = net_points + margin / 4 * np.sign(limits.costs.of(limits.x))
        choices = (one_hot(net.argmax(axis=1), len(chances)) for net in (net_points, generous))
        if all(map(limits.affords, choices)):
            by_hand = isinstance(model, WholePoints) and not limits.uniform and not limits.groups
            return _with_round_price(decision, limits.x) if by_hand else decision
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


def _lots_matter(chances: Floats, limits: Limits) -> bool:
    """Whether giving each tied set one arm would miss the budget, or a group's rate, by much."""
    shared, weight = chances.max(axis=0) < 1, limits.weight
    choices = shared & limits.choices()
    if choices.sum() <= 2:
        return False
    if not limits.groups:
        costs = limits.costs.of(limits.x).T
        spend, cheapest = (
            (costs * chances).sum(axis=0),
            np.where(chances, costs, np.inf).min(axis=0),
        )
        return bool(weight @ (spend - cheapest) > WORTH_LOTS * weight @ spend)
    group = limits.group()
    tied, treated = (np.bincount(group, weight * rows) for rows in (shared, 1 - chances[0]))
    return bool(((tied > WORTH_LOTS * treated) & (np.bincount(group, choices) > 2)).any())


def _with_lots(
    decision: Decision, points: Floats, chances: Floats, limits: Limits
) -> Decision | None:
    """The decision that gives these chances (arms, n), from one at the price where rows tie.
    None if no draws come near them within the budget."""
    x, costs, arms = limits.x, limits.costs.of(limits.x), len(chances)
    margin = grid_step(points)
    within = _TIED * margin
    # A little dearer, so that tied rows get the cheaper arm unless they win.
    if decision.price:
        decision = replace(decision, price=decision.price + within / 4 / costs.max())
    net = decision.adjust(points, x)[:, 1:].max(axis=1)
    bonus = _bonuses(net, chances[0], limits, margin)
    decision = replace(decision, bonus=bonus)
    net, draws = decision.adjust(points, x), []
    best, weight = net.argmax(axis=1), limits.weight
    tied = (net >= net.max(axis=1, keepdims=True) - within) & ~one_hot(best, arms).T
    prizes = (weight * chances).T * tied
    for group in limits.groups or (None,):
        waiting = tied.any(axis=1) & (True if group is None else x[:, group] > 0)
        # A row that ties three ways enters one draw, so the draws that give most come first.
        while (wanted := (one_hot(best, arms) * waiting) @ prizes).any():
            otherwise, arm = map(int, np.unravel_index(wanted.argmax(), wanted.shape))
            rows = waiting & tied[:, arm] & (best == otherwise)
            draws.append((TieDraw(arm, otherwise, 0.0, group=group, within=within), rows))
            waiting &= ~rows
    planned = (costs.T * chances).sum(axis=0)

    def chance(draw: TieDraw, rows: Bools, by_spend: bool) -> float:
        """Tied rows of unequal cost cannot keep both the places and the spend that were planned."""
        losing, winning = costs[rows, draw.otherwise], costs[rows, draw.arm]
        if by_spend and (most := weight[rows] @ (winning - losing)) > 0:
            return min(float(weight[rows] @ (planned[rows] - losing) / most), 1.0)
        return float(np.average(1.0 - chances[draw.otherwise, rows], weights=weight[rows]))

    for by_spend in (False, True) if limits.groups else (True,):
        set_draws = tuple(replace(d, chance=chance(d, rows, by_spend)) for d, rows in draws)
        if limits.affords((decision := replace(decision, draws=set_draws)).chances(x)):
            return decision
    return None


def _bonuses(
    net: Floats, left_out: Floats, limits: Limits, margin: float, round_up: bool = True
) -> tuple[tuple[int, float], ...]:
    """For each group, the points that leave as many of its rows above zero as have no chance of
    being `left_out`. Rows that are to draw lots end just below zero."""
    group, bonuses = limits.group(), []
    for code, feature in enumerate(limits.groups):
        ranked = np.sort(net[group == code])[::-1]
        own = left_out[group == code]
        count, draws = int((own == 0).sum()), ((own > 0) & (own < 1)).any()
        # A cut-off among equal rows would leave their arms to rounding.
        if not draws and 0 < count < len(ranked) and ranked[count - 1] - ranked[count] <= margin:
            count = int((ranked > ranked[count] + (-margin if round_up else margin)).sum())
        last_in = ranked[count - 1] if count else np.inf
        first_out = ranked[count] if count < len(ranked) else -np.inf
        if draws:
            if not -_TIED * margin / 2 < first_out < -margin:
                bonuses.append((feature, -float(first_out + _TIED * margin / 4)))
            continue
        if first_out < -margin and margin < last_in:
            continue
        cut = np.clip(
            (last_in + first_out) / 2, ranked[-1] - 1e3 * margin, ranked[0] + 1e3 * margin
        )
        bonuses.append((feature, -float(cut)))
    return tuple(bonuses)
