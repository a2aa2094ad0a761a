"""What a host decides: how long work is kept, and how much memory all visitors may hold."""

import math
import os
from dataclasses import dataclass

from rrpolicy.errors import InputError
from rrpolicy.notes import Note

KEEP_HOURS, MAX_MEMORY_MB = "RRPOLICY_KEEP_HOURS", "RRPOLICY_MAX_MEMORY_MB"


@dataclass(frozen=True)
class Hosting:
    keep_hours: float = 24.0
    max_memory_mb: float = math.inf

    @staticmethod
    def from_environment() -> "Hosting":
        hours = _amount(KEEP_HOURS, "--keep-hours", Hosting.keep_hours)
        return Hosting(hours, _amount(MAX_MEMORY_MB, "--max-memory-mb", Hosting.max_memory_mb))


def _amount(variable: str, flag: str, default: float) -> float:
    if not (text := os.environ.get(variable, "").strip()):
        return default
    try:
        amount = float(text)
    except ValueError:
        amount = math.nan
    if not 0 < amount < math.inf:
        raise InputError(Note("bad_setting.hosting", flag=flag, variable=variable, given=text))
    return amount
