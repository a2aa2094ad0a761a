"""The Targeting page: its settings, its verdict and its tabs."""
