# What a file shows of the study's design, and why a role was guessed.
# A note's fix is printed after its message, which therefore ends with that remedy.
kept_together = { $evidence } So the intervals treat each set as one cluster. To confirm that, name
    the cluster. { $medium ->
    [app] To decline, answer No to that question on the Data page.
    [python] To decline, pass keep_together=False.
    [terminal] To decline, add --no-keep-together.
   *[brief] { "" }
}
combined = Combined { LISTING($names) } into one column.
carried_down = The arm in '{ $column }' stands on just one row for each '{ $by }', so it was carried
    to { COUNTED($rows, "other row", "other rows") }. If those were not in the study, filter to rows
    where '{ $column }' is present.
reshaped = Reshaped { NUMBER($rows) } rows into one for each of { NUMBER($size) } ids. Outcomes are
    from round '{ $follow_up }'. Covariates are from round '{ $baseline }', and now include its
    values of { COUNTED($count, "outcome", "outcomes") }.
reshaped_without_baseline = Reshaped { NUMBER($rows) } rows into one for each of { NUMBER($size) }
    ids. Outcomes are from round '{ $follow_up }'. With no baseline, covariates that change between
    rounds are blank.
absent_from_round = Round '{ $round }' has no row for { NUMBER($count) } of the { NUMBER($size) }
    ids in '{ $column }', so what it measured is blank for them. Check that ids are written alike in
    every round.
unknown_last_round = The names in '{ $column }' do not show which round came last, and
    '{ $follow_up }' was taken. Say which round is the follow-up{ OPTION("follow_up") }.
early_follow_up = The outcomes come from round '{ $round }' of '{ $column }', which seems to be
    before the programme. Choose the earliest round as the baseline, and a later one as the
    follow-up.
arm_changes = The arm in '{ $column }' differs between rounds for { COUNTED($count, "id", "ids") }.
    The follow-up's is used, or else an earlier one. If some changed arms by choice, the effects are
    biased: use a column that holds the arm as it was assigned.
unused_rounds = The baseline and the follow-up are not used without a column of
    rounds{ OPTION("rounds") }.
unused_review = The review of { $topic } is not used: that check finds no problem.

evidence-answers = { NUMBER($rows) } rows come in { COUNTED($sets, "set", "sets") } with the same
    arm and the same outcomes, far more than chance allows: one unit seems to fill several rows.
evidence-repeated = Rows with the same { AND(NAME($names)) } have the same arm and the same outcomes
    ({ NUMBER($rows) } rows in { COUNTED($sets, "set", "sets") }): one unit seems to fill several
    rows.
evidence-clusters = Rows with the same { AND(NAME($names)) } have the same arm ({ NUMBER($rows) }
    rows in { NUMBER($sets) } groups), which a lottery among rows would not give.
evidence-phased = Rows with the same { AND(NAME($names)) } have the same arm in any one period
    ({ NUMBER($rows) } rows in { NUMBER($sets) } groups), which a lottery among rows would not give.
evidence-odds = The share in arm '{ $arm }' runs from { PERCENT($low) } to { PERCENT($high) }
    between the groups of '{ $label }', which one lottery for all would not give.
evidence-rounds = Each '{ $id }' has a row for each value of '{ $column }'
    ({ AND($labels, most: 3) }).

design-outcome_is_arm = { COUNT($names) ->
    [one] The outcome { NAME($names) } only repeats
   *[other] The outcomes { AND(NAME($names), most: 3) } only repeat
    } the arm. That is no effect of the programme.
design-other_outcomes = Keep as outcomes only what was measured afterwards.
design-fine = No column shows repeated units, clusters, unequal odds or stacked rounds beyond what
    is declared. A design that left no trace in the file cannot be seen.
design-kept = { $evidence } These rows are kept together.
design-declined = { $evidence } These rows are treated as independent, by choice. If they do share
    their luck, intervals are too narrow and a rule's gain is flattered.
design-other_arms = Some rows that count as control are marked in { AND(NAME($names)) }, named like
    another arm. Combine these columns with the treatment, so that control is the rows marked in
    none.
design-crossing = '{ $label }' is named like a second lottery. If it is one, some who count as
    control had another programme, and the effect is a blend: filter to its control rows.
design-restart = Rows with the same '{ $numbered }' share an arm only within each '{ $place }', so
    its numbers seem to start again in each. Name '{ $cluster }' as the cluster.
design-dated = The arms change with '{ $label }', as in a phased roll-out, so whatever changed over
    time counts as an effect. Add a column of periods to the file, such as the month, and name it as
    the strata.
design-stacked = Rounds of the survey are stacked, and the effects mix them up. { $evidence }
    Reshape the file into one row for each id, with outcomes from after the programme.
design-maybe_stacked = { $evidence } If those are rounds of the survey, the effects are an average
    over them. Reshape the file if you want just one.
design-mixed_rounds = '{ $label }' holds both round '{ $first }' and round '{ $last }', and the
    effects mix them up. If one was before the programme, filter to a round after it.
design-confounded = No group of '{ $label }' has every arm, and there are too few groups to count as
    clusters. So the programme cannot be told apart from '{ $label }'. Only data from more of them
    can mend that.

odds-matter = The estimated effect depends on it. Unless the programme itself could have changed it,
    name '{ $strata }' as the strata.
odds-calendar = The arm follows the calendar, so whatever changed over time counts as an effect.
    Name '{ $strata }' as the strata, to compare arms within each period.
odds-harmless = The adjusted effects hardly depend on it, but plain differences may. If each group
    had its own lottery, name '{ $strata }' as the strata.
odds-unknown = If the programme could have changed those groups, there is nothing to do. If they
    were fixed beforehand, and each had its own lottery, name '{ $strata }' as the strata.
odds-of_other_arms = The share in the arms that are left out runs from { PERCENT($low) } to
    { PERCENT($high) } between the groups of '{ $label }', so the rows in use do not stand for
    everyone. Name '{ $label }' as the strata.
odds-lacking = { COUNTED($size, "row is", "rows are") } in no group that has every arm, and must
    then be left out.

# What a fix does, as a button says it.
fix-combine = Combine these columns into arms
fix-reshape = Reshape: '{ $first }' is the baseline, '{ $last }' the follow-up
fix-one_round = Use only round '{ $last }'
fix-no_covariates = Remove { AND(NAME($names), most: 3) } from the covariates
fix-no_outcomes = Remove { AND(NAME($names), most: 3) } from the outcomes
fix-later_outcomes = Make { AND(NAME($names), most: 3) } covariates, and any later round of them the
    outcomes
fix-baseline = Make '{ $earlier }' the baseline
fix-no_filter = Remove the filter on '{ $label }'
fix-missing_codes = Treat these codes as missing
fix-lost = Count those rows as not surveyed
fix-skipped = Count '{ $label }' as zero where it was not asked
fix-log = Take the log of '{ $label }'
fix-only_control = Use only the control rows of '{ $label }'
fix-cluster = Make '{ $cluster }' the cluster
fix-strata = Compare within each group of '{ $label }'
fix-keep_incomplete = Keep the rows that miss an outcome

# Conditions that follow "where".
region-among = '{ $label }' holds
region-outside = '{ $label }' does not hold
region-equal = '{ $label }' is { $value }
region-exactly = '{ $label }' is { NUMBER($value, digits: 6) }
region-over = '{ $label }' is over { NUMBER($low, digits: 6) }
region-under = '{ $label }' is under { NUMBER($high, digits: 6) }
region-between = '{ $label }' is between { NUMBER($low, digits: 6) } and
    { NUMBER($high, digits: 6) }

guess-not_a_frame = The data must be a pandas DataFrame. Read a file with read_table first.

# Each is about one column.
why-arm_name = Its name says that it is the arm.
why-arm_values = One of its values is called control.
why-arm_label = Its label says that it is the arm.
why-arm_drawn = It splits the rows evenly, has no link with earlier measures, and has one with later
    ones, as a lottery would. Check that it is the arm.
why-arm_complete = It is the same as '{ $beside }', and has fewer blanks.
why-other_arm = It is named like '{ $beside }', and no row is in both.
why-id = It is named like an id, and no two rows share a value.
why-id_in_rounds = Each value has one row in each round.
why-rounds = Each id has one row for each of its values. Round '{ $first }' seems to be the
    baseline: it is called so, or the arms only appear or differ later.
why-weight = It is named like a survey weight, and holds such numbers.
why-cluster = Rows with the same value always have the same arm.
why-pairs = It is named like pairs, and each has many rows, so whole groups seem to have been
    paired.
why-strata_name = It is named like strata, and each has every arm.
why-strata_odds = Its groups had different odds of each arm.
why-take_up_name = It is named like take-up, and is far commoner among those offered a place.
why-take_up_blank = It is 0 or 1 for those offered a place, and blank in control. Check that 1 means
    joined.
why-baseline = Its name, its label or its file puts it before the programme.
why-first_round = It is from the first round ({ $round }), and the arms are alike in it.
why-fixed_trait = It is named like a trait that no programme changes.
why-trait = It is named like a background fact. Check when it was asked.
why-balanced = The arms are alike in it, and it stands apart from the outcomes. An outcome that did
    not change would look the same, so check when it was asked.
why-differs = The arms differ in it beyond chance. Check that it was measured afterwards, and add
    any outcome that did not change.
why-beside = It seems to come from the same survey as the other outcomes. Check when it was asked.
why-steady = It is the same in every round.
why-changes = It changes between rounds.
why-later = It is from a later round ({ $round }).
why-outcome_name = It is named as an outcome.
why-result = It is named like a result. Check that it was measured afterwards.
why-protected_name = Its name suggests { $trait }, which you may want to protect.
why-protected_label = Its label suggests { $trait }, which you may want to protect.
why-protected_answers = Its answers suggest { $trait }, which you may want to protect.

trait-sex = sex or gender
trait-ethnicity = ethnicity, race, caste or tribe
trait-religion = religion
trait-language = language or indigenous status
trait-origin = nationality or migrant status
trait-disability = disability

# The round that a column seems to come from.
wave-baseline = baseline
wave-midline = midline
wave-endline = endline
wave-follow_up = follow-up
wave-first_file = first file
wave-second_file = second file
wave-change = change
wave-outcome = outcome
wave-numbered = round { $number }

ask-other_arms = Some who count as control are marked in { AND(NAME($names)) }. Are those other
    arms?
ask-rounds = { $evidence } Are those rounds of the survey, to be put side by side?
ask-clusters = Everyone with the same { AND(NAME($labels)) } has the same arm. Were these
    { NUMBER($sets) } groups assigned whole?
ask-repeated = { $evidence } Should each set count as one?
ask-odds = { $evidence } Were those groups fixed beforehand, each with its own lottery?
