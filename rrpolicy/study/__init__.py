"""From a table and its column roles to the arrays that the models use."""
