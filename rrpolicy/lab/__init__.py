"""Simulated worlds with a known truth, and the lessons and experiments run on them."""

from rrpolicy.lab.experiments import simulate

__all__ = ["simulate"]
