"""The arms of a whole list, and what stands in their way. Python, the app and the terminal all
come here."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.cache import cached_property
from rrpolicy.errors import InputError
from rrpolicy.export.spreadsheets import ADDED_COLUMNS, arm_cells, arrow_table
from rrpolicy.notes import Note
from rrpolicy.policy.list_queue import list_queue
from rrpolicy.policy.lots import BLANK, content_keys, lots_of_keys
from rrpolicy.policy.rule import RuleData
from rrpolicy.policy.strangers import Cloud
from rrpolicy.policy.surprises import Surprises
from rrpolicy.progress import Progress, silent, step
from rrpolicy.registry.batches import Batch, ListSource, gathered
from rrpolicy.registry.engine import Served, entrants, needs_queue, serve
from rrpolicy.registry.reasons import Explainer
from rrpolicy.registry.standing import Luck, Standings, by_own_cut_off, in_queue
from rrpolicy.registry.suggestions import unknown_answers
from rrpolicy.registry.tally import Tally
from rrpolicy.text.wording import Wording

# A total is said to be for another number of rows if the list is this much longer or shorter.
_OTHER_SIZE = 1.25
_UNSPENT = 0.1
_WAYS_OUT = {"list.mismatch": "match.how_answers", "list.too_short": "list.how_one_at_a_time"}
_SCORED, _SHARED_OUT = 0.4, 0.55  # As shares of the time.


class Assignment:
    """It reads the list once as it is made, and again for its `tables`. It keeps a few numbers for
    each row, and no answer. Each batch is passed to `watch`, with its rows' reasons to be `outside`
    the study. With a `scratch` folder, the queue's memory is bounded too."""

    def __init__(
        self,
        rule: RuleData,
        source: ListSource,
        reviewed: bool = False,
        progress: Progress = silent,
        scratch: Path | None = None,
        cloud: Cloud | None = None,
        watch: Callable[[Batch, Ints], None] | None = None,
    ) -> None:
        self.rule, self.source, self.reviewed = rule, source, reviewed
        self.progress, self.scratch, self.say = progress, scratch, Wording(rule.spec.unit)
        self.tally, self.queue = Tally(rule, cloud), list_queue(rule) if needs_queue(rule) else None
        self._deciding = replace(rule, watched=()).answer_columns
        self._parts: dict[str, list] = {}
        surprises, assumed = Surprises(rule), list[Note]()
        for batch in self._batches():
            self.names, self._has_id = batch.names, batch.has_id
            with _refusing_as_a_list(batch):
                assumed = assumed or batch.recoded[1]
                surprises.add(batch.answers)
                self._keep(batch, why := self.tally.add(batch))
            if watch:
                watch(batch, why)
            progress(batch.done * _SCORED, step("list.scoring", rows=self.rows))
        self.why_outside: Ints = self._whole("why")
        read = [self.names[name] for name in rule.columns if name in self.names]
        self._found = [*assumed, *self._in_lists_words(surprises.notes()), *source.doubts(read)]
        self._found += [*self._repeats(), *self._size_of_budget()]

    @property
    def rows(self) -> int:
        return self.tally.rows

    @cached_property
    def doubts(self) -> list[Note]:
        """On the list and its arms, but not on how it differs from the study."""
        if any(note.level == "error" for note in self._found):
            return self._found
        return [*self._found, *self._floors_missed(), *self._lots_without_id(), *self._unspent()]

    @property
    def problems(self) -> list[Note]:
        """While there is one, no row is given an arm."""
        return [*filter(self._is_open, self.doubts)]

    @property
    def warnings(self) -> list[Note]:
        return [note for note in self.doubts if not self._is_open(note)]

    @property
    def is_reviewable(self) -> bool:
        return all(note.level != "error" for note in self.problems)

    def refuse_problems(self, how_to_review: str) -> None:
        """`how_to_review` is the code of a sentence."""
        if problems := self.problems:
            ways = [_WAYS_OUT[code] for code in _WAYS_OUT if code in {n.code for n in problems}]
            ways += [how_to_review] if self.is_reviewable else []
            raise InputError(*problems, *map(Note, ways), say=self.say)

    @cached_property
    def arm(self) -> Ints:
        return self._whole("arm") if self.queue is None else self._served.arm

    @property
    def counts(self) -> Ints:
        return np.bincount(self.arm, minlength=len(self.rule.arms))

    @property
    def spend(self) -> float | None:
        """What it takes from a total budget."""
        limits = self.rule.limits
        return (
            None if limits.total is None else self._served.spend + limits.control_cost * self.rows
        )

    def summary(self) -> Note:
        arms = [
            Note("list.arm", arm=label, count=count, share=count / self.rows)
            for label, count in zip(self.rule.arms.labels, self.counts.tolist(), strict=True)
            if count
        ]
        spent = "list.sets_aside" if self.rule.request.cost_per == "joiner" else "list.gives_for"
        code = "list.gives" if self.spend is None else spent
        return Note(code, size=self.rows, arms=arms, spend=self.spend, funds=self.rule.limits.total)

    def tables(self) -> Iterator[pa.Table]:
        """The list's cells, with the `ADDED_COLUMNS`."""
        for batch, added in self.explained():
            cells = batch.cells if isinstance(batch.cells, pa.Table) else arrow_table(batch.cells)
            yield pa.table([*cells.columns, *added], [*cells.column_names, *ADDED_COLUMNS])

    def explained(self) -> Iterator[tuple[Batch, list[pa.Array]]]:
        explainer, start = Explainer(self.rule, self.say), 0
        whys = pa.array([None, *map(self.say, self.tally.reasons)], pa.string())
        for batch in self._batches():
            rows = slice(start, start := start + len(batch.given))
            if start > self.rows:
                break
            arm = self.arm[rows]
            standing = (
                self._standings[rows] if self.queue else by_own_cut_off(self.rule, batch.x, arm)
            )
            reasons = explainer.reasons(batch, arm, standing)
            why = whys.take(self.why_outside[rows])
            yield batch, [reasons, why, arm_cells(self.rule.arms, arm)]
            done = _SHARED_OUT + batch.done * (1 - _SHARED_OUT)
            self.progress(done, step("list.explaining", rows=start))
        if start != self.rows:
            raise InputError(Note("list.changed"))

    def _batches(self) -> Iterator[Batch]:
        batches = self.source.batches(self.rule)
        if self.queue or not self.rule.cluster_columns:
            return batches
        # A cluster's rows may lie anywhere in the file, so they are all taken at once.
        first, *rest = every = gathered(batches)
        if rest:
            cells = pa.concat_tables(batch.cells for batch in every)
            first = replace(first, cells=cells, given=pd.concat(b.given for b in every), done=1.0)
        return iter([first])

    def _keep(self, batch: Batch, why: Ints) -> None:
        rule, decision, kept = self.rule, self.rule.decision, {"why": why}
        if (unique := rule.limits.unique_columns) and set(unique) <= set(batch.names):
            kept["id"] = batch.id_keys
        if self.queue:
            clusters = batch.cluster_keys(rule.cluster_columns) if rule.cluster_columns else None
            kept["entrants"] = entrants(rule, self.queue, batch.x, clusters)
            kept["lot"] = batch.lots.astype(np.int32) if batch.has_id else batch.content_keys
            if not batch.has_id:
                kept["asked"] = content_keys(batch.given[self._deciding])
                numbered = batch.given.index.dtype.kind in "iu"
                kept["label"] = batch.given.index.to_numpy() if numbered else why * 0
        else:
            arm = (
                decision.drawn(batch.x, batch.lots) if decision.draws else decision.choose(batch.x)
            )
            kept["arm"] = arm.astype(np.int8)
        if rule.draws_lots and not self.queue:
            kept["drew"], kept["lot"] = decision.entries(batch.x) >= 0, batch.lots
        if rule.lot_feature is not None:
            kept["drew"] = kept.get("drew", False) | (batch.x[:, rule.lot_feature] > 0)
        for name, part in kept.items():
            self._parts.setdefault(name, []).append(part)

    def _whole(self, name: str) -> np.ndarray:
        return np.concatenate(self._parts.pop(name))

    @cached_property
    def _lots(self) -> Ints:
        lots = self._whole("lot")
        if self._has_id or not self.queue:
            return lots
        # Nothing tells apart rows that are alike in every cell, so each copy draws in its turn.
        order = np.lexsort([self._whole("label"), lots])
        ranked, asked = lots[order], self._whole("asked")
        lots[order] += (np.arange(len(lots)) - ranked.searchsorted(ranked)).astype(np.uint64)
        # Other cells count only where the rule's own answers do not tell a row from the rest.
        return lots_of_keys(np.where(pd.Series(asked).duplicated(keep=False), lots, asked))

    @cached_property
    def _served(self) -> Served:
        assert self.queue is not None
        self.progress(_SCORED, step("list.sharing"))
        rows = pa.concat_tables(self._parts.pop("entrants"))
        return serve(self.rule, self.queue, rows, self._lots, self.scratch)

    @cached_property
    def _standings(self) -> Standings:
        return in_queue(self._served)

    def _is_open(self, note: Note) -> bool:
        return note.level == "error" or (note.is_grave and not self.reviewed)

    def _in_lists_words(self, notes: list[Note]) -> Iterator[Note]:
        """A column that is only watched decides no arm, so nothing in it is beyond review."""
        deciding = self._deciding
        for note in notes:
            name = note.values["column"]
            values = note.values | {"column": self.names[name]}
            yield Note(note.code, note.level if name in deciding else "warning", **values)
            if note.code == "list.mismatch" and name in deciding:
                likely = unknown_answers(self.rule, self.source.glance()).get(name, {})
                pairs = (
                    {"answer": answer, "word": word} for answer, word in likely.items() if word
                )
                yield from (Note("match.likely_answer", "error", **pair) for pair in pairs)

    def _repeats(self) -> Iterator[Note]:
        if "id" not in self._parts:
            return
        keys = self._whole("id")
        ranked = np.sort(keys)
        twice = ranked[1:][(ranked[1:] == ranked[:-1]) & (ranked[1:] > 0)]
        if len(twice):
            rows = np.flatnonzero(np.isin(keys, twice))
            same = (rows[keys[rows] == keys[rows[0]]] + 1).tolist()
            names = [self.names[name] for name in self.rule.limits.unique_columns]
            about = {"names": names, "rows": len(rows), "first": same[0], "second": same[1]}
            yield Note("list.repeated_id", "warning", grave=True, **about)

    def _size_of_budget(self) -> Iterator[Note]:
        limits, rows = self.rule.limits, self.rows
        if (funds := limits.funds(rows)) is None or not rows:
            return
        if (weights := self.rule.spec.sample_weight) in self.source.glance().columns:
            yield Note("list.unweighted", "warning", name=weights)
        if funds < 0:
            cost = limits.control_cost * rows
            yield Note("list.control_over_budget", "error", cost=cost, funds=limits.total)
        elif rows == 1 or (limits.share and funds < 1 - 1e-9):
            yield Note("list.too_short", "warning", grave=True, size=rows)
        elif (planned := limits.households) and not 1 / _OTHER_SIZE < rows / planned < _OTHER_SIZE:
            yield Note("list.other_size", "warning", funds=limits.total, planned=planned, size=rows)

    def _floors_missed(self) -> Iterator[Note]:
        """By more than the rounding to whole rows, or clusters."""
        if not (floors := self.rule.limits.floors):
            return
        served, groups = self._served, self.rule.limits.groups
        missed = served.owed & (served.arm == 0)
        by = served.rows["cluster"].to_numpy() if self.rule.cluster_columns else self._lots
        for code in np.unique(served.group[missed]).tolist():
            members = served.takes_part & (served.group == code)
            if len(np.unique(by[missed & members])) > 1:
                known = code < len(groups)
                group = self.rule.features[groups[code]].label if known else None
                about = {"group": group, "known": known, "rate": (served.arm[members] > 0).mean()}
                yield Note("list.floor_missed", "warning", grave=True, floor=floors[code], **about)

    def _unspent(self) -> Iterator[Note]:
        """Nobody may pass one who is too dear, so that one can hold up the whole queue."""
        limits = self.rule.limits
        if not (funds := limits.funds(self.rows)) or (limits.groups and not limits.floors):
            return
        served, places = self._served, np.count_nonzero(self.arm)
        left, waiting = funds - served.spend, served.takes_part & (served.arm == 0)
        room = not places or left > 2 * served.spend / places
        if left > _UNSPENT * funds and room and (served.worth[waiting] > 0).any():
            yield Note("list.unspent", "warning", grave=2 * left > funds, share=left / funds)

    def _lots_without_id(self) -> Iterator[Note]:
        drew: Bools = self._whole("drew") if "drew" in self._parts else np.zeros(self.rows, bool)
        if self.rule.limits.binding:
            drew |= self._standings.luck != Luck.NONE
        if not drew.any():
            return
        names = self.rule.matching.names(self.rule.id_columns)
        if not self._has_id:
            code = "lots.id_absent" if names else "lots.by_cells"
            yield Note(code, "warning", names=names, rows=int(drew.sum()))
        elif blank := int((self._lots[drew] == BLANK).sum()):
            yield Note("lots.id_blank", "warning", grave=True, names=names, rows=blank)


@contextmanager
def _refusing_as_a_list(batch: Batch) -> Iterator[None]:
    """The usual advice on text among numbers is to change the study's settings."""
    try:
        yield
    except InputError as error:
        cause = error.notes[0]
        if cause.code not in ("cells.words", "cells.words_from_row"):
            raise
        name = cause.values["column"]
        about = cause.values | {"column": batch.names.get(name, name)}
        code = "list.words_from_row" if "row" in about else "list.words"
        raise InputError(Note(code, **about), Note("list.mend_words")) from None


def arms_of_sample(rule: RuleData, x: Floats, lots: Ints, clusters: Ints, share: float) -> Ints:
    """For rows that are a random `share` of a list, with that share of any total."""
    if not needs_queue(rule):
        return rule.decision.choose(x)
    total = rule.limits.total
    rule = replace(rule, limits=replace(rule.limits, total=total and total * share))
    rows = entrants(rule, queue := list_queue(rule), x, clusters if rule.cluster_columns else None)
    return serve(rule, queue, rows, lots).arm
