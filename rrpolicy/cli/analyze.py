"""`rrpolicy analyze`: the whole analysis of a data file or a saved study."""

import argparse
import json
import textwrap
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.cli import options
from rrpolicy.cli.terminal import printable, progress_bar, warn
from rrpolicy.errors import InputError
from rrpolicy.files import check_output, read_file, write_file
from rrpolicy.results.checks import all_checks
from rrpolicy.results.comparison import Comparison, compare
from rrpolicy.results.effects import effects_table
from rrpolicy.results.fit_notes import fit_notes
from rrpolicy.results.verdict import Advice, advise
from rrpolicy.scoring.rule_file import save_rule
from rrpolicy.settings.documents import MOST_BYTES
from rrpolicy.settings.estimators import ESTIMATORS
from rrpolicy.settings.options import LEARNERS
from rrpolicy.settings.setup import Setup
from rrpolicy.settings.study_file import read_data, study_from_toml
from rrpolicy.text.numbers import number


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a data file, or a STUDY.toml saved by the app"
    )
    options.add_study_flags(parser)
    options.add_reading_flags(parser)
    analysis = parser.add_argument_group("analysis (these also override a study file)")
    analysis.add_argument("--weights", metavar="A=2,B=1", help="default: equal shares")
    analysis.add_argument("--rank", metavar="N", help="default: auto")
    analysis.add_argument("--budget", type=float, metavar="SHARE", help="the most to treat, 0 to 1")
    analysis.add_argument("--learner", choices=LEARNERS, help="the kind of rule")
    analysis.add_argument("--seed", type=int, help="for the folds; default: 0")
    output = parser.add_argument_group("output")
    output.add_argument("--json", action="store_true", help="print JSON in place of tables")
    output.add_argument("--report", metavar="OUT.html", help="write the decision brief")
    output.add_argument("--save-rule", metavar="OUT.json", help="write the learned rule")


def run(args: argparse.Namespace) -> None:
    is_study = Path(args.file).suffix.lower() == ".toml"
    frame, setup = _open_study(args) if is_study else options.setup_from_flags(args)
    setup = _overridden(setup, args)
    request = setup.request()
    inputs = [args.file, *(args.join or ())[:1]]
    if is_study:
        inputs += [Path(args.file).parent / f.name for f in (setup.data, setup.joined) if f]
    if len({check_output(path, inputs) for path in _outputs(args)}) < len(_outputs(args)):
        raise InputError("--report and --save-rule name the same file. Give each its own.")
    with progress_bar() as progress:
        analysis = setup.fit(frame, progress)
        learned = analysis.learn(request, progress)
    advice = advise(analysis, learned)
    sides = (learned.assignment, analysis.scorer.blankets[0])
    comparison = compare(analysis, *sides, request.weights, "the learned rule", "treating nobody")
    log = [*analysis.study.log(), *fit_notes(analysis.fitted)]
    for note in log:
        if note.level == "warning":
            warn(note.message)
    for check in all_checks(analysis):
        if check.status == "problem":
            warn(f"{check.title}: {check.verdict}")
    _write_files(args, setup, analysis, advice)

    if args.json:
        result = _result(setup, analysis, advice, comparison) | {"log": [*map(asdict, log)]}
        print(json.dumps(result, indent=2, allow_nan=False))
    else:
        done = [note.message for note in log if note.level != "warning"]
        print(printable(_readable(setup, analysis, advice, comparison, done)))


def _open_study(args: argparse.Namespace) -> tuple[pd.DataFrame, Setup]:
    if given := options.study_flags_given(args):
        raise InputError(f"A study file sets its own roles and reading. Remove --{given[0]}.")
    path = Path(args.file)
    setup = study_from_toml(read_file(path, "study file", MOST_BYTES))
    return read_data(setup, path.parent), setup


def _overridden(setup: Setup, args: argparse.Namespace) -> Setup:
    if args.weights is not None:
        setup = options.with_weights(setup, args.weights)
    if args.rank is not None:
        rank = int(args.rank) if args.rank.isdecimal() else args.rank
        setup = replace(setup, rank=None if rank == "auto" else rank)
    if args.seed is not None:
        setup = replace(setup, seed=args.seed)
    given = {name: getattr(args, name) for name in ("budget", "learner")}
    targeting = {**setup.targeting, **{k: v for k, v in given.items() if v is not None}}
    return replace(setup, targeting=targeting)


def _outputs(args: argparse.Namespace) -> list[str]:
    return [path for path in (args.report, args.save_rule) if path is not None]


def _write_files(
    args: argparse.Namespace, setup: Setup, analysis: Analysis, advice: Advice
) -> None:
    if args.report is not None:
        # Imported here: the figures take a while to load.
        from rrpolicy.report import brief_html

        write_file(args.report, brief_html(setup, analysis))
    if args.save_rule is not None:
        save_rule(replace(advice.rule, synthetic=setup.synthetic), args.save_rule)
        if advice.verdict == "blanket":
            warn("The saved rule is the learned one, which did not beat the best simple rule.")


def _result(
    setup: Setup, analysis: Analysis, advice: Advice, comparison: Comparison
) -> dict[str, Any]:
    return {
        "rows_read": len(analysis.study.frame),
        "rows_used": len(analysis.study.arm),
        "rank": analysis.rank,
        "synthetic": setup.synthetic,
        "weights": setup.priorities.weights(),
        "verdict": advice.verdict,
        "summary": advice.summary,
        "gain": asdict(advice.gain),
        "effects": effects_table(analysis).to_dict("records"),
        "estimates": comparison.table.reset_index().to_dict("records"),
    }


def _readable(
    setup: Setup, analysis: Analysis, advice: Advice, comparison: Comparison, done: list[str]
) -> str:
    study = analysis.study
    effects = [
        [
            row.outcome,
            study.arms.labels[study.arms.index(row.arm)],
            *_cells(row.estimate, row.std_error, row.ci_low, row.ci_high),
            *_cells(row.adjusted_estimate, row.adjusted_std_error),
        ]
        for row in effects_table(analysis).itertuples()
    ]
    estimates = [
        [key, *_cells(*row), "yes" if ESTIMATORS[key].robust else "no"]
        for key, row in zip(ESTIMATORS, comparison.table.to_numpy(), strict=True)
    ]
    weights = ", ".join(
        f"{name} {weight:.3g}" for name, weight in setup.priorities.weights().items()
    )
    paragraphs = [
        f"{setup.display_title}: {len(study.arm):,} of {len(study.frame):,} rows used, "
        f"rank {analysis.rank}. Weights: {weights}.",
        f"Verdict: {advice.verdict}. {advice.summary}",
        f"{comparison.meaning} {comparison.agreement}",
    ]
    parts = [textwrap.fill(paragraph, 100) for paragraph in paragraphs]
    parts += [
        _table(["estimator", "gain", "std error", "95% from", "to", "model-robust"], estimates),
        f"Average effects against '{study.arms.labels[0]}', in each outcome's own units:",
        _table(
            ["outcome", "arm", "plain", "std error", "95% from", "to", "adjusted", "std error"],
            effects,
        ),
    ]
    if done:
        steps = (textwrap.fill(f"- {step}", 100, subsequent_indent="  ") for step in done)
        parts.append("\n".join(["Cleaning log:", *steps]))
    # Older Windows consoles have no typographic minus or quotes.
    return "\n\n".join(parts).translate(str.maketrans("−“”", '-""'))


def _cells(value: float, std_error: float, *bounds: float) -> list[str]:
    return [number(cell, std_error / 10) for cell in (value, std_error, *bounds)]


def _table(header: list[str], rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    return "\n".join(
        "  ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])])
        for first, *rest in (header, *rows)
    )
