# Whether the data can support the analysis. A problem's first finding is quoted by itself.
# A note's fix is printed after its message, which therefore ends with that remedy.
misleading = The checks found a problem with { AND($topics) }.

checking-balance = Checking balance
checking-overlap = Checking overlap
checking-rest = Checking missing outcomes and timing

check_title-balance = Balance
check_title-overlap = Overlap
check_title-attrition = Missing outcomes
check_title-timing = Covariate timing
check_title-effects = Effects
check_title-design = Design
check_title-values = Values

# Within a sentence, with any article.
check_topic-balance = balance
check_topic-overlap = overlap
check_topic-attrition = missing outcomes
check_topic-timing = covariate timing
check_topic-effects = effects
check_topic-design = the study's design
check_topic-values = the values in the file

status-ok = Fine
status-caution = Caution
status-problem = Problem
status-reviewed = Problem, recorded as checked

support-no = Not as it stands: the checks found a problem with { AND($topics) }.
support-with_care = Yes, with care: see { AND($doubts) }.
support-yes = Yes: the data passed every check.
support-findings = the findings on { AND($topics) }
support-warnings = { COUNTED($count, "warning", "warnings") } in the cleaning log
support-no_lottery = With no lottery, results hold only if the covariates explain who got what.
support-all_rows = all { NUMBER($used) } rows
support-some_rows = { NUMBER($used) } of { NUMBER($read) } rows
support-uses = The analysis uses { $size }, in { $arms } arms, with
    { COUNTED($outcomes, "outcome", "outcomes") } and
    { COUNTED($covariates, "covariate", "covariates") }.

values-fine = No column in use seems misread, miscoded or in mixed units, and none has an absurd
    value.

zeros-lost = By '{ $record }', { COUNTED($rows, "row seems", "rows seem") } not to have been
    surveyed, so the zeros in their outcomes count as missing. { $medium ->
    [app] If the zeros are real, turn off the search for such rows under “More settings”.
    [python] If the zeros are real, pass lost=[].
    [terminal] If the zeros are real, add --lost by itself.
   *[brief] { "" }
}
zeros-declared = The outcomes of { COUNTED($rows, "row", "rows") } count as missing, since
    '{ $column }' marks them as lost.
zeros-none = No row passes the test on '{ $column }' for rows that were lost. Check how its value is
    spelt.
zeros-marked = Every outcome is zero in rows that '{ $column }' seems to mark as not surveyed. If
    they were not, the zeros bias the effects: count those rows as lost.
zeros-unlikely = { NUMBER($rows) } rows have zero in every outcome, even in '{ $column }', which is
    otherwise far from zero. If they were not surveyed, the zeros bias the effects: count those rows
    as lost.

skips-zero = '{ $column }' was not asked where '{ $gate }' is { AND($answers) }, so it is zero there
    ({ COUNTED($rows, "row", "rows") }).
skips-found = '{ $label }' is blank wherever '{ $gate }' is { OR($answers) }
    ({ COUNTED($rows, "row", "rows") }), as if the question was skipped. Its effect then leaves out
    those who have none. If they have none, count the blanks as zero.
skips-no_gate = The blanks of '{ $column }' cannot count as zero: no answer to '{ $gate }' always
    leaves it blank. Name the question that decides who is asked{ OPTION("skipped_by") }, or none.
skips-text = The blanks of '{ $column }' cannot count as zero: it holds text. Name no question that
    skips it{ OPTION("skipped_by") }.

wild-outcome = '{ $label }' holds { AND($codes, most: 3) } ({ COUNTED($rows, "row", "rows") }), far
    outside its other values ({ NUMBER($low, digits: 6) } to { NUMBER($high, digits: 6) }), and that
    would decide its effect. If it is real, transform the outcome. If it is a slip or a code,
    correct it or mark it as missing.
wild-other = '{ $label }' holds { AND($codes, most: 3) } ({ COUNTED($rows, "row", "rows") }), far
    outside its other values ({ NUMBER($low, digits: 6) } to { NUMBER($high, digits: 6) }), and that
    would sway every estimate. Correct it, or mark it as missing.

units-found = '{ $label }' is about { NUMBER($ratio, decimals: 0) } times as large where '{ $site }'
    is { $large } as where it is { $small }, as if in other units or another currency. The largest
    numbers would then seem to gain most.
units-convert = { $cause } Convert them to one unit in the file, or filter to one site.
units-log = { $cause } Convert them to one unit in the file, or take the log.

balance-no_covariates = There are no covariates, so nothing shows whether the arms were alike.
balance-fair = The arms differ no more than a lottery would make them ({ P($p) }). The largest gap
    is { NUMBER($gap, decimals: 2) } standard deviations, in '{ $label }'.
balance-weak = That is large, but the study is too small to tell it from chance.
balance-unfair = The arms differ more than a lottery would make them ({ P($p) }), most clearly in
    '{ $label }' ({ NUMBER($gap, decimals: 2) } standard deviations).
balance-all_small = All the gaps are small.
balance-one_sided = One arm has a single value there, as if that arm was not asked. Leave out that
    arm, or remove that covariate.
balance-name_strata = If the chance of each arm depended on it, name it as the strata.
balance-check_strata = Check that the strata or known chances match how the lottery was run.
balance-name_cluster = If whole villages or families were assigned, name them as the cluster.
balance-no_lottery = If there was no lottery, mark the data as observational.
balance-gap = The largest gap left is { NUMBER($gap, decimals: 2) } standard deviations, in
    '{ $label }'.
balance-gap_and_before = The largest gap left is { NUMBER($gap, decimals: 2) } standard deviations,
    in '{ $label }', against { NUMBER($before, decimals: 2) } at most before.
balance-weighted_alike = Weighting makes the arms alike in what was measured. { $gap } Without a
    lottery, they may still differ in ways that the survey did not record.
balance-weighted_unlike = Weighting does not make the arms fully alike. { $gap } Try another way of
    finding the chances{ OPTION("propensity_model") }, or filter to rows that could have had any
    arm.

overlap-rows = { NUMBER($count) } rows
overlap-rows_in_clusters = { NUMBER($count) } rows in { NUMBER($clusters) } clusters
overlap-least = Arm '{ $arm }' has the least data: { $size }.
overlap-least_weighted = Arm '{ $arm }' has the least data: { $size }, worth
    { NUMBER($worth, decimals: 0) } rows once weighted.
overlap-clipped = The chances of { COUNTED($count, "row", "rows") } ({ PERCENT($share) }) were
    clipped, because such rows almost never get one of the arms.
overlap-separated = The arm can be told exactly from { AND(NAME($labels), most: 3) }. If that is how
    the programme was given out, no row has its like in another arm, and effects cannot be estimated
    here. If it was measured afterwards, remove it from the covariates.
overlap-never = Arm '{ $arm }' never occurs where { AND($where) } ({ NUMBER($size) } rows,
    { PERCENT($share) }), so its effect there is unknown. Filter those rows out. But if that was
    measured after the programme began, or not asked in that arm, remove it from the covariates
    instead.
overlap-rare = Some kinds of row are rare in arm '{ $arm }', so a few rows carry much weight.
overlap-filter = Consider filtering to rows that could have had any arm.
overlap-little = There is too little data to compare the arms well, so intervals are wide and
    approximate.
overlap-few_clusters = Arm '{ $arm }' has only { $count } clusters.
overlap-same_chances = Every row had the same chances, so the arms can be compared.
overlap-similar = Similar rows are in each arm, so the arms can be compared.

chance_of-arm = Chance of arm '{ $arm }'
chance_of-least_likely = Chance of the least likely arm
chance_of-received = Chance of the arm received

attrition-none = Every row has every outcome. This cannot show anyone left out of the file.
attrition-uneven = Outcomes are missing more often in one arm ({ P($p) }): '{ $label }' for
    { PERCENT($share, decimals: 1) } of arm '{ $arm }' and { PERCENT($control, decimals: 1) } of
    control. If the programme changed who answered, its effect there can be biased. See whether the
    decision holds without that outcome.
attrition-even = The arms lose outcomes at similar rates ({ P($p) }). The most often missing is
    '{ $label }', in { PERCENT($share) } of rows.
attrition-even_but_much = { attrition-even } Results for it assume that those rows are like similar
    rows that answered.
attrition-kinds = The arms lose different kinds of row: who gave '{ $label }' depends on '{ $by }'
    differently in each ({ P($p) }).
attrition-corrected = { attrition-kinds } The adjusted effects and the advice allow for that; plain
    differences do not.
attrition-uncorrected = { attrition-kinds } So complete rows are no fair comparison. Keep the rows
    that miss an outcome, which allows for it.
attrition-none_like_them = { attrition-kinds } { PERCENT($share) } of arm '{ $arm }' is of a kind
    that almost never answered, so the effect there is a guess. Filter those rows out, or try the
    decision without that outcome.

timing-fine = No covariate in use looks measured after the programme began. Names and numbers can
    miss one, so check against the questionnaire.
timing-late = { COUNT($labels) ->
    [one] The covariate { NAME($labels) }
   *[other] The covariates { AND(NAME($labels), most: 3) }
    } may have been measured after the programme began. Such a measure biases the effects, and would
    not be known when choosing whom to serve.
timing-remove_late = Remove any covariate that was measured late.
timing-baseline_outcome = { COUNT($labels) ->
    [one] The outcome { NAME($labels) } is
   *[other] The outcomes { AND(NAME($labels), most: 3) } are
    } from the baseline, which no programme can change.
timing-first_outcome = { COUNT($labels) ->
    [one] The outcome { NAME($labels) } is
   *[other] The outcomes { AND(NAME($labels), most: 3) } are
    } from the first round or file, which may have come before the programme.
timing-use_later = If a later round is in another file, join the two. Use what was measured before
    the programme as a covariate, and its later round as the outcome.
timing-strangers = The two files disagree on { AND(NAME($names), most: 3) } as if their rows were
    matched at random, which would hide any effect. Join them on an id that names the same { $unit }
    in both.
timing-swapped_files = The arms differ in the first file's measures and not in the second's, so the
    files seem to be the wrong way round. Join them again, with the baseline first.
timing-late_baseline = The arms already differ in the outcomes in round '{ $baseline }', so the
    programme had probably begun. Taking it as the baseline hides part of the effect. Take the
    earlier round '{ $earlier }' instead.
timing-filter = The filter on '{ $label }' keeps { PERCENT($share) } of arm '{ $arm }' and
    { PERCENT($control) } of control. If the programme changed that column, the rows that are left
    are not alike, and the effects are biased. Remove the filter.

late-maybe = '{ $label }' may have been measured after the programme began. { $signs } Choose
    something measured before it. { $medium ->
    [app] If you know that it was, say so under { QUOTE(check_title-timing) } on the Data page.
   *[brief] If you know that it was, record that you have checked the timing.
}
late-surely = { $role ->
    [arm] '{ $label }' is the arm, so it is only known after assignment.
    [copy] '{ $label }' is a copy of the arm, so it is only known after assignment.
    [take_up] '{ $label }' is the take-up, so it is only known after assignment.
   *[outcome] '{ $label }' is an outcome, so it is only known after assignment.
    } Choose something measured before it.

late_sign-name = The name, label or file of '{ $label }' points to a later time.
late_sign-gap = '{ $label }' differs between arms far beyond chance.
late_sign-baseline_gap = '{ $label }' is named as baseline but differs between arms far beyond
    chance. If that survey skipped some rows and left zeros, filter them out.
late_sign-sway = '{ $label }' predicts an outcome and differs between arms beyond chance, so
    adjusting for it moves the effect.
late_sign-round = '{ $label }' holds answers from a round that is not the baseline.
late_sign-copy = '{ $label }' is almost a copy of an outcome.

effects-none = No outcome clearly changed. Small effects may have gone undetected.
effects-better = { COUNTED($better, "outcome", "outcomes") } clearly improved.
effects-worse = { AND(NAME($worse), most: 3) } clearly got worse.
effects-allowing = This allows for making { NUMBER($count) } comparisons.
effects-clearest = The clearest change is in '{ $label }': { CHANGE($change) }, in its own units.
effects-clearest_in_arm = The clearest change is in '{ $label }' in arm '{ $arm }':
    { CHANGE($change) }, in its own units.
effects-adjusted = Effects are adjusted, since the chance of each arm, or of an answer, can differ
    between rows.
effects-may_mislead = Another check found a problem, so these may mislead.
