"""The further questions that the brief and the terminal answer, where the data allow."""

from rrpolicy.report.blocks import Block, Text
from rrpolicy.report.gainer_blocks import gainer_blocks
from rrpolicy.report.money_and_need import need_blocks, worth_blocks
from rrpolicy.report.offers import bounds_blocks, take_up_blocks
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.results.statement import survival


def questions(advice: Recommendation) -> dict[str, list[Block]]:
    """By the code of the section."""
    analysis, verdict = advice.analysis, survival(advice)
    arms = () if advice.open_problems else range(1, len(analysis.study.arms))
    return {
        "worth": worth_blocks(advice),
        "need": need_blocks(advice),
        "gainers": [block for arm in arms for block in gainer_blocks(advice, arm, briefly=True)],
        "take_up": take_up_blocks(analysis),
        "bounds": [
            *[Text(advice.setup.wording(verdict))] * bool(verdict),
            *bounds_blocks(analysis),
        ],
    }
