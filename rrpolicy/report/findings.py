"""The brief's sections on what to do, and to whom."""

from rrpolicy.design.source import label_of
from rrpolicy.errors import InputError
from rrpolicy.figures.reach import profile_figure
from rrpolicy.figures.rules import drivers_figure, outcomes_figure, tree_figure
from rrpolicy.report.layout import Block, Case, Chart, Section, Table, Text
from rrpolicy.results import describe
from rrpolicy.results.groups import cost_sentence, group_rows, groups
from rrpolicy.results.outcome_changes import contrasts, harms, outcome_changes
from rrpolicy.results.over_nobody import over_nobody
from rrpolicy.results.profile import given_arms, profile, profile_sentence
from rrpolicy.results.simple_rules import reach
from rrpolicy.results.tradeoffs.explorer import Explorer
from rrpolicy.results.tradeoffs.scenarios import compare_scenarios
from rrpolicy.settings.options import Budget
from rrpolicy.text.numbers import in_words, number, percent, sentence_case

# An average over fewer households could give one of them away.
FEWEST_SHOWN = 10
_OUTCOMES_PER_CHART, _BARS = 12, 6


def recommendation(case: Case) -> Section:
    analysis, advice = case.analysis, case.advice
    if case.targets:
        does = reach(analysis.study.arms, list(advice.shares.values()))
        lead = f"Target the programme, with a rule that {does}."
    else:
        lead = f"Do not target. The best simple rule is {case.simple_name}."
    blocks: list[Block] = [Text(lead, "lead"), Text(advice.summary), Text(_gain_and_budget(case))]
    blocks += [Text(harm, "alert") for harm in harms(analysis, advice)]
    blocks += [
        Text(f"A check found a problem with {check.title.lower()}. {check.verdict}", "alert")
        for check in case.checks
        if check.status == "problem"
    ]
    if analysis.study.spec.design == "observational":
        hidden = "This holds only if no hidden cause decided who got the programme."
        blocks.append(Text(f"Arms were not assigned by lottery. {hidden}", "alert"))
    meaning = "Gains are averages over all households, treated or not, in the weighted outcomes."
    if analysis.study.spec.standardize:
        meaning += " An SD, or standard deviation, is the typical gap from an outcome's average."
    return Section("Recommendation", [*blocks, Text(meaning, "note")])


def _gain_and_budget(case: Case) -> str:
    analysis, request = case.analysis, case.learned.rule.training.request
    if isinstance(budget := request.budget, Budget):
        households = budget.households or len(analysis.study.arm)
        text = f"The budget is {number(budget.total)} for {households:,.0f} households."
    else:
        text = "No budget is set, so costs are not counted."
        text = text if budget is None else f"The budget has room for {percent(budget)}."
    return " ".join([*over_nobody(analysis, case.learned, case.advice), text])


def weights(case: Case) -> Section:
    study, priorities = case.analysis.study, case.setup.priorities
    shares, grouped = priorities.outcome_shares(), priorities.groups()
    group_of = {outcome: name for name, members in grouped.items() for outcome in members}
    rows = [
        [
            label,
            *([group_of.get(name, "")] if grouped else []),
            "Lower" if name in study.spec.lower_is_better else "Higher",
            _share(shares.get(name, 0.0)),
        ]
        for name, label in zip(study.outcomes.names, study.outcomes.labels, strict=True)
    ]
    header = ["Outcome", *(["Group"] if grouped else []), "Better when", "Weight"]
    note = "The weights are a choice about what matters, not a finding."
    if priorities.factors():
        pairs = zip(priorities.dials, priorities.shares(), strict=True)
        named = in_words([f"“{dial.name}” ({percent(share)})" for dial, share in pairs])
        note += f" They follow from weights on {named}."
    if min(shares.values()) < 0:
        note += " A negative weight counts an improvement in that outcome as a loss."
    return Section("What counts as success", [Table(header, rows), Text(note, "note")])


def outcomes(case: Case) -> Section:
    contrast = contrasts(case.analysis, case.advice)[0]
    changes = outcome_changes(case.analysis, case.advice, contrast)
    caveat = "" if contrast.recommended else " It is shown for interest, and is not recommended."
    blocks: list[Block] = [
        Text(
            f"{contrast.title}: the average change per household, in each outcome's own units, "
            f"with 95% intervals.{caveat}"
        )
    ]
    for start in range(0, len(changes), _OUTCOMES_PER_CHART):
        part = changes[start : start + _OUTCOMES_PER_CHART]
        blocks.append(Chart(outcomes_figure(part), "; ".join(part["label"] + ": " + part["text"])))
    return Section("What changes", blocks)


def rule(case: Case) -> Section:
    analysis, learned = case.analysis, case.learned
    shown = describe.describe(analysis, learned)
    blocks: list[Block] = []
    if not case.targets:
        doubt = (
            "The data do not show that this rule beats the simple one: its pattern may be noise."
        )
        blocks.append(Text(doubt, "alert"))
    if isinstance(shown, list):
        blocks += _formula(case, shown)
    elif isinstance(shown, describe.Card):
        blocks.append(Text(" ".join(["Add up the points.", *shown.cut_offs])))
        if shown.questions:
            blocks.append(Table(["Question", "Answer", *shown.columns], shown.rows()))
    else:
        paths = (
            f"{leaf.action} where {in_words([*path]) or 'always'}."
            for path, leaf in describe.leaves(shown)
        )
        blocks += [
            Chart(tree_figure(shown, case.unit), " ".join(paths)),
            Text(describe.LEAF_GAIN, "note"),
        ]
    if not isinstance(shown, list):
        blocks.append(Text(describe.against_full_rule(analysis, learned)))
    blocks += map(Text, describe.limit_notes(learned))
    return Section("The rule" if case.targets else "The learned rule (not recommended)", blocks)


def _formula(case: Case, drivers: list[describe.Driver]) -> list[Block]:
    does = reach(case.analysis.study.arms, list(case.advice.shares.values()))
    if not drivers or max(case.advice.shares.values()) > 1 - 1e-9:
        return [Text(f"It finds no difference between households worth acting on, and {does}.")]
    alt = "; ".join(f"{driver.label}: {driver.direction}" for driver in drivers[:_BARS])
    return [
        Text(
            f"It scores each household by a formula of its answers, and {does}. These answers move "
            "the score most. They mark who gains more, and need not be the cause."
        ),
        Chart(drivers_figure(drivers, _BARS), alt),
    ]


def who_is_reached(case: Case) -> Section:
    analysis, learned, blocks = case.analysis, case.learned, list[Block]()
    chosen = given_arms(analysis, learned) > 0
    if not case.targets:
        blocks.append(
            Text(f"The recommendation, {case.simple_name}, favours no kind of household.")
        )
        return Section("Who is reached", blocks)
    if 0 < min(chosen.sum(), (~chosen).sum()) < FEWEST_SHOWN:
        blocks.append(Text("Too few households are chosen, or left out, to describe them safely."))
    elif chosen.all():
        does = reach(analysis.study.arms, list(case.advice.shares.values()))
        blocks.append(Text(f"Every household gets a programme: the rule {does}."))
    else:
        table = profile(analysis, learned)
        blocks.append(Text(sentence := profile_sentence(table)))
        if not table.empty:
            blocks.append(Chart(profile_figure(table, _BARS), sentence))
    if column := case.setup.targeting.get("group"):
        blocks += _groups(case, column)
    return Section("Who is reached", blocks)


def _groups(case: Case, column: str) -> list[Block]:
    table = groups(case.analysis, case.learned, column)
    small = table["rows"] < FEWEST_SHOWN
    header = [
        label_of(case.analysis.study.frame, column),
        "Rows",
        "Treated",
        f"Gain over treating nobody ({case.unit})",
    ]
    blocks: list[Block] = [Table(header, group_rows(table[~small]))]
    if small.any():
        blocks.append(Text(f"Groups of under {FEWEST_SHOWN} rows are not shown.", "note"))
    if case.learned.rule.training.request.constrains_groups:
        blocks.append(Text(cost_sentence(case.analysis, case.learned)))
    return blocks


def scenarios(case: Case) -> Section:
    title, saved = "Would other priorities change the decision?", case.setup.scenarios
    if not saved:
        return Section(title, [])
    try:
        found = compare_scenarios(Explorer(case.analysis, case.setup.targeting), saved)
    except InputError as error:
        return Section(title, [Text(f"The saved scenarios could not be compared. {error}")])
    sentences = found.summary()[: 1 if len(saved) == 1 else None]
    if found.compromise is not None:
        sentences.append(f"A compromise. {found.compromise_summary(found.compromise)}")
    labels = case.analysis.study.outcomes.labels
    rows = [
        [label, *map(_share, row)] for label, row in zip(labels, found.weights.values, strict=True)
    ]
    rows.append(["Recommendation", *map(sentence_case, found.rules.values())])
    blocks: list[Block] = [
        *map(Text, sentences),
        Table(["Weight on", *found.rules], rows, len(labels)),
    ]
    if case.learned.rule.training.request.learner != "default":
        blocks.append(Text("Scenarios use the default kind of rule, not the kind above.", "note"))
    return Section(title, blocks)


def _share(share: float) -> str:
    return "−" * bool(share < 0) + percent(abs(share))
