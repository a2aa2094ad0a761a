"""The outline of the decision brief, which holds no row. The HTML and Word files both follow it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.policy.options import reach
from rrpolicy.report.blocks import (
    Block,
    Bullets,
    Table,
    Text,
)
from rrpolicy.report.group_effects import group_effect_blocks
from rrpolicy.report.option_sections import assumed, option_blocks
from rrpolicy.report.reproduction import reproduction
from rrpolicy.report.sections import (
    change_blocks,
    group_blocks,
    profile_blocks,
    questions,
    rule_blocks,
)
from rrpolicy.report.study_charts import estimates_chart
from rrpolicy.report.summary import short_answer
from rrpolicy.results.caveats import cleaning_log
from rrpolicy.results.checks import all_checks
from rrpolicy.results.checks.check import overall, status_of
from rrpolicy.results.comparison import distinct_estimates
from rrpolicy.results.options_table import named_groups
from rrpolicy.results.reach import FEWEST_SHOWN, gives_rows_away, group_refusal
from rrpolicy.results.recommendation import Contrast, Recommendation
from rrpolicy.results.statement import Part
from rrpolicy.results.tradeoffs import Explorer
from rrpolicy.results.tradeoffs.scenarios import Scenarios, compare_scenarios
from rrpolicy.results.weights import (
    comparable_scenarios,
    exchange_rate,
    how_counted,
    negative_weights,
)
from rrpolicy.settings.methods import HEADLINE
from rrpolicy.text.audience import BRIEF, addressing, audience
from rrpolicy.text.numbers import exact, long_date
from rrpolicy.text.phrases import sentence_case, signed_percent, with_range
from rrpolicy.text.wording import Wording


@dataclass(frozen=True)
class Brief:
    """Sections are by heading. The first page stands alone. `synthetic` marks every page."""

    language: str
    title: str
    synthetic: str
    about: list[Block]
    first_page: dict[str, list[Block]]
    annex_title: str
    annex: dict[str, list[Block]]


def outline(advice: Recommendation) -> Brief:
    with addressing(medium=BRIEF):
        return _outline(advice, advice.setup.wording)


def _outline(advice: Recommendation, say: Wording) -> Brief:
    setup, study, said = advice.setup, advice.analysis.study, short_answer(advice)
    table, chart, *who_each_reaches, note = option_blocks(advice)
    control, *others = study.arms.labels
    dated = say("brief.about", date=long_date(date.today()), size=len(study.arm))
    # A credit can hold a limit of the data, so it stands on the first page.
    about: list[Block] = [Text(f"{dated} {setup.credit}".strip(), "note")]
    if setup.synthetic:
        about.append(Text(say("synthetic_data"), "alert"))
    first_page: dict[str, list[Block]] = {
        "recommendation": [Text(say(said.headline), "lead"), *_paragraphs(said.parts, say)],
        "options": [table, chart, note],
        "caveats": [Bullets([*map(say, advice.main_caveats)])],
    }
    caveats = [say(each) for each in advice.other_caveats if each.code != "synthetic_data"]
    if caveats:
        first_page["caveats"].append(Text(say("brief.more_caveats", count=len(caveats)), "note"))
    arms = say("brief.arms", control=control, others=others)
    annex: dict[str, list[Block]] = {
        "details": [*_paragraphs(said.details, say), Text(say.gain_unit_note, "note")],
        "other_caveats": [Bullets(caveats)] if caveats else [],
        "weights": weights(advice, say),
        "outcomes": change_blocks(advice, Contrast(advice.described, advice.nobody)),
        "rule": [] if advice.open_problems else rule_blocks(advice, advice.winner),
        "reach": [*who_is_reached(advice, say), *who_each_reaches],
        **questions(advice),
        "by_group": group_effects(advice),
        "scenarios": scenarios(advice, say),
        "estimators": estimators(advice, say),
        "checks": checks(advice, say),
        "reproduction": [Text(arms), *reproduction(advice)],
    }
    first_page, annex = (
        {say(f"section.{code}"): blocks for code, blocks in sections.items() if blocks}
        for sections in (first_page, annex)
    )
    title, mark = say(setup.display_title), say("brief.synthetic") if setup.synthetic else ""
    return Brief(audience().tag, title, mark, about, first_page, say("brief.annex"), annex)


def _paragraphs(parts: list[Part], say: Wording) -> list[Block]:
    return [Text(say(notes), heading=say(code)) for code, notes in parts]


def weights(advice: Recommendation, say: Wording) -> list[Block]:
    priorities, lower = advice.setup.priorities, advice.setup.spec.lower_is_better
    grouped, as_given, money = priorities.groups, not priorities.are_shares, advice.setup.money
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
            *([say(how_counted(money, name)) if name in money.values else ""] if money else []),
        ]
        for name, label in advice.analysis.outcome_labels.items()
    ]
    header = [
        "heading.outcome",
        *(["heading.group"] if grouped else []),
        "heading.better",
        "money.heading" if money else "heading.weight",
        *(["period.heading"] if money else []),
    ]
    notes = [Note("money.values" if money else "brief.weights"), *assumed(advice.analysis)]
    if not money and (rate := exchange_rate(advice.analysis)):
        notes.append(rate)
    if priorities.factors():
        pairs = zip(priorities.dials, priorities.shares(), strict=True)
        parts = [Note("compromise.part", name=dial.name, share=share) for dial, share in pairs]
        notes.append(Note("brief.factor_weights", parts=parts))
    notes += negative_weights(priorities, advice.analysis.outcome_labels)
    return [Table([*map(say, header)], rows), Text(say(notes), "note")]


def who_is_reached(advice: Recommendation, say: Wording) -> list[Block]:
    winner, blocks = advice.winner, list[Block]()
    if advice.open_problems or winner is advice.nobody:
        return []
    if winner.kind == "lottery" and not (winner.limits.groups or winner.limits.conditions):
        blocks = [Text(say("brief.favours_nobody", simple=winner.name))]
    elif gives_rows_away(winner.policy):
        blocks = [Text(say("brief.too_few"))]
    elif winner.treated == 1:
        reached = reach(advice.analysis.study.arms, winner.shares)
        blocks = [Text(say("brief.all_reached", reach=reached))]
    else:
        blocks = profile_blocks(advice, winner)
    if (column := advice.setup.targeting.group) and not group_refusal(advice.analysis):
        blocks += group_blocks(advice, winner, column, FEWEST_SHOWN)
    return blocks


def scenarios(advice: Recommendation, say: Wording) -> list[Block]:
    if advice.open_problems or not (saved := comparable_scenarios(advice.analysis)):
        return []
    try:
        found = compare_scenarios(Explorer(advice.analysis), saved)
    except InputError as error:
        return [Text(say("brief.no_scenarios", why=error.notes))]
    say = advice.setup.wording_for(*saved.values())
    paragraphs = found.findings()[: 1 if len(saved) == 1 else None]
    if found.compromise is not None:
        findings = found.compromise_findings(found.compromise)
        paragraphs.append([Note("brief.compromise", findings=findings)])
    table = scenario_table(found, advice.analysis.study.outcomes.labels, say)
    return [*(Text(say(paragraph)) for paragraph in paragraphs), table]


def scenario_table(found: Scenarios, labels: Sequence[str], say: Wording) -> Table:
    rows = [
        [label, *map(signed_percent, row)]
        for label, row in zip(labels, found.weights.values, strict=True)
    ]
    advised = [sentence_case(say(rule)) for rule in found.rules.values()]
    rows.append([say("section.recommendation"), *advised])
    titles = [say(found.title(rule)) for rule in found.rules]
    return Table([say("heading.weight_on"), *titles], rows, len(labels))


def estimators(advice: Recommendation, say: Wording) -> list[Block]:
    option, nobody, default = advice.described, advice.nobody, advice.choice.default
    found = advice.against_control(option)
    tables, lead = {nobody.name: found.table}, [found.meaning, found.agreement]
    rival = nobody if default is option else default
    if advice.request.cost is not None:
        lead.append(Note("caption.before_costs"))
        after_costs = Note("policy.after_costs", name=rival.name)
        tables[after_costs] = advice.estimates(Contrast(option, rival))
    elif rival is not nobody:
        tables[rival.name] = advice.estimates(Contrast(option, rival))
    distinct = distinct_estimates(advice.analysis, [o.policy for o in (option, nobody, rival)])
    rows = [
        [say(each.name), *(with_range(table.loc[each.keys[0]]) for table in tables.values())]
        for each in distinct
    ]
    header = [say("heading.method"), *(say("heading.gain_over", baseline=name) for name in tables)]
    return [
        Text(say(lead)),
        estimates_chart(found, say, numbers=False),
        Table(header, rows, [HEADLINE in each.keys for each in distinct].index(True)),
        Text(say([Note("brief.methods"), *found.repeats, found.model_check]), "note"),
    ]


def group_effects(advice: Recommendation) -> list[Block]:
    columns = dict.fromkeys(group.column for group in named_groups(advice))
    return [block for name in columns for block in group_effect_blocks(advice, name, FEWEST_SHOWN)]


def checks(advice: Recommendation, say: Wording) -> list[Block]:
    analysis, found = advice.analysis, all_checks(advice.analysis)
    rows = [[say(c.title), say(status_of(analysis, c)), say(c.findings)] for c in found]
    header = [say("heading.check"), say("heading.result"), say("heading.finding")]
    return [Text(say(overall(analysis, found, cleaning_log(analysis)))), Table(header, rows)]
