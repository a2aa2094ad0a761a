"""The decision brief: one HTML file that opens offline, prints well and holds no row."""

from importlib.resources import files

import jinja2
from plotly.offline import get_plotlyjs

from rrpolicy.figures.row_chart import ROW_CHART_CSS
from rrpolicy.report import evidence, findings
from rrpolicy.report.blocks import Chart
from rrpolicy.report.questions import questions
from rrpolicy.results.recommendation import Recommendation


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
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    return environment.from_string((files(__package__) / "page.html").read_text("utf-8")).render(
        title=say(setup.display_title),
        about=say(
            "brief.about", size=len(study.arm), control=control, others=others, credit=setup.credit
        ),
        synthetic=setup.synthetic and say("synthetic_data"),
        sections={title: blocks for title, blocks in sections.items() if blocks},
        row_chart_css=ROW_CHART_CSS,
        plotly=plotted and get_plotlyjs(),
    )
