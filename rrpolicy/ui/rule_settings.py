"""Controls for the kind of rule, its budget, costs and limits, need and the present rule."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.results.caveats import splits_clusters
from rrpolicy.results.columns import (
    answers_to_column,
    blanks_in,
    earlier_columns,
    group_columns,
    number_columns,
    shared_columns,
)
from rrpolicy.results.reach import serves_highest
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.settings.declared import Setting, changed, settings_of
from rrpolicy.settings.methods import Budget, Need, RuleSettings
from rrpolicy.study.prepare import cluster_labels, households_covered
from rrpolicy.study.selection import label_of
from rrpolicy.tables.values import category_key
from rrpolicy.text.numbers import with_percent_sign
from rrpolicy.text.phrases import percent
from rrpolicy.text.wording import say
from rrpolicy.ui import cost_question, history
from rrpolicy.ui.elements import bound, edit_filters, filter_in_words, md, number_box, text
from rrpolicy.ui.workspace import Workspace

_WIDTH = 210


@dataclass(frozen=True)
class SettingWidget:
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

    def amount(self, label: str, **options: Any) -> None:
        """An emptied box goes back to its value."""
        key = self.workspace.key(f"targeting-{self.name}")
        number_box(
            md(label),
            key,
            self.value,
            lambda new: self.save(self.value if new is None else new),
            **{"width": _WIDTH, **options},
        )

    def share(self, label: str, step: float = 1.0, **options: Any) -> None:
        """A slider in per cent, for a value from 0 to 1."""
        name, percentage = f"{self.name}-share", round(100.0 * self.value, 9)
        shown = SettingWidget(self.workspace, name, percentage, lambda new: self.save(new / 100))
        written = with_percent_sign("0").replace("%", "%%").replace("0", "%.0f")
        scale = {"min_value": 0.0, "max_value": 100.0, "step": step, "format": written}
        shown.draw(st.slider, label, **scale | options)


def _setting(workspace: Workspace, name: str) -> SettingWidget:
    """For a field of `RuleSettings` that is shown and saved as it is."""
    value = getattr(workspace.setup.targeting, name)
    return SettingWidget(workspace, name, value, lambda new: workspace.set_targeting(**{name: new}))


def _column_names(workspace: Workspace, columns: list[str]) -> dict[str, str]:
    return {name: label_of(workspace.study.frame, name) for name in columns}


def number_names(workspace: Workspace) -> dict[str, str]:
    columns = workspace.cached("number-columns", lambda: number_columns(workspace.study))
    return _column_names(workspace, columns)


_STARTING_SHARE, _STARTING_TOTAL = 0.3, 100_000.0


def _budget_menu(workspace: Workspace) -> None:
    budget = workspace.setup.targeting.budget
    kind = "none" if budget is None else "total" if isinstance(budget, Budget) else "share"
    names = {each: workspace.say(f"budget_menu.{each}") for each in ("none", "share", "total")}

    def save(new: str) -> None:
        earlier = [each.targeting.budget for each in history.earlier(workspace)]
        if new == "total":
            totals = (each for each in earlier if isinstance(each, Budget))
            cost_question.set_total(workspace, next(totals, Budget(_STARTING_TOTAL)))
        else:
            share = next((each for each in earlier if isinstance(each, float)), _STARTING_SHARE)
            workspace.set_targeting(budget=share if new == "share" else None)

    if SettingWidget(workspace, "budget", kind, save).menu(say("control.budget"), names) == "share":
        _setting(workspace, "budget").share(say("control.at_most"))


def _total_budget(workspace: Workspace, budget: Budget) -> None:
    def change(field: str, value: float | None) -> None:
        # Read again, because two boxes can change before the page runs.
        present: Any = workspace.setup.targeting.budget
        workspace.set_targeting(budget=replace(present, **{field: value}))

    size = None
    with suppress(InputError):  # The box stays empty, and the page says why it must be filled.
        size = float(households_covered(workspace.study, budget))
    SettingWidget(workspace, "total", budget.total, partial(change, "total")).amount(
        say("control.total")
    )
    listed = SettingWidget(workspace, "households", size, partial(change, "households"))
    listed.amount(workspace.say("control.listed"))


def _cost_switch(workspace: Workspace) -> None:
    def save(counted: bool) -> None:
        workspace.set_targeting(
            cost=next(cost_question.earlier_costs(workspace), 0.0) if counted else None
        )

    SettingWidget(workspace, "counts-cost", workspace.setup.targeting.cost is not None, save).draw(
        st.toggle,
        say("control.count_cost"),
        width="content",
        help=text("control.count_cost_help"),
    )


def _costs(workspace: Workspace) -> None:
    setup = workspace.setup
    if (options := setup.targeting).cost is None and not isinstance(options.budget, Budget):
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if isinstance(options.budget, Budget):
            _total_budget(workspace, options.budget)
        _prices(workspace)
        if workspace.study.joined is not None or options.cost_per != "offer":
            names = {
                "offer": say("control.per_offer"),
                "joiner": workspace.say("control.per_joiner"),
            }
            _setting(workspace, "cost_per").menu(say("control.paid_for"), names)
    if not setup.money:
        workspace.caption(
            "caption.cost_unweighed" if setup.cost_is_money else "caption.cost_in_index"
        )
    if (own := options.own_cost_of_budget) is not None:
        workspace.caption("caption.two_costs", cost=str(own))
        st.button(say("control.one_cost"), on_click=partial(workspace.set_targeting, cost=None))


def _prices(workspace: Workspace) -> None:
    """For each arm, a fixed amount or a column, beyond the cost of control."""
    arms = workspace.study.arms

    def by_arm(cost: Any) -> dict[Any, Any]:
        if not isinstance(cost, Mapping):
            return dict.fromkeys(arms.values[1:], cost or 0.0)
        given = {category_key(arm): value for arm, value in cost.items()}
        found = {
            arm: given.get(category_key(arm), given.get(category_key(label), 0.0))
            for arm, label in zip(arms.values, arms.labels, strict=True)
        }
        return {arm: each for arm, each in found.items() if each or arm != arms.values[0]}

    def price(arm: Any, value: Any) -> None:
        # Read again, because two boxes can change before the page runs.
        costs = by_arm(workspace.setup.targeting.cost)
        if value == "":
            # The amount that the column replaced, or else the column's mean.
            before = (by_arm(cost).get(arm) for cost in cost_question.earlier_costs(workspace))
            mean = float(f"{np.nanmean(workspace.study.source().numbers(costs[arm])):.3g}")
            value = next((each for each in before if isinstance(each, float)), mean)
        costs[arm] = value
        (only, *others) = costs.values()
        plain = not others and (isinstance(only, str) or only >= 0)
        workspace.set_targeting(cost=only if plain else costs)

    sources, costs = (
        {"": say("control.fixed_cost")} | number_names(workspace),
        by_arm(workspace.setup.targeting.cost),
    )
    for arm, cost in costs.items():
        t = arms.values.index(arm)
        label = cost_question.cost_label(workspace, arms.labels[t] if len(costs) > 1 else None)
        column, own = cost if isinstance(cost, str) else "", partial(price, arm)
        source = SettingWidget(workspace, f"cost-source-{t}", column, own)
        source.menu(text("control.cost_source", cost=label), sources)
        if not column:
            about = text("control.cost_help")
            box = SettingWidget(workspace, f"cost-{t}", float(cost), own)
            box.amount(label, help=None if arms.values[0] in costs else about)


# In a menu beside the columns, whose names are text.
_NOT_KNOWN, _PREDICTED = 0, 1


def _orders() -> dict[bool, str]:
    return {False: say("control.lowest"), True: say("control.highest")}


def _need(workspace: Workspace) -> None:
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

    def field(name: str) -> SettingWidget:
        value = getattr(options.need, name)
        return SettingWidget(workspace, f"need-{name}", value, lambda new: change(**{name: new}))

    names = {_NOT_KNOWN: say("control.need_unknown"), _PREDICTED: say("control.need_predicted")}
    stated = options.need
    chosen = _NOT_KNOWN if stated is None else stated.column or _PREDICTED
    with st.container(horizontal=True, vertical_alignment="bottom"):
        SettingWidget(workspace, "need", chosen, measure).menu(
            say("control.need"),
            names | number_names(workspace),
            width=330,
            help=text("control.need_help"),
        )
        if stated is None:
            return
        if column := stated.column:
            field("highest_first").menu(say("control.neediest"), _orders(), width=170)
            if blanks_in(workspace.analysis, column):
                places = {each: say(f"blank_menu.{each}") for each in ("lots", "first", "last")}
                field("blank").menu(say("control.blanks"), places, width=170)
        field("priority").share(say("control.need_priority"), step=5.0, width=310)


def _level(workspace: Workspace) -> None:
    study, names = workspace.study, {"row": workspace.say("control.level_row")}
    if labels := cluster_labels(study):
        names["cluster"] = say("control.level_cluster", labels=labels)
    shared = workspace.cached("shared-columns", lambda: shared_columns(study))
    for name, label in _column_names(workspace, shared).items():
        names[name] = say("control.level_column", label=label)
    _setting(workspace, "level").menu(
        say("control.level"), names, width=330, help=text("control.level_help")
    )


def suggest_whole_clusters(workspace: Workspace, advice: Recommendation) -> None:
    if not advice.open_problems and (notes := splits_clusters(advice.analysis, advice.winner)):
        if unsaid := [note for note in notes if note not in advice.main_caveats]:
            workspace.caption(*unsaid)
        choose = partial(workspace.set_targeting, level="cluster")
        st.button(say("control.whole_clusters"), on_click=choose)


def _eligibility(workspace: Workspace) -> None:
    study = workspace.study
    columns = _column_names(workspace, workspace.cached("early", lambda: earlier_columns(study)))
    edit_filters(
        say("control.eligible"),
        workspace.setup.targeting.eligible,
        lambda tests: workspace.set_targeting(eligible=tests),
        columns,
        partial(_answers, workspace),
        workspace.key("eligible"),
    )


def _answers(workspace: Workspace, column: str) -> Mapping[Any, str]:
    return workspace.cached(("answers", column), lambda: answers_to_column(workspace.study, column))


def _present_rule(workspace: Workspace) -> None:
    options, arms = workspace.setup.targeting, workspace.study.arms

    def save(column: str) -> None:
        workspace.set_targeting(present=column or None, highest_first=None, present_arm=None)

    def save_arm(arm: int) -> None:
        workspace.set_targeting(present_arm=arms.values[arm])

    with st.container(horizontal=True, vertical_alignment="bottom"):
        column = SettingWidget(workspace, "present", options.present or "", save).menu(
            say("control.present"),
            {"": say("control.no_present")} | number_names(workspace),
            width=330,
            help=text("control.present_help"),
        )
        if not column:
            return
        highest = serves_highest(workspace.study, workspace.setup.targeting)
        replace(_setting(workspace, "highest_first"), value=highest).menu(
            say("control.present_order"), _orders()
        )
        if len(arms) > 2:
            given = 1 if options.present_arm is None else arms.index(options.present_arm)
            widget = SettingWidget(workspace, "present_arm", given, save_arm)
            widget.menu(say("control.arm"), dict(enumerate(arms.labels[1:], 1)))


def show(workspace: Workspace) -> None:
    options = workspace.setup.targeting
    kind, *labelled = (each for each in settings_of(RuleSettings).values() if each.label)
    general = [each for each in labelled if each.learner is None]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        _declared(workspace, kind)
        _budget_menu(workspace)
        if not isinstance(options.budget, Budget):
            _cost_switch(workspace)
        more = workspace.toggle(say("control.more"), "targeting-more")
    _costs(workspace)
    _need(workspace)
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
            _present_rule(workspace)
            _eligibility(workspace)
            _covariates(workspace)
    elif hidden := _hidden(workspace) + [e.label for e in general if e.name in changed(options)]:
        workspace.caption("in_force.all", settings=hidden)


def _declared(workspace: Workspace, option: Setting) -> None:
    def save(value: Any) -> None:
        # A search three deep takes too long with the usual bins.
        bins = {"max_bins": 16 if value == 3 else RuleSettings.max_bins}
        workspace.set_targeting(**{option.name: value}, **(bins if option.name == "depth" else {}))

    stored = workspace.setup.targeting.stored()[option.name]
    widget = SettingWidget(workspace, option.name, stored, save)
    about = {"help": option.help, "width": 160 if option.learner == "tree" else _WIDTH}
    if names := option.menu or {value: str(value) for value in option.choices}:
        widget.menu(option.label, names, **about)
    elif form := option.form("integer") or option.form("number"):
        about |= {"min_value": form["minimum"], "placeholder": say("control.automatic")}
        about |= {"max_value": min(form["maximum"], 1e15)} if "maximum" in form else {}
        box = partial(st.number_input, value=None if option.default is None else "min")
        widget.draw(box, option.label, **about)
    elif option.form("boolean"):
        widget.draw(st.toggle, option.label, **about | {"width": "content"})
    else:
        widget.draw(st.text_input, option.label, **about)


def group_menu(workspace: Workspace, place: str) -> str:
    """The group column, or "" for none. `place` tells two menus on one page apart."""
    columns = workspace.cached("group-columns", lambda: group_columns(workspace.study))
    chosen = workspace.setup.targeting.group or ""

    def save(column: str) -> None:
        options = workspace.setup.targeting
        floor = options.floor if column and not isinstance(options.floor, Mapping) else None
        equal_rates = bool(column) and options.equal_rates
        workspace.set_targeting(group=column or None, floor=floor, equal_rates=equal_rates)

    names = {"": say("control.no_groups")} | _column_names(
        workspace, [*columns, *filter(None, [chosen])]
    )
    widget = SettingWidget(workspace, f"group-{place}", chosen, save)
    return widget.menu(say("control.group"), names, width=330)


def _hidden(workspace: Workspace) -> list[str]:
    options, study, found = workspace.setup.targeting, workspace.study, []
    label = partial(label_of, study.frame)
    if options.use is not None:
        found.append(say("in_force.use", count=len(options.use), total=len(study.spec.covariates)))
    if options.constrains_groups and options.group is not None:
        code = "in_force.equal" if options.equal_rates else "in_force.floor"
        found.append(say(code, label=label(options.group)))
    for test in options.eligible:
        known = _answers(workspace, test.column) if test.column in study.frame else {}
        found.append(
            say("in_force.eligible", test=filter_in_words(test, label(test.column), known))
        )
    if options.level == "cluster":
        found.append(say("in_force.clusters"))
    elif options.level != "row":
        found.append(say("in_force.level", label=label(options.level)))
    if options.present is not None:
        found.append(say("in_force.present", label=label(options.present)))
    return found


def _group_constraints(workspace: Workspace) -> None:
    floor, equal = workspace.setup.targeting.floor, workspace.setup.targeting.equal_rates

    def save(new: str) -> None:
        workspace.set_targeting(floor=0.1 if new == "floor" else None, equal_rates=new == "equal")

    kind = "equal" if equal else "none" if floor is None else "floor"
    names = {each: say(f"limit_menu.{each}") for each in ("none", "floor", "equal")}
    SettingWidget(workspace, "group-limit", kind, save).menu(say("control.group_limit"), names)
    if isinstance(floor, Mapping):
        floors = [f"{group} {percent(share)}" for group, share in floor.items()]
        workspace.caption("control.floors", floors=floors)
    elif floor is not None:
        _setting(workspace, "floor").share(say("control.at_least"))


def _covariates(workspace: Workspace) -> None:
    spec, use = workspace.study.spec, workspace.setup.targeting.use
    allowed = [name for name in spec.covariates if name not in spec.protected]
    in_use = allowed if use is None else [name for name in use if name in allowed]

    def save(chosen: list[str]) -> None:
        workspace.set_targeting(use=None if len(chosen) == len(allowed) else chosen)

    SettingWidget(workspace, "use", in_use, save).draw(
        st.multiselect,
        say("control.use"),
        names=_column_names(workspace, allowed),
        width="stretch",
        help=text("control.use_help"),
    )
