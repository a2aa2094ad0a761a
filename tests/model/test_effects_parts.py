"""The learner's building blocks agree with their definitions."""

import numpy as np
import pytest

from rrpolicy.model.effects import EffectModel, Piece, Term, term_values, terms
from rrpolicy.model.effects.moments import Population, measure, spikes

STEP, CLIP = Piece(0, "step", 0.5, centre=0.25), Piece(1, "clip", -1.0, 2.0, centre=0.5)
TERMS = (Term((STEP,)), Term((CLIP,)), Term((STEP, CLIP)))


@pytest.fixture
def small_blocks(monkeypatch):
    monkeypatch.setattr(terms, "BLOCK_CELLS", 1)


def test_terms_by_hand():
    x = np.array([[0.5, -3.0], [0.6, 1.0], [9.0, 9.0]])
    expected = [[-0.25, -1.5, 0.375], [0.75, 0.5, 0.375], [0.75, 1.5, 1.125]]
    np.testing.assert_array_equal(term_values(TERMS, x), expected)


def test_prediction_in_blocks_is_the_plain_product(small_blocks):
    rng = np.random.default_rng(0)
    x = rng.normal(size=(2500, 2))
    model = EffectModel(TERMS, rng.normal(size=(3, 4)), rng.normal(size=(3, 3, 4)))
    expected = model.intercept + np.einsum("nt,tak->nak", term_values(TERMS, x), model.coefficients)
    np.testing.assert_allclose(model.predict(x), expected)
    assert model.predict(x[:0]).shape == (0, 3, 4)


def test_moments_match_their_definitions_when_clusters_span_blocks(small_blocks):
    rng = np.random.default_rng(0)
    x, weight = rng.normal(size=(5000, 2)), rng.dirichlet(np.full(5000, 4))
    cluster = rng.choice(4, 5000, p=[0.1, 0.6, 0.2, 0.1])
    x += cluster[:, None] / 2
    response = rng.normal(size=(5000, 2)) * x[:, [1]]
    response -= weight @ response
    moments = measure(Population(x, weight, cluster), TERMS, response)

    values = term_values(TERMS, x)
    values -= weight @ values
    values /= np.sqrt(weight @ values**2)
    stake = values * weight[:, None] / np.linalg.norm(weight)
    totals = np.array([stake[cluster == code].sum(0) for code in range(4)])
    energy = (response**2).sum(1)
    np.testing.assert_allclose(moments.correlation, (values.T * weight) @ values)
    np.testing.assert_allclose(moments.scores, stake.T @ response)
    np.testing.assert_allclose(moments.pairs, (totals**2).sum(0) - (stake**2).sum(0))
    own = energy @ stake**2 / np.average(energy, weights=weight**2)
    np.testing.assert_allclose(moments.own, own.clip(0.8))


def test_spikes_keep_a_planted_direction_and_drop_the_noise():
    scores = np.random.default_rng(0).normal(size=(400, 100))
    scores[:, 0] *= 3
    found = spikes(scores.T @ scores / 400, 400)
    assert found[0, 0] == pytest.approx(8, rel=0.25)
    assert np.trace(found) - found[0, 0] < 0.6
