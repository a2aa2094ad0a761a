"""The default learner: each arm's effect on every outcome, as a function of the covariates."""

from rrpolicy.model.effects.fit import fit_effect_model
from rrpolicy.model.effects.terms import EffectModel, Piece, Term, term_values

__all__ = ["EffectModel", "Piece", "Term", "fit_effect_model", "term_values"]
