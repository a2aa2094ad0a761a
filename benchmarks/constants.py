"""How much the learner's tuned constants matter: each is halved and doubled in turn.

python -m benchmarks.constants [--draws 3]
"""

import argparse
import warnings
from unittest.mock import patch

from benchmarks.decisions import default_rule, score
from benchmarks.worlds import WORLDS
from rrpolicy.errors import DataWarning
from rrpolicy.model.effects import prior

CONSTANTS = (
    *("SLAB_SIZES", "PATTERN_ANCHOR", "PATTERN_PSEUDO_COUNT", "ARM_PSEUDO_COUNT"),
    *("ARM_EVENNESS", "START", "SHAPELESS_CREDIT"),
)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--draws", type=int, default=3)
    warnings.simplefilter("ignore", DataWarning)
    seeds = range(parser.parse_args().draws)

    def captured():
        return score({"rule": default_rule}, list(WORLDS), seeds)["rule"]

    as_tuned = captured()
    print(f"As tuned: {as_tuned.mean():.3f}")
    for name in CONSTANTS:
        for factor in (0.5, 2):
            with patch.object(prior, name, getattr(prior, name) * factor):
                change = captured() - as_tuned
            print(f"{name} x {factor}: {change.mean():+.4f} (SE {change.sem():.4f})", flush=True)


if __name__ == "__main__":
    main()
