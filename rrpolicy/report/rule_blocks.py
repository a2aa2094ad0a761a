"""What a rule changes, the rule and whom it reaches, for both the Targeting page and the brief."""

from rrpolicy.design.source import label_of
from rrpolicy.figures.reach import groups_chart, profile_chart
from rrpolicy.figures.rules import drivers_chart, outcomes_chart, tree_figure
from rrpolicy.notes import Note, Rounded
from rrpolicy.policy.points import Scorecard
from rrpolicy.policy.rule import Formula
from rrpolicy.report.blocks import Block, Chart, Table, Text
from rrpolicy.results.describe import (
    Driver,
    TreeLeaf,
    TreeQuestion,
    against_full_rule,
    answers_to,
    drivers_of,
    leaves,
    outline,
    who_ties,
)
from rrpolicy.results.groups import cost_of_constraints, groups
from rrpolicy.results.instructions import cluster_lines, cut_offs, lot_lines
from rrpolicy.results.profile import profile, profile_finding
from rrpolicy.results.recommendation import Contrast, Recommendation
from rrpolicy.scores.jackknife import INTERVAL_COLUMNS
from rrpolicy.text.numbers import percent, with_range
from rrpolicy.text.wording import Wording


def change_blocks(advice: Recommendation, contrast: Contrast) -> list[Block]:
    say = advice.setup.wording
    lead = [Note("caption.changes", policy=contrast.policy, baseline=contrast.baseline)]
    lead += [Note("caption.not_recommended")] * (not contrast.recommended)
    notes = [Note("caption.changes_chart")]
    notes += [Note("caption.untransformed")] * bool(advice.setup.spec.transforms)
    return [Text(say(lead)), outcomes_chart(advice, contrast), Text(say(notes), "note")]


def rule_blocks(advice: Recommendation) -> list[Block]:
    model, say = advice.rule.decision.model, advice.setup.wording
    why = "caption.not_recommended" if advice.open_problems else "caption.for_interest"
    blocks: list[Block] = [] if advice.targets else [Text(say(why), "alert")]
    if advice.evidence == "promising":
        blocks.append(Text(say("unproven_rule"), "alert"))
    lots = lot_lines(advice.rule)
    if isinstance(model, Formula):
        blocks += _formula(advice, drivers_of(advice.analysis, model), say)
        lots[-1:-1] = who_ties(advice)
    elif isinstance(model, Scorecard):
        blocks += _card(advice, model, say)
    else:
        blocks += _tree(outline(advice, model), say)
    if lines := cluster_lines(advice.rule) + lots:
        blocks.append(Text(say(lines)))
    return blocks if isinstance(model, Formula) else [*blocks, Text(say(against_full_rule(advice)))]


def _formula(advice: Recommendation, drivers: list[Driver], say: Wording) -> list[Block]:
    if not drivers or max(advice.shares.values()) > 1 - 1e-9:
        return [Text(say("formula.flat", reach=advice.reach))]
    return [
        Text(say("formula.drivers", reach=advice.reach, first=drivers[0].label)),
        drivers_chart(drivers, say),
        Text(say("formula.not_causes"), "note"),
    ]


def _card(advice: Recommendation, card: Scorecard, say: Wording) -> list[Block]:
    rule, rows = advice.rule, []
    if not card.questions:
        return [Text(say("card.no_questions", cut_offs=cut_offs(rule, card)))]
    arms = rule.arms.labels[1:]
    points = [say("heading.points_for" if len(arms) > 1 else "heading.points", arm=a) for a in arms]
    for question in card.questions:
        for i, answer in enumerate(
            answers_to(advice.analysis, question.column, question.thresholds)
        ):
            label = "" if i else rule.features[question.column].label
            rows.append((label, say(answer), *question.points[i][1:]))
    table = Table([say("heading.question"), say("heading.answer"), *points], rows)
    return [Text(say("card.add_up", cut_offs=cut_offs(rule, card))), table]


def _tree(root: TreeLeaf | TreeQuestion, say: Wording) -> list[Block]:
    paths = [
        Note(
            "tree.leaf" if path else "tree.only_leaf",
            path=path,
            **vars(leaf) | {"gain": Rounded(leaf.gain, leaf.gain)},
        )
        for path, leaf in leaves(root)
    ]
    return [Chart(tree_figure(root, say), say(paths)), Text(say("tree.leaf_gain"), "note")]


def profile_blocks(advice: Recommendation, arm: int | None = None) -> list[Block]:
    gaps, say = profile(advice, arm), advice.setup.wording
    finding = Text(say(profile_finding(gaps)))
    return [finding, profile_chart(gaps, say)] if gaps else [finding]


def group_blocks(advice: Recommendation, column: str, smallest: int = 0) -> list[Block]:
    """Groups of fewer rows than `smallest` are left out."""
    found, say = groups(advice, column), advice.setup.wording
    table, rows = found[found["rows"] >= smallest], []
    for name, row in table.iterrows():
        cells = percent(row["rate"]), say("change.too_few")
        if not row["too_few"]:
            cells = say("change.rate", **row), with_range(row[list(INTERVAL_COLUMNS)])
        rows.append((name, f"{row['rows']:,}", *cells))
    label = label_of(advice.analysis.study.frame, column)
    header = [label, say("heading.rows"), say("heading.treated"), say("axis.gain")]
    blocks: list[Block] = []
    if advice.request.constrains_groups:
        blocks.append(Text(say(cost_of_constraints(advice))))
    if rows:
        blocks += [groups_chart(table, say), Table(header, rows)]
    notes = [Note("caption.groups")] + [Note("caption.small_groups", count=smallest)] * (
        len(table) < len(found)
    )
    return [*blocks, Text(say(notes), "note")]
