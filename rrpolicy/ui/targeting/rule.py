"""The tabs that show what the rule does to each outcome, and the rule itself."""

from typing import Any

import streamlit as st

from rrpolicy.figures.rules import drivers_figure, outcomes_figure, tree_figure
from rrpolicy.results import describe
from rrpolicy.results.outcome_changes import contrasts, outcome_changes
from rrpolicy.results.simple_rules import reach
from rrpolicy.text.numbers import index_unit, number, percent
from rrpolicy.ui.elements import chart, md, progress_bar
from rrpolicy.ui.targeting.parts import table
from rrpolicy.ui.targeting.verdict import Result
from rrpolicy.ui.workspace import Workspace

_UNTRANSFORMED = " The verdict uses the transformed outcomes, so these need not add up to it."
_CONTRASTS = {
    "": "Learned against simple rule",
    "over_control_": "Learned against no programme",
    "alternative_": "Simple rule against no programme",
}


def outcomes_tab(workspace: Workspace, result: Result) -> None:
    analysis, advice = workspace.analysis, result.advice
    options = {contrast.prefix: contrast for contrast in contrasts(analysis, advice)}
    chosen: Any = next(iter(options))
    if len(options) > 1:
        chosen = workspace.choice(
            st.radio,
            "Comparison",
            f"targeting-contrast-{advice.verdict}",
            chosen,
            options=list(options),
            format_func=_CONTRASTS.get,
            horizontal=True,
            label_visibility="collapsed",
        )
    changes = outcome_changes(analysis, advice, options[chosen])
    alt = "; ".join(map("{}: {}".format, changes["label"], changes["text"]))
    chart(outcomes_figure(changes), alt, "outcomes")
    st.caption(
        f"**{md(options[chosen].title)}.** Numbers are the average change over all households, in "
        "each outcome's own units, with 95% intervals. The chart shows it in standard deviations "
        "(SD), and further right is always better."
        + (_UNTRANSFORMED if workspace.study.spec.transforms else "")
    )


def rule_tab(workspace: Workspace, result: Result) -> None:
    analysis, learned, request = workspace.analysis, result.learned, result.request
    if result.advice.verdict == "blanket":
        st.info(
            "This rule is shown for interest. The data do not show that it beats the simple rule "
            "above, so its pattern may be noise."
        )
    with progress_bar() as progress:
        if request.learner == "tree":
            analysis.learning.effects(request.use, progress)
    shown = workspace.cached(("rule", result.key), lambda: describe.describe(analysis, learned))
    if isinstance(shown, list):
        _drivers(shown, workspace, result)
    elif isinstance(shown, describe.Card):
        _card(shown)
    else:
        _tree(shown, index_unit(workspace.study))
    if not isinstance(shown, list):
        key = ("rule-loss", result.key)
        st.markdown(
            md(workspace.cached(key, lambda: describe.against_full_rule(analysis, learned)))
        )
    if request.budget is not None:
        st.caption(describe.ROW_BY_ROW)


def _drivers(drivers: list[describe.Driver], workspace: Workspace, result: Result) -> None:
    does = reach(workspace.study.arms, list(result.advice.shares.values()))
    if not drivers:
        st.markdown(
            md(f"The rule finds no difference between households worth acting on. It {does}.")
        )
        return
    sentence = (
        f"The rule scores each household with a formula, and {does}. "
        f"“{drivers[0].label}” moves the score most."
    )
    st.markdown(md(sentence))
    chart(drivers_figure(drivers), sentence, "drivers")
    st.caption(
        "These answers mark who gains more. That does not mean that changing them would change "
        "the gain. For a rule that can be applied by hand, choose a tree or a scorecard."
    )


def _tree(root: describe.TreeLeaf | describe.TreeQuestion, unit: str) -> None:
    alt = " ".join(
        f"{leaf.action} where {' and '.join(path) or 'always'}: {percent(leaf.share)} of "
        f"households, gain {number(leaf.gain, leaf.gain)}."
        for path, leaf in describe.leaves(root)
    )
    chart(tree_figure(root, unit), alt, "tree")
    st.caption(describe.LEAF_GAIN)


def _card(card: describe.Card) -> None:
    if card.questions:
        table(["Question", "Answer", *card.columns], card.rows())
    else:
        st.markdown("No question is worth asking, so every household's total is 0.")
    st.markdown(f"**{md(' '.join(card.cut_offs))}**")
