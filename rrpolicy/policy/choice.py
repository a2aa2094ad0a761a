"""The one way to choose among the options. docs/benchmarks.md has what these bars give."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.cache import cached_property
from rrpolicy.estimators.heterogeneity import EqualEffectsTest
from rrpolicy.estimators.jackknife import Interval, Replicated, critical_value
from rrpolicy.estimators.policy import Policy
from rrpolicy.estimators.scorer import Scorer
from rrpolicy.policy.decision import means_within
from rrpolicy.policy.folds import Fold
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.options import Option, SimpleOptions
from rrpolicy.policy.point_system import paid_places
from rrpolicy.policy.rule import Evidence

# P-values of the pooled test below which effects are shown to differ, and seem to.
SHOWN, HINTED = 0.05, 0.15
# Once some effects are shown to differ, a fainter sign will do for the outcomes that count, if
# the held-out gain adds a lead of so many standard errors.
FAINT, FAINT_LEAD = 0.4, 0.5
# One-sided. Without the pooled test, a gain must be sure enough to survive many tries.
USUAL_LEVEL, UNAIDED_LEVEL = 0.975, 0.998
# In standard errors from a bar. One split's luck is about half of one.
WITHIN_A_SPLITS_LUCK, CLOSE = 1.25, 0.5
# An outcome with less than this share of the largest weight does too little to the index.
LEAST_WEIGHT = 0.01
# With places for all, an unproven rule must change this share of arms to be worth running.
WORTH_A_BET = 0.05
# A rule that moves less than this share of a lottery's money only deals its places afresh.
SAME_SPEND = 0.1


def negligible(mixing: Floats) -> float:
    """A change in the index that is no more than rounding."""
    return 1e-9 * float(abs(mixing).sum())


def reading_of(gain: Interval, mixing: Floats) -> str:
    """`Interval.reading`, or "same" where the two policies make the same choices."""
    return "same" if gain.std_error <= negligible(mixing) else gain.reading


@dataclass(frozen=True, eq=False)
class Accounts:
    """What policies cost, and gain net of that, for `limits` in the sample's order."""

    limits: Limits
    scorer: Scorer

    def spend(self, policy: Policy) -> Replicated:
        """What the policy costs per row, whether or not that is weighed against its gain."""
        return self._nothing if self._paid is None else self.scorer.mean(policy, self._paid)

    def charge(self, policy: Policy) -> Replicated:
        """The `spend`, if it counts against the gain."""
        return self.spend(policy) if self.limits.weighs_prices else self._nothing

    @cached_property
    def _paid(self) -> Floats | None:
        """For each row and arm (n, arms)."""
        if (prices := self.limits.prices) is None:
            return None
        return prices.of(self.limits.x) * paid_places(self.scorer.sample, self.limits)

    @property
    def _nothing(self) -> Replicated:
        zeros = np.zeros(self.scorer.sample.split.groups + 1)
        return Replicated(zeros, zeros, self.scorer.sample.degrees_of_freedom)

    def net_gain(self, policy: Policy, rank: int, mixing: Floats) -> Replicated:
        """Over treating nobody, by `rr_dr`. Every choice between policies goes by this."""
        value, nobody = (
            self.scorer.doubly_robust(side, rank, mixing[:, None])[0]
            for side in (policy, self.scorer.blankets[0])
        )
        return value - nobody - self.charge(policy)


@dataclass(frozen=True, eq=False)
class Choice:
    """`options` are the rows of the table, and `gains` each one's net gain over treating nobody.

    `rivals` go by no answers: the lotteries within the limits and, without floors, nobody. `simple`
    is the best of them. `default` is the option to beat, `fallback` would win if nothing were
    learned, and `winner` does. `evidence` is for targeting, and is "none" unless the learned rule
    wins. `margin` is how many standard errors of its gain lie between this result and another.
    """

    options: dict[str, Option]
    gains: dict[Option, Replicated]
    rivals: list[Option]
    simple: Option
    default: Option
    fallback: Option
    winner: Option
    evidence: Evidence = "none"
    margin: float = np.inf

    @property
    def learned(self) -> Option:
        return self.options["learned"]

    @property
    def targets(self) -> bool:
        """Whether the learned rule is the one to follow."""
        return self.winner is self.learned

    @property
    def verdict(self) -> str:
        return "target" if self.evidence == "clear" else "blanket"

    @property
    def close(self) -> bool:
        return self.margin < CLOSE

    def row_of(self, option: Option) -> str:
        return next(name for name, each in self.options.items() if each is option)

    def gain(self, option: Option, rival: Option) -> Interval:
        """Paired, and net of any cost."""
        return (self.gains[option] - self.gains[rival]).interval()

    def withheld(self) -> "Choice":
        """For a study with an open problem, which is evidence of nothing."""
        return replace(self, winner=self.fallback, evidence="none", margin=np.inf)


class Chooser:
    """Sets learned rules against the `simple_options`, in the index that `mixing` gives."""

    def __init__(
        self,
        simple_options: SimpleOptions,
        folds: Sequence[Fold],
        test: EqualEffectsTest,
        rank: int,
        mixing: Floats,
    ) -> None:
        self.made, self.folds, self.test = simple_options, folds, test
        self.rank, self.mixing, self.limits = rank, mixing, folds[-1].limits
        self.priority = folds[-1].system.priority
        self.accounts = Accounts(self.limits, simple_options.scorer)
        self.freedom = simple_options.scorer.sample.degrees_of_freedom
        self._gains: dict[Option, Replicated] = {}
        self.rivals = simple_options.lotteries
        if not self.limits.has_floors:
            self.rivals = [simple_options.nobody, *self.rivals]
        self.simple = max(self.rivals, key=self._value)

    def choose(self, learned: Option) -> Choice:
        made = self.made
        options = {"learned": learned}
        if self._neediest is not None:
            options["neediest"] = self._neediest
        options["lottery"] = self.simple if self.simple.places else self._best_lottery
        if not self.limits.has_floors:
            options["nobody"] = made.nobody
        if (ranking := made.limits.present) is None:
            return self._among(options)
        limit = self.limits.spend_limit
        if limit is None and ranking.divide is None:
            # A score has no end of its own, so it gets as many places as would be advised.
            limit = self._among(options).winner.treated
        present = {"present": made.present(limit)}
        if present["present"].breaks:
            present["present_within_limits"] = made.present(limit, as_it_stands=False)
        return self._among({"learned": learned, **present, **options})

    def _among(self, options: dict[str, Option]) -> Choice:
        learned, neediest = options["learned"], options.get("neediest")
        present = options.get("present_within_limits") or options.get("present")
        queue = [option for option in (present, neediest, self.simple) if option is not None]
        fit = [option for option in queue if self._is_fit(option)]
        if not (queue[0] in fit or queue[0].breaks):
            # It is passed over for its loss, so nothing that loses more may take its place.
            fit = [option for option in fit if self._value(option) >= self._value(queue[0])]
        fallback = self._last_standing(fit or [self.simple])
        if neediest is not None and self.priority == 1:
            fallback = winner = neediest if neediest.treated and self._pays(neediest) else fallback
            evidence: Evidence = "none"
            margin = np.inf
        else:
            winner = self._last_standing(fit if learned.breaks and fit else [*fit, learned])
            evidence, margin = self._judged(learned, winner, fit)
        valued = [self.made.nobody, *self.rivals, *options.values()]
        gains = {option: self._gain(option) for option in valued}
        return Choice(
            options, gains, self.rivals, self.simple, queue[0], fallback, winner, evidence, margin
        )

    def _last_standing(self, queue: list[Option]) -> Option:
        """The first holds, until a later one replaces it and all that held before it."""
        held, *left = queue
        while left := [option for option in left if self._replaces(option, held)]:
            held, *left = left
        return held

    def _replaces(self, option: Option, held: Option) -> bool:
        if held is self.simple:
            return self._grade(option)[0] != "none" or self._risks_nothing(option)
        if option is self.simple and held.kind == "neediest" and self.priority:
            return False
        return self._lead(option, held) > critical_value(self.freedom)

    def _is_fit(self, option: Option) -> bool:
        """Whether it keeps the limits, and loses no more than the floors require."""
        if option is self.simple or option.breaks:
            return not option.breaks
        least = min(self._value(self.simple), 0.0)
        required = least < 0 and option.treated <= (1 + SAME_SPEND) * self.simple.treated
        return option.treated > 0 and (required or self._value(option) >= least)

    def _pays(self, neediest: Option) -> bool:
        """Need alone may decide who is served, but not that a programme which helps nobody runs."""
        return self._is_fit(neediest) or self._value(self._best_lottery) > 0

    @cached_property
    def _best_lottery(self) -> Option:
        lotteries = self.made.lotteries
        return max(
            [each for each in lotteries if not each.floors_only] or lotteries, key=self._value
        )

    @cached_property
    def _neediest(self) -> Option | None:
        """It has the places of the best lottery, or just the floors' if that is better."""
        if self.made.settings.need is None:
            return None
        lotteries = [self._best_lottery]
        if self.priority < 1 or self._value(self._best_lottery) <= 0:
            least = [each for each in self.made.lotteries if each.floors_only]
            lotteries += sorted(least, key=self._value)[-1:]
        offers = [lottery.places for lottery in lotteries if lottery.places]
        found = [self.made.neediest(places, self.folds, self.mixing) for places in offers]
        return max(found, key=self._value)

    def _judged(self, learned: Option, winner: Option, fit: list[Option]) -> tuple[Evidence, float]:
        evidence, margin = self._grade(learned)
        standing = [option for option in fit if option is not self.simple]
        bar = critical_value(self.freedom)
        margins = [abs(self._lead(learned, option) - bar) for option in standing]
        if winner in (learned, self.simple):
            margins.append(margin)
        return evidence if winner is learned else "none", min(margins, default=np.inf)

    def _grade(self, learned: Option) -> tuple[Evidence, float]:
        """The evidence for targeting, and how many standard errors lie between it and another.
        The best rival is itself an estimate, so the rule has to lead every one."""
        lead = min(self._lead(learned, rival) for rival in self.rivals)
        usual, unaided = (critical_value(self.freedom, at) for at in (USUAL_LEVEL, UNAIDED_LEVEL))
        if not (lead and lead > -WITHIN_A_SPLITS_LUCK and self._divides(learned)):
            return "none", np.inf
        if lead > unaided + CLOSE:
            # No test could change this grade, and a slider should not wait for one.
            return "clear", np.inf
        size = np.abs(self.mixing)
        p_value = self.test.p_value(np.flatnonzero(size >= LEAST_WEIGHT * size.max()))
        shown = self.test.p_value(np.arange(len(size))) <= SHOWN
        hinted = p_value <= (FAINT if shown else HINTED)
        promising = 0.0 if p_value <= HINTED else FAINT_LEAD if hinted else usual
        # Where costs differ between rows, targeting can pay though all gain alike.
        clear = usual if self.limits.costs_vary or (hinted and shown) else unaided
        if self.limits.spend_limit is None and self._moved(learned) < WORTH_A_BET:
            promising = clear
        margin = min(abs(lead - promising), abs(lead - clear))
        return "clear" if lead > clear else "promising" if lead > promising else "none", margin

    def _risks_nothing(self, learned: Option) -> bool:
        """A rule that finds nothing, and spends as the lottery does, is as good as the lottery. So
        it need only have done no worse."""
        ours, lottery = (
            self.limits.spend_by_arm(option.policy.final_chances)
            for option in (learned, self.simple)
        )
        return bool(
            not self.simple.is_blanket
            and np.abs(ours - lottery).sum() <= SAME_SPEND * lottery.sum()
            and self._lead(learned, self.simple) > 0
            and self._divides(learned)
        )

    def _moved(self, learned: Option) -> float:
        """The share of the eligible whose arm it changes from the best rival's."""
        kept = np.minimum(learned.policy.final_chances, self.simple.policy.chances).sum(axis=0)
        return 1 - float(np.average(kept, weights=self.limits.eligible_weight))

    def _divides(self, learned: Option) -> bool:
        """Whether it tells apart any eligible rows of one group. If not, it is a lottery."""
        eligible = self.limits.eligible
        chances = learned.policy.final_chances.T[eligible] * 1.0
        return not np.allclose(chances, means_within(chances, self.limits.group()[eligible]))

    def _gain(self, option: Option) -> Replicated:
        if option not in self._gains:
            self._gains[option] = self.accounts.net_gain(option.policy, self.rank, self.mixing)
        return self._gains[option]

    def _value(self, option: Option) -> float:
        value = float(self._gain(option).value)
        return value if abs(value) > negligible(self.mixing) else 0.0

    def _lead(self, option: Option, rival: Option) -> float:
        return (self._gain(option) - self._gain(rival)).interval().lead(negligible(self.mixing))
