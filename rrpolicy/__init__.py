"""Decide who should get a programme when success has many noisy measures.

>>> import rrpolicy as rr
>>> rr.load_sample("anti_poverty_synthetic").fit().recommend(budget=0.3).verdict
'target'
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from rrpolicy.api.advice import Advice
    from rrpolicy.api.fit import Fit
    from rrpolicy.api.language import set_language
    from rrpolicy.api.projection import Projection
    from rrpolicy.api.rule import Rule, load_rule, save_rule
    from rrpolicy.api.study import Study, load_sample, load_study
    from rrpolicy.errors import DataWarning, InputError
    from rrpolicy.lab import simulate
    from rrpolicy.model.regressor import ReducedRankRegression
    from rrpolicy.policy.learners import policy_tree
    from rrpolicy.settings.methods import Budget, Need
    from rrpolicy.study.discovery.guess import suggest_roles
    from rrpolicy.tables import join_tables, read_table

# Each is loaded on first use, so that a command starts without the numerical libraries.
_NAMES = {
    "api.advice": ["Advice"],
    "study.discovery.guess": ["suggest_roles"],
    "errors": ["DataWarning", "InputError"],
    "api.fit": ["Fit"],
    "api.language": ["set_language"],
    "lab": ["simulate"],
    "model.regressor": ["ReducedRankRegression"],
    "policy.learners": ["policy_tree"],
    "api.projection": ["Projection"],
    "api.rule": ["Rule", "load_rule", "save_rule"],
    "settings.methods": ["Budget", "Need"],
    "api.study": ["Study", "load_sample", "load_study"],
    "tables": ["join_tables", "read_table"],
}
__all__ = [
    "Advice",
    "Budget",
    "DataWarning",
    "Fit",
    "InputError",
    "Need",
    "Projection",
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
    "set_language",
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
