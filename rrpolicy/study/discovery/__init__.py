"""What a table shows of a study: its roles and its design. docs/checks.md lists the signs."""
