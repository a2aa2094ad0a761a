# Whether the data can support the analysis.
misleading = The checks found a problem with { AND($topics) }.

check_title-balance = Balance
check_title-overlap = Overlap
check_title-attrition = Missing outcomes
check_title-timing = Covariate timing
check_title-effects = Effects
check_title-design = Design
check_title-values = Values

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

zeros-lost = By '{ $record }', { COUNTED($rows, "row", "rows") } seem not to have been surveyed, yet
    have zero for their outcomes. Those outcomes count as missing. If the zeros are real, say that
    no row was lost: under More settings, Row filters, or with an empty `lost`.
zeros-declared = The outcomes of { COUNTED($rows, "row", "rows") } count as missing, since
    '{ $column }' marks them as lost.
zeros-none = No row passes the test on '{ $column }' for rows that were lost. Check how its value is
    spelt.
zeros-marked = Every outcome is zero in rows that '{ $column }' seems to mark as not surveyed. If
    they were not, the zeros bias the effects: count those rows as lost, with a test on that column.
zeros-unlikely = { COUNTED($rows, "row", "rows") } have zero in every outcome, even in
    '{ $column }', which is otherwise far from zero. If they were not surveyed, the zeros bias the
    effects: count them as lost, with the test '{ $column } == 0'.

skips-zero = '{ $column }' was not asked where '{ $gate }' is { AND($answers) }, so it is zero there
    ({ COUNTED($rows, "row", "rows") }).
skips-found = '{ $column }' is blank wherever '{ $gate }' is { AND($answers) }
    ({ COUNTED($rows, "row", "rows") }), as if the question was skipped. Its effect then leaves out
    those who have none. If they have none, count the blanks as zero: give '{ $gate }' for
    '{ $column }' under skipped_by.

wild-outcome = '{ $column }' holds { AND($codes, most: 3) } ({ COUNTED($rows, "row", "rows") }), far
    outside its other values ({ NUMBER($low, digits: 6) } to { NUMBER($high, digits: 6) }), and that
    would decide its effect. If it is a slip or a code, correct it or list it among the missing
    codes. If it is real, transform the outcome.
wild-other = '{ $column }' holds { AND($codes, most: 3) } ({ COUNTED($rows, "row", "rows") }), far
    outside its other values ({ NUMBER($low, digits: 6) } to { NUMBER($high, digits: 6) }), and that
    would sway every estimate. Correct it, or list it among the missing codes.

units-found = '{ $column }' is about { NUMBER($ratio, decimals: 0) } times as large where
    '{ $site }' is { $large } as where it is { $small }, as if in other units or another currency.
    The largest numbers would then seem to gain most.
units-convert = { $cause } Convert them to one unit in the file, or filter to one site.
units-log = { $cause } Convert them to one unit in the file, or take the log, which compares gains
    in per cent.

balance-no_covariates = There are no covariates, so nothing shows whether the arms were alike.
balance-fair = The arms differ no more than a lottery would make them ({ P($p) }). The largest gap
    is { NUMBER($gap, decimals: 2) } standard deviations, in '{ $label }'.
balance-weak = That is large, but the study is too small to tell it from chance.
balance-unfair = The arms differ more than a lottery would make them ({ P($p) }), most clearly in
    '{ $label }' ({ NUMBER($gap, decimals: 2) } standard deviations).
balance-all_small = All the gaps are small.
balance-one_sided = One arm has a single value there, as if that arm was not asked. Remove that
    covariate, or leave out that arm.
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
    finding the chances, or filter to rows that could have had any arm.

overlap-rows = { NUMBER($count) } rows
overlap-rows_in_clusters = { NUMBER($count) } rows in { NUMBER($clusters) } clusters
overlap-least = Arm '{ $arm }' has the least data: { $size }.
overlap-least_weighted = Arm '{ $arm }' has the least data: { $size }, worth
    { NUMBER($worth, decimals: 0) } once weighted.
overlap-clipped = The chances of { NUMBER($count) } rows ({ PERCENT($share) }) were clipped, because
    rows like them almost never get one of the arms.
overlap-separated = The arm can be told exactly from { AND(NAME($labels), most: 3) }. If that is how
    the programme was given out, no row has its like in another arm, and effects cannot be estimated
    here. If it was measured afterwards, remove it from the covariates.
overlap-never = Arm '{ $arm }' never occurs where { AND($where) } ({ NUMBER($size) } rows,
    { PERCENT($share) }), so the data say nothing of its effect there. Filter those rows out. But if
    that was measured after the programme began, or not asked in that arm, remove it from the
    covariates instead.
overlap-rare = Some kinds of row are rare in one arm, so a few rows carry much weight.
overlap-filter = Consider filtering to rows that could have had any arm.
overlap-little = There is little to compare, so intervals are wide and approximate.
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
attrition-even_but_much = The arms lose outcomes at similar rates ({ P($p) }). The most often
    missing is '{ $label }', in { PERCENT($share) } of rows. Results for it assume that those rows
    are like similar rows that answered.
attrition-corrected = The arms lose different kinds of row: who gave '{ $label }' depends on
    '{ $by }' differently in each ({ P($p) }). The adjusted effects and the advice allow for that;
    plain differences do not.
attrition-uncorrected = But the arms lose different kinds of row: who gave '{ $label }' depends on
    '{ $by }' differently in each ({ P($p) }), so complete rows are no fair comparison. Keep the
    rows that miss an outcome (missing_outcomes="keep"), which allows for it.
attrition-none_like_them = But the arms lose different kinds of row: who gave '{ $label }' depends
    on '{ $by }' differently in each ({ P($p) }). { PERCENT($share) } of arm '{ $arm }' is of a kind
    that almost never answered, so the effect there is a guess. Filter on '{ $by }' to rows that
    answer in every arm, or see whether the decision holds without that outcome.

timing-fine = No covariate in use looks measured after the programme began. Names and numbers can
    miss one, so check against the questionnaire.
timing-late = { COUNTED($count, "covariate", "covariates") } may have been measured after the
    programme began: { AND($reasons, most: 3) }. Remove any that was: it biases the effects, and
    would not be known when choosing whom to serve.
timing-because = '{ $label }' ({ AND($signs) })
timing-baseline_outcome = { COUNTED($count, "outcome is", "outcomes are") } from the baseline, which
    no programme can change: { AND(NAME($labels), most: 3) }. A baseline belongs among the
    covariates, and its later round is the outcome. If that round is in another file, join the two.
timing-first_outcome = { COUNTED($count, "outcome is", "outcomes are") } from the first round or
    file: { AND(NAME($labels), most: 3) }. If that was before the programme, use it for covariates
    only.
timing-strangers = The two files disagree on { AND(NAME($names), most: 3) } as if their rows were
    matched at random, which would hide any effect. Join them on an id that names the same { $unit }
    in both.
timing-swapped_files = The arms differ in the first file's measures and not in the second's, so the
    files seem to be the wrong way round. Join them again, with the baseline first.
timing-late_baseline = The arms already differ in the outcomes in round '{ $baseline }', so the
    programme had probably begun. Taking it as the baseline hides part of the effect. Round
    '{ $earlier }' is earlier.
timing-filter = The filter '{ $test }' keeps { PERCENT($share) } of arm '{ $arm }' and
    { PERCENT($control) } of control. If the programme changed that column, the rows that are left
    are not alike, and the effects are biased. Remove the filter.

late_sign-name = its name, label or file points to a later time
late_sign-gap = it differs between arms far beyond chance
late_sign-baseline_gap = it is named as baseline but differs between arms far beyond chance (if that
    survey skipped some rows and left zeros, filter them out)
late_sign-sway = it predicts an outcome and differs between arms beyond chance, so adjusting for it
    moves the effect
late_sign-round = it holds answers from a round that is not the baseline
late_sign-copy = it is almost a copy of an outcome

effects-allowing = Allowing for { $count } comparisons
effects-on_average = On average
effects-none = { $allowing }, no outcome clearly changed. Small effects may have gone undetected.
effects-better = { $allowing }, { COUNTED($better, "outcome", "outcomes") } clearly improved.
effects-worse = { $allowing }, { AND(NAME($worse), most: 3) } clearly got worse.
effects-both = { $allowing }, { COUNTED($better, "outcome", "outcomes") } clearly improved, and
    { AND(NAME($worse), most: 3) } clearly got worse.
effects-clearest = The clearest change is in '{ $label }': { CHANGE($change) }.
effects-clearest_in_arm = The clearest change is in '{ $label }' in arm '{ $arm }':
    { CHANGE($change) }.
effects-adjusted = Effects are adjusted, since the chance of each arm, or of an answer, can differ
    between rows.
effects-may_mislead = Another check found a problem, so these may mislead.
