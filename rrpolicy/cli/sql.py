"""`rrpolicy sql`: a saved rule as SQL."""

import argparse
import sys

from rrpolicy.api.rule import load_rule
from rrpolicy.cli import lists, printable
from rrpolicy.export.sql_dialects import DIALECTS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("rule", metavar="RULE.json", help="saved by the app or by --save-rule")
    parser.add_argument(
        "--dialect",
        choices=list(DIALECTS),
        default="standard",
        help="default: standard, which runs on DuckDB and SQLite alike",
    )
    parser.add_argument(
        "--table", metavar="NAME", help="print a whole query on this table, not an expression"
    )
    parser.add_argument(
        "--keep",
        nargs="+",
        metavar="COLUMN",
        help="what the query gives beside the arm; default: the id, or else the rule's columns",
    )
    lists.add_budget_flags(parser)
    lists.add_matching_flags(parser)


def run(args: argparse.Namespace) -> None:
    rule = lists.matched_rule(load_rule(args.rule), args)
    sql = rule.to_sql(
        args.dialect, table=args.table, keep=args.keep, one_at_a_time=args.one_at_a_time
    )
    if sys.stdout.isatty():
        sql = printable(sql)
    elif hasattr(sys.stdout, "reconfigure"):
        # In any other encoding, a category with an accent could silently match nobody.
        sys.stdout.reconfigure(encoding="utf-8", newline="\n")
    print(sql)
