"""A ministry's options. Each is points for the arms, shared out under the same limits."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import permutations

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.cache import LruCache, cached_property
from rrpolicy.errors import InputError
from rrpolicy.estimators.policy import Policy
from rrpolicy.notes import Note
from rrpolicy.policy.allocation import ties_among
from rrpolicy.policy.decision import Decision, Formula, PointsModel, means_within
from rrpolicy.policy.folds import Fold, held_out
from rrpolicy.policy.learners import Leaf, PolicyTree
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.list_queue import NOT_OFFERED
from rrpolicy.policy.lots import PRIME, TieDraw
from rrpolicy.policy.point_system import in_turn
from rrpolicy.policy.pricing import priced
from rrpolicy.policy.rule import Kind
from rrpolicy.settings.methods import RuleSettings
from rrpolicy.study.arms import Arms

_BISECTIONS = 13


@dataclass(frozen=True)
class Places:
    """What is handed out: `arm` while the money lasts, or only as far as the floors require, and
    `otherwise` to the rest."""

    arm: int
    otherwise: int = 0
    floors_only: bool = False


@dataclass(frozen=True, eq=False)
class Option:
    """A `decision` that was made under some `limits`, and its `policy` on the study's rows, which
    is held out where outcomes shaped it. It `breaks` any of the user's limits that it misses. A
    learner other than the default leaves the `models` of each fold, and then of all rows."""

    kind: Kind
    name: Note
    decision: Decision
    limits: Limits
    policy: Policy
    breaks: tuple[Note, ...] = ()
    places: Places | None = None
    models: Sequence[PointsModel | Decision] = ()

    @property
    def floors_only(self) -> bool:
        return self.places is not None and self.places.floors_only

    @property
    def shares(self) -> list[float]:
        """The share that its rule gives each arm."""
        return (self.policy.final or self.policy).share().round(9).tolist()

    @property
    def treated(self) -> float:
        return round(1 - self.shares[0], 9)

    @property
    def is_blanket(self) -> bool:
        """Whether all who are eligible get one arm."""
        return self.name.code.startswith(("policy.nobody", "policy.everyone"))


class SimpleOptions:
    """Those that learn nothing about who gains, for one set of `settings`. `whole` is the fold of
    all rows. Most do not depend on the weights, and so are made once."""

    def __init__(self, whole: Fold, arms: Arms, settings: RuleSettings, seed: int) -> None:
        self.whole, self.arms, self.settings, self.seed = whole, arms, settings, seed
        self.limits, self.scorer = whole.system.limits, whole.training.scorer
        self._made = LruCache(8)

    def option(
        self,
        kind: Kind,
        name: Note,
        decision: Decision,
        limits: Limits,
        places: Places | None = None,
    ) -> Option:
        """With the policy that the decision gives to the study's rows as they stand."""
        chances = decision.chances(limits.x)[:, self.scorer.sample.split.order]
        policy, eligible = Policy(self.scorer.sample, chances), self.whole.limits.eligible
        for arm in np.flatnonzero(chances[:, eligible].min(axis=1) == 1).tolist():
            if kind != "learned" and chances[0, ~eligible].all():
                name = blanket_name(self.arms, arm, not limits.conditions)
        breaks = tuple(self.whole.limits.broken_by(chances))
        return Option(kind, name, decision, limits, policy, breaks, places)

    @cached_property
    def nobody(self) -> Option:
        decision = Decision(PolicyTree(Leaf(0), 0), replace(self.limits.costs, pooled=False))
        return self.option("nobody", Note("policy.nobody"), decision, self.limits)

    @cached_property
    def lotteries(self) -> list[Option]:
        """Each that could be the best. Where there are places for all, no lots are needed."""
        costs, limit = self.limits.mean_costs, self.limits.spend_limit
        programmes = range(1, len(self.arms))
        offers = [Places(arm) for arm in programmes]
        if limit is not None:
            pairs = permutations(programmes, 2)
            offers += [Places(a, b) for a, b in pairs if costs[b] < limit < costs[a]]
        if self.limits.has_floors:
            offers += [Places(arm, floors_only=True) for arm in programmes]
        found = [self.lottery(places) for places in offers]
        return [lottery for lottery in found if not lottery.breaks] or found

    def lottery(self, places: Places) -> Option:
        rows = self.limits.among_eligible()
        won = rows.as_near_as_possible(lambda limits: _chance_by_group(places, limits))
        start = int(np.random.default_rng(self.seed).integers(PRIME))
        # Each group draws apart, so that its rate holds. The last draw is for any other group.
        chances = {j: won[code] for code, j in enumerate(rows.groups) if code in won}
        draws = tuple(
            TieDraw(places.arm, places.otherwise, chance, start, group, leaf=0)
            for group, chance in [*chances.items(), (None, min(won.values()))]
            if chance
        )
        for_all = min(won.values()) == 1
        tree = PolicyTree(Leaf(places.arm if for_all else places.otherwise), 0)
        costs = replace(rows.costs, pooled=False)
        decision = Decision(tree, costs, draws=() if for_all else draws, eligible=rows.conditions)
        made = self.option("lottery", Note("option.lottery"), decision, self.limits, places)
        if made.is_blanket:
            return made
        return replace(made, name=Note("policy.lottery", reach=reach(self.arms, made.shares)))

    def neediest(self, places: Places, folds: Sequence[Fold], mixing: Floats) -> Option:
        """Where no column measures need, `folds` predict it from the index that `mixing` gives."""
        name = Note("policy.neediest")
        if (need := self.limits.need) is not None:
            return self._made.get(
                places, lambda: self._in_order("neediest", name, need.formula, places, self.limits)
            )
        *orders, final = (fold.system.need(fold.training, mixing) for fold in folds)
        made = self._in_order("neediest", name, final, places, self.limits)
        chances = []
        for fold, order in zip(folds, orders, strict=False):
            own, whole = fold.limits, self.limits
            if _counts_places(places, whole):
                own, whole = (each.counting_places(made.treated) for each in (own, whole))
            chances.append(own.chances(fold.points_of(_queue_points(order, places, whole))))
        return replace(made, policy=held_out(folds, [*chances, made.policy.chances]))

    def present(self, spend_limit: float | None, as_it_stands: bool = True) -> Option:
        """It spends no more than this for each row, and as it stands heeds no other limit."""

        def make() -> Option:
            ranking = self.limits.present
            assert ranking is not None
            limits = self.limits.budget_alone() if as_it_stands else self.limits
            name = Note("policy.present" if as_it_stands else "policy.present_within_limits")
            # A yes/no column says who is served, where a score only says who comes first.
            order = ranking.formula + Formula.constant(np.array([-(ranking.divide or 0.0)]))
            places, limits = Places(self._present_arm), replace(limits, spend_limit=spend_limit)
            made = self._in_order("present", name, order, places, limits)
            if made.breaks or not as_it_stands:
                return made
            # It keeps the limits here by luck, so on a list it must be held to them.
            decision = replace(made.decision, eligible=self.limits.conditions)
            kept = replace(self.limits, spend_limit=spend_limit)
            return replace(made, decision=decision, limits=kept)

        return self._made.get((spend_limit, as_it_stands), make)

    @property
    def _present_arm(self) -> int:
        given = self.settings.present_arm
        if (arm := 1 if given is None else self.arms.index(given)) == 0:
            raise InputError(Note("stated_limit.present_is_control"))
        return arm

    def _in_order(
        self, kind: Kind, name: Note, order: Formula, places: Places, limits: Limits
    ) -> Option:
        if _counts_places(places, limits):
            decision = limits.as_near_as_possible(partial(_most_places, order, places))
        else:
            points = _queue_points(order, places, limits)
            queued = replace(limits, queue=limits.pool(order.points(limits.x))[:, 0])
            decision = queued.as_near_as_possible(partial(priced, points))
        return self.option(kind, name, decision, limits, places)


def _chance_by_group(places: Places, limits: Limits) -> dict[int, float]:
    """Of getting the arm, for rows that are all eligible. They have the same points for each unit
    spent, and their group's mean costs, so that the cheap to reach have no better luck."""
    group, offered = limits.group(), sorted({0, places.otherwise, places.arm})
    points = np.zeros(len(limits.costs.fixed))
    points[places.otherwise] = 1.0 if places.otherwise else 0.0
    points[places.arm] = -1.0 if places.floors_only else 1 - 2**-20 if places.otherwise else 1.0
    own = replace(limits.costs, pooled=False).of(limits.x)
    costs = means_within(own, group, limits.weight)[:, offered]
    ties = ties_among(np.tile(points[offered], (len(group), 1)), limits.weight, [group * 1.0])
    gains = points[offered] * np.where(costs > 0, costs, 1e-9 * costs.max() or 1.0)
    found = replace(limits, weight=ties.weight).allocate(gains, costs, ties.tiebreak)
    won = ties.chances(found)[offered.index(places.arm)].astype(float)
    won = np.where(abs(won - won.round()) < 1e-12, won.round(), won)
    return {
        int(code): float(won[first])
        for code, first in zip(*np.unique(group, return_index=True), strict=True)
    }


def _counts_places(places: Places, limits: Limits) -> bool:
    """Where costs vary, a price would give a group's places to the cheap and not to the first."""
    return bool(limits.groups) and limits.costs.vary and not places.otherwise


def _most_places(order: Formula, places: Places, limits: Limits) -> Decision:
    """As many places in turn as the budget pays for. An error if they are too few for floors."""
    counted, eligible = limits.counting_places(1.0), np.average(limits.eligible, 0, limits.weight)
    points = _queue_points(order, places, counted)
    best, low, high = None, 0.0, 2 * float(eligible)
    for _ in range(_BISECTIONS):
        share = (low + high) / 2
        try:
            found = priced(points, limits.counting_places(share))
        except InputError:
            low = share
            continue
        if not limits.affords(found.chances(limits.x)):
            high = share
            continue
        best, low = found, share
        if share >= eligible:
            break
    best = best or priced(points, limits.counting_places(0.0))
    return replace(best, model=points, costs=limits.costs, price=0.0, bar=best.price)


def _queue_points(order: Formula, places: Places, limits: Limits) -> Formula:
    """Points that give the places to the highest in an `order`."""
    arms, top = np.eye(len(limits.costs.fixed)), np.array([order.points(limits.x).max() + 1])
    unoffered = 1 - arms[sorted({0, places.arm, places.otherwise})].sum(axis=0)
    points = Formula.constant(NOT_OFFERED * unoffered)
    if places.floors_only:
        return points + (order + Formula.constant(-top)) * arms[places.arm]
    points += in_turn(order, limits, places.arm, places.otherwise) * arms[places.arm]
    if not places.otherwise:
        return points
    # All get the cheaper arm before anyone gets the dearer.
    cheap, dear = limits.mean_costs[[places.otherwise, places.arm]]
    first = in_turn(
        Formula.constant(top * max(cheap / (dear - cheap), 1)), limits, places.otherwise
    )
    return points + first * (arms[places.arm] + arms[places.otherwise])


def blanket_name(arms: Arms, arm: int, all_eligible: bool = True) -> Note:
    if not arm:
        return Note("policy.nobody")
    who = Note("who.everyone" if all_eligible else "who.eligible")
    code = "policy.everyone" if len(arms) == 2 else "policy.everyone_arm"
    return Note(code, arm=arms.labels[arm], who=who)


def reach(arms: Arms, shares: Sequence[float]) -> Note:
    """What share gets each arm, to a whole per cent. A small part is not rounded to none or all."""
    shown = [s if s in (0, 1) else min(max(round(100 * s) / 100, 1e-3), 0.999) for s in shares]
    given = [Note("reach.arm", arm=arms.labels[t], share=s) for t, s in enumerate(shown) if t and s]
    if len(arms) == 2 or not given:
        return Note("reach.treats", share=shown[1])
    return Note("reach.gives", given=given)
