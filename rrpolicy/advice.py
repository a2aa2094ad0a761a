"""The public face of a recommendation."""

import textwrap
from dataclasses import replace
from typing import TYPE_CHECKING

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Progress
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.results.statement import statement
from rrpolicy.rule import Rule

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
        recommended_rule: The `Rule` to follow, learned or simple. None while a problem is open.
        shares: The share that the rule gives each arm.
        alternative: The same for the best simple rule.
        gain: The rule's held-out gain over that: `value`, `std_error`, `ci_low` and `ci_high`.
        detectable_gain: The least true gain that the study would show four times in five.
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
        super().__init__(analysis, progress)
        self.rule = Rule(**vars(self.rule))

    def __repr__(self) -> str:
        about = {"verdict": self.verdict, "evidence": self.evidence, "count": len(self.caveats)}
        say, said = self.setup.wording, replace(statement(self), figures=[])
        lines = (textwrap.fill(say(paragraph), 100) for paragraph in said.paragraphs)
        return "\n".join([say("repr.advice", **about), *lines])

    @property
    def recommended_rule(self) -> Rule | None:
        if self.open_problems:
            return None
        return self.rule if self.targets else Rule(**vars(self.simple_rule))

    @property
    def summary(self) -> str:
        return self.setup.wording(statement(self).paragraphs)

    @property
    def caveats(self) -> list[str]:
        return [*map(self.setup.wording, [*self.alerts, *self.limitations])]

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
        from rrpolicy.figures.rules import contrast_figure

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
