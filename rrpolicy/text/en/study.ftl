# Names that stand where a user's own would.
label-control = Control
label-programme = Programme
label-numbered = Programme { $name }
label-answer = { $label }: { $answer }
label-missing = missing
label-at_baseline = { $label } at baseline
label-apart = { $label } ({ $name })
label-filter = { $comparison ->
    [present] { $column } is present
    [missing] { $column } is missing
    [in] { $column } in { COMMAS($values) }
    [not_in] { $column } not in { COMMAS($values) }
   *[other] { $column } { $comparison } { $values }
}

# Progress.
study-step_reading = Reading the outcomes
study-step_design = Looking for the study's design
study-step_covariates = Preparing the covariates
study-step_codes = Looking for missing codes

# The table.
study-title_not_text = The title must be text, not { $given }.
study-not_a_frame = The data must be a pandas DataFrame. Read a file with read_table first.
study-table_size = The table has { NUMBER($count) } rows. Give one with 1 to { NUMBER($most) } rows.
study-name_not_text = Column { $column } has a name that is not text. Rename it.
study-repeated_column = Several columns are named { NAME($column) }. Rename all but one.
study-no_row_left = No row is left. { $cause } Change that setting.
study-rows = { COUNTED($count, "row", "rows") } ({ $more ->
    [0] { AND(NUMBER($first)) }
   *[other] { COMMAS(NUMBER($first)) } and { NUMBER($more) } more
})
study-large_model = The outcomes, the covariates and their categories make { NUMBER($count) }
    columns; with { $arms } arms the limit is { NUMBER($most) }. Choose fewer of them, or a subset
    of the arms.
study-unknown_population = The survey weights in { NAME($column) } describe a population, but not
    its size, since some are below 1. Say how many { $units } the total budget is
    for{ OPTION("households") }.
study-suspect_measure = In { NAME($column) }, { LISTING($codes) } may stand for no answer. If so,
    list it among the study's missing codes{ OPTION("missing_codes") }. If it is real, mark the
    check 'values' as reviewed{ OPTION("reviewed") }.

# Arms and take-up.
study-no_such_arm = There is no arm { NAME($name) }. Choose from: { LISTING($known, most: 10) }.
study-rows_without_arm = The policy gives some rows no arm. Give every row one.
study-only_control = Only the control arm { NAME($arm) } is in the rows of { NAME($column) } in use.
    Choose a column, arms and filters that leave at least two arms.
study-many_arms = { NAME($column) } has { NUMBER($count) } different values; the limit is { $most }
    arms. Choose the column that holds the programme given, or a subset of its
    arms{ OPTION("arms") }.
study-small_arm = Arm { NAME($arm) } has { COUNTED($count, "usable row", "usable rows") }, and needs
    at least { $least }. Leave out that arm, or check its spelling and the filters.
study-blank_take_up = The take-up column { NAME($column) } is blank throughout arm { NAME($arm) }.
    Fill it in, or leave out that arm or the column.
study-take_up_not_yes_no = The take-up column { NAME($column) } must say yes or no (1 or 0), but
    holds { LISTING($answers) }. Mark any codes for no answer as missing, give each answer a score
    of 1 or 0, or choose another column.

# Rounds.
study-rows_without_id = { $rows ->
    [one] 1 row has no id in { NAME($column) }, so its rounds cannot be matched. Fill in its id, or
        leave it out
   *[other] { NUMBER($rows) } rows have no id in { NAME($column) }, so their rounds cannot be
        matched. Fill in their ids, or leave them out
}{ OPTION("filters", flag: "filter") }.
study-not_rounds = { NAME($column) } has { COUNTED($count, "value", "values") }. Choose a column
    that tells 2 to { $most } rounds of the survey apart.
study-no_such_round = There is no round { NAME($name) } in { NAME($column) }. Choose from:
    { LISTING($known, most: 30) }.
study-one_round_twice = Round { NAME($round) } is both the baseline and the follow-up. Choose two.
study-id_twice_in_round = Round { NAME($round) } repeats an id of { NAME($column) }
    ({ NUMBER($count) } in all). Choose an id that has one row in each round, or remove the repeats
    from the file.

# Outcomes.
study-empty_outcome = Outcome { NAME($column) } has no values in the rows in use. Leave it out.
study-few_values = Outcome { NAME($column) } has { COUNTED($count, "value", "values") } in arm
    { NAME($arm) }, and needs at least 2. Leave out that outcome or that arm.
study-words_in_outcome = Outcome { NAME($column) } must hold numbers, but holds { LISTING($words) }.
    Correct those cells, or mark them as missing.
study-off_scale = Outcome { NAME($column) } has { LISTING($words) } among answers that form a scale.
    Mark that as missing.
study-unknown_order = Outcome { NAME($column) } must hold numbers, but holds { LISTING($words) },
    whose order is not known. Mark those as missing{ OPTION("missing_codes") }.
study-or_score = { $medium ->
    [python] Or give each answer a score, with scales={ "{" }{ $python }:
        { "{ANSWER: SCORE, ...}}" }.
    [terminal] Or give each answer a score, with --scale { $terminal } LOWEST ... HIGHEST.
    [app] Or give each answer a score, under “More settings”.
   *[brief] Or give each answer a score.
}
study-negative_log = { NAME($column) } has negative values, which have no log. Use asinh instead.
study-empty_household = The household size { NAME($column) } is not above 0 in { $where }. Correct
    those cells, mark them as missing, or give one number for all.

# Covariates.
study-many_covariates = The covariates and their categories make more than { NUMBER($most) }
    columns, which is the limit. Choose fewer covariates.
study-many_categories = { NAME($column) } has { NUMBER($count) } categories; the limit is
    { NUMBER($most) }. Group them, leave the column out, or, if it should hold numbers, mark its
    text values as missing.
study-words_among_numbers = { NAME($column) } has { LISTING($words) } among its numbers. Correct
    those cells, or mark them as missing{ OPTION("missing_codes") }.
study-dates = Covariate { NAME($column) } holds dates or times. Turn it into a number, such as an
    age.

# A list whose answers cannot be matched to the study's.
study-retyped_code = { NAME($column) } was read as numbers, so { $number } cannot be told from the
    study's code { NAME($code) }. Read that column as text{ OPTION("text_columns") }.
study-ambiguous_answer = In { NAME($column) }, the answer or label { NAME($answer) } could be the
    study's { OR($codes) }, so it cannot be matched. Write it as the study did.
study-labels_differ = The labels of { NAME($column) } differ from the study's, and cannot all be
    matched: { $code } means { NAME($theirs) } here, { COUNT($ours) ->
    [0] but meant nothing in the study.
   *[other] but meant { NAME($ours) } in the study.
} Give each answer the label that the study gave it, or save the column as words.
