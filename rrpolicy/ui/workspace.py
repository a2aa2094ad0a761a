"""One visitor's data, choices and fit. It lives in their session and nowhere else."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar
from uuid import uuid4

import pandas as pd
import streamlit as st

from rrpolicy.analysis import Analysis, Fitted
from rrpolicy.cache import LruCache
from rrpolicy.design.prepare import Prepared
from rrpolicy.policy.learning import Learned
from rrpolicy.results.checks import Check, all_checks
from rrpolicy.results.verdict import Advice, advise
from rrpolicy.settings.options import Request
from rrpolicy.settings.priorities import Priorities
from rrpolicy.settings.setup import Setup
from rrpolicy.ui.elements import bound, progress_bar

T = TypeVar("T")


@dataclass
class Workspace:
    """Replaced whole when the data or the roles change, so that no result outlives them.

    `starting` is where Reset puts the sliders. `choices` holds each page's own settings.
    """

    frame: pd.DataFrame
    setup: Setup
    fitted: Fitted
    starting: Priorities
    token: str = field(default_factory=lambda: uuid4().hex[:8])
    choices: dict[str, Any] = field(default_factory=dict)
    results: LruCache = field(default_factory=lambda: LruCache(24))

    @property
    def study(self) -> Prepared:
        return self.fitted.study

    @property
    def analysis(self) -> Analysis:
        return Analysis(self.fitted, self.setup.rank)

    @property
    def weights(self) -> dict[str, float]:
        return self.setup.priorities.weights()

    @property
    def outcome_labels(self) -> dict[str, str]:
        return dict(zip(self.study.outcomes.names, self.study.outcomes.labels, strict=True))

    @cached_property
    def problems(self) -> list[Check]:
        """The checks that failed. Which they are does not depend on the rank."""
        return [check for check in self.checks() if check.status == "problem"]

    def checks(self) -> list[Check]:
        return self.cached(("checks", self.analysis.rank), lambda: all_checks(self.analysis))

    def key(self, name: str) -> str:
        """A widget key that a new study does not inherit."""
        return f"{name}-{self.token}"

    def update(self, **changes: Any) -> None:
        """Change settings that need no new fit: priorities, scenarios, rank or targeting."""
        self.setup = replace(self.setup, **changes)

    def choice(
        self, widget: Callable[..., Any], label: str, name: str, default: Any, **options: Any
    ) -> Any:
        """A widget for a page's own setting, kept for as long as the study is."""
        value = self.choices.get(name, default)
        if "options" in options and not isinstance(value, list) and value not in options["options"]:
            value = default
        return bound(
            widget,
            label,
            self.key(name),
            value,
            lambda new: self.choices.update({name: new}),
            **options,
        )

    def cached(self, key: Hashable, make: Callable[[], T]) -> T:
        """A recent result. `key` must name everything but the study that it depends on."""
        return self.results.get(key, make)

    def learned(self, request: Request | None = None) -> Learned:
        """The rule for a request; by default, for the sliders and the Targeting page's settings."""
        with progress_bar() as progress:
            return self.analysis.learn(request or self.setup.request(), progress)

    def advice(self, learned: Learned) -> Advice:
        key = ("advice", repr(learned.rule.training.request))
        return self.cached(key, lambda: advise(self.analysis, learned))


def current() -> Workspace | None:
    return st.session_state.get("workspace")


def open_study(frame: pd.DataFrame, setup: Setup) -> Workspace:
    """Fit a study and make it the current one. If that fails, the old one stays as it was."""
    with progress_bar() as progress:
        analysis = setup.fit(frame, progress)
        workspace = Workspace(frame, setup, analysis.fitted, setup.priorities)
        progress(1.0, "Checking the study")
        workspace.checks()
    st.session_state["workspace"] = workspace
    return workspace
