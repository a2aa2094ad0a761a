"""A policy that the user wrote, as a function from a frame to arms."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.arrays import Ints
from rrpolicy.errors import InputError
from rrpolicy.study.prepare import Prepared


def arms_given_by(function: Callable[[pd.DataFrame], Any], study: Prepared) -> Ints:
    """Arm positions (n,) for the study's rows."""
    frame, arms = study.used_frame(), study.arms
    index = frame.index  # Taken first: the function may sort the frame in place.
    given = function(frame)
    given = _in_order(given, index) if isinstance(given, pd.Series) else np.asarray(given)
    if given.shape not in ((), (len(index),)):
        raise InputError(
            f"The policy must give one arm for each of the {len(index):,} rows, "
            f"but gave an array of shape {given.shape}."
        )
    if given.dtype == bool and not set(arms.values) <= {0, 1}:
        raise InputError(f"The policy gave True and False. Give arms, such as {arms.values[1]!r}.")
    if given.dtype.kind == "f" and set(arms.values) <= {0, 1} and ((given > 0) & (given < 1)).any():
        raise InputError("The policy gave probabilities. Give each row one arm.")
    return arms.indices(np.broadcast_to(given, len(index)))


def _in_order(given: pd.Series, index: pd.Index) -> np.ndarray:
    """The values matched to the rows by label, or by position if they are merely numbered."""
    if given.index.equals(index):
        return given.to_numpy()
    numbered = given.index.equals(pd.RangeIndex(len(index)))
    labelled = given.index.is_unique and index.is_unique and index.isin(given.index).all()
    if labelled:
        aligned = given.reindex(index).to_numpy()
        if not numbered or pd.Index(aligned).equals(pd.Index(given)):
            return aligned
    elif numbered or len(given) != len(index):
        return given.to_numpy()
    raise InputError(
        "The index of the policy's Series leaves it unclear which row gets which arm. Give a "
        "Series with the frame's own index, or an array in the frame's order."
    )
