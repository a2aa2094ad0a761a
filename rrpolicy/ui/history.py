"""Undo and redo. Every run notes the visitor's work as it stands, so no action has to."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
import streamlit as st

from rrpolicy.notes import Note
from rrpolicy.results.what_if import what_changed
from rrpolicy.settings.setup import Setup
from rrpolicy.text.wording import say
from rrpolicy.ui import visitor
from rrpolicy.ui.data.draft import Draft
from rrpolicy.ui.workspace import Workspace, current, open_workspace

# Steps go when there are too many, or when they hold too many files of a million cells or bytes.
_MOST_STEPS, _MOST_FILES, _LARGE = 200, 3, 1_000_000
# What a step keeps of a workspace, besides its table and its settings.
_KEPT = ("starting", "pinned", "why_ask_cost", "new_list")


@dataclass(frozen=True, eq=False)
class Step:
    """The Data page's draft, and any analysis in use. It holds no fit, which is large.

    `files` and `answers` stand for the draft's, where they are not those of the analysis.
    """

    draft: Draft | None
    frame: pd.DataFrame | None = None
    setup: Setup | None = None
    kept: dict[str, Any] = field(default_factory=lambda: dict.fromkeys(_KEPT))
    files: tuple[Any, ...] = ()
    answers: Any = None

    @classmethod
    def now(cls) -> "Step":
        workspace, draft = current(), visitor.work().kept.get("draft")
        held: dict[str, Any] = {"draft": draft and draft.copy()}
        if draft and (not workspace or draft.differs_from(workspace.setup)):
            held["answers"] = draft.form and dict(draft.form.said)
            if draft.saved or draft.survey.frame is not draft.in_use:
                held["files"] = (id(draft.survey.frame), draft.saved)
        if waiting := draft and (draft.incoming or (draft.unread and draft.unread.upload)):
            held["files"] = (*held.get("files", ()), waiting.number)
        if workspace:
            kept = {name: getattr(workspace, name) for name in _KEPT}
            held |= {"frame": workspace.frame, "setup": workspace.setup, "kept": kept}
        return cls(**held)

    @property
    def is_halfway(self) -> bool:
        """Whether it is only part of an action: a cost is being asked for, or a study file is
        about to open."""
        draft = self.draft
        return bool(
            self.kept["why_ask_cost"] or (draft and draft.is_as_saved() and not draft.refused)
        )

    @property
    def large_files(self) -> set[int]:
        parts = (self, self.draft.survey, self.draft.incoming) if self.draft else (self,)
        frames = (part.frame for part in parts if part)
        sizes = {id(frame): frame.size for frame in frames if frame is not None}
        if listed := self.kept["new_list"]:
            sizes[id(listed)] = len(listed[0].getvalue())
        return {file for file, size in sizes.items() if size > _LARGE}

    def changes_since(self, other: "Step") -> list[Note]:
        if self.frame is not other.frame or self.files != other.files:
            return [Note("what_if.data")]
        if self.setup and other.setup and (changes := what_changed(other.setup, self.setup)):
            return changes
        if self.answers != other.answers:
            return [Note("what_if.spec")]
        named = ("pinned", "new_list")
        return [
            Note(f"what_if.kept_{name}") for name in named if self.kept[name] != other.kept[name]
        ]

    def restore(self) -> None:
        kept, workspace = visitor.work().kept, current()
        if self.frame is None or self.setup is None:
            kept.pop("workspace", None)
        else:
            if workspace is None or workspace.frame is not self.frame:
                workspace = open_workspace(self.frame, self.setup)
            workspace.use(self.setup)
            vars(workspace).update(self.kept)
        kept.pop("draft", None)
        if self.draft:
            kept["draft"] = self.draft.copy()


@dataclass
class History:
    """The lists end with the step nearest to the `present`."""

    present: Step
    past: list[Step] = field(default_factory=list)
    future: list[Step] = field(default_factory=list)

    def note(self, now: Step) -> None:
        if now.changes_since(self.present):
            steps = self.past if self.present.is_halfway else [*self.past, self.present]
            self.past, self.future = _within_memory(steps, now), []
        self.present = now

    def travel(self, back: bool) -> None:
        """If the step cannot be restored, nothing changes."""
        source, target = (self.past, self.future) if back else (self.future, self.past)
        source[-1].restore()
        source.pop()
        target.append(self.present)
        self.present = Step.now()


def _within_memory(steps: list[Step], now: Step) -> list[Step]:
    files, kept = now.large_files, list[Step]()
    for step in reversed(steps[-_MOST_STEPS:]):
        files |= step.large_files
        if kept and len(files) > _MOST_FILES:
            break
        kept.append(step)
    return kept[::-1]


def offer_undo() -> None:
    """At the top of every page, once any click has had its effect."""
    if not (kept := visitor.work().kept):
        return
    now = Step.now()
    history: History = kept.setdefault("history", History(now))
    history.note(now)
    if not (history.past or history.future):
        return
    # Both are always drawn, so that neither takes the other's place under a run of clicks.
    with st.container(key="undo", horizontal=True, gap="xsmall", width="content"):
        forward, back = _button("redo", history.future, now), _button("undo", history.past, now)
    if back or forward:
        history.travel(back)
        st.rerun()


def _button(name: str, steps: list[Step], now: Step) -> bool:
    changes = now.changes_since(steps[-1]) if steps else []
    about = say(f"what_if.{name}", changes=changes) if changes else None
    label, icon = say(f"app.{name}"), f":material/{name}:"
    clicked = st.button(label, f"{name}-button", about, icon=icon, disabled=not steps)
    return clicked and bool(steps)


def earlier(workspace: Workspace) -> Iterator[Setup]:
    """The settings that this table and these outcomes had before, latest first."""
    history = visitor.work().kept.get("history")
    for step in reversed([*history.past, history.present]) if history else ():
        if (
            step.frame is workspace.frame
            and step.setup.spec.outcomes == workspace.setup.spec.outcomes
        ):
            yield step.setup
