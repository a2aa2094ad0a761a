"""A rule put to work: rule files, assignment lists and SQL."""
