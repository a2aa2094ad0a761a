"""All that a table shows of its design beyond the declared roles."""

from collections.abc import Mapping
from dataclasses import dataclass

from rrpolicy.arrays import Ints
from rrpolicy.study.discovery.columns import Profile, Roles
from rrpolicy.study.discovery.groups import crossed
from rrpolicy.study.discovery.odds import Odds, find_odds
from rrpolicy.study.discovery.other_arms import control_of, crossing_arms, named_alike, other_arms
from rrpolicy.study.discovery.rounds import Rounds, find_rounds, rolls_out
from rrpolicy.study.discovery.together import Together, find_together, numbered_within


@dataclass(frozen=True)
class DesignSigns:
    """`other_arms` are 0/1 columns to combine with the treatment. `crossing` has the control of any
    other column of arms, if known. The declared clusters' numbers start again in each group of
    `restart`."""

    together: Together | None
    odds: list[Odds]
    rounds: Rounds | None
    other_arms: list[str]
    crossing: dict[str, object]
    restart: str | None


def read_signs(
    columns: Mapping[str, Profile],
    arm: Ints,
    roles: Roles,
    units: Ints | None = None,
    stratum: Ints | None = None,
) -> DesignSigns:
    """`arm` (n,) is -1 for a row that has none. `units` and `stratum` are those declared."""
    together, rounds = find_together(columns, arm, roles, units), find_rounds(columns, arm, roles)
    treatment, cluster = columns.get(roles.treatment or ""), columns.get(roles.cluster or "")
    others = other_arms(columns, treatment) if treatment else []
    restart = cluster and numbered_within(columns, arm, cluster, roles)
    # Odds are judged as if those two were mended, or they would be blamed for them.
    compared = arm.copy()
    for name in others:
        compared[columns[name].holds(1)] = -1
    units = together.units if together else units
    if restart and units is not None:
        units = crossed(units, restart.codes)
    odds = find_odds(columns, compared, roles, units, stratum)
    if rounds is not None:
        has_odds = rounds.column in [each.column for each in odds]
        # Unlinked rounds with their own odds are lotteries. In linked ones, that may be attrition.
        lotteries = has_odds and rounds.id is None and not rounds.is_baseline
        if lotteries or rolls_out(columns[rounds.column], arm, rounds.units):
            rounds = None
        else:
            odds = [each for each in odds if each.column != rounds.column]
    across = crossing_arms(columns, treatment, roles) if treatment else []
    if treatment and treatment.is_dummy:
        others += [c.name for c in across if c.is_dummy and named_alike(c, treatment)]
    crossing = {c.name: control_of(c) for c in across if c.name not in others}
    return DesignSigns(together, odds, rounds, others, crossing, restart.name if restart else None)
