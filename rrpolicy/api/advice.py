"""The public face of a recommendation."""

import textwrap
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import pandas as pd

from rrpolicy.api.projection import Projection
from rrpolicy.api.rule import Rule
from rrpolicy.errors import locale_of
from rrpolicy.estimators.jackknife import Interval
from rrpolicy.files import PathLike, write_file
from rrpolicy.policy.choice import Choice
from rrpolicy.policy.rule import checked_frame
from rrpolicy.registry.batches import ListFrame
from rrpolicy.registry.projecting import ListAdvice, watching
from rrpolicy.registry.suggestions import suggested_matches
from rrpolicy.report.summary import headed, short_answer
from rrpolicy.results.appraisal import cost_effectiveness
from rrpolicy.results.next_trial import NextTrial, detectable_gain
from rrpolicy.results.options_table import options_table
from rrpolicy.results.reach import need_curve
from rrpolicy.results.recommendation import Contrast, Recommendation
from rrpolicy.results.worth import worth_table
from rrpolicy.text.audience import addressing
from rrpolicy.text.wording import Wording

if TYPE_CHECKING:
    import plotly.graph_objects as go


@dataclass(frozen=True, eq=False, repr=False)
class Advice:
    """What to do, what that gains and harms, and how far to trust it. Made by `Fit.recommend`.

    Attributes:
        summary: What to do, what that changes, how sure it is and who loses, in 130 words at most.
        details: What the summary had no room for, and the figures behind it.
        caveats: What else a reader must know, a sentence or two each, the gravest first.
        recommended_rule: The `Rule` of the recommended option. None while a problem is open.
        net_benefit: Its gain over treating nobody, less any `cost`, per row: `value`, `std_error`,
            `ci_low` and `ci_high`.
        gain_over_present: Its paired net gain over the `present` rule, or None without one.
        open_problems: The checks whose problem is neither mended nor `reviewed`. While there is
            one, nothing is recommended, and the verdict is "blanket" whatever the gain.
        evidence: For targeting, where the learned rule is recommended: "clear", "promising" (the
            better bet, but unproven) or "none". It is "none" wherever another option is.
        verdict: "target" if the evidence is clear, and else "blanket".
        rule: The learned `Rule`, whether or not it is recommended.
        shares: The share that the learned rule gives each arm.
        alternative: The same for the best of a lottery, one arm for all, and nobody.
        gain: The learned rule's held-out gain over that, with its interval.
        detectable_gain: The least true gain that the study would show four times in five.
        next_trial: The `rows` and `clusters` that a new trial needs, to show a true `gain` four
            times in five. Its `question` is "simple" if the best two of the lotteries and nobody
            are close, and else "targeting". None where the evidence is clear, the learned rule
            has beaten the present rule or the neediest first, or need alone decides.
        outcomes: The change in each outcome, in its own units: the learned rule's against the
            option that would be followed without it (`value`) and against control
            (`over_control_value`), and that option's against control (`alternative_value`).
            `worse`, `worse_than_control` and `alternative_worse_than_control` flag clear harm.

    >>> import rrpolicy as rr
    >>> advice = rr.load_sample("rand_hie").fit().recommend()
    >>> advice.verdict, advice.evidence, advice.alternative
    ('blanket', 'none', {0: 0.0, 1: 1.0})
    >>> "clearly worse for “Outpatient spending ($)”" in advice.summary
    True
    """

    recommendation: Recommendation
    _rules: dict[str, Rule] = field(default_factory=dict, init=False)

    def __repr__(self) -> str:
        about = {"verdict": self.verdict, "evidence": self.evidence, "count": len(self.caveats)}
        said = short_answer(self.recommendation)
        lines = (textwrap.fill(self._say(paragraph), 100) for paragraph in said.paragraphs)
        return "\n".join([self._say("repr.advice", **about), *lines])

    @property
    def summary(self) -> str:
        return self._say(short_answer(self.recommendation).paragraphs)

    @property
    def details(self) -> str:
        return self._say(headed(short_answer(self.recommendation).details))

    @property
    def caveats(self) -> list[str]:
        return [*map(self._say, [*self.recommendation.alerts, *self.recommendation.limitations])]

    @property
    def recommended_rule(self) -> Rule | None:
        return None if self.open_problems else self.rule_for(self.recommendation.recommended)

    @property
    def net_benefit(self) -> Interval:
        return self._choice.gains[self._choice.winner].interval()

    @property
    def gain_over_present(self) -> Interval | None:
        present = self._choice.options.get("present")
        return self._choice.gain(self._choice.winner, present) if present else None

    @property
    def open_problems(self) -> list[str]:
        return self.recommendation.open_problems

    @property
    def evidence(self) -> str:
        return self._choice.evidence

    @property
    def verdict(self) -> str:
        return self._choice.verdict

    @property
    def rule(self) -> Rule:
        return self.rule_for("learned")

    @property
    def shares(self) -> dict[Any, float]:
        return self._by_arm(self._choice.learned.shares)

    @property
    def alternative(self) -> dict[Any, float]:
        return self._by_arm(self._choice.simple.shares)

    @property
    def gain(self) -> Interval:
        return self._choice.gain(self._choice.learned, self._choice.simple)

    @property
    def detectable_gain(self) -> float:
        return detectable_gain(self.recommendation.analysis, self._choice, self._choice.simple)

    @property
    def next_trial(self) -> NextTrial | None:
        return self.recommendation.next_trial

    @property
    def outcomes(self) -> pd.DataFrame:
        return self.recommendation.outcomes

    def options(self) -> pd.DataFrame:
        """Compare the options on the same held-out rows.

        Returns:
            By option: its net gain over treating nobody as `value`, with its interval; the share
            `treated`; whether it is `recommended`, or the `default` to beat; its paired gain
            `over_default`; its `spend`, `cost` and `places`; in money, its `total_cost`,
            `present_value`, `gain_per_cost` and `break_even_years`; the share that it reaches
            of the neediest fifth, `neediest_reached`, and of each named group, as in
            `treated (region: North)`; and any limit that it `breaks`, in words.

        >>> import rrpolicy as rr
        >>> advice = rr.load_sample("rand_hie").fit().recommend(budget=0.3, need="educdec")
        >>> advice.options().index.tolist()
        ['learned', 'neediest', 'lottery', 'nobody']
        """
        table = options_table(self.recommendation)
        return table.assign(breaks=[self._say("breaks.each", breaks=b) for b in table["breaks"]])

    def rule_for(self, name: str) -> Rule:
        """Take any option, recommended or not, as a rule to apply, save or print as SQL.

        Args:
            name: A row of `options`.

        Returns:
            A `Rule`.

        >>> import rrpolicy as rr
        >>> rr.load_sample("rand_hie").fit().recommend(budget=0.3).rule_for("lottery").kind
        'lottery'
        """
        if name not in self._rules:
            self._rules[name] = Rule(self.recommendation.rule_for(name))
        return self._rules[name]

    def project(
        self,
        frame: pd.DataFrame,
        columns: Mapping[str, str | None] | None = None,
        *,
        answers: Mapping[str, Mapping[Any, Any]] | None = None,
        id: str | None = None,
        option: str | None = None,
        reviewed: bool = False,
    ) -> Projection:
        """Take the advice to a list: who gets a place and why, and what that would gain there.

        Args:
            frame: The whole list. Give it all of the study's covariates that it has.
            columns: The list's name for each of the study's columns, where they differ. None says
                that it lacks one: if the rule needs that, it is learned again from the rest.
            answers: By the study's column, its own answer for each of the list's that differs.
                None says that an answer is really new.
            id: The list's id, where the study had none or several columns made it.
            option: A row of `options` to follow. Default: the recommended one.
            reviewed: Take the list as it stands, as in `Rule.predict`.

        Returns:
            A `Projection`.

        >>> import rrpolicy as rr
        >>> study = rr.load_sample("rand_hie")
        >>> listed = study.frame[:2000].rename(columns={"xage": "edad"})
        >>> int(study.fit().recommend(budget=0.3).project(listed, {"xage": "edad"}).arms.sum())
        600
        """
        source = ListFrame(frame)
        return Projection(
            ListAdvice(self.recommendation, source, columns, answers, id, option, reviewed)
        )

    def suggest_matches(self, frame: pd.DataFrame) -> dict[str, Any]:
        """Guess a list's names for the study's columns and answers, from their spelling and values.

        Args:
            frame: The list.

        Returns:
            The `columns`, `answers` and `id` for `project`. Check them first. An answer that it
            cannot place is left out.

        >>> import rrpolicy as rr
        >>> study = rr.load_sample("rand_hie")
        >>> listed = study.frame.rename(columns={"xage": "age"})
        >>> study.fit().recommend().suggest_matches(listed)["columns"]
        {'xage': 'age'}
        """
        found = self.recommendation
        return suggested_matches(watching(found, found.recommended), checked_frame(frame))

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
        return worth_table(self.recommendation.analysis, self._choice)

    def cost_effectiveness(self) -> pd.DataFrame:
        """Price each outcome that has no money value, given a total budget or money values.

        It is for the recommendation or, where that is nobody, for the best lottery.

        Returns:
            By outcome: its `change` per row in its own units, and the whole cost for each unit
            gained, `cost_per_unit`, each with its interval. That is infinite without a gain.

        >>> import rrpolicy as rr
        >>> advice = rr.load_sample("rand_hie").fit().recommend({"mdvis": 1}, 90_000, cost=100)
        >>> bool(advice.cost_effectiveness().at["mdvis", "cost_per_unit"] < 200)
        True
        """
        return cost_effectiveness(self.recommendation)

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
        return need_curve(self.recommendation.analysis)

    def plot(self, language: str | None = None) -> "go.Figure":
        """Draw what following the recommendation changes in each outcome, with 95% intervals.

        Where that is treating nobody, it draws the best lottery or the programme for all.

        Args:
            language: As for `to_html`.

        Returns:
            A Plotly figure.

        >>> import rrpolicy as rr
        >>> rr.load_sample("rand_hie").fit().recommend().plot().layout.title.text
        'Treating everyone, against treating nobody'
        """
        # Imported on use, here and below, because the libraries that draw are slow to load.
        from rrpolicy.report.decision_charts import contrast_figure

        found = self.recommendation
        with addressing(locale_of(language)):
            return contrast_figure(found, Contrast(found.described, found.nobody))

    def to_html(self, language: str | None = None) -> str:
        """Write the decision brief, as the Report page does.

        Args:
            language: "en", "fr" or "es", with a region if wanted, as in "es-MX". Default: that of
                `set_language`.

        Returns:
            A whole HTML page that opens offline and holds no row. Save it as UTF-8.

        >>> import rrpolicy as rr
        >>> "sans ciblage" in rr.load_sample("rand_hie").fit().recommend().to_html("fr")
        True
        """
        from rrpolicy.report.web_page import brief_html

        with addressing(locale_of(language)):
            return brief_html(self.recommendation)

    def to_docx(self, path: PathLike, language: str | None = None) -> None:
        """Save the same brief as a Word document.

        Args:
            path: The file to write.
            language: As for `to_html`.

        >>> import rrpolicy as rr, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     rr.load_sample("rand_hie").fit().recommend().to_docx(f"{folder}/brief.docx", "es")
        """
        from rrpolicy.report.word import brief_docx

        with addressing(locale_of(language)):
            write_file(path, brief_docx(self.recommendation))

    @property
    def _choice(self) -> Choice:
        return self.recommendation.choice

    @property
    def _say(self) -> Wording:
        return self.recommendation.setup.wording

    def _by_arm(self, shares: list[float]) -> dict[Any, float]:
        return dict(zip(self.recommendation.analysis.study.arms.values, shares, strict=True))
