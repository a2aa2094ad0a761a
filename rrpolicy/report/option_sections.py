"""The table of options, and what they return for the money."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.estimators.jackknife import INTERVAL_COLUMNS, Interval
from rrpolicy.notes import Note, Rounded
from rrpolicy.policy.choice import negligible
from rrpolicy.policy.options import blanket_name
from rrpolicy.report import style
from rrpolicy.report.blocks import Block, Row, RowChart, Table, Text
from rrpolicy.results.appraisal import Totals, cost_effectiveness, has_money_cost, totals_of
from rrpolicy.results.assumptions import variants
from rrpolicy.results.options_table import named_groups, options_table, rate_column
from rrpolicy.results.reach import FEWEST_SHOWN
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.results.tradeoffs import winner_name
from rrpolicy.results.worth import best_scale, covered, for_all_eligible, paid_place, worth_of
from rrpolicy.study.selection import label_of
from rrpolicy.text.numbers import number
from rrpolicy.text.phrases import amount, amount_with_range, percent, sentence_case, with_range
from rrpolicy.text.wording import say

# Two decimals, since a return near 1 decides.
_RETURN_PRECISION = 0.1


def option_label(advice: Recommendation, name: str) -> Note:
    """For a row of the table of options."""
    option = advice.choice.options[name]
    if name == "lottery" and option.is_blanket:
        return option.name
    return Note(f"option.{name}")


def option_blocks(advice: Recommendation) -> list[Block]:
    """In money every figure is a total. Otherwise gains are for each row."""
    table, say, analysis = options_table(advice), advice.setup.wording, advice.analysis
    names = [sentence_case(say(option_label(advice, name))) for name in table.index]
    net = advice.request.cost is not None
    axis, gains = say("axis.net_each" if net else "axis.gain_each"), table[[*INTERVAL_COLUMNS]]
    notes = [Note("option.caption"), Note("option.unit")]
    columns = {axis: [with_range(row) if row[1] else "0" for row in gains.to_numpy()]}
    if advice.setup.money:
        axis = say("axis.net_total" if net else "axis.gain_total")
        gains, columns = gains * analysis.limits.households, {}
        notes = [
            Note("option.totals_in_money", covered=covered(analysis)),
            *assumed(analysis),
            notes[0],
        ]
    elif has_money_cost(analysis):
        notes.insert(0, Note("option.totals", covered=covered(analysis)))
    columns |= _option_columns(advice, table)
    reached = _reach_rows(advice, table)
    # Beside the columns of money it would not fit on a page.
    if not advice.setup.money and (neediest := say("option.of_neediest")) in reached:
        columns[neediest] = reached.pop(neediest)
    marked = int(table["recommended"].argmax()) if table["recommended"].any() else None
    heads = [say("option.recommended", name=n) if i == marked else n for i, n in enumerate(names)]
    rows = [*zip(heads, *columns.values(), strict=True)]
    by_group = [[group, *shares] for group, shares in reached.items()]
    points = []
    for i, gain in enumerate(Interval(*row) for row in gains.to_numpy()):
        detail = amount_with_range(gain, True) if advice.setup.money else ""
        points.append(Row(names[i], detail, gain.value, gain.margin, hollow=i != marked))
    return [
        Table([say("option.heading"), *columns], rows, marked, say("section.options")),
        RowChart(points, axis),
        *([Table([say("heading.group"), *names], by_group)] if by_group else []),
        Text(say(notes), "note"),
    ]


def _total_columns(advice: Recommendation, table: pd.DataFrame) -> dict[str, list[str]]:
    say, rows = advice.setup.wording, table.to_dict("records")
    if not advice.setup.cost_is_money:
        return {say("worth_heading.treated"): [*map(percent, table["treated"])]}
    places = [say("option.place_count", places=r["places"], share=r["treated"]) for r in rows]
    columns = {say("option.places"): places}
    for name, write in {
        "total_cost": lambda cost: number(cost, 10),
        "present_value": amount,
        "gain_per_cost": lambda back: number(back, _RETURN_PRECISION),
        "break_even_years": lambda years: (
            number(years, 1) if years < math.inf else say("appraisal.no_years")
        ),
    }.items():
        if table[name].notna().any():
            ends = table.filter(regex=f"^{name}(_ci_low|_ci_high)?$").to_numpy()
            columns[say(f"option.{name}")] = [_with_ends(write, *row) for row in ends]
    return columns


def _with_ends(write: Callable[[float], str], value: float, *ends: float) -> str:
    if math.isnan(value):
        return ""
    shown, bounds = write(value), [*map(write, ends)]
    if {*bounds} <= {shown}:
        return shown
    return say("range", value=shown, low=bounds[0], high=bounds[1])


def _option_columns(advice: Recommendation, table: pd.DataFrame) -> dict[str, list[str]]:
    """By heading, those that the settings give a meaning."""
    say, choice, money = advice.setup.wording, advice.choice, advice.setup.money
    totals, columns = _total_columns(advice, table), {}
    if choice.default is not advice.nobody:
        heading = say("option.against", name=option_label(advice, choice.row_of(choice.default)))
        gains = [choice.gain(option, choice.default) for option in choice.options.values()]
        least, size = negligible(advice.analysis.mixing), advice.analysis.limits.households

        def cell(gain: Interval) -> str:
            return amount_with_range([size * x for x in gain], True) if money else with_range(gain)

        columns[heading] = [cell(gain) if gain.std_error > least else "" for gain in gains]
    columns = totals | columns if money else columns | totals
    if any(table["breaks"]):
        limits = ({each.code.split(".")[1] for each in breaks} for breaks in table["breaks"])
        columns[say("option.breaks")] = [
            ", ".join(say(f"limit_name.{name}") for name in sorted(names)) for names in limits
        ]
    return columns


def _reach_rows(advice: Recommendation, table: pd.DataFrame) -> dict[str, list[str]]:
    """By group, the share of it that each option reaches."""
    say, rows = advice.setup.wording, {}
    if advice.request.need is not None:
        rows[say("option.of_neediest")] = [*map(percent, table["neediest_reached"])]
    eligible = advice.analysis.limits.eligible
    for group in named_groups(advice):
        if np.count_nonzero(group.inside & eligible) >= FEWEST_SHOWN:
            code = "option.of_group" if eligible.all() else "option.of_eligible"
            rows[say(code, group=group.label)] = [*map(percent, table[rate_column(group)])]
    return rows


def assumed(analysis: Analysis) -> list[Note]:
    """What takes the money values to present values."""
    if (money := analysis.setup.money) is None:
        return []
    notes = [Note("appraisal.once")]
    if any(map(money.recurs, money.values)):
        years = Note(
            "appraisal.a_year" if money.years == 1 else "appraisal.span", years=money.years
        )
        notes = [Note("appraisal.lasting", years=years, discount=100 * money.discount)]
        if money.fade and money.years > 1:
            notes.append(Note("appraisal.fading", fade=100 * money.fade))
    if money.values.keys() & money.per_person:
        if isinstance(size := money.household_size, str):
            notes.append(
                Note("appraisal.people_by_column", label=label_of(analysis.study.frame, size))
            )
        else:
            notes.append(Note("appraisal.people", size=size))
    return notes


def worth_blocks(advice: Recommendation) -> list[Block]:
    """Of the recommendation or, where that is nobody, of the best way to run the programme."""
    if advice.open_problems:
        return []
    return [*_returns(advice), *_unvalued(advice), *_by_place(advice)]


def _returns(advice: Recommendation) -> list[Block]:
    analysis, say, option = advice.analysis, advice.setup.wording, advice.described
    if not (advice.setup.money and has_money_cost(analysis) and option.treated):
        return []
    lead = _what_it_returns(advice, totals_of(advice, option))
    moved, size = variants(advice), analysis.limits.households
    reversing = [each.assumption for each in moved if each.instead]
    lead.append(
        Note("appraisal.reversed_by" if reversing else "appraisal.holds", assumptions=reversing)
    )
    net = (advice.choice.gains[option] * size).interval()
    rows = [Row(say("appraisal.as_assumed"), amount_with_range(net, True), net.value, net.margin)]
    for each in moved:
        detail, colour = amount(each.net_benefit, True), style.ACCENT
        if each.instead:
            detail, colour = say("appraisal.instead", net=detail, option=each.instead), style.ALERT
        rows.append(
            Row(sentence_case(say(each.assumption)), detail, each.net_benefit, colour=colour)
        )
    notes = [*assumed(analysis), Note("appraisal.chart")]
    chart = RowChart(rows, say("appraisal.axis", policy=option.name))
    return [Text(say(lead)), chart, Text(say(notes), "note")]


def _what_it_returns(advice: Recommendation, totals: Totals) -> list[Note]:
    if not ((back := totals.gain_per_cost) and totals.present_value):
        return []
    about: dict[str, Any] = {"covered": covered(advice.analysis), "policy": advice.described.name}
    about |= {"cost": totals.cost, "value": totals.present_value.value}
    ratios = {"back": back.value, "low": back.ci_low, "high": back.ci_high}
    about |= {name: Rounded(each, _RETURN_PRECISION) for name, each in ratios.items()}
    notes = [Note("appraisal.returns", **about)]
    if (years := totals.break_even_years) is not None:
        value, low, high = (
            Note("appraisal.years" if each < math.inf else "appraisal.no_years", years=each)
            for each in vars(years).values()
        )
        code = (
            "must_last"
            if years.value < math.inf
            else "never"
            if years.ci_low < math.inf
            else "surely_never"
        )
        notes.append(Note(f"appraisal.{code}", years=value, low=low, high=high))
    return notes


def _unvalued(advice: Recommendation) -> list[Block]:
    say, labels, rows = advice.setup.wording, advice.analysis.outcome_labels, []

    def write(cost: float) -> str:
        return amount(cost) if cost < math.inf else say("appraisal.no_limit")

    for name, row in cost_effectiveness(advice).iterrows():
        gains = row["cost_per_unit"] < math.inf
        cost = _with_ends(write, *row.iloc[4:]) if gains else say("appraisal.no_gain")
        rows.append([labels[str(name)], with_range(row.iloc[:4]), cost])
    header = [*map(say, ("heading.outcome", "appraisal.change", "appraisal.cost_per_unit"))]
    lead = Text(say("appraisal.unvalued", policy=advice.described.name))
    return [lead, Table(header, rows), Text(say("appraisal.whole_cost"), "note")] if rows else []


def _by_place(advice: Recommendation) -> list[Block]:
    analysis, say, arms = advice.analysis, advice.setup.wording, advice.analysis.study.arms
    all_eligible = not analysis.simple_options.limits.conditions
    policies = {} if advice.winner.is_blanket else {say("policy.recommended"): advice.winner.policy}
    for arm in range(1, len(arms)):
        policies[say(blanket_name(arms, arm, all_eligible))] = for_all_eligible(analysis, arm)
    found = {name: worth_of(analysis, policy) for name, policy in policies.items()}
    place = paid_place(analysis)
    columns = {
        "treated": [percent(each.treated) for each in found.values()],
        "break_even": [_cell(each.break_even) for each in found.values()],
    }
    if any(each.cost for each in found.values()):
        columns["cost"] = [number(each.cost) if each.cost else "" for each in found.values()]
        columns["gain_per_cost"] = [_cell(each.gain_per_cost) for each in found.values()]
    lead = [Note("worth.uncosted", place=place)]
    if advice.request.cost is not None:
        columns["net_benefit"] = [_cell(each.net_benefit) for each in found.values()]
        scale = best_scale(analysis)
        code = "worth.best_scale" if scale.winner.treated else "worth.no_scale"
        net = scale.gains[scale.winner].interval()
        lead = [Note(code, policy=winner_name(analysis, scale), net=net)]
    header = [
        say("heading.policy"),
        *(say(f"worth_heading.{name}", place=place) for name in columns),
    ]
    rows = [*zip(map(sentence_case, found), *columns.values(), strict=True)]
    return [Text(say(lead)), Table(header, rows), Text(say("worth.caption", place=place), "note")]


def _cell(estimate: Interval | None) -> str:
    return "" if estimate is None else with_range(estimate, signed=False)
