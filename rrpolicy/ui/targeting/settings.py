"""Controls for `RuleOptions`. One with a label gets its widget from its declaration."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import streamlit as st

from rrpolicy.design.source import distinct_labels, label_of
from rrpolicy.results.columns import group_columns, number_columns
from rrpolicy.settings.declared import Option, changed, options_of
from rrpolicy.settings.options import Budget, RuleOptions
from rrpolicy.tables.values import category_key
from rrpolicy.text.numbers import in_words, percent, sentence_case
from rrpolicy.ui.elements import bound, md
from rrpolicy.ui.workspace import Workspace

_CONSTRAINTS = {"none": "No limit", "floor": "A floor in every group", "equal": "Equal rates"}
_STARTING_SHARE = 0.3
_WIDTH = 210


@dataclass(frozen=True)
class _Control:
    """The place of one widget, which shows `value` and passes a new one to `save`."""

    workspace: Workspace
    name: str
    value: Any
    save: Callable[[Any], None]

    def draw(self, widget: Callable[..., Any], label: str, **options: Any) -> Any:
        key = self.workspace.key(f"targeting-{self.name}")
        return bound(widget, label, key, self.value, self.save, **{"width": _WIDTH, **options})

    def menu(self, label: str, names: Mapping[Any, str], **options: Any) -> Any:
        """A value from a study file is offered too, if the menu lacks it."""
        names = {**names, self.value: names.get(self.value, str(self.value))}
        return self.draw(st.selectbox, label, names=names, **options)


def show(workspace: Workspace) -> None:
    options = workspace.setup.targeting
    kind, *labelled = (each for each in options_of(RuleOptions).values() if each.label)
    general = [each for each in labelled if each.learner is None]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        _declared(workspace, kind)
        _budget(workspace)
        more = workspace.toggle("More settings", "targeting-more")
    if isinstance(options.budget, Budget):
        _costs(workspace, options.budget)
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

    control = _Control(
        workspace, option.name, workspace.setup.targeting.stored()[option.name], save
    )
    about = {"help": option.help, "width": 160 if option.learner == "tree" else _WIDTH}
    if names := option.menu or {value: sentence_case(str(value)) for value in option.choices}:
        control.menu(option.label, names, **about)
    elif form := option.form("integer") or option.form("number"):
        about |= {"min_value": form["minimum"], "placeholder": "Automatic"}
        about |= {"max_value": min(form["maximum"], 1e15)} if "maximum" in form else {}
        box = partial(st.number_input, value=None if option.default is None else "min")
        control.draw(box, option.label, **about)
    else:
        control.draw(st.toggle if option.form("boolean") else st.text_input, option.label, **about)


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
    return _Control(workspace, f"group-{place}", chosen, save).menu("Group by", names, width=330)


def column_names(workspace: Workspace, columns: list[str]) -> dict[str, str]:
    names = list(dict.fromkeys(columns))
    labels = [label_of(workspace.study.frame, name) for name in names]
    return dict(zip(names, distinct_labels(labels, names), strict=True))


def _hidden(workspace: Workspace) -> list[str]:
    options, found = workspace.setup.targeting, []
    if options.use is not None:
        found.append(
            f"only {len(options.use)} of the {len(workspace.study.spec.covariates)} answers"
        )
    if options.constrains_groups and options.group is not None:
        constraint = "equal rates" if options.equal_rates else "a floor"
        found.append(f"{constraint} by “{label_of(workspace.study.frame, options.group)}”")
    return found


def _share_slider(workspace: Workspace, label: str, name: str) -> None:
    def save(percentage: float) -> None:
        workspace.set_options(**{name: percentage / 100})

    value = round(100.0 * getattr(workspace.setup.targeting, name), 9)
    scale = {"min_value": 0.0, "max_value": 100.0, "step": 1.0, "format": "%.0f%%"}
    _Control(workspace, f"{name}-share", value, save).draw(st.slider, label, **scale)


def _budget(workspace: Workspace) -> None:
    budget, rows = workspace.setup.targeting.budget, len(workspace.study.arm)
    kind = "none" if budget is None else "total" if isinstance(budget, Budget) else "share"
    starts = {"share": _STARTING_SHARE, "total": Budget(100 * round(_STARTING_SHARE * rows), 100)}
    names = {
        "none": "No limit",
        "share": f"A share of {workspace.say.units}",
        "total": "A total to spend",
    }
    control = _Control(
        workspace, "budget", kind, lambda new: workspace.set_options(budget=starts.get(new))
    )
    if control.menu("Budget", names) == "share":
        _share_slider(workspace, "Treat at most", "budget")


def _costs(workspace: Workspace, budget: Budget) -> None:
    study, arms, say = workspace.study, workspace.study.arms, workspace.say

    def present() -> Any:
        # Read again, because two boxes can change before the page runs.
        return workspace.setup.targeting.budget

    def change(field: str, value: Any) -> None:
        workspace.set_options(budget=replace(present(), **{field: value}))

    def amount(label: str, name: str, value: float, save: Callable, least: float = 0.0) -> None:
        scale = {"min_value": least, "max_value": 1e15, "step": 1.0, "format": "%.12g"}
        _Control(workspace, name, float(value), save).draw(st.number_input, md(label), **scale)

    def costs() -> dict[Any, Any]:
        if not isinstance(cost := present().cost, Mapping):
            return dict.fromkeys(arms.values[1:], cost)
        given = {category_key(arm): value for arm, value in cost.items()}
        return {
            arm: given.get(category_key(arm), given.get(category_key(label), 0.0))
            for arm, label in zip(arms.values[1:], arms.labels[1:], strict=True)
        }

    def price(arm: Any, value: Any) -> None:
        change("cost", costs() | {arm: 100.0 if value == "" else value})

    columns = workspace.cached("number-columns", lambda: number_columns(study))
    sources = {"": "A fixed amount"} | column_names(workspace, columns)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        amount("Total budget", "total", budget.total, partial(change, "total"))
        size, label = budget.size(len(study.arm)), f"{sentence_case(say.units)} on the list"
        amount(label, "households", size, partial(change, "households"), 1.0)
        for t, (arm, cost) in enumerate(costs().items(), start=1):
            what = f"Cost per {say.unit}" if len(arms) == 2 else f"Cost of “{arms.labels[t]}”"
            column, save = cost if isinstance(cost, str) else "", partial(price, arm)
            _Control(workspace, f"cost-source-{t}", column, save).menu(md(f"{what} is"), sources)
            if not column:
                amount(what, f"cost-{t}", cost, save)


def _group_constraints(workspace: Workspace) -> None:
    floor, equal = workspace.setup.targeting.floor, workspace.setup.targeting.equal_rates

    def save(new: str) -> None:
        workspace.set_options(floor=0.1 if new == "floor" else None, equal_rates=new == "equal")

    kind = "equal" if equal else "none" if floor is None else "floor"
    _Control(workspace, "group-limit", kind, save).menu("Limit on groups", _CONSTRAINTS)
    if isinstance(floor, Mapping):
        listed = ", ".join(f"{group} {percent(share)}" for group, share in floor.items())
        st.caption(md(f"Floors from the study file: {listed}."))
    elif floor is not None:
        _share_slider(workspace, "Treat at least", "floor")


def _covariates(workspace: Workspace) -> None:
    names, use = (
        column_names(workspace, [*workspace.study.spec.covariates]),
        workspace.setup.targeting.use,
    )

    def save(chosen: list[str]) -> None:
        workspace.set_options(use=None if len(chosen) == len(names) else chosen)

    _Control(
        workspace, "use", [name for name in (names if use is None else use) if name in names], save
    ).draw(
        st.multiselect,
        "Answers that the rule may use",
        names=names,
        width="stretch",
        help="Remove any that would be unfair, easy to fake or unknown in the field. "
        "They still adjust the estimates.",
    )
