"""Why each row is in or out, in words that an appeal can be heard on.

A list may have millions of rows, so each sentence is worded once, and filled in by columns.
"""

from collections.abc import Iterable, Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rrpolicy.arrays import Floats, Ints
from rrpolicy.cache import cached_property
from rrpolicy.export.spreadsheets import arrow_table, cells_as_text
from rrpolicy.export.sql_queue import FREE
from rrpolicy.model.effects.terms import combine
from rrpolicy.notes import Note
from rrpolicy.policy.decision import Formula, PointsTree, Scorecard
from rrpolicy.policy.learners.tree import Leaf, Node, PolicyTree
from rrpolicy.policy.list_queue import list_queue, typical_rows
from rrpolicy.policy.rule import RuleData
from rrpolicy.policy.strangers import blanks_in
from rrpolicy.registry.batches import Batch
from rrpolicy.registry.standing import Luck, Standings
from rrpolicy.results.instructions import bands, condition_of, scored_columns
from rrpolicy.study.selection import column_of, value_labels_of
from rrpolicy.tables.values import categories
from rrpolicy.text.numbers import separators
from rrpolicy.text.wording import Wording

_MOST_DRIVERS, _ENDLESS = 2, FREE / 1e15
_GAP = "\0gap\0"


class Explainer:
    def __init__(self, rule: RuleData, say: Wording) -> None:
        self.rule, self.say, self.model = rule, say, rule.decision.model
        self.queue = list_queue(rule)

    def reasons(self, batch: Batch, arm: Ints, standing: Standings) -> pa.Array:
        """`standing` has a cut-off for each row."""
        model, x = self.model, batch.x
        parts = [self._each([Note("reason.out"), Note("reason.in")], arm > 0)]
        if not isinstance(model, PolicyTree):
            parts.append(self._points(standing))
        if isinstance(model, Formula | Scorecard):
            parts += self._drivers(batch, arm)
        else:
            tree = model.tree if isinstance(model, PointsTree) else model
            path = self._each(self._paths(tree), tree.leaf_of(x[:, : tree.n_columns]))
            by_lots_alone = (standing.luck != Luck.NONE) & (len(tree.leaves) == 1)
            parts.append(pc.if_else(by_lots_alone, None, path))
        lots = [None, *(Note(f"reason.{luck.name.lower()}") for luck in [*Luck][1:])]
        said = _joined([*parts, self._blank(batch), self._each(lots, standing.luck)], " ")
        for condition in reversed(self.rule.decision.eligible):
            barred = self.say("reason.not_eligible", test=condition_of(self.rule, condition))
            said = pc.if_else(condition.holds(x), said, barred)
        return said

    def _blank(self, batch: Batch) -> pa.Array:
        """The first answer that a row's points had to do without, which is ground for an appeal."""
        names = scored_columns(self.rule)
        blank = [blanks_in(self.rule, batch.answers, name) for name in names]
        first = np.column_stack([*blank, np.ones(len(batch.x), bool)]).argmax(axis=1)
        notes = [Note("reason.no_answer", label=self._label(batch, name)) for name in names]
        return self._each([*notes, None], first)

    def _each(self, notes: Iterable[Note | None], which: Ints) -> pa.Array:
        texts = pa.array([note and self.say(note) for note in notes], pa.string())
        return texts.take(which.astype(np.int32))

    def _filled(self, notes: Iterable[Note | None], which: Ints, cells: pa.Array) -> pa.Array:
        """As `_each`, with the row's own cell where its sentence has the `_GAP`."""
        parts = [self.say(note).partition(_GAP) if note else (None,) * 3 for note in notes]
        before, _, after = (pa.array(each, pa.string()) for each in zip(*parts, strict=True))
        which = which.astype(np.int32)
        return _joined([before.take(which), cells, after.take(which)], "", "emit_null")

    def _points(self, standing: Standings) -> pa.Array:
        rule, both = self.rule, (standing.points, standing.cut_off)
        # More digits where fewer would not show which side a row is on.
        scale = np.where(both[0].round(2) == both[1].round(2), 1e5, 1e2)
        points, cut_off = (_written(pa.array((n * scale).round() / scale + 0.0)) for n in both)
        per_cost = self.queue.per_cost and rule.limits.binding and rule.kind == "learned"
        code = "reason.points_per_cost" if per_cost else "reason.points"
        kinds = [
            Note(code, points=_GAP, whole=bool(rule.cluster_columns)),
            Note("reason.points_net", points=_GAP),
        ]
        scored = self._filled(kinds, (standing.line > 0) & (self.queue.price is not None), points)
        scored = pc.if_else(np.abs(standing.points) > _ENDLESS, self.say("reason.free"), scored)
        groups = (rule.features[j].label for j in rule.limits.groups)
        bars = [
            Note("reason.list", cut_off=_GAP),
            *(Note("reason.group", group=group, cut_off=_GAP) for group in groups),
            Note("reason.new_group", cut_off=_GAP),
        ]
        no_bar = (standing.luck == Luck.NO_PLACES) | (np.abs(standing.cut_off) > _ENDLESS)
        against = pc.if_else(no_bar, None, self._filled(bars, standing.line, cut_off))
        return _joined([scored, against], " ")

    def _paths(self, tree: PolicyTree) -> list[Note]:
        def below(node: Node, path: list[Note]) -> Iterator[Note]:
            if isinstance(node, Leaf):
                yield Note("reason.path", path=path) if path else Note("reason.no_path")
                return
            feature = self.rule.features[node.column]
            answers = bands(feature, [node.threshold], {})
            for answer, side in zip(answers, (node.left, node.right), strict=True):
                step = Note("tree.condition", question=feature.label, answer=answer)
                yield from below(side, [*path, step])

        return [*below(tree.root, [])]

    def _drivers(self, batch: Batch, arm: Ints) -> list[pa.Array]:
        """The answers that moved a row's points furthest from the study's average, under the arm
        that it got or came nearest to."""
        x, offered, found = batch.x, np.array(self.queue.offered), []
        if len(offered) > 1:
            points = self.queue.model.points(x)[:, offered]
            arm = np.where(arm > 0, arm, offered[points.argmax(axis=1)])
        if self.queue.costs.vary and self.rule.kind == "learned" and self.rule.limits.binding:
            own = self.queue.costs.of(x)[np.arange(len(x)), arm if len(offered) > 1 else offered[0]]
            cost, always = Note("reason.cost", cost=_GAP), np.zeros(len(x), int)
            found.append(self._filled([cost], always, _written(pa.array(own))))
        moved = np.zeros((len(x), len(self._columns)))
        for t in offered.tolist():
            rows = np.flatnonzero(arm == t) if len(offered) > 1 else slice(None)
            moved[rows] = self._shares(x[rows], t) - self._usual[t]
        labels = [self._label(batch, name) for name in self._columns]
        notes = [
            *(Note("reason.against_it", label=label, answer=_GAP) for label in labels),
            *(Note("reason.for_it", label=label, answer=_GAP) for label in labels),
            None,
        ]
        for _ in self._columns[:_MOST_DRIVERS]:
            rows, column = np.arange(len(x)), np.abs(moved).argmax(axis=1)
            by, moved[rows, column] = moved[rows, column], 0
            which = np.select([by < 0, by > 0], [column, column + len(labels)], len(notes) - 1)
            found.append(self._filled(notes, which, self._answers(batch, column)))
        return found

    @cached_property
    def _columns(self) -> list[str]:
        """Those that give points."""
        rule, model = self.rule, self.model
        read = [q.column for q in model.questions] if isinstance(model, Scorecard) else []
        if isinstance(model, Formula):
            read = [piece.column for term in model.terms for piece in term.pieces]
        costs = rule.decision.costs.feature
        return [*dict.fromkeys(rule.features[j].column for j in read if j not in costs)]

    @cached_property
    def _usual(self) -> dict[int, Floats]:
        return {t: self._shares(typical_rows(self.rule), t).mean(0) for t in self.queue.offered}

    def _shares(self, x: Floats, arm: int) -> Floats:
        """An arm's points (n, columns) from each column. A product of two gives half to each."""
        model, features = self.model, self.rule.features
        place = {name: i for i, name in enumerate(self._columns)}
        if isinstance(model, Formula):
            # Need is multiplied by cost only to cancel it in the queue.
            if costs := [j for j in self.queue.costs.feature if j is not None]:
                x = x.copy()
                x[:, costs] = np.take(self.rule.training.mean, costs)
            slopes = np.zeros((len(model.terms), len(place)))
            for row, term, slope in zip(slopes, model.terms, model.slopes[:, arm], strict=True):
                read = {features[piece.column].column for piece in term.pieces}
                own = [place[name] for name in read if name in place]
                row[own] = slope / max(len(own), 1)
            return combine(model.terms, slopes, x)
        assert isinstance(model, Scorecard)
        shares = np.zeros((len(x), len(place)))
        for question in model.questions:
            band = np.searchsorted(question.thresholds, x[:, question.column])
            points = np.array(question.points)[band, arm]
            shares[:, place[features[question.column].column]] += points
        return shares

    def _label(self, batch: Batch, name: str) -> str:
        """The study's label, or else the list's own name."""
        own = (f.label for f in self.rule.features if f.column == name and f.kind == "number")
        return next((label for label in own if label != name), batch.names[name])

    def _shown_answers(self, batch: Batch, name: str) -> dict[str, str]:
        """By the list's own codes, which need not be the study's."""
        ours = self.rule.training.value_labels.get(name, {})
        names = {key: str(text) for key, text in self.rule.spec.value_labels.get(name, {}).items()}
        if not (theirs := value_labels_of(batch.given, name)):
            return {**ours, **names}
        renamed = {ours.get(key, key): text for key, text in names.items()}
        return {key: renamed.get(label, label) for key, label in theirs.items()}

    def _answers(self, batch: Batch, column: Ints) -> pa.Array:
        """Each row's own answer (n,) in one of the `_columns`, as its list has it."""
        parts, order = [], []
        for i in np.unique(column).tolist():
            name, rows = self._columns[i], np.flatnonzero(column == i)
            cells = column_of(batch.given, name).iloc[rows]
            labels = self._shown_answers(batch, name)
            stored = arrow_table(cells.to_frame())[0]
            text = cells_as_text(name, stored).cast(pa.string())
            if pa.types.is_floating(stored.type):
                text = _written(text)
            if labels:
                codes, keys = categories(cells)
                named = pa.array([*map(labels.get, keys), None], pa.string())
                text = pc.coalesce(named.take(codes % len(named)), text)
            parts.append(text)
            order.append(rows)
        whole = pa.concat_arrays(parts).take(np.argsort(np.concatenate(order)))
        return whole.fill_null(self.say("reason.blank"))


def _written(numbers: pa.Array) -> pa.Array:
    """With the audience's decimal mark, and none between thousands."""
    text, mark = numbers.cast(pa.string()), separators()[0]
    return text if mark == "." else pc.replace_substring(text, ".", mark)


def _joined(parts: list[pa.Array | str], gap: str, nulls: str = "skip") -> pa.Array:
    return pc.binary_join_element_wise(*parts, gap, null_handling=nulls)
