"""What must be said beside a fit or a recommendation."""

from collections.abc import Iterator

import numpy as np

from rrpolicy.analysis import Analysis, Models
from rrpolicy.estimators.jackknife import Interval
from rrpolicy.model.sample import Sample
from rrpolicy.notes import Note
from rrpolicy.policy.choice import Choice
from rrpolicy.policy.learners.tree import PolicyTree
from rrpolicy.policy.options import Option
from rrpolicy.results.checks import open_problems, problems
from rrpolicy.results.checks.check import is_open
from rrpolicy.results.columns import blanks_in
from rrpolicy.results.effects import take_up_notes
from rrpolicy.results.rank import predict_nothing
from rrpolicy.results.reach import groups_among, need_alerts, rate_in
from rrpolicy.results.sensitivity import sensitivity
from rrpolicy.results.weights import counted_twice, negative_weights
from rrpolicy.settings.methods import Budget
from rrpolicy.study.discovery.groups import constant_within
from rrpolicy.study.prepare import cluster_labels, likely_protected, were_assigned_whole
from rrpolicy.study.selection import label_of

MATERIAL_SHARE, OTHER_RULE_SHARE = 0.03, 0.1
# A group is all but shut out at this part of the others' rate. A smaller group can be by chance.
SHUT_OUT, _LEAST_PLACES_MISSED = 0.25, 5
# A rule leans on rows with a blank if they get so many times their share, and so much more.
_LEANING, _LEAST_LEAN = 1.5, 0.1


def alerts(analysis: Analysis, choice: Choice) -> list[Note]:
    """What a reader must know before acting."""
    study, priorities, winner = analysis.study, analysis.setup.priorities, choice.winner
    notes = [
        Note("open_problem", topic=check.topic)
        if is_open(analysis, check)
        else Note("reviewed_problem", topic=check.topic, findings=check.findings)
        for check in problems(analysis)
    ]
    if study.signs.together is not None and not study.spec.keep_together:
        notes.append(
            Note("design.declined", evidence=study.signs.together.labelled_evidence(study.frame))
        )
    if study.spec.design == "observational":
        notes.append(Note("hidden_causes"))
    if study.spec.standardize and not (priorities.are_shares or analysis.setup.money):
        total = sum(map(abs, priorities.weights().values())) or 1.0
        gain = Interval(*(x / total for x in choice.gains[winner].interval()))
        notes.append(Note("weights_as_given", total=total, gain=gain))
    if not study.covariates.features:
        notes.append(Note("nothing_to_target_by"))
    for option in dict.fromkeys([winner, choice.options.get("present", winner)]):
        if option.breaks:
            notes.append(Note("breaks.limits", option=option.name, breaks=option.breaks))
    notes += [*counted_twice(analysis), *need_alerts(analysis, winner)]
    notes += _shut_out(analysis, winner, _sensitive_columns(analysis))
    notes += [*_blanks(analysis, winner), *_never_seen(analysis), *_large_clusters(winner)]
    if read := [name for name in _columns_read(winner) if name in study.spec.protected]:
        notes.append(Note("reads_protected", labels=[label_of(study.frame, n) for n in read]))
    notes += [*_savings(analysis), *_left_by_those_who_decline(analysis, winner)]
    if choice.targets:
        notes += _leans_on_blanks(analysis, winner)
        notes += [*_unlike_its_folds(analysis, winner), *_unspent(analysis, winner)]
    return notes


def limitations(analysis: Analysis, choice: Choice) -> list[Note]:
    """The other caveats, those particular to this advice first."""
    study, setup, winner = analysis.study, analysis.setup, choice.winner
    notes = [Note("synthetic_data")] if setup.synthetic else []
    notes += splits_clusters(analysis, winner)
    if study.spec.design == "observational":
        shown = winner if winner.treated else choice.options["lottery"]
        found = sensitivity(analysis, shown.policy, analysis.nobody)
        notes.append(Note("sensitivity_of_rule", option=shown.name, findings=found.findings))
    others = analysis.models.results.get("categorical", lambda: _categorical_columns(analysis))
    sensitive = _sensitive_columns(analysis)
    notes += _shut_out(analysis, winner, [name for name in others if name not in sensitive])
    if choice.evidence != "clear" and predict_nothing(analysis):
        notes.append(Note("covariates_predict_nothing"))
    notes += negative_weights(setup.priorities, analysis.outcome_labels)
    notes += [Note("like_those_studied"), *_marked_blanks(analysis)]
    if setup.priorities.factors():
        notes.append(Note("estimated_factors"))
    if winner.decision.costs.pooled:
        notes.append(Note("cluster_by_cluster"))
    if winner.decision.draws and not winner.limits.id_columns:
        notes.append(Note("lots.no_id"))
    # The grave ones are among the alerts.
    warned = (*study.own_notes, *fit_notes(analysis.models))
    notes += [note for note in warned if note.level == "warning" and not note.is_grave]
    # Not the reader's own notes, which can quote a row's id or answer.
    if any(note.level == "warning" for note in study.reader_notes()):
        notes.append(Note("reader_warned"))
    return [*notes, Note("many_tries")]


def splits_clusters(analysis: Analysis, option: Option) -> list[Note]:
    """A warning if the option parts clusters that the study kept whole."""
    study, chances = analysis.study, option.policy.final_chances
    whole = analysis.models.results.get("assigned whole", lambda: were_assigned_whole(study))
    if study.cluster is None or not whole:
        return []
    cluster, limits = study.cluster[analysis.sample.split.order], analysis.limits
    together = limits.costs.pooled and constant_within(limits.x[:, -1].astype(int), cluster)
    certain = chances.max(axis=0).min() == 1 and constant_within(chances.argmax(axis=0), cluster)
    return [] if together or certain else [Note("splits_clusters", clusters=cluster_labels(study))]


def _sensitive_columns(analysis: Analysis) -> list[str | None]:
    likely = analysis.models.results.get("traits", lambda: likely_protected(analysis.study))
    return [*analysis.study.spec.protected, analysis.setup.targeting.group, *likely]


def _categorical_columns(analysis: Analysis) -> list[str | None]:
    covariates = analysis.study.covariates
    pairs = zip(covariates.features, covariates.x.T, strict=True)
    return [
        f.column for f, x in pairs if f.kind != "missing" and np.isin(x, [x.min(), x.max()]).all()
    ]


def _shut_out(analysis: Analysis, option: Option, columns: list[str | None]) -> list[Note]:
    """The groups whose eligible get far fewer places than the rest do, once it is recommended."""
    if option.is_blanket or open_problems(analysis):
        return []
    found = []
    for group in groups_among(analysis, columns):
        own = rate_in(analysis, group.inside, option.policy)
        rest = rate_in(analysis, ~group.inside, option.policy)
        missed = (rest - own) * np.count_nonzero(group.inside & analysis.limits.eligible)
        if own <= SHUT_OUT * rest and missed >= _LEAST_PLACES_MISSED:
            found.append(Note("shut_out.group", group=group.label, own=own, rest=rest))
    return [Note("shut_out.groups", groups=found)] if found else []


def _columns_read(option: Option) -> list[str]:
    """To choose by. A group's own cut-off only keeps its floor."""
    used = set(option.decision.features_used()) - set(option.limits.groups)
    return list(dict.fromkeys(option.limits.features[j].column for j in sorted(used)))


def _blanks(analysis: Analysis, option: Option) -> Iterator[Note]:
    """Where the rows go that lack an answer which the limits or a queue ask for."""
    settings = analysis.setup.targeting
    # A blank differs from every value, and fails any other test.
    passed = ("!=", "not in", "missing")
    places = {test.column: "eligible" for test in settings.eligible}
    places |= {t.column: "ineligible" for t in settings.eligible if t.comparison not in passed}
    if settings.need and settings.need.column:
        places.setdefault(settings.need.column, settings.need.blank)
    if settings.present and option.kind == "present":
        places[settings.present] = "last"
    for column, place in places.items():
        if column in _columns_read(option) and (count := blanks_in(analysis, column)):
            yield Note(f"blank.{place}", label=label_of(analysis.study.frame, column), count=count)


def _marked_blanks(analysis: Analysis) -> list[Note]:
    """The columns that were taken to mark filled-in blanks, since that is a guess."""
    features, blanks = (
        analysis.study.covariates.features,
        analysis.simple_options.whole.system.wanted.blanks,
    )
    labels = [features[b.marker].label for b in blanks if features[b.marker].kind == "number"]
    return [Note("blank.marked", labels=labels)] if labels else []


def _leans_on_blanks(analysis: Analysis, learned: Option) -> list[Note]:
    """Where those who lack an answer that the rule reads get far more than their share."""
    x, features = analysis.study.covariates.x, analysis.study.covariates.features
    read, weight, found = {*learned.decision.features_used()}, analysis.limits.eligible_weight, []
    for blank in analysis.learning.blanks if learned.treated else ():
        filled = [each.feature for each in blank.filled]
        if read.isdisjoint(filled):
            continue
        lacks = x[analysis.sample.split.order, blank.marker]
        share, places = (np.average(lacks, 0, w) for w in (weight, weight * learned.policy.reached))
        if places >= max(_LEANING * share, share + _LEAST_LEAN):
            own = [features[j].column for j in filled if j != blank.marker]
            labels = [label_of(analysis.study.frame, name) for name in dict.fromkeys(own)]
            found.append(Note("blank.leans", labels=labels, share=share, places=places))
    return sorted(found, key=lambda note: -note.values["places"])[:1]


def _never_seen(analysis: Analysis) -> Iterator[Note]:
    """A registry may hold answers that the study lacks, but so does a typing error."""
    limits, id_column = analysis.simple_options.limits, analysis.study.spec.id
    unseen = [j for test in limits.conditions for j in test.features if not limits.x[:, j].any()]
    named = [limits.features[j] for j in unseen]
    if labels := [f.label for f in named if f.kind == "level" and f.column != id_column]:
        yield Note("never_seen", labels=labels)


def _large_clusters(option: Option) -> Iterator[Note]:
    limits = option.limits
    if limits.costs.pooled and option.decision.draws:
        sizes = np.bincount(limits.x[:, -1].astype(np.intp), limits.eligible_weight)
        if (share := float(sizes.max() / limits.weight.sum())) > MATERIAL_SHARE:
            yield Note("large_clusters", share=share)


def _unlike_its_folds(analysis: Analysis, learned: Option) -> Iterator[Note]:
    """Trees and scorecards from the folds can differ from the final one, whose gain they give."""
    tested, final = learned.policy.share(), learned.shares
    arm = 1 + int(np.abs(tested - final)[1:].argmax())
    if abs(tested[arm] - final[arm]) > OTHER_RULE_SHARE:
        label = analysis.study.arms.labels[arm]
        yield Note("unlike_its_folds", arm=label, tested=tested[arm], final=final[arm])


def _unspent(analysis: Analysis, learned: Option) -> Iterator[Note]:
    """Where the rule falls materially short of its budget, and why."""
    limits, decision, budget = analysis.limits, learned.decision, analysis.setup.targeting.budget
    spend = limits.spend(learned.policy.final_chances)
    if limits.spend_limit and (left := 1 - spend / limits.spend_limit) > MATERIAL_SHARE:
        if limits.joined is not None and isinstance(budget, Budget):
            paid = analysis.accounts.spend(learned.policy.final or learned.policy).value
            left = 1 - max(float(paid), 0.0) / limits.spend_limit
        amount = Note("unspent.share", share=left)
        if isinstance(budget, Budget):
            amount = Note(
                "unspent.total", share=left, total=left * limits.spend_limit * limits.households
            )
        why = "ties" if decision.price else "no_net_gain" if limits.charges else "no_gain"
        why = "tree" if isinstance(decision.model, PolicyTree) else why
        yield Note(f"unspent.{why}", amount=amount)


def _savings(analysis: Analysis) -> Iterator[Note]:
    """Some people write an outlay as a negative amount."""
    if (prices := analysis.limits.prices) is not None:
        pairs = zip(analysis.study.arms.labels, prices.fixed, strict=True)
        yield from (Note("saves", arm=label, saving=-cost) for label, cost in pairs if cost < 0)


def _left_by_those_who_decline(analysis: Analysis, option: Option) -> Iterator[Note]:
    limits, final = analysis.limits, option.policy.final or option.policy
    if limits.joined is not None and isinstance(analysis.setup.targeting.budget, Budget):
        set_aside = limits.spend(final.chances)
        left = set_aside - max(float(analysis.accounts.spend(final).value), 0.0)
        runs_out = set_aside >= (1 - MATERIAL_SHARE) * (limits.spend_limit or 0.0)
        if runs_out and left > MATERIAL_SHARE * set_aside:
            yield Note("unspent.declined", total=left * limits.households)


def fit_notes(models: Models) -> list[Note]:
    """What the fit had to do to cope with the data."""
    study, sample, recipe = models.study, models.scorer.sample, models.scorer.models.recipe
    rows = np.bincount(sample.arm)
    sizes = {"covariates": sample.q - 1, "outcomes": sample.y.shape[1]}
    notes = [
        Note("regularised", "warning", arm=study.arms.labels[t], size=rows[t], **sizes)
        for t in np.flatnonzero(recipe.ridge + recipe.outcome_ridge)
    ]
    if not study.covariates.features:
        notes.append(Note("no_covariates", "warning"))
    if models.estimates_chances:
        if sample.plain_propensity.refit is None:
            notes.append(Note("boosted_propensities", "warning"))
        if sample.propensity.clipped:
            notes.append(Note("clipped", "warning", count=sample.propensity.clipped))
    notes += [note for note in take_up_notes(models) if note.level == "warning"]
    if flexible := flexible_models(sample):
        notes.append(flexible)
    return [*notes, Note("one_outcome")] if sample.y.shape[1] == 1 else notes


def flexible_models(sample: Sample) -> Note | None:
    """Where the doubly robust estimators go beyond straight lines, if anywhere."""
    if sample.curves is None:
        return Note("flexible.arms") if sample.flexible_propensity else None
    return Note("flexible.both" if sample.flexible_propensity else "flexible.outcomes")


def cleaning_log(analysis: Analysis) -> list[Note]:
    """All that was done to the data, from reading it to fitting it."""
    return [*analysis.study.notes, *fit_notes(analysis.models)]
