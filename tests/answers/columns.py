"""Synthetic columns of the shapes that surveys hold, none with a code for missing."""

import numpy as np


def honest(seed, n=500):
    rng = np.random.default_rng(seed)
    income = rng.lognormal(7, 1, n)
    rounding = rng.choice([1, 10, 50, 100, 500], n)
    return {
        "age": rng.integers(18, 71, n),
        "old age": rng.integers(60, 100, n),
        "heaped age": _heaped(rng, n),
        "birth year": rng.integers(1940, 2005, n),
        "height": rng.normal(95, 9, n).round(1),
        "weight": rng.normal(75, 14, n).round(),
        "income": income.round(),
        "rounded income": (income / rounding).round() * rounding,
        "top-coded income": np.minimum(income.round(), 3000),
        "income with zeros": income.round(2) * (rng.random(n) < 0.4),
        "log income with zeros": np.log1p(100 * income * (rng.random(n) < 0.7)),
        "rare loan": (20 * income).round(-3) * (rng.random(n) < 0.05),
        "long tail": (100 * rng.pareto(1, n)).round(-1),
        "profit": rng.normal(0, 2000, n).round(2),
        "profit with a few losses": (income - 3 * income[::-1] * (rng.random(n) < 0.01)).round(-2),
        "grant": rng.choice([0, 50, 100, 1000], n),
        "owner": rng.integers(0, 2, n),
        "effect coding": rng.choice([-1, 1], n),
        "change": rng.integers(-1, 2, n),
        "change in score": rng.normal(2, 3, n).round(),
        "rating": rng.integers(1, 6, n),
        "rating about zero": rng.binomial(6, rng.uniform(0.3, 0.8), n) - 3,
        "rating without zero": rng.choice([-2, -1, 1, 2], n),
        "ladder": rng.binomial(10, 0.5, n),
        "children": rng.poisson(3, n),
        "visits": rng.negative_binomial(1, 0.45, n),
        "days a week": rng.choice([0, 1, 2, 3, 4, 5, 7], n),
        "hours": rng.choice([0, 8, 20, 35, 40, 48, 60, 84], n),
        "per cent": rng.integers(0, 101, n),
        "test score": (100 * rng.binomial(9, 0.7, n) / 9).round(),
        "z-score": rng.normal(size=n),
        "id": np.arange(n),
    }


def _heaped(rng, n):
    age = 15 + rng.gamma(3, 9, n).clip(max=80)
    return np.where(rng.random(n) < 0.4, 5 * (age / 5).round(), age.round())
