"""Who gains most, for both the Targeting page and the brief."""

from rrpolicy.figures.reach import fifths_chart
from rrpolicy.notes import Note
from rrpolicy.report.blocks import Block, Table, Text
from rrpolicy.results.gainer_findings import beside_the_verdict, finding
from rrpolicy.results.gainers import Gainers
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.text.wording import Wording

_MOST_ANSWERS = 5
_MANY_TIED = 0.25


def gainer_blocks(
    advice: Recommendation, arm: int = 1, outcome: str | None = None, briefly: bool = False
) -> list[Block]:
    """`arm` is a position. The chart is of the index, or of an `outcome` in the same fifths.
    `briefly` leaves it out unless gains differ, since it would invite a reading of noise."""
    analysis, say = advice.analysis, advice.setup.wording
    gainers = Gainers(analysis, arm)
    index = gainers.fifths()
    blocks: list[Block] = [Text(say(finding(analysis, index) + beside_the_verdict(advice, index)))]
    if advice.open_problems:
        blocks[:0] = [Text(say(advice.alerts[0]), "alert")]
    if index.trend is None or (briefly and not index.rises):
        return blocks
    shown, test = index, Note("gainers.trend", trend=index.trend)
    if outcome is not None:
        shown = gainers.fifths(outcome)
        test = Note("gainers.outcome", label=analysis.outcome_labels[outcome], trend=shown.trend)
    notes = [Note("gainers.chart"), test]
    notes += [Note("gainers.tied")] * bool(index.tied.max() > _MANY_TIED)
    blocks += [fifths_chart(shown, say), Text(say(notes), "note")]
    return blocks + _profile(gainers, index.rises, say)


def _profile(gainers: Gainers, differ: bool, say: Wording) -> list[Block]:
    rows = [[gap.label, *map(say, gap.means.values())] for gap in gainers.profile()[:_MOST_ANSWERS]]
    header = [say("gainers.answer"), say("gainers.top"), say("gainers.bottom")]
    lead = Text(say("gainers.profile" if differ else "gainers.profile_of_noise"))
    return [lead, Table(header, rows)] if rows else []
