"""Controls for the arguments of `Fit.learn`, kept in the workspace's set-up."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from rrpolicy.design.source import distinct_labels, label_of
from rrpolicy.policy.learners import smallest_leaf
from rrpolicy.results.columns import group_columns, number_columns
from rrpolicy.settings.estimators import ESTIMATORS
from rrpolicy.settings.options import Budget, Request
from rrpolicy.tables.values import category_key
from rrpolicy.text.numbers import in_words, percent
from rrpolicy.ui.elements import bound, md
from rrpolicy.ui.workspace import Workspace

KINDS = {
    "default": "Full rule (a formula)",
    "tree": "Decision tree",
    "scorecard": "Points scorecard",
    "logistic": "The paper's logistic rule",
}
_BUDGETS = {"none": "No limit", "share": "A share of households", "total": "A total to spend"}
_LIMITS = {"none": "No limit", "floor": "A floor in every group", "equal": "Equal rates"}
_STARTING_SHARE = 0.3
_WIDTH = 210


def setting(workspace: Workspace, name: str) -> Any:
    return workspace.setup.targeting.get(name, getattr(Request, name))


def save(workspace: Workspace, **changes: Any) -> None:
    """Settings at their defaults are dropped, which keeps the study file short."""
    merged = {**workspace.setup.targeting, **changes}
    workspace.update(targeting={k: v for k, v in merged.items() if v != getattr(Request, k)})


def show(workspace: Workspace) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        learner = _menu(workspace, "Kind of rule", "learner", KINDS)
        budget = _budget(workspace)
        more = workspace.choice(st.toggle, "More settings", "targeting-more", False)
    if isinstance(budget, Budget):
        _costs(workspace, budget)
    if learner != "default":
        with st.container(horizontal=True, vertical_alignment="bottom"):
            _rule_settings(workspace, learner)
    if more:
        with st.container(border=True):
            with st.container(horizontal=True, vertical_alignment="bottom"):
                if group_menu(workspace, "settings"):
                    _group_limits(workspace)
            _covariates(workspace)
    elif hidden := _hidden_settings(workspace):
        st.caption(md(f"Also in force: {in_words(hidden)}."))


def group_menu(workspace: Workspace, place: str) -> str:
    """The group column, or "" for none. `place` tells two menus on one page apart."""
    columns = workspace.cached("group-columns", lambda: group_columns(workspace.study))
    chosen = setting(workspace, "group") or ""

    def change(column: str) -> None:
        floor = setting(workspace, "floor")
        save(
            workspace,
            group=column or None,
            floor=floor if column and not isinstance(floor, Mapping) else None,
            equal_rates=bool(column) and setting(workspace, "equal_rates"),
        )

    names = column_names(workspace, [*columns, *filter(None, [chosen])])
    return _select(
        workspace,
        "Group by",
        f"group-{place}",
        chosen,
        change,
        {"": "No groups"} | names,
        width=330,
    )


def column_names(workspace: Workspace, columns: list[str]) -> dict[str, str]:
    names = list(dict.fromkeys(columns))
    labels = [label_of(workspace.frame, name) for name in names]
    return dict(zip(names, distinct_labels(labels, names), strict=True))


def _hidden_settings(workspace: Workspace) -> list[str]:
    use, group, found = setting(workspace, "use"), setting(workspace, "group"), []
    if use is not None:
        found.append(f"only {len(use)} of the {len(workspace.study.spec.covariates)} answers")
    if setting(workspace, "equal_rates") or setting(workspace, "floor") is not None:
        limit = "equal rates" if setting(workspace, "equal_rates") else "a floor"
        found.append(f"{limit} by “{label_of(workspace.frame, group)}”")
    return found


def _control(
    workspace: Workspace,
    widget: Callable[..., Any],
    label: str,
    name: str,
    value: Any,
    change: Callable[[Any], None],
    **options: Any,
) -> Any:
    key = workspace.key(f"targeting-{name}")
    return bound(widget, label, key, value, change, **{"width": _WIDTH} | options)


def _select(
    workspace: Workspace,
    label: str,
    name: str,
    value: Any,
    change: Callable[[Any], None],
    names: Mapping[Any, str],
    **options: Any,
) -> Any:
    """A value from a study file is offered too, if the menu lacks it."""
    shown = {**names, value: names.get(value, str(value))}
    options |= {"options": list(shown), "format_func": shown.get}
    return _control(workspace, st.selectbox, label, name, value, change, **options)


def _menu(
    workspace: Workspace, label: str, name: str, names: Mapping[Any, str], **options: Any
) -> Any:
    def change(value: Any) -> None:
        save(workspace, **{name: value})

    return _select(workspace, label, name, setting(workspace, name), change, names, **options)


def _share_slider(workspace: Workspace, label: str, name: str) -> None:
    _control(
        workspace,
        st.slider,
        label,
        f"{name}-share",
        round(100.0 * setting(workspace, name), 9),
        lambda value: save(workspace, **{name: value / 100}),
        min_value=0.0,
        max_value=100.0,
        step=1.0,
        format="%.0f%%",
    )


def _budget(workspace: Workspace) -> Any:
    budget, rows = setting(workspace, "budget"), len(workspace.study.arm)
    kind = "none" if budget is None else "total" if isinstance(budget, Budget) else "share"
    total = Budget(100.0 * round(_STARTING_SHARE * rows), 100.0)
    starts = {"none": None, "share": _STARTING_SHARE, "total": total}
    _select(
        workspace,
        "Budget",
        "budget",
        kind,
        lambda new: save(workspace, budget=starts[new]),
        _BUDGETS,
    )
    if kind == "share":
        _share_slider(workspace, "Treat at most", "budget")
    return budget


def _costs(workspace: Workspace, budget: Budget) -> None:
    study, arms = workspace.study, workspace.study.arms

    def change(field: str, value: Any) -> None:
        # Read again, because two boxes can change before the page runs.
        save(workspace, budget=replace(setting(workspace, "budget"), **{field: value}))

    def amount(label: str, name: str, value: float, keep: Callable, least: float = 0.0) -> None:
        options = {"min_value": least, "max_value": 1e15, "step": 1.0, "format": "%.12g"}
        _control(workspace, st.number_input, label, name, float(value), keep, **options)

    def costs() -> dict[Any, Any]:
        cost = setting(workspace, "budget").cost
        if not isinstance(cost, Mapping):
            return dict.fromkeys(arms.values[1:], cost)
        given = {category_key(arm): value for arm, value in cost.items()}
        named = zip(arms.values[1:], arms.labels[1:], strict=True)
        return {
            arm: given.get(category_key(arm), given.get(category_key(label), 0.0))
            for arm, label in named
        }

    def price(arm: Any, value: Any) -> None:
        change("cost", costs() | {arm: 100.0 if value == "" else value})

    columns = workspace.cached("number-columns", lambda: number_columns(study))
    sources = {"": "A fixed amount"} | column_names(workspace, columns)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        amount("Total budget", "total", budget.total, partial(change, "total"))
        households = budget.households or len(study.arm)
        amount(
            "Households on the list", "households", households, partial(change, "households"), 1.0
        )
        for t, (arm, cost) in enumerate(costs().items(), start=1):
            what = "Cost per household" if len(arms) == 2 else f"Cost of “{md(arms.labels[t])}”"
            column, keep = cost if isinstance(cost, str) else "", partial(price, arm)
            _select(workspace, f"{what} is", f"cost-source-{t}", column, keep, sources)
            if not column:
                amount(what, f"cost-{t}", cost, keep)


def _rule_settings(workspace: Workspace, learner: str) -> None:
    if learner == "logistic":
        labels = {key: estimator.label for key, estimator in ESTIMATORS.items()}
        _menu(workspace, "Trained on", "estimator", labels, help="The Compare page explains these.")
    elif learner == "scorecard":
        _menu(workspace, "Most questions", "questions", {n: str(n) for n in range(1, 11)})
    else:
        _tree_settings(workspace)


def _tree_settings(workspace: Workspace) -> None:
    bins, narrow = setting(workspace, "max_bins"), {"width": 160}

    def deepen(depth: int) -> None:
        save(workspace, depth=depth, max_bins=16 if depth == 3 else Request.max_bins)

    depths = {n: str(n) for n in (1, 2, 3)}
    _select(
        workspace, "Questions deep", "depth", setting(workspace, "depth"), deepen, depths, **narrow
    )
    _control(
        workspace,
        st.number_input,
        "Smallest leaf (rows)",
        "min_leaf",
        smallest_leaf(workspace.study, setting(workspace, "min_leaf")),
        lambda rows: save(workspace, min_leaf=rows),
        help="A leaf is a group at the end of the tree's questions, who all get the same.",
        min_value=1,
        step=10,
        **narrow,
    )
    _menu(
        workspace,
        "Scores",
        "scores",
        {"denoised": "Denoised", "plain": "Plain"},
        help="Denoised scores give steadier trees. Plain ones use the outcomes as measured.",
        **narrow,
    )
    _select(
        workspace,
        "Thresholds tried",
        "max_bins",
        bins or 0,
        lambda count: save(workspace, max_bins=count or None),
        {count: f"{count} bins" for count in (8, 16, 32, 64)} | {0: "All (exact)"},
        help="How many cut-offs to try for each question. More take longer.",
        **narrow,
    )


def _group_limits(workspace: Workspace) -> None:
    floor = setting(workspace, "floor")
    kind = "equal" if setting(workspace, "equal_rates") else "none" if floor is None else "floor"

    def change(new: str) -> None:
        save(workspace, floor=0.1 if new == "floor" else None, equal_rates=new == "equal")

    _select(workspace, "Limit on groups", "group-limit", kind, change, _LIMITS)
    if isinstance(floor, Mapping):
        listed = ", ".join(f"{group} {percent(share)}" for group, share in floor.items())
        st.caption(md(f"Floors from the study file: {listed}."))
    elif floor is not None:
        _share_slider(workspace, "Treat at least", "floor")


def _covariates(workspace: Workspace) -> None:
    names = column_names(workspace, list(workspace.study.spec.covariates))
    use = setting(workspace, "use")
    _control(
        workspace,
        st.multiselect,
        "Answers that the rule may use",
        "use",
        list(names) if use is None else [name for name in use if name in names],
        lambda chosen: save(workspace, use=None if len(chosen) == len(names) else tuple(chosen)),
        options=list(names),
        format_func=names.get,
        width="stretch",
        help="Remove any that would be unfair, easy to fake or unknown in the field. "
        "They still adjust the estimates.",
    )
