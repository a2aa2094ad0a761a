"""Survey files as they arrive, turned into tidy DataFrames."""

from rrpolicy.tables.read import read_table
from rrpolicy.tables.words import fold_text, word_scale

__all__ = ["fold_text", "read_table", "word_scale"]
