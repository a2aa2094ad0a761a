"""`rrpolicy apply`: give each row of a file its arm, by a saved rule."""

import argparse
import sys

from rrpolicy.api.rule import load_rule
from rrpolicy.cli import flags, lists, printable, progress_bar, warn
from rrpolicy.errors import warn_of
from rrpolicy.registry.assignment import Assignment
from rrpolicy.text.wording import Wording, say


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("rule", metavar="RULE.json", help=say("help.rule"))
    lists.add_list_arguments(parser, output_required=True)
    lists.add_budget_flags(parser)
    parser.add_argument("--reviewed", action="store_true", help=say("help.list_reviewed"))
    flags.add_reading_flags(parser)


def run(args: argparse.Namespace) -> None:
    rule = lists.matched_rule(load_rule(args.rule), args).data
    rule = rule.one_at_a_time() if args.one_at_a_time else rule
    warn_of(rule.cautions(), Wording(rule.spec.unit))
    with lists.output_of(args, [args.rule]) as output, progress_bar() as progress:
        source, scratch = lists.list_file(args), output.scratch
        assignment = Assignment(rule, source, args.reviewed, progress, scratch)
        assignment.refuse_problems("list.flag_reviewed")
        written = output.write(assignment)
    tally = assignment.tally
    differences = [*tally.strangers(), *tally.unchecked, *tally.differences()]
    for note in [*assignment.warnings, *differences, *written]:
        warn(assignment.say(note))
    wrote = say("terminal.wrote", path=args.output)
    print(printable(f"{assignment.say(assignment.summary())} {wrote}"), file=sys.stderr)
