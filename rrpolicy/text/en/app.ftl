# The pages' names, and the question that each answers.
page-home = Home
page-home_question = Who should get the programme?
page-data = Data
page-data_question = Is my file understood, and fit for analysis?
page-priorities = Priorities
page-priorities_question = What counts as success?
page-rank = Rank
page-rank_question = How many factors do my outcomes measure?
page-compare = Compare
page-compare_question = What do DM, IPW, DR and CV say?
page-targeting = Targeting
page-targeting_question = Which option is best, and for whom?
page-tradeoffs = Trade-offs
page-tradeoffs_question = Would other priorities change the decision?
page-report = Report
page-report_question = What do I take to the meeting and the field?
page-learn = Learn
page-learn_question = Why does this work, and when does it not?

# What surrounds every page.
app-language = Language
app-view = View
app-choose = Choose
app-synthetic = Synthetic data
app-undo = Undo
app-redo = Redo
app-no_data = No data yet. Start with a sample, or upload your own survey.
app-upload = Upload your own survey
app-may_mislead = These results may mislead.
app-settle = Settle it on the Data page
app-reading = Reading { $name }
app-not_read = { NAME($name) } was not read.
app-seconds = { COUNTED($count, "second", "seconds") }
app-minutes = { COUNTED($count, "minute", "minutes") }
app-hours = { COUNTED($count, "hour", "hours") }
app-out_of_memory = The computer ran out of memory. Use fewer rows or covariates.
app-fault = This could not be worked out, through a fault in rrpolicy. Your data and settings are
    kept. The terminal that runs the app has the details.
app-too_large = This needs { NUMBER($size, decimals: 0) } MB of memory or more, and the server allows
    { NUMBER($limit, decimals: 0) } MB for all visitors together. Use fewer rows or columns, or ask
    whoever runs it to raise the limit.
app-server_full = The server is full, but nothing of yours was lost. Try again later, forget data
    that you no longer need, or ask whoever runs it to raise the memory limit.
app-in_line = The server is busy: you are number { $place } in line. Stay on this page to keep your
    place.
app-streamlit_lacks = Streamlit { $version } lacks { $name }, which rrpolicy needs to keep data
    private. Upgrade rrpolicy, or install Streamlit 1.68.
forget-button = Forget my data
forget-about = If it accepts cookies, this browser gets your work back for { $time } after you
    leave, while the app runs. To keep it for longer, save the study file on Report.
forget-question = Forget your data and all your settings?
forget-warning = This cannot be undone. To keep the settings, first save the study file on Report.
forget-no = Keep them
forget-yes = Forget them
forget-lapsed = Your earlier work was forgotten: this server keeps it for { $time } after you leave.
    If you saved a study file, upload it with its data on the Data page.
forget-dismiss = Dismiss
replace-question = Replace your own data with a sample?
replace-warning = The sample takes the place of your upload and its settings. Undo brings them back.
replace-no = Keep my data
replace-yes = Open the sample
address-ignored = This link opens a sample. Your own work is shown instead.
address-keep = Keep my work
address-open = Open the link in its place
address-refused = The link cannot be opened.

# The sidebar.
sidebar-rows = { COUNTED($count, "row", "rows") }
sidebar-seed = seed { $value }
sidebar-weighting = weighting { $value }
sidebar-rank = Rank (number of factors)
sidebar-rank_help = Fewer factors remove more noise, but can hide real differences. The Rank page
    shows the evidence.
sidebar-automatic_rank = Automatic ({ $rank })
sidebar-slider = { $lower ->
    [True] { $label } (lower is better)
   *[False] { $label }
} · { PERCENT($share) }
sidebar-equal = Equal weights
sidebar-reset = Reset
sidebar-reset_help = Back to this study's own weights.
sidebar-zero = Set all to zero
sidebar-zero_help = Then raise the few that count.
sidebar-total = The weights add up to
sidebar-total_help = Every gain is multiplied by this. It changes a rule only against a cost.
sidebar-no_total = The weights must add up to more than 0.
sidebar-apart = The outcomes of { AND(QUOTE($groups)) } weigh differently, so each has its own
    slider.
sidebar-old_factors = These factors were defined at another rank or on other data. Updating them
    resets their names and sliders.
sidebar-update_factors = Update the factors

# Home.
home-about = rrpolicy weighs your outcomes by your priorities, estimates who gains most from a
    programme, and says whether targeting is worth it.
home-samples = Try a sample
home-other_samples = Try another sample
home-own = Use your own survey
home-step_data = Upload a trial or survey, and name the programme and the outcomes.
home-step_priorities = Say how much each outcome counts.
home-step_targeting = See whether a rule beats your present one, the neediest first or a lottery.
home-step_report = Take a brief to the meeting and a rule to the field.
home-learn = Learn how it works
home-chosen = See who is chosen
home-footer = Your data stay on the computer that runs this app. Method: Nwankwo, Jordan and Zhou,
    “Reduced-Rank Multi-objective Policy Learning and Optimization”.

# Priorities.
priorities_page-shares = Share of the weight
priorities_page-largest = The { $count } largest shares
priorities_page-rates = Exchange rates between the outcomes
priorities_page-other_ways = Other ways to set the weights
priorities_page-one_outcome = This needs two outcomes or more, and the study has one.
priorities_page-in_money = For presets, groups and factors, go back to sliders.
priorities_page-next = Next: how many factors do the outcomes measure?
priorities_tab-presets = Presets
priorities_tab-money = Money values
priorities_tab-groups = Groups
priorities_tab-factors = Factors
presets_tab-saved = Saved scenarios
presets_tab-from_data = From the data
presets_tab-inverse_covariance = Inverse covariance
presets_tab-inverse_covariance_about = Anderson's index: outcomes that repeat each other share their
    weight.
presets_tab-principal_component = First principal component
presets_tab-principal_component_about = Outcomes that move together get more weight.
presets_tab-warning = These two follow correlations, not what matters to people, and can give an
    outcome a negative weight. Intervals take the weights as given.
groups_tab-about = A group, such as “Food security”, has one slider, which its outcomes share
    evenly.
groups_tab-on_factors = The sliders are on factors now. Making a group puts them back on outcomes.
groups_tab-name = Group name
groups_tab-new_name = New group's name
groups_tab-members = Outcomes in the group
groups_tab-new_members = Outcomes in the new group
groups_tab-save = Save changes
groups_tab-join = Give it one slider
groups_tab-create = Create group
groups_tab-dissolve = Dissolve group
groups_tab-too_few = A group needs two outcomes or more. Add some.
factors_tab-about = A factor is a pattern that several outcomes share. At the present rank there
    { $count ->
    [one] is one
   *[other] are { $count }
}, the same in every arm.
factors_tab-use = Put the sliders on these factors
factors_tab-leave = Put the sliders back on outcomes
factors_tab-name = Name of factor { $number }
factors_tab-warning = A factor sums up survey answers, and is not a trait of people. Naming it
    “resilience” does not make it so.
factors_tab-uncertainty = Another sample or rank would give other factors. Intervals leave that
    uncertainty out.
money_box-about = Say what one unit of each outcome is worth: 1 if it is money already, 0 if it does
    not count.
money_box-currency = Currency
money_box-currency_example = Such as pesos
money_box-period = How often?
money_box-period_of = How often { $label } is gained
money_box-per_person = For each person
money_box-size = People in a household
money_box-size_source = Household size is
money_box-one_size = One number
money_box-years = Years that the gains last
money_box-fade = Fade each year (%)
money_box-discount = Discount rate (%)
money_box-not_per_cent = Type a per cent from 0 to 100.
money_box-say_period = Say how often { LISTING($labels) } is gained: once, or each month, say.
money_box-say_size = Say how many people are in a household, below the outcomes.
money_box-waiting = Your last change is not in use yet. { $question }
money_box-use = Use these money values
money_box-working = Working in money
money_box-to_sliders = Back to sliders
money_box-to_sliders_help = They keep the proportions that these values give.

# Rank.
rank_page-meaning = What does each factor measure?
rank_page-arm = Arm: { $label }
rank_page-factor = { $short ->
    [True] F{ $number }
   *[False] Factor { $number }
}
rank_page-loadings = How far each outcome moves with each factor
rank_page-criteria = The three criteria at each rank
rank_page-cv_error = Cross-validation
rank_page-bic = BIC
rank_page-bunea_she_wegkamp = Bunea-She-Wegkamp
rank_page-lowest = Lowest at rank
rank_page-next = Next: compare the estimates

# Compare.
compare_page-policy = Policy
compare_page-baseline = Compared with
compare_page-covariate = Covariate
compare_page-side = Treat those
compare_page-below = At or below
compare_page-above = Above
compare_page-threshold = Threshold
compare_page-advice = What should be done?
compare_page-bias = Does denoising bias the answer?
compare_page-hidden = Could hidden causes explain it?
compare_page-figures = The estimates in figures
compare_page-methods = How the four methods work
compare_page-coefficient = Control-variate coefficient
compare_page-coefficient_help = The printed coefficient usually adds variance. It is here for
    comparison.
compare_page-basis = Control variates are built from
compare_page-variates = Settings of CV: { SEMICOLONS($chosen) }.
compare_page-next = Next: who should get the programme?
cv_menu-optimal = the coefficient that minimises variance
cv_menu-printed = the coefficient printed in the paper
how-dm = DM, the direct method, averages predicted outcomes. It is precise, but wrong if the
    predictions are.
how-ipw = IPW, inverse propensity weighting, uses only those who happened to get the arm that the
    policy would give them, each weighted by one over their chance of getting it.
how-dr = DR, doubly robust, corrects the predictions with their reweighted errors. It alone adds
    curves and interactions, where they predict better.
how-cv = CV, control variates, starts from IPW and removes the luck of the draw.
how-denoised = Denoised versions predict outcomes through a few shared factors; full-rank ones
    predict each on its own. Every interval includes the error of those predictions.

# Targeting.
verdict-more = Details and other caveats
targeting_tab-outcomes = Each outcome
targeting_tab-rule = The rule
targeting_tab-reach = Who gets it
targeting_tab-gainers = Who gains
targeting_tab-worth = Value for money
targeting_tab-estimators = By estimator
targeting_page-option = Option to look at, and to take to the Report
targeting_page-contrast = Compared
targeting_page-describing = Describing the rule
targeting_page-given = Those who are given
targeting_page-any_arm = Any programme
targeting_page-by_group = By group
targeting_page-effect_on = Chart the effect on
targeting_page-index = The weighted outcomes
targeting_page-comparing = Comparing the fifths
targeting_page-no_covariates = With no covariates there are no rules to compare. Add some on the
    Data page.
targeting_page-work_out = Work out the table
targeting_page-sweep = Sweep ranks 1 to { $last }
targeting_page-sweep_chart = Each rule's gain at each rank. A table follows.
targeting_page-table_rank = Table at rank
targeting_page-trained_on = Trained on
targeting_page-self = Self
targeting_page-next = Next: would other priorities change the decision?

# The settings of a rule.
control-budget = Budget
budget_menu-none = No limit
budget_menu-share = A share of { $units }
budget_menu-total = A total to spend
control-at_most = Treat at most
control-total = Total budget
control-listed = { CAPITAL($units) } on the list
control-count_cost = Count the cost
control-count_cost_help = Treat only where the gain exceeds the cost. For a cost in money, first
    give money values on the Priorities page.
control-cost_source = { $cost } is
control-fixed_cost = A fixed amount
control-cost_help = Beyond what control costs, so below 0 for an arm that is cheaper.
control-paid_for = Paid for
control-per_offer = Each offer
control-per_joiner = Each { $unit } who joins
control-one_cost = Use that cost alone
control-need = Need is measured by
control-need_help = Such as a poverty score. The neediest are then served first, unless another
    option clearly does better.
control-need_unknown = Not known
control-need_predicted = Predicted outcomes without the programme
control-neediest = The neediest have the
control-lowest = Lowest values
control-highest = Highest values
control-blanks = Blanks go
blank_menu-lots = By lots
blank_menu-first = First
blank_menu-last = Last
control-need_priority = Who gains most (0%) to who needs it most
control-more = More settings
control-automatic = Automatic
control-level = One answer for
control-level_help = So that siblings, or a village, get the same arm.
control-level_row = Each { $unit }
control-level_cluster = Each whole cluster ({ AND($labels) })
control-level_column = All with the same { QUOTE($label) }
control-whole_clusters = Choose whole clusters
control-group = Group by
control-no_groups = No groups
control-group_limit = Limit on groups
limit_menu-none = No limit
limit_menu-floor = A floor in every group
limit_menu-equal = Equal rates
control-at_least = Treat at least
control-floors = Floors from the study file: { COMMAS($floors) }.
control-present = Your present rule ranks by
control-present_help = A score, or a 0/1 column of who is served now. It stays unless another option
    clearly does better.
control-no_present = No present rule
control-present_order = It serves first the
control-arm = With
control-eligible = Eligible only if
control-use = Answers that the rule may use
control-use_help = Remove any that would be unfair, easy to fake or unknown in the field. They still
    adjust the estimates.
control-reset = Reset the targeting settings
control-slow_search = This tree search may take about { $time }, and runs again after every change.
    Fewer thresholds, a shallower tree or fewer answers make it quicker.
control-search = Search for the tree
in_force-all = Also in force: { SEMICOLONS($settings) }.
in_force-use = only { $count } of the { $total } answers
in_force-equal = equal rates by { QUOTE($label) }
in_force-floor = a floor by { QUOTE($label) }
in_force-eligible = eligible only if { $test }
in_force-clusters = whole clusters
in_force-level = one answer for each { QUOTE($label) }
in_force-present = a present rule by { QUOTE($label) }
cost_box-label = { $unvalued ->
    [True] Cost of a place
   *[False] Cost in { $gain_unit }
}
cost_box-of_arm = { $cost }, { QUOTE($arm) }
cost_box-question = { $unvalued ->
    [True] What does a place cost?
   *[False] What does a place cost in { $gain_unit }?
}
cost_box-why = { $reason } Undo goes back to how it was.
cost_box-for_total = A total budget needs it. You can then set the total.
cost_box-converted = The cost was in { $was }, and gains are now in { $now }. An amount is converted
    as a guide. For a column, type an amount now and choose the column again later.
cost_box-other_currency = The cost was in { $was }, and gains are now in { $now }. There is no
    exchange rate, so check the money values and any total budget too.
cost_box-use = Use this cost
cost_box-drop = Count no cost
cost_box-empty = Type a cost in each box.

# A test on a column, in three boxes: the column, the condition and any values.
condition-whole = { $label } { $test } { COMMAS($values) }
condition-in = is one of
condition-not_in = is none of
condition-is = is
condition-is_not = is not
condition-below = is below
condition-at_most = is at most
condition-above = is above
condition-at_least = is at least
condition-present = is not missing
condition-missing = is missing
condition-label = Condition
condition-value = Value
condition-values = Values
condition-choose_column = Choose a column
condition-choose_or_type = Choose or type
condition-add = Add this condition
condition-remove = Remove
