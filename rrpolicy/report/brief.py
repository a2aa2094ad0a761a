"""The decision brief: one HTML file that opens offline, prints well and holds no row."""

from collections.abc import Mapping, Sequence
from importlib.metadata import version
from typing import Any

from plotly.offline import get_plotlyjs

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.policy.options import reach
from rrpolicy.report.blocks import (
    BLOCK_CSS,
    Block,
    Bullets,
    Chart,
    Table,
    Text,
    blocks_html,
    template,
)
from rrpolicy.report.group_effects import group_effect_blocks
from rrpolicy.report.option_sections import assumed, option_blocks
from rrpolicy.report.sections import (
    change_blocks,
    group_blocks,
    profile_blocks,
    questions,
    rule_blocks,
)
from rrpolicy.report.study_charts import estimates_chart
from rrpolicy.results.caveats import cleaning_log
from rrpolicy.results.checks import all_checks
from rrpolicy.results.checks.check import overall, status_of
from rrpolicy.results.comparison import distinct_estimates
from rrpolicy.results.options_table import named_groups
from rrpolicy.results.reach import FEWEST_SHOWN, gives_rows_away, group_refusal
from rrpolicy.results.recommendation import Contrast, Recommendation
from rrpolicy.results.statement import headed, statement
from rrpolicy.results.tradeoffs import Explorer
from rrpolicy.results.tradeoffs.scenarios import Scenarios, compare_scenarios
from rrpolicy.results.weights import (
    comparable_scenarios,
    exchange_rate,
    how_counted,
    negative_weights,
)
from rrpolicy.settings.declared import changed, storable
from rrpolicy.settings.methods import HEADLINE
from rrpolicy.settings.spec import Filter
from rrpolicy.study.covariates import SMALLEST_CATEGORY
from rrpolicy.study.selection import answers_of
from rrpolicy.text.numbers import exact
from rrpolicy.text.phrases import sentence_case, signed_percent, with_range
from rrpolicy.text.wording import Wording


def recommendation(advice: Recommendation, say: Wording) -> list[Block]:
    said = statement(advice)
    return [
        Text(say(said.headline), "lead"),
        *(Text(say(notes), heading=say(code)) for code, notes in said.parts),
        *(Text(say(note), "alert") for note in advice.alerts),
        Text(say([*headed(said.details), Note("brief.gains")]), "note", say("part.figures")),
    ]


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
        return [Text(say("brief.no_scenarios", why=str(error)))]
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
    return Table([say("heading.weight_on"), *found.rules], rows, len(labels))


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


def caveats(advice: Recommendation, say: Wording) -> list[Block]:
    return [Bullets([*map(say, advice.limitations)])]


def reproduction(advice: Recommendation, say: Wording) -> list[Block]:
    """Settings go by their names in the study file."""
    setup, rows = advice.setup, []
    for file in (setup.data, setup.joined):
        if file and file.digest:
            rows += [["file", _words([file.name, file.options])], ["sha256", file.digest]]
    if setup.join_on is not None:
        rows.append(["join", _words(setup.join_on)])
    study, options = setup.spec.stored(), advice.request.stored()
    for held, name in ((study, "filters"), (study, "lost"), (options, "eligible")):
        held[name] = held[name] and [_naming_nobody(test, advice) for test in held[name]]
    targeting = {name: options[name] for name in ("learner", *changed(advice.request))}
    listed = [[name, _words(study.pop(name))] for name in ("outcomes", "covariates")]
    rows += [
        ["study", _words(study)],
        *listed,
        ["targeting", _words(targeting)],
        *([["money", _words(setup.money)]] if setup.money else []),
        ["fit", say("brief.fit", options=_words(setup.fitting), rank=advice.analysis.rank)],
        ["rrpolicy", version("rrpolicy")],
    ]
    how = say("brief.reproduce" if setup.data.digest else "brief.reproduce_in_python")
    return [Text(how), Table([say("heading.setting"), say("heading.value")], rows)]


def _naming_nobody(test: Filter, advice: Recommendation) -> str:
    """Only its column, if a test picks rows by their ids, names or other rare values."""
    study = advice.analysis.study
    answers = answers_of(study.frame, test.column)
    rows = (answers.rows_of(answers.keys_named(value)) for value in test.named())
    personal = test.column == study.spec.id or any(count < SMALLEST_CATEGORY for count in rows)
    return test.column if personal else str(test)


def _words(value: Any) -> str:
    value = storable(value)
    if isinstance(value, Mapping):
        parts = {
            key: f"({_words(v)})" if isinstance(v, dict) else _words(v) for key, v in value.items()
        }
        return "; ".join(f"{key}: {text}" for key, text in parts.items() if text)
    if isinstance(value, list):
        return ", ".join(filter(None, map(_words, value)))
    return str(value)


def brief_html(advice: Recommendation) -> str:
    setup, study, say = advice.setup, advice.analysis.study, advice.setup.wording
    parts = {
        "recommendation": recommendation(advice, say),
        "options": option_blocks(advice),
        "weights": weights(advice, say),
        "outcomes": change_blocks(advice, Contrast(advice.described, advice.nobody)),
        **questions(advice),
        "estimators": estimators(advice, say),
        "by_group": group_effects(advice),
        "rule": [] if advice.open_problems else rule_blocks(advice, advice.winner),
        "reach": who_is_reached(advice, say),
        "scenarios": scenarios(advice, say),
        "checks": checks(advice, say),
        "caveats": caveats(advice, say),
        "reproduction": reproduction(advice, say),
    }
    sections = {say(f"section.{code}"): blocks for code, blocks in parts.items()}
    plotted = any(isinstance(block, Chart) for blocks in parts.values() for block in blocks)
    control, *others = study.arms.labels
    return template("report/page.html").render(
        title=say(setup.display_title),
        about=say(
            "brief.about", size=len(study.arm), control=control, others=others, credit=setup.credit
        ),
        synthetic=setup.synthetic and say("synthetic_data"),
        sections={title: blocks_html(blocks) for title, blocks in sections.items() if blocks},
        block_css=BLOCK_CSS,
        plotly=plotted and get_plotlyjs(),
    )
