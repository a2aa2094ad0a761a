"""The exchange rates that the weights imply."""

import math

import streamlit as st

from rrpolicy.notes import Note
from rrpolicy.results.exchange_rates import change_of, exchange_rates
from rrpolicy.text.numbers import sentence_case
from rrpolicy.ui import elements
from rrpolicy.ui.workspace import Workspace


def show(workspace: Workspace) -> None:
    say, labels = workspace.say, workspace.fit.outcome_labels
    rates = exchange_rates(workspace.fit)
    counted = rates.dropna(subset="change")
    if len(counted) < 2:
        return
    rows = [
        [label, sentence_case(say(_cell(change, at)))]
        for label, change, at in zip(labels.values(), rates["change"], rates["at"], strict=True)
    ]
    transforms = workspace.study.spec.transforms
    logged = [labels[name] for name in counted.dropna(subset="at").index]
    capped = [labels[name] for name in counted.index if transforms.get(name) == "winsorize"]
    with st.expander("Exchange rates between the outcomes"):
        elements.table([say("heading.outcome"), say("exchange.heading")], rows)
        workspace.caption(
            "exchange.table",
            *[Note("exchange.logged", labels=logged)] * bool(logged),
            *[Note("exchange.capped", labels=capped)] * bool(capped),
        )


def _cell(change: float, at: float) -> Note:
    if math.isnan(change):
        return Note("exchange.none")
    if math.isnan(at):
        return change_of(change)
    return Note("exchange.from_average", change=change_of(change), at=at)
