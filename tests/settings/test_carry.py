"""Which of a visitor's options outlive a change of roles or of data."""

from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest

from rrpolicy.settings.declared import changed
from rrpolicy.settings.study_file import study_from_toml
from rrpolicy.ui.data.carry import with_spec

FOLDER = Path(__file__).parents[1] / "frozen" / "version_3"


@pytest.mark.parametrize(
    ("roles", "removed", "lapsed"),
    [
        ({"covariates": ("x0",)}, [], set()),
        ({"take_up": None}, [], {"cost_per"}),
        ({"cluster": None}, [], {"level"}),
        ({"control": 1}, [], {"present_arm"}),
        ({}, ["wealth", "price"], {"need", "cost"}),
        ({"covariates": ("x0",)}, ["x1"], {"present", "highest_first", "present_arm"}),
    ],
)
def test_only_the_options_that_lose_their_meaning_lapse(roles, removed, lapsed):
    setup = study_from_toml((FOLDER / "study.toml").read_text())
    frame = pd.read_csv(FOLDER / "villages_synthetic.csv").drop(columns=removed)
    after = with_spec(setup, replace(setup.spec, **roles), frame)
    before = changed(setup.targeting)
    assert changed(after.targeting) == {k: v for k, v in before.items() if k not in lapsed}
