"""`rrpolicy sql`: a saved rule as one SQL expression."""

import argparse
import sys

from rrpolicy.cli.terminal import printable, warn
from rrpolicy.scoring.rule_file import load_rule
from rrpolicy.scoring.sql import rule_to_sql
from rrpolicy.scoring.sql_dialects import DIALECTS
from rrpolicy.scoring.tally import rule_cautions


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("rule", metavar="RULE.json", help="saved by the app or by --save-rule")
    parser.add_argument(
        "--dialect",
        choices=list(DIALECTS),
        default="standard",
        help="default: standard, which runs on DuckDB and SQLite alike",
    )


def run(args: argparse.Namespace) -> None:
    rule = load_rule(args.rule)
    expression = rule_to_sql(rule, args.dialect)
    for caution in rule_cautions(rule):
        warn(caution)
    if sys.stdout.isatty():
        expression = printable(expression)
    elif hasattr(sys.stdout, "reconfigure"):
        # In any other encoding, a category with an accent could silently match nobody.
        sys.stdout.reconfigure(encoding="utf-8", newline="\n")
    print(expression)
