"""The brief as one HTML file that opens offline, prints well and runs no script."""

from rrpolicy.report.blocks import BLOCK_CSS, blocks_html, template
from rrpolicy.report.brief import outline
from rrpolicy.results.recommendation import Recommendation


def brief_html(advice: Recommendation) -> str:
    page = template("report/page.html")
    return page.render(brief=outline(advice), as_html=blocks_html, block_css=BLOCK_CSS)
