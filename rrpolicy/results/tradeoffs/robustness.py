"""Who is chosen whatever the weights, and who only under some."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats, Ints
from rrpolicy.notes import Note
from rrpolicy.results.contest import NEEDIEST, TARGETING
from rrpolicy.results.tradeoffs.explorer import Explorer
from rrpolicy.settings.priorities import Priorities

# These are also the values of a column in the list that users download.
STATUSES = ("always", "always, in varying arms", "depends on priorities", "by lottery", "never")
_DRAWS, _DRAWS_WHEN_SLOW = 48, 8


@dataclass(frozen=True, eq=False)
class Robustness:
    """Over `tried` sets of weights. `kinds` counts them by recommendation, the present one first.

    `status` (n,) indexes `STATUSES`, and `chance` (n,) is the mean chance of being chosen; both
    are in the study's row order. `shares` gives the survey-weighted share of each status.
    """

    tried: int
    kinds: dict[Note, int]
    status: Ints
    chance: Floats
    shares: dict[str, float]
    learned_only: bool

    def findings(self) -> list[list[Note]]:
        always, varying, depends, _, never = self.shares.values()
        counts = [
            Note("chosen.count", kind=kind, count=count) for kind, count in self.kinds.items()
        ]
        code = "chosen.split" if len(counts) > 1 else "chosen.unanimous"
        split = Note(code, tried=self.tried, counts=counts, kind=next(iter(self.kinds)))
        by_need = NEEDIEST in self.kinds and depends > 0
        if not (TARGETING in self.kinds or self.learned_only or by_need):
            if len(counts) == 1:
                return [[Note("chosen.no"), split], [Note("chosen.unsupported")]]
            return [
                [Note("chosen.all_at_once"), split],
                [Note("chosen.unsupported"), Note("chosen.by_chance")],
            ]
        who = [Note("chosen.who", always=always + varying, never=never, depends=depends)]
        return [who + [Note("chosen.varying", share=varying)] * bool(varying), [split]]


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
    return [
        priorities,
        *(priorities.in_proportion((1 - reach) * shares + reach * s) for s in spread),
    ]


def robustness(
    explorer: Explorer, priorities: Priorities, reach: float, learned_only: bool = False
) -> Robustness:
    """`learned_only` follows the learned rule even where a simple rule is recommended."""
    tried = weights_near(priorities, reach, _DRAWS_WHEN_SLOW if explorer.slow else _DRAWS)
    rows = len(explorer.constraints.weight)
    lowest, highest, total, varies = (
        np.ones(rows),
        np.zeros(rows),
        np.zeros(rows),
        np.zeros(rows, bool),
    )
    kinds, first = Counter[Note](), None
    for weights in explorer.steps(tried, "Trying other weights"):
        contest = explorer.contest(explorer.mixing(weights))
        kinds[contest.kind(explorer.arms)] += 1
        chances = contest.chances(learned_only)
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
    return Robustness(len(tried), dict(kinds), status[back], chance[back], shares, learned_only)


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
