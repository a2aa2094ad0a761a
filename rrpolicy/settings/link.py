"""A sample's settings as the query of an address, and back. A user's own data get no link."""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from rrpolicy.errors import InputError, require
from rrpolicy.settings.declared import settings_of, storable
from rrpolicy.settings.methods import FitSettings, Request, RuleSettings
from rrpolicy.settings.priorities import TOP, Money, Priorities, from_weights
from rrpolicy.settings.setup import Setup


def query_of(name: str, setup: Setup, sample: Setup) -> dict[str, str]:
    """All that the advice depends on, where it differs from the `sample` as it opens."""
    now, usual = _settings(setup), _settings(sample)
    differing = {key: storable(value) for key, value in now.items() if value != usual[key]}
    if setup.money:
        del differing["weights"]
    return {"sample": name} | {key: _as_text(value) for key, value in differing.items()}


def with_query(sample: Setup, query: Mapping[str, str]) -> Setup:
    """Keys that are no setting are passed over, since other sites add their own to links."""
    given = {key: _value(query[key]) for key in _settings(sample) if key in query}
    fitting, targeting = (
        {key: given[key] for key in settings_of(kind) if key in given}
        for kind in (FitSettings, RuleSettings)
    )
    try:
        setup = sample.with_fitting(**fitting).with_targeting(**targeting)
    except TypeError:
        raise InputError("Its budget or need has a missing or unknown part.") from None
    setup.targeting.check_together()
    if "money" in given:
        money = given["money"]
        if not isinstance(money, dict) or money.keys() != {"currency", "values"}:
            raise InputError("money must give a currency and values.")
        return replace(setup, money=Money(**money))
    if "weights" in given:
        return replace(setup, priorities=_sliders(query["weights"], sample))
    return setup


def _settings(setup: Setup) -> dict[str, Any]:
    money = setup.money and {"currency": setup.money.currency, "values": setup.money.values}
    weights = _weights_text(setup.priorities) if not money else None
    return {"weights": weights, **vars(setup.fitting), **setup.targeting.stored(), "money": money}


def _weights_text(priorities: Priorities) -> str:
    """Such as "wages:50,food:20": each outcome's part of the sliders' positions."""
    weights = priorities.by_outcome([dial.position for dial in priorities.dials])
    return ",".join(f"{outcome}:{weight:.6g}" for outcome, weight in weights.items())


def _sliders(text: str, sample: Setup) -> Priorities:
    pairs = (item.partition(":") for item in text.split(","))
    weights = Request(weights={name: _value(weight) for name, _, weight in pairs}).weights
    require(weights, sample.spec.outcomes, "outcome")
    weights = {name: weights.get(name, 0.0) for name in sample.spec.outcomes}
    sliders = from_weights(weights, sample.priorities.groups())
    sizes = [round(sum(abs(weights[name]) for name in dial.mix), 3) for dial in sliders.dials]
    return sliders.at(sizes) if max(sizes) <= TOP else sliders


def _as_text(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value, separators=(",", ":"))


def _value(text: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return text
