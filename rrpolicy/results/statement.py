"""A recommendation in the order that a minister needs: what to do, what that changes, how sure it
is, and who loses. The figures for an economist come last."""

from dataclasses import dataclass

import numpy as np

from rrpolicy.notes import Note, Rounded
from rrpolicy.policy.simple_rules import SimpleRule
from rrpolicy.results.checks import open_problems
from rrpolicy.results.contest import close_second, reading_of
from rrpolicy.results.profile import gives_rows_away, profile, profile_finding
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.scores.jackknife import INTERVAL_COLUMNS, Interval
from rrpolicy.settings.options import Budget

_OUTCOMES_NAMED = 3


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


def statement(advice: Recommendation) -> Statement:
    if advice.open_problems:
        return _withheld(advice)
    contest, analysis = advice.contest, advice.analysis
    second = None if advice.targets else close_second(analysis, contest)
    sure = advice.evidence == "clear" if advice.targets else second is None
    headline = Note("headline.sure" if sure else "headline.unproven", action=_action(advice))
    certainty = [] if advice.targets else _simple_certainty(advice, second)
    if contest.winner == analysis.nobody:
        parts = [("part.changes", [Note("nothing_changes")]), ("part.certainty", certainty)]
        return Statement(headline, parts, _figures(advice))
    prefix = "over_control_" if advice.targets else "alternative_"
    moved = _most_moved(advice, prefix)
    parts = [
        ("part.changes", [_changes(advice, prefix, moved)]),
        ("part.certainty", certainty or _rule_certainty(advice, moved)),
        ("part.losers", [*(advice.harms or [Note("no_harm")]), *_left_out(advice)]),
    ]
    return Statement(headline, parts, _figures(advice))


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
        return Note(f"do.target{several}", share=1 - advice.contest.shares[0])
    if shares[0] == 1:
        return Note("do.nobody")
    given = [
        Note("reach.arm", arm=arms.labels[t], share=s) for t, s in enumerate(shares) if t and s
    ]
    if 1 not in shares:
        return Note(f"do.lottery{several}", share=1 - shares[0], given=given)
    return Note(f"do.everyone{several}", arm=arms.labels[shares.index(1)])


def _change(advice: Recommendation, prefix: str, outcome: int) -> Interval:
    columns = (advice.outcomes[prefix + column] for column in INTERVAL_COLUMNS)
    return Interval(*(float(column.iloc[outcome]) for column in columns))


def _most_moved(advice: Recommendation, prefix: str) -> list[int]:
    """The outcomes that do most to the index, for better or worse."""
    analysis = advice.analysis
    scaled = advice.outcomes[f"{prefix}value"] / analysis.fitted.untransformed.sample.y_scale
    size = np.abs(scaled.to_numpy() * analysis.mixing)
    order = np.argsort(-size, kind="stable")[:_OUTCOMES_NAMED]
    return [int(j) for j in order if size[j] > 1e-9 * size.max()]


def _changes(advice: Recommendation, prefix: str, moved: list[int]) -> Note:
    analysis, notes = advice.analysis, []
    untreated = analysis.outcome_levels(analysis.nobody)
    for j in moved:
        change = _change(advice, prefix, j)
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


def _simple_certainty(advice: Recommendation, second: SimpleRule | None) -> list[Note]:
    contest, simple = advice.contest, advice.alternative_name
    notes = []
    if second is not None:
        notes = [
            Note("close_second", simple=simple, second=second.name(advice.analysis.study.arms))
        ]
    elif len(contest.rivals) > 1:
        notes = [Note("best_simple", simple=simple)]
    return [*notes, Note("nearly_supported" if contest.close else "unsupported")]


def _rule_certainty(advice: Recommendation, moved: list[int]) -> list[Note]:
    contest, study = advice.contest, advice.analysis.study
    rival = contest.best if contest.best in contest.unbeaten else next(iter(contest.unbeaten), None)
    if rival is None:
        code = "evidence.clear" if advice.evidence == "clear" else "evidence.could_be_luck"
        notes = [Note(code, simple=advice.alternative_name)]
    else:
        gain = contest.gains[rival]
        stakes = {"gain": gain.ci_high, "loss": max(-gain.ci_low, 0.0)}
        rounded = {name: Rounded(size, gain.ci_high) for name, size in stakes.items()}
        notes = [Note("evidence.promising", simple=rival.name(study.arms), **rounded)]
        notes += [Note("evidence.behind")] * (advice.gain.value < 0)
    if moved and contest.best != advice.analysis.nobody:
        change, label = _change(advice, "", moved[0]), study.outcomes.labels[moved[0]]
        ends = (
            Rounded(end, change.ci_high - change.ci_low) for end in (change.ci_low, change.ci_high)
        )
        notes.append(Note("at_stake", simple=advice.alternative_name, label=label, ends=[*ends]))
    return notes + [Note("close_call")] * contest.close


def _left_out(advice: Recommendation) -> list[Note]:
    if not advice.targets:
        share = advice.contest.best.shares[0]
        return [Note("left_out.by_lottery" if share else "left_out.nobody", share=share)]
    if not (share := advice.contest.shares[0]):
        return [Note("left_out.nobody")]
    notes = [Note("left_out.by_rule", share=share)]
    if not gives_rows_away(advice):
        notes.append(profile_finding(profile(advice)))
    chances = advice.learned.assignment.final_chances
    tied = np.average(chances.max(axis=0) < 1, weights=advice.analysis.sample.weight)
    return notes + [Note("lots.share", share=tied)] * bool(tied)


def _figures(advice: Recommendation) -> list[Note]:
    analysis, contest, notes = advice.analysis, advice.contest, []
    if contest.best != analysis.nobody:
        gain = analysis.gain(contest.winner, analysis.nobody, analysis.mixing)
        notes.append(Note("gain_over_control", gain=gain.interval()))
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
    if advice.evidence != "clear":
        notes.append(Note("detectable", gain=advice.detectable_gain))
    if isinstance(budget := advice.request.budget, Budget):
        size = budget.size(len(analysis.study.arm))
        return [*notes, Note("budget.total", total=budget.total, size=size)]
    return [*notes, Note("budget.none" if budget is None else "budget.share", share=budget)]
