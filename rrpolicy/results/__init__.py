"""The recommendation, checks, curves and trade-offs, as numbers and coded notes."""
