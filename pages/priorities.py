"""The weights: by sliders, presets, money values, groups or factors."""

import math
from dataclasses import replace

import pandas as pd
import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.report.blocks import Table
from rrpolicy.report.study_charts import loadings_figure, shares_chart
from rrpolicy.results.weights import change_of, exchange_rate, exchange_rates, success
from rrpolicy.settings.priorities import checked_name, from_weights, regrouped, renamed
from rrpolicy.text.phrases import sentence_case
from rrpolicy.ui import controls, elements, history, shell
from rrpolicy.ui.elements import guarded, md
from rrpolicy.ui.workspace import Workspace


def show_rates(workspace: Workspace) -> None:
    rates = exchange_rates(workspace.analysis)
    if rates["change"].count() > 1:
        with elements.section("Exchange rates between the outcomes", "rates") as is_open:
            if is_open:
                _rates_table(workspace, rates)


def _rates_table(workspace: Workspace, rates: pd.DataFrame) -> None:
    say, labels = workspace.say, workspace.analysis.outcome_labels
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
        shown, title = list(shares), "Share of the weight"
        if many:
            shown = sorted(shown, key=lambda outcome: -abs(shares[outcome]))[:_MOST_BARS]
            title = f"The {len(shown)} largest shares"
        bars = shares_chart([labels[o] for o in shown], [shares[o] for o in shown], title)
        elements.show_blocks(bars)
        meaning = "money.shares" if money else "caption.shares"
        workspace.caption(meaning if standardized else "caption.own_units")
        show_rates(workspace)


def show_groups(workspace: Workspace) -> None:
    priorities = workspace.setup.priorities
    st.caption(
        "A group, such as “Food security”, has one slider, which its outcomes share evenly. "
        "It starts with the weight that they had between them."
    )
    if priorities.factors():
        st.info("The sliders are on factors now. Making a group puts them back on outcomes.")
    groups = priorities.groups
    for name in groups:
        _group_editor(workspace, name)
    if len(workspace.analysis.outcome_labels) - sum(map(len, groups.values())) >= 2:
        _group_editor(workspace, None)
    elif not groups:
        st.info("A group needs two outcomes or more, and this study has one.")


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
        label = "Group name" if name else "New group's name"
        typed = left.text_input(label, name or "", key=key + "n")
        members = right.multiselect(
            "Outcomes in the group" if name else "Outcomes in the new group",
            [outcome for outcome in labels if outcome not in taken],
            groups[name] if name else [],
            format_func=labels.__getitem__,
            key=key + "m",
        )
        with st.container(horizontal=True):
            saving = "Save changes" if name in priorities.joined_groups() else "Give it one slider"
            saved = st.form_submit_button(saving if name else "Create group")
            dissolved = name is not None and st.form_submit_button("Dissolve group")
        if saved:
            typed = checked_name(typed, others, "group")
            if len(members) < 2:
                raise InputError("A group needs two outcomes or more. Add some.")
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
        st.info("Factors sum up several outcomes, and this study has one.")
        return
    factors = controls.factors_of(workspace)
    in_use = factors.defines(priorities)
    names = [dial.name for dial in (priorities if in_use else factors.sliders()).factors()]
    st.markdown(
        "A factor is a pattern that several outcomes move in together. At the present rank there "
        f"{'is one' if len(names) == 1 else f'are {len(names)}'}, the same in every arm. "
        "You can put the sliders on factors instead of outcomes."
    )
    left, right = st.columns([3, 2], gap="large")
    with left:
        loadings = factors.loadings.to_numpy()
        outcomes = workspace.study.outcomes
        figure = loadings_figure(loadings, outcomes, names, max(1.0, abs(loadings).max()))
        elements.chart(figure, "How far each outcome moves with each factor", "shared-loadings")
        workspace.caption("caption.loadings")
    with right:
        if in_use:
            _factor_names(workspace)
        else:
            label, offered = "Put the sliders on these factors", controls.on_factors(workspace)
            controls.offer_priorities(workspace, label, offered, type="primary")
        if priorities.factors():
            before = (s.priorities for s in history.earlier(workspace) if not s.money)
            fresh = regrouped(priorities, list(labels), priorities.groups)
            back = next((each for each in before if not each.factors()), fresh)
            controls.offer_priorities(workspace, "Put the sliders back on outcomes", back)
        st.warning(
            "Do not read too much into a factor. It sums up these survey answers, and is not a "
            "trait of people. Naming it “resilience” does not make it so."
        )
        st.caption(
            "Another sample or rank would give somewhat different factors. Intervals take the "
            "factors' definitions as given, and leave that uncertainty out."
        )


def _factor_names(workspace: Workspace) -> None:
    priorities = workspace.setup.priorities
    factors = [(i, dial) for i, dial in enumerate(priorities.dials) if dial.kind == "factor"]
    for number, (i, dial) in enumerate(factors, 1):
        key = workspace.key(f"factor-name-{i}-{hash(dial.name)}")
        typed = st.text_input(f"Name of factor {number}", dial.name, key=key)
        if typed.split() != dial.name.split():
            with guarded():
                controls.set_priorities(workspace, renamed(priorities, i, typed))
                st.rerun()


_PRESETS = {
    "inverse_covariance": (
        "Inverse covariance",
        "Anderson's index. Outcomes that repeat each other share their weight, and one that "
        "says something new gets more.",
    ),
    "principal_component": (
        "First principal component",
        "The mix in which the outcomes vary most. Outcomes that move together get more weight.",
    ),
}


def show_presets(workspace: Workspace) -> None:
    if scenarios := workspace.setup.scenarios:
        st.markdown("**Saved scenarios**")
        with st.container(horizontal=True):
            for name, saved in scenarios.items():
                controls.offer_priorities(workspace, md(name), saved, key=f"preset-{name}")
    st.markdown("**From the data**")
    for column, (name, (label, meaning)) in zip(st.columns(2), _PRESETS.items(), strict=True):
        if column.button(label, width="stretch"):
            now = workspace.setup.priorities
            preset = from_weights(workspace.fit.preset_weights(name), now.groups)
            controls.set_priorities(workspace, replace(preset, total=now.total))
            st.rerun()
        column.caption(meaning)
    st.caption(
        "These two follow how the outcomes are correlated, not what matters to people, and can "
        "give an outcome a negative weight. “Equal weights” removes it again. Intervals take "
        "the weights as given. Save your own weights as a scenario on the Trade-offs page."
    )


VIEWS = {
    "Presets": show_presets,
    "Money values": controls.money_form,
    "Groups": show_groups,
    "Factors": show_factors,
}


def main() -> None:
    workspace = shell.require_study(sliders=False)
    show_sliders(workspace)
    if workspace.setup.money:
        st.caption("For presets, groups and factors, go back to sliders.")
    else:
        st.header("Other ways to set the weights", anchor=False)
        show = VIEWS[elements.open_tab(VIEWS, "priorities-tab")]
        with st.container(), guarded():
            show(workspace)
    shell.link("rank", "Next: how many things do the outcomes measure?")


with shell.page("page.priorities_question"):
    main()
