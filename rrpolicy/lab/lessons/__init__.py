"""Guided lessons, in teaching order."""

from rrpolicy.lab.lessons import (
    denoising,
    held_out,
    intervals,
    overlap,
    repeats,
    robustness,
    weights,
)

LESSONS = {
    "denoising": denoising.LESSON,
    "robustness": robustness.LESSON,
    "overlap": overlap.LESSON,
    "intervals": intervals.LESSON,
    "held_out": held_out.LESSON,
    "weights": weights.LESSON,
    "repeats": repeats.LESSON,
}
