"""Rules that choose an arm for each row, and the solvers that find them."""
