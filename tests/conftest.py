import pytest


@pytest.fixture
def one_split(monkeypatch):
    """A close choice is otherwise tried on many more splits, which change no rule."""
    monkeypatch.setattr("rrpolicy.policy.learning._STAGES", ())
