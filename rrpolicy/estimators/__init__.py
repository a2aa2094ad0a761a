"""Estimates of a policy's value, with jackknife errors."""
