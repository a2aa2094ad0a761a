# The cleaning log: what was done to prepare and fit a study.
# A note's fix is printed after its message, which therefore ends with that remedy.
no_arm = Left out { COUNTED($rows, "row that has", "rows that have") } no arm in '{ $column }'.
arms_spelt_alike = The arms { AND(NAME($arms)) } in '{ $column }' differ only by an accent or an
    apostrophe. If they are one arm, spell it one way in the file.
outcomes_without_arm = { COUNTED($rows, "row has", "rows have") } outcomes but no arm in
    '{ $column }', and leaving them out can bias every result. If a blank means control, or the arm
    of the row above, fill it in. If they were never in the study, filter to rows where
    '{ $column }' is present.
broken_strata = Left out { COUNTED($rows, "row", "rows") } in
    { COUNTED($count, "stratum", "strata") } of '{ $column }' where an arm is lacking.
mostly_broken_strata = { PERCENT($share) } of the rows are in strata of '{ $column }' that lack an
    arm, and are left out. If its groups were assigned whole, name it as the cluster instead. If
    every stratum had the same odds, name no strata, which keeps all rows.
times_size = For its money value, '{ $column }' is multiplied by the household size, '{ $size }'.
blank_size = The household size '{ $column }' is blank in { COUNTED($rows, "row", "rows") }, where
    the mean is used: { ROUND($mean) }.
no_id = Left out { COUNTED($rows, "row that has", "rows that have") } no id in '{ $column }'.
other_arms = Left out
    { COUNTED($rows, "row that is in another arm", "rows that are in other arms") }.
no_weight = Left out { COUNTED($rows, "row that has", "rows that have") } a zero or missing survey
    weight in '{ $column }'.
filtered = Left out { COUNTED($rows, "row that fails", "rows that fail") } the filter { $filter }.
incomplete_left_out = Left out { COUNTED($rows, "row that misses", "rows that miss") } at least one
    outcome.
incomplete_kept = Kept { COUNTED($rows, "row that misses", "rows that miss") } at least one outcome.
    This assumes that they are missing at random, given the arm, the covariates and the complete
    outcomes.
merged_spellings = Merged the spellings { LISTING($spellings) } into one arm.
no_such_column = { $setting ->
    [missing_codes] Missing codes{ OPTION("missing_codes") } are given for { LISTING($names) },
        which is no column.
    [scales] Scores{ OPTION("scales", flag: "scale") } are given for { LISTING($names) }, which is
        no column.
   *[other] A setting names { LISTING($names) }, which is no column.
    } Check the name.
unused_kind = The kind given for '{ $column }' is not used: it is not among the covariates.
unused_propensity_model = The model of the chances{ OPTION("propensity_model") } is not used:
    chances are estimated only for observational data that does not give them.
no_such_value = A filter names { LISTING($absent) }, which '{ $column }' never holds. Check it.
made_missing = Made { COUNTED($rows, "cell", "cells") } of '{ $column }' missing:
    { COMMAS($codes) }.
codes_in_list = In '{ $column }', { LISTING($unseen) } may stand for no answer
    ({ COUNTED($rows, "row", "rows") }), but the rule takes it as a real value. If it does, empty
    those cells, or mark it as missing in the study and learn the rule again.
codes_left = In '{ $label }', { AND($shown) } may stand for no answer
    ({ COUNTED($rows, "row", "rows") }), but { COUNT($shown) ->
    [one] counts as a real value. If it means no answer, mark it as missing.
   *[other] count as real values. If they mean no answer, mark them as missing.
}
stray_text = '{ $label }' has text among its numbers ({ COUNTED($rows, "row", "rows") }), which
    counts as missing; the cleaning log quotes it. Correct those cells, or list them among its
    missing codes{ OPTION("missing_codes") }. If the numbers name groups, set its kind to
    category{ OPTION("kinds") }.
confirm_order = Score '{ $column }' with { QUOTE($best) } best
unmarked_codes = These look like codes for no answer, but are not marked as missing:
    { AND($found, most: 6) }.
codes_in = { COMMAS($codes) } in { $label }
scored = '{ $column }' is scored: { COMMAS($scores) }.
skipped_steps = Nobody answered { LISTING($steps) } in '{ $column }', so its scores leave no gap for
    that. If the questionnaire offered it, give each answer its
    score{ OPTION("scales", flag: "scale") }.
as_coded = '{ $column }' is used as coded: { COMMAS($codes) }.
against_codes = '{ $column }' is scored by what its answers say, not by their codes, and
    { QUOTE($best) } counts as best. If that is wrong, change which way is better, or give each
    answer a score. If it is right, confirm it.
unknown_order = The order of the answers to '{ $column }' is not known, so its codes are used
    ({ COMMAS($codes) }) and { QUOTE($best) } counts as best. If that is wrong, change which way is
    better, or give each answer a score. If it is right, confirm it.
two_codes = '{ $column }' holds two main codes with no labels, so every effect on it has the wrong
    sign if 1 means yes. If 1 means no, give the two codes the scores 0 and 1. Otherwise score 1 as
    yes.
constant_outcome = Outcome '{ $column }' is the same for every row that has it, so it adds nothing.
    If a blank means no, write no in those rows. If winsorising made it so, use it as it is.
winsorised = Winsorised { COUNTED($rows, "value", "values") } of '{ $column }' to between
    { NUMBER($low, digits: 6) } and { NUMBER($high, digits: 6) }.
log = '{ $column }' is used as log(value).
log1p = '{ $column }' is used as log(1 + value / { NUMBER($small, digits: 4) }).
asinh = '{ $column }' is used as asinh(value / { NUMBER($small, digits: 4) }).
respelt_clusters = In '{ $column }', { COUNTED($count, "value differs", "values differ") } from
    another in the same arm only by case or spaces, and the intervals count each such pair as one
    cluster. Correct the spelling before a rule chooses whole clusters.
few_clusters = There are few clusters: { NUMBER($count) } in '{ $label }', and arm '{ $arm }' has
    { NUMBER($fewest) }. Intervals are widened for this, but remain approximate.
repeated_ids = { COUNTED($rows, "row repeats", "rows repeat") } an id in '{ $column }'. If the file
    holds several survey waves, filter to one.
ids_as_clusters = { repeated_ids } Rows with one id are treated as a cluster.
chance_of_arm = '{ $column }' is read as the probability of arm '{ $arm }'.
chance_of_received = '{ $column }' is read as the probability of the arm that the row received.
miscalibrated = The chances in { LISTING($names) } do not match how often each arm occurs in the
    rows in use, and wrong chances bias the estimates. Correct them, or name the strata instead.
one_sided = '{ $column }' is constant or missing throughout one arm, but not in the others. If it
    was measured after assignment, as take-up is, leave it out: it biases the estimates and the
    rule.
filled = Filled { COUNTED($rows, "missing value", "missing values") } of '{ $column }' with its
    median, { NUMBER($median, digits: 6) }, and added an indicator for blanks.
categories = '{ $column }' is used as { COUNTED($count, "category", "categories") }. { $more }
pooled = { COUNTED($count, "category has", "categories have") } under { $smallest } rows, and such
    categories are pooled.
blank_category = Its { COUNTED($count, "missing cell forms", "missing cells form") } one more.
partly_labelled = '{ $column }' is used as a number, though most of its codes have labels. If they
    name groups, set its kind to category{ OPTION("kinds") }.
regularised = Arm '{ $arm }' has only { NUMBER($size) } rows for
    { COUNTED($covariates, "covariate", "covariates") } and
    { COUNTED($outcomes, "outcome", "outcomes") }, so its outcome model is regularised. Rely on the
    model-robust estimates, or use fewer covariates.
no_covariates = There are no usable covariates, so arms can be compared but nobody can be targeted.
boosted_propensities = The three IPW intervals treat boosted propensities as known, and can miss.
    Rely on DR.
clipped = Clipped the chances of { COUNTED($count, "row", "rows") }, of a kind that almost never
    gets one of the arms. Estimates for such rows rest on the outcome model.
one_outcome = With one outcome there is nothing to denoise: the fit is plain OLS.

lost-many = Preparation left out { PERCENT($share) } of the rows, and { NUMBER($used) } remain. If
    those left out differ from the rest, the results can be biased, and do not hold for them.
    { $causes }
lost-by_choice = The results hold only for rows like the { NUMBER($used) } that were kept. The
    filters and other steps left out { PERCENT($share) }. { $causes }
lost-filtered = The filter on '{ $column }' took { NUMBER($rows) } of { NUMBER($among) }.
lost-blank = The filter on '{ $column }' took { NUMBER($rows) } of { NUMBER($among) },
    { NUMBER($blank) } of them because it is blank.
lost-no_id = The id '{ $column }' is missing for { NUMBER($rows) } of { NUMBER($among) }.
lost-no_weight = The weight '{ $column }' is zero or missing for { NUMBER($rows) } of
    { NUMBER($among) }.
lost-no_arm = The arm in '{ $column }' is missing for { NUMBER($rows) } of { NUMBER($among) }.
lost-broken_strata = The stratum of '{ $column }' lacks an arm for { NUMBER($rows) } of
    { NUMBER($among) }.
lost-incomplete_left_out = An outcome is missing for { NUMBER($rows) } of { NUMBER($among) }.

left_out-constant = Left out the covariate '{ $column }': it is the same for every row.
left_out-empty = Left out the covariate '{ $column }': it has no values.
left_out-rare = Left out the covariate '{ $column }': none of its categories has { $smallest } rows.
left_out-computable = Left out the covariate '{ $column }': it can be computed from
    { LISTING($others) }.
left_out-id = Left out the covariate '{ $column }': it looks like an id.
left_out-like_id = { left_out-id } To use it, set its kind to number or category{ OPTION("kinds") }.
left_out-propensity = Left out the covariate '{ $column }': it is the chance of the arm received, so
    it follows the arm.
left_out-decides_arm = Left out the covariate '{ $column }': it reveals the arm, and if it decided
    who got the programme, no estimate here can be trusted.
left_out-after_arm = Left out the covariate '{ $column }': it reveals the arm, so it was not
    measured before assignment.
left_out-after_arm_or_cluster = Left out the covariate '{ $column }': it reveals the arm, so it was
    measured after assignment, or it describes the clusters themselves.

sampling-negative_weight = The survey weight '{ $column }' is negative in
    { COUNTED($rows, "row", "rows") }. Correct those weights, mark the code as missing, or leave the
    rows out.
sampling-no_cluster = { COUNTED($rows, "row has", "rows have") } no cluster in '{ $column }'. Fill
    in their clusters or leave them out.
sampling-no_stratum = { COUNTED($rows, "row has", "rows have") } no stratum in '{ $column }'. Fill
    in their strata or leave them out.
sampling-one_cluster = Each arm needs at least 2 clusters of '{ $column }', and arm '{ $arm }' has
    { NUMBER($fewest) }: the programme cannot be told from the place. Check the cluster column, or
    leave out that arm.
sampling-many_strata = '{ $column }' has { NUMBER($count) } strata; the limit is { NUMBER($most) }.
    Give the assignment probabilities as a column instead{ OPTION("propensity") }, and name these
    strata as clusters.
sampling-no_whole_stratum = No stratum in '{ $column }' has every arm. If its groups were assigned
    whole, name it as the cluster and not as the strata. Otherwise compare fewer
    arms{ OPTION("arms") }.
sampling-strata_lack_arm = In '{ $column }', not every arm occurs in { COUNT($strata) ->
    [one] stratum
   *[other] strata
    } { LISTING($strata) }, so arms cannot be compared there. Merge each with a similar stratum, or
    leave out those rows with a filter.
sampling-one_propensity = With a subset of the arms, one propensity column is not enough. Give a
    column for each arm, or name the strata instead.
sampling-propensity_by_arm = Give a propensity column for each arm: { LISTING($arms) }.
sampling-bad_propensity = The propensity '{ $column }' is 0, 1, missing or outside that range in
    { COUNTED($rows, "row", "rows") }. Those rows could not have had another arm: correct them or
    filter them out.
