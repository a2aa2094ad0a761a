"""The rows that a study uses, with the file's labels and a log of what was done to them.

`label_of` and `shown_answers` are for showing, and have the user's names in them. Whatever guesses
or computes goes by the file's words alone: `own_label` and `value_labels_of`.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.errors import InputError, require
from rrpolicy.notes import Note
from rrpolicy.settings.sample_words import SAMPLE, sample_label, sample_word
from rrpolicy.settings.spec import StudySpec
from rrpolicy.study.answers import Answers, as_stored
from rrpolicy.tables import values
from rrpolicy.text.wording import Label, Wording

MANY_LOST = 0.1
MANY_LEFT_OUT = 0.2
_ROWS_NAMED = 5
# Ends the label of an outcome's earlier value, as detection and rule files have it.
AT_BASELINE = " at baseline"
_CAUSES = ("no_id", "filtered", "no_weight", "no_arm", "incomplete_left_out", "broken_strata")


def many_lost(log: Sequence[Note], used: int) -> list[Note]:
    """A filter only narrows whom the results are about. Any other loss can bias them as well.

    Choosing among the arms loses nobody whom the comparison is about.
    """
    steps = [note for note in log if note.code in _CAUSES and not note.values.get("of_arms")]
    share = _share(steps, [step.rows for step in steps])
    unchosen = _share(steps, [step.values.get("blank", step.rows) for step in steps])
    if unchosen <= MANY_LOST and share < MANY_LEFT_OUT:
        return []
    causes = [
        Note("lost.blank" if step.values.get("blank") else f"lost.{step.code}", **step.values)
        for step in steps
    ]
    about = {"share": share, "causes": causes, "used": used, "rows": sum(s.rows for s in steps)}
    return [Note("lost.by_choice" if unchosen < MANY_LOST / 2 else "lost.many", "warning", **about)]


def _share(steps: Sequence[Note], rows: Sequence[int]) -> float:
    """Each step takes its rows from those that the earlier ones left."""
    kept = [1 - lost / step.values["among"] for step, lost in zip(steps, rows, strict=True)]
    return round(1 - float(np.prod(kept)), 9)


@dataclass
class Source:
    """A frame narrowed step by step to the rows in use. `other_arms` left only for their arm."""

    frame: pd.DataFrame
    spec: StudySpec
    rows: Ints
    notes: list[Note] = field(default_factory=list)
    other_arms: Ints = field(default_factory=lambda: np.zeros(0, int))

    def column(self, name: str) -> pd.Series:
        return column_of(self.frame, name).take(self.rows)

    def missing_codes(self, name: str) -> tuple[Any, ...]:
        return tuple(map(values.plain, self.spec.missing_codes.get(name, ())))

    def categories(self, name: str) -> tuple[Ints, list[str]]:
        return values.categories(self.column(name), self.missing_codes(name))

    def numbers(self, name: str, scale: Mapping[str, float] | None = None) -> Floats:
        return values.numbers(self.column(name), self.missing_codes(name), scale)

    def answers(self, name: str) -> Answers:
        labels = value_labels_of(self.frame, name)
        return Answers(self.column(name), labels, self.missing_codes(name))

    def scale(self, name: str) -> dict[str, float] | None:
        """Scores for a column's answers, declared or by their meaning; logged with their order."""
        answers, declared = self.answers(name), self.spec.scales.get(name)
        if scale := answers.scores if declared is None else answers.by_keys(declared):
            scores = scores_in_order(answers, scale)
            self.note("scored", column=name, scores=scores, rows=len(self.rows))
        return scale

    def measuring(self, name: str) -> "Source":
        """For a column that orders rows or holds their cost, where no answer must be no number."""
        if name in self.spec.scales:
            return self
        answers = self.answers(name).answered
        judged = name in self.spec.columns() or "values" in self.spec.reviewed
        if not judged and (codes := answers.suspects):
            raise InputError(
                Note("study.suspect_measure", column=name, codes=[*map(answers.shown, codes)])
            )
        missing = {**self.spec.missing_codes, name: answers.missing}
        return replace(self, spec=replace(self.spec, missing_codes=missing))

    def naming(self, marked: Bools) -> Note:
        """Such as "3 rows (2, 7 and 9)", counted from the first below the header."""
        numbers = (self.rows[marked] + 1).tolist()
        return Note(
            "study.rows",
            count=len(numbers),
            first=numbers[:_ROWS_NAMED],
            more=len(numbers[_ROWS_NAMED:]),
        )

    def note(self, code: str, **values: Any) -> None:
        self.notes.append(Note(code, **values))

    def warn(self, code: str, **values: Any) -> None:
        self.notes.append(Note(code, "warning", **values))

    def keep(self, kept: Bools, code: str, **values: Any) -> None:
        """Leave out the other rows, and log how many and why."""
        if dropped := int((~kept).sum()):
            self.note(code, rows=dropped, among=len(kept), **values)
            self.rows = self.rows[kept]
        if not len(self.rows):
            raise InputError(
                Note("study.no_row_left", cause=self.notes[-1]), say=Wording(self.spec.unit)
            )


def column_of(frame: pd.DataFrame, name: str) -> pd.Series:
    if name not in frame.columns:
        require([name], frame.columns)
        raise InputError(Note("study.name_not_text", column=str(name)))
    column = frame[name]
    if isinstance(column, pd.DataFrame):
        raise InputError(Note("study.repeated_column", column=name))
    # pandas copies attrs, with every label of the file, at each further operation.
    column.attrs = {}
    return column


def answers_of(frame: pd.DataFrame, name: str, missing: Iterable[Any] = ()) -> Answers:
    """Of every row, with missing codes as a user may name them."""
    column, labels = column_of(frame, name), value_labels_of(frame, name)
    return Answers(column, labels, as_stored(column, labels, missing))


def attribute(frame: pd.DataFrame, key: str) -> Mapping[str, Any]:
    """What the reader stored by column. Another library may have put something else there."""
    stored = frame.attrs.get(key)
    return stored if isinstance(stored, Mapping) else {}


def label_of(frame: pd.DataFrame, name: str) -> str:
    """As it is shown: with the name too, if another column goes by the same label."""
    label = shown_label(frame, name)
    labels = {**attribute(frame, "labels"), **attribute(frame, "names")}
    labels |= {new: shown_label(frame, new) for new in attribute(frame, "baseline_of")}
    return told_apart(label, name) if _is_shared(frame, name, label, labels) else label


def shown_label(frame: pd.DataFrame, name: str) -> str:
    """Whether or not another column has it too."""
    if given := attribute(frame, "names").get(name):
        return given
    if outcome := attribute(frame, "baseline_of").get(name):
        return at_baseline(shown_label(frame, outcome))
    label, sample = own_label(frame, name), frame.attrs.get(SAMPLE)
    return sample_label(sample, name, label) if sample else label


def file_label_of(frame: pd.DataFrame, name: str) -> str:
    """What `label_of` gives in English, when the user has named nothing."""
    label = own_label(frame, name)
    shared = _is_shared(frame, name, label, attribute(frame, "labels"))
    return f"{label} ({name})" if shared else label


def _is_shared(frame: pd.DataFrame, name: str, label: str, labels: Mapping[str, str]) -> bool:
    namesakes = (other for other, text in labels.items() if text == label and other != name)
    return label != name and any(other in frame.columns for other in (label, *namesakes))


def told_apart(label: str, stored: Any) -> Label:
    return Label(
        Note("label.apart", label=label, name=stored if isinstance(stored, str) else str(stored))
    )


def at_baseline(label: str) -> Label:
    return Label(Note("label.at_baseline", label=label))


def own_label(frame: pd.DataFrame, name: str) -> str:
    return str(attribute(frame, "labels").get(name) or name)


def value_labels_of(frame: pd.DataFrame, name: str) -> dict[str, str]:
    """Labels by category key."""
    labels = attribute(frame, "value_labels").get(name, {})
    return {values.category_key(value): str(text) for value, text in labels.items()}


def answer_names(frame: pd.DataFrame, column: str) -> dict[str, str]:
    """By category key, what is shown in place of the file's own words."""
    labels = value_labels_of(frame, column) if frame.attrs.get(SAMPLE) else {}
    translated = {key: sample_word(label) for key, label in labels.items()}
    return translated | attribute(frame, "answer_names").get(column, {})


def shown_answers(frame: pd.DataFrame, column: str) -> dict[str, str]:
    """By category key, for the answers that have a name or a label."""
    return value_labels_of(frame, column) | answer_names(frame, column)


def spellings(column: pd.Series) -> dict[str, list[Any]]:
    """The stored values of each category key, the commonest first."""
    codes, stored = values.distinct(column)
    counts = np.bincount(codes[codes >= 0], minlength=len(stored))
    found: dict[str, list[Any]] = {}
    for index in sorted(range(len(stored)), key=lambda i: (-counts[i], str(stored[i]))):
        found.setdefault(values.category_key(stored[index]), []).append(stored[index])
    return found


def scores_in_order(answers: Answers, scale: Mapping[str, float]) -> list[str]:
    ordered = sorted(scale.items(), key=lambda pair: pair[1])
    return [f"{answers.labels.get(answer, answer)} = {score:g}" for answer, score in ordered[:12]]
