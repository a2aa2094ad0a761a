"""What several policies do to each outcome."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from rrpolicy.results.simple_rules import SimpleRule
from rrpolicy.results.tradeoffs.explorer import Choice, Explorer


def outcome_changes(
    explorer: Explorer, choices: Mapping[str, Choice], baseline: SimpleRule
) -> dict[str, pd.DataFrame]:
    """By name, a row per outcome: the held-out gain over `baseline` in SDs, where higher is
    better, and then, in columns that start `own_`, the change in the file's units and sign."""
    names = explorer.analysis.study.outcomes.names
    each = np.eye(len(names))
    level, own_level = explorer.value(baseline, each), explorer.own_units(baseline)
    tables = {}
    for name, choice in choices.items():
        gains = pd.DataFrame((explorer.value(choice.policy, each) - level).columns(), names)
        own = pd.DataFrame((explorer.own_units(choice.policy) - own_level).columns(), names)
        tables[name] = gains.join(own.add_prefix("own_"))
    return tables
