"""Who is chosen whatever the weights, and who only under some."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats, Ints
from rrpolicy.results.tradeoffs.explorer import TARGETING, Explorer
from rrpolicy.settings.priorities import Priorities
from rrpolicy.text.numbers import in_words, percent

STATUSES = ("always", "always, in varying arms", "depends on priorities", "by lottery", "never")
_DRAWS, _DRAWS_WHEN_SLOW = 48, 8


@dataclass(frozen=True, eq=False)
class Robustness:
    """Over `tried` sets of weights. `kinds` counts them by recommendation, the present one first.

    `status` (n,) indexes `STATUSES`, and `chance` (n,) is the mean chance of being chosen; both
    are in the study's row order. `shares` gives the survey-weighted share of each status.
    """

    tried: int
    kinds: dict[str, int]
    status: Ints
    chance: Floats
    shares: dict[str, float]
    learned_only: bool

    def summary(self) -> list[str]:
        always, varying, depends, _, never = self.shares.values()
        counts = in_words([f"{kind} under {count}" for kind, count in self.kinds.items()])
        split = f"Of {self.tried} sets of weights tried, the recommendation is {counts}."
        if len(self.kinds) == 1:
            kind = next(iter(self.kinds))
            split = f"The recommendation is {kind} under all {self.tried} sets of weights tried."
        if TARGETING not in self.kinds and not self.learned_only:
            unsupported = "The data do not support targeting under any of them."
            if len(self.kinds) == 1:
                return [f"Not among those tried. {split}", unsupported]
            chance = "Where an average effect is near zero, such a switch can be chance."
            return [f"Only for everyone at once. {split}", f"{unsupported} {chance}"]
        who = (
            f"{percent(always + varying).capitalize()} of households are always chosen and "
            f"{percent(never)} never. For {percent(depends)} it depends on priorities."
        )
        if varying:
            who += f" For {percent(varying)}, priorities decide only which arm they get."
        return [who, split]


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
    kinds, first = Counter[str](), None
    for weights in explorer.steps(tried, "Trying other weights"):
        choice = explorer.recommend(explorer.mixing(weights))
        kinds[explorer.kind(choice)] += 1
        chances = choice.chances(learned_only)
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


def household_list(analysis: Analysis, found: Robustness) -> pd.DataFrame:
    """A row per household, with its id as given, or else its row number from 1."""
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
