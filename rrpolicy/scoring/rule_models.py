"""The "model" of a rule file: a formula, a scorecard or a tree. Each key is part of the format."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from rrpolicy.model.effects import Piece, Term
from rrpolicy.policy.points import Question, Scorecard
from rrpolicy.policy.rule import Formula
from rrpolicy.policy.trees import Branch, Leaf, Node, PolicyTree
from rrpolicy.settings.documents import Entry

_MOST_POINTS = 10**9
_DEEPEST_TREE = 8


def model_table(model: Formula | Scorecard | PolicyTree) -> dict[str, Any]:
    if isinstance(model, PolicyTree):
        return {"kind": "tree", "root": _node_table(model.root)}
    if isinstance(model, Scorecard):
        questions = [
            {"feature": q.column, "thresholds": q.thresholds, "points": q.points}
            for q in model.questions
        ]
        return {"kind": "scorecard", "base": model.base, "unit": model.unit, "questions": questions}
    terms = [
        {"pieces": [_piece_table(piece) for piece in term.pieces], "slopes": slopes}
        for term, slopes in zip(model.terms, model.slopes.tolist(), strict=True)
    ]
    return {"kind": "formula", "intercept": model.intercept.tolist(), "terms": terms}


def _piece_table(piece: Piece) -> dict[str, Any]:
    return {
        "feature": piece.column,
        "kind": piece.kind,
        "knot": piece.knot,
        "upper": piece.upper,
        "centre": piece.centre,
    }


def _node_table(node: Node) -> dict[str, Any]:
    if isinstance(node, Leaf):
        return {"arm": node.arm}
    return {
        "feature": node.column,
        "threshold": node.threshold,
        "at_most": _node_table(node.left),
        "above": _node_table(node.right),
    }


@dataclass(frozen=True)
class ModelReader:
    """Reads a model that may refer to this many arms and features."""

    arms: int
    features: int

    def model(self, entry: Entry) -> Formula | Scorecard | PolicyTree:
        kind = entry["kind"].choice("formula", "scorecard", "tree")
        if kind == "tree":
            return PolicyTree(self._node(entry["root"], 0), self.features)
        if kind == "scorecard":
            questions = entry["questions"].items(self._question)
            return Scorecard(questions, self._points(entry["base"]), entry["unit"].number(0))
        slopes = entry["terms"].items(lambda term: term["slopes"].items(Entry.number, self.arms))
        return Formula(
            entry["terms"].items(self._term),
            np.array(entry["intercept"].items(Entry.number, self.arms)),
            np.array(slopes).reshape(-1, self.arms),
        )

    def feature(self, entry: Entry) -> int:
        return entry["feature"].whole(0, self.features - 1)

    def _term(self, entry: Entry) -> Term:
        pieces = entry["pieces"].items(self._piece)
        if len(pieces) not in (1, 2):
            raise entry["pieces"].refuse("a list of 1 or 2")
        return Term(pieces)

    def _piece(self, entry: Entry) -> Piece:
        kind, knot = entry["kind"].choice("step", "clip"), entry["knot"].number()
        upper = entry["upper"].number(knot) if kind == "clip" else entry["upper"].number()
        return Piece(self.feature(entry), kind, knot, upper, entry["centre"].number())

    def _question(self, entry: Entry) -> Question:
        thresholds = entry["thresholds"].items(Entry.number)
        if list(thresholds) != sorted(thresholds):
            raise entry["thresholds"].refuse("in rising order")
        points = entry["points"].items(self._points, len(thresholds) + 1)
        return Question(self.feature(entry), thresholds, points)

    def _points(self, entry: Entry) -> tuple[int, ...]:
        return entry.items(lambda points: points.whole(-_MOST_POINTS, _MOST_POINTS), self.arms)

    def _node(self, entry: Entry, depth: int) -> Node:
        if entry["arm"].value is not None or depth == _DEEPEST_TREE:
            return Leaf(entry["arm"].whole(0, self.arms - 1))
        left, right = (self._node(entry[side], depth + 1) for side in ("at_most", "above"))
        return Branch(self.feature(entry), entry["threshold"].number(), left, right)
