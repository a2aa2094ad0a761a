"""One visitor's data, choices and fit. They live in that browser's `Work` and nowhere else."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from io import BytesIO
from pathlib import PurePath
from typing import Any, TypeVar
from uuid import uuid4

import pandas as pd
import streamlit as st

from rrpolicy.api.fit import Analysis, Fit
from rrpolicy.api.study import open_study
from rrpolicy.cache import LruCache
from rrpolicy.notes import Note
from rrpolicy.progress import Progress
from rrpolicy.report.option_sections import option_label
from rrpolicy.results.checks import open_problems
from rrpolicy.results.recommendation import Option, Recommendation
from rrpolicy.settings.priorities import Priorities
from rrpolicy.settings.setup import Setup
from rrpolicy.settings.spec import RULE_REVIEWS
from rrpolicy.study.prepare import Prepared
from rrpolicy.text.audience import audience
from rrpolicy.text.phrases import sentence_case
from rrpolicy.text.wording import Wording
from rrpolicy.ui import visitor
from rrpolicy.ui.elements import bound, md
from rrpolicy.ui.waiting import progress_bar

T = TypeVar("T")


class WordedCache(LruCache):
    """For results that may hold words, which serve only the language that they were made in."""

    def __contains__(self, key: Any) -> bool:
        return super().__contains__((audience().locale, key))

    def get(self, key: Any, make: Callable[[], T]) -> T:
        return super().get((audience().locale, key), make)


@dataclass
class Workspace:
    """A table, and its fit to the visitor's `Setup`.

    `starting` is where Reset puts the sliders. `views` holds what each page is set to look at,
    which changes no result. `pinned` has the settings whose advice later ones are set against.
    `why_ask_cost` says why the cost is in doubt, until the visitor has given or confirmed it.
    `new_list` is a file to score, with a token for its settings. The first advice on a fit is
    heavy work, and `is_advised` says that it is done.
    """

    frame: pd.DataFrame
    fit: Fit
    starting: Priorities
    token: str = field(default_factory=lambda: uuid4().hex[:8])
    views: dict[str, Any] = field(default_factory=dict)
    results: LruCache = field(default_factory=lambda: WordedCache(24))
    # Slow results that hold no words, and so outlast a change of language.
    wordless: LruCache = field(default_factory=lambda: LruCache(12))
    # Lists are large, so only the last of the study's rows and of an upload's are kept.
    listed: LruCache = field(default_factory=lambda: WordedCache(1))
    scored: LruCache = field(default_factory=lambda: WordedCache(1))
    pinned: Setup | None = None
    why_ask_cost: Note | None = None
    new_list: tuple[BytesIO, str] | None = None
    is_advised: bool = False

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

    def file_stem(self, name: str | None = None) -> str:
        """For a download, from the study's files or from another's `name`."""
        names = [name] if name else [f.name for f in (self.setup.data, self.setup.joined) if f]
        stem = re.sub(r"[^\w-]+", "_", " ".join(PurePath(n).stem for n in names))[:60] or "study"
        marked = not self.setup.synthetic or "synthetic" in stem
        return stem if marked else f"{stem}_synthetic"

    def slider_labels(self) -> list[str]:
        return [*map(self.say, self.setup.priorities.labels(self.analysis.outcome_labels))]

    def key(self, name: str) -> str:
        """A widget key that a new study does not inherit."""
        return f"{name}-{self.token}"

    def use(self, setup: Setup) -> None:
        """The one way to other settings. It fits again if they need it. If that fails, nothing
        has changed."""
        before = self.analysis
        if _to_fit(setup) == _to_fit(before.setup):
            now = before.with_setup(setup)
        else:
            now = _fitted(self.frame, setup).analysis
        if now.models is not before.models:
            visitor.hold(now.study, _fitted_size(now.study))
            self.is_advised = False
        self.fit = Fit(now)
        if now.models is not before.models or setup.spec != before.setup.spec:
            for cache in (self.results, self.wordless, self.listed, self.scored):
                cache.clear()

    def update(self, **changes: Any) -> None:
        self.use(replace(self.setup, **changes))

    def set_targeting(self, **options: Any) -> None:
        self.use(self.setup.with_targeting(**options))

    def set_rank(self, rank: int | str) -> None:
        self.use(self.setup.with_fitting(rank=rank))

    def choice(
        self, widget: Callable[..., Any], label: str, name: str, default: Any, **options: Any
    ) -> Any:
        """A widget for one of the `views`."""
        value = self.views.get(name, default)
        if value not in options.get("names", [value]):
            value = default
        save = partial(self.views.__setitem__, name)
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

    def cached(self, key: Any, make: Callable[[], T]) -> T:
        """A recent result. `key` must name everything but the study that it depends on."""
        return self.results.get(key, make)

    def recommend(self, setup: Setup | None = None) -> Recommendation:
        """For the settings in use, or for others that need no new fit."""
        fit = self.fit if setup is None else Fit(self.analysis.with_setup(setup))
        with progress_bar(heavy=not self.is_advised) as progress:
            advice = fit.recommend(progress=progress).recommendation
        self.is_advised = True
        return advice

    def detail(
        self, view: Callable[..., T], advice: Recommendation, *arguments: Any, **reporting: Progress
    ) -> T:
        """`view(advice, *arguments)`, kept. A slow view can be given its `progress`."""
        key = (view, advice.request, advice.setup.wording, advice.setup.money, arguments)
        return self.cached(key, lambda: view(advice, *arguments, **reporting))

    def text(self, code: str, /, **values: Any) -> str:
        """A message as Markdown."""
        return md(self.say(code, **values))

    def caption(self, *notes: Note | str | None, **values: Any) -> None:
        st.caption(md(" ".join(self.say(note, **values) for note in notes if note)))


def current() -> Workspace | None:
    return visitor.work().kept.get("workspace")


def open_workspace(frame: pd.DataFrame, setup: Setup) -> Workspace:
    """Fit a study and make it the current one. If that fails, the old one stays as it was."""
    visitor.hold_table(frame)
    # Taken now, so that a fit which ends after "Forget my data" is not kept.
    kept = visitor.work().kept
    fit = _fitted(frame, setup)
    kept["workspace"] = workspace = Workspace(frame, fit, fit.setup.priorities)
    return workspace


def _fitted(frame: pd.DataFrame, setup: Setup) -> Fit:
    with progress_bar(heavy=True) as progress:
        study = open_study(frame, setup, progress)
        visitor.hold(study.prepared, _fitted_size(study.prepared))
        fit = study.fit(progress=progress)
        open_problems(fit.analysis, progress)
    return fit


def _to_fit(setup: Setup) -> tuple[Any, ...]:
    """The settings that the prepared study and its models depend on."""
    roles = vars(setup.spec) | {"reviewed": {*setup.spec.reviewed} & {*RULE_REVIEWS}}
    return roles, setup.fitting.seed, setup.fitting.weighting


def _fitted_size(study: Prepared) -> float:
    """Roughly the bytes of a fit and its results: copies of the data, and each arm's models."""
    columns = study.covariates.x.shape[1] + len(study.outcomes.names)
    return 20e6 + 4 * 8 * len(study.arm) * columns + 1000 * len(study.arms) * columns**2
