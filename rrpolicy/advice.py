"""The public face of a recommendation."""

import textwrap
from typing import TYPE_CHECKING

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Progress
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.rule import Rule

if TYPE_CHECKING:
    import plotly.graph_objects as go


class Advice(Recommendation):
    """What to do, what that gains and harms, and how far to trust it. Made by `Fit.recommend`.

    Attributes:
        verdict: "target" if `rule` clearly beats every simple rule, and else "blanket".
        open_problems: The checks whose problem is neither mended nor `reviewed`. While there is
            one, nothing is recommended, and the verdict is "blanket" whatever the gain.
        summary: The verdict, the gains and the harms, in a few sentences.
        caveats: What else a reader must know, a sentence or two each, the gravest first.
        rule: The learned `Rule`, whether or not it is recommended.
        shares: The share that the rule gives each arm.
        alternative: The same for the best simple rule.
        gain: The rule's held-out gain over that: `value`, `std_error`, `ci_low` and `ci_high`.
        detectable_gain: The least true gain that the study would show four times in five.
        outcomes: A table of the change in each outcome, in its own units.

    >>> import rrpolicy as rr
    >>> advice = rr.load_sample("rand_hie").fit().recommend()
    >>> advice.verdict, advice.alternative
    ('blanket', {0: 0.0, 1: 1.0})
    >>> "clearly worse for “Outpatient spending ($)”" in advice.summary
    True
    """

    rule: Rule

    def __init__(self, analysis: Analysis, progress: Progress | None = None) -> None:
        super().__init__(analysis, progress)
        self.rule = Rule(**vars(self.rule))

    def __repr__(self) -> str:
        heading = self.setup.wording("repr.advice", verdict=self.verdict, count=len(self.caveats))
        return f"{heading}\n{textwrap.fill(self.summary, 100)}"

    @property
    def summary(self) -> str:
        return " ".join(map(self.setup.wording, self.paragraphs))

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
        >>> "Do not target." in rr.load_sample("rand_hie").fit().recommend().to_html()
        True
        """
        from rrpolicy.report.brief import brief_html

        return brief_html(self)
