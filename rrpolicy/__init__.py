"""Decide who should get a programme when success has many noisy measures."""

from importlib import import_module
from typing import Any

from rrpolicy.errors import DataWarning, InputError
from rrpolicy.fit import Fit
from rrpolicy.policy.rule import Rule
from rrpolicy.policy.trees import policy_tree
from rrpolicy.results.verdict import Advice
from rrpolicy.scoring.rule_file import load_rule, save_rule
from rrpolicy.settings.options import Budget
from rrpolicy.study import Study
from rrpolicy.tables import join_tables, read_table

# Loaded on first use, because their own imports are slow.
_LAZY = {"ReducedRankRegression": "rrpolicy.model.regressor", "simulate": "rrpolicy.lab"}

__all__ = [
    "Advice",
    "Budget",
    "DataWarning",
    "Fit",
    "InputError",
    "ReducedRankRegression",
    "Rule",
    "Study",
    "join_tables",
    "load_rule",
    "policy_tree",
    "read_table",
    "save_rule",
    "simulate",
]


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module 'rrpolicy' has no attribute '{name}'")
    return getattr(import_module(_LAZY[name]), name)
