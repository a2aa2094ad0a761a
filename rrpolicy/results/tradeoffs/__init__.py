"""How the recommendation depends on the weights: frontiers, robustness, scenarios and floors."""
