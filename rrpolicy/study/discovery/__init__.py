"""What a table shows of a study: its roles and its design. docs/design.md explains each sign."""
