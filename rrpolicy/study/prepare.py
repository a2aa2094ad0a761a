"""Apply a study's settings to a frame, step by step."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy import capacity
from rrpolicy.arrays import Floats, Ints
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.progress import Progress, silent, step
from rrpolicy.settings.methods import Budget
from rrpolicy.settings.spec import Filter, StudySpec, joined_parts, parts_of
from rrpolicy.study import sampling
from rrpolicy.study.arms import Arms, choose_arms, read_take_up
from rrpolicy.study.covariates import Covariates, prepare_covariates
from rrpolicy.study.discovery.columns import Roles, source_profiles
from rrpolicy.study.discovery.groups import constant_within, crossed
from rrpolicy.study.discovery.protected import FEW_GROUPS, find_protected
from rrpolicy.study.discovery.signs import DesignSigns, read_signs
from rrpolicy.study.discovery.waves import Wave
from rrpolicy.study.lost import unlikely_zeros
from rrpolicy.study.magnitudes import mixed_units, wild_values
from rrpolicy.study.miscoding import doubtful_order, set_aside_non_answers, unmarked_codes
from rrpolicy.study.outcomes import Outcomes, prepare_outcomes, read_outcomes
from rrpolicy.study.population import population_weights
from rrpolicy.study.rearrange import rearrange
from rrpolicy.study.selection import (
    Source,
    answers_of,
    column_of,
    label_of,
    many_lost,
    value_labels_of,
)
from rrpolicy.tables import values
from rrpolicy.tables.log import stored_notes
from rrpolicy.text.wording import Wording

SMALLEST_ARM = 4


@dataclass(frozen=True, eq=False, repr=False)
class Prepared:
    """A study as arrays over the n rows in use, in the frame's order.

    `rows` are their positions in `frame`. `arm` indexes `arms`. `known_propensity` is the
    declared probability of the arm received. `joined` is 1 for a row that took up the offer, 0 for
    one that did not, and NaN where that is unknown. `frame` and `spec` are as `rearrange` leaves
    them, from the table `given`. `weight` is `survey_weight`, unless the rows must also
    stand for those of arms that are left out.

    For any column of `frame`, with a role or not, `waves` has the round that its name, label or
    file shows. `from_later_rounds` and `earlier_round` are those of `Rearranged`.
    """

    frame: pd.DataFrame
    spec: StudySpec
    rows: Ints
    arms: Arms
    arm: Ints
    covariates: Covariates
    outcomes: Outcomes
    weight: Floats
    survey_weight: Floats
    cluster: Ints | None
    stratum: Ints | None
    known_propensity: Floats | None
    joined: Floats | None
    signs: DesignSigns
    waves: Mapping[str, Wave]
    from_later_rounds: frozenset[str]
    earlier_round: Any
    given: pd.DataFrame
    own_notes: tuple[Note, ...]

    def source(self) -> Source:
        """Access to any other column, on the rows in use."""
        return Source(self.frame, self.spec, self.rows)

    @property
    def notes(self) -> list[Note]:
        """The reader's notes as they bear on this study, then the preparation's."""
        return [*self.reader_notes(), *self.own_notes]

    def reader_notes(self) -> list[Note]:
        used, read = {None, *self.spec.columns()}, stored_notes(self.frame.attrs.get("log"))
        # The study judges the codes of its own columns afresh, so the reader's are about others.
        read = [n.at("info") if n.code == "folded.suspect_codes" else n for n in read]
        # Of two columns with one name the first is usually the baseline, and so no outcome.
        firsts = {name for name in self.spec.outcomes if f"{name}_2" not in used}
        for note in read:
            if note.code == "first_of_name" and note.column in firsts:
                note.values["grave"] = f"{note.column}_2" in self.frame.columns
        return [n if n.column in used else n.at("info") for n in read if not self._settled(n)]

    def _settled(self, note: Note) -> bool:
        """Whether the study answers a doubt of the reader's."""
        if note.column is None or note.column not in self.spec.columns():
            return False
        if note.code in ("words_among_numbers", "open_ended_counts"):
            answers = self.source().answers(note.column)
            scored = note.column in self.spec.scales or answers.scale is not None
            return not answers.words or scored
        return note.code == "suspect_codes"

    def portable_spec(self) -> StudySpec:
        """The settings as a rule carries them: filters need no labels, and list no household."""
        filters = [
            row_filter.with_codes(value_labels_of(self.frame, row_filter.column))
            for row_filter in self.spec.filters
            if row_filter.column != self.spec.id
        ]
        return replace(self.spec, filters=tuple(filters), reviewed=(), lost=None, skipped_by={})

    def used_frame(self) -> pd.DataFrame:
        whole = len(self.rows) == len(self.frame)
        return self.frame.copy(deep=False) if whole else self.frame.take(self.rows)


def prepare(frame: pd.DataFrame, spec: StudySpec, progress: Progress = silent) -> Prepared:
    progress(0.0, step("study.step_reading"))
    _check_table(frame)
    tidy = rearrange(frame, spec)
    table = tidy.frame
    spec, strays = set_aside_non_answers(table, _with_stored_codes(table, tidy.spec))
    source = filtered(table, spec)
    source.notes[:0] = [*tidy.notes, *strays]
    sampling.drop_unweighted(source)
    arms = choose_arms(source)
    assigned = source.rows
    raw = read_outcomes(source)
    raw = raw[sampling.drop_broken_strata(source, arms)]
    arm = arms.indices(source.column(spec.treatment))
    counts = np.bincount(arm, minlength=len(arms))
    if counts.min() < SMALLEST_ARM:
        raise InputError(
            Note(
                "study.small_arm",
                arm=arms.labels[counts.argmin()],
                count=counts.min(),
                least=SMALLEST_ARM,
            )
        )
    outcomes = prepare_outcomes(source, raw, arm, arms)
    declared = sampling.declared_clusters(source, arm)
    stratum = sampling.strata(source)
    roles = Roles.among(vars(spec))
    progress(0.1, step("study.step_design"))
    columns = source_profiles(source)
    signs = read_signs(columns, arm, roles, declared, stratum)
    waves = {name: column.wave for name, column in columns.items() if column.wave}
    source.notes += [*unlikely_zeros(columns, spec), *mixed_units(source, outcomes, columns)]
    del columns  # Their codes are as large as the table.
    cluster = sampling.clusters(source, arm, arms, declared, signs.together)
    known = sampling.known_propensity(source, arm, arms, cluster)
    covariates = prepare_covariates(source, arm, cluster, known, progress)
    joined = read_take_up(source, arm, arms)
    progress(0.8, step("study.step_codes"))
    source.notes += unmarked_codes(source, spec.columns())
    source.notes += [*wild_values(source, outcomes, covariates)]
    source.notes[:0] = many_lost(source.notes, len(source.rows))
    _check_model_size(len(arms), len(covariates.independent) + len(outcomes.names))
    return Prepared(
        frame=source.frame,
        spec=spec,
        rows=source.rows,
        arms=arms,
        arm=arm,
        outcomes=outcomes,
        weight=population_weights(source, assigned, arms, covariates),
        survey_weight=sampling.survey_weights(source),
        cluster=cluster,
        stratum=stratum,
        known_propensity=known,
        joined=joined,
        covariates=covariates,
        signs=signs,
        waves=waves,
        from_later_rounds=tidy.from_later_rounds,
        earlier_round=tidy.earlier_round,
        given=frame.copy(deep=False),
        own_notes=tuple(source.notes),
    )


def with_turned_outcomes(study: Prepared) -> Prepared:
    """For a study that was saved when labelled codes counted as numbers: a grave warning for each
    outcome whose sign has changed since."""
    source, spec, notes = study.source(), study.spec, list(study.own_notes)
    for name in (name for name in spec.outcomes if name not in spec.scales):
        if not (answers := source.answers(name)).words and answers.direction() <= 0:
            notes = [n for n in notes if (n.code, n.column) != ("against_codes", name)]
            notes += doubtful_order(name, answers, name in spec.lower_is_better, was_as_coded=True)
    return replace(study, own_notes=tuple(notes))


def _with_stored_codes(frame: pd.DataFrame, spec: StudySpec) -> StudySpec:
    missing = {
        name: answers_of(frame, name, codes).missing if name in frame.columns else codes
        for name, codes in spec.missing_codes.items()
    }
    return replace(spec, missing_codes=missing)


def _check_model_size(arms: int, columns: int) -> None:
    if columns > (most := math.isqrt(capacity.MODEL_SIZE // arms)):
        raise InputError(Note("study.large_model", count=columns, arms=arms, most=most))


def _check_table(frame: pd.DataFrame) -> None:
    if not isinstance(frame, pd.DataFrame):
        raise InputError(Note("study.not_a_frame"))
    if not 0 < len(frame) <= capacity.ROWS:
        raise InputError(Note("study.table_size", count=len(frame), most=capacity.ROWS))


def filtered(frame: pd.DataFrame, spec: StudySpec) -> Source:
    """The rows that pass the study's filters."""
    source = Source(frame, spec, np.arange(len(frame)))
    source.notes += spec.unused()
    for setting in ("missing_codes", "scales"):
        if unknown := [name for name in getattr(spec, setting) if name not in frame.columns]:
            source.warn("no_such_column", setting=setting, names=unknown)
    for name in dict.fromkeys(spec.columns()):
        if codes := source.missing_codes(name):
            marked = (source.categories(name)[0] < 0).sum() - source.column(name).isna().sum()
            if marked or not value_labels_of(frame, name):  # Labels offer codes that nobody chose.
                source.note("made_missing", column=name, codes=codes, rows=marked)
    # Those that choose arms come last, so that the other arms' rows have passed the rest.
    of_arms = {each: _names_arms(source, each.column) for each in spec.filters}
    for row_filter in sorted(spec.filters, key=of_arms.__getitem__):
        _apply_filter(source, row_filter, of_arms[row_filter])
    return source


def _names_arms(source: Source, name: str) -> bool:
    """Whether a column is the treatment, a 0/1 column in it, or a copy under other names."""
    arm, codes = (source.categories(each)[0] for each in (source.spec.treatment, name))
    copies = codes.max() == arm.max() > 1 and crossed(arm, codes).max() == arm.max()
    return bool(copies) or name in (source.spec.treatment, *joined_parts(source.spec.treatment))


def _apply_filter(source: Source, row_filter: Filter, of_arms: bool) -> None:
    name = row_filter.column
    labels = value_labels_of(source.frame, name)
    if row_filter.named() and name != source.spec.id:
        whole = column_of(source.frame, name)
        known = {*values.categories(whole)[1], *map(values.category_key, labels.values())}
        if absent := [v for v in row_filter.named() if not values.keys_in(whole, [v]) & known]:
            words = (values.category_key(v) for v in absent if isinstance(v, str))
            # Ids and numbered places all resemble each other.
            lettered = [key for key in known if not any(map(str.isdigit, key))]
            mistyped = any(get_close_matches(word, lettered, 1, 0.8) for word in words)
            source.warn("no_such_value", column=name, absent=absent, grave=mistyped)
    kept = row_filter.with_codes(labels).keeps(source.column(name), source.missing_codes(name))
    blank = source.categories(name)[0][~kept] < 0
    if of_arms := of_arms and not blank.all():
        source.other_arms = np.append(source.other_arms, source.rows[~kept][~blank])
    # Nobody chose to lose the rows that a comparison cannot judge.
    unjudged = 0 if row_filter.comparison == "present" else int(blank.sum())
    about = {"column": name, "blank": unjudged, "of_arms": of_arms}
    source.keep(kept, "filtered", filter=row_filter.label, **about)


def own_parts(study: Prepared, name: str | None) -> tuple[str, ...]:
    """Several columns that name a row or a cluster are one in the study, but not on a new list."""
    return () if name is None else tuple(parts_of(name, {*study.frame.columns} - {name}))


def likely_protected(study: Prepared) -> tuple[str, ...]:
    """Columns that look like sex, ethnicity or such, and have few enough groups to compare."""
    roles = Roles.among(vars(study.spec))
    return tuple(find_protected(source_profiles(study.source()), roles, FEW_GROUPS))


def cluster_columns(study: Prepared) -> tuple[str, ...]:
    """The columns that name the study's clusters, be they declared or found; maybe none."""
    found = study.signs.together
    if found is not None and found.is_named and study.spec.keep_together:
        return found.columns
    return own_parts(study, study.spec.cluster)


def cluster_labels(study: Prepared) -> list[str]:
    return [label_of(study.frame, name) for name in cluster_columns(study)]


def were_assigned_whole(study: Prepared) -> bool:
    """Whether named clusters of several rows each had one arm."""
    if study.cluster is None or not cluster_columns(study):
        return False
    return study.cluster.max() + 1 < len(study.arm) and constant_within(study.arm, study.cluster)


def households_covered(study: Prepared, budget: float | Budget | None) -> float:
    """How many rows a budget, and every total, is for."""
    if isinstance(budget, Budget) and budget.households:
        return budget.households
    if (name := study.spec.sample_weight) is None:
        return len(study.arm)
    weights = study.source().numbers(name)
    if weights.min() >= 1:
        return round(weights.sum())
    if isinstance(budget, Budget) and np.ptp(weights):
        raise InputError(
            Note("study.unknown_population", column=name), say=Wording(study.spec.unit)
        )
    return len(study.arm)
