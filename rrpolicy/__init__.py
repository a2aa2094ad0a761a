"""Decide who should get a programme when success has many noisy measures.

>>> import rrpolicy as rr
>>> rr.load_sample("anti_poverty_synthetic").fit().recommend(budget=0.3).verdict
'target'
"""

from importlib import import_module
from typing import Any

from rrpolicy.advice import Advice
from rrpolicy.design.discovery.guess import suggest_roles
from rrpolicy.errors import DataWarning, InputError
from rrpolicy.fit import Fit
from rrpolicy.policy.trees import policy_tree
from rrpolicy.rule import Rule, load_rule, save_rule
from rrpolicy.settings.options import Budget, Need
from rrpolicy.study import Study, load_sample, load_study
from rrpolicy.tables import join_tables, read_table

# Loaded on first use, because their own imports are slow.
_LAZY = {"ReducedRankRegression": "rrpolicy.model.regressor", "simulate": "rrpolicy.lab"}

__all__ = [
    "Advice",
    "Budget",
    "DataWarning",
    "Fit",
    "InputError",
    "Need",
    "ReducedRankRegression",
    "Rule",
    "Study",
    "join_tables",
    "load_rule",
    "load_sample",
    "load_study",
    "policy_tree",
    "read_table",
    "save_rule",
    "simulate",
    "suggest_roles",
]


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module 'rrpolicy' has no attribute '{name}'")
    return getattr(import_module(_LAZY[name]), name)
