"""Decide who should get a programme when success has many noisy measures.

>>> import rrpolicy as rr
>>> rr.load_sample("anti_poverty_synthetic").fit().recommend(budget=0.3).verdict
'target'
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from rrpolicy.advice import Advice
    from rrpolicy.design.discovery.guess import suggest_roles
    from rrpolicy.errors import DataWarning, InputError
    from rrpolicy.fit import Fit
    from rrpolicy.lab import simulate
    from rrpolicy.model.regressor import ReducedRankRegression
    from rrpolicy.policy.trees import policy_tree
    from rrpolicy.rule import Rule, load_rule, save_rule
    from rrpolicy.settings.options import Budget, Need
    from rrpolicy.study import Study, load_sample, load_study
    from rrpolicy.tables import join_tables, read_table

# Each is loaded on first use, so that a command starts without the numerical libraries.
_NAMES = {
    "advice": ["Advice"],
    "design.discovery.guess": ["suggest_roles"],
    "errors": ["DataWarning", "InputError"],
    "fit": ["Fit"],
    "lab": ["simulate"],
    "model.regressor": ["ReducedRankRegression"],
    "policy.trees": ["policy_tree"],
    "rule": ["Rule", "load_rule", "save_rule"],
    "settings.options": ["Budget", "Need"],
    "study": ["Study", "load_sample", "load_study"],
    "tables": ["join_tables", "read_table"],
}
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
    for module, names in _NAMES.items():
        if name in names:
            return getattr(import_module(f"rrpolicy.{module}"), name)
    raise AttributeError(f"module 'rrpolicy' has no attribute '{name}'")


def __dir__() -> list[str]:
    return __all__
