"""Everything that a user chooses, typed, and the files that store it."""
