# Help for each setting, by its name. The English is in docstrings too.
setting-treatment = The column that holds each row's arm, or a 0/1 column for each arm but control.
setting-control = The control arm, by stored value or label.
setting-outcomes = The columns that measure success.
setting-covariates = Columns fixed before assignment.
setting-lower_is_better = Outcomes whose sign is flipped.
setting-id = The column, or columns, that name each row.
setting-cluster = The column, or columns, of groups assigned whole, such as villages.
setting-sample_weight = The column of survey weights.
setting-strata = The column, or columns, of groups that each had their own lottery.
setting-design = Whether lots were drawn.
setting-propensity = Known chances of assignment: { $medium ->
    [terminal] one column.
   *[python] one column, or one for each arm.
}
setting-standardize = Whether outcomes are weighted in SDs, or in their own units.
setting-arms = The arms to compare with control, if not all.
setting-filters = Keep only rows that pass each (column, comparison, value).
setting-transforms = By outcome: log, asinh or winsorize.
setting-missing_outcomes = Whether to keep rows that miss an outcome, or use complete rows only.
setting-missing_codes = By column: values that mean missing.
setting-kinds = By covariate: number or category, to overrule the detection.
setting-scales = By column: the score of each answer, named by value or label.
setting-propensity_model = How chances of assignment are estimated in observational data.
setting-unit = What a row is, such as pupil. mouse/mice gives a plural, and a final /f or /m the
    gender.
setting-keep_together = Whether repeated units and clusters that the table shows are kept together
    unasked.
setting-rounds = The column of stacked rounds, to reshape into one row for each id.
setting-baseline = The round before the programme, which gives the covariates.
setting-follow_up = The round that gives the outcomes, if not the last.
setting-reviewed = Checks whose problem you have looked into, and accept. The brief records it.
setting-take_up = The column that says who joined the programme, where an arm is only an offer.
setting-protected = Traits, such as sex or ethnicity, that may adjust the estimates but decide
    nothing.
setting-lost = Rows that pass any (column, comparison, value) were not surveyed, so their outcomes
    are missing. Unless it is empty, they are also found from the interview's date or status.
setting-skipped_by = By outcome: the question that decides who is asked. For the others it is zero.
setting-labels = By column: the name to show. It changes no number.
setting-value_labels = By column: the name to show for each arm, group or answer, by value or label.
setting-rank = How many factors denoise the outcomes, or auto to cross-validate.
setting-seed = Sets the folds, and any lottery.
setting-weighting = How outcomes count in finding the factors: by their noise, or equally.
setting-learner = A formula (default), a tree, a scorecard, or the paper's logistic rule.
setting-budget = The largest share to treat, from 0 to 1, or a total to spend at the cost.
setting-use = The covariates that the rule may use, if not all. The rest still adjust estimates.
setting-use_blanks = Let a rule go by whether an answer is blank. If not, a blank is a typical
    answer.
setting-estimator = The estimator whose scores the rule is trained on.
setting-depth = The most questions in a row, from 1 to 3.
setting-min_leaf = The fewest rows at the end of a branch, who all get the same arm; 2% unless
    given.
setting-max_bins = How many cut-offs to try for each question, or all of them. More take longer.
setting-scores = Denoised scores give steadier trees. Plain ones use the outcomes as measured.
setting-questions = The most questions that the card asks.
setting-group = The column of groups for a floor or equal rates. The brief reports on each group.
setting-floor = The least share of the eligible to treat in each group, or each one named.
setting-equal_rates = Treat the same share of each group.
setting-cost = What a place costs: a number, a column, or one for each arm. It fills a total budget,
    and is weighed against gains in money. With neither of those it is in the index's units.
setting-cost_per = Whether cost is paid for each offer, or for each row that joins because of it.
setting-need = A Need, or its column: who is neediest, and how much that counts.
setting-eligible = Only rows that pass each (column, comparison, value) may be treated.
setting-level = Who gets one answer: each row, each cluster, or the rows that share a column.
setting-present = The column by which places go now: lowest first, or yes. That is the rule to beat.
setting-highest_first = The present rule serves its highest values first, as a yes/no one does by
    default.
setting-present_arm = The arm that the present rule gives, if not the first.
setting-periods = By outcome: the day, week, month, quarter or year that it measures. Others count
    once.
setting-per_person = Outcomes that are for each person in a household.
setting-household_size = The people in a household: a number or a column.
setting-years = How many years a gain that has a period lasts.
setting-fade = The share of that gain which is lost each year after the first.
setting-discount = The discount rate for a year, such as 0.05.

# Labels and menus in the app.
setting_label-learner = Kind of rule
setting_label-use_blanks = Blanks may decide
setting_label-estimator = Trained on
setting_label-depth = Questions deep
setting_label-min_leaf = Smallest leaf (rows)
setting_label-max_bins = Thresholds tried
setting_label-scores = Scores
setting_label-questions = Most questions
setting_menu-learner = { $learner ->
    [tree] Decision tree
    [scorecard] Points scorecard
    [logistic] The paper's logistic rule
   *[default] Full rule (a formula)
}
setting_menu-bins = { $bins ->
    [all] All (exact)
   *[other] { $bins } bins
}
setting_menu-scores = { $scores ->
    [plain] Plain
   *[denoised] Denoised
}
setting_menu-method = { $method ->
    [DM] Direct method
    [IPW] Inverse propensity weighting
    [DR] Doubly robust
   *[CV] Control variates
}
setting_menu-basis = { $basis ->
    [mean] the mean outcome, with no regression
    [pooled_outcomes] outcomes predicted without regard to the arm
    [pooled_index] the denoised index predicted without regard to the arm
    [arm_outcomes] outcomes predicted within each arm
   *[factors] each arm's fitted factors
}
