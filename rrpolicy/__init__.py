"""Decide who should get a programme when success has many noisy measures."""

from rrpolicy.errors import InputError

__all__ = ["InputError"]
