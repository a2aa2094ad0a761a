"""Time `rrpolicy.policy_tree` beside pystreed, on synthetic data and the same thresholds.

Run `python -m benchmarks.trees`. It fails if the two optima differ or pystreed is ever faster.
Times are CPU seconds. pystreed is handed its binary features ready made; our time includes binning.
"""

import sys
import time

import numpy as np
from pystreed import STreeDInstanceCostSensitiveClassifier

from rrpolicy import policy_tree
from rrpolicy.arrays import Floats, Ints

ROWS = 4139
# Depth, covariates, values of each, arms, least leaf size.
CASES = [
    (2, 36, 32, 2, 1),
    (2, 36, 32, 3, 50),
    (2, 36, 2, 2, 1),
    (3, 36, 2, 2, 1),
    (3, 36, 4, 2, 1),
    (3, 10, 8, 2, 1),
    (3, 10, 32, 3, 50),
    (3, 36, 8, 2, 50),
]


def world(covariates: int, values: int, arms: int) -> tuple[Ints, Floats]:
    """Rewards like doubly robust scores: a smooth effect under much noise."""
    rng = np.random.default_rng(0)
    x = rng.integers(0, values, (ROWS, covariates))
    z = (x - x.mean(axis=0)) / x.std(axis=0)
    rewards = rng.normal(scale=3, size=(ROWS, arms))
    for arm in range(1, arms):
        rewards[:, arm] += 0.5 * z[:, arm] + 0.5 * z[:, 0] * z[:, arm + 1]
    return x, rewards


def ours(x: Ints, rewards: Floats, depth: int, min_leaf: int) -> tuple[Ints, float]:
    start = time.process_time()
    tree = policy_tree(x, rewards, depth, max_bins=None, min_leaf=min_leaf)
    seconds = time.process_time() - start
    return tree.predict(x), seconds


def theirs(x: Ints, rewards: Floats, depth: int, min_leaf: int) -> tuple[Ints, float]:
    features = (x[:, :, None] <= np.arange(x.max())).reshape(len(x), -1).astype(np.intc)
    regret = rewards.max(axis=1, keepdims=True) - rewards
    solver = STreeDInstanceCostSensitiveClassifier(max_depth=depth, min_leaf_node_size=min_leaf)
    start = time.process_time()
    solver.fit(features, regret)
    seconds = time.process_time() - start
    return solver.predict(features), seconds


def main() -> int:
    print(f"Synthetic data, {ROWS:,} rows")
    print("depth covariates values arms min_leaf   rrpolicy   pystreed  times faster  same optimum")
    failed = False
    for depth, covariates, values, arms, min_leaf in CASES:
        x, rewards = world(covariates, values, arms)
        (our_arms, our_time), (their_arms, their_time) = (
            solve(x, rewards, depth, min_leaf) for solve in (ours, theirs)
        )
        gap = rewards[np.arange(ROWS), our_arms] - rewards[np.arange(ROWS), their_arms]
        same = abs(gap.mean()) < 1e-9
        failed |= not same or our_time >= their_time
        print(
            f"{depth:5} {covariates:10} {values:6} {arms:4} {min_leaf:8} {our_time:8.3f} s "
            f"{their_time:8.3f} s {their_time / our_time:13.1f}  {'yes' if same else 'NO'}",
            flush=True,
        )
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
