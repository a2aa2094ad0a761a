"""All that a table shows of its design, beyond the roles that are declared."""

from collections.abc import Mapping
from dataclasses import dataclass

from rrpolicy.arrays import Ints
from rrpolicy.design.discovery.dummies import other_arms
from rrpolicy.design.discovery.odds import Odds, find_odds
from rrpolicy.design.discovery.profile import Profile
from rrpolicy.design.discovery.roles import Roles
from rrpolicy.design.discovery.rounds import Rounds, find_rounds
from rrpolicy.design.discovery.together import Together, find_together


@dataclass(frozen=True)
class DesignSigns:
    together: Together | None
    odds: list[Odds]
    rounds: Rounds | None
    other_arms: list[str]


def read_signs(
    columns: Mapping[str, Profile],
    arm: Ints,
    roles: Roles,
    units: Ints | None = None,
    stratum: Ints | None = None,
) -> DesignSigns:
    """`arm` (n,) is -1 for a row that has none. `units` and `stratum` are those declared."""
    together = find_together(columns, arm, roles, units)
    rounds = find_rounds(columns, arm, roles)
    odds = find_odds(columns, arm, roles, together.units if together else units, stratum)
    if rounds is not None and rounds.column in [each.column for each in odds]:
        # Unlinked rounds with their own odds are lotteries. In linked ones, that is attrition.
        if rounds.id is None and not rounds.is_baseline:
            rounds = None
        else:
            odds = [each for each in odds if each.column != rounds.column]
    treatment = columns.get(roles.treatment or "")
    return DesignSigns(together, odds, rounds, other_arms(columns, treatment) if treatment else [])
