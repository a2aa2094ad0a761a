"""What the learned rule and the best simple rule do to each outcome, ready to show."""

from dataclasses import dataclass

import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.results.simple_rules import SimpleRule
from rrpolicy.results.verdict import Advice
from rrpolicy.text.numbers import in_words, number, sentence_case


@dataclass(frozen=True)
class Contrast:
    """One of the comparisons in `Advice.outcomes`, by the prefix of its columns and its flag."""

    policy: str
    baseline: str
    prefix: str
    flag: str
    recommended: bool

    @property
    def title(self) -> str:
        return f"{sentence_case(self.policy)}, against {self.baseline}"


def contrasts(analysis: Analysis, advice: Advice) -> list[Contrast]:
    """The comparisons worth showing, those of the recommended rule first."""
    simple = SimpleRule(tuple(advice.alternative.values()))
    name, nobody = simple.describe(analysis.study.arms), "treating nobody"
    target, learned = advice.verdict == "target", "the learned rule"
    found = [Contrast(learned, nobody, "over_control_", "worse_than_control", target)]
    if simple.shares[0] < 1:
        found = [
            Contrast(learned, name, "", "worse", target),
            *found,
            Contrast(name, nobody, "alternative_", "alternative_worse_than_control", not target),
        ]
    return sorted(found, key=lambda contrast: not contrast.recommended)


def harms(analysis: Analysis, advice: Advice) -> list[str]:
    """Sentences on outcomes that the recommended rule leaves worse than treating nobody would.
    The verdict itself names those that do worse than under the simple rule."""
    sentences = []
    for contrast in contrasts(analysis, advice):
        if not contrast.recommended or not contrast.prefix:
            continue
        flags = zip(analysis.study.outcomes.labels, advice.outcomes[contrast.flag], strict=True)
        if worse := [f"“{label}”" for label, flag in flags if flag]:
            sentences.append(f"{contrast.title}, is clearly worse for {in_words(worse)}.")
    return sentences


def outcome_changes(analysis: Analysis, advice: Advice, contrast: Contrast) -> pd.DataFrame:
    """By outcome: `text` gives the change in its own units; `scaled` and `margin` give it in
    standard deviations, with higher better, so that outcomes can share an axis."""
    outcomes, table = analysis.study.outcomes, advice.outcomes
    value, error, low, high = (
        table[contrast.prefix + column].to_numpy()
        for column in ("value", "std_error", "ci_low", "ci_high")
    )
    scale = analysis.fitted.untransformed.sample.y_scale
    text = []
    for *ends, precision, size in zip(value, low, high, error, scale, strict=True):
        shown = [number(float(end), float(precision), signed=True) for end in ends]
        text.append("{} ({} to {})".format(*shown) if precision > 1e-9 * size else "no change")
    return pd.DataFrame(
        {
            "label": outcomes.labels,
            "text": text,
            "scaled": value * outcomes.sign / scale,
            "margin": (high - value) / scale,
            "worse": table[contrast.flag].to_numpy(),
        }
    )
