"""Value for money, and need against gain, for both the Targeting page and the brief."""

from rrpolicy.analysis import Policy
from rrpolicy.figures.need import need_figure
from rrpolicy.notes import Note
from rrpolicy.progress import Progress, silent
from rrpolicy.report.blocks import Block, Chart, Table, Text
from rrpolicy.results.need import need_curve, need_measure
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.results.worth import arms_for_all, best_scale, paid_place, worth_of
from rrpolicy.scores.jackknife import INTERVAL_COLUMNS, Interval
from rrpolicy.text.numbers import number, percent, sentence_case, with_range


def worth_blocks(advice: Recommendation) -> list[Block]:
    if advice.open_problems:
        return []
    analysis, say, arms = advice.analysis, advice.setup.wording, advice.analysis.study.arms
    charged, winner = advice.request.cost is not None, advice.contest.winner
    policies: dict[str, Policy] = {say(rule.name(arms)): rule for rule in arms_for_all(analysis)}
    if winner not in (analysis.nobody, *policies.values()):
        policies = {say("policy.recommended"): winner} | policies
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
    if charged:
        columns["net_benefit"] = [_cell(each.net_benefit) for each in found.values()]
        scale = best_scale(analysis)
        net = analysis.net_gain(scale.winner, analysis.nobody).interval()
        code = "worth.no_scale" if scale.winner == analysis.nobody else "worth.best_scale"
        lead = [Note(code, policy=scale.name(arms), net=net)]
    header = [say("heading.policy"), *(say(f"worth_heading.{name}") for name in columns)]
    rows = [*zip(map(sentence_case, found), *columns.values(), strict=True)]
    return [Text(say(lead)), Table(header, rows), Text(say("worth.caption", place=place), "note")]


def _cell(estimate: Interval | None) -> str:
    return "" if estimate is None else with_range(estimate, signed=False)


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
        notes.append(
            Note(
                "need.alone" if shown == 1 else "need.weighed",
                priority=shown,
                share=point["neediest_reached"],
                price=price,
            )
        )
    caption = [Note("need.caption")] + [Note("need.full_rule")] * (request.learner != "default")
    figure = need_figure(curve, 1.0 if advice.contest.neediest else priority, say)
    return [Text(say(notes)), Chart(figure, say(notes)), Text(say(caption), "note")]
