"""A sample's settings as the query of an address, and back. A user's own data get no link."""

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any

from rrpolicy.errors import require
from rrpolicy.settings.declared import in_english
from rrpolicy.settings.methods import FitSettings, RuleSettings, checked_weights
from rrpolicy.settings.priorities import TOP, Priorities, from_weights
from rrpolicy.settings.setup import Setup
from rrpolicy.settings.spec import StudySpec
from rrpolicy.settings.study_file import as_document, from_document

# What the user calls things stays out of addresses, and a link cannot rename a sample's arms.
_ROLES = [each.name for each in fields(StudySpec) if each.name not in ("labels", "value_labels")]
# Each key of a link, with its table and its key in a study file. Other sites add keys of their
# own, such as "id", so the roles have a prefix.
_PLACES = {
    **{key: ("", key) for key in ("sliders", "total", "groups", "money", "scenarios", "compare")},
    **{each.name: ("fit", each.name) for each in fields(FitSettings)},
    **{each.name: ("targeting", each.name) for each in fields(RuleSettings)},
    **{f"study.{name}": ("study", name) for name in _ROLES},
}
# Proxies refuse long addresses, so a long value is compressed, and marked as such.
_LONGEST_PLAIN, _PACKED, _LONGEST_UNPACKED = 200, "~", 2**20


def query_of(name: str, setup: Setup, sample: Setup) -> dict[str, str]:
    """What the study file would hold, where it differs from the `sample` as it opens."""
    now, usual, query = as_document(setup), as_document(sample), {"sample": name}
    for key, (table, entry) in _PLACES.items():
        if (value := _table(now, table).get(entry)) != _table(usual, table).get(entry):
            query[key] = _as_text(value)
    dials, own = setup.priorities.dials, sample.priorities.dials
    only_moved = [(d.name, d.mix) for d in dials] == [(d.name, d.mix) for d in own]
    if setup.money:
        query.pop("sliders", None)
    elif "sliders" in query and only_moved and any(setup.priorities.shares()):
        del query["sliders"]
        positions = (f"{in_english(d.name)}:{d.position}".removesuffix(".0") for d in dials)
        query["weights"] = ",".join(positions)
        if "total" in now:
            query["total"] = _as_text(now["total"])
    return query


def with_query(sample: Setup, query: Mapping[str, str]) -> Setup:
    """Keys that are no setting are passed over."""
    if "weights" in query:
        sample = replace(sample, priorities=_sliders(query["weights"], sample))
    document = as_document(sample)
    if "money" in query:
        document.pop("sliders", None)
    for key in query.keys() & _PLACES:
        table, entry = _PLACES[key]
        _table(document, table)[entry] = _value(query[key])
    return from_document(document, "link")


def _table(document: dict[str, Any], name: str) -> dict[str, Any]:
    return document.setdefault(name, {}) if name else document


def _sliders(text: str, sample: Setup) -> Priorities:
    """From such as "wages:50,food:20": the positions of the sample's sliders, or else weights."""
    pairs = (item.partition(":") for item in text.split(","))
    given = checked_weights({name: _value(weight) for name, _, weight in pairs})
    own, outcomes = sample.priorities, sample.spec.outcomes
    names = [dial.name for dial in own.dials]
    if all(name in names and 0 <= position <= TOP for name, position in given.items()):
        return replace(own.at([given.get(name, 0.0) for name in names]), total=1.0)
    require(given, outcomes, "outcome")
    # Links without a total multiplied the positions by the sample's, which takes some past the top.
    total = own.total if max(given.values()) > TOP else 1.0
    return from_weights(dict.fromkeys(outcomes, 0.0) | given, own.groups).as_sliders(total)


def _as_text(value: Any) -> str:
    text = json.dumps(value, separators=(",", ":"))
    if len(text) > _LONGEST_PLAIN:
        return _PACKED + base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")
    return value if isinstance(value, str) and _value(value) == value else text


def _value(text: str) -> Any:
    try:
        if not text.startswith(_PACKED):
            return json.loads(text)
        packed = base64.urlsafe_b64decode(text[1:] + "==")
        return json.loads(zlib.decompressobj().decompress(packed, _LONGEST_UNPACKED))
    except (ValueError, RecursionError, zlib.error):
        return text
