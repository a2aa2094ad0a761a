"""A rule as versioned JSON. docs/files.md describes the format, which later releases must read."""

import json
from typing import Any

from rrpolicy import limits
from rrpolicy.design.arms import Arms
from rrpolicy.design.features import Feature
from rrpolicy.errors import InputError
from rrpolicy.files import PathLike, read_file, write_file
from rrpolicy.policy.rule import Costs, Decision, Rule, Training
from rrpolicy.scoring.rule_models import ModelReader, model_table
from rrpolicy.scoring.settings import TARGETING, read_spec, spec_table, targeting_table
from rrpolicy.settings.documents import MOST_BYTES, Entry, parse, storable
from rrpolicy.settings.options import Request
from rrpolicy.tables.values import category_key

VERSION = 1


def save_rule(rule: Rule, path: PathLike) -> None:
    """Save a rule as JSON, with how to prepare new households. It holds no household's row."""
    write_file(path, rule_to_json(rule))


def load_rule(path: PathLike) -> Rule:
    """A rule saved by `save_rule`, the app or the command line, in this or any earlier release."""
    return rule_from_json(read_file(path, "rule file", MOST_BYTES))


def rule_to_json(rule: Rule) -> str:
    if not isinstance(rule, Rule):
        raise InputError("Only a rule can be saved: give the result of fit.learn, or advice.rule.")
    decision, training, request = rule.decision, rule.training, rule.training.request
    costs = [
        fixed if feature is None else {"feature": feature}
        for fixed, feature in zip(decision.costs.fixed, decision.costs.feature, strict=True)
    ]
    document = {
        "format": "rrpolicy-rule",
        "version": VERSION,
        "verdict": rule.verdict,
        "synthetic": rule.synthetic,
        "arms": [
            {"value": value, "label": label, "cost": cost}
            for value, label, cost in zip(rule.arms.values, rule.arms.labels, costs, strict=True)
        ],
        "price": decision.price,
        "bonuses": [{"feature": feature, "points": points} for feature, points in decision.bonus],
        "model": model_table(decision.model),
        "features": list(map(_feature_table, rule.features, training.mean, training.spread)),
        "categories": training.categories,
        "study": spec_table(training.spec),
        "weights": request.weights,
        "targeting": targeting_table({key: getattr(request, key) for key in TARGETING}),
        "training": {
            "rows": training.rows,
            "rank": request.rank,
            "spend_limit": training.spend_limit,
            "fingerprint": training.fingerprint,
        },
    }
    return json.dumps(storable(document), ensure_ascii=False, indent=1) + "\n"


def rule_from_json(content: str | bytes) -> Rule:
    top = parse(content, json.loads, "rule", "JSON", VERSION)
    arms, features = _arms(top["arms"]), top["features"].items(_feature)
    reader = ModelReader(len(arms), len(features))
    decision = Decision(
        reader.model(top["model"]),
        _costs(top["arms"], reader),
        top["price"].number(0),
        top["bonuses"].items(lambda bonus: (reader.feature(bonus), bonus["points"].number())),
    )
    verdict = top["verdict"].optional(lambda entry: entry.choice("target", "blanket"))
    return Rule(arms, features, decision, _training(top), verdict, top["synthetic"].flag())


def _feature_table(feature: Feature, mean: float, spread: float) -> dict[str, Any]:
    return {
        "column": feature.column,
        "label": feature.label,
        "kind": feature.kind,
        "numeric": feature.numeric,
        "level": feature.level,
        "fill": feature.fill,
        "missing_codes": feature.missing_codes,
        "scale": dict(feature.scale),
        "mean": mean,
        "spread": spread,
    }


def _feature(entry: Entry) -> Feature:
    kind = entry["kind"].choice("number", "level", "missing")
    numeric, scale = entry["numeric"].flag(), entry["scale"].each(Entry.number)
    if kind == "number" and not numeric and not scale:
        raise entry["scale"].refuse("the score of each answer, since the column holds text")
    return Feature(
        column=entry["column"].text(),
        kind=kind,
        label=entry["label"].text(),
        numeric=numeric,
        level=entry["level"].text() if kind == "level" else None,
        fill=entry["fill"].number(),
        missing_codes=entry["missing_codes"].cells(),
        scale=tuple(scale.items()),
    )


def _arms(entry: Entry) -> Arms:
    values = entry.items(lambda arm: arm["value"].cell())
    if not 2 <= len(values) <= limits.ARMS or len(set(map(category_key, values))) < len(values):
        raise entry.refuse(f"a list of 2 to {limits.ARMS} different arms")
    return Arms(values, entry.items(lambda arm: arm["label"].text()))


def _costs(arms: Entry, reader: ModelReader) -> Costs:
    def cost(arm: Entry) -> tuple[float, int | None]:
        if isinstance(arm["cost"].value, dict):
            return 0.0, reader.feature(arm["cost"])
        return arm["cost"].number(0), None

    costs = arms.items(cost)
    if costs[0] != (0.0, None):
        raise arms.refuse("a list that starts with control, at a cost of 0")
    return Costs(tuple(fixed for fixed, _ in costs), tuple(feature for _, feature in costs))


def _training(top: Entry) -> Training:
    training = top["training"]
    request = Request(
        top["weights"].each(Entry.number),
        rank=training["rank"].optional(lambda rank: rank.whole(0, limits.OUTCOMES)),
        **top["targeting"].settings(TARGETING),
    )
    return Training(
        spec=read_spec(top["study"]),
        request=request,
        rows=training["rows"].whole(1),
        mean=top["features"].items(lambda feature: feature["mean"].number()),
        spread=top["features"].items(lambda feature: feature["spread"].number(0)),
        categories=top["categories"].each(Entry.texts),
        fingerprint=training["fingerprint"].text(),
        spend_limit=training["spend_limit"].optional(lambda limit: limit.number(0)),
    )
