"""The sections that the pages, the brief and the terminal share."""

import math
from dataclasses import replace
from itertools import product

from rrpolicy.analysis import Analysis
from rrpolicy.estimators.jackknife import INTERVAL_COLUMNS, Interval
from rrpolicy.notes import Note, Rounded
from rrpolicy.policy.decision import Formula, PointsTree, Scorecard
from rrpolicy.policy.options import Option, reach
from rrpolicy.policy.rule import RuleData
from rrpolicy.progress import Progress, silent
from rrpolicy.report.blocks import Block, Bullets, Table, Text
from rrpolicy.report.decision_charts import (
    drivers_chart,
    fifths_chart,
    groups_chart,
    need_chart,
    outcomes_chart,
    profile_chart,
    tree_chart,
)
from rrpolicy.report.option_sections import worth_blocks
from rrpolicy.results.describe import (
    Driver,
    TreeLeaf,
    TreeQuestion,
    against_full_rule,
    answers_to,
    cost_of_group_limits,
    drivers_of,
    outline,
    who_ties,
)
from rrpolicy.results.effects import complier_table, take_up_notes
from rrpolicy.results.gainers import Gainers, beside_the_verdict, finding
from rrpolicy.results.instructions import cut_offs, instructions, lot_lines, opening_lines, whole
from rrpolicy.results.reach import (
    groups,
    groups_of,
    need_curve,
    need_measure,
    profile,
    profile_finding,
)
from rrpolicy.results.recommendation import Contrast, Recommendation
from rrpolicy.results.sensitivity import bounds_table
from rrpolicy.results.statement import survival
from rrpolicy.study.selection import label_of
from rrpolicy.text.numbers import fixed
from rrpolicy.text.phrases import percent, with_range
from rrpolicy.text.wording import Wording


def change_blocks(advice: Recommendation, contrast: Contrast) -> list[Block]:
    say, (option, baseline) = advice.setup.wording, contrast
    lead = [Note("caption.changes", policy=option.name, baseline=baseline.name)]
    notes = [Note("caption.changes_chart")]
    if not advice.is_recommended(option):
        lead.append(Note("caption.not_recommended"))
    if advice.analysis.study.spec.transforms:
        notes.append(Note("caption.untransformed"))
    return [Text(say(lead)), outcomes_chart(advice, contrast), Text(say(notes), "note")]


def rule_blocks(advice: Recommendation, option: Option) -> list[Block]:
    rule, model, say = advice.rule_of(option), option.decision.model, advice.setup.wording
    blocks: list[Block] = [Text(say(rule.doubt), "alert")] if rule.doubt else []
    if option.kind != "learned":
        lines = [line for _, line in instructions(replace(rule, recommended=None))]
        return [*blocks, Bullets([*map(say, lines)])]
    blocks += [Text(say(line)) for line in opening_lines(rule)]
    lots = lot_lines(rule)
    if isinstance(model, Formula):
        blocks += _formula(option, rule, drivers_of(advice.analysis, model), say)
        lots[-1:-1] = who_ties(advice.analysis, option)
    elif isinstance(model, Scorecard):
        blocks += _card(advice, rule, model)
    elif isinstance(model, PointsTree):
        blocks += [*_tree(outline(advice, model.tree), say), Text(say(cut_offs(rule, model)))]
    else:
        blocks += _tree(outline(advice, model), say)
    if lots:
        blocks.append(Text(say(lots)))
    return blocks if isinstance(model, Formula) else [*blocks, Text(say(against_full_rule(advice)))]


def _formula(option: Option, rule: RuleData, drivers: list[Driver], say: Wording) -> list[Block]:
    reached = reach(rule.arms, option.shares)
    if not drivers or max(option.shares) == 1:
        return [Text(say("formula.flat", reach=reached))]
    return [
        Text(say(f"formula.drivers{whole(rule)}", reach=reached, first=drivers[0].label)),
        drivers_chart(drivers, say),
        Text(say("formula.not_causes"), "note"),
    ]


def _card(advice: Recommendation, rule: RuleData, card: Scorecard) -> list[Block]:
    say, rows = advice.setup.wording, []
    if not card.questions:
        return [Text(say("card.no_questions", cut_offs=cut_offs(rule, card)))]
    arms = rule.arms.labels[1:]
    points = [say("heading.points_for" if len(arms) > 1 else "heading.points", arm=a) for a in arms]
    for question in card.questions:
        answers = answers_to(advice.analysis, question.column, question.thresholds)
        for i, answer in enumerate(answers):
            label = "" if i else rule.features[question.column].label
            rows.append((label, say(answer), *question.points[i][1:]))
    table = Table([say("heading.question"), say("heading.answer"), *points], rows)
    return [Text(say("card.add_up", cut_offs=cut_offs(rule, card))), table]


def _tree(root: TreeLeaf | TreeQuestion, say: Wording) -> list[Block]:
    return [tree_chart(root, say), Text(say("tree.leaf_gain"), "note")]


def profile_blocks(advice: Recommendation, option: Option, arm: int | None = None) -> list[Block]:
    gaps, say = profile(advice.analysis, option.policy, arm), advice.setup.wording
    finding = Text(say(profile_finding(gaps)))
    return [finding, profile_chart(gaps, say)] if gaps else [finding]


def group_blocks(
    advice: Recommendation, option: Option, column: str, smallest: int = 0
) -> list[Block]:
    """Groups of fewer rows than `smallest` are left out."""
    found, say = groups(advice.analysis, option.policy, column), advice.setup.wording
    found = found.set_axis([str(group.name) for group in groups_of(advice.analysis, column)])
    table, rows = found[found["rows"] >= smallest], []
    for name, row in table.iterrows():
        cells = percent(row["rate"]), say("change.too_few")
        if not row["too_few"]:
            cells = say("change.rate", **row), with_range(row[list(INTERVAL_COLUMNS)])
        rows.append((name, fixed(row["rows"]), *cells))
    label = label_of(advice.analysis.study.frame, column)
    header = [label, say("heading.rows"), say("heading.treated"), say("axis.gain_each")]
    blocks: list[Block] = []
    if advice.request.constrains_groups and option.kind == "learned":
        blocks.append(Text(say(cost_of_group_limits(advice))))
    if rows:
        blocks += [groups_chart(table, say), Table(header, rows)]
    notes = [Note("caption.groups")]
    if len(table) < len(found):
        notes.append(Note("caption.small_groups", count=smallest))
    return [*blocks, Text(say(notes), "note")]


_MOST_ANSWERS = 5
_MANY_TIED = 0.25


def gainer_blocks(
    advice: Recommendation, arm: int = 1, outcome: str | None = None, briefly: bool = False
) -> list[Block]:
    """`arm` is a position. The chart is of the index, or of an `outcome` in the same fifths.
    `briefly` leaves it out unless gains differ, since it would invite a reading of noise."""
    analysis, say = advice.analysis, advice.setup.wording
    gainers = Gainers(analysis, arm)
    index = gainers.fifths()
    blocks: list[Block] = [Text(say(finding(analysis, index) + beside_the_verdict(advice, index)))]
    if advice.open_problems:
        blocks.insert(0, Text(say(advice.alerts[0]), "alert"))
    if index.trend is None or (briefly and not index.rises):
        return blocks
    shown, test = index, Note("gainers.trend", trend=index.trend)
    if outcome is not None:
        shown = gainers.fifths(outcome)
        test = Note("gainers.outcome", label=analysis.outcome_labels[outcome], trend=shown.trend)
    notes = [Note("gainers.chart"), test]
    if index.tied.max() > _MANY_TIED:
        notes.append(Note("gainers.tied"))
    blocks += [fifths_chart(shown, say), Text(say(notes), "note")]
    return blocks + _gainer_profile(gainers, index.rises, say)


def _gainer_profile(gainers: Gainers, differ: bool, say: Wording) -> list[Block]:
    rows = [[gap.label, *map(say, gap.means.values())] for gap in gainers.profile()[:_MOST_ANSWERS]]
    header = [say("gainers.answer"), say("gainers.top"), say("gainers.bottom")]
    lead = Text(say("gainers.profile" if differ else "gainers.profile_of_noise"))
    return [lead, Table(header, rows)] if rows else []


def need_blocks(advice: Recommendation, progress: Progress = silent) -> list[Block]:
    """Without a budget or a cost, need has no places to share out."""
    request, analysis, say = advice.request, advice.analysis, advice.setup.wording
    if advice.open_problems or request.need is None:
        return []
    if request.budget is None and request.cost is None:
        return [Text(say("need.no_budget"))]
    curve, priority = need_curve(analysis, progress), request.need.priority
    start, measure = curve["neediest_reached"].iloc[0], need_measure(analysis)
    notes = [Note("need.by_gain", share=start, measure=measure)]
    for shown in dict.fromkeys(filter(None, (round(priority, 9), 1.0))):
        point = curve.loc[shown]
        loss = Interval(*point[list(INTERVAL_COLUMNS)])
        price = Note("need.gives_up", size=loss)
        if loss.value < 0:
            gain = Interval(-loss.value, loss.std_error, -loss.ci_high, -loss.ci_low)
            price = Note("need.adds", size=gain)
        code = "need.alone" if shown == 1 else "need.weighed"
        notes.append(Note(code, priority=shown, share=point["neediest_reached"], price=price))
    caption = [Note("caption.need")]
    if request.learner != "default":
        caption.append(Note("need.full_rule"))
    advised = {"neediest": 1.0, "learned": round(priority, 9)}.get(advice.winner.kind)
    return [Text(say(notes)), need_chart(curve, advised, say), Text(say(caption), "note")]


def take_up_blocks(analysis: Analysis) -> list[Block]:
    say, table = analysis.setup.wording, complier_table(analysis.models)
    if table.empty:
        return []
    blocks: list[Block] = [Text(say(take_up_notes(analysis.models)))]
    cells = [
        [] if math.isnan(effect[0]) else [with_range(effect)]
        for effect in table.filter(like="complier_").to_numpy()
    ]
    if any(cells):
        blocks += [Text(say("take_up.lead")), _by_outcome(analysis, ["take_up.heading"], cells)]
        blocks += [Text(say("take_up.assumes"), "note")]
    return blocks


def bounds_blocks(analysis: Analysis) -> list[Block]:
    say, cells = analysis.setup.wording, []
    for missing, low, high, *ends in bounds_table(analysis).to_numpy():
        precision = (ends[1] - ends[0]) / 4
        low, high, *ends = (Rounded(end, precision) for end in (low, high, *ends))
        bounds = Note("bounds.ends", low=low, high=high)
        interval = Note("bounds.span", low=ends[0], high=ends[1])
        cells.append([percent(missing), say(bounds), say(interval)] if missing else [])
    if not any(cells):
        return []
    table = _by_outcome(analysis, ["bounds.missing", "bounds.range", "bounds.interval"], cells)
    return [Text(say("bounds.lead")), table, Text(say("bounds.assumes"), "note")]


def _by_outcome(analysis: Analysis, headings: list[str], cells: list[list[str]]) -> Table:
    """`cells` are for each outcome and arm. Those that have none are left out."""
    study, say = analysis.study, analysis.setup.wording
    named = 2 if len(study.arms) > 2 else 1
    names = product(study.outcomes.labels, study.arms.labels[1:])
    rows = [[*name[:named], *own] for name, own in zip(names, cells, strict=True) if own]
    return Table([*map(say, [*["heading.outcome", "heading.arm"][:named], *headings])], rows)


def questions(advice: Recommendation) -> dict[str, list[Block]]:
    """By the code of the section."""
    analysis, verdict = advice.analysis, survival(advice)
    survives = [Text(advice.setup.wording(verdict))] if verdict else []
    arms = () if advice.open_problems else range(1, len(analysis.study.arms))
    return {
        "worth": worth_blocks(advice),
        "need": need_blocks(advice),
        "gainers": [block for arm in arms for block in gainer_blocks(advice, arm, briefly=True)],
        "take_up": take_up_blocks(analysis),
        "bounds": [*survives, *bounds_blocks(analysis)],
    }
