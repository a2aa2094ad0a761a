"""`rrpolicy analyze`: the whole analysis of a data file or a saved study."""

import argparse
import json
import sys
import warnings
from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from rrpolicy.api.advice import Advice
from rrpolicy.api.fit import Fit
from rrpolicy.api.rule import save_rule
from rrpolicy.api.study import Study
from rrpolicy.cli import WITHHELD, filled, flags, patterns, printable, progress_bar, warn
from rrpolicy.cli.printing import bullets, plain_blocks, plain_table, records, show
from rrpolicy.errors import InputError
from rrpolicy.files import check_output, write_file
from rrpolicy.notes import Note
from rrpolicy.progress import Progress, step
from rrpolicy.report.group_effects import group_effect_blocks
from rrpolicy.report.option_sections import option_blocks
from rrpolicy.report.sections import questions
from rrpolicy.report.summary import headed, short_answer
from rrpolicy.results.caveats import cleaning_log
from rrpolicy.results.checks import open_problems
from rrpolicy.results.gainers import Gainers
from rrpolicy.results.weights import exchange_rates
from rrpolicy.settings.methods import Budget, FitSettings, RuleSettings
from rrpolicy.settings.money import Money
from rrpolicy.settings.spec import merged
from rrpolicy.settings.study_file import SAMPLE_FOLDER, SAMPLES
from rrpolicy.text.audience import audience
from rrpolicy.text.numbers import exact, number
from rrpolicy.text.wording import say


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_study_arguments(parser)
    flags.add_reading_flags(parser)
    output = parser.add_argument_group(say("help.outputs"))
    output.add_argument("--json", action="store_true", help=say("help.json"))
    output.add_argument("--report", metavar="OUT.html", help=say("help.report"))
    output.add_argument("--docx", metavar="OUT.docx", help=say("help.docx"))
    output.add_argument("--save-rule", metavar="OUT.json", help=say("help.save_rule"))
    output.add_argument("--save-recommended", metavar="OUT.json", help=say("help.save_recommended"))


def add_study_arguments(parser: argparse.ArgumentParser) -> None:
    """Those that `advise` reads, but for the reading flags."""
    samples = [sample.name for sample in SAMPLES]
    parser.add_argument("file", metavar="FILE", help=say("help.study", samples=samples))
    flags.add_study_flags(parser)
    analysis = parser.add_argument_group(say("help.analysis"))
    weighting = analysis.add_mutually_exclusive_group()
    weighting.add_argument("--weights", metavar="A=2,B=1", help=say("help.weights"))
    weighting.add_argument(
        "--money",
        nargs=2,
        metavar=("CURRENCY", "A=12,B=1"),
        help=say("help.money"),
    )
    flags.add_flags(analysis, FitSettings)
    flags.add_flags(analysis, RuleSettings)
    analysis.add_argument("--households", type=float, metavar="N", help=say("help.households"))
    flags.add_need_flags(analysis)
    flags.add_filter_flag(analysis, "--eligible")
    flags.add_flags(parser.add_argument_group(say("help.present_values")), Money)


def run(args: argparse.Namespace) -> int:
    text, held = "", list[str]()
    outputs = [args.report, args.docx, args.save_rule, args.save_recommended]
    # Warnings wait for the output, which says most of them itself.
    warnings.showwarning = lambda message, *_, **__: held.append(str(message))
    try:
        fit, advice = advise(args, outputs)
        _save(advice, args)
        record = _as_json(fit, advice) if args.json else None
        text = json.dumps(record, indent=2, allow_nan=False) if record else _readable(fit, advice)
    finally:
        said = " ".join(text.split())
        for message in dict.fromkeys(held):
            if " ".join((json.dumps(message)[1:-1] if args.json else message).split()) not in said:
                warn(message)
    show(text)
    if advice.open_problems:
        print(printable(f"\nrrpolicy: {_next_step(fit, advice)}"), file=sys.stderr)
    # A program that asks only for JSON reads `open_problems` there, and needs the rest too.
    only_json = args.json and not any(outputs)
    return WITHHELD if advice.open_problems and not only_json else 0


def advise(
    args: argparse.Namespace, outputs: list[str | None], inputs: Sequence[str] = ()
) -> tuple[Fit, Advice]:
    """No output may name the study's files, or any other of the `inputs`."""
    with progress_bar() as progress:
        progress(0.0, step("terminal.reading"))
        study = _study(args, [o for o in outputs if o is not None], inputs, progress)
        weights = None if args.weights is None else flags.weights_from(args.weights)
        fit = study.fit(**flags.flag_values(args, FitSettings), progress=progress)
        fit = _in_money(fit, args)
        asked = flags.flag_values(args, RuleSettings, study.frame.columns)
        if args.households is not None:
            budget = replace(study.setup.targeting, **asked).budget
            if not isinstance(budget, Budget):
                raise InputError(Note("flag.households"))
            asked["budget"] = replace(budget, households=args.households)
        if "use" in asked:
            spec = study.setup.spec
            among = [name for name in spec.rule_columns() if name not in spec.protected]
            asked["use"] = patterns.matching(asked["use"], among, study.frame.columns)
        asked |= flags.need_from_flags(args, study.setup.targeting.need)
        if args.eligible:
            asked["eligible"] = [flags.filter_from(words, "--eligible") for words in args.eligible]
        return fit, fit.recommend(weights, progress=progress, **asked)


def _in_money(fit: Fit, args: argparse.Namespace) -> Fit:
    terms = flags.flag_values(args, Money, fit.analysis.study.frame.columns)
    if args.money:
        return fit.with_money(args.money[0], flags.weights_from(args.money[1], "--money"), **terms)
    if terms and (fit.setup.money is None or args.weights):
        flag = next(iter(terms)).replace("_", "-")
        raise InputError(Note("flag.needs_money", flag=f"--{flag}"))
    return fit.with_money(**vars(fit.setup.money) | terms) if terms else fit


def _save(advice: Advice, args: argparse.Namespace) -> None:
    if args.save_recommended is not None:
        if (recommended := advice.recommended_rule) is None:
            warn(say("terminal.nothing_to_save", name=args.save_recommended))
        else:
            save_rule(recommended, args.save_recommended)
    if args.report is not None and Path(args.report).suffix.lower() == ".docx":
        advice.to_docx(args.report)
    elif args.report is not None:
        write_file(args.report, advice.to_html())
    if args.docx is not None:
        advice.to_docx(args.docx)
    if args.save_rule is not None:
        save_rule(advice.rule, args.save_rule)
        if advice.rule is not advice.recommended_rule:
            warn(say("terminal.saved_withheld" if advice.open_problems else "terminal.saved_other"))


def _next_step(fit: Fit, advice: Advice) -> str:
    """The app's buttons, as flags on lines that are not wrapped, so that they can be copied."""
    doubts = [doubt for check in open_problems(fit.analysis) for doubt in check.problems]
    lines = [say("terminal.withheld", codes=advice.open_problems)]
    if fixes := [d.fix for d in doubts if d.fix and audience().medium.write_fix(d.fix)]:
        lines.append(say("terminal.likely_fix", fix=merged(vars(fit.setup.spec), fixes)))
    return "\n".join(lines)


def _study(
    args: argparse.Namespace, outputs: list[str], others: Sequence[str], progress: Progress
) -> Study:
    """Once the outputs are known to be safe to write."""
    path, inputs = Path(args.file), [args.file, *(args.join or ())[:1], *others]
    if args.file in [sample.name for sample in SAMPLES] and not path.is_file():
        path = SAMPLE_FOLDER / f"{args.file}.toml"
    if path.suffix.lower() != ".toml":
        study = flags.study_from_flags(args, progress)
    else:
        study = flags.study_from_file(path, args, progress)
        tables = [file.name for file in (study.setup.data, study.setup.joined) if file]
        inputs += [path, *(path.parent / name for name in tables)]
    if len({check_output(output, inputs) for output in outputs}) < len(outputs):
        raise InputError(Note("flag.same_output"))
    return study


def _as_json(fit: Fit, advice: Advice) -> dict[str, Any]:
    found, analysis = advice.recommendation, advice.recommendation.analysis
    options = advice.options()
    estimates = found.against_control(found.choice.learned).table
    return {
        "rows_read": len(analysis.study.given),
        "rows_used": len(analysis.study.arm),
        "rank": fit.rank,
        "synthetic": fit.setup.synthetic,
        "weights": found.request.weights,
        "recommended": next(iter(options.index[options["recommended"]]), None),
        "options": records(options.reset_index()),
        "verdict": advice.verdict,
        "evidence": advice.evidence,
        "open_problems": advice.open_problems,
        "summary": advice.summary,
        "caveats": advice.caveats,
        "gain": asdict(advice.gain),
        "net_benefit": asdict(advice.net_benefit),
        "gain_over_present": advice.gain_over_present and asdict(advice.gain_over_present),
        "next_trial": advice.next_trial and asdict(advice.next_trial),
        "value_for_money": records(advice.value_for_money()),
        "cost_effectiveness": records(advice.cost_effectiveness().reset_index()),
        "need_curve": found.request.need and records(advice.need_curve().reset_index()),
        "exchange_rates": records(exchange_rates(analysis).reset_index()),
        "who_gains": [
            {"arm": arm, **fifth}
            for t, arm in enumerate(analysis.study.arms.values[1:], 1)
            for fifth in records(Gainers(analysis, t).fifths().table().reset_index())
        ],
        "effects": records(fit.effects()),
        "effects_by_group": _by_group(fit, found.setup.targeting.group),
        "estimates": estimates.reset_index().to_dict("records"),
        "log": [*map(fit.setup.wording.entry, cleaning_log(analysis))],
    }


def _by_group(fit: Fit, column: str | None) -> list[dict[Any, Any]] | None:
    """A column that only reports must not stop the analysis."""
    try:
        return None if column is None else records(fit.effects(by=column))
    except InputError as error:
        warn(fit.setup.wording("by_group.refused", why=error.notes))
        return None


def _readable(fit: Fit, advice: Advice) -> str:
    found, analysis = advice.recommendation, advice.recommendation.analysis
    study, say, labels = analysis.study, found.setup.wording, analysis.outcome_labels
    comparison = found.against_control(found.described)
    effects = [
        [
            str(labels[row.outcome]),
            str(study.arms.labels[study.arms.index(row.arm)]),
            *_cells(row.estimate, row.std_error, row.ci_low, row.ci_high),
            *_cells(row.adjusted_estimate, row.adjusted_std_error),
        ]
        for row in fit.effects().itertuples()
    ]
    estimates = [
        [
            " = ".join(e.keys),
            *_cells(*comparison.table.loc[e.keys[0]]),
            say("terminal.yes" if e.robust else "terminal.no"),
        ]
        for e in comparison.distinct
    ]
    weights = [f"{labels[name]} {exact(w, 3)}" for name, w in found.request.weights.items()]
    sizes = {"used": len(study.arm), "read": len(study.given), "rank": fit.rank}
    about = say("terminal.about", title=fit.setup.display_title, weights=weights, **sizes)
    verdict = say("terminal.verdict", verdict=advice.verdict, evidence=advice.evidence)
    told = short_answer(found)
    details = [Note("section.details"), *headed(told.details)] if told.details else []
    parts = [
        *(filled(say(paragraph)) for paragraph in told.paragraphs),
        *plain_blocks(option_blocks(found)),
        filled(about if advice.open_problems else f"{verdict} {about}"),
        bullets(say("section.caveats"), advice.caveats),
        *(filled(say(paragraph)) for paragraph in details),
        filled(say([comparison.meaning, comparison.agreement, *comparison.repeats])),
        say("terminal.estimates"),
        plain_table(_header("estimator", "gain", "error", "low", "high", "robust"), estimates),
        say("terminal.effects", control=study.arms.labels[0]),
        plain_table(
            _header("outcome", "arm", "plain", "error", "low", "high", "adjusted", "error"), effects
        ),
    ]
    if column := found.setup.targeting.group:
        parts += [say("section.by_group"), *plain_blocks(group_effect_blocks(found, column))]
    for code, blocks in questions(found).items():
        parts += [say(f"section.{code}"), *plain_blocks(blocks)] if blocks else []
    if done := [say(note) for note in cleaning_log(analysis) if note.level != "warning"]:
        parts.append(bullets(say("terminal.log"), done))
    return "\n\n".join(parts)


def _header(*names: str) -> list[str]:
    return [say(f"terminal_column.{name}") for name in names]


def _cells(value: float, std_error: float, *bounds: float) -> list[str]:
    return [number(cell, std_error / 10) for cell in (value, std_error, *bounds)]
