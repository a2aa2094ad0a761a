"""Decide who should get a programme when success has many noisy measures."""

from importlib import import_module
from typing import Any

from rrpolicy.advice.verdict import Advice
from rrpolicy.errors import DataWarning, InputError
from rrpolicy.export.rule_file import load_rule, save_rule
from rrpolicy.fit import Fit
from rrpolicy.policy.request import Budget
from rrpolicy.policy.rule import Rule
from rrpolicy.policy.trees import policy_tree
from rrpolicy.study import Study
from rrpolicy.tables import read_table

# Loaded on first use, because their own imports are slow.
_LAZY = {"ReducedRankRegression": "rrpolicy.model.regressor"}

__all__ = [
    "Advice",
    "Budget",
    "DataWarning",
    "Fit",
    "InputError",
    "ReducedRankRegression",
    "Rule",
    "Study",
    "load_rule",
    "policy_tree",
    "read_table",
    "save_rule",
]


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module 'rrpolicy' has no attribute '{name}'")
    return getattr(import_module(_LAZY[name]), name)
