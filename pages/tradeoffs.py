"""How the decision depends on the weights, in five views."""

from collections.abc import Callable, Mapping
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
from rrpolicy.text.wording import Wording
from rrpolicy.ui import controls, elements, shell
from rrpolicy.ui.elements import guarded, md
from rrpolicy.ui.verdict import may_search
from rrpolicy.ui.workspace import Workspace

T = TypeVar("T")

# Roughly how many rules each view learns, and the wait beyond which it asks first.
_RULES_LEARNED: dict[Any, int] = {frontier: 22, robustness: 15, tipping_points: 30}
_RULES_LEARNED |= {best_with_safeguard: 10, compare_scenarios: 5}
_SLOW_SECONDS = 30


def explored(workspace: Workspace, view: Callable[..., T], *arguments: Any, key: Any = None) -> T:
    """`view(explorer, *arguments)`, kept. `key` stands in for the arguments where less matters."""

    def make() -> T:
        with elements.progress_bar() as progress:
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


def offer(workspace: Workspace, what: str, priorities: Priorities, **options: Any) -> None:
    """The button says which controls it will set."""
    label = f"Set the {'money values' if priorities.money else 'sliders'} {what}"
    controls.offer_priorities(workspace, label.strip(), priorities, **options)


def sliders_of(workspace: Workspace) -> list[str] | None:
    """The sliders' labels; or None, with the reason shown, where there is nothing to trade."""
    labels = workspace.slider_labels()
    if len(labels) > 1:
        return labels
    st.info("There is only one slider, so there is nothing to trade it against.")
    return None


def frame_table(cells: pd.DataFrame, rows: str, alt: str) -> None:
    """`rows` heads the index."""
    elements.show_blocks(Table([rows, *cells.columns], [*cells.itertuples()], alt=alt))


def outcome_gains(workspace: Workspace, tables: Mapping[str, pd.DataFrame], baseline: Note) -> None:
    labels = workspace.study.outcomes.labels
    figure = rules_by_outcome_figure(tables, labels)
    elements.chart(figure, "Each rule's gain on each outcome", "outcome-gains")
    workspace.caption("caption.by_outcome", baseline=baseline)
    with st.expander("The same in each outcome's own units"):
        cells = {
            name: [with_range(row) for row in found.filter(like="own_").to_numpy()]
            for name, found in tables.items()
        }
        frame_table(pd.DataFrame(cells, labels), "Outcome", "Changes in each outcome's own units")
        st.caption("Changes as the file measures them, so a fall is good where lower is better.")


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
        split = workspace.menu("Weight on the first", "frontier-split", splits, 0.5)
        offer(workspace, "", as_offered(workspace.analysis, pair.at(split)))
    st.caption(
        "Each circle is the rule learned for one split of the weight: **click one to use "
        "it**. Gains are over treating nobody, and up and right are better. Thin lines are "
        "95% intervals, drawn for every fifth circle. At an empty circle there is no evidence for "
        "the learned rule, and at a dotted one it is promising but unproven. "
        f"{md(say.gain_unit_note)}"
    )
    with st.expander("The frontier in numbers"):
        frame_table(_numbers(found, a, b, say), "Weight", "Gains at each split of the weight")
        st.caption(
            f"By the weight on the first: improvements in {say.gain_unit} over treating nobody."
        )


def _pair(workspace: Workspace, labels: list[str]) -> Pair:
    # Keyed on the labels, so that a choice does not pass to another slider in the same place.
    names, key = dict(enumerate(labels)), hash(tuple(labels))
    a = workspace.menu("First priority", f"frontier-a-{key}", names)
    others = {i: name for i, name in names.items() if i != a}
    b = workspace.menu("Second priority", f"frontier-b-{key}", others)
    why = "Off: only these two count. On: the others keep their present shares."
    keep = len(labels) > 2 and workspace.toggle("Keep other sliders", "frontier-keep", why)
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

    alt = "The gain on one priority against the gain on the other, as the weight moves"
    elements.chart(figure, alt, key, on_select=clicked, selection_mode="points")


def _numbers(found: Frontier, a: str, b: str, say: Wording) -> pd.DataFrame:
    points = found.points
    gains = [points.filter(regex=f"_{axis}$").to_numpy() for axis in "ab"]
    rows = [
        [with_range(first), with_range(second), percent(treated), say(kind)]
        for first, second, treated, kind in zip(
            *gains, points["treated"], points["recommendation"], strict=True
        )
    ]
    columns = [f"First: {a}", f"Second: {b}", "Learned rule treats", "Recommendation"]
    return pd.DataFrame(rows, [percent(split) for split in points.index], columns)


_REACHES = {0.1: "Very near mine", 0.25: "Near mine", 0.5: "Far from mine", 1.0: "All weights"}


def show_chosen(workspace: Workspace) -> None:
    if not sliders_of(workspace):
        return
    top = st.container(gap=None)
    reach = workspace.radio("Weights to try", "reach", _REACHES, default=0.25)
    priorities, analysis, say = workspace.setup.priorities, workspace.analysis, workspace.say
    with top:
        found = explored(workspace, robustness, priorities, reach, False)
    if set(found.kinds) != {TARGETING} and workspace.toggle(
        "Follow the learned rule even where it is not recommended", "learned-only"
    ):
        found = explored(workspace, robustness, priorities, reach, True)
        st.warning("Where targeting is not supported, who the learned rule picks may be chance.")
    with top:
        elements.answer(*map(say, found.findings()))
    elements.show_blocks(status_chart(found, say))
    near = Note("caption.near" if reach < 1 else "caption.anywhere", kept=1 - reach, reach=reach)
    workspace.caption(near, "caption.chosen")
    name = f"who_is_chosen{'_synthetic' if workspace.setup.synthetic else ''}.csv"
    label = md(f"Download the list of {say.units}")
    elements.download(label, lambda: csv_bytes(status_list(analysis, found)), name)


def show_tipping(workspace: Workspace) -> None:
    if not (labels := sliders_of(workspace)):
        return
    with st.container(gap=None):
        found = explored(workspace, tipping_points, workspace.setup.priorities)
        elements.answer(*map(workspace.say, found.findings(labels)))
    alt = "For each slider, the shares over which the recommendation holds"
    elements.chart(tipping_figure(found, labels), alt, "tipping")
    st.caption(
        "One slider moves at a time, and the others keep their proportions. The recommendation "
        "changes when targeting starts or stops being supported, when another option is "
        "best, or when over a tenth of a targeted rule's places change. These points are "
        "estimates: another sample would move them."
    )
    with st.expander("What changes at each end"):
        say = workspace.say
        rows = [
            [percent(r.share), _end(r.low, "Below", say), _end(r.high, "Above", say)]
            for r in found.ranges
        ]
        frame_table(pd.DataFrame(rows, labels, ["Now", "Lowering it", "Raising it"]), "Slider", alt)


def _end(edge: Edge, side: str, say: Wording) -> str:
    return f"{side} {percent(edge.share)}: {say(edge.becomes)}" if edge.becomes else "No change"


_MARGIN = (
    "Off: aim for no change, so a small loss is as likely as a small gain. "
    "On: aim higher, so that a loss is unlikely."
)


def show_safeguard(workspace: Workspace) -> None:
    labels, say = workspace.analysis.outcome_labels, workspace.say
    if len(labels) < 2:
        st.info("A safeguard protects one outcome from the others, and this study has only one.")
        return
    top = st.container(gap=None)
    with top:
        rules = explored(workspace, Explorer.simple_rules)
    baselines = {sentence_case(say(rule.name)): rule for rule in rules}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        outcome = workspace.menu("Outcome that must not get worse", "safeguard-outcome", labels)
        names = {name: name for name in baselines}
        baseline = workspace.menu("Compared with", "safeguard-baseline", names)
        cautious = workspace.toggle("Safety margin", "safeguard-margin", _MARGIN)
    with top:
        asked = (workspace.setup.priorities, outcome, baselines[baseline], cautious)
        found = explored(workspace, best_with_safeguard, *asked)
        elements.answer(*map(say, found.findings(labels[outcome])))
    with st.container():
        if found.priorities is not None:
            offer(workspace, "to protect it", found.priorities, type="primary")
    outcome_gains(workspace, {say(n): t for n, t in found.outcomes.items()}, found.baseline)
    workspace.caption("caption.safeguard")


MOST_SCENARIOS = 8


def show_saved(workspace: Workspace) -> None:
    with st.form("scenario", clear_on_submit=True, border=False), guarded():
        with st.container(horizontal=True, vertical_alignment="bottom"):
            name = st.text_input("Scenario name", placeholder="Such as Finance or Health")
            submitted = st.form_submit_button("Save scenario", type="primary")
        if submitted:
            _save(workspace, name)
    scenarios = workspace.setup.scenarios
    with st.container(horizontal=True):
        for name, saved in scenarios.items():
            with st.container(horizontal=True, border=True, width="content"):
                look = {"key": f"load-{name}", "type": "tertiary", "icon": ":material/tune:"}
                controls.offer_priorities(workspace, f"Load {md(name)}", saved, **look)
                st.button(
                    "Delete",
                    help=f"Delete {md(name)}",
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
        raise InputError(f"There is room for {MOST_SCENARIOS} scenarios. Delete one first.")
    workspace.update(scenarios={**setup.scenarios, name: setup.priorities})
    st.toast(f"{'Updated' if name in setup.scenarios else 'Saved'} “{md(name)}”.")
    st.rerun()


def show_scenarios(workspace: Workspace) -> None:
    top = st.container(gap=None)
    show_saved(workspace)
    scenarios = comparable_scenarios(workspace.analysis)
    say = workspace.setup.wording_for(*scenarios.values())
    with top:
        if not scenarios:
            st.info("Set the sliders as one person or ministry would, and save them under a name.")
            return
        found = explored(workspace, compare_scenarios, scenarios)
        elements.answer(*map(say, found.findings()))
    if scaled := [
        name for name, saved in workspace.setup.scenarios.items() if saved != scenarios[name]
    ]:
        workspace.caption("money.other_units", names=scaled)
    if (compromise := found.compromise) is not None:
        st.header("The compromise with the smallest worst loss", anchor=False)
        st.markdown(md(say(found.compromise_findings(compromise))))
        offer(workspace, "to the compromise", compromise.priorities)
        _losses(found, say)
    st.header("Gain on each outcome", anchor=False)
    outcome_gains(workspace, found.outcomes, Note("policy.nobody"))
    st.header("Weights and recommendations", anchor=False)
    elements.show_blocks(scenario_table(found, workspace.study.outcomes.labels, say))
    if compromise is not None:
        _overlap(workspace, found)


def _losses(found: Scenarios, say: Wording) -> None:
    cells = {
        f"“{name}” loses": {
            f"Rule for “{rule}”": with_range(loss, signed=False) for rule, loss in losses.items()
        }
        for name, losses in found.losses.items()
    }
    frame_table(pd.DataFrame(cells), "Under", "What each scenario loses under each rule")
    st.caption(md(say("caption.losses")))


def _overlap(workspace: Workspace, found: Scenarios) -> None:
    st.header("Overlap in who is chosen", anchor=False)
    cells, several_arms = found.both.map(percent), len(workspace.study.arms) > 2
    if several_arms:
        cells += " (" + found.alike.map(percent) + ")"
    frame_table(cells, "Rule", "The share that each pair of rules both choose")
    workspace.caption("caption.both", "caption.alike" if several_arms else None, "caption.itself")


def main() -> None:
    workspace = shell.require_study()
    if open_problems(workspace.analysis):
        st.info("There is no decision to test until the problem above is settled.")
        st.stop()
    views = {
        "Frontier": show_frontier,
        "Who is chosen": show_chosen,
        "Tipping points": show_tipping,
        "Scenarios": show_scenarios,
        "Safeguards": show_safeguard,
    }
    show = views[elements.open_tab(views, "tradeoffs-tab")]
    with st.container(), guarded():
        show(workspace)
    footnote(workspace)
    shell.link("report", "Next: take it to the meeting")


with shell.page("page.tradeoffs_question"):
    main()
