"""`rrpolicy sql`: a saved rule as SQL."""

import argparse
import sys

from rrpolicy.api.rule import load_rule
from rrpolicy.cli import lists, printable
from rrpolicy.export.sql_dialects import DIALECTS
from rrpolicy.text.wording import say


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("rule", metavar="RULE.json", help=say("help.rule"))
    parser.add_argument(
        "--dialect",
        choices=list(DIALECTS),
        default="standard",
        help=say("help.dialect"),
    )
    parser.add_argument("--table", metavar="NAME", help=say("help.table"))
    parser.add_argument(
        "--keep",
        nargs="+",
        metavar="COLUMN",
        help=say("help.keep"),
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
