"""Apply a study's settings to a frame, step by step."""

import math
import re
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from rrpolicy import limits
from rrpolicy.arrays import Floats, Ints
from rrpolicy.design import assignment
from rrpolicy.design.arms import Arms, choose_arms
from rrpolicy.design.covariates import Covariates, prepare_covariates
from rrpolicy.design.outcomes import Outcomes, prepare_outcomes, read_outcomes
from rrpolicy.design.source import Note, Source, attribute, column_of, value_labels_of
from rrpolicy.errors import InputError, listing
from rrpolicy.settings.filters import Filter
from rrpolicy.settings.spec import StudySpec
from rrpolicy.tables import suspect_codes, values

SMALLEST_ARM = 4
ABOUT_CODES = re.compile("may stand for (a )?missing answer")
_ABOUT_WORDS = "among its numbers"
_NOTE_FIELDS = set(Note.__annotations__)


@dataclass(frozen=True)
class Prepared:
    """A study as arrays over the n rows in use, in the frame's order.

    `rows` are their positions in `frame`. `arm` indexes `arms`. `known_propensity` is the
    declared probability of the arm received.
    """

    frame: pd.DataFrame
    spec: StudySpec
    rows: Ints
    arms: Arms
    arm: Ints
    covariates: Covariates
    outcomes: Outcomes
    weight: Floats
    cluster: Ints | None
    stratum: Ints | None
    known_propensity: Floats | None
    notes: tuple[Note, ...]

    def source(self) -> Source:
        """Access to any other column, on the rows in use."""
        return Source(self.frame, self.spec, self.rows)

    def log(self) -> list[Note]:
        """The reader's notes as they bear on this study, then the preparation's."""
        entries = self.frame.attrs.get("log")
        read = (
            Note(**entry)
            for entry in (entries if isinstance(entries, list) else ())
            if isinstance(entry, dict) and "message" in entry and set(entry) <= _NOTE_FIELDS
        )
        used = {None, *self.spec.columns()}
        return [
            *(
                note if note.column in used else replace(note, level="info")
                for note in read
                if not self._settled(note)
            ),
            *self.notes,
        ]

    def _settled(self, note: Note) -> bool:
        """Whether the study's missing codes answer a doubt of the reader's."""
        if note.column is None or note.column not in self.spec.missing_codes:
            return False
        if _ABOUT_WORDS in note.message:
            _, keys = self.source().categories(note.column)
            return not np.isnan([values.as_number(key) for key in keys]).any()
        return bool(ABOUT_CODES.search(note.message))

    def portable_spec(self) -> StudySpec:
        """The settings as a rule carries them: filters need no labels, and list no household."""
        filters = [
            row_filter.with_codes(value_labels_of(self.frame, row_filter.column))
            for row_filter in self.spec.filters
            if row_filter.column != self.spec.id
        ]
        return replace(self.spec, filters=tuple(filters))

    def used_frame(self) -> pd.DataFrame:
        whole = len(self.rows) == len(self.frame)
        return self.frame.copy(deep=False) if whole else self.frame.take(self.rows)


def prepare(frame: pd.DataFrame, spec: StudySpec) -> Prepared:
    source = filtered(frame, spec)
    assignment.drop_unweighted(source)
    arms = choose_arms(source)
    raw = read_outcomes(source)
    arm = arms.indices(source.column(spec.treatment))
    counts = np.bincount(arm, minlength=len(arms))
    if counts.min() < SMALLEST_ARM:
        raise InputError(
            f"Arm '{arms.labels[counts.argmin()]}' has {counts.min()} usable rows, and needs at "
            f"least {SMALLEST_ARM}. Leave out that arm, or check its spelling and the filters."
        )
    outcomes = prepare_outcomes(source, raw, arm, arms)
    cluster = assignment.clusters(source, arm, arms)
    stratum = assignment.strata(source, arm, arms)
    known = assignment.known_propensity(source, arm, arms, cluster)
    covariates = prepare_covariates(source, arm, cluster, known)
    _check_model_size(len(arms), len(covariates.independent) + len(outcomes.names))
    return Prepared(
        frame=source.frame,
        spec=spec,
        rows=source.rows,
        arms=arms,
        arm=arm,
        outcomes=outcomes,
        weight=assignment.survey_weights(source),
        cluster=cluster,
        stratum=stratum,
        known_propensity=known,
        covariates=covariates,
        notes=tuple(source.notes),
    )


def _check_model_size(arms: int, columns: int) -> None:
    if columns > (most := math.isqrt(limits.MODEL_SIZE // arms)):
        raise InputError(
            f"The outcomes, the covariates and their categories make {columns:,} columns; with "
            f"{arms} arms the limit is {most:,}. Choose fewer of them, or a subset of the arms."
        )


def filtered(frame: pd.DataFrame, spec: StudySpec) -> Source:
    """The rows that pass the study's filters."""
    if not isinstance(frame, pd.DataFrame):
        raise InputError("The data must be a pandas DataFrame. Read a file with read_table first.")
    if not 0 < len(frame) <= limits.ROWS:
        raise InputError(
            f"The table has {len(frame):,} rows. Give one with 1 to {limits.ROWS:,} rows."
        )
    for name in spec.columns():
        column_of(frame, name)
    # Copy-on-write: later edits to the caller's frame do not reach the study.
    source = Source(frame.copy(deep=False), spec, np.arange(len(frame)))
    for setting in ("missing_codes", "kinds", "scales"):
        if unknown := [name for name in getattr(spec, setting) if name not in frame.columns]:
            source.warn(f"{setting} names {listing(unknown)}, which is no column. Check it.")
    for name in dict.fromkeys(spec.columns()):
        if codes := source.missing_codes(name):
            marked = (source.categories(name)[0] < 0).sum() - source.column(name).isna().sum()
            listed = ", ".join(map(str, codes))
            source.note(f"Made {marked:,} cells of '{name}' missing: {listed}.", marked, name)
            if values.holds_numbers(source.column(name)):
                _warn_of_other_codes(source, name)
    for row_filter in spec.filters:
        _apply_filter(source, row_filter)
    return source


def _apply_filter(source: Source, row_filter: Filter) -> None:
    name = row_filter.column
    labels = value_labels_of(source.frame, name)
    if row_filter.named():
        whole = column_of(source.frame, name)
        known = {*values.categories(whole)[1], *map(values.category_key, labels.values())}
        if absent := [v for v in row_filter.named() if not values.keys_in(whole, [v]) & known]:
            message = f"A filter names {listing(absent)}, which '{name}' never holds. Check it."
            source.warn(message, column=name)
    kept = row_filter.with_codes(labels).keeps(source.column(name), source.missing_codes(name))
    if name == source.spec.treatment:
        source.arms_left_out |= bool((source.categories(name)[0][~kept] >= 0).any())
    source.keep(kept, f"fail the filter {row_filter}", name)


def _warn_of_other_codes(source: Source, name: str) -> None:
    """Declaring one code silences the reader's warning, which may have named several."""
    frame = pd.DataFrame({name: source.numbers(name)})
    frame.attrs["value_labels"] = {name: attribute(source.frame, "value_labels").get(name, {})}
    if left := suspect_codes(frame).get(name):
        source.warn(
            f"'{name}' still holds {listing(left)}, which may also mean missing. If so, add it to "
            "the column's missing codes.",
            frame[name].isin(left).sum(),
            name,
        )
