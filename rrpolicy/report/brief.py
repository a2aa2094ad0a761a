"""The decision brief: one HTML file that opens offline, prints well and holds no row."""

from plotly.offline import get_plotlyjs

from rrpolicy.report import evidence, findings
from rrpolicy.report.blocks import BLOCK_CSS, Chart, blocks_html
from rrpolicy.report.questions import questions
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.templates import template


def brief_html(advice: Recommendation) -> str:
    setup, study, say = advice.setup, advice.analysis.study, advice.setup.wording
    parts = {
        "recommendation": findings.recommendation(advice, say),
        "weights": findings.weights(advice, say),
        "outcomes": findings.outcomes(advice, say),
        **questions(advice),
        "estimators": evidence.estimators(advice, say),
        "rule" if advice.targets else "unsupported_rule": findings.rule(advice, say),
        "reach": findings.who_is_reached(advice, say),
        "scenarios": findings.scenarios(advice, say),
        "checks": evidence.checks(advice, say),
        "caveats": evidence.caveats(advice, say),
        "reproduction": evidence.reproduction(advice, say),
    }
    sections = {say(f"section.{code}"): blocks for code, blocks in parts.items()}
    plotted = any(isinstance(block, Chart) for blocks in parts.values() for block in blocks)
    control, *others = study.arms.labels
    return template("report/page.html").render(
        title=say(setup.display_title),
        about=say(
            "brief.about", size=len(study.arm), control=control, others=others, credit=setup.credit
        ),
        synthetic=setup.synthetic and say("synthetic_data"),
        sections={title: blocks_html(blocks) for title, blocks in sections.items() if blocks},
        block_css=BLOCK_CSS,
        plotly=plotted and get_plotlyjs(),
    )
