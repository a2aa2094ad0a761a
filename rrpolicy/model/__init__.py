"""The numerical core: outcome and propensity models, on arrays."""
