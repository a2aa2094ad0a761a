"""How large a new trial of the same design must be to settle what this one leaves open."""

import math
from dataclasses import dataclass, replace

import numpy as np

from rrpolicy.analysis import Analysis, AnyPolicy
from rrpolicy.arrays import Floats
from rrpolicy.estimators.jackknife import Interval, critical_value
from rrpolicy.estimators.policy import Policy
from rrpolicy.model.sample import GROUPS
from rrpolicy.notes import Note
from rrpolicy.policy.evidence import CLOSE, SHOWN, Evidence, Grade, negligible
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.neediest import NeediestFirst
from rrpolicy.policy.options import SimpleRule, reach, simple_rules
from rrpolicy.results.checks import open_problems
from rrpolicy.study.arms import Arms

POWER = 0.8
# With places for all, an unproven rule must change this share of arms to be worth running.
WORTH_A_BET = 0.05


@dataclass(frozen=True)
class Contest:
    """The held-out `gains` of `learned` over the simple rules, and the `evidence` that they give.

    `rivals` are the simple rules within the constraints, and `best` is the best of them. The 95%
    interval does not clear those that are `unbeaten`. It is `close` if it nearly had another
    grade. The verdict is `withheld` while a check has an open problem.

    Where need is known, no lottery is recommended. Its places go to the `neediest` first or, if
    gains are shown to differ and the user weighs them against need, by the rule `for_need`.
    """

    learned: Policy
    gains: dict[SimpleRule, Interval]
    rivals: list[SimpleRule]
    best: SimpleRule
    unbeaten: list[SimpleRule]
    evidence: Evidence
    close: bool
    withheld: bool
    neediest: NeediestFirst | None = None
    for_need: bool = False

    @property
    def targets(self) -> bool:
        """Whether the learned rule is the one to follow."""
        return self.evidence != "none" or self.for_need

    @property
    def verdict(self) -> str:
        return "target" if self.evidence == "clear" else "blanket"

    @property
    def winner(self) -> AnyPolicy:
        """The policy to follow."""
        return self.learned if self.targets else self.simple

    @property
    def simple(self) -> AnyPolicy:
        """The policy to follow if not the learned one."""
        return self.neediest.assignment if self.neediest else self.best

    def simple_name(self, arms: Arms) -> Note:
        return NEEDIEST if self.neediest else self.best.name(arms)

    @property
    def shares(self) -> list[float]:
        """The share that the rule learned on all rows gives each arm."""
        return (self.learned.final or self.learned).share().round(12).tolist()

    def chances(self, learned_only: bool = False) -> Floats:
        """Each row's chance of each arm: (arms, n), or (arms, 1) if it is the same for all."""
        policy = self.learned if learned_only else self.winner
        if isinstance(policy, Policy):
            return policy.final_chances
        return np.array(policy.shares)[:, None]

    def kind(self, arms: Arms) -> Note:
        """The winner's name, but the same for all targeted rules."""
        return TARGETING if self.targets else self.name(arms)

    def name(self, arms: Arms) -> Note:
        if self.withheld:
            return Note("policy.withheld")
        if not self.targets:
            return self.simple_name(arms)
        code = {"clear": "policy.targeted", "promising": "policy.unproven"}.get(
            self.evidence, "policy.weighs_need"
        )
        return Note(code, reach=reach(arms, self.shares))


TARGETING, NEEDIEST = Note("policy.targeting"), Note("policy.neediest")


def hold_contest(
    analysis: Analysis, learned: Policy, constraints: Limits, mixing: Floats
) -> Contest:
    """`constraints` follow the sample's order."""
    spend, value = constraints.spend(learned.chances), analysis.net_value(learned, mixing)
    rivals, dearer = simple_rules(constraints, spend), []
    if not constraints.affords(learned.chances):
        # Held-out trees and scorecards can overspend a little, and must not win by that alone.
        dearer = simple_rules(replace(constraints, spend_limit=spend), spend)
    gains = {r: (value - analysis.net_value(r, mixing)).interval() for r in rivals + dearer}
    best = min(rivals, key=lambda rival: gains[rival].value)
    unbeaten = [rival for rival, gain in gains.items() if gain.ci_low <= negligible(mixing)]
    divides = bool((learned.final_chances != learned.final_chances[:, :1]).any())
    withheld, grade, proof = bool(open_problems(analysis)), Grade("none"), analysis.learning.proof
    agreeing = (learned.final or learned).share() @ best.shares
    if divides and not withheld:
        grade = proof.grade(gains, constraints, mixing)
    trifling = constraints.spend_limit is None and agreeing > 1 - WORTH_A_BET
    # Signs that gains differ are no reason to bet on a rule that takes no notice of gains.
    if (trifling or analysis.setup.targeting.need_priority == 1) and grade.evidence != "clear":
        grade = Grade("none")
    close = grade.margin < CLOSE
    contest = Contest(learned, gains, rivals, best, unbeaten, grade.evidence, close, withheld)
    need = analysis.setup.targeting.need
    if need is None or contest.targets or withheld or not best.is_lottery:
        return contest
    if divides and 0 < need.priority < 1 and max(proof.p_value(), proof.p_value(mixing)) <= SHOWN:
        return replace(contest, for_need=True)
    return replace(contest, neediest=NeediestFirst(best, analysis.folds(), mixing))


def reading_of(gain: Interval, mixing: Floats) -> str:
    """`Interval.reading`, or "same" where the two policies make the same choices."""
    return "same" if gain.std_error <= negligible(mixing) else gain.reading


def close_second(analysis: Analysis, contest: Contest) -> SimpleRule | None:
    """The next best simple rule with other arms, where the data cannot tell it from the best."""
    best = contest.best
    others = [r for r in contest.rivals if (np.sign(r.shares) != np.sign(best.shares)).any()]
    leads = {rival: analysis.net_gain(best, rival).interval() for rival in others}
    unclear = [rival for rival, lead in leads.items() if lead.ci_low <= 0]
    return min(unclear, key=lambda rival: leads[rival].value, default=None)


def reshuffled(analysis: Analysis, simple: SimpleRule) -> tuple[float, float]:
    """The share of rows moved by a rule that deals a lottery's places afresh, or changes the arm
    of half of the rows; and the standard error of its gain.

    A rule that barely differs from its rival has a tiny error, which says nothing of a rule
    worth having. This one stands for those.
    """
    arms, shares = analysis.study.arms, simple.shares
    others = [SimpleRule.blanket(arms, t) for t in range(len(arms))]
    main = others.pop(int(np.argmax(shares)))
    whole = min(float(analysis.net_gain(other, main).std_error) for other in others)
    lottery = max(shares) * (1 - max(shares))
    return 2 * lottery or 0.5, whole * float(np.sqrt(lottery or 0.5))


def errors_to_detect(freedom: float) -> float:
    """How many standard errors a true gain must be, to show with the usual `POWER`."""
    return critical_value(freedom) + critical_value(freedom, POWER)


def detectable_gain(analysis: Analysis, contest: Contest) -> float:
    error = max(contest.gains[contest.best].std_error, reshuffled(analysis, contest.best)[1])
    return errors_to_detect(analysis.sample.degrees_of_freedom) * error


# In SDs of the index, for each row whose arm would change. A trial is sized for less only
# where this study could already have seen it.
SMALLEST_WORTH_FINDING = 0.05


@dataclass(frozen=True)
class NextTrial:
    """So many `rows`, in so many `clusters` if there are any, would show a true `gain` four times
    in five. The `question` is "simple", of the two best simple rules, or "targeting"."""

    question: str
    gain: float
    rows: int
    clusters: int | None


def next_trial(analysis: Analysis, contest: Contest, second: SimpleRule | None) -> NextTrial | None:
    """`second` is the simple rule that the best is not clearly better than, if there is one.

    The new trial tests the rule as it stands, so the chance in learning it adds no error.
    """
    by_need = contest.for_need or analysis.setup.targeting.need_priority == 1
    if contest.withheld or contest.evidence == "clear" or (by_need and second is None):
        return None
    best, question = contest.best, "targeting"
    if second is not None:
        gap, question = analysis.net_gain(best, second), "simple"
        gain, error = float(gap.value), float(gap.std_error)
        moved = 1 - np.minimum(best.shares, second.shares).sum()
    else:
        rule = contest.learned.final or contest.learned
        gain, error = contest.gains[best].value, float(analysis.net_gain(rule, best).std_error)
        moved = 1 - rule.share() @ best.shares
        if not contest.targets:
            # This rule may hardly differ from the simple one, and the question is of any rule.
            least_moved, least_error = reshuffled(analysis, best)
            moved, error = max(moved, least_moved), max(error, least_error)
    freedom = analysis.sample.degrees_of_freedom
    worth_finding = SMALLEST_WORTH_FINDING * moved * float(np.abs(analysis.mixing).sum())
    gain = max(gain, min(worth_finding, errors_to_detect(freedom) * error / 2))
    if min(gain, error) <= negligible(analysis.mixing):
        return None
    growth, study = growth_needed(gain, error, freedom), analysis.study
    clusters = None if study.cluster is None else _rounded_up(growth * (study.cluster.max() + 1))
    return NextTrial(question, gain, _rounded_up(growth * len(study.arm)), clusters)


def growth_needed(gain: float, error: float, freedom: float) -> float:
    """How many times the size of a study with this standard `error` and degrees of `freedom`."""
    growth = 1.0
    for _ in range(3):
        # A larger trial has more degrees of freedom, up to the jackknife's.
        own = min(max(growth * freedom, freedom), GROUPS - 1)
        growth = (errors_to_detect(own) * error / gain) ** 2
    return growth


def _rounded_up(count: float) -> int:
    """To two digits, which is more than the estimate is good for."""
    step = 10 ** max(math.floor(math.log10(max(count, 1))) - 1, 0)
    return math.ceil(count / step) * step
