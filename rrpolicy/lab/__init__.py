"""Simulated worlds with a known truth, and the lessons and experiments run on them."""
