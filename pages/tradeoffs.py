"""How the decision depends on the weights, in five views."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.export.spreadsheets import csv_bytes
from rrpolicy.notes import Note
from rrpolicy.report.blocks import Table
from rrpolicy.report.brief import scenario_table
from rrpolicy.report.tradeoff_charts import (
    frontier_figure,
    rules_by_outcome_figure,
    status_chart,
    tipping_figure,
)
from rrpolicy.results.checks import open_problems
from rrpolicy.results.tradeoffs import TARGETING, Explorer
from rrpolicy.results.tradeoffs.frontier import SPLITS, Frontier, Pair, current_point, frontier
from rrpolicy.results.tradeoffs.robustness import Edge, robustness, status_list, tipping_points
from rrpolicy.results.tradeoffs.safeguard import best_with_safeguard
from rrpolicy.results.tradeoffs.scenarios import Scenarios, compare_scenarios
from rrpolicy.results.weights import as_offered, comparable_scenarios
from rrpolicy.settings.priorities import Priorities, checked_name
from rrpolicy.text.phrases import percent, sentence_case, with_range
from rrpolicy.text.wording import Wording, say
from rrpolicy.ui import controls, elements, shell
from rrpolicy.ui.elements import guarded, md
from rrpolicy.ui.verdict import may_search
from rrpolicy.ui.waiting import progress_bar
from rrpolicy.ui.workspace import Workspace

T = TypeVar("T")

# Roughly how many rules each view learns, and the wait beyond which it asks first.
_RULES_LEARNED: dict[Any, int] = {frontier: 22, robustness: 15, tipping_points: 30}
_RULES_LEARNED |= {best_with_safeguard: 10, compare_scenarios: 5}
_SLOW_SECONDS = 30


def explored(workspace: Workspace, view: Callable[..., T], *arguments: Any, key: Any = None) -> T:
    """`view(explorer, *arguments)`, kept. `key` stands in for the arguments where less matters."""

    def make() -> T:
        with progress_bar() as progress:
            return view(Explorer(workspace.analysis, progress), *arguments)

    setup = workspace.setup
    # A place of its own, so that what follows does not move when the bar comes and goes.
    with st.container():
        units = setup.priorities.total, setup.money
        key = (view, setup.chosen_rank, setup.targeting, units, key or arguments)
        if key not in workspace.results and (tries := _RULES_LEARNED.get(view)):
            request = workspace.analysis.request_for_any_weights()
            if not may_search(tries * workspace.analysis.learning.seconds(request), _SLOW_SECONDS):
                st.stop()
        return workspace.cached(key, make)


def offer(workspace: Workspace, code: str, priorities: Priorities, **options: Any) -> None:
    """The button says which controls it will set."""
    label = say(code, money=bool(priorities.money))
    controls.offer_priorities(workspace, label, priorities, **options)


def sliders_of(workspace: Workspace) -> list[str] | None:
    """The sliders' labels; or None, with the reason shown, where there is nothing to trade."""
    labels = workspace.slider_labels()
    if len(labels) > 1:
        return labels
    st.info(say("tradeoffs.one_slider"))
    return None


def outcome_gains(
    workspace: Workspace, gains: Sequence[tuple[Note, pd.DataFrame]], baseline: Note
) -> None:
    labels = workspace.study.outcomes.labels
    tables = [(say(name), table) for name, table in gains]
    figure = rules_by_outcome_figure(tables, labels, workspace.say)
    elements.chart(figure, say("tradeoffs.outcome_alt"), "outcome-gains")
    workspace.caption("caption.by_outcome", baseline=baseline)
    with st.expander(title := say("tradeoffs.own_units")):
        header = [say("tradeoffs.outcome"), *(name for name, _ in tables)]
        cells = [map(with_range, table.filter(like="own_").to_numpy()) for _, table in tables]
        elements.show_blocks(Table(header, [*zip(labels, *cells, strict=True)], alt=title))
        workspace.caption("caption.as_measured")


def footnote(workspace: Workspace) -> None:
    options = workspace.setup.targeting
    workspace.caption(
        "caption.held_out",
        "budget.none" if options.budget is None else None,
        "money.other_weights" if workspace.setup.money else None,
        "hidden_causes" if workspace.study.spec.design == "observational" else None,
        "caption.options_apply",
    )


def show_frontier(workspace: Workspace) -> None:
    if not (labels := sliders_of(workspace)):
        return
    top = st.container(gap=None)
    left, choices = st.columns([5, 2])
    with choices:
        pair = _pair(workspace, labels)
    a, b = labels[pair.a], labels[pair.b]
    # Each axis is one slider alone: its money value, or else a share of one.
    setup = workspace.setup
    unpriced = replace(setup, priorities=pair.at(0))
    say = (setup if pair.is_priced(setup) else unpriced).wording_for()
    with top:
        found = explored(workspace, frontier, pair, key=(pair.at(0), pair.at(1)))
        present = None
        if any(pair.priorities.shares()):
            present = explored(workspace, current_point, pair)
        elements.answer(*map(say, found.findings(a, b)))
    with left:
        _chart(workspace, pair, frontier_figure(found, present, a, b, say))
    with choices:
        splits = {split: percent(split) for split in SPLITS}
        split = workspace.menu(say("frontier.weight"), "frontier-split", splits, 0.5)
        offer(workspace, "frontier.use", as_offered(workspace.analysis, pair.at(split)))
    st.caption(md(say("caption.frontier")))
    with st.expander(say("frontier.numbers")):
        elements.show_blocks(_numbers(found, a, b, say))
        st.caption(md(say("caption.frontier_numbers")))


def _pair(workspace: Workspace, labels: list[str]) -> Pair:
    # Keyed on the labels, so that a choice does not pass to another slider in the same place.
    names, key = dict(enumerate(labels)), hash(tuple(labels))
    a = workspace.menu(say("frontier.first"), f"frontier-a-{key}", names)
    others = {i: name for i, name in names.items() if i != a}
    b = workspace.menu(say("frontier.second"), f"frontier-b-{key}", others)
    why = say("frontier.keep_help")
    keep = len(labels) > 2 and workspace.toggle(say("frontier.keep"), "frontier-keep", why)
    return Pair(workspace.setup.priorities, a, b, keep)


def _chart(workspace: Workspace, pair: Pair, figure: go.Figure) -> None:
    # A new key after each click clears the selection, so that the same point can be chosen again.
    clicks = workspace.views.get("frontier-clicks", 0)
    key = workspace.key(f"frontier-{clicks}")

    def clicked() -> None:
        workspace.views["frontier-clicks"] = clicks + 1
        for point in st.session_state[key]["selection"]["points"]:
            if "customdata" in point:
                offered = as_offered(workspace.analysis, pair.at(point["customdata"][0]))
                controls.set_priorities(workspace, offered)

    elements.chart(figure, say("frontier.alt"), key, on_select=clicked, selection_mode="points")


def _numbers(found: Frontier, a: str, b: str, say: Wording) -> Table:
    points = found.points
    gains = [points.filter(regex=f"_{axis}$").to_numpy() for axis in "ab"]
    rows = [
        [percent(split), with_range(first), with_range(second), percent(treated), say(kind)]
        for split, first, second, treated, kind in zip(
            points.index, *gains, points["treated"], points["recommendation"], strict=True
        )
    ]
    header = [say("frontier.weight"), a, b, say("frontier.treats"), say("frontier.recommendation")]
    return Table(header, rows, alt=say("frontier.numbers"))


_REACHES = {0.1: "chosen.very_near", 0.25: "chosen.near", 0.5: "chosen.far", 1.0: "chosen.anywhere"}


def show_chosen(workspace: Workspace) -> None:
    if not sliders_of(workspace):
        return
    top = st.container(gap=None)
    priorities, analysis, say = workspace.setup.priorities, workspace.analysis, workspace.say
    reaches = {reach: say(code) for reach, code in _REACHES.items()}
    reach = workspace.radio(say("chosen.reach"), "reach", reaches, default=0.25)
    with top:
        found = explored(workspace, robustness, priorities, reach, False)
    if set(found.kinds) != {TARGETING} and workspace.toggle(say("chosen.follow"), "learned-only"):
        found = explored(workspace, robustness, priorities, reach, True)
        st.warning(say("chosen.follow_warning"))
    with top:
        elements.answer(*map(say, found.findings()))
    elements.show_blocks(status_chart(found, say))
    near = Note("caption.near" if reach < 1 else "caption.anywhere", kept=1 - reach, reach=reach)
    workspace.caption(near, "caption.chosen")
    name = f"who_is_chosen{'_synthetic' if workspace.setup.synthetic else ''}.csv"
    label = md(say("chosen.download"))
    elements.download(label, lambda: csv_bytes(status_list(analysis, found)), name)


def show_tipping(workspace: Workspace) -> None:
    if not (labels := sliders_of(workspace)):
        return
    with st.container(gap=None):
        found = explored(workspace, tipping_points, workspace.setup.priorities)
        elements.answer(*map(workspace.say, found.findings(labels)))
    elements.chart(tipping_figure(found, labels), say("tipping.alt"), "tipping")
    workspace.caption("caption.tipping")
    with st.expander(title := say("tipping.ends")):
        header = ("tipping.slider", "tipping.present", "tipping.lowering", "tipping.raising")
        rows = [
            [
                label,
                percent(each.share),
                workspace.say(_end(each.low, "tipping.low_end")),
                workspace.say(_end(each.high, "tipping.high_end")),
            ]
            for label, each in zip(labels, found.ranges, strict=True)
        ]
        elements.show_blocks(Table([*map(say, header)], rows, alt=title))


def _end(edge: Edge, code: str) -> Note:
    return Note(code, **vars(edge)) if edge.becomes else Note("tipping.no_change")


def show_safeguard(workspace: Workspace) -> None:
    labels, say = workspace.analysis.outcome_labels, workspace.say
    if len(labels) < 2:
        st.info(say("safeguard.one_outcome"))
        return
    top = st.container(gap=None)
    with top:
        rules = explored(workspace, Explorer.simple_rules)
    baselines = {rule.name: rule for rule in rules}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        outcome = workspace.menu(say("safeguard.outcome"), "safeguard-outcome", labels)
        names = {name: sentence_case(say(name)) for name in baselines}
        baseline = workspace.menu(say("safeguard.baseline"), "safeguard-baseline", names)
        cautious = workspace.toggle(
            say("safeguard.margin"), "safeguard-margin", say("safeguard.margin_help")
        )
    with top:
        asked = (workspace.setup.priorities, outcome, baselines[baseline], cautious)
        found = explored(workspace, best_with_safeguard, *asked)
        elements.answer(*map(say, found.findings(labels[outcome])))
    with st.container():
        if found.priorities is not None:
            offer(workspace, "safeguard.use", found.priorities, type="primary")
    outcome_gains(workspace, [*found.outcomes.items()], found.baseline)
    workspace.caption("caption.safeguard")


MOST_SCENARIOS = 8


def show_saved(workspace: Workspace) -> None:
    with st.form("scenario", clear_on_submit=True, border=False), guarded():
        with st.container(horizontal=True, vertical_alignment="bottom"):
            name = st.text_input(say("scenarios.name"), placeholder=say("scenarios.example"))
            submitted = st.form_submit_button(say("scenarios.save"), type="primary")
        if submitted:
            _save(workspace, name)
    scenarios = workspace.setup.scenarios
    with st.container(horizontal=True):
        for name, saved in scenarios.items():
            with st.container(horizontal=True, border=True, width="content"):
                look = {"key": f"load-{name}", "type": "tertiary", "icon": ":material/tune:"}
                controls.offer_priorities(
                    workspace, md(say("scenarios.load", name=name)), saved, **look
                )
                st.button(
                    say("scenarios.delete"),
                    help=md(say("scenarios.delete_help", name=name)),
                    key=f"delete-{name}",
                    type="tertiary",
                    icon=":material/delete:",
                    on_click=workspace.update,
                    kwargs={"scenarios": {n: s for n, s in scenarios.items() if n != name}},
                )


def _save(workspace: Workspace, name: str) -> None:
    """A name that is in use takes the new weights."""
    setup = workspace.setup
    setup.priorities.weights()
    name = checked_name(name, (), "scenario")
    if name not in setup.scenarios and len(setup.scenarios) >= MOST_SCENARIOS:
        raise InputError(Note("scenarios.full", most=MOST_SCENARIOS))
    workspace.update(scenarios={**setup.scenarios, name: setup.priorities})
    st.toast(
        md(say("scenarios.updated" if name in setup.scenarios else "scenarios.saved", name=name))
    )
    st.rerun()


def show_scenarios(workspace: Workspace) -> None:
    top = st.container(gap=None)
    show_saved(workspace)
    scenarios = comparable_scenarios(workspace.analysis)
    say = workspace.setup.wording_for(*scenarios.values())
    with top:
        if not scenarios:
            st.info(say("scenarios.invitation"))
            return
        found = explored(workspace, compare_scenarios, scenarios)
        elements.answer(*map(say, found.findings()))
    if scaled := [
        name for name, saved in workspace.setup.scenarios.items() if saved != scenarios[name]
    ]:
        workspace.caption("money.other_units", names=scaled)
    if (compromise := found.compromise) is not None:
        st.header(say("compromise.heading"), anchor=False)
        st.markdown(md(say(found.compromise_findings(compromise))))
        offer(workspace, "compromise.use", compromise.priorities)
        _losses(found, say)
    st.header(say("scenarios.gains"), anchor=False)
    gains = [(found.title(rule), table) for rule, table in found.outcomes.items()]
    outcome_gains(workspace, gains, Note("policy.nobody"))
    st.header(say("scenarios.weights"), anchor=False)
    elements.show_blocks(scenario_table(found, workspace.study.outcomes.labels, say))
    if compromise is not None:
        _overlap(workspace, found)


def _losses(found: Scenarios, say: Wording) -> None:
    header = [say("scenarios.under"), *(say("scenarios.loses", name=name) for name in found.losses)]
    rows = [
        [
            say("scenarios.rule_for", name=found.title(rule)),
            *(with_range(losses[rule], signed=False) for losses in found.losses.values()),
        ]
        for rule in found.rules
    ]
    elements.show_blocks(Table(header, rows, alt=say("scenarios.losses_alt")))
    st.caption(md(say("caption.losses")))


def _overlap(workspace: Workspace, found: Scenarios) -> None:
    st.header(title := say("scenarios.overlap"), anchor=False)
    cells, several_arms = found.both.map(percent), len(workspace.study.arms) > 2
    if several_arms:
        cells += " (" + found.alike.map(percent) + ")"
    names = [say(found.title(rule)) for rule in found.rules]
    rows = [[name, *row] for name, row in zip(names, cells.to_numpy(), strict=True)]
    elements.show_blocks(Table([say("scenarios.rule"), *names], rows, alt=title))
    workspace.caption("caption.both", "caption.alike" if several_arms else None, "caption.itself")


def main() -> None:
    workspace = shell.require_study()
    if open_problems(workspace.analysis):
        st.info(say("tradeoffs.unsettled"))
        st.stop()
    views = {
        say("frontier.tab"): show_frontier,
        say("chosen.tab"): show_chosen,
        say("tipping.tab"): show_tipping,
        say("scenarios.tab"): show_scenarios,
        say("safeguard.tab"): show_safeguard,
    }
    show = views[elements.open_tab(views, "tradeoffs-tab")]
    with st.container(), guarded():
        show(workspace)
    footnote(workspace)
    shell.link("report", say("tradeoffs.next"))


with shell.page("page.tradeoffs_question"):
    main()
