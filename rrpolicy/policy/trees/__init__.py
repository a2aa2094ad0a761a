"""Shallow decision trees that maximise total reward, found by exhaustive search."""

from rrpolicy.policy.trees.fitting import policy_tree, search_seconds
from rrpolicy.policy.trees.tree import Leaf, Node, PolicyTree, Split

__all__ = ["Leaf", "Node", "PolicyTree", "Split", "policy_tree", "search_seconds"]
