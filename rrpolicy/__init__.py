"""Decide who should get a programme when success has many noisy measures."""

from rrpolicy.errors import InputError
from rrpolicy.policy.trees import policy_tree

__all__ = ["InputError", "policy_tree"]
