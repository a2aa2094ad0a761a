"""The public face of a recommendation."""

import textwrap
from dataclasses import replace
from typing import TYPE_CHECKING

import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.api.rule import Rule
from rrpolicy.progress import Progress, silent
from rrpolicy.results.need import need_curve
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.results.statement import statement
from rrpolicy.results.worth import worth_table

if TYPE_CHECKING:
    import plotly.graph_objects as go


class Advice(Recommendation):
    """What to do, what that gains and harms, and how far to trust it. Made by `Fit.recommend`.

    Attributes:
        verdict: "target" if `rule` clearly beats every simple rule, and else "blanket".
        evidence: For targeting: "clear" (the verdict is "target"), "promising" (`rule` is the
            better bet, but unproven) or "none". `rule` is recommended for the first two.
        open_problems: The checks whose problem is neither mended nor `reviewed`. While there is
            one, nothing is recommended, and the verdict is "blanket" whatever the gain.
        summary: What to do, what that changes, how sure it is and who loses.
        caveats: What else a reader must know, a sentence or two each, the gravest first.
        rule: The learned `Rule`, whether or not it is recommended.
        recommended_rule: The `Rule` to follow: learned, simple or neediest first. None while a
            problem is open.
        shares: The share that the rule gives each arm.
        alternative: The same for the best simple rule.
        gain: The rule's held-out gain over that: `value`, `std_error`, `ci_low` and `ci_high`.
        detectable_gain: The least true gain that the study would show four times in five.
        net_benefit: The recommendation's gain over treating nobody, less any `cost`, per row.
        gain_over_present: Its paired net gain over the `present` rule, or None without one.
        next_trial: The `rows` and `clusters` that a new trial needs, to show a true `gain` four
            times in five. None where the evidence is clear.
        outcomes: A table of the change in each outcome, in its own units.

    >>> import rrpolicy as rr
    >>> advice = rr.load_sample("rand_hie").fit().recommend()
    >>> advice.verdict, advice.evidence, advice.alternative
    ('blanket', 'none', {0: 0.0, 1: 1.0})
    >>> "clearly worse for “Outpatient spending ($)”" in advice.summary
    True
    """

    rule: Rule

    def __init__(self, analysis: Analysis, progress: Progress | None = None) -> None:
        super().__init__(analysis, progress or silent)
        self.rule = Rule._of(self.rule)

    def __repr__(self) -> str:
        about = {"verdict": self.verdict, "evidence": self.evidence, "count": len(self.caveats)}
        say, said = self.setup.wording, replace(statement(self), figures=[])
        lines = (textwrap.fill(say(paragraph), 100) for paragraph in said.paragraphs)
        return "\n".join([say("repr.advice", **about), *lines])

    @property
    def recommended_rule(self) -> Rule | None:
        if self.open_problems:
            return None
        return self.rule if self.targets else Rule._of(self.simple_rule)

    @property
    def summary(self) -> str:
        return self.setup.wording(statement(self).paragraphs)

    @property
    def caveats(self) -> list[str]:
        return [*map(self.setup.wording, [*self.alerts, *self.limitations])]

    def value_for_money(self) -> pd.DataFrame:
        """Weigh gains against costs: for this advice, at the best scale, and for each arm.

        Returns:
            By `policy` and `arm`: the share `treated`, the `cost` of a place, and with intervals
            the `net_benefit` per row, the `break_even` cost of a place and the `gain_per_cost`.

        >>> import rrpolicy as rr
        >>> advice = rr.load_sample("rand_hie").fit().recommend({"mdvis": 1}, cost=0.05)
        >>> advice.value_for_money()["policy"].tolist()
        ['recommended', 'best scale', 'everyone']
        """
        return worth_table(self.analysis, self.contest)

    def need_curve(self) -> pd.DataFrame:
        """Trace what the default rule gives up, as `need` counts for more.

        Returns:
            By `priority`: the share of the neediest fifth reached (`neediest_reached`), the net
            `gain` over treating nobody, and the gain given up as `value`, with its interval.

        >>> import rrpolicy as rr
        >>> advice = rr.load_sample("rand_hie").fit().recommend(budget=0.3, need="educdec")
        >>> advice.need_curve()["neediest_reached"].round(2).tolist()[-1]
        1.0
        """
        return need_curve(self.analysis)

    def plot(self) -> "go.Figure":
        """Draw what following the recommendation changes in each outcome, with 95% intervals.

        Where that is treating nobody, it draws the learned rule, as its title says.

        Returns:
            A Plotly figure.

        >>> import rrpolicy as rr
        >>> rr.load_sample("rand_hie").fit().recommend().plot().layout.title.text
        'Treating everyone, against treating nobody'
        """
        # Imported on use, here and below, because Plotly is slow to load.
        from rrpolicy.report.decision_charts import contrast_figure

        return contrast_figure(self, self.contrasts[0])

    def to_html(self) -> str:
        """Write the decision brief, as the Report page does.

        Returns:
            A whole HTML page that opens offline and holds no row. Save it as UTF-8.

        >>> import rrpolicy as rr
        >>> "do not target" in rr.load_sample("rand_hie").fit().recommend().to_html()
        True
        """
        from rrpolicy.report.brief import brief_html

        return brief_html(self)
