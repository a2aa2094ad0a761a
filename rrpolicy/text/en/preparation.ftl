# The cleaning log: what was done to prepare and fit a study.
no_arm = Left out { NUMBER($rows) } rows that have no arm in '{ $column }'.
arms_spelt_alike = The arms { AND(NAME($arms)) } in '{ $column }' differ only by an accent or an
    apostrophe. If they are one arm, spell it one way in the file.
outcomes_without_arm = { NUMBER($rows) } rows have outcomes but no arm in '{ $column }', and leaving
    them out can bias every result. If a blank means control, or the arm of the row above, fill it
    in. If they were never in the study, filter to rows where '{ $column }' is present.
broken_strata = Left out { NUMBER($rows) } rows in { COUNTED($count, "stratum", "strata") } of
    '{ $column }' where an arm is lacking.
mostly_broken_strata = { PERCENT($share) } of the rows are in strata of '{ $column }' that lack an
    arm, and are left out. If its groups were assigned whole, name it as the cluster instead. If
    every stratum had the same odds, name no strata, which keeps all rows.
times_size = For its money value, '{ $column }' is multiplied by the household size, '{ $size }'.
blank_size = The household size '{ $column }' is blank in { COUNTED($rows, "row", "rows") }, which
    get the mean, { ROUND($mean) }.
no_id = Left out { NUMBER($rows) } rows that have no id in '{ $column }'.
other_arms = Left out { NUMBER($rows) } rows that are in other arms.
no_weight = Left out { NUMBER($rows) } rows that have a zero or missing survey weight in
    '{ $column }'.
filtered = Left out { NUMBER($rows) } rows that fail the filter { $filter }.
incomplete_left_out = Left out { NUMBER($rows) } rows that miss at least one outcome.
incomplete_kept = Kept { NUMBER($rows) } rows that miss at least one outcome. This assumes that they
    are missing at random, given the arm, the covariates and the complete outcomes.
merged_spellings = Merged the spellings { LISTING($spellings) } into one arm.
no_such_column = { $setting } names { LISTING($names) }, which is no column. Check it.
unused_kind = The kind given for '{ $column }' is not used: it is not among the covariates.
unused_propensity_model = The option propensity_model is not used: chances are estimated only for
    observational data that does not give them.
no_such_value = A filter names { LISTING($absent) }, which '{ $column }' never holds. Check it.
made_missing = Made { NUMBER($rows) } cells of '{ $column }' missing: { COMMAS($codes) }.
codes_in_list = In '{ $column }', { LISTING($unseen) } may stand for no answer
    ({ COUNTED($rows, "row", "rows") }), but the rule takes it as a real value. If it does, empty
    those cells, or mark it as missing in the study and learn the rule again.
codes_left = In '{ $column }', { AND($shown) } may stand for no answer
    ({ COUNTED($rows, "row", "rows") }), but counts as a real value. If it does, mark it as missing:
    { $how }.
stray_text = '{ $column }' has text among its numbers ({ COUNTED($rows, "row", "rows") }), which
    counts as missing; the cleaning log quotes it. Correct those cells, or list them among its
    missing codes. If the numbers name groups, set its kind to category.
how_to = on the app's Data page, with { $python } in Python, or with { $terminal } in a terminal
how_to_here = use its button
confirm_order = Score '{ $column }' with { QUOTE($best) } best
unmarked_codes = These look like codes for no answer, but are not marked as missing:
    { AND($found, most: 6) }.
codes_in = { COMMAS($codes) } in { $label }
scored = '{ $column }' is scored: { COMMAS($scores) }.
skipped_steps = Nobody answered { LISTING($steps) } in '{ $column }', so its scores leave no gap for
    that. If the questionnaire offered it, give each answer its score.
as_coded = '{ $column }' is used as coded: { COMMAS($codes) }.
against_codes = '{ $column }' is scored by what its answers say, which is not the order of their
    codes, and { QUOTE($best) } counts as best. If that is wrong, change which way is better, or
    give each answer a score. To confirm it: { $how }.
unknown_order = '{ $column }' is used as coded: { COMMAS($codes) }. The order of those words is not
    known, and { QUOTE($best) } counts as best. If that is wrong, change which way is better, or
    give each answer a score. To confirm it: { $how }.
two_codes = '{ $column }' holds two main codes with no labels, and is used as coded, so every effect
    on it has the wrong sign if 1 means yes. To score 1 as yes: { $how }. If 1 means no, give the
    two codes the scores 0 and 1.
constant_outcome = Outcome '{ $column }' is the same for every row that has it, so it adds nothing.
    If a blank means no, write no in those rows. If winsorising made it so, use it as it is.
winsorised = Winsorised { NUMBER($rows) } values of '{ $column }' to between
    { NUMBER($low, digits: 6) } and { NUMBER($high, digits: 6) }.
log = '{ $column }' is used as log(value).
log1p = '{ $column }' is used as log(1 + value / { NUMBER($small, digits: 4) }).
asinh = '{ $column }' is used as asinh(value / { NUMBER($small, digits: 4) }).
respelt_clusters = { NUMBER($count) } values of '{ $column }' differ from another only by case or
    spaces and have the same arm, so the intervals count them as one cluster. Correct them before a
    rule chooses whole clusters.
few_clusters = There are few clusters: { $count } in '{ $column }', and arm '{ $arm }' has
    { $fewest }. Intervals are widened for this, but remain approximate.
repeated_ids = { NUMBER($rows) } rows repeat an id in '{ $column }'. If the file holds several
    survey waves, filter to one.
ids_as_clusters = { NUMBER($rows) } rows repeat an id in '{ $column }'. If the file holds several
    survey waves, filter to one. Rows with one id are treated as a cluster.
chance_of_arm = '{ $column }' is read as the probability of arm '{ $arm }'.
chance_of_received = '{ $column }' is read as the probability of the arm that the row received.
miscalibrated = The chances in { LISTING($names) } do not match how often each arm occurs in the
    rows in use, and wrong chances bias the estimates. Correct them, or name the strata instead.
one_sided = '{ $column }' is constant or missing throughout one arm, but not in the others. If it
    was measured after assignment, as take-up is, leave it out: it biases the estimates and the
    rule.
filled = Filled { NUMBER($rows) } missing values of '{ $column }' with its median,
    { NUMBER($median, digits: 6) }, and added an indicator for them.
categories = '{ $column }' is used as { $count } categories. { $more }
pooled = The { $count } with under { $smallest } rows are pooled.
blank_category = Its { NUMBER($count) } missing cells form one more.
partly_labelled = '{ $column }' is used as a number, though most of its codes have labels. If they
    name groups, set its kind to category.
regularised = Arm '{ $arm }' has only { NUMBER($size) } rows for { $covariates } covariates and
    { $outcomes } outcomes, so its outcome model is regularised. Rely on the model-robust estimates,
    or use fewer covariates.
no_covariates = There are no usable covariates, so arms can be compared but nobody can be targeted.
boosted_propensities = The three IPW intervals treat boosted propensities as known, and can miss.
    Rely on DR.
clipped = Clipped the propensities of { NUMBER($count) } rows, which almost never get one of the
    arms. Estimates for rows like them rest on the outcome model.
one_outcome = With one outcome there is nothing to denoise: the fit is plain OLS.

lost-many = Preparation left out { PERCENT($share) } of the rows, and { NUMBER($used) } remain:
    { SEMICOLONS($causes) }. If those left out differ from the rest, the results can be biased, and
    do not hold for them.
lost-by_choice = The results hold only for rows like the { NUMBER($used) } that were kept. The
    filters and other steps left out { PERCENT($share) }: { SEMICOLONS($causes) }.
lost-filtered = { NUMBER($rows) } of { NUMBER($among) } fail the filter on '{ $column }'
lost-blank = { NUMBER($rows) } of { NUMBER($among) } fail the filter on '{ $column }',
    { NUMBER($blank) } of them because it is blank
lost-no_id = { NUMBER($rows) } of { NUMBER($among) } have no id in '{ $column }'
lost-no_weight = { NUMBER($rows) } of { NUMBER($among) } have a zero or missing weight in
    '{ $column }'
lost-no_arm = { NUMBER($rows) } of { NUMBER($among) } have no arm in '{ $column }'
lost-broken_strata = { NUMBER($rows) } of { NUMBER($among) } are in a stratum of '{ $column }' that
    lacks an arm
lost-incomplete_left_out = { NUMBER($rows) } of { NUMBER($among) } miss an outcome

left_out-constant = Left out the covariate '{ $column }': it is the same for every row.
left_out-empty = Left out the covariate '{ $column }': it has no values.
left_out-rare = Left out the covariate '{ $column }': none of its categories has { $smallest } rows.
left_out-computable = Left out the covariate '{ $column }': it can be computed from
    { LISTING($others) }.
left_out-id = Left out the covariate '{ $column }': it looks like an id.
left_out-like_id = Left out the covariate '{ $column }': it looks like an id. To use it, set its
    kind to number or category.
left_out-propensity = Left out the covariate '{ $column }': it is the chance of the arm received, so
    it follows the arm.
left_out-decides_arm = Left out the covariate '{ $column }': it reveals the arm, and if it decided
    who got the programme, no estimate here can be trusted.
left_out-after_arm = Left out the covariate '{ $column }': it reveals the arm, so it was not
    measured before assignment.
left_out-after_arm_or_cluster = Left out the covariate '{ $column }': it reveals the arm, so it was
    measured after assignment, or it describes the clusters themselves.
