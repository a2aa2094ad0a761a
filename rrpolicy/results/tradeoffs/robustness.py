"""Who is chosen whatever the weights, and how far each slider can move before that changes."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats, Ints
from rrpolicy.notes import Note
from rrpolicy.policy.choice import Choice
from rrpolicy.progress import step
from rrpolicy.results.tradeoffs import TARGETING, Explorer
from rrpolicy.settings.priorities import Priorities

# These are also the values of a column in the list that users download.
STATUSES = ("always", "always, in varying arms", "depends on priorities", "by lottery", "never")
_DRAWS, _DRAWS_WHEN_SLOW = 48, 8


@dataclass(frozen=True, eq=False)
class Robustness:
    """Over `tried` sets of weights. `kinds` counts them by recommendation, the current one first.

    `status` (n,) indexes `STATUSES`, and `chance` (n,) is the mean chance of being chosen; both
    are in the study's row order. `shares` gives the survey-weighted share of each status.
    `picks` says whether any of the options followed goes by a row's own answers.
    """

    tried: int
    kinds: dict[Note, int]
    status: Ints
    chance: Floats
    shares: dict[str, float]
    picks: bool

    def findings(self) -> list[list[Note]]:
        always, varying, depends, lots, never = self.shares.values()
        counts = [Note("chosen.count", kind=kind, count=n) for kind, n in self.kinds.items()]
        code = "chosen.split" if len(counts) > 1 else "chosen.unanimous"
        split = Note(code, tried=self.tried, counts=counts, kind=next(iter(self.kinds)))
        if not (TARGETING in self.kinds or (self.picks and (depends or varying))):
            if len(counts) == 1 or self.picks:
                return [[Note("chosen.no"), split], [Note("chosen.unsupported")]]
            why = [Note("chosen.unsupported"), Note("chosen.by_chance")]
            return [[Note("chosen.all_at_once"), split], why]
        who = [Note("chosen.who", always=always + varying, never=never, depends=depends)]
        if varying:
            who.append(Note("chosen.varying", share=varying))
        if lots:
            who.append(Note("chosen.by_lots", share=lots))
        return [who, [split]]


def weights_near(priorities: Priorities, reach: float, draws: int) -> list[Priorities]:
    """The sliders, then others that keep 1 - `reach` of their weight and hand out the rest: all
    of it to each slider in turn, then at random.

    Gains are linear in the weights, so without limits those corners settle always and never.
    """
    shares = np.array(priorities.shares())
    if len(shares) == 2:
        spread = np.linspace([0, 1], [1, 0], draws // 2 + 1)
    else:
        random = np.random.default_rng(0).dirichlet(np.full(len(shares), 0.5), draws)
        spread = np.vstack([np.eye(len(shares)), random])
    others = [priorities.in_proportion((1 - reach) * shares + reach * s) for s in spread]
    return [priorities, *others]


def robustness(
    explorer: Explorer, priorities: Priorities, reach: float, learned_only: bool = False
) -> Robustness:
    """`learned_only` follows the learned rule even where another option is recommended."""
    tried = weights_near(priorities, reach, _DRAWS_WHEN_SLOW if explorer.slow else _DRAWS)
    rows = len(explorer.limits.weight)
    lowest, varies, (highest, total) = np.ones(rows), np.zeros(rows, bool), np.zeros((2, rows))
    kinds, first, picks = Counter[Note](), None, False
    for weights in explorer.steps(tried, step("chosen.trying")):
        choice = explorer.choice(explorer.mixing(weights))
        kinds[explorer.kind(choice)] += 1
        followed = choice.learned if learned_only else choice.winner
        picks |= not (followed.is_blanket or followed.kind == "lottery")
        chances = followed.policy.final_chances
        first = chances if first is None else first
        chance = 1.0 - chances[0]
        lowest, highest = np.minimum(lowest, chance), np.maximum(highest, chance)
        total += chance
        varies |= (chances != first).any(axis=0)
    cases = [(lowest == 1) & ~varies, lowest == 1, varies, highest > 0]
    status = np.select(cases, range(4), 4).astype(np.int8)
    shares = {name: explorer.share(status == code) for code, name in enumerate(STATUSES)}
    back = np.argsort(explorer.analysis.sample.split.order)
    chance = (total / len(tried)).astype(np.float32)
    return Robustness(len(tried), dict(kinds), status[back], chance[back], shares, picks)


def status_list(analysis: Analysis, found: Robustness) -> pd.DataFrame:
    """Each row, with its id as given, or else its row number from 1."""
    study = analysis.study
    table = pd.DataFrame(
        {
            "chosen": np.array(STATUSES, dtype=object)[found.status],
            "share_of_weights_tried": found.chance.astype(float).round(3),
        }
    )
    ids = study.rows + 1 if study.spec.id is None else study.frame[study.spec.id].array[study.rows]
    table.insert(0, study.spec.id or "row", ids, allow_duplicates=True)
    return table


TURNOVER = 0.1
# The stride of the scan and the precision of the answer, as shares of the weight.
_FINE, _COARSE = (0.16, 0.01), (0.34, 0.04)


@dataclass(frozen=True)
class Edge:
    """The last share at which the recommendation holds, and what it then `becomes`, if anything."""

    share: float
    becomes: Note | None = None


@dataclass(frozen=True)
class Range:
    share: float
    low: Edge
    high: Edge


@dataclass(frozen=True)
class Tipping:
    """`ranges` has an entry per slider."""

    recommendation: Note
    ranges: tuple[Range, ...]

    def findings(self, labels: Sequence[str]) -> list[list[Note]]:
        changes = [
            (abs(edge.share - found.share), label, found.share, edge, direction)
            for label, found in zip(labels, self.ranges, strict=True)
            for edge, direction in ((found.low, "below"), (found.high, "above"))
            if edge.becomes
        ]
        if not changes:
            return [[Note("tipping.none", now=self.recommendation)]]
        room, label, share, edge, direction = min(changes, key=lambda change: change[0])
        code = f"tipping.{'just_' if room < _FINE[1] else ''}{direction}"
        return [
            [Note("tipping.most", label=label, share=share), Note(code, **vars(edge))],
            [Note("tipping.now", now=self.recommendation)],
        ]


def tipping_points(explorer: Explorer, priorities: Priorities) -> Tipping:
    now = explorer.choice(explorer.mixing(priorities))
    ranges = [
        Range(share, *(_edge(explorer, priorities, now, slider, end) for end in (0.0, 1.0)))
        for slider, share in explorer.steps(
            [*enumerate(priorities.shares())], step("tipping.moving")
        )
    ]
    return Tipping(explorer.name(now), tuple(ranges))


def with_share(priorities: Priorities, slider: int, share: float) -> Priorities:
    """One slider at `share`, and the others in their old proportions, or equal if all were zero."""
    others = np.delete(priorities.shares(), slider)
    others = others / others.sum() if others.any() else np.full(len(others), 1 / len(others))
    return priorities.in_proportion(np.insert((1 - share) * others, slider, share).tolist())


def turnover(explorer: Explorer, before: Floats, after: Floats) -> float:
    """The places lost or the places gained, whichever are more, as a share of the places before."""
    kept = np.minimum(before, after)[1:].sum(axis=0)
    places = [explorer.share(1.0 - chances[0]) for chances in (before, after)]
    return (max(places) - explorer.share(kept)) / places[0]


def _edge(explorer: Explorer, priorities: Priorities, now: Choice, slider: int, end: float) -> Edge:
    """Scan towards `end` for a change, then close in on it."""

    def becomes(share: float) -> Note | None:
        choice = explorer.choice(explorer.mixing(with_share(priorities, slider, share)))
        if explorer.kind(choice) != explorer.kind(now):
            return explorer.kind(choice)
        before, after = (each.winner.policy.final_chances for each in (now, choice))
        moved = now.winner.treated and turnover(explorer, before, after) > TURNOVER
        return Note("tipping.new_places") if moved else None

    stride, precision = _COARSE if explorer.slow else _FINE
    safe = priorities.shares()[slider]
    for far in np.linspace(safe, end, 1 + math.ceil(abs(end - safe) / stride))[1:].tolist():
        if change := becomes(far):
            while abs(far - safe) > precision:
                middle = (safe + far) / 2
                if nearer := becomes(middle):
                    far, change = middle, nearer
                else:
                    safe = middle
            return Edge(safe, change)
        safe = far
    return Edge(end)
