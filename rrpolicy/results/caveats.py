"""What must be said beside a recommendation. A new caveat goes in one of these two lists."""

from collections.abc import Iterator

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.estimators.jackknife import Interval
from rrpolicy.notes import Note
from rrpolicy.policy.learners.tree import PolicyTree
from rrpolicy.policy.learning import Learned
from rrpolicy.results.checks import problems
from rrpolicy.results.checks.check import is_open
from rrpolicy.results.choice import Contest
from rrpolicy.results.fit_notes import fit_notes
from rrpolicy.results.need import need_alerts, need_measure
from rrpolicy.results.sensitivity import sensitivity
from rrpolicy.results.weights import negative_weights
from rrpolicy.settings.methods import Budget
from rrpolicy.study.discovery.groups import constant_within
from rrpolicy.study.prepare import cluster_labels, were_assigned_whole

MATERIAL_SHARE, OTHER_RULE_SHARE = 0.03, 0.1


def alerts(analysis: Analysis, learned: Learned, contest: Contest) -> list[Note]:
    """What a reader must know before acting."""
    study, priorities = analysis.study, analysis.setup.priorities
    gain = contest.gains[contest.best]
    notes = [
        Note("open_problem", topic=check.topic)
        if is_open(analysis, check)
        else Note("reviewed_problem", topic=check.topic, findings=check.findings)
        for check in problems(analysis)
    ]
    if study.signs.together is not None and not study.spec.keep_together:
        notes.append(Note("design.declined", evidence=study.signs.together.evidence))
    if study.spec.design == "observational":
        notes.append(Note("hidden_causes"))
    if study.spec.standardize and not (priorities.are_shares or analysis.setup.money):
        total = sum(map(abs, priorities.weights().values())) or 1.0
        notes.append(
            Note("weights_as_given", total=total, gain=Interval(*(x / total for x in gain)))
        )
    if not study.covariates.features:
        notes.append(Note("nothing_to_target_by"))
    notes += need_alerts(analysis, contest)
    return notes + (_of_learned_rule(learned) if contest.targets else [])


def limitations(analysis: Analysis, learned: Learned, contest: Contest) -> list[Note]:
    study, setup, targets = analysis.study, analysis.setup, contest.targets
    notes = [Note("synthetic_data")] if setup.synthetic else []
    notes += [Note("like_those_studied"), *splits_clusters(analysis, contest), Note("many_tries")]
    if study.spec.design == "observational":
        found = sensitivity(analysis, learned.assignment, analysis.scorer.blankets[0])
        notes.append(Note("sensitivity_of_rule", findings=found.findings))
    notes += negative_weights(setup.priorities, analysis.outcome_labels)
    notes += [] if targets else _of_learned_rule(learned)
    if setup.priorities.factors():
        notes.append(Note("estimated_factors"))
    if setup.targeting.budget is not None and (targets or contest.neediest):
        notes.append(Note("row_by_row" if setup.targeting.level == "row" else "cluster_by_cluster"))
    if column := setup.targeting.need and setup.targeting.need.column:
        blank = analysis.models.results.get(
            ("blanks", column), lambda: int((study.source().categories(column)[0] < 0).sum())
        )
        notes += [Note("need.blank", measure=need_measure(analysis), count=blank)] * bool(blank)
    if targets and learned.rule.decision.draws and not learned.rule.id_columns:
        notes.append(Note("lots.no_id"))
    notes += [n for n in (*study.own_notes, *fit_notes(analysis.models)) if n.level == "warning"]
    # Not the reader's own notes, which can quote a row's id or answer.
    if any(note.level == "warning" for note in study.reader_notes()):
        notes.append(Note("reader_warned"))
    return notes


def splits_clusters(analysis: Analysis, contest: Contest) -> list[Note]:
    """A warning if the advice parts clusters that the study kept whole."""
    study, chances = analysis.study, contest.chances()
    whole = analysis.models.results.get("assigned whole", lambda: were_assigned_whole(study))
    if analysis.setup.targeting.level == "cluster" or not whole:
        return []
    assert study.cluster is not None
    cluster = study.cluster[analysis.sample.split.order]
    if chances.max(axis=0).min() == 1 and (
        chances.shape[1] == 1 or constant_within(chances.argmax(axis=0), cluster)
    ):
        return []
    return [Note("splits_clusters", clusters=cluster_labels(study))]


def _of_learned_rule(learned: Learned) -> list[Note]:
    """These are alerts only where that rule is the one to follow."""
    return [*_unlike_its_twins(learned), *_shortfalls(learned)]


def _unlike_its_twins(learned: Learned) -> Iterator[Note]:
    """Trees and scorecards from the folds can differ from the final one, whose gain they give."""
    tested = learned.assignment.share()
    final = (learned.assignment.final or learned.assignment).share()
    arm = 1 + int(np.abs(tested - final)[1:].argmax())
    if abs(tested[arm] - final[arm]) > OTHER_RULE_SHARE:
        label = learned.rule.arms.labels[arm]
        yield Note("unlike_its_twins", arm=label, tested=tested[arm], final=final[arm])


def _shortfalls(learned: Learned) -> Iterator[Note]:
    """Where the rule falls materially short of its budget, a floor or equal rates, and why."""
    constraints, decision = learned.constraints, learned.rule.decision
    chances, budget = learned.assignment.final_chances, learned.rule.request.budget
    left = (
        1 - constraints.spend(chances) / constraints.spend_limit if constraints.spend_limit else 0
    )
    if left > MATERIAL_SHARE:
        amount = Note("unspent.share", share=left)
        if isinstance(budget, Budget):
            amount = Note("unspent.total", share=left, total=left * budget.total)
        why = "ties" if decision.price else "no_net_gain" if constraints.charges else "no_gain"
        yield Note(
            f"unspent.{'tree' if isinstance(decision.model, PolicyTree) else why}", amount=amount
        )
    rates = constraints.rates(chances)
    if constraints.floors is not None and (short := (constraints.floors - rates).max()) > 0.005:
        yield Note("short_of_floor", points=100 * short)
    if constraints.equal_rates and np.ptp(rates) > MATERIAL_SHARE:
        yield Note("unequal_rates", low=rates.min(), high=rates.max())
