"""What the fifths of predicted gain show, and how that sits with the recommendation."""

from rrpolicy.analysis import Analysis
from rrpolicy.notes import Note
from rrpolicy.results.gainers import Fifths
from rrpolicy.results.recommendation import Recommendation


def finding(analysis: Analysis, fifths: Fifths) -> list[Note]:
    """For the `fifths` of the index."""
    labels = analysis.study.arms.labels
    notes = [Note("gainers.for_arm", arm=labels[fifths.arm])] * (len(labels) > 2)
    if fifths.trend is None:
        return [*notes, Note("gainers.too_few" if fifths.ranked else "gainers.unranked")]
    if fifths.trend.ci_high < 0:
        return [*notes, Note("gainers.reversed")]
    bottom, *_, top = fifths.effects
    code = "gainers.differ" if fifths.rises else "gainers.unclear"
    return [*notes, Note(code, top=top, bottom=bottom)]


def beside_the_verdict(advice: Recommendation, fifths: Fifths) -> list[Note]:
    """Why the test and the recommendation are not at odds, where they may seem to be."""
    simple = advice.alternative_name
    if advice.open_problems:
        return []
    if not fifths.rises:
        return [Note("gainers.unclear_but_targets", simple=simple)] * advice.targets
    if not advice.targets:
        return [Note("gainers.differ_but_simple", simple=simple)]
    return [Note("gainers.differ_but_unproven", simple=simple)] * (advice.evidence != "clear")
