"""The exchange rates that the weights imply."""

import math

import pandas as pd

from rrpolicy.notes import Note
from rrpolicy.report.blocks import Table
from rrpolicy.results.exchange_rates import change_of, exchange_rates
from rrpolicy.text.numbers import sentence_case
from rrpolicy.ui import elements
from rrpolicy.ui.workspace import Workspace


def show(workspace: Workspace) -> None:
    rates = exchange_rates(workspace.fit)
    if rates["change"].count() > 1:
        with elements.section("Exchange rates between the outcomes", "rates") as is_open:
            if is_open:
                _table(workspace, rates)


def _table(workspace: Workspace, rates: pd.DataFrame) -> None:
    say, labels = workspace.say, workspace.fit.outcome_labels
    counted = rates.dropna(subset="change")
    rows = [
        [label, sentence_case(say(_cell(change, at)))]
        for label, change, at in zip(labels.values(), rates["change"], rates["at"], strict=True)
    ]
    transforms = workspace.study.spec.transforms
    logged = [labels[name] for name in counted.dropna(subset="at").index]
    capped = [labels[name] for name in counted.index if transforms.get(name) == "winsorize"]
    elements.show_blocks(Table([say("heading.outcome"), say("exchange.heading")], rows))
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
