# The Data page: files, the form, and the checks.
data-try_sample = No file to hand? Try a sample
data-yes = Yes
data-no = No
data-guess = { $label } (a guess)
data-automatic = Automatic
data-choose = Choose
data-choose_column = Choose a column
data-choose_value = Choose a value
data-dismiss = Dismiss
data-cancel = Cancel this upload

## Files
data-survey_file = Survey file
data-study_file = Study file
data-study_file_help = Optional: settings saved from the Report page. Give their survey file too.
data-formats = CSV, Excel, Stata, SPSS, SAS, R or Parquet. Up to { NUMBER($megabytes) } MB.
data-limits = A file can have { NUMBER($rows) } rows, { NUMBER($columns) } columns and
    { NUMBER($cells) } cells, and a workbook { NUMBER($unpacked) } MB once unpacked. A study can
    have { $arms } arms, { $outcomes } outcomes, { $covariates } covariates (counting each
    category), { $categories } categories in a column and { NUMBER($strata) } strata.
data-no_file = Upload a survey file first.
data-unchanged = The analysis in use has not changed.
data-upload_again = To read { NAME($name) } another way, upload it again.
data-size = { $name } has { COUNTED($rows, "row", "rows") } and
    { COUNTED($columns, "column", "columns") }.
data-second_file = If another round is in a second file, upload it too.
data-read_otherwise = To read the file another way, open “More settings”, then “Reading”.
data-other_readings = Other ways to read it
data_option-sheet = Sheet
data_option-delimiter = Separator
data_option-decimal = Decimal mark
data_option-encoding = Text encoding
data_option-header_row = Row of column names
data_option-text_columns = Columns to keep exactly as written
data_mark-comma = Comma
data_mark-point = Point
data_mark-semicolon = Semicolon
data_mark-tab = Tab
data_mark-space = Space
data_mark-bar = Bar
data-no_header = No such row
data-no_columns = None

## Two files
data-incoming = What should be done with { NAME($name) }?
data-join_hint = Join it if it holds more about the same people as { NAME($name) }.
data-two_at_most = A study has two files at most.
data-other_columns = It has other columns, so if it stands alone your answers start afresh.
data-join = Join the two files
data-replace = Replace { NAME($name) }
data-replace_both = Replace both
data-join_header = How do the two files fit together?
data-baseline_file = Which file is from before the programme?
data-baseline_file_help = It gives the rows and the covariates, and the other file the outcomes.
    Where both use a name, the later column gets the ending _2.
data-id_in = Id column in { $name }
data-remove = Remove { $name }
data-nth_upload = { $name } (upload { $place })
data-not_joined = The files are not joined yet.
data-choose_ids = Choose the column that identifies a row in each file.
data-choose_baseline = Say which file is from before the programme.

## A study file
data-awaited = The study file is read. Now upload { AND(NAME($names)) } under “Survey file”.
data-lacks = The study uses columns that this data lacks: { LISTING($names) }.
data-set_aside = Set the study file aside
data-changed_file = { NAME($name) } is not the file that this study was saved with: its SHA-256
    starts { $digest }, and that of { NAME($saved) } started { $saved_digest }. Upload the original
    for the same numbers, or confirm below to use the settings on this file.
data-not_as_saved = { NAME($name) } is not the file that the study was saved with, so the numbers
    can differ.

## Confirming
data-form = Questions and roles
data-confirm = Confirm and analyse
data-leave_out = Leave out those rows and analyse
data-file_pending = This file is not in use yet.
data-changes_pending = These changes are not in use yet.
data-until_confirmed = Until you confirm, every other page shows the earlier analysis of { $title }.
data-go_back = Go back to the analysis in use
data-needs_arm = Choose the column that says who was assigned the programme.
data-needs_control = Choose the control arm: the one that the others are compared with.
data-needs_unit = Say what each row is, such as a household, a person or a pupil.
data-needs_outcome = Choose at least one outcome in the table of variables.
data-needs_direction = Say which way is better for { LISTING($names) }.
data-needs_chances = Choose the columns of known chances, or say that they are not known.
data-rank_lapsed = Rank { $rank } does not fit this study, so it is now automatic.
data-pin_lapsed = The pinned answer was for the earlier study. Undo brings both back.
data-money_lapsed = Some money values no longer apply. Check the Priorities page.
data-targeting_lapsed = Some targeting settings no longer apply. Check the Targeting page.
data-new_outcomes = Check the weight of { LISTING($names) } on the Priorities page.
data-analysed_as = Analysed as: { COMMAS($settings) }.
data_set-trial = a randomised trial
data_set-observational = observational data
data_set-propensity = known chances of assignment
data_set-rounds = rounds put side by side
data_set-apart = rows not kept together unasked
data_set-lost = some rows not surveyed
data_set-real_zeros = zeros taken as real
data_set-arms = only some arms
data_set-own_units = outcomes in their own units
data_set-complete = complete rows only
data_count-protected = { COUNTED($count, "protected trait", "protected traits") }
data_count-filters = { COUNTED($count, "row filter", "row filters") }
data_count-transforms = { COUNTED($count, "transformed outcome", "transformed outcomes") }
data_count-missing_codes = { COUNTED($count, "list of missing codes", "lists of missing codes") }
data_count-kinds = { COUNTED($count, "covariate type", "covariate types") }
data_count-scales = { COUNTED($count, "edited scale", "edited scales") }
data_count-skipped_by = { COUNTED($count, "skipped question", "skipped questions") }

## The design
data-design_header = How was the study run?
data-arm = Which column says who was assigned the programme?
data-arm_help = What each row was assigned (its arm), whether or not they took it up. If each arm has
    its own 0/1 column, find them in the table below and give them the role Arm.
data-no_arms = This column is empty or has too many values. The limit is { $most } arms.
data-control = Which of its values is the control group?
data-control_help = The arm that the others are compared with: usually those who got no programme.
data-at_random = Was the programme assigned at random?
data-by_lottery = Yes, by lottery
data-unit = What is each row?
data-unit_hint = Needed: such as household or pupil
data-baseline = Which round was before the programme?
data-no_round = None of them
data-follow_up = Which round measures success?
data-last_round = The last

## The table of variables
data-variables_header = What was measured?
data-variables_about = An outcome measures success, after the programme. A covariate was known before
    it, and is what a rule may choose by. Double-click a role to change it. One with a reason
    beside it is a guess.
data-variables_alt = Each variable with its role
data-search = Find variables
data-search_hint = Such as income, *_2018, or age, sex
data-search_help = Part of a name or label, a round or a role. * stands for any letters. A name in
    double quotes finds only itself. Commas separate several searches.
data-give_all = Give a role to all that are found
data-give_all_help = Among many, the arm and ids keep their roles, and outcomes do not become
    covariates.
data-found = { COUNTED($count, "variable found", "variables found") }
data-search_first = Search first
data-only_one = Only one variable can have the role { QUOTE($role) }. Narrow the search.
data_column-variable = Variable
data_column-role = Role
data_column-label = Label
data_column-examples = Examples
data_column-missing = Missing (%)
data_column-why = Why it was guessed
data_role-treatment = Arm
data_role-outcomes = Outcome
data_role-id = Id
data_role-rounds = Round
data_role-cluster = Cluster
data_role-strata = Strata
data_role-strata_covariates = Strata and covariate
data_role-sample_weight = Survey weight
data_role-take_up = Take-up
data_role-covariates = Covariate
data_role-none = No role
data-role_is = { $role }: { $name }
data-no_column = none
data_chosen-outcomes = { $count ->
    [0] No outcome yet. Choose at least one in the table.
   *[other] { COUNTED($count, "outcome", "outcomes") }{ $share ->
        [all] { " " }(guessed)
        [some] { " " }({ NUMBER($guessed) } guessed)
       *[none] { "" }
    }: { AND($names, most: 60) }
}
data_chosen-covariates = { $count ->
    [0] No covariate yet. Choose at least one in the table.
   *[other] { COUNTED($count, "covariate", "covariates") }{ $share ->
        [all] { " " }(guessed)
        [some] { " " }({ NUMBER($guessed) } guessed)
       *[none] { "" }
    }: { AND($names, most: 60) }
}

## Outcomes
data-directions_header = Which way is better?
data-directions = A wrong answer here turns the advice round. Guesses go by the name alone, so check
    each one. For a yes/no question, higher means yes.
data-higher = Higher
data-lower = Lower
data-unanswered = (needs an answer)
data-rest_higher = Higher is better for all that are unanswered
data-scored = Its answers are scored { COMMAS($scores) }.
data-scores = { COMMAS($scores) }
data-holds = It holds values such as { $examples }.
data-word_scales = Answers in words are scored as follows. Change this under “More settings”.
data-skewed = A few very large values dominate { AND(NAME($names), most: 2) }. On a log scale, a
    change in proportion counts alike for small and large amounts.
data-use_log = Use a log scale for { COUNTED($count, "outcome", "outcomes") }
data-log_help = Amounts that can be negative get asinh, which is like a log in both directions.

## Protected traits
data-protected_header = What must not decide who gets the programme?
data-protected_about = Choosing people by sex, ethnicity, religion or disability can be unfair or
    unlawful. No rule goes by a protected trait, though the estimates may use it. Other answers can
    be linked to it, so check who is chosen in the end.
data-protected = Protected traits
data-protected_none = None: a rule may go by any covariate
data-protected_now = No rule goes by the protected { COUNT($names) ->
    [one] trait
   *[other] traits
} { AND(NAME($names), most: 6) }. Change this under “Questions and roles”.
data-protect_offer = You may want to protect { AND(NAME($names), most: 6) }. Otherwise a rule can
    choose people by such a trait.
data-protect = { $count ->
    [one] Protect it
   *[other] Protect these { NUMBER($count) } traits
}

## The user's words
data-names = Title and names
data-title = Title of the study
data-unit_name = What a row is called
data-common_units = Common words
data-plural = Plural
data-gender = Gender
data-masculine = Masculine
data-feminine = Feminine
data-names_about = Double-click a name to change it. Once you confirm, the results and the brief use
    these names.
data-names_alt = The names of the columns in use, and of their values
data_column-value = Value
data_column-name = Name to show

## More settings
data-more = More settings
data_tab-preview = First rows
data_tab-arms = Arms
data_tab-outcomes = Outcomes
data_tab-values = Missing codes and scales
data_tab-filters = Row filters
data_tab-reading = Reading
data-preview = { COUNTED($rows, "row", "rows") } and { COUNTED($columns, "column", "columns") },
    from the top of the file.
data-preview_alt = The file's first rows
data-propensity_model = How to estimate each row's chance of its arm (its propensity)
data-logistic = Logistic regression
data-boosting = Gradient boosting
data-boosting_help = Boosting follows more complicated patterns, and needs more rows.
data-keep_together = Keep repeated rows and clusters together wherever the file shows them
data-arms = Arms to compare with control
data-all_arms = All of them
data-chances = Known chances of assignment (propensities)
data-chances_help = Needed only if chances differed between rows in a way that strata do not capture.
data-chances_unknown = Not in the file
data-chances_one = In one column
data-chances_each = In a column for each arm
data-chances_column = Column of chances
data-chances_column_help = With two arms, the chance of treatment. With more, that of the arm
    received.
data-chance_of = Chance of { $arm }
data-standardize = Put outcomes on a common scale before weighting them
data-standardize_help = Each is divided by its standard deviation. Untick only if all share one unit.
data-incomplete = Rows that miss some outcomes
data-incomplete_keep = Keep them
data-incomplete_drop = Use complete rows only
data-incomplete_help = Keeping them assumes that the gaps are random, given the rest of what is
    known.
data-pick_outcome = Outcome to change
data-transform = Transform
data-no_transform = None
data-log = Log
data-asinh = Asinh (a log that allows negatives)
data-winsorize = Cap the top and bottom 1%
data-skipped_by = Question that decides who is asked
data-skipped_by_help = Such as “Has a business”, where profit is asked only after a yes. The others
    then count as zero.
data-zero_if = Zero if skipped by { $gate }
data-pick_column = Column to change
data-codes = Values that mean no answer
data-codes_hint = Choose or type, such as -99
data-missing_if = Missing if { OR($codes) }
data-kind = Use it as
data-as_number = A number
data-as_category = Categories
data-scale = The score of each answer. To use words as a number, give every answer one.
data-keep_where = Keep rows where
data-lost_about = Rows that were not surveyed stay in the study, with their outcomes missing.
data-find_lost = Find them from the interview's date or status
data-lost_where = Not surveyed where

## The log and the checks
data-reading_log = How the file was read ({ COUNTED($count, "note", "notes") })
data-cleaning_log = Cleaning log ({ COUNTED($count, "note", "notes") })
data-empty_log = Nothing had to be changed or left out.
data-more_warnings = The log below has { COUNTED($count, "more warning", "more warnings") }.
data-checking = Checking the study
data-reviewed = I have checked this
data-reviewed_help = Tick it only if you know that the analysis is right as it is. A recommendation
    is then given, and the study file and the brief record that you did so.
data-rule_timing = A column for need, eligibility or today's rule is refused if it seems to come from
    after the programme began. Tick below if you know that yours came before.
data-rule_values = A column for need, eligibility or today's rule is refused if it seems to hold a
    code for no answer. Tick below if the value is real.
data_chart-balance = Each arm's gap from control before the programme, in standard deviations (SD),
    for up to { $most } covariates. The band marks small gaps. About one line in twenty misses zero
    by chance.
data_chart-overlap = Arms can be compared only among rows that had a fair chance of each. The
    effective size is how many equally weighted rows would tell as much.
data_chart-attrition = The share of each arm's rows that lack an outcome.
data_chart-timing = A programme cannot change what was measured before it, so in a trial a wide gap,
    in standard deviations (SD), is a warning sign.
data_chart-effects = Average differences from control per { $unit }, with 95% intervals. They are
    drawn in standard deviations (SD), and written in each outcome's own units, before any
    transform. Findings allow for the number of comparisons (Holm's method); intervals do not.
data-effects_alt = Effects in their own units
data_effects-outcome = Outcome
data_effects-arm = Arm
data_effects-plain = Plain difference
data_effects-adjusted = Adjusted effect
data_effects-interval = 95% interval
data_effects-finding = Finding
data_effects-control_mean = Control mean
data-from_to = { $low } to { $high }
data-finding = { $finding ->
    [better] Better
    [worse] Worse
   *[unclear] Unclear
} ({ $p })
data-terms = An arm is a group that was assigned the same programme, or none (the control). A
    covariate was known before the programme. A p near zero means that chance alone would rarely
    give such a gap.
data-next = Next: say what counts as success
