"""Damaged study files and rule files give a result or an InputError, and nothing else."""

import copy
import datetime
import json
import random
import tomllib
from collections import Counter

import numpy as np
import pytest
import tomli_w

import rrpolicy as rr
from rrpolicy.api.study import open_study
from rrpolicy.export.rule_file import rule_from_json, rule_to_json
from rrpolicy.export.sql import rule_to_sql
from rrpolicy.registry.assignment import Assignment
from rrpolicy.registry.batches import ListFrame
from rrpolicy.report.script import python_script
from rrpolicy.settings.study_file import read_data, study_from_toml, study_to_toml
from tests.export import rules
from tests.export.test_sql import on_sqlite
from tests.settings.setups import quick_setup

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning", "ignore::rrpolicy.DataWarning")
ODD = [0, 1, -1, 7, 0.5, 1e99, -1e300, 10**30, float("nan"), float("inf"), True, "", "x", "y0"]
ODD += ["level", "missing", "\0", [], [[]], [1, "a"], {}, {"feature": 0}]


def mutated(document, rng, odd):
    """One value, at a random depth, is replaced, swapped for its neighbour's, or removed."""
    document = node = copy.deepcopy(document)
    while True:
        keys = list(node) if isinstance(node, dict) else range(len(node))
        key = rng.choice(keys)
        if not isinstance(node[key], dict | list) or not node[key] or rng.random() < 0.15:
            break
        node = node[key]
    if (kind := rng.random()) < 0.15:
        del node[key]
    else:
        node[key] = node[rng.choice(keys)] if kind < 0.3 else rng.choice(odd)
    return document


def damaged(text, dumps, loads, rng, odd):
    if rng.random() < 0.9:
        return dumps(mutated(loads(text), rng, odd))
    raw, place = text.encode(), rng.randrange(len(text))
    return raw[:place] + rng.choice([b"", rng.randbytes(1) + raw[place + 1 :]])


@pytest.mark.parametrize(
    ("name", "option"),
    [
        ("costs", "learned"),
        ("tree", "learned"),
        ("priced scorecard", "learned"),
        ("limits", "neediest"),
    ],
)
def test_rule_files(name, option):
    text = rule_to_json(rules.advice_of(name).rule_for(option).data)
    frame, ends = rules.households(20), Counter()
    for seed in range(60):
        content = damaged(text, json.dumps, json.loads, random.Random(seed), [*ODD, None, "\ud800"])
        try:
            rule = rule_from_json(content)
            listed = Assignment(rule, ListFrame(frame), reviewed=True)
            listed.refuse_problems("list.pass_reviewed")
            assert np.isfinite(rule.decision.net_points(rule.features_of(frame))).all()
            said = [listed.say([listed.summary(), *listed.doubts, *listed.tally.differences()])]
            said += [repr(rr.Rule(rule)), *next(listed.tables())["assigned_reason"].to_pylist()]
            assert " nan" not in " ".join(said).encode().decode()
            table = frame.assign(**dict.fromkeys({*rule.columns} - {*frame}, 1))
            assert len(on_sqlite(rule_to_sql(rule, table="people", keep="n"), table)) == len(
                listed.arm
            )
            ends["used"] += 1
        except rr.InputError as error:
            str(error).encode()
            ends["refused"] += 1
    assert min(ends["used"], ends["refused"]) > 5


def test_study_files(tmp_path):
    text, ends = study_to_toml(quick_setup(tmp_path)), Counter()
    odd = [*ODD, datetime.date(2020, 1, 1)]
    for seed in range(200):
        content = damaged(text, tomli_w.dumps, tomllib.loads, random.Random(seed), odd)
        try:
            setup = study_from_toml(content)
            assert study_from_toml(study_to_toml(setup)) == setup
            compile(python_script(setup), "script", "exec")
            if ends["analysed"] < 3:
                fit = open_study(read_data(setup, tmp_path), setup).fit()
                gain = fit.recommend().gain
                assert np.isfinite([gain.value, gain.std_error]).all()
                ends["analysed"] += 1
        except rr.InputError:
            ends["refused"] += 1
    assert min(ends["analysed"], ends["refused"]) > 2
