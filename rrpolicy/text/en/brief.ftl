# The briefs, and the headings of tables and charts.
section-recommendation = Recommendation
section-options = The options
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
section-caveats = Caveats
section-reproduction = What reproduces this
heading-outcome = Outcome
heading-arm = Arm
heading-group = Group
heading-better = Better when
heading-weight = Weight
heading-weight_on = Weight on
heading-method = Method
heading-policy = Policy
heading-gain_over = Gain over { $baseline } ({ $gain_unit })
heading-question = Question
heading-answer = Answer
heading-points = Points
heading-points_for = Points for “{ $arm }”
heading-rows = Rows
heading-treated = Treated
heading-check = Check
heading-result = Result
heading-finding = Finding
heading-setting = Setting
heading-value = Value
axis-gain = Gain ({ $gain_unit })
axis-gain_each = Gain per listed { $unit } ({ $gain_unit })
axis-gain_total = Total gain ({ $currency })
axis-net_total = Total gain less cost ({ $currency })
axis-net_each = Net benefit per listed { $unit } ({ $gain_unit })
axis-given_up = Gain given up ({ $gain_unit })
axis-gain_by_dr = Gain by DR ({ $gain_unit })
axis-improvement = { $label }: improvement in { $gain_unit }
axis-contrast = { CAPITAL($policy) }, against { $baseline }
axis-share = Share of { $units }
axis-rate = { PERCENT($rate) } treated
axis-rate_of_few = { PERCENT($rate) } treated, too few to tell the gain
brief-about = { COUNTED($size, $unit, $units) } analysed. Arms: { $control } (control),
    { COMMAS($others) }. { $credit }
brief-gains = Gains are averages over all { $units }, treated or not, in the weighted outcomes.
    { $gain_unit_note }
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
brief-fit = { $options } (rank { $rank } in use)
brief-reproduce = Save the study file from the Report page and put it beside the data. Then
    “rrpolicy analyze STUDY.toml --report brief.html” gives these numbers again.
brief-reproduce_in_python = The same table with these settings gives these numbers again.
repr-study = <Study: { COUNTED($size, $unit, $units) } in { $arms } arms of '{ $treatment }',
    { COUNTED($outcomes, "outcome", "outcomes") },
    { COUNTED($covariates, "covariate", "covariates") }, { $design }>
repr-fit = <Fit: { COUNTED($size, $unit, $units) }, { COUNTED($outcomes, "outcome", "outcomes") },
    rank { $rank } of at most { $most }>
repr-advice = <Advice: { $verdict }, evidence { $evidence }, with
    { COUNTED($count, "caveat", "caveats") }>
repr-projection = <Projection: { COUNTED($size, $unit, $units) }, with
    { COUNTED($count, "caveat", "caveats") }>
repr-rule = <Rule: { $learner }, learned on { COUNTED($size, $unit, $units) }>
caption-changes = { CAPITAL($policy) }, against { $baseline }.
caption-not_recommended = This rule is shown for interest, and is not recommended.
caption-changes_chart = Numbers are the average change over all { $units }, in each outcome's own
    units, with 95% intervals. The chart shows it in standard deviations (SD), and further right is
    always better.
caption-untransformed = The verdict uses the transformed outcomes, so these need not add up to it.
caption-groups = Gains are over treating nobody, per { $unit } of the group, with 95% intervals.
caption-small_groups = Groups of under { $count } rows are not shown.
caption-before_costs = These gains are before the cost of the places.
