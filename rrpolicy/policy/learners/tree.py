"""A fitted tree, and how rows travel down it."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from rrpolicy.arrays import Floats, Ints
from rrpolicy.errors import InputError
from rrpolicy.notes import Note


@dataclass(frozen=True)
class Leaf:
    arm: int


@dataclass(frozen=True)
class Branch:
    """Rows with `x[column] <= threshold` go left."""

    column: int
    threshold: float
    left: "Leaf | Branch"
    right: "Leaf | Branch"


Node = Leaf | Branch


@dataclass(frozen=True)
class PolicyTree:
    """A tree over `n_columns` covariates, named by `columns` if it was fitted to a DataFrame."""

    root: Node
    n_columns: int
    columns: tuple[Hashable, ...] | None = None

    @property
    def leaves(self) -> tuple[Leaf, ...]:
        """The leaves from left to right."""
        return tuple(_leaves(self.root))

    def predict(self, X: ArrayLike) -> Ints:
        """The arm for each row, as a column number of the rewards."""
        return np.array([leaf.arm for leaf in self.leaves])[self.leaf_of(X)]

    def leaf_of(self, X: ArrayLike) -> Ints:
        """The position in `leaves` at which each row ends."""
        if self.columns is not None and isinstance(X, pd.DataFrame):
            missing = [name for name in self.columns if name not in X.columns]
            if missing:
                raise InputError(Note("tree_input.lacks", names=missing))
            X = X[list(self.columns)]
        x = finite_array(X, "X", dimensions=2)
        if x.shape[1] != self.n_columns:
            raise InputError(Note("tree_input.width", count=x.shape[1], fitted=self.n_columns))
        position = np.empty(len(x), dtype=np.intp)
        for number, rows in enumerate(_rows_by_leaf(self.root, x, np.arange(len(x)))):
            position[rows] = number
        return position


def finite_array(values: ArrayLike, name: str, dimensions: int) -> Floats:
    """`values` as floats, or an error that says what is wrong with the argument called `name`."""
    try:
        array = np.asarray(values)
        # Dates and complex numbers would be cast without complaint.
        array = array.astype(
            float, copy=False, casting="unsafe" if array.dtype == "O" else "same_kind"
        )
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(Note("tree_input.not_numbers", name=name)) from error
    if array.ndim != dimensions:
        raise InputError(
            Note("tree_input.shape", name=name, shape=str(array.shape), dimensions=dimensions)
        )
    if not np.isfinite(array).all():
        raise InputError(Note("tree_input.not_finite", name=name))
    return array


def _leaves(node: Node) -> Iterator[Leaf]:
    if isinstance(node, Leaf):
        yield node
    else:
        yield from _leaves(node.left)
        yield from _leaves(node.right)


def _rows_by_leaf(node: Node, x: Floats, rows: Ints) -> Iterator[Ints]:
    if isinstance(node, Leaf):
        yield rows
    else:
        left = x[rows, node.column] <= node.threshold
        yield from _rows_by_leaf(node.left, x, rows[left])
        yield from _rows_by_leaf(node.right, x, rows[~left])
