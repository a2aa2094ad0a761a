"""The public face of the advice on a list."""

import textwrap
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
import pyarrow as pa

from rrpolicy.api.rule import Rule
from rrpolicy.cache import LruCache
from rrpolicy.estimators.jackknife import Interval
from rrpolicy.notes import Note
from rrpolicy.registry.assignment import Assignment
from rrpolicy.registry.projecting import ListAdvice
from rrpolicy.text.audience import audience
from rrpolicy.text.wording import Wording


@dataclass(frozen=True, eq=False, repr=False)
class Projection:
    """Who gets the programme on a list, and what that would gain. Made by `Advice.project`.

    While there is an open problem, `arms`, `reasons`, `gain` and `outcomes` are None.

    Attributes:
        summary: The places, their cost and gain, and the strangers; or any open problem.
        open_problems: The codes of what must be mended, or `reviewed`, before any arm is given.
        caveats: What else a reader must know, a sentence or two each.
        arms: Each row's arm, as `rule.predict` gives it.
        reasons: Why each row is in or out, in words.
        outside: True for each row that is unlike anyone in the study.
        gain: The gain over treating nobody, less any `cost`, for each listed row: `value`,
            `std_error`, `ci_low` and `ci_high`. None if too little of the list is like the study.
        outcomes: The change in each outcome for each listed row, in its own units, with its
            interval. None where `gain` is.
        rule: The `Rule`, matched to the list's columns and answers, to save or to print as SQL.
        cost_of_lacking: Where the rule was learned again without a column: what that changes the
            net gain by, for each of the study's rows. Otherwise None.

    >>> import rrpolicy as rr
    >>> study = rr.load_sample("anti_poverty_synthetic")
    >>> projection = study.fit().recommend(budget=0.3).project(study.frame)
    >>> projection.gain.ci_low > 0, bool(projection.outside.any())
    (True, False)
    """

    listed: ListAdvice
    _worded: LruCache = field(default_factory=lambda: LruCache(1), init=False)

    def __repr__(self) -> str:
        head = self._say("repr.projection", size=self._assignment.rows, count=len(self.caveats))
        return f"{head}\n{textwrap.fill(self.summary, 100)}"

    @property
    def summary(self) -> str:
        return " ".join(self.paragraphs)

    @property
    def paragraphs(self) -> list[str]:
        return [self._say(notes) for notes in self._statement() if notes]

    def _statement(self) -> list[list[Note]]:
        # Imported on use, because it loads Plotly, which is slow.
        from rrpolicy.report.projection import gain_notes

        listed, assignment = self.listed, self._assignment
        if assignment.problems:
            return [assignment.problems, [Note("list.no_arms")]]
        cost, strangers = listed.cost_of_lacking, assignment.tally.strangers()
        relearned = [Note("project.relearned", names=listed.lacking, cost=cost)] if cost else []
        if self.gain and assignment.arm[self.outside].any():
            strangers.append(Note("project.strangers_alike"))
        gain = gain_notes(listed.transport, listed.option)
        return [relearned, [assignment.summary()], gain, strangers]

    @property
    def open_problems(self) -> list[str]:
        codes = (
            note.code for note in self._assignment.problems if note.code != "match.likely_answer"
        )
        return [*dict.fromkeys(code.removeprefix("list.") for code in codes)]

    @property
    def caveats(self) -> list[str]:
        return [*map(self._say, [*self.listed.caveats, Note("project.assumption")])]

    @property
    def arms(self) -> np.ndarray | None:
        return None if self.open_problems else self.listed.rule.arms.stored(self._assignment.arm)

    @property
    def reasons(self) -> np.ndarray | None:
        return None if self.open_problems else self._worded.get(audience().locale, self._reasons)

    def _reasons(self) -> np.ndarray:
        return pa.chunked_array(added[0] for _, added in self._assignment.explained()).to_numpy()

    @property
    def outside(self) -> np.ndarray:
        return self._assignment.why_outside > 0

    @property
    def gain(self) -> Interval | None:
        return None if self.open_problems else self.listed.transport.gain(self.listed.option)

    @property
    def outcomes(self) -> pd.DataFrame | None:
        return None if self.open_problems else self.listed.transport.outcomes(self.listed.option)

    @property
    def rule(self) -> Rule:
        return Rule(self.listed.rule)

    @property
    def cost_of_lacking(self) -> Interval | None:
        return self.listed.cost_of_lacking

    def options(self) -> pd.DataFrame:
        """Compare the options on this list, each within the same limits.

        Returns:
            By option: its net gain for each listed row as `value`, with its interval, or NaN where
            that is withheld; the share `treated`, the `places`, any `total_cost` in money, and
            whether it is `recommended`. One that needs a column which the list lacks is left out.

        >>> import rrpolicy as rr
        >>> study = rr.load_sample("rand_hie")
        >>> study.fit().recommend(budget=0.3).project(study.frame).options().index.tolist()
        ['learned', 'lottery', 'nobody']
        """
        listed, assignment = self.listed, self._assignment
        assignment.refuse_problems("list.pass_reviewed")
        places = int(assignment.counts[1:].sum())
        return listed.transport.options(listed.option, places, assignment.spend)

    def differences(self) -> pd.DataFrame:
        """Set the list's eligible rows beside the study's.

        Returns:
            By feature, the largest first: its mean in the `list` and in the `study`, and the
            `gap` in the study's standard deviations.

        >>> import rrpolicy as rr
        >>> study = rr.load_sample("rand_hie")
        >>> older = study.frame[study.frame["xage"] > 20]
        >>> bool(study.fit().recommend().project(older).differences()["gap"].max() > 0.5)
        True
        """
        self._assignment.refuse_problems("list.pass_reviewed")
        found = self.listed.transport.differences()
        records = [(each.listed, each.studied, each.gap) for each in found]
        labels = pd.Index([each.label for each in found], name="feature")
        return pd.DataFrame(records, labels, ["list", "study", "gap"])

    @property
    def _assignment(self) -> Assignment:
        return self.listed.assignment

    @property
    def _say(self) -> Wording:
        return self.listed.advice.setup.wording
