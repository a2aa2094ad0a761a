"""Controls for the kind of rule, its limits, need and the present rule."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from rrpolicy.results.caveats import splits_clusters
from rrpolicy.results.columns import (
    answers_to_column,
    blanks_in,
    earlier_columns,
    group_columns,
    shared_columns,
)
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.settings.declared import Setting, changed, settings_of
from rrpolicy.settings.methods import Need, RuleSettings
from rrpolicy.study.prepare import cluster_labels
from rrpolicy.study.selection import label_of
from rrpolicy.text.numbers import in_words, percent, sentence_case
from rrpolicy.ui.elements import md
from rrpolicy.ui.filters import edit_filters
from rrpolicy.ui.targeting import widgets
from rrpolicy.ui.targeting.widgets import WIDTH, SettingWidget, column_names, number_names
from rrpolicy.ui.workspace import Workspace

# In a menu beside the columns, whose names are text.
_NOT_KNOWN, _PREDICTED = 0, 1
_BLANKS = {"lots": "By lots", "first": "First", "last": "Last"}
_ORDER = {False: "Lowest values", True: "Highest values"}


def need(workspace: Workspace) -> None:
    """Shown where places are scarce, since only then is there a queue to order."""
    options = workspace.setup.targeting
    if options.need is None and options.budget is None and options.cost is None:
        return

    def change(**fields: Any) -> None:
        workspace.set_targeting(need=replace(workspace.setup.targeting.need or Need(), **fields))

    def measure(chosen: Any) -> None:
        if chosen == _NOT_KNOWN:
            workspace.set_targeting(need=None)
        else:
            change(column=None if chosen == _PREDICTED else chosen, highest_first=False)

    names = {_NOT_KNOWN: "Not known", _PREDICTED: "Predicted outcomes without the programme"}
    stated = options.need
    chosen = _NOT_KNOWN if stated is None else stated.column or _PREDICTED
    with st.container(horizontal=True, vertical_alignment="bottom"):
        SettingWidget(workspace, "need", chosen, measure).menu(
            "Need is measured by",
            names | number_names(workspace),
            width=330,
            help="Such as a poverty score, or consumption at baseline. The neediest are then "
            "served first, unless another option clearly does better.",
        )
        if stated is None:
            return
        if stated.column:
            SettingWidget(
                workspace, "need-order", stated.highest_first, lambda new: change(highest_first=new)
            ).menu("The neediest have the", _ORDER, width=170)
            if workspace.cached(
                ("blanks", stated.column), partial(blanks_in, workspace.study, stated.column)
            ):
                SettingWidget(
                    workspace, "need-blank", stated.blank, lambda new: change(blank=new)
                ).menu("Blanks go", _BLANKS, width=170)
        SettingWidget(
            workspace, "need-priority", stated.priority, lambda new: change(priority=new)
        ).share("Who gains most (0%) to who needs it most", step=5.0, width=310)


def _level(workspace: Workspace) -> None:
    study, say = workspace.study, workspace.say
    names = {"row": f"Each {say.unit}"}
    if labels := cluster_labels(study):
        names["cluster"] = f"Each whole cluster ({in_words(labels)})"
    shared = workspace.cached("shared-columns", lambda: shared_columns(study))
    names |= {
        c: f"All with the same “{label}”" for c, label in column_names(workspace, shared).items()
    }
    SettingWidget.of_setting(workspace, "level").menu(
        "One answer for", names, width=330, help="So that siblings, or a village, get the same arm."
    )


def suggest_whole_clusters(workspace: Workspace, advice: Recommendation) -> None:
    if not advice.open_problems and (notes := splits_clusters(advice.analysis, advice.winner)):
        workspace.caption(*notes)
        st.button(
            "Choose whole clusters", on_click=partial(workspace.set_targeting, level="cluster")
        )


def _eligibility(workspace: Workspace) -> None:
    study = workspace.study
    columns = column_names(workspace, workspace.cached("early", lambda: earlier_columns(study)))
    edit_filters(
        "Eligible only if",
        workspace.setup.targeting.eligible,
        lambda tests: workspace.set_targeting(eligible=tests),
        columns,
        lambda name: workspace.cached(("answers", name), lambda: answers_to_column(study, name)),
        workspace.key("eligible"),
    )


def present_rule(workspace: Workspace) -> None:
    options, arms = workspace.setup.targeting, workspace.study.arms

    def save(column: str) -> None:
        workspace.set_targeting(present=column or None, highest_first=False, present_arm=None)

    with st.container(horizontal=True, vertical_alignment="bottom"):
        column = SettingWidget(workspace, "present", options.present or "", save).menu(
            "Your present rule ranks by",
            {"": "No present rule"} | number_names(workspace),
            width=330,
            help="A score, or a 0/1 column of who is served now. It stays "
            "unless another option clearly does better.",
        )
        if not column:
            return
        SettingWidget.of_setting(workspace, "highest_first").menu("It serves first the", _ORDER)
        if len(arms) > 2:
            given = 1 if options.present_arm is None else arms.index(options.present_arm)
            SettingWidget(
                workspace,
                "present_arm",
                given,
                lambda arm: workspace.set_targeting(present_arm=arms.values[arm]),
            ).menu("With", dict(enumerate(arms.labels[1:], 1)))


_CONSTRAINTS = {"none": "No limit", "floor": "A floor in every group", "equal": "Equal rates"}


def show(workspace: Workspace) -> None:
    options = workspace.setup.targeting
    kind, *labelled = (each for each in settings_of(RuleSettings).values() if each.label)
    general = [each for each in labelled if each.learner is None]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        _declared(workspace, kind)
        widgets.budget_menu(workspace)
        widgets.cost_switch(workspace)
        more = workspace.toggle("More settings", "targeting-more")
    widgets.total_budget(workspace)
    widgets.cost_of_a_place(workspace)
    need(workspace)
    if own := [each for each in labelled if each.learner == options.learner]:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            for each in own:
                _declared(workspace, each)
    if more:
        with st.container(border=True):
            with st.container(horizontal=True, vertical_alignment="bottom"):
                _level(workspace)
                if group_menu(workspace, "settings"):
                    _group_constraints(workspace)
                for each in general:
                    _declared(workspace, each)
            present_rule(workspace)
            _eligibility(workspace)
            _covariates(workspace)
    elif hidden := _hidden(workspace) + [e.label for e in general if e.name in changed(options)]:
        st.caption(md(f"Also in force: {in_words(hidden)}."))


def _declared(workspace: Workspace, option: Setting) -> None:
    def save(value: Any) -> None:
        # A search three deep takes too long with the usual bins.
        bins = (
            {"max_bins": 16 if value == 3 else RuleSettings.max_bins}
            if option.name == "depth"
            else {}
        )
        workspace.set_targeting(**{option.name: value}, **bins)

    widget = SettingWidget(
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
        workspace.set_targeting(group=column or None, floor=floor, equal_rates=equal_rates)

    names = {"": "No groups"} | column_names(workspace, [*columns, *filter(None, [chosen])])
    return SettingWidget(workspace, f"group-{place}", chosen, save).menu(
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
    if options.eligible:
        found.append(f"only those with {in_words(map(str, options.eligible))}")
    if options.level != "row":
        whole = options.level == "cluster"
        found.append("whole clusters" if whole else f"one answer for each “{options.level}”")
    if options.present is not None:
        found.append(f"a present rule by “{label_of(workspace.study.frame, options.present)}”")
    return found


def _group_constraints(workspace: Workspace) -> None:
    floor, equal = workspace.setup.targeting.floor, workspace.setup.targeting.equal_rates

    def save(new: str) -> None:
        workspace.set_targeting(floor=0.1 if new == "floor" else None, equal_rates=new == "equal")

    kind = "equal" if equal else "none" if floor is None else "floor"
    SettingWidget(workspace, "group-limit", kind, save).menu("Limit on groups", _CONSTRAINTS)
    if isinstance(floor, Mapping):
        listed = ", ".join(f"{group} {percent(share)}" for group, share in floor.items())
        st.caption(md(f"Floors from the study file: {listed}."))
    elif floor is not None:
        replace(SettingWidget.of_setting(workspace, "floor"), name="floor-share").share(
            "Treat at least"
        )


def _covariates(workspace: Workspace) -> None:
    spec, use = workspace.study.spec, workspace.setup.targeting.use
    names = column_names(
        workspace, [name for name in spec.covariates if name not in spec.protected]
    )

    def save(chosen: list[str]) -> None:
        workspace.set_targeting(use=None if len(chosen) == len(names) else chosen)

    SettingWidget(
        workspace, "use", [name for name in (names if use is None else use) if name in names], save
    ).draw(
        st.multiselect,
        "Answers that the rule may use",
        names=names,
        width="stretch",
        help="Remove any that would be unfair, easy to fake or unknown in the field. "
        "They still adjust the estimates.",
    )
