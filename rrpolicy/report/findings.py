"""The brief's sections on what to do, and to whom."""

from collections.abc import Sequence

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.report.blocks import Block, Table, Text
from rrpolicy.report.rule_blocks import change_blocks, group_blocks, profile_blocks, rule_blocks
from rrpolicy.results.exchange_rates import exchange_rate
from rrpolicy.results.groups import group_refusal
from rrpolicy.results.money import scenarios_as_shares, without_money
from rrpolicy.results.need import who_waits
from rrpolicy.results.profile import FEWEST_SHOWN, gives_rows_away
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.results.statement import statement
from rrpolicy.results.tradeoffs.explorer import Explorer, unused_here
from rrpolicy.results.tradeoffs.scenarios import Scenarios
from rrpolicy.results.weights import negative_weights
from rrpolicy.text.numbers import exact, sentence_case, signed_percent
from rrpolicy.text.wording import Wording


def recommendation(advice: Recommendation, say: Wording) -> list[Block]:
    said = statement(advice)
    return [
        Text(say(said.headline), "lead"),
        *(Text(say(notes), heading=say(code)) for code, notes in said.parts),
        *(Text(say(note), "alert") for note in advice.alerts),
        Text(say([*said.figures, Note("brief.gains")]), "note", say("part.figures")),
    ]


def weights(advice: Recommendation, say: Wording) -> list[Block]:
    priorities, lower = advice.setup.priorities, advice.setup.spec.lower_is_better
    grouped, as_given, money = priorities.groups(), not priorities.are_shares, advice.setup.money
    amounts = priorities.weights() if as_given else priorities.outcome_shares()
    group_of = {outcome: name for name, members in grouped.items() for outcome in members}
    cells = {o: exact(a, 4) if as_given else signed_percent(a) for o, a in amounts.items()}
    unweighted = exact(0) if as_given or money else signed_percent(0)
    if money:
        cells = {name: exact(value) for name, value in money.values.items()}
    rows = [
        [
            label,
            *([group_of.get(name, "")] if grouped else []),
            say("brief.lower" if name in lower else "brief.higher"),
            cells.get(name, unweighted),
        ]
        for name, label in advice.analysis.outcome_labels.items()
    ]
    header = [
        "heading.outcome",
        *["heading.group"] * bool(grouped),
        "heading.better",
        "money.heading" if money else "heading.weight",
    ]
    notes = [Note("money.values" if money else "brief.weights")]
    if not money and (rate := exchange_rate(advice.analysis)):
        notes.append(rate)
    if priorities.factors():
        pairs = zip(priorities.dials, priorities.shares(), strict=True)
        parts = [Note("compromise.part", name=dial.name, share=share) for dial, share in pairs]
        notes.append(Note("brief.factor_weights", parts=parts))
    notes += negative_weights(priorities, advice.analysis.outcome_labels)
    return [Table([*map(say, header)], rows), Text(say(notes), "note")]


def outcomes(advice: Recommendation, say: Wording) -> list[Block]:
    return change_blocks(advice, advice.contrasts[0])


def rule(advice: Recommendation, say: Wording) -> list[Block]:
    return rule_blocks(advice)


def who_is_reached(advice: Recommendation, say: Wording) -> list[Block]:
    if advice.open_problems:
        return []
    if advice.contest.neediest:
        return [Text(say(who_waits(advice.analysis, advice.contest.neediest)))]
    if not advice.targets:
        return [Text(say("brief.favours_nobody", simple=advice.alternative_name))]
    chosen = advice.learned.assignment.reached
    blocks: list[Block]
    if gives_rows_away(advice):
        blocks = [Text(say("brief.too_few"))]
    else:
        blocks = (
            [Text(say("brief.all_reached", reach=advice.reach))]
            if chosen.min() == 1
            else profile_blocks(advice)
        )
    if (column := advice.setup.targeting.group) and not group_refusal(advice.analysis):
        blocks += group_blocks(advice, column, FEWEST_SHOWN)
    return blocks


def scenarios(advice: Recommendation, say: Wording) -> list[Block]:
    if advice.open_problems or not (saved := advice.setup.scenarios):
        return []
    try:
        found = scenarios_as_shares(Explorer(advice.analysis), saved)
    except InputError as error:
        return [Text(say("brief.no_scenarios", why=str(error)))]
    say = without_money(advice.setup).wording_for(*saved.values())
    paragraphs = found.findings()[: 1 if len(saved) == 1 else None]
    if found.compromise is not None:
        paragraphs.append(
            [Note("brief.compromise", findings=found.compromise_findings(found.compromise))]
        )
    table = scenario_table(found, advice.analysis.study.outcomes.labels, say)
    unused = (Text(say(note), "note") for note in unused_here(advice.request))
    return [*(Text(say(paragraph)) for paragraph in paragraphs), table, *unused]


def scenario_table(found: Scenarios, labels: Sequence[str], say: Wording) -> Table:
    rows = [
        [label, *map(signed_percent, row)]
        for label, row in zip(labels, found.weights.values, strict=True)
    ]
    rows.append(
        [say("section.recommendation"), *(sentence_case(say(r)) for r in found.rules.values())]
    )
    return Table([say("heading.weight_on"), *found.rules], rows, len(labels))
