"""The blocks that a brief is made of. Their text is plain: the template escapes all of it."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from importlib.resources import files

import jinja2
import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from rrpolicy.analysis import Analysis
from rrpolicy.policy.learning import Learned
from rrpolicy.results.checks import Check, all_checks
from rrpolicy.results.simple_rules import SimpleRule
from rrpolicy.results.verdict import Advice
from rrpolicy.settings.setup import Setup
from rrpolicy.text.numbers import index_unit


@dataclass(frozen=True)
class Case:
    """What every section is written from."""

    setup: Setup
    analysis: Analysis
    learned: Learned
    advice: Advice

    @cached_property
    def checks(self) -> list[Check]:
        return all_checks(self.analysis)

    @property
    def targets(self) -> bool:
        return self.advice.verdict == "target"

    @property
    def simple(self) -> SimpleRule:
        return SimpleRule(tuple(self.advice.alternative.values()))

    @property
    def simple_name(self) -> str:
        return self.simple.describe(self.analysis.study.arms)

    @property
    def unit(self) -> str:
        return index_unit(self.analysis.study)


@dataclass(frozen=True)
class Text:
    """`style` is "plain", "lead", "note" or "alert"."""

    text: str
    style: str = "plain"


@dataclass(frozen=True)
class Bullets:
    bullets: Sequence[str]


@dataclass(frozen=True)
class Table:
    """The first cell of a row heads it. The row at `marked` stands out."""

    header: Sequence[str]
    rows: Sequence[Sequence[object]]
    marked: int | None = None


@dataclass(frozen=True)
class Chart:
    """`alt` says what it shows, to screen readers and where scripts are off."""

    figure: go.Figure
    alt: str

    @property
    def drawing(self) -> dict[str, object]:
        return json.loads(self.figure.to_json())


Block = Text | Bullets | Table | Chart


@dataclass(frozen=True)
class Section:
    """Left out when it has no blocks."""

    title: str
    blocks: Sequence[Block]


def render(case: Case, sections: Sequence[Section]) -> str:
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    template = environment.from_string((files(__package__) / "page.html").read_text("utf-8"))
    study = case.analysis.study
    return template.render(
        setup=case.setup,
        rows=f"{len(study.arm):,}",
        arms=study.arms.labels,
        sections=[section for section in sections if section.blocks],
        plotly=get_plotlyjs(),
    )
