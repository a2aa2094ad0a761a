"""A rule as SQL that gives the arm, as `Rule.predict` does: one expression, or a whole query."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.cache import cached_property
from rrpolicy.errors import InputError, one_of
from rrpolicy.export.privacy import shareable
from rrpolicy.export.spreadsheets import ARM_COLUMN
from rrpolicy.export.sql_cells import Features, concealing_columns
from rrpolicy.export.sql_dialects import DIALECTS
from rrpolicy.export.sql_queue import QueueWriter, RowSql
from rrpolicy.export.sql_steps import Steps, bracketed_sum, case
from rrpolicy.export.sql_text import is_spelt
from rrpolicy.model.effects import Piece
from rrpolicy.notes import Note
from rrpolicy.policy.decision import Condition, Formula, PointsModel, PointsTree, Scorecard
from rrpolicy.policy.learners import Leaf, Node, PolicyTree
from rrpolicy.policy.list_queue import list_queue
from rrpolicy.policy.lots import ID_CHARACTERS, PRIME, multipliers
from rrpolicy.policy.rule import RuleData
from rrpolicy.settings.spec import ORDERINGS, joined_parts
from rrpolicy.study.features import assumed_codes

_ROW_DIGITS = 12
# Past this, GREATEST is shorter than comparing each pair. A subquery would serve where there is
# no GREATEST, but DuckDB then returns the rows in another order.
_MOST_ARMS_IN_PAIRS = 4
_SAFE_DIGITS = 10
_NEW_LINE = "\n  "


def rule_to_sql(
    rule: RuleData,
    dialect: str = "standard",
    table: str | None = None,
    keep: str | Sequence[str] | None = None,
) -> str:
    """The arm is NULL where a number is needed and the cell holds other text."""
    one_of(dialect, DIALECTS, "dialect")
    names = rule.matching.names(rule.columns)
    folded = [name.lower() for name in names]
    clashing = [name for name in names if folded.count(name.lower()) > 1]
    if clashing and dialect != "postgresql":
        raise InputError(Note("sql.clashing", names=clashing))
    steps = Steps(DIALECTS[dialect], inline=table is None)
    if table is None:
        if keep is not None:
            raise InputError(Note("sql.keep_needs_table"))
        return _Writer(rule, steps).arm()
    if not isinstance(table, str) or not all(names := table.split(".")):
        raise InputError(Note("sql.not_a_table", given=repr(table)))
    outputs = {name: steps.own_column(name) for name in kept_columns(rule, keep)}
    outputs[ARM_COLUMN] = _Writer(rule, steps, [*outputs.values()]).arm()
    return steps.query(".".join(map(steps.sql.name, names)), outputs)


def doubts_on_sql(rule: RuleData) -> list[Note]:
    """What `predict` would warn of on seeing a table. SQL is written without seeing one."""
    by_row = (rule.draws_lots or rule.limits.binding) and not rule.id_columns
    read = [coding for coding in rule.codings if coding.column in rule.answer_columns]
    doubts = {"sql.lots_by_row": by_row, "sql.whole_clusters": rule.cluster_columns}
    notes = [Note(code, "warning") for code in doubts if doubts[code]]
    if unquoted := concealing_columns(shareable(rule)):
        notes.append(Note("sql.unquoted", "warning", columns=unquoted))
    return assumed_codes(read) + notes


def kept_columns(rule: RuleData, keep: str | Sequence[str] | None = None) -> list[str]:
    """What a whole query gives beside the arm: unless told, the id, or else the rule's columns."""
    if keep is None:
        named = rule.limits.unique_columns or joined_parts(rule.spec.id)
        keep = rule.matching.names(named or rule.columns)
    names: list[Any] = list(keep) if isinstance(keep, list | tuple) else [keep]
    if not all(isinstance(name, str) and name for name in names):
        raise InputError(Note("sql.not_columns", given=repr(keep)))
    if ARM_COLUMN in map(str.lower, names):
        raise InputError(Note("sql.keeps_arm", name=ARM_COLUMN))
    return names


class _Writer:
    """With no id, a whole query numbers its rows in the order of the `kept` columns."""

    def __init__(self, rule: RuleData, steps: Steps, kept: Sequence[str] = ()) -> None:
        self.rule, self.steps, self.sql, self.kept = shareable(rule), steps, steps.sql, kept
        steps.read_as |= {name: self._in_own_words(name) for name in rule.columns}
        self.features = Features(self.rule, steps)
        self.cells = self.features.cells

    def arm(self) -> str:
        model, first = self.rule.decision.model, list[str]()
        if self.rule.limits.binding:
            first, choice = self._queue().arm(self._arm)
        else:
            first = [f"WHEN {self._eligible} = 0 THEN {self._arm(0)}"] if self._eligible else []
            choice = self._leaf(model) if isinstance(model, PolicyTree) else self._best(model)
        if self._unread:
            first.insert(0, f"WHEN {self._unread} = 1 THEN NULL")
        return case(first, choice, gap=_NEW_LINE)

    def _in_own_words(self, name: str) -> str:
        """The table's column for one of the study's, with any answers that were matched."""
        matching, sql = self.rule.matching, self.sql
        cell = self.steps.own_column(matching.columns.get(name, name))
        if not (answers := matching.answers.get(name)):
            return cell
        text = self.steps.part(sql.trimmed(sql.as_text(sql.answer(cell))))
        # A database may write the code 1 as 1.0.
        spelt = {a: [a, f"{a}.0", f"{a}.00"] if a.lstrip("-").isdigit() else [a] for a in answers}
        known = [f"WHEN {is_spelt(sql, text, spelt[a])} THEN {sql.text(answers[a])}" for a in spelt]
        return self.steps.part(case(known, text))

    @cached_property
    def _faults(self) -> list[str]:
        """Tests of whether the row can have no arm."""
        rule, steps, tests = self.rule, self.steps, self.features.faults()
        if steps.inline:
            names = rule.matching.names(rule.columns)
            tests[:0] = (test for name in names for test in self.sql.require_column(name))
        elif rule.limits.binding and rule.limits.unique_columns:
            ids = [steps.part(self._id_text(name)) for name in rule.limits.unique_columns]
            named = " AND ".join(f"{text} <> ''" for text in ids)
            tests.append(f"{named} AND {steps.window('COUNT(*)', ids)} > 1")
        return tests

    @cached_property
    def _unread(self) -> str:
        """1 where the row, or any of its cluster, has a fault; or nothing if none can."""
        if not (faults := [f"WHEN {test} THEN 1" for test in self._faults]):
            return ""
        return self._over_cluster("MAX", self.steps.part(case(faults, "0", gap=_NEW_LINE)))

    def _queue(self) -> QueueWriter:
        rule, queue, part = self.rule, list_queue(self.rule), self.steps.part
        # An expression lists the faults themselves, since SQLite can nest only so deep.
        unread = self._faults if self.steps.inline or not self._unread else [f"{self._unread} = 1"]
        groups = [f"WHEN {self._value(j)} > 0 THEN {g}" for g, j in enumerate(rule.limits.groups)]
        lot = None
        if rule.id_columns or not self.steps.inline:
            lot = part(f"COALESCE({self._lot(rule.decision.first_lot)}, {PRIME})")
        costs = {
            t: self.sql.number(fixed) if j is None else self._value(j)
            for t, (fixed, j) in enumerate(zip(queue.costs.fixed, queue.costs.feature, strict=True))
        }
        row = RowSql(
            {t: part(bracketed_sum(self._points(queue.model, t))) for t in queue.offered},
            costs,
            [*unread, f"{self._eligible} = 0"] if self._eligible else unread,
            part(case(groups, str(len(groups)))),
            lot,
            self._cluster,
        )
        return QueueWriter(queue, rule.limits, row, self.steps)

    def _id_text(self, name: str) -> str:
        return self.sql.id_text(self.steps.column(name), self.steps.part)

    def _lot(self, start: int) -> str:
        """The row's number, counted from `start`. It is NULL for a blank id."""
        sql, steps, id_columns = self.sql, self.steps, self.rule.id_columns
        if id_columns:
            texts = [*map(self._id_text, id_columns)]
        elif not steps.inline:
            read = (steps.part(self.cells.text(name)) for name in self.rule.answer_columns)
            order = [*map(sql.as_text, self.kept), *read]
            number = steps.window("ROW_NUMBER()", (), order) if order else sql.row_number
            texts = [sql.as_text(steps.part(number))]
        elif sql.numbers_rows_alike:
            texts = [sql.as_text(sql.row_number)]
        else:
            raise InputError(Note("sql.lots_need_query", database=sql.title))
        size = ID_CHARACTERS if id_columns else _ROW_DIGITS
        terms, zeros = [], 0
        for part, text in enumerate(texts):
            padded = steps.part(sql.joined(sql.text("0" * size), f"NULLIF({text}, '')"))
            for place, factor in enumerate(multipliers(part)[:size], 1):
                terms.append(f"{sql.code_point(padded, place)} * {factor}")
                zeros += ord("0") * factor
        # What zeros add is taken off modulo the prime, as the remainder of a negative is negative.
        start = (start - zeros) % PRIME
        return f"({steps.part(bracketed_sum(terms))} + {start}) % {PRIME}"

    @cached_property
    def _eligible(self) -> str:
        """1 or 0, or nothing if all are eligible."""
        tests = [self._meets(condition) for condition in self.rule.decision.eligible]
        return self.steps.part(case([f"WHEN {' AND '.join(tests)} THEN 1"], "0")) if tests else ""

    def _meets(self, condition: Condition) -> str:
        comparison, bound = condition.comparison, condition.bound

        def at(value: float) -> str:
            return str(int(ORDERINGS[comparison](value, bound)))

        def compared(name: str) -> tuple[list[str], str]:
            cell = self.cells.number(name, [bound])
            return [f"WHEN {cell} {comparison} {self.sql.number(bound)} THEN 1"], "0"

        return f"{bracketed_sum([self._function(j, at, compared) for j in condition.features])} > 0"

    def _over_cluster(self, function: str, amount: str) -> str:
        """An aggregate over the row's cluster, where the rule chooses whole ones. Its eligible
        rows go apart."""
        if not self._cluster:
            return amount
        partition = [*self._cluster, *filter(None, [self._eligible])]
        return self.steps.window(f"{function}({amount})", partition)

    @cached_property
    def _cluster(self) -> list[str]:
        cells = [*map(self.steps.column, self.rule.cluster_columns)]
        return [*cells, *map(self.sql.exactly, cells)]

    def _leaf(self, tree: PolicyTree) -> str:
        return self._node(
            tree.root, (self._drawn(leaf.arm, i) for i, leaf in enumerate(tree.leaves))
        )

    def _best(self, model: PointsModel) -> str:
        """The earliest arm wins a tie."""
        arms, head = range(len(self.rule.arms)), ""
        if self.sql.greatest and len(arms) > _MOST_ARMS_IN_PAIRS:
            tests = [self._net(model, t) for t in arms]
            head = f" {self.sql.greatest}({', '.join(tests)})"
        else:
            tests = [" AND ".join(self._at_least(model, t, u) for u in arms[t + 1 :]) for t in arms]
        branches = [f"WHEN {tests[t]} THEN {self._drawn(t)}" for t in arms[:-1]]
        return case(branches, self._drawn(arms[-1]), head, _NEW_LINE)

    def _drawn(self, arm: int, leaf: int | None = None) -> str:
        """The arm of a row that has this one before lots are drawn."""
        model = self.rule.decision.model
        branches: list[str] = []
        for draw in self.rule.decision.draws:
            if draw.otherwise != arm or (leaf is not None and draw.leaf != leaf):
                continue
            tests = [] if draw.group is None else [f"{self._value(draw.group)} > 0"]
            if not isinstance(model, PolicyTree):
                tests.append(self._at_least(model, draw.arm, arm, draw.within))
            wins = f"WHEN {self._lot(draw.start)} < {draw.arc} THEN {self._arm(draw.arm)}"
            result = case([wins], self._arm(arm))
            if not tests:
                return case(branches, result, gap=_NEW_LINE)
            branches.append(f"WHEN {' AND '.join(tests)} THEN {result}")
        return case(branches, self._arm(arm), gap=_NEW_LINE)

    def _at_least(self, model: PointsModel, arm: int, rival: int, less: float = 0) -> str:
        """Whether the arm has the rival's net points, `less` some."""
        if not (isinstance(model, Formula) and self.steps.inline):
            margin = f" + {self.sql.number(-less)}" if less else ""
            return f"{self._net(model, arm)} >= {self._net(model, rival)}{margin}"
        # The arms share their terms, so their difference is no longer than one of them.
        contrast = np.eye(len(self.rule.arms))[arm] - np.eye(len(self.rule.arms))[rival]
        lead = bracketed_sum(self._formula(model, contrast) + self._adjustments(contrast))
        return f"{self._over_cluster('AVG', lead)} >= {self.sql.number(-less)}"

    def _net(self, model: PointsModel, arm: int) -> str:
        """Added up in NumPy's order, so that a scorecard's exact ties fall the same way."""
        own, only = self._points(model, arm), np.eye(len(self.rule.arms))[arm]
        net = self.steps.part(bracketed_sum([bracketed_sum(own), *self._adjustments(only)]))
        return self._over_cluster("AVG", net)

    def _points(self, model: PointsModel, arm: int) -> list[str]:
        """Parts to add up."""
        if isinstance(model, Formula):
            return self._formula(model, np.eye(len(self.rule.arms))[arm])
        if isinstance(model, PointsTree):
            return [self._node(model.tree.root, (self.sql.number(at[arm]) for at in model.by_leaf))]
        return self._scorecard(model, arm)

    def _adjustments(self, contrast: Floats) -> list[str]:
        """The price of the cost and the groups' bonuses, for a signed sum of arms."""
        decision, number = self.rule.decision, self.sql.number
        charge = -decision.price * float(contrast @ decision.costs.fixed)
        charge -= (decision.bar or 0.0) * contrast[1:].sum()
        slopes: defaultdict[int, float] = defaultdict(float)
        for sign, column in zip(contrast, decision.costs.feature, strict=True):
            if column is not None:
                slopes[column] -= sign * decision.price
        for column, bonus in decision.bonus:
            slopes[column] += contrast[1:].sum() * bonus
        parts = [f"{number(slope)} * {self._value(j)}" for j, slope in slopes.items() if slope]
        return [number(charge), *parts] if charge else parts

    def _formula(self, formula: Formula, contrast: Floats) -> list[str]:
        parts = [
            " * ".join([self.sql.number(slope), *map(self._piece, term.pieces)])
            for term, slope in zip(formula.terms, formula.slopes @ contrast, strict=True)
            if slope
        ]
        return [*parts, self.sql.number(float(formula.intercept @ contrast))]

    def _scorecard(self, card: Scorecard, arm: int) -> list[str]:
        parts = [
            self._bands(q.column, q.thresholds, [self.sql.number(band[arm]) for band in q.points])
            for q in card.questions
            if any(band[arm] for band in q.points)
        ]
        return [self.sql.number(card.base[arm]), *parts]

    def _node(self, node: Node, leaves: Iterator[str]) -> str:
        """`leaves` are the results, from left to right."""

        def chain(node: Node) -> tuple[list[str], str]:
            """The longer side goes on in the same CASE, since SQLite can nest only a few."""
            if isinstance(node, Leaf):
                return [], next(leaves)
            sides = [chain(node.left), chain(node.right)]
            short = int(len(sides[1][0]) < len(sides[0][0]))
            test = f"{self._bands(node.column, [node.threshold], ['0', '1'])} = {short}"
            nested, (branches, last) = case(*sides[short], gap=_NEW_LINE), sides[1 - short]
            return [f"WHEN {test} THEN {nested}", *branches], last

        return case(*chain(node), gap=_NEW_LINE)

    def _piece(self, piece: Piece) -> str:
        number = self.sql.number

        def at(value: float) -> str:
            return number(piece.values(np.array([value]))[0])

        def clipped(name: str) -> tuple[list[str], str]:
            stored = self.cells.stored(name)
            return [
                f"WHEN {stored} < {number(piece.knot)} THEN {at(piece.knot)}",
                f"WHEN {stored} > {number(piece.upper)} THEN {at(piece.upper)}",
            ], f"{self.cells.number(name)} + {number(-piece.centre)}"

        if piece.kind == "step":
            return self._bands(piece.column, [piece.knot], [at(-np.inf), at(np.inf)])
        value = self._function(piece.column, at, clipped)
        if piece.column != self.rule.lot_feature:
            return value
        lot = f"COALESCE({self._lot(0)}, 1)"
        return f"{value} * {self.steps.part(lot)} * {number(1 / PRIME)}"

    def _bands(self, column: int, thresholds: Sequence[float], results: list[str]) -> str:
        """The result of the first threshold that the feature does not exceed, or else the last."""

        def banded(name: str) -> tuple[list[str], str]:
            return [
                f"WHEN {self.cells.number(name, [threshold])} <= "
                f"{self.sql.number(_just_above(threshold))} THEN {result}"
                for threshold, result in zip(thresholds, results, strict=False)
            ], results[-1]

        return self._function(column, lambda x: results[np.searchsorted(thresholds, x)], banded)

    def _value(self, column: int) -> str:
        return self._function(column, self.sql.number, lambda name: ([], self.cells.number(name)))

    def _function(
        self,
        column: int,
        at: Callable[[float], str],
        of_cell: Callable[[str], tuple[list[str], str]],
    ) -> str:
        """A function of a feature. `at` gives it for a value that is known in advance, and
        `of_cell` gives its branches and last resort for the number in a named column."""
        known = [f"WHEN {test} THEN {at(value)}" for test, value in self.features.known(column)]
        name, other = self.rule.features[column].column, self.features.otherwise(column)
        branches, rest = of_cell(name) if other is None else ([], at(other))
        return self.steps.part(case(known + branches, rest))

    def _arm(self, arm: int) -> str:
        values = self.rule.arms.values
        if any(isinstance(value, str) for value in values):
            return self.sql.text(str(values[arm]))
        if isinstance(value := values[arm], float):
            return self.sql.number(value)
        return str(value).upper()


def _just_above(threshold: float) -> float:
    """SQLite can misread the last digit of a long number, and households sit on thresholds."""
    short = float(f"{threshold:.{_SAFE_DIGITS}g}") == threshold
    return threshold if short else threshold + 2 * math.ulp(threshold)
