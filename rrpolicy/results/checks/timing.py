"""Were the covariates and the filters' columns measured before the programme, and the outcomes
after it?"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtr

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Bools, Floats
from rrpolicy.notes import Note
from rrpolicy.results.checks import attrition
from rrpolicy.results.checks.balance import Balance, removal
from rrpolicy.results.checks.check import Check, Doubt, judged
from rrpolicy.results.checks.round_order import rounds_in_doubt
from rrpolicy.study.arms import choose_arms
from rrpolicy.study.discovery import names
from rrpolicy.study.discovery.columns import Profile, source_profiles
from rrpolicy.study.discovery.groups import filled
from rrpolicy.study.gaps import LARGE_GAP, VERY_UNUSUAL, Assigned, gaps
from rrpolicy.study.prepare import Prepared, cluster_columns, filtered
from rrpolicy.study.selection import label_of
from rrpolicy.study.timing import COPY, late_by_name, late_role, likeness_to_outcomes

# The correlation with an outcome from which a covariate has a real say in the adjusted effect.
_PREDICTIVE = 0.3
_SWAY_BY_CHANCE = 0.003
_MOST_EXPLAINED = 3


@dataclass(frozen=True, eq=False)
class Timing(Check):
    """For each covariate in use: its largest gap between arms, in standard deviations.

    `signs` holds the reasons to doubt a covariate, by its label: "name", "gap", "sway" or "copy".
    """

    code = "timing"
    labels: tuple[str, ...]
    gap: Floats
    signs: Mapping[str, tuple[str, ...]]


def check_timing(analysis: Analysis, balanced: Balance) -> Timing:
    study = analysis.study
    of_feature = np.array([feature.column for feature in study.covariates.features], dtype=object)
    columns = _profiles(study, dict.fromkeys(of_feature))
    sizes, likeness = np.abs(balanced.after), likeness_to_outcomes(study, study.covariates.x)
    # Without a lottery, a gap between arms says nothing about when a covariate was measured.
    is_trial = study.spec.design == "trial"
    moved = is_trial & (sizes > LARGE_GAP) & (balanced.p_values < VERY_UNUSUAL)
    z = is_trial * (sizes / np.where(balanced.std_error > 0, balanced.std_error, np.inf))

    signs, grave = {}, []
    for name, column in columns.items():
        own = of_feature == name
        tests = {
            "name": late_by_name(study, name),
            "gap": moved[:, own].any(),
            "sway": not moved[:, own].any() and _sways(column, z, likeness)[own].any(),
            "copy": likeness[own].max() > COPY,
        }
        if found := tuple(sign for sign, holds in tests.items() if holds):
            signs[name] = found
            matters = likeness[own].max() > _PREDICTIVE or z[:, own].max() > 2
            if len(found) > 1 or (matters and not _is_fixed(column, found)):
                grave.append(name)
    order = sorted(signs, key=lambda name: (name not in grave, -len(signs[name])))
    by_label = {label_of(study.frame, name): signs[name] for name in order}
    # Rounds in the wrong order explain what looks late, so their fix comes first.
    doubts = [*rounds_in_doubt(analysis), *_late_covariates(analysis, by_label, grave)]
    doubts += _late_filters(analysis)
    findings = [note for doubt in doubts for note in doubt.findings] or [Note("timing.fine")]
    labels = tuple(label_of(study.frame, name) for name in columns)
    gap = np.array([sizes[:, of_feature == name].max() for name in columns])
    return Timing(judged(doubts), findings, labels, gap, by_label, doubts=doubts)


def _profiles(study: Prepared, chosen: Iterable[str]) -> dict[str, Profile]:
    """With the rounds that their names show among all of the file's."""
    columns = source_profiles(study.source(), chosen).items()
    return {name: replace(column, wave=study.waves.get(name)) for name, column in columns}


def _sways(column: Profile, z: Floats, likeness: Floats) -> Bools:
    """Which features (p,) move the adjusted effect by a standard error, with a gap that is rare
    among the features that predict an outcome as well. `z` (arms - 1, p) are the gaps' scores."""
    score, rank = z.max(axis=0), (likeness[:, None] <= likeness).sum(axis=1)
    rare = 2 * ndtr(-score) * len(z) * rank < (VERY_UNUSUAL if column.early else _SWAY_BY_CHANCE)
    large = score * likeness > np.sqrt(1 - np.minimum(likeness, 1) ** 2)
    return rare & large & (not _is_fixed(column))


def _is_fixed(column: Profile, signs: tuple[str, ...] = ()) -> bool:
    """No programme changes a trait. A baseline may resemble its outcome, or differ by stratum."""
    is_trait = column.names_a_group or bool(names.FIXED_TRAIT.search(column.words))
    return is_trait or (column.early and signs in (("copy",), ("gap",)))


def _late_covariates(
    analysis: Analysis, signs: Mapping[str, tuple[str, ...]], grave: list[str]
) -> Iterator[Doubt]:
    if not signs:
        return
    reasons = [
        Note(f"late_sign.{sign}", label=label)
        for label in [*signs][:_MOST_EXPLAINED]
        for sign in signs[label]
    ]
    notes = [Note("timing.late", labels=[*signs]), *reasons, Note("timing.remove_late")]
    doubt, listed = Doubt(bool(grave), notes), analysis.setup.spec.covariates
    if removable := [name for name in grave if name in listed]:
        fix = {"covariates": tuple(name for name in listed if name not in removable)}
        doubt = doubt.offering(removal(analysis.study, removable), fix)
    yield doubt


def _late_filters(analysis: Analysis) -> Iterator[Doubt]:
    """A filter on a result undoes the lottery, if it keeps more of one arm than of another."""
    study, spec = analysis.study, analysis.study.spec
    for test in spec.filters:
        role = late_role(study, test.column)
        column = source_profiles(study.source(), [test.column])[test.column]
        is_result = role or late_by_name(study, test.column) or names.JOINED.search(column.words)
        if role == "arm" or not is_result or column.says(names.FIELDWORK):
            continue
        others = tuple(each for each in spec.filters if each != test)
        source = filtered(study.frame, replace(spec, filters=others, arms=study.arms.values))
        choose_arms(source)
        arm = study.arms.indices(source.column(spec.treatment))
        kept = np.isin(source.rows, filtered(study.frame, spec).rows)
        cluster = None
        if parts := cluster_columns(study):
            cluster = filled(source.categories(parts[-1])[0])
        found = gaps(kept[:, None] * 1.0, Assigned(arm, np.ones(len(arm)), cluster))
        if found.p_value < VERY_UNUSUAL and np.abs(found.difference).max() > attrition.LARGE_GAP:
            t = int(np.abs(found.difference).argmax()) + 1
            shares = {"share": found.means[t, 0], "control": found.means[0, 0]}
            about = {"label": label_of(study.frame, test.column), "arm": study.arms.labels[t]}
            doubt = Doubt(True, [Note("timing.filter", **about, **shares)])
            action = Note("fix.no_filter", label=about["label"])
            yield doubt.offering(action, {"filters": others}, spec.filters_may_name_people)
