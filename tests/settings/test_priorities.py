import numpy as np
import pytest

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.results.weights import negative_weights, success
from rrpolicy.settings.priorities import (
    Dial,
    Priorities,
    blended,
    carried_over,
    checked_name,
    from_weights,
    regrouped,
    sliders_for,
)
from tests.said import refused

OUTCOMES = ["a", "b", "c", "d"]
SIGNED = {"a": 0.4, "b": -0.1, "c": -0.2, "d": 0.3}


@pytest.mark.parametrize("groups", [None, {"G": ["a", "b"]}])
def test_sliders_hold_negative_weights_exactly_and_say_so(groups):
    sliders = from_weights(SIGNED, groups)
    assert sliders.weights() == pytest.approx(SIGNED)
    assert Note("slider.against", name="c") in sliders.labels({})
    assert negative_weights(sliders, {}) == [Note("negative_weights", outcomes=["b", "c"])]
    assert sliders.equal() == sliders_for(OUTCOMES, groups)


def test_a_slider_hides_no_scale_and_no_uneven_split():
    group = Dial("G", "group", {"a": 3.0, "b": -1.0, "c": 0.0}, 80)
    stored = Priorities(
        (group, Dial("d", "outcome", {"d": 2.0}, 20)), groups={"G": ("a", "b", "c")}
    )
    bare = stored.laid_bare()
    assert [dial.mix for dial in bare.dials] == [{"a": 1}, {"b": -1}, {"c": 1}, {"d": 1}]
    assert bare.weights() == pytest.approx({"a": 2.4, "b": -0.8, "c": 0, "d": 0.4})
    assert bare.total == pytest.approx(3.6) and bare.laid_bare() == bare
    assert bare.equal().joined_groups() == stored.groups


def test_a_negative_weight_survives_a_change_of_outcomes():
    assert carried_over(from_weights(SIGNED), ["a", "c"]).outcome_shares() == pytest.approx(
        {"a": 2 / 3, "c": -1 / 3}
    )


def test_a_group_starts_with_its_members_weight_and_hands_it_back():
    grouped = regrouped(
        sliders_for(OUTCOMES).at([10, 30, 20, 40]), OUTCOMES, {"G": ["a", "b"]}, "G"
    )
    assert grouped.shares() == pytest.approx([0.4, 0.2, 0.4])
    assert regrouped(grouped, OUTCOMES, {}).shares() == pytest.approx([0.2, 0.2, 0.2, 0.4])


def test_blends_are_weighted_sums_whatever_the_sliders():
    rng = np.random.default_rng(0)
    layouts = [
        sliders_for(OUTCOMES),
        sliders_for(OUTCOMES, {"G": ["a", "b"]}),
        sliders_for(OUTCOMES, {"G": ["b", "c"]}),
        sliders_for(["a"]),
        from_weights(SIGNED),
        from_weights({"a": 30, "d": 7}),
    ]
    for one in layouts:
        for other in layouts:
            parts = [p.at(rng.uniform(1, 100, len(p.dials))) for p in (one, other)]
            vectors = np.array([[p.weights().get(o, 0) for o in OUTCOMES] for p in parts])
            expected = [0.3, 0.7] @ vectors
            found = blended(parts, [0.3, 0.7]).weights()
            assert [found.get(o, 0) for o in OUTCOMES] == pytest.approx(expected)


def test_weights_in_words():
    sliders = sliders_for(OUTCOMES)
    assert success(sliders, {}) == Note(
        "success.even", count=4, kinds=[Note("sliders.outcome")], share=0.25
    )
    parts = success(sliders.at([0, 25, 75, 0]), {"c": "Food"}).values["parts"]
    assert [(p.values["share"], p.values["label"].values["name"]) for p in parts] == [
        (0.75, "Food"),
        (0.25, "b"),
    ]
    with refused("bad_setting.zero_sliders"):
        success(sliders.at([0] * 4), {})


@pytest.mark.parametrize("name", ["  ", "x" * 61, " health"])
def test_bad_names_are_refused(name):
    with pytest.raises(InputError):
        checked_name(name, ["Health"], "group")
