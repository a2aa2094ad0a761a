"""`rrpolicy simulate`: rerun one of the paper's experiments against known truth."""

import argparse

import pandas as pd

from rrpolicy.cli import filled, progress_bar
from rrpolicy.cli.printing import plain_table, show
from rrpolicy.files import check_output, write_file
from rrpolicy.lab import simulate
from rrpolicy.lab.experiments import EXPERIMENTS, SETTINGS
from rrpolicy.lab.findings import findings, heading
from rrpolicy.text.numbers import exact
from rrpolicy.text.wording import say

_RUN_OPTIONS = ("worlds", "draws", "seed", "workers")
_ALWAYS_SHOWN = ("bias", "variance", "mse", "mse_ratio")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    titles = "; ".join(say("headed", heading=n, notes=e.title) for n, e in EXPERIMENTS.items())
    parser.add_argument("experiment", choices=EXPERIMENTS, metavar="EXPERIMENT", help=titles)
    for name in _RUN_OPTIONS:
        parser.add_argument(f"--{name}", type=int, metavar="N", help=say(f"help_run.{name}"))
    parser.add_argument("--output", metavar="OUT.csv", help=say("help.save_columns"))
    parser.add_argument("--json", action="store_true", help=say("help.json_columns"))
    world = parser.add_argument_group(say("help.world"), say("help.world_values"))
    for name, setting in SETTINGS.items():
        kind = type(setting.default)
        world.add_argument(f"--{name}", type=kind, nargs="+", metavar="N", help=setting.meaning)


def run(args: argparse.Namespace) -> None:
    if args.output is not None:
        check_output(args.output)
    given = {name: getattr(args, name) for name in (*_RUN_OPTIONS, *SETTINGS)}
    options = {
        name: value[0] if isinstance(value, list) and len(value) == 1 else value
        for name, value in given.items()
        if value is not None
    }
    with progress_bar() as progress:
        table = simulate(args.experiment, progress=progress, **options)
    if args.output is not None:
        write_file(args.output, table.to_csv(index=False))
    if args.json:
        print(table.to_json(orient="records", indent=2, double_precision=15))
        return
    answer = map(filled, findings(args.experiment, table))
    show("\n\n".join([*answer, _readable(args.experiment, table), say("terminal.monte_carlo")]))


def _readable(name: str, table: pd.DataFrame) -> str:
    experiment = EXPERIMENTS[name]
    measures = [*dict.fromkeys((*_ALWAYS_SHOWN, *experiment.charts))]
    rows = [
        [
            exact(row[experiment.varies]),
            row["method"],
            *(f"{exact(row[each], 3)} ({exact(row[f'{each}_se'], 2)})" for each in measures),
        ]
        for row in table.to_dict("records")
    ]
    return plain_table([*map(heading, [experiment.varies, "method", *measures])], rows)
