import json

import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.api.rule import load_rule, save_rule
from rrpolicy.export.privacy import shareable
from rrpolicy.export.rule_file import VERSION, rule_from_json, rule_to_json
from tests.export import rules
from tests.said import refused


@pytest.mark.parametrize("name", rules.REQUESTS)
def test_every_kind_of_rule_survives_a_round_trip(name, tmp_path):
    rule, new = rules.rule_of(name), rules.households(500, seed=5)
    save_rule(rule, tmp_path / "rule.json")
    loaded = load_rule(tmp_path / "rule.json")
    assert rules.predict(loaded, new) == rules.predict(rule, new)
    for part in ("features", "training", "spec", "request", "kind", "recommended"):
        assert getattr(loaded.data, part) == getattr(shareable(rule.data), part)
    assert (loaded.verdict, loaded.columns) == (rule.verdict, rule.columns)
    assert json.loads(rule_to_json(loaded.data)) == json.loads(rule_to_json(rule.data))


@pytest.mark.parametrize("name", ["costs", "floor", "exact tree"])
def test_a_loaded_rule_is_still_scored_out_of_sample(name):
    rule, fit = rules.rule_of(name), rules.fit()
    loaded = rr.Rule(rule_from_json(rule_to_json(rule.data)))
    scored = fit.evaluate(loaded, rules.WEIGHTS)
    pd.testing.assert_frame_equal(scored, fit.evaluate(rule, rules.WEIGHTS))
    assert not scored.equals(fit.evaluate(lambda frame: loaded.predict(frame), rules.WEIGHTS))


def test_the_file_holds_no_id():
    text = rule_to_json(rules.rule_of("costs").data)
    assert not any(f'"{name}"' in text for name in rules.trial()["id"])


@pytest.mark.parametrize(
    ("change", "code", "values"),
    [
        ({"version": VERSION + 1}, "saved.newer", {"newest": VERSION}),
        ({"format": "other"}, "saved.foreign", {"kind": "rule"}),
        ({"price": float("nan")}, "saved.invalid", {"place": "price"}),
        ({"bonuses": [{"feature": 999, "points": 1}]}, "expected.features", {}),
        ({"lot_feature": 999}, "expected.features", {}),
        ({"kind": "raffle"}, "saved.invalid", {"place": "kind"}),
        ({"model": None}, "saved.missing", {"place": "model"}),
    ],
)
def test_damage_is_named(change, code, values):
    document = json.loads(rule_to_json(rules.rule_of("default").data)) | change
    with refused(code, **values):
        rule_from_json(json.dumps(document))


def test_wrong_arguments_are_refused(tmp_path):
    with pytest.raises(rr.InputError, match=r"absent\.json"):
        load_rule(tmp_path / "absent.json")
    with refused("not_a_rule"):
        save_rule("rule", tmp_path / "rule.json")
    with refused("saved.unreadable", syntax="JSON"):
        rule_from_json("[" * 100_000)


def test_keys_stored_with_odd_spaces_or_split_accents_still_match():
    rule, new = rules.rule_of("default"), rules.households(200, seed=5)
    old = rule_to_json(rule.data).replace("côte d'or", "co\u0302te\xa0 d'or")
    assert old != rule_to_json(rule.data)
    assert rules.predict(rr.Rule(rule_from_json(old)), new) == rules.predict(rule, new)
