# The briefs, and the headings of tables and charts.
section-recommendation = Recommendation
section-options = The options
section-caveats = Caveats
section-details = The recommendation in more detail
section-other_caveats = Other caveats
section-weights = What counts as success
section-outcomes = What changes
section-worth = Is it worth the cost?
section-need = Need against gain
section-gainers = Who gains most?
section-by_group = Effects by group
section-take_up = Those who joined
section-bounds = Those who stopped answering
section-estimators = Do the methods agree?
section-rule = The rule
section-reach = Who is reached
section-scenarios = Would other priorities change the decision?
section-checks = Can the data support this?
section-reproduction = Data and settings

brief-about = Decision brief, { $date }. Based on { COUNTED($size, $unit, $units) }.
brief-synthetic = Synthetic data
brief-annex = Annex: details, methods and checks
brief-more_caveats = { $count ->
    [one] One more caveat is in the annex.
   *[other] { NUMBER($count) } more caveats are in the annex.
}
brief-arms = The study compares { AND(QUOTE($others)) } with the control arm, { QUOTE($control) }.
brief-lower = Lower
brief-higher = Higher
brief-weights = The weights are a choice about what matters, not a finding.
brief-factor_weights = They follow from weights on factors: { AND($parts) }.
brief-favours_nobody = The recommendation, { $simple }, favours no kind of { $unit }.
brief-too_few = Too few { $units } are chosen, or left out, to describe them safely.
brief-all_reached = Every { $unit } gets a programme: the rule { $reach }.
brief-no_scenarios = The saved scenarios could not be compared. { $why }
brief-compromise = A compromise. { $findings }
brief-methods = DM averages predicted outcomes. IPW reweights the { $units } that happened to get
    the rule's arm. DR and CV combine the two. Denoised versions predict outcomes through a few
    shared factors. Filled markers stay valid if those predictions are wrong, so long as the chances
    of each arm are right. The recommendation rests on denoised DR. Intervals are 95%.
brief-reproduce = { $from_file ->
    [True] The study file, kept beside the data, gives these numbers again. Settings that are not
        listed have their defaults.
   *[False] The same table with these settings gives these numbers again. Those not listed have
        their defaults.
}

heading-outcome = Outcome
heading-arm = Arm
heading-group = Group
heading-better = Better when
heading-weight = Weight
heading-weight_on = Weight on
heading-method = Method
heading-policy = Policy
heading-gain_over = Gain per listed { $unit } over { $baseline } ({ $gain_unit })
heading-question = Question
heading-answer = Answer
heading-points = Points
heading-points_for = Points for { QUOTE($arm) }
heading-rows = Rows
heading-treated = Treated
heading-check = Check
heading-result = Result
heading-finding = Finding
heading-setting = Setting
heading-value = Value

axis-gain_each = Gain per listed { $unit } ({ $gain_unit })
axis-gain_offered = Gain per place ({ $gain_unit })
axis-gain_total = Total gain ({ $currency })
axis-net_total = Total gain less cost ({ $currency })
axis-net_each = Net benefit per listed { $unit } ({ $gain_unit })
axis-given_up = Gain given up per listed { $unit } ({ $gain_unit })
axis-gain_by_dr = Gain per listed { $unit }, by DR ({ $gain_unit })
axis-change_sd = Gain per listed { $unit } (SD)
axis-difference = Difference (SD)
axis-influence = Share of influence
axis-improvement = { $label }: improvement in { $gain_unit }
axis-contrast = { CAPITAL($policy) }, against { $baseline }
axis-share = Share of { $units }
axis-rate = { PERCENT($rate) } treated
axis-rate_of_few = { PERCENT($rate) } treated, too few to tell the gain
axis-question = { $label }?
axis-need = Need counts for { PERCENT($priority) }{ $advised ->
    [True] { " " }(the advice)
   *[False] { "" }
}
axis-need_reached = reaches { PERCENT($share) }
axis-your_budget = Your budget
axis-budget_share = Most that may be treated
axis-budget_total = Total budget
axis-rank = Rank
curve-targeted = Most gain first
curve-lottery = Lottery
curve-present = Present rule

caption-changes = { CAPITAL($policy) }, against { $baseline }.
caption-not_recommended = This rule is shown for interest, and is not recommended.
caption-changes_chart = Numbers are changes per listed { $unit } in each outcome's own units, with
    95% intervals. The chart is in standard deviations (SD), and further right is always better.
caption-untransformed = The verdict uses the transformed outcomes, so these need not add up to it.
caption-groups = Gains are over treating nobody, per { $unit } of the group, with 95% intervals.
caption-small_groups = Groups of under { $count } rows are not shown.
caption-before_costs = These gains are before the cost of the places.
caption-need = Rows run from gain alone to need alone, each with the share of the neediest fifth
    that it reaches. Lines are 95% intervals; below zero, need did better than predicted gain.

# How objects show themselves in Python.
repr-study = <Study: { COUNTED($size, $unit, $units) } in { $arms } arms of { NAME($treatment) },
    { COUNTED($outcomes, "outcome", "outcomes") },
    { COUNTED($covariates, "covariate", "covariates") }, { $design }>
repr-fit = <Fit: { COUNTED($size, $unit, $units) }, { COUNTED($outcomes, "outcome", "outcomes") },
    rank { $rank } of at most { $most }>
repr-advice = <Advice: { $verdict }, evidence { $evidence }, with
    { COUNTED($count, "caveat", "caveats") }>
repr-projection = <Projection: { COUNTED($size, $unit, $units) }, with
    { COUNTED($count, "caveat", "caveats") }>
repr-rule = <Rule: { $learner }, learned on { COUNTED($size, $unit, $units) }>

# What settings are called where nobody types them, by their names in the study file.
recorded-parts = { SEMICOLONS($parts) }
recorded-flag = { $on ->
    [True] yes
   *[False] no
}
recorded-file = File
recorded-sheet = Sheet
recorded-encoding = Encoding
recorded-delimiter = Separator
recorded-decimal = Decimal mark
recorded-header_row = Header row
recorded-text_columns = Kept as text
recorded-join = Files matched on
recorded-treatment = Column of arms
recorded-control = Control
recorded-outcomes = Outcomes
recorded-covariates = Covariates
recorded-lower_is_better = Lower is better
recorded-id = Id
recorded-cluster = Clusters
recorded-sample_weight = Survey weights
recorded-strata = Strata
recorded-design = Design
recorded-propensity = Known chances of each arm
recorded-standardize = Outcomes in SDs
recorded-arms = Arms compared
recorded-filters = Rows kept
recorded-transforms = Transformed
recorded-missing_outcomes = Rows that miss an outcome
recorded-missing_codes = Missing codes
recorded-kinds = Kinds of covariate
recorded-scales = Scores of answers
recorded-propensity_model = Model of chances
recorded-keep_together = Repeated units kept together
recorded-rounds = Column of rounds
recorded-baseline = Baseline
recorded-follow_up = Follow-up
recorded-reviewed = Problems reviewed
recorded-take_up = Take-up
recorded-protected = Protected traits
recorded-lost = Not surveyed
recorded-skipped_by = Zero where skipped by
recorded-learner = Kind of rule
recorded-budget = Budget
recorded-total = Total
recorded-households = Size of the list
recorded-use = Answers used
recorded-use_blanks = Blanks may decide
recorded-estimator = Estimator trained on
recorded-depth = Depth of the tree
recorded-min_leaf = Smallest leaf
recorded-max_bins = Bins
recorded-scores = Scores
recorded-questions = Questions
recorded-group = Groups
recorded-floor = Floors
recorded-equal_rates = Equal rates
recorded-cost = Cost of a place
recorded-cost_per = Cost paid for
recorded-need = Need
recorded-column = Column
recorded-priority = Weight
recorded-blank = Blanks
recorded-eligible = Eligible
recorded-level = One answer for each
recorded-present = Present rule
recorded-highest_first = Highest first
recorded-present_arm = Arm of the present rule
recorded-rank = Rank
recorded-rank_in_use = Rank in use
recorded-all_bins = every threshold
recorded-household_size = People in a household
recorded-years = Years
recorded-fade = Fade
recorded-discount = Discount rate
recorded-periods = Periods
recorded-per_person = For each person
recorded-seed = Seed
recorded-weighting = Weighting of the fit

chosen-observational = observational
chosen-log = logarithm
chosen-asinh = asinh
chosen-winsorize = winsorised
chosen-complete = left out
chosen-number = number
chosen-category = category
chosen-boosting = boosted trees
chosen-design = design
chosen-balance = balance
chosen-overlap = overlap
chosen-attrition = attrition
chosen-timing = timing
chosen-values = values
chosen-default = formula
chosen-logistic = logistic
chosen-tree = tree
chosen-scorecard = scorecard
chosen-plain = not denoised
chosen-joiner = each who joins
chosen-lots = by lots
chosen-first = first
chosen-last = last
chosen-identity = equal
