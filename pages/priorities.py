"""The weights: by sliders, presets, money values, groups or factors."""

import math
from dataclasses import replace
from functools import partial

import pandas as pd
import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.report.blocks import Table
from rrpolicy.report.study_charts import loadings_figure, shares_chart
from rrpolicy.results.weights import change_of, exchange_rate, exchange_rates, success
from rrpolicy.settings.priorities import Dial, checked_name, from_weights, regrouped, renamed
from rrpolicy.text.phrases import sentence_case
from rrpolicy.text.wording import say
from rrpolicy.ui import controls, elements, history, shell
from rrpolicy.ui.elements import bound, guarded, md, text
from rrpolicy.ui.workspace import Workspace


def show_rates(workspace: Workspace) -> None:
    rates = exchange_rates(workspace.analysis)
    if rates["change"].count() > 1:
        with elements.section(say("priorities_page.rates"), "rates") as is_open:
            if is_open:
                _rates_table(workspace, rates)


def _rates_table(workspace: Workspace, rates: pd.DataFrame) -> None:
    labels = workspace.analysis.outcome_labels
    counted = rates.dropna(subset="change")
    rows = [
        [label, sentence_case(say(_rate_in_words(change, at)))]
        for label, change, at in zip(labels.values(), rates["change"], rates["at"], strict=True)
    ]
    transforms = workspace.study.spec.transforms
    logged = [labels[name] for name in counted.dropna(subset="at").index]
    capped = [labels[name] for name in counted.index if transforms.get(name) == "winsorize"]
    elements.show_blocks(Table([say("heading.outcome"), say("exchange.heading")], rows))
    workspace.caption(
        "exchange.table",
        Note("exchange.logged", labels=logged) if logged else None,
        Note("exchange.capped", labels=capped) if capped else None,
    )


def _rate_in_words(change: float, at: float) -> Note:
    if math.isnan(change):
        return Note("exchange.none")
    if math.isnan(at):
        return change_of(change)
    return Note("exchange.from_average", change=change_of(change), at=at)


_BOX_HEIGHT = 520
_MOST_BARS = 10


def show_sliders(workspace: Workspace) -> None:
    priorities, labels = workspace.setup.priorities, workspace.analysis.outcome_labels
    money, standardized = workspace.setup.money, workspace.study.spec.standardize
    # In a container of its own, so that the sliders stay when they are all at zero.
    with st.container(), guarded():
        lead = Note("money.success") if money else success(priorities, labels)
        rate = exchange_rate(workspace.analysis)
        elements.answer(*map(workspace.say, filter(None, [lead, rate])))
    left, right = st.columns([2, 1] if money else 2, gap="large")
    # A long list scrolls in a box, so that the groups and factors that shorten it stay in reach.
    many = len(labels if money else priorities.dials) > controls.MANY_SLIDERS
    with left, st.container(height=_BOX_HEIGHT if many else "content"):
        controls.weights(workspace, in_full=True)
    if not any(priorities.shares()):
        return
    with right:
        shares = priorities.outcome_shares()
        shown, title = list(shares), say("priorities_page.shares")
        if many:
            shown = sorted(shown, key=lambda outcome: -abs(shares[outcome]))[:_MOST_BARS]
            title = say("priorities_page.largest", count=len(shown))
        bars = shares_chart([labels[o] for o in shown], [shares[o] for o in shown], title)
        elements.show_blocks(bars)
        meaning = "money.shares" if money else "caption.shares"
        workspace.caption(meaning if standardized else "caption.own_units")
        show_rates(workspace)


def show_groups(workspace: Workspace) -> None:
    priorities = workspace.setup.priorities
    workspace.caption("groups_tab.about")
    if priorities.factors():
        st.info(text("groups_tab.on_factors"))
    groups = priorities.groups
    for name in groups:
        _group_editor(workspace, name)
    if len(workspace.analysis.outcome_labels) - sum(map(len, groups.values())) >= 2:
        _group_editor(workspace, None)
    elif not groups:
        st.info(text("priorities_page.one_outcome"))


def _group_editor(workspace: Workspace, name: str | None) -> None:
    """The form for one group, or for a new one."""
    priorities, labels = workspace.setup.priorities, workspace.analysis.outcome_labels
    groups = priorities.groups
    others = {other: members for other, members in groups.items() if other != name}
    taken = {outcome for members in others.values() for outcome in members}
    # Keyed on the groups, so that the forms show them afresh whenever they change.
    key = workspace.key(f"group-{hash((name, *groups.items()))}")
    with st.form(key), guarded():
        left, right = st.columns([1, 2])
        label = say("groups_tab.name") if name else say("groups_tab.new_name")
        # A sample's names change with the language, and Streamlit knows a choice by its words.
        shown, words = str(name or ""), {outcome: str(each) for outcome, each in labels.items()}
        typed = left.text_input(label, shown, key=f"{key}-name-{shown}")
        members = right.multiselect(
            say("groups_tab.members") if name else say("groups_tab.new_members"),
            [outcome for outcome in labels if outcome not in taken],
            groups[name] if name else [],
            format_func=words.__getitem__,
            key=f"{key}-{hash(tuple(words.values()))}",
            placeholder=say("app.choose"),
        )
        with st.container(horizontal=True):
            saving = (
                say("groups_tab.save")
                if name in priorities.joined_groups()
                else say("groups_tab.join")
            )
            saved = st.form_submit_button(saving if name else say("groups_tab.create"))
            dissolved = name is not None and st.form_submit_button(say("groups_tab.dissolve"))
        if saved:
            typed = name if name and typed == shown else checked_name(typed, others, "group")
            if len(members) < 2:
                raise InputError(Note("groups_tab.too_few"))
            entries = list(others.items())
            entries.insert([*groups, None].index(name), (typed, tuple(members)))
            others = dict(entries)
        if saved or dissolved:
            joining = typed if saved else None
            controls.set_priorities(workspace, regrouped(priorities, list(labels), others, joining))
            st.rerun()


def show_factors(workspace: Workspace) -> None:
    priorities, labels = workspace.setup.priorities, workspace.analysis.outcome_labels
    if len(labels) < 2:
        st.info(text("priorities_page.one_outcome"))
        return
    factors = controls.factors_of(workspace)
    in_use = factors.defines(priorities)
    names = [str(dial.name) for dial in (priorities if in_use else factors.sliders()).factors()]
    st.markdown(text("factors_tab.about", count=len(names)))
    left, right = st.columns([3, 2], gap="large")
    with left:
        loadings = factors.loadings.to_numpy()
        outcomes = workspace.study.outcomes
        figure = loadings_figure(loadings, outcomes, names, max(1.0, abs(loadings).max()))
        elements.chart(figure, say("rank_page.loadings"), "shared-loadings")
        workspace.caption("caption.loadings")
    with right:
        if in_use:
            _factor_names(workspace)
        else:
            label, offered = say("factors_tab.use"), controls.on_factors(workspace)
            controls.offer_priorities(workspace, label, offered, type="primary")
        if priorities.factors():
            before = (s.priorities for s in history.earlier(workspace) if not s.money)
            fresh = regrouped(priorities, list(labels), priorities.groups)
            back = next((each for each in before if not each.factors()), fresh)
            controls.offer_priorities(workspace, say("factors_tab.leave"), back)
        st.warning(text("factors_tab.warning"))
        workspace.caption("factors_tab.uncertainty")


def _factor_names(workspace: Workspace) -> None:
    def rename(dial: Dial, name: str) -> None:
        # Another tab may have put other sliders in its place.
        now = workspace.setup.priorities
        for i, each in enumerate(now.dials):
            if (each.name, each.mix) == (dial.name, dial.mix):
                controls.set_priorities(workspace, renamed(now, i, name))

    for number, dial in enumerate(workspace.setup.priorities.factors(), 1):
        label, key = say("factors_tab.name", number=number), workspace.key(f"factor-name-{number}")
        bound(st.text_input, label, key, str(dial.name), partial(rename, dial))


_PRESETS = ("inverse_covariance", "principal_component")


def show_presets(workspace: Workspace) -> None:
    if scenarios := workspace.setup.scenarios:
        st.markdown(f"**{text('presets_tab.saved')}**")
        with st.container(horizontal=True):
            for name, saved in scenarios.items():
                controls.offer_priorities(workspace, md(name), saved, key=f"preset-{name}")
    st.markdown(f"**{text('presets_tab.from_data')}**")
    for column, name in zip(st.columns(2), _PRESETS, strict=True):
        if column.button(say(f"presets_tab.{name}"), width="stretch"):
            now = workspace.setup.priorities
            preset = from_weights(workspace.fit.preset_weights(name), now.groups)
            controls.set_priorities(workspace, replace(preset, total=now.total))
            st.rerun()
        column.caption(text(f"presets_tab.{name}_about"))
    workspace.caption("presets_tab.warning")


VIEWS = {
    "priorities_tab.presets": show_presets,
    "priorities_tab.money": controls.money_form,
    "priorities_tab.groups": show_groups,
    "priorities_tab.factors": show_factors,
}


def main() -> None:
    workspace = shell.require_study(sliders=False)
    show_sliders(workspace)
    if workspace.setup.money:
        workspace.caption("priorities_page.in_money")
    else:
        st.header(say("priorities_page.other_ways"), anchor=False)
        views = {say(code): show for code, show in VIEWS.items()}
        show = views[elements.open_tab(views, "priorities-tab")]
        with st.container(), guarded():
            show(workspace)
    shell.link("rank", say("priorities_page.next"))


with shell.page("page.priorities_question"):
    main()
