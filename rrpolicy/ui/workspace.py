"""One visitor's data, choices and fit. They live in that browser's `Work` and nowhere else."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, TypeVar
from uuid import uuid4

import pandas as pd
import streamlit as st

from rrpolicy.api.fit import Analysis, Fit
from rrpolicy.api.study import open_study
from rrpolicy.cache import LruCache
from rrpolicy.notes import Note
from rrpolicy.progress import Progress
from rrpolicy.report.sections import option_label
from rrpolicy.results.checks import open_problems
from rrpolicy.results.recommendation import Option, Recommendation
from rrpolicy.results.weights import in_money
from rrpolicy.settings.priorities import Money, Priorities
from rrpolicy.settings.setup import Setup
from rrpolicy.study.prepare import Prepared
from rrpolicy.text.numbers import sentence_case
from rrpolicy.text.wording import Wording
from rrpolicy.ui import visitor
from rrpolicy.ui.elements import bound, md, progress_bar

T = TypeVar("T")


@dataclass
class Workspace:
    """Replaced whole when the data or the roles change, so that no result outlives them.

    `starting` is where Reset puts the sliders. `choices` holds each page's own settings.
    `last_money` was in use before the sliders came back. `pinned` is the advice that later
    ones are set against.
    """

    frame: pd.DataFrame
    fit: Fit
    starting: Priorities
    token: str = field(default_factory=lambda: uuid4().hex[:8])
    choices: dict[str, Any] = field(default_factory=dict)
    results: LruCache = field(default_factory=lambda: LruCache(24))
    # Lists are large, so only the last of the study's rows and of an upload's are kept.
    listed: LruCache = field(default_factory=lambda: LruCache(1))
    scored: LruCache = field(default_factory=lambda: LruCache(1))
    last_money: Money | None = None
    pinned: Recommendation | None = None

    @property
    def analysis(self) -> Analysis:
        return self.fit.analysis

    @property
    def study(self) -> Prepared:
        return self.analysis.study

    @property
    def setup(self) -> Setup:
        return self.fit.setup

    @property
    def say(self) -> Wording:
        return self.setup.wording

    @property
    def title(self) -> str:
        """In Markdown."""
        return md(self.say(self.setup.display_title))

    def slider_labels(self) -> list[str]:
        return [*map(self.say, self.setup.priorities.labels(self.analysis.outcome_labels))]

    def key(self, name: str) -> str:
        """A widget key that a new study does not inherit."""
        return f"{name}-{self.token}"

    def _use(self, setup: Setup) -> None:
        self.fit = Fit(self.analysis.with_setup(setup))

    def update(self, **changes: Any) -> None:
        """Change settings that need no new fit: priorities, scenarios or targeting.

        Other priorities turn money values off, since they would imply prices that nobody gave.
        """
        if self.setup.money and changes.get("priorities") not in (None, self.setup.priorities):
            self.set_money(None)
        self._use(replace(self.setup, **changes))

    def set_money(self, money: Money | None) -> None:
        """The one way into money values, between them, and with None back to the sliders."""
        setup = in_money(self.analysis, money)
        self.last_money = setup.money or self.setup.money
        self._use(setup)

    def set_targeting(self, **options: Any) -> None:
        self._use(self.setup.with_targeting(**options))

    def set_reviewed(self, codes: Iterable[Any]) -> None:
        """Every result that was kept may have withheld its verdict."""
        self.update(spec=replace(self.setup.spec, reviewed=tuple(sorted(codes))))
        for cache in (self.results, self.listed, self.scored):
            cache.clear()
        self.pinned = None

    def pin(self, advice: Recommendation | None) -> None:
        self.pinned = advice

    def return_to_pinned(self) -> None:
        if self.pinned is not None:
            self._use(replace(self.pinned.setup, scenarios=self.setup.scenarios))

    def set_rank(self, rank: int | str) -> None:
        self.fit = self.fit.with_rank(rank)

    def choice(
        self, widget: Callable[..., Any], label: str, name: str, default: Any, **options: Any
    ) -> Any:
        """A widget for a page's own setting, kept for as long as the study is."""
        value = self.choices.get(name, default)
        if value not in options.get("names", [value]):
            value = default
        save = partial(self.choices.__setitem__, name)
        return bound(widget, label, self.key(name), value, save, **options)

    def menu(
        self, label: str, name: str, names: Mapping[Any, str], default: Any = None, **options: Any
    ) -> Any:
        """A `choice` among `names`, by default the first."""
        default = default if default in names else next(iter(names))
        widget = options.pop("widget", st.selectbox)
        return self.choice(widget, label, name, default, names=names, **options)

    def radio(self, label: str, name: str, names: Mapping[Any, str], **options: Any) -> Any:
        return self.menu(label, name, names, widget=st.radio, horizontal=True, **options)

    def toggle(self, label: str, name: str, help: str | None = None) -> bool:
        return self.choice(st.toggle, label, name, False, help=help)

    def option(self, label: str, advice: Recommendation) -> Option:
        """The one to look at and to take to the field. It starts afresh if the advice changes."""
        choice, names = advice.choice, {}
        for name, option in choice.options.items():
            shown = sentence_case(self.say(option_label(advice, name)))
            if advice.is_recommended(option):
                shown = self.say("option.recommended", name=shown)
            names[name] = md(shown)
        first = choice.row_of(advice.winner)
        return choice.options[self.radio(label, f"option-{first}", names, default=first)]

    def arm_menu(self, name: str) -> int:
        """An arm other than control, to be chosen only where there are several."""
        others = dict(enumerate(self.study.arms.labels[1:], 1))
        return self.menu("With", name, others) if len(others) > 1 else 1

    def cached(self, key: Any, make: Callable[[], T]) -> T:
        """A recent result. `key` must name everything but the study that it depends on."""
        return self.results.get(key, make)

    def recommend(self, **options: Any) -> Recommendation:
        with progress_bar() as progress:
            return self.fit.recommend(progress=progress, **options).recommendation

    def detail(
        self, view: Callable[..., T], advice: Recommendation, *arguments: Any, **reporting: Progress
    ) -> T:
        """`view(advice, *arguments)`, kept. A slow view can be given its `progress`."""
        key = (view, advice.request, advice.setup.wording, arguments)
        return self.cached(key, lambda: view(advice, *arguments, **reporting))

    def caption(self, *notes: Note | str | None, **values: Any) -> None:
        st.caption(md(" ".join(self.say(note, **values) for note in notes if note)))


def current() -> Workspace | None:
    return visitor.work().kept.get("workspace")


def open_workspace(frame: pd.DataFrame, setup: Setup) -> Workspace:
    """Fit a study and make it the current one. If that fails, the old one stays as it was."""
    visitor.hold_table(frame)
    # Taken now, so that a fit which ends after "Forget my data" is not kept.
    kept = visitor.work().kept
    with progress_bar() as progress:
        study = open_study(frame, setup, progress)
        visitor.hold(study.prepared, _fitted_size(study.prepared))
        workspace = Workspace(frame, study.fit(progress=progress), setup.priorities)
        open_problems(workspace.analysis, progress)
    kept["workspace"] = workspace
    return workspace


def _fitted_size(study: Prepared) -> float:
    """Roughly the bytes of a fit and its results: copies of the data, and each arm's models."""
    columns = study.covariates.x.shape[1] + len(study.outcomes.names)
    return 20e6 + 4 * 8 * len(study.arm) * columns + 1000 * len(study.arms) * columns**2
