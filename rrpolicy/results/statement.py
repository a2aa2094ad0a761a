"""A recommendation in the order that a minister needs: what to do, what that changes, whether
that is worth the cost, how sure it is, and who loses. The figures for an economist come last."""

from dataclasses import dataclass
from itertools import compress

import numpy as np

from rrpolicy.notes import Note, Rounded
from rrpolicy.results.checks import open_problems
from rrpolicy.results.choice import reading_of
from rrpolicy.results.effects import take_up_notes
from rrpolicy.results.need import extremes_of, who_waits
from rrpolicy.results.reach import gives_rows_away, profile, profile_finding
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.results.weights import equivalent
from rrpolicy.results.worth import arms_for_all, paid_place, worth_of
from rrpolicy.settings.methods import Budget

_OUTCOMES_NAMED = 3
# Times the study's size.
_BEYOND_REACH = 20
_MUCH_MISSING = 0.05


@dataclass(frozen=True)
class Statement:
    """Each of `parts` is a paragraph, under the code of its heading. An open problem takes the
    place of the advice."""

    headline: Note
    parts: list[tuple[str, list[Note]]]
    figures: list[Note]

    @property
    def paragraphs(self) -> list[Note]:
        """All of it, for a place with only plain text."""
        parts = [*self.parts, *[("part.figures", self.figures)] * bool(self.figures)]
        headed = (Note("headed", heading=Note(code), notes=notes) for code, notes in parts)
        return [self.headline, *headed]

    @property
    def in_short(self) -> list[Note]:
        """What to do, how sure that is and who loses, for a page that is about something else."""
        parts = dict(self.parts)
        return [self.headline, *parts.get("part.certainty", []), *parts.get("part.losers", [])]


def statement(advice: Recommendation) -> Statement:
    if advice.open_problems:
        return _withheld(advice)
    sure = advice.evidence != "promising" and advice.close_second is None
    code = "headline.sure" if sure else "headline.unproven"
    if advice.switch and advice.switch.gain.reading == "loss":
        code = "headline.outdone"
    action = _action(advice)
    if advice.request.level == "cluster" and (advice.targets or advice.contest.best.is_lottery):
        action = Note("do.whole_clusters", action=action)
    headline = Note(code, action=action)
    if advice.contest.winner == advice.analysis.nobody:
        free = advice.request.cost is None
        changes, moved, losers = Note("nothing_changes" if free else "nothing_pays"), [], []
    else:
        prefix = "over_control_" if advice.targets else "alternative_"
        moved = _most_moved(advice, prefix)
        changes = _changes(advice, prefix, moved)
        losers = [*(advice.harms or [Note("no_harm")]), *_left_out(advice)]
    certainty = _rule_certainty(advice, moved) if advice.targets else _simple_certainty(advice)
    parts = [
        ("part.changes", [changes, *_take_up(advice)]),
        ("part.worth", _worth(advice)),
        (
            "part.certainty",
            [*certainty, *_against_present(advice), *_attrition(advice), *_next_trial(advice)],
        ),
        ("part.losers", losers),
    ]
    return Statement(headline, [part for part in parts if part[1]], _figures(advice))


def _withheld(advice: Recommendation) -> Statement:
    checks = open_problems(advice.analysis)
    parts = [("part.problem", check.findings) for check in checks]
    parts.append(("part.fix", [Note("how_to_settle", codes=advice.open_problems)]))
    stands = Note("as_it_stands", simple=advice.alternative_name, gain=advice.gain)
    differs = reading_of(advice.gain, advice.analysis.mixing) != "same"
    headline = Note("headline.withheld", topics=[check.topic for check in checks])
    return Statement(headline, parts, [stands] * differs + advice.harms)


def _action(advice: Recommendation) -> Note:
    arms, shares = advice.analysis.study.arms, advice.contest.best.shares
    several = "_arm" * (len(arms) > 2)
    if advice.targets:
        by_need = "do.neediest" if advice.request.need_priority == 1 else "do.by_need_and_gain"
        code = by_need if advice.request.need_priority else f"do.target{several}"
        return Note(code, share=1 - advice.contest.shares[0])
    if shares[0] == 1:
        return Note("do.nobody")
    given = [
        Note("reach.arm", arm=arms.labels[t], share=s) for t, s in enumerate(shares) if t and s
    ]
    if neediest := advice.contest.neediest:
        share = (neediest.assignment.final or neediest.assignment).share()[neediest.arm]
        return Note(f"do.neediest{several}", share=share, arm=arms.labels[neediest.arm])
    if 1 not in shares:
        return Note(f"do.lottery{several}", share=1 - shares[0], given=given)
    return Note(f"do.everyone{several}", arm=arms.labels[shares.index(1)])


def _most_moved(advice: Recommendation, prefix: str) -> list[int]:
    """The outcomes that do most to the index, for better or worse."""
    analysis = advice.analysis
    scaled = advice.changes[prefix].value / analysis.models.untransformed.sample.y_scale
    size = np.abs(scaled * analysis.mixing)
    order = np.argsort(-size, kind="stable")[:_OUTCOMES_NAMED]
    return [int(j) for j in order if size[j] > 1e-9 * size.max()]


def _changes(advice: Recommendation, prefix: str, moved: list[int]) -> Note:
    analysis, notes = advice.analysis, []
    untreated = analysis.outcome_levels(analysis.nobody)
    for j in moved:
        change = advice.changes[prefix][j].interval()
        precision = max(abs(change.value), change.std_error)
        notes.append(
            Note(
                "change.by_chance" if change.reading == "unclear" else "change.from_to",
                label=analysis.study.outcomes.labels[j],
                before=Rounded(untreated[j], precision),
                after=Rounded(untreated[j] + change.value, precision),
            )
        )
    code = "changes.most" if len(moved) < np.count_nonzero(analysis.mixing) else "changes.all"
    return Note(code if notes else "changes.none", changes=notes)


def _take_up(advice: Recommendation) -> list[Note]:
    rates = [note for note in take_up_notes(advice.analysis.models) if note.level != "warning"]
    rates = [*compress(rates, advice.contest.chances()[1:].max(axis=1))]
    return rates + [Note("take_up.of_offers")] * bool(rates)


def _worth(advice: Recommendation) -> list[Note]:
    """Of the recommendation or, where that is nobody, of the arm that comes nearest to paying."""
    analysis, policy = advice.analysis, advice.contest.winner
    if advice.request.cost is None and policy == analysis.nobody:
        return []
    place = paid_place(analysis)
    if policy == analysis.nobody:
        policy = max(arms_for_all(analysis), key=lambda arm: analysis.net_gain(arm, policy).value)
        if len(arms := analysis.study.arms) > 2:
            place = Note("place.in_arm", place=place, arm=arms.labels[policy.shares.index(1)])
    found = worth_of(analysis, policy)
    if (each := found.break_even) is None:
        return []
    gain = Rounded(each.value, max(abs(each.value), each.std_error))
    if advice.request.cost is None or found.gain_per_cost is None:
        if each.value <= 0:
            return [Note("worth.not_even_free")]
        notes = [Note("worth.free" if each.ci_low > 0 else "worth.unsure", place=place, gain=gain)]
        if each.ci_low > 0 and (like := equivalent(analysis, each.value)):
            notes.append(Note("worth.as_much_as", amount=like))
        return notes
    net, ratio = found.net_benefit, found.gain_per_cost.value
    answer = net.reading if net.reading != "unclear" else "likely" if net.value > 0 else "unlikely"
    return [
        Note(f"worth.{answer}"),
        Note("worth.each", place=place, gain=gain, cost=found.cost),
        *[Note("worth.back", ratio=ratio)] * (ratio > 0),
    ]


def _against_present(advice: Recommendation) -> list[Note]:
    if (switch := advice.switch) is None:
        return []
    return [Note(f"present.{reading_of(switch.gain, advice.analysis.mixing)}", **vars(switch))]


def _attrition(advice: Recommendation) -> list[Note]:
    case = advice.worst_case
    worth_saying = case and (case.missing >= _MUCH_MISSING or case.gain.value <= 0)
    return survival(advice)[:1] if worth_saying else []


def survival(advice: Recommendation) -> list[Note]:
    """Whether the advice survives the worst case for missing answers, then the figure."""
    if (case := advice.worst_case) is None:
        return []
    reading = "loss" if case.gain.value <= 0 else case.gain.reading
    about = vars(case) | {"rival": case.rival.name(advice.analysis.study.arms)}
    return [Note(f"bounds.{reading}", **about), Note("bounds.worst", **about)]


def _next_trial(advice: Recommendation) -> list[Note]:
    if (trial := advice.next_trial) is None:
        return []
    size = Note("trial.clusters" if trial.clusters else "trial.rows", **vars(trial))
    if trial.rows > _BEYOND_REACH * len(advice.analysis.study.arm):
        return [Note(f"trial.{trial.question}_too_large", size=size)]
    return [Note(f"trial.{trial.question}", size=size)]


def _simple_certainty(advice: Recommendation) -> list[Note]:
    contest, simple, second = advice.contest, advice.alternative_name, advice.close_second
    notes = []
    if second is not None:
        notes = [
            Note("close_second", simple=simple, second=second.name(advice.analysis.study.arms))
        ]
    elif len(contest.rivals) > 1 and not contest.neediest:
        notes = [Note("best_simple", simple=simple)]
    if not contest.neediest:
        return [*notes, Note("nearly_supported" if contest.close else "unsupported")]
    cost = advice.analysis.net_gain(contest.simple, contest.best).interval()
    most = Rounded(-cost.ci_low, cost.ci_high - cost.ci_low)
    why = Note("need.as_asked" if advice.request.need_priority == 1 else "need.decides")
    return [why, Note(f"need.costs_{cost.reading}", most=most), *notes]


def _rule_certainty(advice: Recommendation, moved: list[int]) -> list[Note]:
    contest, study = advice.contest, advice.analysis.study
    rival = contest.best if contest.best in contest.unbeaten else next(iter(contest.unbeaten), None)
    if contest.for_need:
        reading = reading_of(advice.gain, advice.analysis.mixing)
        notes = [Note("evidence.for_need_loss" if reading == "loss" else "evidence.for_need")]
    elif rival is None:
        code = "evidence.clear" if advice.evidence == "clear" else "evidence.could_be_luck"
        notes = [Note(code, simple=advice.alternative_name)]
    else:
        gain = contest.gains[rival]
        stakes = {"gain": gain.ci_high, "loss": max(-gain.ci_low, 0.0)}
        rounded = {name: Rounded(size, gain.ci_high) for name, size in stakes.items()}
        notes = [Note("evidence.promising", simple=rival.name(study.arms), **rounded)]
        notes += [Note("evidence.behind")] * (advice.gain.value < 0)
    if moved and contest.best != advice.analysis.nobody:
        change, label = advice.changes[""][moved[0]].interval(), study.outcomes.labels[moved[0]]
        ends = (
            Rounded(end, change.ci_high - change.ci_low) for end in (change.ci_low, change.ci_high)
        )
        notes.append(Note("at_stake", simple=advice.alternative_name, label=label, ends=[*ends]))
    return notes + [Note("close_call")] * contest.close


def _left_out(advice: Recommendation) -> list[Note]:
    if advice.contest.neediest:
        return who_waits(advice.analysis, advice.contest.neediest)
    if not advice.targets:
        share = advice.contest.best.shares[0]
        return [Note("left_out.by_lottery" if share else "left_out.nobody", share=share)]
    if not (share := advice.contest.shares[0]):
        return [Note("left_out.nobody")]
    notes = [Note("left_out.by_rule", share=share)]
    if not gives_rows_away(advice):
        notes.append(profile_finding(profile(advice)))
    chances = advice.learned.assignment.final_chances
    if advice.request.need is not None:
        extremes = extremes_of(advice.analysis)
        notes.append(
            Note("need.reach", share=extremes.reached(chances)[0], measure=extremes.measure)
        )
    tied = np.average(chances.max(axis=0) < 1, weights=advice.analysis.sample.weight)
    return notes + [Note("lots.share", share=tied)] * bool(tied)


def _figures(advice: Recommendation) -> list[Note]:
    analysis, contest, notes = advice.analysis, advice.contest, []
    if advice.request.cost is not None:
        notes.append(Note("after_costs"))
    if contest.best != analysis.nobody:
        notes.append(Note("gain_over_control", gain=advice.net_benefit))
    if contest.neediest:
        gain = analysis.net_gain(contest.simple, contest.best).interval()
        notes.append(Note("need.over_lottery", gain=gain))
    same = reading_of(advice.gain, analysis.mixing) == "same"
    code = "same_choice" if same else "learned_gain"
    notes.append(Note(code, simple=advice.alternative_name, gain=advice.gain))
    if advice.targets and len(analysis.study.arms) > 2:
        notes.append(Note("rule_reach", reach=advice.reach))
    if not advice.targets:
        if not contest.unbeaten:
            notes.append(Note("next_to_one_arm"))
        elif contest.best not in contest.unbeaten:
            notes.append(Note("unbeaten", rival=contest.unbeaten[0].name(analysis.study.arms)))
    if trial := advice.next_trial:
        sizes = {"detectable": advice.detectable_gain, "gain": trial.gain}
        notes.append(Note(f"trial.{trial.question}_sized_for", **sizes))
    if isinstance(budget := advice.request.budget, Budget):
        size = budget.size(len(analysis.study.arm))
        return [*notes, Note("budget.total", total=budget.total, size=size)]
    return [*notes, Note("budget.none" if budget is None else "budget.share", share=budget)]
