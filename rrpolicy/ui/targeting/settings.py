"""Controls for `RuleOptions`. One with a label gets its widget from its declaration."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from rrpolicy.design.source import label_of
from rrpolicy.results.columns import group_columns
from rrpolicy.settings.declared import Option, changed, options_of
from rrpolicy.settings.options import RuleOptions
from rrpolicy.text.numbers import in_words, percent, sentence_case
from rrpolicy.ui.elements import md
from rrpolicy.ui.targeting import fairness, spending
from rrpolicy.ui.targeting.widgets import WIDTH, OptionWidget, column_names
from rrpolicy.ui.workspace import Workspace

_CONSTRAINTS = {"none": "No limit", "floor": "A floor in every group", "equal": "Equal rates"}


def show(workspace: Workspace) -> None:
    options = workspace.setup.targeting
    kind, *labelled = (each for each in options_of(RuleOptions).values() if each.label)
    general = [each for each in labelled if each.learner is None]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        _declared(workspace, kind)
        spending.budget_menu(workspace)
        spending.cost_switch(workspace)
        fairness.whole_clusters(workspace)
        more = workspace.toggle("More settings", "targeting-more")
    spending.total_budget(workspace)
    spending.cost_of_a_place(workspace)
    fairness.need(workspace)
    if own := [each for each in labelled if each.learner == options.learner]:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            for each in own:
                _declared(workspace, each)
    if more:
        with st.container(border=True):
            with st.container(horizontal=True, vertical_alignment="bottom"):
                if group_menu(workspace, "settings"):
                    _group_constraints(workspace)
                for each in general:
                    _declared(workspace, each)
            fairness.present_rule(workspace)
            _covariates(workspace)
    elif hidden := _hidden(workspace) + [e.label for e in general if e.name in changed(options)]:
        st.caption(md(f"Also in force: {in_words(hidden)}."))


def _declared(workspace: Workspace, option: Option) -> None:
    def save(value: Any) -> None:
        # A search three deep takes too long with the usual bins.
        bins = (
            {"max_bins": 16 if value == 3 else RuleOptions.max_bins}
            if option.name == "depth"
            else {}
        )
        workspace.set_options(**{option.name: value}, **bins)

    widget = OptionWidget(
        workspace, option.name, workspace.setup.targeting.stored()[option.name], save
    )
    about = {"help": option.help, "width": 160 if option.learner == "tree" else WIDTH}
    if names := option.menu or {value: sentence_case(str(value)) for value in option.choices}:
        widget.menu(option.label, names, **about)
    elif form := option.form("integer") or option.form("number"):
        about |= {"min_value": form["minimum"], "placeholder": "Automatic"}
        about |= {"max_value": min(form["maximum"], 1e15)} if "maximum" in form else {}
        box = partial(st.number_input, value=None if option.default is None else "min")
        widget.draw(box, option.label, **about)
    else:
        widget.draw(st.toggle if option.form("boolean") else st.text_input, option.label, **about)


def group_menu(workspace: Workspace, place: str) -> str:
    """The group column, or "" for none. `place` tells two menus on one page apart."""
    columns = workspace.cached("group-columns", lambda: group_columns(workspace.study))
    chosen = workspace.setup.targeting.group or ""

    def save(column: str) -> None:
        options = workspace.setup.targeting
        floor = options.floor if column and not isinstance(options.floor, Mapping) else None
        equal_rates = bool(column) and options.equal_rates
        workspace.set_options(group=column or None, floor=floor, equal_rates=equal_rates)

    names = {"": "No groups"} | column_names(workspace, [*columns, *filter(None, [chosen])])
    return OptionWidget(workspace, f"group-{place}", chosen, save).menu(
        "Group by", names, width=330
    )


def _hidden(workspace: Workspace) -> list[str]:
    options, found = workspace.setup.targeting, []
    if options.use is not None:
        found.append(
            f"only {len(options.use)} of the {len(workspace.study.spec.covariates)} answers"
        )
    if options.constrains_groups and options.group is not None:
        constraint = "equal rates" if options.equal_rates else "a floor"
        found.append(f"{constraint} by “{label_of(workspace.study.frame, options.group)}”")
    if options.present is not None:
        found.append(f"a present rule by “{label_of(workspace.study.frame, options.present)}”")
    return found


def _group_constraints(workspace: Workspace) -> None:
    floor, equal = workspace.setup.targeting.floor, workspace.setup.targeting.equal_rates

    def save(new: str) -> None:
        workspace.set_options(floor=0.1 if new == "floor" else None, equal_rates=new == "equal")

    kind = "equal" if equal else "none" if floor is None else "floor"
    OptionWidget(workspace, "group-limit", kind, save).menu("Limit on groups", _CONSTRAINTS)
    if isinstance(floor, Mapping):
        listed = ", ".join(f"{group} {percent(share)}" for group, share in floor.items())
        st.caption(md(f"Floors from the study file: {listed}."))
    elif floor is not None:
        replace(OptionWidget.of_option(workspace, "floor"), name="floor-share").share(
            "Treat at least"
        )


def _covariates(workspace: Workspace) -> None:
    names, use = (
        column_names(workspace, [*workspace.study.spec.covariates]),
        workspace.setup.targeting.use,
    )

    def save(chosen: list[str]) -> None:
        workspace.set_options(use=None if len(chosen) == len(names) else chosen)

    OptionWidget(
        workspace, "use", [name for name in (names if use is None else use) if name in names], save
    ).draw(
        st.multiselect,
        "Answers that the rule may use",
        names=names,
        width="stretch",
        help="Remove any that would be unfair, easy to fake or unknown in the field. "
        "They still adjust the estimates.",
    )
