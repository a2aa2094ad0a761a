"""What the speed benchmarks share: the size of the paper's case study, and the word on a target."""

from benchmarks.worlds import World

CASE_STUDY = World(rows=4139, covariates=36, outcomes=7, shapes=("line",) * 10)


def met(holds: bool) -> str:
    return "met" if holds else "MISSED"
