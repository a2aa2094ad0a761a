"""Named sets of weights side by side, and the compromise between them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.optimize import linprog

from rrpolicy.arrays import Floats
from rrpolicy.results.tradeoffs.explorer import Choice, Explorer, Fold
from rrpolicy.results.tradeoffs.outcomes import outcome_changes
from rrpolicy.scores.jackknife import Interval
from rrpolicy.settings.priorities import Priorities, blended
from rrpolicy.text.numbers import index_unit, percent, with_interval

_CLOSE_ENOUGH = 0.01


@dataclass(frozen=True)
class Compromise:
    """`blend` is each scenario's part in it. It is `held_out` unless it had to be picked from a
    few candidates on the outcomes that score it."""

    name: str
    priorities: Priorities
    blend: dict[str, float]
    held_out: bool


@dataclass(frozen=True, eq=False)
class Scenarios:
    """Rules are the scenarios' recommendations, then any compromise's.

    `losses[scenario][rule]` is what a scenario loses on its own index by taking that rule for its
    own. `both` is the share of households that two rules both choose, and `alike` the share that
    they give the same arm. `weights` has a row per outcome and a column per rule.
    """

    rules: dict[str, str]
    weights: pd.DataFrame
    outcomes: dict[str, pd.DataFrame]
    both: pd.DataFrame
    alike: pd.DataFrame
    losses: dict[str, dict[str, Interval]]
    compromise: Compromise | None
    unit: str

    def worst(self, rule: str) -> tuple[str, Interval]:
        """The scenario that loses most under a rule, and its loss."""
        name = max(self.losses, key=lambda scenario: self.losses[scenario][rule].value)
        return name, self.losses[name][rule]

    def summary(self) -> list[str]:
        names = list(self.losses)
        if len(names) == 1:
            return [
                f"For “{names[0]}”, the recommendation is {self.rules[names[0]]}.",
                "Move the sliders and save another scenario to compare the two.",
            ]
        if self.compromise is None:
            return [f"No. Every scenario leads to the same decision: {self.rules[names[0]]}."]
        pairs = [(one, other) for one in names for other in names if one != other]
        loser, rule = max(pairs, key=lambda pair: self.losses[pair[0]][pair[1]].value)
        loss = self.losses[loser][rule]
        differ = percent(1 - self.alike.loc[loser, rule])
        sentences = [
            f"“{loser}” and “{rule}” decide differently for {differ} of households. By its own "
            f"weights, “{loser}” loses {with_interval(loss, self.unit, False)} under the rule "
            f"for “{rule}”."
        ]
        if all(self.losses[one][other].ci_low <= 0 for one, other in pairs):
            sentences.append("No scenario clearly loses under another's rule: it may be chance.")
        return sentences

    def compromise_summary(self, compromise: Compromise) -> str:
        loser, loss = self.worst(compromise.name)
        parts = ", ".join(f"{percent(s)} “{name}”" for name, s in compromise.blend.items() if s)
        rule, main = (
            self.rules[compromise.name],
            max(compromise.blend, key=compromise.blend.__getitem__),
        )
        text = f"Blend the weights: {parts}. That leads to {rule}."
        if compromise.blend[main] == 1:
            text = f"Take the weights of “{main}” as they are, which lead to {rule}."
        size = with_interval(loss, self.unit, False)
        text += f" The largest loss is then that of “{loser}”: {size}."
        if not compromise.held_out:
            text += (
                " The data support no targeted middle way, so this is the least bad of a few "
                "rules, picked on the same data that score it."
            )
        others = [name for name in self.losses if self.alike.loc[name, compromise.name] < 1 - 1e-9]
        rival = min(others, key=lambda name: self.worst(name)[1].value, default=None)
        if rival is not None and self.worst(rival)[1].value <= loss.ci_high:
            text += f" It is not clearly better than the rule for “{rival}”."
        return text


def compare_scenarios(explorer: Explorer, scenarios: Mapping[str, Priorities]) -> Scenarios:
    study = explorer.analysis.study
    mixings = np.column_stack([explorer.mixing(saved) for saved in scenarios.values()])
    named = explorer.steps([*zip(scenarios, mixings.T, strict=True)], "Scoring the scenarios")
    choices = {name: explorer.recommend(mixing) for name, mixing in named}
    sliders, compromise = dict(scenarios), None
    first, *others = (choice.chances() for choice in choices.values())
    if any((chances != first).any() for chances in others):
        compromise, choice = _compromise(explorer, scenarios, mixings, choices)
        choices[compromise.name], sliders[compromise.name] = choice, compromise.priorities

    values = {name: explorer.value(choice.policy, mixings) for name, choice in choices.items()}
    overlaps = np.array(
        [[_overlap(explorer, a, b) for b in choices.values()] for a in choices.values()]
    )
    weights = {name: saved.outcome_shares() for name, saved in sliders.items()}
    return Scenarios(
        rules={name: explorer.describe(choice) for name, choice in choices.items()},
        weights=pd.DataFrame(weights, study.outcomes.names).fillna(0.0),
        outcomes=outcome_changes(explorer, choices, explorer.nobody),
        both=pd.DataFrame(overlaps[..., 0], [*choices], [*choices]),
        alike=pd.DataFrame(overlaps[..., 1], [*choices], [*choices]),
        losses={
            name: {rule: (values[name][i] - value[i]).interval() for rule, value in values.items()}
            for i, name in enumerate(scenarios)
        },
        compromise=compromise,
        unit=index_unit(study),
    )


def minimax_blend(part: Fold, mixings: Floats) -> Floats:
    """The blend (m,) of indices (k, m) whose rule has the least worst loss, on predictions alone.

    By duality that blend maximises the least weighted loss of any rule, which is concave, so each
    rule found gives a cutting plane.
    """
    count = mixings.shape[1]

    def values(blend: Floats) -> Floats:
        arms = part.arms(mixings @ blend)
        return np.array([part.predicted(arms, mixing) for mixing in mixings.T])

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
    """Each fold is scored under a blend that was found without its outcomes."""
    parts = explorer.steps(explorer.parts, "Seeking a compromise")
    blends = [minimax_blend(part, mixings) for part in parts]
    blend = blends[-1]
    choice, applied = (
        explorer.choose([mixings @ b for b in blends]),
        explorer.recommend(mixings @ blend),
    )
    # Exact opposites can cancel, and leave no weights to set the sliders to.
    cancels = np.abs(mixings @ blend).sum() < 1e-9 * np.abs(mixings).sum()
    held_out = choice.targets and applied.targets and not cancels
    if not held_out:
        candidates = [*zip(np.eye(len(blend)), choices.values(), strict=True)]
        candidates += [] if cancels else [(blend, applied)]
        worst = _worst_losses(explorer, mixings, [candidate for _, candidate in candidates])
        blend, choice = candidates[int(worst.argmin())]
    name = "Compromise"
    while name in scenarios:
        name += "′"
    sliders = blended([*scenarios.values()], blend.tolist())
    return Compromise(
        name, sliders, dict(zip(scenarios, blend.tolist(), strict=True)), held_out
    ), choice


def _worst_losses(explorer: Explorer, mixings: Floats, choices: Sequence[Choice]) -> Floats:
    """For each choice. The first ones are the scenarios' own."""
    values = np.array([explorer.value(choice.policy, mixings).value for choice in choices])
    return (values.diagonal() - values).max(axis=1)


def _overlap(explorer: Explorer, a: Choice, b: Choice) -> tuple[float, float]:
    """The shares chosen by both, and given the same arm. Two lotteries share one draw."""
    one, other = a.chances(), b.chances()
    both = np.minimum(1.0 - one[0], 1.0 - other[0])
    return explorer.share(both), explorer.share(np.minimum(one, other).sum(axis=0))
