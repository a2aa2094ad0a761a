"""`rrpolicy project`: a study's advice on a list, with what it would gain there."""

import argparse
import json
import sys
from contextlib import nullcontext
from dataclasses import asdict
from typing import Any

from rrpolicy.api.projection import Projection
from rrpolicy.api.rule import save_rule
from rrpolicy.cli import WITHHELD, analyze, filled, flags, lists, printable, progress_bar, warn
from rrpolicy.cli.printing import bullets, plain_blocks, records, show
from rrpolicy.registry.projecting import ListAdvice
from rrpolicy.report.projection import projection_blocks
from rrpolicy.text.wording import say


def add_arguments(parser: argparse.ArgumentParser) -> None:
    analyze.add_study_arguments(parser)
    lists.add_list_arguments(parser, output_required=False)
    flags.add_reading_flags(parser, of_list=True)
    parser.add_argument(
        "--option",
        metavar="NAME",
        help=say("help.option"),
    )
    parser.add_argument("--list-reviewed", action="store_true", help=say("help.list_reviewed"))
    parser.add_argument("--json", action="store_true", help=say("help.json"))
    parser.add_argument("--save-rule", metavar="OUT.json", help=say("help.save_matched"))


def run(args: argparse.Namespace) -> int:
    of_study = argparse.Namespace(**vars(args) | dict.fromkeys(flags.READING))
    _, advice = analyze.advise(of_study, [args.output, args.save_rule], [args.list])
    if advice.open_problems:
        show(filled(advice.summary))
        return WITHHELD
    writing = lists.output_of(args, []) if args.output else nullcontext()
    with writing as output, progress_bar() as progress:
        listed = ListAdvice(
            advice.recommendation,
            lists.list_file(args),
            **lists.matches(args),
            option=args.option,
            reviewed=args.list_reviewed,
            progress=progress,
            scratch=output.scratch if output else None,
        )
        listed.assignment.refuse_problems("list.flag_list_reviewed")
        projection = Projection(listed)
        text = json.dumps(_as_json(projection), indent=2) if args.json else _readable(projection)
        written = output.write(listed.assignment) if output else []
    if args.save_rule:
        save_rule(projection.rule, args.save_rule)
    show(text)
    for note in written:
        warn(listed.assignment.say(note))
    if args.output:
        print(printable(say("terminal.wrote", path=args.output)), file=sys.stderr)
    return 0


def _readable(projection: Projection) -> str:
    listed, say = projection.listed, projection.listed.advice.setup.wording
    blocks = projection_blocks(listed.transport, listed.option, projection.options())
    parts = [filled(projection.summary), *plain_blocks(blocks)]
    if shifts := listed.assignment.tally.differences():
        parts.append(filled(say(shifts)))
    if caveats := [*map(say, listed.caveats)]:
        parts.append(bullets(say("section.caveats"), caveats))
    return "\n\n".join(parts)


def _as_json(projection: Projection) -> dict[str, Any]:
    gain, outcomes, cost = projection.gain, projection.outcomes, projection.cost_of_lacking
    return {
        "rows": projection.listed.assignment.rows,
        "option": projection.listed.option,
        "summary": projection.summary,
        "caveats": projection.caveats,
        "outside": int(projection.outside.sum()),
        "gain": gain and asdict(gain),
        "outcomes": None if outcomes is None else records(outcomes.reset_index()),
        "options": records(projection.options().reset_index()),
        "differences": records(projection.differences().reset_index()),
        "cost_of_lacking": cost and asdict(cost),
    }
