"""The boxes for money values, and for what makes them present values."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import streamlit as st

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.results.weights import counted_twice, how_counted
from rrpolicy.settings.money import LONGEST_CURRENCY, ONCE, TIMES_A_YEAR, Money
from rrpolicy.study.selection import label_of
from rrpolicy.text.phrases import sentence_case
from rrpolicy.text.wording import say
from rrpolicy.ui import history
from rrpolicy.ui.elements import bound, md, number_box, text
from rrpolicy.ui.rule_settings import number_names
from rrpolicy.ui.workspace import Workspace

Edit = Callable[[Mapping[str, Any]], Mapping[str, Any]]
NO_MONEY = vars(Money("-", {})) | {"currency": ""}
_WIDTH = 170


def unsaid(workspace: Workspace, said: Mapping[str, Any]) -> Note | None:
    """What must still be said before these fields of `Money` can count, if anything."""
    labels, valued = workspace.analysis.outcome_labels, (n for n, v in said["values"].items() if v)
    if names := [labels[name] for name in valued if _period_of(workspace, said, name) is None]:
        return Note("money_box.say_period", labels=names)
    if said["per_person"] and said["household_size"] is None:
        return Note("money_box.say_size")
    return None


def _period_of(workspace: Workspace, said: Mapping[str, Any], name: str) -> str | None:
    """A value that is in use already, as from a study file, counts once unless it says not."""
    in_use = workspace.setup.money and name in workspace.setup.money.values
    return said["periods"].get(name, ONCE if in_use else None)


@dataclass(frozen=True)
class MoneyFields:
    """`said` holds the fields of `Money`, which a draft may leave unsaid. `change` edits them."""

    workspace: Workspace
    said: Mapping[str, Any]
    change: Callable[[Edit], None]

    def show(self, in_full: bool) -> None:
        """Periods and the source of sizes are edited only `in_full`."""
        workspace, said = self.workspace, self.said
        bound(
            st.text_input,
            say("money_box.currency"),
            self._key("currency"),
            said["currency"],
            lambda typed: self._set(currency=typed.strip()),
            max_chars=LONGEST_CURRENCY,
            placeholder=say("money_box.currency_example"),
            width=240,
        )
        labels, valued = (
            workspace.analysis.outcome_labels,
            [n for n, v in said["values"].items() if v],
        )
        for name in labels if in_full else valued:
            with st.container(horizontal=True, vertical_alignment="bottom"):
                self._value(name, in_full)
                if in_full and name in valued:
                    self._period(name)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            if said["per_person"] and in_full:
                self._size_source()
            if said["per_person"] and not isinstance(said["household_size"], str):
                self._number("household_size", say("money_box.size"))
            if any(said["periods"].get(name, ONCE) != ONCE for name in valued):
                self._number("years", say("money_box.years"))
                self._number("fade", say("money_box.fade"), 100)
                self._number("discount", say("money_box.discount"), 100)
        if logged := [labels[name] for name in workspace.setup.spec.logged()]:
            workspace.caption("money.logged", labels=logged)
        if in_full and (twice := counted_twice(workspace.analysis)):
            st.warning(md(workspace.say(twice)))

    def _value(self, name: str, in_full: bool) -> None:
        def save(value: float | None) -> None:
            self.change(lambda said: {**said, "values": said["values"] | {name: value or 0.0}})

        workspace, money = self.workspace, self.workspace.setup.money
        code = "money.less" if name in workspace.study.spec.lower_is_better else "money.more"
        label = Note(code, label=workspace.analysis.outcome_labels[name])
        if money and not in_full:
            label = Note("money.counted", worth=label, counted=how_counted(money, name))
        value, key = self.said["values"].get(name) or None, self._key(f"value-{name}")
        number_box(md(workspace.say(label)), key, value, save, placeholder="0", width=260)

    def _period(self, name: str) -> None:
        def save(period: str) -> None:
            self.change(lambda said: {**said, "periods": said["periods"] | {name: period}})

        def count_people(each: bool) -> None:
            def edit(said: Mapping[str, Any]) -> Mapping[str, Any]:
                others = tuple(other for other in said["per_person"] if other != name)
                return {**said, "per_person": (*others, name) if each else others}

            self.change(edit)

        label = self.workspace.analysis.outcome_labels[name]
        names = {each: sentence_case(say(f"period.{each}")) for each in (ONCE, *TIMES_A_YEAR)}
        period = _period_of(self.workspace, self.said, name)
        about = {"index": None} if period is None else {}
        bound(
            st.selectbox,
            text("money_box.period_of", label=label),
            self._key(f"period-{name}"),
            period,
            save,
            names,
            placeholder=say("money_box.period"),
            label_visibility="collapsed",
            width=_WIDTH,
            **about,
        )
        each, key = name in self.said["per_person"], self._key(f"per-person-{name}")
        bound(st.checkbox, say("money_box.per_person"), key, each, count_people)

    def _size_source(self) -> None:
        workspace, size = self.workspace, self.said["household_size"]
        column = size if isinstance(size, str) else ""
        names = {"": say("money_box.one_size")} | number_names(workspace)
        if column:
            names[column] = label_of(workspace.study.frame, column)

        def save(chosen: str) -> None:
            sizes = (s.money.household_size for s in history.earlier(workspace) if s.money)
            self._set(
                household_size=chosen or next((s for s in sizes if isinstance(s, float)), None)
            )

        key = self._key("size-source")
        bound(st.selectbox, say("money_box.size_source"), key, column, save, names, width=_WIDTH)

    def _number(self, name: str, label: str, scale: float = 1) -> None:
        """An emptied box goes back to its value."""

        def save(typed: float | None) -> None:
            if typed is not None and scale > 1 and not 0 <= typed <= scale:
                raise InputError(Note("money_box.not_per_cent"))
            if typed is not None:
                self._set(**{name: typed / scale})

        value = self.said[name] and round(self.said[name] * scale, 9)
        number_box(label, self._key(name), value, save, width=_WIDTH)

    def _set(self, **fields: Any) -> None:
        self.change(lambda said: {**said, **fields})

    def _key(self, name: str) -> str:
        return self.workspace.key(f"money-{name}")
