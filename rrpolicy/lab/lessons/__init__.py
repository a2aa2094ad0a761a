"""Guided lessons, in teaching order."""

from rrpolicy.cache import LruCache
from rrpolicy.lab.lessons import estimates, false_gains, outcomes

LESSONS = {
    "denoising": outcomes.DENOISING,
    "robustness": estimates.ROBUSTNESS,
    "overlap": estimates.OVERLAP,
    "intervals": estimates.INTERVALS,
    "held_out": false_gains.HELD_OUT,
    "weights": outcomes.WEIGHTS,
    "repeats": false_gains.REPEATS,
}
# No run comes from a visitor's data, so every visitor may share them.
RUNS = LruCache(128)
