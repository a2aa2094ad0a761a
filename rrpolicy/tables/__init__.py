"""Survey files as they arrive, turned into tidy DataFrames."""

from rrpolicy.tables.chunks import Chunk, iter_table
from rrpolicy.tables.join import join_tables, matching_ids
from rrpolicy.tables.log import AmbiguousInputError
from rrpolicy.tables.read import read_table
from rrpolicy.tables.words import fold_text

__all__ = [
    "AmbiguousInputError",
    "Chunk",
    "fold_text",
    "iter_table",
    "join_tables",
    "matching_ids",
    "read_table",
]
