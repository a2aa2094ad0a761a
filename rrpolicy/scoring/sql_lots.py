"""SQL that draws a rule's lots, as `policy.lots` does."""

from collections.abc import Sequence

from rrpolicy.errors import InputError
from rrpolicy.policy.lots import ID_CHARACTERS, PRIME, TieDraw, multipliers
from rrpolicy.scoring.sql_steps import Steps, bracketed_sum

_ROW_DIGITS = 12


def wins(draw: TieDraw, id_columns: Sequence[str], steps: Steps) -> str:
    """Whether the row wins. With a blank id it does not."""
    sql = steps.sql
    if id_columns:
        texts = [sql.id_text(steps.column(name), steps.part) for name in id_columns]
    elif steps.inline and not sql.numbers_rows_alike:
        raise InputError(
            f"The study has no id column, so {sql.title} can draw this rule's lots only in a whole "
            "query. Name the table to score, or name an id column and learn the rule again."
        )
    else:
        texts = [sql.as_text(steps.part(sql.row_number))]
    size = ID_CHARACTERS if id_columns else _ROW_DIGITS
    terms, zeros = [], 0
    for part, text in enumerate(texts):
        padded = steps.part(sql.joined(sql.text("0" * size), f"NULLIF({text}, '')"))
        for place, factor in enumerate(multipliers(part)[:size], 1):
            terms.append(f"{sql.code_point(padded, place)} * {factor}")
            zeros += ord("0") * factor
    # What zeros add is taken off modulo the prime, since the remainder of a negative is negative.
    start = (draw.start - zeros) % PRIME
    return f"({steps.part(bracketed_sum(terms))} + {start}) % {PRIME} < {draw.arc}"
