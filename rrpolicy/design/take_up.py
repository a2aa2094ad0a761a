"""Who joined the programme, where an arm is only an offer."""

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.design.answers import Answers
from rrpolicy.design.arms import Arms
from rrpolicy.design.source import Source
from rrpolicy.errors import InputError, listing


def read_take_up(source: Source, arm: Ints, arms: Arms) -> Floats | None:
    """1, 0 or NaN for each row (n,)."""
    name = source.spec.take_up
    if name is None:
        return None
    answers = source.answers(name)
    scale = source.scale(name) or _by_labels(source, answers)
    if answers.words and not scale:
        raise _not_yes_or_no(name, answers)
    joined = source.numbers(name, scale).copy()
    blank, offered = np.isnan(joined), arm > 0
    if not np.isin(joined[~blank], (0, 1)).all():
        raise _not_yes_or_no(name, answers)
    # Control often has nothing to join, and then the question is not put to it.
    if len(np.unique(joined[~offered & ~blank])) < 2:
        joined[~offered & blank] = 0
    if (offered & blank).any() and not (joined[offered] == 0).any():
        joined[offered & blank] = 0
        source.warn("take_up.blank_is_no", column=name, rows=(offered & blank).sum())
    if unknown := int(np.isnan(joined).sum()):
        source.warn("take_up.unknown", column=name, rows=unknown)
    known = np.bincount(arm, ~np.isnan(joined))
    if not known.all():
        raise InputError(
            f"The take-up column '{name}' is blank throughout arm '{arms.labels[known.argmin()]}'. "
            "Fill it in, or leave out that arm or the column."
        )
    return joined


def _by_labels(source: Source, answers: Answers) -> dict[str, float] | None:
    """Such as 1 for yes and 2 for no."""
    scale = answers.scale_by_labels
    if scale is None or len(scale) != 2:
        return None
    return source.noted(
        answers, {key: 1.0 * (s == max(scale.values())) for key, s in scale.items()}
    )


def _not_yes_or_no(name: str, answers: Answers) -> InputError:
    return InputError(
        f"The take-up column '{name}' must say yes or no (1 or 0), but holds "
        f"{listing(map(answers.shown, answers.keys))}. Mark any codes for no answer as missing, "
        "give each answer a score of 1 or 0, or choose another column."
    )
