"""From estimates to answers: verdicts, checks and comparisons."""
