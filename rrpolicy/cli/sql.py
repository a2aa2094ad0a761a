"""`rrpolicy sql`: a saved rule as one SQL expression."""

import argparse
import sys

from rrpolicy.cli.terminal import printable
from rrpolicy.rule import load_rule
from rrpolicy.scoring.sql_dialects import DIALECTS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("rule", metavar="RULE.json", help="saved by the app or by --save-rule")
    parser.add_argument(
        "--dialect",
        choices=list(DIALECTS),
        default="standard",
        help="default: standard, which runs on DuckDB and SQLite alike",
    )


def run(args: argparse.Namespace) -> None:
    expression = load_rule(args.rule).to_sql(args.dialect)
    if sys.stdout.isatty():
        expression = printable(expression)
    elif hasattr(sys.stdout, "reconfigure"):
        # In any other encoding, a category with an accent could silently match nobody.
        sys.stdout.reconfigure(encoding="utf-8", newline="\n")
    print(expression)
