"""`rrpolicy simulate`: rerun one of the paper's experiments against known truth."""

import argparse
import textwrap

import pandas as pd

from rrpolicy.cli import progress_bar
from rrpolicy.files import check_output, write_file
from rrpolicy.lab import simulate
from rrpolicy.lab.experiments import EXPERIMENTS, SETTINGS
from rrpolicy.lab.findings import findings

_RUN_OPTIONS = {
    "worlds": "random worlds to average over (default 5)",
    "draws": "data sets from each world (default 20)",
    "seed": "sets the worlds and the draws (default 0)",
    "workers": "processes to use; the result is the same for any number (default 1)",
}
_ALWAYS_SHOWN = ("bias", "variance", "mse", "mse_ratio")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    titles = "; ".join(f"{name}: {found.title.lower()}" for name, found in EXPERIMENTS.items())
    parser.add_argument("experiment", choices=EXPERIMENTS, metavar="EXPERIMENT", help=titles)
    for name, meaning in _RUN_OPTIONS.items():
        parser.add_argument(f"--{name}", type=int, metavar="N", help=meaning)
    parser.add_argument("--output", metavar="OUT.csv", help="save every column")
    parser.add_argument("--json", action="store_true", help="print every column as JSON records")
    world = parser.add_argument_group(
        "the world", "The setting that the experiment varies takes several values: --rows 100 400"
    )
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
    for sentence in findings(args.experiment, table):
        print(textwrap.fill(sentence, 100), end="\n\n")
    print(_readable(args.experiment, table))


def _readable(name: str, table: pd.DataFrame) -> str:
    experiment = EXPERIMENTS[name]
    shown = table[[experiment.varies, "method"]].copy()
    for column in dict.fromkeys((*_ALWAYS_SHOWN, *experiment.charts)):
        pairs = zip(table[column], table[f"{column}_se"], strict=True)
        shown[column] = [f"{value:.3g} ({error:.2g})" for value, error in pairs]
    return f"{shown.to_string(index=False)}\n\nMonte Carlo standard errors are in brackets."
