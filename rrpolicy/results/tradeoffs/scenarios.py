"""Named sets of weights side by side, and the compromise between them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.optimize import linprog

from rrpolicy.arrays import Floats
from rrpolicy.estimators.jackknife import Interval, Replicated, stack
from rrpolicy.notes import Note
from rrpolicy.policy.choice import Choice
from rrpolicy.policy.folds import Fold
from rrpolicy.progress import step
from rrpolicy.results.tradeoffs import Explorer
from rrpolicy.results.weights import as_offered
from rrpolicy.settings.priorities import Priorities, blended

_CLOSE_ENOUGH = 0.01
_COMPROMISE = "Compromise"


@dataclass(frozen=True)
class Compromise:
    """`blend` is each scenario's part in it, and `rule` what its `priorities` lead to. It is
    `held_out` if it was found without the outcomes that score it."""

    name: str
    priorities: Priorities
    rule: Note
    blend: dict[str, float]
    held_out: bool


@dataclass(frozen=True, eq=False)
class Scenarios:
    """Rules are the scenarios' recommendations, then any compromise's.

    `losses[scenario][rule]` is what a scenario loses on its own index by taking that rule for its
    own. `both` is the share of rows that two rules both choose, and `alike` the share that
    they give the same arm. `weights` has a row per outcome and a column per rule.
    """

    rules: dict[str, Note]
    weights: pd.DataFrame
    outcomes: dict[str, pd.DataFrame]
    both: pd.DataFrame
    alike: pd.DataFrame
    losses: dict[str, dict[str, Interval]]
    compromise: Compromise | None

    def title(self, rule: str) -> Note:
        """What a rule is called: by its scenario's own name, or as the compromise."""
        if rule in self.losses:
            return Note("verbatim", name=rule)
        return Note("compromise.name", marks=rule.removeprefix(_COMPROMISE))

    def worst(self, rule: str) -> tuple[str, Interval]:
        """The scenario that loses most under a rule, and its loss."""
        name = max(self.losses, key=lambda scenario: self.losses[scenario][rule].value)
        return name, self.losses[name][rule]

    def findings(self) -> list[list[Note]]:
        names = list(self.losses)
        if len(names) == 1:
            only = Note("scenarios.one", name=names[0], rule=self.rules[names[0]])
            return [[only], [Note("scenarios.save_another")]]
        if self.compromise is None:
            return [[Note("scenarios.agree", rule=self.rules[names[0]])]]
        losses = {(a, b): self.losses[a][b] for a in names for b in names if a != b}
        (loser, rule), loss = max(losses.items(), key=lambda item: item[1].value)
        differ = 1 - self.alike.loc[loser, rule]
        found = [[Note("scenarios.differ", loser=loser, other=rule, share=differ, loss=loss)]]
        unclear = all(loss.ci_low <= 0 for loss in losses.values())
        return [*found, [Note("scenarios.by_chance")]] if unclear else found

    def compromise_findings(self, compromise: Compromise) -> list[Note]:
        (loser, loss), blend = self.worst(compromise.name), compromise.blend
        parts = [Note("compromise.part", share=s, name=name) for name, s in blend.items() if s]
        main = max(blend, key=blend.__getitem__)
        code = "compromise.take" if blend[main] == 1 else "compromise.blend"
        notes = [
            Note(code, name=main, parts=parts, rule=compromise.rule),
            Note("compromise.loss", loser=loser, loss=loss),
        ]
        if not compromise.held_out:
            notes.append(Note("compromise.not_held_out"))
        others = [name for name in self.losses if self.alike.loc[name, compromise.name] < 1 - 1e-9]
        rival = min(others, key=lambda name: self.worst(name)[1].value, default=None)
        if rival is not None and self.worst(rival)[1].value <= loss.ci_high:
            notes.append(Note("compromise.close", rival=rival))
        return notes


def compare_scenarios(explorer: Explorer, scenarios: Mapping[str, Priorities]) -> Scenarios:
    study = explorer.analysis.study
    mixings = np.column_stack([explorer.mixing(saved) for saved in scenarios.values()])
    named = explorer.steps([*zip(scenarios, mixings.T, strict=True)], step("scenarios.scoring"))
    choices = {name: explorer.choice(mixing) for name, mixing in named}
    sliders, compromise = dict(scenarios), None
    first, *others = (choice.winner.policy.final_chances for choice in choices.values())
    if any((chances != first).any() for chances in others):
        compromise, choice = _compromise(explorer, scenarios, mixings, choices)
        choices[compromise.name], sliders[compromise.name] = choice, compromise.priorities

    values = {name: _values(explorer, choice, mixings) for name, choice in choices.items()}
    every, nobody = choices.values(), explorer.analysis.nobody
    overlaps = np.array([[_overlap(explorer, a, b) for b in every] for a in every])
    weights = {name: saved.outcome_shares() for name, saved in sliders.items()}
    rules = {name: explorer.name(choice) for name, choice in choices.items()}
    return Scenarios(
        rules=rules | ({compromise.name: compromise.rule} if compromise else {}),
        weights=pd.DataFrame(weights, study.outcomes.names).fillna(0.0),
        outcomes={name: explorer.outcome_gains(choice, nobody) for name, choice in choices.items()},
        both=pd.DataFrame(overlaps[..., 0], [*choices], [*choices]),
        alike=pd.DataFrame(overlaps[..., 1], [*choices], [*choices]),
        losses={
            name: {rule: (values[name][i] - value[i]).interval() for rule, value in values.items()}
            for i, name in enumerate(scenarios)
        },
        compromise=compromise,
    )


def minimax_blend(fold: Fold, mixings: Floats) -> Floats:
    """The blend (m,) of indices (k, m) whose full rule has the least worst predicted loss.

    By duality that blend maximises the least weighted loss of any rule, which is concave, so each
    rule found gives a cutting plane.
    """
    count, charges = mixings.shape[1], fold.points_of(fold.charge())

    def values(blend: Floats) -> Floats:
        chances = fold.limits.chances(fold.points(mixings @ blend))
        return np.array([fold.predicted(chances, mixing, -charges) for mixing in mixings.T])

    blends = [np.full(count, 1 / count), *np.eye(count)]
    found = np.array([values(blend) for blend in blends])
    best = found[1:].diagonal()
    scale = (best - found).max() or 1.0
    losses = (best - found) / scale
    for _ in range(6 + 4 * count):
        blend, promised = _most_demanding(losses)
        blends.append(blend)
        losses = np.vstack([losses, (best - values(blend)) / scale])
        bound = blend @ losses[-1]
        if bound >= promised - 1e-9 or losses.max(axis=1).min() <= bound * (1 + _CLOSE_ENOUGH):
            break
    return blends[int(losses.max(axis=1).argmin())]


def _most_demanding(losses: Floats) -> tuple[Floats, float]:
    """The blend (m,) under which the best of the rules (s, m) loses most, and that loss."""
    rules, count = losses.shape
    solved = linprog(
        np.append(np.zeros(count), -1.0),
        np.column_stack([-losses, np.ones(rules)]),
        np.zeros(rules),
        [[1.0] * count + [0.0]],
        [1.0],
        [(0, 1)] * count + [(None, None)],
    )
    return solved.x[:-1].clip(0), float(solved.x[-1])


def _compromise(
    explorer: Explorer,
    scenarios: Mapping[str, Priorities],
    mixings: Floats,
    choices: Mapping[str, Choice],
) -> tuple[Compromise, Choice]:
    """The predicted best blend, unless a scenario's own rule has a smaller worst loss.

    A lottery between two scenarios' rules can lose less still, but no weights stand for it.
    """
    folds = explorer.steps(explorer.folds, step("compromise.seeking"))
    blends = [minimax_blend(fold, mixings) for fold in folds]
    candidates = [*zip(np.eye(len(choices)), choices.values(), choices.values(), strict=True)]
    # Exact opposites can cancel, and leave no weights to set the sliders to.
    if np.abs(mixings @ blends[-1]).sum() > 1e-9 * np.abs(mixings).sum():
        applied = explorer.choice(mixings @ blends[-1])
        # Each fold is scored under a blend that was found without its outcomes.
        by_fold = explorer.choice(*[mixings @ each for each in blends])
        scored = by_fold if by_fold.targets and applied.targets else applied
        candidates.append((blends[-1], scored, applied))
    worst = _worst_losses(explorer, mixings, [scored for _, scored, _ in candidates])
    blend, scored, applied = candidates[int(worst.argmin())]
    name = _COMPROMISE
    while name in scenarios:
        name += "′"
    sliders = as_offered(explorer.analysis, blended([*scenarios.values()], blend.tolist()))
    parts = dict(zip(scenarios, blend.tolist(), strict=True))
    return Compromise(name, sliders, explorer.name(applied), parts, scored is not applied), scored


def _values(explorer: Explorer, choice: Choice, mixings: Floats) -> Replicated:
    """The winner's net gain in each of the indices (k, m)."""
    return stack([explorer.analysis.net_gain(choice.winner.policy, each) for each in mixings.T])


def _worst_losses(explorer: Explorer, mixings: Floats, choices: Sequence[Choice]) -> Floats:
    """For each choice. The first ones are the scenarios' own."""
    values = np.array([_values(explorer, choice, mixings).value for choice in choices])
    return (values.diagonal() - values).max(axis=1)


def _overlap(explorer: Explorer, a: Choice, b: Choice) -> tuple[float, float]:
    """The shares chosen by both, and given the same arm. Two lotteries share one draw."""
    one, other = a.winner.policy.final_chances, b.winner.policy.final_chances
    both = np.minimum(1.0 - one[0], 1.0 - other[0])
    return explorer.share(both), explorer.share(np.minimum(one, other).sum(axis=0))
