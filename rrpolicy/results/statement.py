"""A recommendation in the order that a minister needs: what to do, what that changes, whether
that is worth the cost, how sure it is, and who loses. The figures for an economist come last."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress

import numpy as np

from rrpolicy.notes import Note, Rounded
from rrpolicy.policy.choice import reading_of
from rrpolicy.policy.options import Option, reach
from rrpolicy.results.checks import open_problems
from rrpolicy.results.effects import take_up_notes
from rrpolicy.results.next_trial import close_second, detectable_gain
from rrpolicy.results.reach import extremes_of, gives_rows_away, profile, profile_finding, who_waits
from rrpolicy.results.recommendation import Contrast, Recommendation
from rrpolicy.results.weights import equivalent
from rrpolicy.results.worth import covered, for_all_eligible, paid_place, worth_of
from rrpolicy.settings.methods import Budget

_OUTCOMES_NAMED = 3
# Times the study's size.
_BEYOND_REACH = 20
_MUCH_MISSING = 0.05
# By how their codes begin: the notes with first call on a summary, in order, and those with none.
_FIRST = (
    *("harm", "evidence.", "close_", "unsupported", "nearly_supported", "why.holds"),
    *("bounds.loss", "why.floors_lose", "need.costs_loss", "need.as_asked", "changes.first"),
    *("nothing_", "no_places", "worth.gain", "worth.likely", "worth.unlikely", "worth.loss"),
    *("worth.not_even_free", "no_harm", "left_out.", "worth.each", "take_up.", "bounds.unclear"),
)
_ONLY_IN_DETAIL = ("at_stake", "trial.", "need.line", "need.reach", "profile.", "lots.")

Part = tuple[str, list[Note]]
"""A paragraph, under the code of its heading."""


@dataclass(frozen=True)
class Statement:
    """`by_urgency` has those notes of `parts` that a summary may use. An open problem takes the
    place of the advice."""

    headline: Note
    parts: list[Part]
    by_urgency: list[Note]


def statement(advice: Recommendation) -> Statement:
    if advice.open_problems:
        return _withheld(advice)
    choice, winner = advice.choice, advice.winner
    unproven = close_second(choice) or (
        choice.targets and choice.evidence != "clear" and choice.fallback is choice.simple
    )
    headline = Note("headline.unproven" if unproven else "headline.sure", action=_action(advice))
    if winner is advice.nobody:
        code = "nothing_changes" if advice.request.cost is None else "nothing_pays"
        changes = [Note(code if choice.options["lottery"].treated else "no_places")]
        moved, losers = [], []
    else:
        moved = _most_moved(advice)
        changes = _changes(advice, moved)
        losers = [*(advice.harms or [Note("no_harm")]), *_left_out(advice)]
    parts = [
        ("part.changes", [*changes, *_take_up(advice)]),
        ("part.worth", _worth(advice)),
        ("part.certainty", [*_reasons(advice, moved), *_attrition(advice), *_next_trial(advice)]),
        ("part.losers", losers),
    ]
    # With neither money nor a cost, worth is a figure in SDs, which no minister can use.
    priced = advice.setup.money or advice.request.cost is not None
    held_back = _ONLY_IN_DETAIL if priced else (*_ONLY_IN_DETAIL, "worth.")
    offered = [n for _, notes in parts for n in notes if not n.code.startswith(held_back)]
    parts.append(("part.figures", [*_figures(advice)]))
    return Statement(headline, parts, sorted(offered, key=_urgency))


def _urgency(note: Note) -> int:
    return next((i for i, start in enumerate(_FIRST) if note.code.startswith(start)), len(_FIRST))


def _withheld(advice: Recommendation) -> Statement:
    checks, choice = open_problems(advice.analysis), advice.choice
    found = [doubt.findings for check in checks for doubt in check.problems]
    codes = advice.open_problems
    fix = Note("how_to_settle", codes=codes, quoted=[*map(repr, codes)])
    gain, figures = choice.gain(choice.learned, choice.simple), advice.harms
    if reading_of(gain, advice.analysis.mixing) != "same":
        figures = [Note("as_it_stands", simple=choice.simple.name, gain=gain), *figures]
    headline = Note("headline.withheld", topics=[check.topic for check in checks])
    parts = [
        ("part.problem", [note for findings in found for note in findings]),
        ("part.fix", [fix]),
        ("part.figures", figures),
    ]
    first, *others = (findings[0] for findings in found)
    more = [note for findings in found for note in findings[1:]]
    return Statement(headline, parts, [fix, first, *others, *more])


def _action(advice: Recommendation) -> Note:
    arms, winner, shares = advice.analysis.study.arms, advice.winner, advice.winner.shares
    several = "_arm" if len(arms) > 2 else ""
    if winner.is_blanket:
        nobody = winner.name.code == "policy.nobody"
        return Note("do.nobody" if nobody else f"do.everyone{several}", **winner.name.values)
    if winner.kind == "present":
        as_it_stands = winner is advice.choice.options["present"]
        return Note("do.present" if as_it_stands else "do.present_within_limits")
    if winner.kind == "learned":
        code = "do.by_need_and_gain" if advice.request.need_priority else f"do.target{several}"
        action = Note(code, share=winner.treated)
    elif winner.kind == "neediest" and winner.places:
        arm, rest = winner.places.arm, winner.places.otherwise
        action = Note(f"do.neediest{several}", share=shares[arm], arm=arms.labels[arm])
        if winner.decision.bonus:
            action = Note("do.by_group", action=action)
        if rest:
            action = Note("do.and_the_rest", action=action, arm=arms.labels[rest])
    else:
        given = [
            Note("reach.arm", arm=arms.labels[t], share=s) for t, s in enumerate(shares) if t and s
        ]
        action = Note(f"do.lottery{several}", share=winner.treated, given=given)
    return Note("do.whole_clusters", action=action) if winner.limits.cluster_columns else action


def _most_moved(advice: Recommendation) -> list[int]:
    """The outcomes that do most to the index, for better or worse."""
    analysis, change = advice.analysis, advice.change(Contrast(advice.winner, advice.nobody))
    size = np.abs(change.value / analysis.models.untransformed.sample.y_scale * analysis.mixing)
    order = np.argsort(-size, kind="stable")[:_OUTCOMES_NAMED]
    return [int(j) for j in order if size[j] > 1e-9 * size.max()]


def _changes(advice: Recommendation, moved: list[int]) -> list[Note]:
    """A yes/no outcome is given as a share."""
    analysis, outcomes, notes = advice.analysis, advice.analysis.study.outcomes, list[Note]()
    untreated = analysis.outcome_levels(analysis.nobody)
    for j in moved:
        change = advice.change(Contrast(advice.winner, advice.nobody))[j].interval()
        precision, after = max(abs(change.value), change.std_error), untreated[j] + change.value
        raw = outcomes.raw[:, j]
        is_share = 0 <= after <= 1 and bool(((raw == 0) | (raw == 1) | np.isnan(raw)).all())
        moves = Note(
            "moves.share" if is_share else "moves.amount",
            label=outcomes.labels[j],
            before=Rounded(untreated[j], precision),
            after=Rounded(after, precision),
        )
        code = "changes.also" if notes else "changes.first"
        notes.append(Note(code, changes=[moves], unclear=change.reading == "unclear"))
    return notes or [Note("nothing_that_counts")]


def _take_up(advice: Recommendation) -> list[Note]:
    rates = [note for note in take_up_notes(advice.analysis.models) if note.level != "warning"]
    rates = [*compress(rates, advice.winner.shares[1:])]
    return [*rates, Note("take_up.of_offers")] if rates else []


def _worth(advice: Recommendation) -> list[Note]:
    """Of the recommendation or, where that is nobody, of the arm that comes nearest to paying."""
    analysis, policy, charged = (
        advice.analysis,
        advice.winner.policy,
        advice.request.cost is not None,
    )
    place, arms = paid_place(analysis), analysis.study.arms
    if advice.winner is advice.nobody:
        if not charged:
            return []
        policies = {t: for_all_eligible(analysis, t) for t in range(1, len(arms))}
        arm = max(policies, key=lambda t: float(analysis.net_gain(policies[t]).value))
        policy = policies[arm]
        if len(arms) > 2:
            place = Note("place.in_arm", place=place, arm=arms.labels[arm])
    found, notes = worth_of(analysis, policy), []
    if charged:
        net = found.net_benefit
        answer = (
            net.reading if net.reading != "unclear" else "likely" if net.value > 0 else "unlikely"
        )
        notes.append(Note(f"worth.{answer}"))
    if (each := found.break_even) is None:
        return notes
    gain = Rounded(each.value, max(abs(each.value), each.std_error))
    if charged and found.gain_per_cost is not None:
        notes.append(Note("worth.each", place=place, gain=gain, cost=found.cost))
        if (ratio := found.gain_per_cost.value) > 0:
            notes.append(Note("worth.back", ratio=ratio))
    if charged:
        return notes
    if each.value <= 0:
        return [Note("worth.not_even_free")]
    notes = [Note("worth.no_cost" if found.cost is None else "worth.unweighed", cost=found.cost)]
    notes.append(Note("worth.free" if each.ci_low > 0 else "worth.unsure", place=place, gain=gain))
    if each.ci_low > 0 and (like := equivalent(analysis, each.value)):
        notes.append(Note("worth.as_much_as", amount=like))
    return notes


def _attrition(advice: Recommendation) -> list[Note]:
    case = advice.worst_case
    worth_saying = case and (case.missing >= _MUCH_MISSING or case.gain.value <= 0)
    return survival(advice)[:1] if worth_saying else []


def survival(advice: Recommendation) -> list[Note]:
    """Whether the advice survives the worst case for missing answers, then the figure."""
    if (case := advice.worst_case) is None:
        return []
    reading = "loss" if case.gain.value <= 0 else case.gain.reading
    return [Note(f"bounds.{reading}", **vars(case)), Note("bounds.worst", **vars(case))]


def _next_trial(advice: Recommendation) -> list[Note]:
    if (trial := advice.next_trial) is None:
        return []
    size = Note("trial.clusters" if trial.clusters else "trial.rows", **vars(trial))
    if trial.rows > _BEYOND_REACH * len(advice.analysis.study.arm):
        return [Note(f"trial.{trial.question}_too_large", size=size)]
    return [Note(f"trial.{trial.question}", size=size)]


def _reasons(advice: Recommendation, moved: list[int]) -> Iterator[Note]:
    """Why the winner holds, or why it replaces the default and how sure that is."""
    choice, winner = advice.choice, advice.winner
    if winner.kind == "neediest" and advice.request.need_priority == 1:
        yield Note("need.as_asked")
    elif choice.default not in (winner, choice.simple):
        yield _why_replaced(advice, choice.default)
    if winner.floors_only:
        yield Note("why.floors_only")
    elif choice.simple.floors_only and choice.gains[winner].value < 0:
        yield Note("why.floors_lose")
    if choice.targets:
        yield from _rule_certainty(advice, moved)
    elif winner is choice.simple:
        if (second := close_second(choice)) is not None:
            yield Note("close_second", simple=winner.name, second=second.name)
        elif len(choice.rivals) > 1 and not winner.floors_only:
            yield Note("best_simple", simple=winner.name)
        yield Note("nearly_supported" if choice.close else "unsupported")
    else:
        if advice.request.need_priority < 1:
            yield _why_it_holds(advice)
        if winner.kind == "neediest" and not winner.is_blanket:
            cost = choice.gain(winner, choice.options["lottery"])
            most = Rounded(-cost.ci_low, cost.ci_high - cost.ci_low)
            yield Note(f"need.costs_{cost.reading}", most=most)


def _why_replaced(advice: Recommendation, default: Option) -> Note:
    gain, own = advice.choice.gain(advice.winner, default), advice.choice.gains[default].interval()
    if gain.reading == "gain":
        return Note("why.beats", rival=default.name, gain=gain)
    code = "why.breaks" if default.breaks else "why.loses" if own.value < 0 else "why.serves_nobody"
    name = default.name if default.treated else Note(f"policy.{default.kind}")
    return Note(code, rival=name, gain=own)


def _why_it_holds(advice: Recommendation) -> Note:
    choice, winner = advice.choice, advice.winner
    gain = choice.gain(choice.learned, winner)
    reading = reading_of(gain, advice.analysis.mixing)
    return Note("why.holds_alone" if reading == "gain" else "why.holds", winner=winner.name)


def _rule_certainty(advice: Recommendation, moved: list[int]) -> Iterator[Note]:
    choice, learned, simple = advice.choice, advice.winner, advice.choice.simple
    gains = {rival: choice.gain(learned, rival) for rival in [simple, *choice.rivals]}
    rival = next((rival for rival, gain in gains.items() if gain.ci_low <= 0), None)
    if rival is None:
        code = "evidence.clear" if choice.evidence == "clear" else "evidence.could_be_luck"
        yield Note(code, simple=simple.name)
    else:
        gain = gains[rival]
        stakes = {"gain": gain.ci_high, "loss": -gain.ci_low}
        rounded = {name: Rounded(size, gain.ci_high) for name, size in stakes.items()}
        code = "evidence.promising" if choice.evidence == "promising" else "evidence.no_worse"
        code = code if choice.fallback is simple else "evidence.not_over_simple"
        yield Note(code, simple=rival.name, **rounded)
    if moved and (other := choice.fallback) is not advice.nobody:
        change = advice.change(Contrast(learned, other))[moved[0]].interval()
        ends = [Rounded(end, 2 * change.margin) for end in (change.ci_low, change.ci_high)]
        label = advice.analysis.study.outcomes.labels[moved[0]]
        yield Note("at_stake", simple=other.name, label=label, ends=ends)
    if choice.close:
        yield Note("close_call")


def _left_out(advice: Recommendation) -> Iterator[Note]:
    analysis, winner, limits = advice.analysis, advice.winner, advice.analysis.limits
    if barred := float(np.average(~limits.eligible, weights=limits.weight)):
        yield Note("left_out.ineligible", share=barred)
    if (share := round(winner.shares[0] - barred, 6)) <= 0:
        yield Note("left_out.no_other" if barred else "left_out.nobody")
    elif winner.kind in ("present", "neediest"):
        yield from who_waits(analysis, winner)
    elif winner.kind == "lottery":
        yield Note("left_out.by_lottery", share=share)
    else:
        yield Note("left_out.by_rule", share=share)
        if not gives_rows_away(winner.policy):
            yield profile_finding(profile(analysis, winner.policy))
    if winner.kind == "lottery" or winner.is_blanket:
        return
    chances = winner.policy.final_chances
    if advice.request.need is not None and winner.kind != "neediest":
        extremes = extremes_of(analysis)
        yield Note("need.reach", share=extremes.reached(chances)[0], measure=extremes.measure)
    if tied := np.average(chances.max(axis=0) < 1, weights=limits.weight):
        yield Note("lots.share", share=tied)


def _figures(advice: Recommendation) -> Iterator[Note]:
    analysis, choice, winner = advice.analysis, advice.choice, advice.winner
    yield Note("averaged", net=advice.request.cost is not None)
    if winner is not advice.nobody:
        yield Note("gain_over_control", gain=choice.gains[winner].interval())
    if not choice.targets:
        gain = choice.gain(choice.learned, winner)
        same = reading_of(gain, analysis.mixing) == "same"
        yield Note("same_choice" if same else "learned_gain", gain=gain)
    if choice.simple not in (winner, advice.nobody):
        gain = choice.gain(winner, choice.simple)
        if reading_of(gain, analysis.mixing) != "same":
            yield Note("gain_over_simple", simple=choice.simple.name, gain=gain)
    if choice.targets and len(analysis.study.arms) > 2:
        yield Note("rule_reach", reach=reach(analysis.study.arms, winner.shares))
    if trial := advice.next_trial:
        sizes = {
            "detectable": detectable_gain(analysis, choice, choice.fallback),
            "gain": trial.gain,
        }
        yield Note(f"trial.{trial.question}_sized_for", **sizes)
    if isinstance(budget := advice.request.budget, Budget):
        yield Note("budget.total", total=budget.total, covered=covered(analysis))
    elif budget is not None:
        yield Note("budget.share", share=budget)
    else:
        yield Note("budget.none")
        if (present := choice.options.get("present")) and present.limits.spend_limit is not None:
            yield Note("budget.present", share=present.treated)
