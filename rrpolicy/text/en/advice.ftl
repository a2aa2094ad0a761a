# The recommendation: its summary, details, options and caveats.
synthetic = { $name } (synthetic data)
untitled = Your study
headed = { $heading }: { $notes }
step-options = Comparing the options

headline-withheld = No recommendation yet: first settle a problem with { AND($topics) }.
headline-sure = { CAPITAL($action) }.
headline-unproven = Best bet, unproven: { $action }.

# What to do. Each completes a headline.
do-target = target the { PERCENT($share) } that the learned rule picks
do-target_arm = target, giving each { $unit } the learned rule's arm
do-by_need_and_gain = treat the { PERCENT($share) } picked by need and gain together
do-neediest = treat the neediest { PERCENT($share) }
do-neediest_arm = give { QUOTE(SHORT($arm)) } to the neediest { PERCENT($share) }
do-by_group = { $action }, taking each group apart to keep its limit
do-and_the_rest = { $action }, and { QUOTE(SHORT($arm)) } to the rest
do-whole_clusters = { $action }, in whole clusters
do-nobody = treat nobody
do-present = keep the present rule
do-present_within_limits = keep the present rule, but bring it within the limits
do-everyone = treat { $who }, and do not target
do-everyone_arm = give { $who } { QUOTE(SHORT($arm)) }, and do not target
do-lottery = treat { PERCENT($share) } by lottery, and do not target
do-lottery_arm = give { AND($given, most: 3) }, by lottery

part-changes = What changes
part-worth = Worth the cost
part-certainty = How sure
part-losers = Who loses
part-figures = In figures
part-problem = The problem
part-fix = What to do

# What changes.
changes-first = Over all listed { $units }, against no programme, { $changes }{ $unclear ->
    [True] , which may be chance.
   *[False] { "." }
}
changes-also = { CAPITAL($changes) }{ $unclear ->
    [True] , which may be chance.
   *[False] { "." }
}
moves-amount = average { QUOTE(SHORT($label)) } goes from { PRECISE($before) } to
    { PRECISE($after) }
moves-share = { QUOTE(SHORT($label)) } goes from { PRECISE_PERCENT($before) } to
    { PRECISE_PERCENT($after) }
nothing_that_counts = None of the outcomes that count.
nothing_changes = Nothing. On these priorities, no way of running the programme was found to gain.
nothing_pays = Nothing. On these priorities, no way of running the programme was found to gain more
    than it costs.
no_places = Nothing. The budget has no room for a single place.

# How sure.
unsupported = The data do not support targeting.
nearly_supported = The data do not support targeting, though they come close.
close_call = It is a close call: slightly different data would grade the evidence differently.
best_simple = { CAPITAL($simple) } is clearly the best simple rule.
close_second = It is a close call: { $simple } is not clearly better than { $second }.
at_stake = Against { $simple }, the rule's effect on { QUOTE($label) } is likely to lie between
    { AND(SIGNED($ends)) } per listed { $unit }, in that outcome's units.
evidence-clear = The evidence is clear. On { $units } it had not seen, the rule beat { $simple }.
evidence-no_worse = There is no evidence that it beats { $simple }, but it spends the same and did
    no worse. Per listed { $unit }, it may gain up to { PRECISE($gain) } { $gain_unit } more, or
    { PRECISE($loss) } less.
evidence-not_over_simple = It is not clearly better than { $simple }.
evidence-could_be_luck = Promising, but unproven. The rule beat { $simple }, but by no more than
    luck can give to someone who tries many weights.
evidence-promising = Promising, but unproven. In place of { $simple }, the rule may gain up to
    { PRECISE($gain) } { $gain_unit } per listed { $unit }, or lose up to { PRECISE($loss) }.
why-beats = It clearly beats { $rival }, gaining { GAIN($gain) } per listed { $unit }.
why-loses = { CAPITAL($rival) } is set aside, since it is estimated to lose: { GAIN($gain) } per
    listed { $unit }.
why-breaks = { CAPITAL($rival) } is set aside, since it cannot keep the limits.
why-serves_nobody = { CAPITAL($rival) } would have no places to give.
why-holds = No other option was shown to beat { $winner }, so it stands.
why-holds_alone = No other option was shown to beat { $winner } within the limits, so it stands.
why-floors_only = It treats only as many as the floors require.
why-floors_lose = The floors require places that are estimated to lose.

# Who loses.
no_harm = No outcome is clearly worse on average.
harm = { CAPITAL($policy) }, against { $baseline }, is clearly worse for
    { AND(QUOTE(SHORT($outcomes)), most: 3) }.
left_out-nobody = Nobody is left out.
left_out-by_lottery = { CAPITAL(PERCENT($share)) } of { $units } are left out, by chance alone.
left_out-by_need = Those who are better off, by { $measure }, wait.
left_out-by_present = { CAPITAL(PERCENT($share)) } of { $units } are left out, by { $order }.
left_out-ineligible = { CAPITAL(PERCENT($share)) } of { $units } are not eligible.
left_out-no_other = Nobody else is left out.
left_out-by_rule = { CAPITAL(PERCENT($share)) } of { $units } are left out.

# The figures.
averaged = { $net ->
    [True] These gains are net of cost, and per listed { $unit }, treated or not.
   *[False] These gains are per listed { $unit }, treated or not.
}
gain_over_control = Against treating nobody, the recommendation gains { GAIN($gain) }.
gain_over_simple = Against { $simple }, the recommendation gains { GAIN($gain) }.
same_choice = The learned rule came to the same choice.
learned_gain = Against the recommendation, the learned rule gains { GAIN($gain) }.
rule_reach = The rule { $reach }.
budget-none = No budget is set.
budget-present = The present rule is given places for { PERCENT($share) }.
budget-share = The budget has room for { PERCENT($share) } of { $units }.
budget-total = The budget is { MONEY($total, $currency) } for { $covered }.
covered-rows = { NUMBER($size, decimals: 0) } { $units }
covered-weighted = { NUMBER($size, decimals: 0) } { $units }, made up as the survey weights describe

# While a problem is open.
how_to_settle = { $medium ->
    [app] Mend this on the Data page, or record there that you have checked it.
    [python] Mend the study or, if you have checked this, pass reviewed=[{ COMMAS($quoted) }].
    [terminal] Mend the study or, if you have checked this, add --reviewed
        { JOIN($codes, by: ",") }.
   *[brief] Ask the analyst to mend this, or to record that it has been checked.
}
as_it_stands = As the study stands, the learned rule gains { GAIN($gain) } per listed { $unit }
    against { $simple }.

# Caveats.
open_problem = Until the problem with { $topic } is settled, every estimate may mislead.
reviewed_problem = A check found a problem with { $topic }, and the analyst recorded “I have checked
    this”. { $findings }
hidden_causes = Arms were not assigned by lottery. This holds only if no hidden cause decided who
    got the programme.
weights_as_given = The weights are used as given, and their sizes add up to
    { NUMBER($total, digits: 6) }, so gains are not in SDs. With the weights as shares, the
    recommendation's gain over treating nobody is { SD($gain) } per listed { $unit }.
nothing_to_target_by = With no covariates, no rule can tell { $units } apart.
covariates_predict_nothing = The covariates predict nothing of the outcomes, so they give a rule
    little to go by.
saves = A place in { QUOTE($arm) } is taken to cost { TRIM($saving) } less than control does.
never_seen = No { $unit } in the study has { AND(QUOTE($labels)) }, named for eligibility. Check the
    spelling.
large_clusters = Whole clusters draw lots, and one holds { PERCENT($share) } of { $units }. So a
    list can treat that many fewer than the table shows, and gain less.
reads_protected = This rule goes by { AND(QUOTE($labels)) }, a protected trait, because a limit or a
    queue names it.
synthetic_data = The data are synthetic. Nothing here describes real { $units } or a real programme.
like_those_studied = The results hold for { $units } like those studied, and a programme run as it
    was then. They assume that serving one { $unit } does not affect another.
many_tries = If many weights and settings were tried, the best try flatters the gains. The grade
    “clear” allows for that, and “promising” does not.
unlike_its_folds = The gain was measured on rules learned in the same way from parts of the data.
    They give { QUOTE($arm) } to { PERCENT($tested) } and this rule to { PERCENT($final) }, so it
    may gain more or less than they did.
sensitivity_of_rule = For { $option } against treating nobody: { $findings }
sensitivity-already_unclear = The interval already includes zero, even if nothing relevant went
    unmeasured.
sensitivity-needed = Something unmeasured that explained { PERCENT($doubt, decimals: 1) } of the
    remaining variation in both the outcomes and who got the programme could make this result
    unclear; at { PERCENT($erase, decimals: 1) } it could erase it.
sensitivity-benchmark = For scale, the strongest measured covariate, { QUOTE($label) }, explains as
    much of the outcomes as { PERCENT($share, decimals: 1) } of that variation.
negative_weights = Negative weight on { AND($outcomes, most: 3) }: an improvement there counts as a
    loss.
estimated_factors = The weights are on factors that were estimated from these data. The intervals
    take them as given, and their names are interpretations.
cluster_by_cluster = The rule scores each cluster by the mean over its { $units } on the list, so
    list all of them.
splits_clusters = The study gave one arm to each whole cluster of { AND(QUOTE($clusters)) }, and
    this advice splits them. That assumes no spillovers between neighbours, which the study cannot
    check. Consider choosing whole clusters.
reader_warned = Reading the file raised warnings. The cleaning log lists them.
shut_out-groups = The recommendation all but shuts out { AND($groups, most: 6) }.
shut_out-group = { QUOTE($group) } ({ PERCENT($own) } treated, against { PERCENT($rest) } of the
    rest)
blank-marked = A 1 in { AND(QUOTE($labels), most: 3) } is taken to mark blanks that were filled in,
    so no rule goes by it. If it is a real answer, let blanks decide.
blank-leans = The rule leans on blanks: { PERCENT($places) } of its places go to { $units } with no
    answer for { AND(QUOTE($labels), most: 3) }, who are { PERCENT($share) } of those eligible. Ask
    them before using it.
blank-ineligible = { QUOTE($label) } is blank for { COUNTED($count, $unit, $units) }, counted as not
    eligible.
blank-eligible = { QUOTE($label) } is blank for { COUNTED($count, $unit, $units) }, which does not
    bar them.
blank-lots = { QUOTE($label) } is blank for { COUNTED($count, $unit, $units) }, placed in the queue
    by lots.
blank-first = { QUOTE($label) } is blank for { COUNTED($count, $unit, $units) }, placed first in the
    queue.
blank-last = { QUOTE($label) } is blank for { COUNTED($count, $unit, $units) }, placed last in the
    queue.
unspent-share = { PERCENT($share) }
unspent-total = { PERCENT($share) } ({ MONEY($total, $currency) })
unspent-declined = The budget sets aside the full cost for every offer, since any may be taken up.
    About { AMOUNT($total) } should come back from those who decline, for a further round of offers.
unspent-no_gain = The learned rule leaves { $amount } of the budget unspent: it predicts no gain
    from spending more.
unspent-no_net_gain = The learned rule leaves { $amount } of the budget unspent: further places are
    predicted to cost more than they gain.
unspent-tree = The learned rule leaves { $amount } of the budget unspent: no tree was found that
    gains more within it.
unspent-ties = The learned rule leaves { $amount } of the budget unspent: the next { $units } in
    line would cost more than that.
breaks-limits = { CAPITAL($option) } breaks a limit: { SEMICOLONS($breaks) }.
breaks-each = { SEMICOLONS($breaks) }
breaks-budget = it is over the budget
breaks-eligible = { PERCENT($share) } of { $units } are treated though not eligible
breaks-level = it parts { $units } with the same { AND(NAME($names)) }
breaks-equal_rates = its rates run from { PERCENT($low) } to { PERCENT($high) }
breaks-floor = it treats { PERCENT($rate) } of { QUOTE($group) }, whose floor is { PERCENT($floor) }

# Warnings to those who type settings, which go by their names.
unused_option = The option { SETTING($name) } is not used: it is for learner { NAME(CHOICE($needs)) }, and the
    learner here is { NAME(CHOICE($learner)) }.
unused_group = The group{ OPTION("group") } does not change the rule without
    floors{ OPTION("floor") } or equal rates{ OPTION("equal_rates") }.
unused_present = The present rule's order{ OPTION("highest_first") } and
    arm{ OPTION("present_arm") } are not used without its column{ OPTION("present") }.
unused_coefficient = The coefficient{ OPTION("cv_coefficient") } is not used: the basis
    { NAME("mean") } has none.
unusable_group = The group{ OPTION("group") } is not used. { $why }
unused_protected = No rule goes by { AND(NAME($names)) }, which the study protects, though it is
    among the answers to use{ OPTION("use") }.
shared_rows = This rule was learned on about { NUMBER($shared) } of these { NUMBER($size) } rows,
    and is scored on them as it stands, which flatters it. Learn it again from this study, or score
    it on rows that it has not seen.

# Names of rules, within a sentence. None may open with an article that joins a preposition.
policy-nobody = treating nobody
policy-everyone = treating { $who }
policy-everyone_arm = giving { $who } { QUOTE($arm) }
policy-present = the present rule
policy-present_within_limits = the present rule within the limits
policy-lottery = a lottery that { $reach }
policy-learned = the learned rule
policy-targeted = a targeted rule that { $reach }
policy-unproven = an unproven targeted rule that { $reach }
policy-targeting = targeting
policy-after_costs = { $name }, after costs
policy-recommended = the recommendation
policy-neediest = serving the neediest first
policy-withheld = nothing, until the checks are settled
who-everyone = everyone
who-eligible = all who are eligible
reach-treats = treats { PERCENT($share) }
reach-gives = gives { AND($given) }
reach-arm = { QUOTE(SHORT($arm)) } to { PERCENT($share) }

# The rows and columns of the table of options.
option-heading = Option
option-learned = learned rule
option-present = present rule
option-present_within_limits = present rule, within the limits
option-neediest = neediest first
option-lottery = lottery
option-nobody = nobody
option-recommended = { $name } (recommended)
option-against = Against { $name }
option-of_neediest = Reached, of the neediest fifth
option-of_group = Reached, of { QUOTE($group) }
option-of_eligible = Reached, of eligible { QUOTE($group) }
option-breaks = Limits broken
option-places = Places
option-total_cost = Total cost
option-present_value = Present value of gains
option-gain_per_cost = Back for each 1 spent
option-break_even_years = Years to break even
option-place_count = { NUMBER($places, decimals: 0) } ({ PERCENT($share) })
option-totals = Totals are for { $covered }.
option-totals_in_money = Amounts are totals in { $currency }, for { $covered }.
option-caption = Gains are over treating nobody, measured on { $units } that no rule had seen.
    Brackets and lines are 95% intervals.
option-unit = { $gain_unit_note }
limit_name-budget = Budget
limit_name-eligible = Eligibility
limit_name-level = One answer
limit_name-equal_rates = Equal rates
limit_name-floor = Floor

# What counts as success.
slider-against = { $name } (counted against)
slider-partly_against = { $name } (partly counted against)
sliders-outcome = outcomes
sliders-group = groups
sliders-factor = factors
success-alone = Success is measured by { $label } alone.
success-even = Success is an even mix of { $count } { AND($kinds) }, each with { PERCENT($share) }
    of the weight.
success-mix = Success is { AND($parts) }.
success-part = { PERCENT($share) } { $label }
success-rest = { PERCENT($share) } shared by { $count } others
