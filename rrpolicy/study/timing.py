"""Was a column measured before the programme? Only such a column can decide who gets it."""

from rrpolicy.errors import InputError
from rrpolicy.study.prepare import Prepared


def require_earlier(study: Prepared, column: str) -> None:
    """Refuse a column that the programme may have changed."""
    spec = study.spec
    if column in (spec.treatment, spec.take_up, *spec.outcomes):
        raise InputError(
            f"'{column}' is only known after assignment. Choose something measured before it."
        )
