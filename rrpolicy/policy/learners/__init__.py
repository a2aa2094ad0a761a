"""Shallow decision trees that maximise total reward, found by exhaustive search."""

from rrpolicy.policy.learners.search import policy_tree, search_seconds
from rrpolicy.policy.learners.tree import Branch, Leaf, Node, PolicyTree

__all__ = ["Branch", "Leaf", "Node", "PolicyTree", "policy_tree", "search_seconds"]
