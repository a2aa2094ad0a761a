# A rule in words, and whom it reaches.
not_shown_to_beat = The study does not show that this rule beats a simpler option.
unsupported_rule = The study did not support this rule, and recommends another option. It may pick
    { $units } on patterns that are only noise.
unrefuted_rule = This rule is recommended, but was not shown to beat a lottery of the same cost. Its
    pattern may be noise.
other_option = The study does not recommend this option.
only_eligible = Treat nobody unless { AND($tests) }.
unproven_rule = The evidence for this rule is promising, but unproven: it is the better bet, and was
    not clearly shown to beat a simple rule.
rule_weighs_need = This rule weighs need as well as gain. It was not clearly shown to gain more than
    a simple rule.
whole_clusters = This rule chooses whole clusters. A cluster is all the { $units } with the same
    { AND(NAME($names)) }, and they get one arm.
eligible_clusters = This rule chooses whole clusters. A cluster is only the eligible { $units } with
    the same { AND(NAME($names)) }, and they get one arm.
synthetic_rule = This rule was learned from synthetic data. Do not use it on real { $units }.
unseen_values = '{ $column }' has values that the study did not, in
    { COUNTED($rows, "row", "rows") }: { LISTING($unseen) }. They count as none of the known answers.
unscored_values = '{ $column }' has answers that the study did not score, in
    { COUNTED($rows, "row", "rows") }: { LISTING($unseen) }. They are treated as missing, which can
    give them the wrong arm. Word them as the study did.
codes_assumed = Codes with no labels are taken to mean what they did in the study:
    { SEMICOLONS($columns) }. Check that the list numbers them in the same way.
codes_of = in '{ $column }', { AND($codes, most: 6) }
unseen_holes = '{ $column }' is missing in { COUNTED($rows, "row", "rows") }, a case the rule did
    not learn. A number is replaced by the value stored with the rule; a category counts as none.
not_a_rule = Only a rule can be saved: give the result of fit.learn, or advice.rule. There is no
    advice.recommended_rule while a check has an open problem.

change-none = no change
change-some = { RANGE($change) }
change-worse = { RANGE($change) }, worse
change-too_few = too few to tell
change-rate = { PERCENT($rate) } ({ PERCENT($rate_ci_low) } to { PERCENT($rate_ci_high) })

# These follow a colon, or stand alone.
action-alone = { CAPITAL($action) }
action-treat = Treat
action-leave = Do not treat
action-treat_arm = Give “{ $arm }”
action-leave_arm = Leave in “{ $arm }”
action-lots = Treat { PERCENT($chance) }, by lots
action-lots_arm = Give “{ $arm }” to { PERCENT($chance) } by lots, and “{ $rest }” to the rest
action-score = Score { COMMAS($points) }

on_a_list-cut_offs = That is for one { $unit } at a time. On a whole list the order is the same, and
    the cut-off moves to keep within the limits.

simple-all = One rule for every { $unit }, whatever their answers: { $action }.
simple-all_whole = One rule for every cluster, whatever its answers: { $action }.
simple-apart = In each group: { $action }.
simple-in_group = { $group }: { $action }.

queue-lowest = Serve first the { $units } with the lowest “{ $label }”.
queue-highest = Serve first the { $units } with the highest “{ $label }”.
queue-predicted = Serve first the { $units } who are predicted to be worst off without the
    programme, by a formula of { COMMAS($columns) }. The rule file and the SQL hold it, with its
    cut-off.
queue-lowest_whole = Line up the { $units }, lowest “{ $label }” first, and serve first the clusters
    with the best average place. The cut-offs are for a cluster whose { $units } answer alike.
queue-highest_whole = Line up the { $units }, highest “{ $label }” first, and serve first the
    clusters with the best average place. The cut-offs are for a cluster whose { $units } answer
    alike.
queue-predicted_whole = Serve first the clusters whose { $units } are predicted to be worst off on
    average without the programme, by a formula of { COMMAS($columns) }. The rule file and the SQL
    hold it.
queue-ends = At the front of the queue: { $first }. At the back: { $last }.
queue-costs = The cut-offs are for a place of average cost, and move with the cost.
queue-all = { $steps }
queue-in_group = { $group }. { $steps }
queue-group = In “{ $group }”
queue-other = In any other group
queue-any = Whatever “{ $label }” is: { $action }.
queue-answers = If “{ $label }” is { OR($answers) }: { $action }.
queue-where = If { $test }: { $action }.
queue-rest = Beyond that: { $action }.
queue-blank = If it is blank: { $action }.

test-exactly = “{ $label }” is exactly { NUMBER($bound) }
test-under = “{ $label }” is under { NUMBER($bound) }
test-at_most = “{ $label }” is at most { NUMBER($bound) }
test-over = “{ $label }” is over { NUMBER($bound) }
test-at_least = “{ $label }” is at least { NUMBER($bound) }
test-is_level = “{ $label }” is { OR($answers) }
test-is_not_level = “{ $label }” is not { OR($answers) }
test-is_listed = “{ $name }” is on the list given in the settings
test-is_not_listed = “{ $name }” is not on the list given in the settings
test-is_missing = “{ $label }” is blank
test-is_not_missing = “{ $label }” is not blank

lots-share = { CAPITAL(PERCENT($share)) } of { $units } tie for the last places, and draw lots for
    them.
lots-those = { $in_group ->
    [True] In “{ $group }”, those
   *[False] Those
}
lots-clusters = { $in_group ->
    [True] In “{ $group }”, the clusters
   *[False] The clusters
}
lots-draw = { lots-those } whose score is exactly at the cut-off draw lots, and { PERCENT($chance) }
    of them are treated.
lots-draw_total = { lots-those } whose total is exactly { NUMBER($total) } draw lots, and
    { PERCENT($chance) } of them are treated.
lots-draw_arm = { lots-those } for whom “{ $arm }” ties with “{ $rest }” draw lots:
    { PERCENT($chance) } of them get “{ $arm }”, and the others “{ $rest }”.
lots-draw_whole = { lots-clusters } whose average is exactly at the cut-off draw lots, and
    { PERCENT($chance) } of them are treated.
lots-draw_whole_arm = { lots-clusters } where “{ $arm }” ties with “{ $rest }” draw lots:
    { PERCENT($chance) } get “{ $arm }”, the others “{ $rest }”.
lots-who = In the study, they are the { $units } where { AND($conditions) }.
lots-drawn_by = Lots are drawn by { AND(NAME($names)) }, so { a } { $unit } has the same luck on
    every list.
lots-drawn_by_cells = Lots are drawn from the cells of each row, since the study has no id.
lots-no_id = The study has no id column, so lots are drawn from a row's cells, and correcting one
    changes its luck. Name the id column before drawing them for real.
lots-by_cells = Lots were drawn for { COUNTED($rows, "row", "rows") } from their cells, since no id
    column is named. Correcting a cell would change that row's luck. Name the list's id.
lots-id_absent = Lots were drawn for { COUNTED($rows, "row", "rows") } from their cells, since the
    list lacks { AND(NAME($names)) }. Add the id, so that each { $unit } has the same luck on every
    list.
lots-id_blank = { AND(NAME($names)) } is blank in { COUNTED($rows, "row", "rows") } that should draw
    lots. With no id to draw by, they lose. Fill in the ids.

# An answer to a question: in a table's cell, and in tree-if, tree-condition and card-answer.
band-no = no
band-yes = yes
band-zero = 0 (no)
band-one = 1 (yes)
band-answers = { OR($answers) }
band-up_to = up to { NUMBER($high) }
band-over = over { NUMBER($low) }
band-between = over { NUMBER($low) }, up to { NUMBER($high) }
band-from = { NUMBER($low) } or more
band-from_to = { NUMBER($low) } to { NUMBER($high) }
band-only = { NUMBER($high) }
band-or_blank = { $answer }, or blank

tree-if = If “{ $question }” is { $answer }:
tree-if_answer = If { $answer }:
tree-size = { PERCENT($share) } of { $units } ({ COUNTED($count, "row", "rows") })
tree-gain = Gain per place: { SIGNED($gain) } { $gain_unit }
tree-gain_if = Gain per place if treated: { SIGNED($gain) } { $gain_unit }
tree-gain_arm = Gain per place from “{ $arm }”: { SIGNED($gain) } { $gain_unit }
tree-gain_if_arm = Gain per place from the best treatment, “{ $arm }”: { SIGNED($gain) }
    { $gain_unit }
tree-condition = “{ $question }” is { $answer }
tree-leaf_gain = A leaf's gain over control is the study's average effect, plus the difference
    predicted for its { $units } by models that did not see them. The leaf's own results would
    flatter it, because the tree was drawn to fit them.

card-question = “{ $question }”: { SEMICOLONS($answers) }
card-answer = { $answer } scores { COMMAS($points) }
card-add_up = Add up the points. { $cut_offs }
card-no_questions = No question is worth asking, so every total is 0. { $cut_offs }
card-at_least = Treat each { $unit } whose total is { NUMBER($total) } or more.
card-over = Treat each { $unit } whose total is over { $needs }.
card-most_left = Add up each arm's points and take away its cut-off: { SEMICOLONS($each) }. Give the
    arm with the most left (the first listed, on a tie), or “{ $control }” if none is above zero.
card-over_whole = Treat each cluster whose average total, to five decimals, is over { $needs }.
card-most_left_whole = Average each arm's total over the cluster, to five decimals, and take away
    its cut-off: { SEMICOLONS($each) }. Give the cluster the arm with the most left (the first
    listed, on a tie), or “{ $control }” if none is above zero.
card-for_arm = { $needs } for “{ $arm }”
card-bar = { NUMBER($bar, digits: 10) }
card-and_cost = { NUMBER($bar, digits: 10) } plus { NUMBER($price, digits: 10) } times “{ $cost }”
card-and_cost_whole = { NUMBER($bar, digits: 10) } plus { NUMBER($price, digits: 10) } times the
    cluster's average “{ $cost }”
card-group_total = For “{ $group }”, the cut-off is instead { NUMBER($total) }.
card-group_bonus = For “{ $group }”, add { NUMBER($points, digits: 10) } points.

formula-of = Score each { $unit } by a formula of { AND($columns) }.
formula-of_nothing = Every { $unit } has the same score.
formula-zero = Treat those whose score is above zero.
formula-zero_whole = Treat each cluster whose average score is above zero.
formula-cost = Treat those whose score covers its cost.
formula-cost_whole = Treat each cluster whose average score covers the average cost of a place.
formula-zero_arms = Give the best arm if its score is above zero.
formula-zero_arms_whole = Give each cluster its best arm, if the average score is above zero.
formula-cost_arms = Give the best arm if its score covers its cost.
formula-cost_arms_whole = Give each cluster its best arm, if the average score covers the average
    cost.
formula-group = The bar differs for “{ $group }”.
formula-flat = The rule finds no difference between { $units } worth acting on. It { $reach }.
formula-drivers = The rule scores each { $unit } with a formula, and { $reach }. “{ $first }” moves
    the score most.
formula-drivers_whole = The rule scores each { $unit } with a formula, averages the scores over each
    cluster, and { $reach }. “{ $first }” moves the score most.
formula-not_causes = These answers mark who gains more. That does not mean that changing them would
    change the gain. For a rule that can be applied by hand, choose a tree or a scorecard.

driver-treatment = treatment
driver-arm = “{ $arm }”
driver-mixed = no single direction
driver-higher = higher favours { $target }
driver-lower = lower favours { $target }
driver-for = “{ $answer }” favours { $target }
driver-against = “{ $answer }” counts against { $target }

kind-tree = the tree
kind-scorecard = the scorecard

against_full-same = { CAPITAL($kind) } makes the same choices as the full rule.
against_full-change = Using { $kind } in place of the full rule changes the gain per listed
    { $unit } by { GAIN($gain) }
against_full-loss = { against_full-change }: a clear loss.
against_full-gain = { against_full-change }: no loss.
against_full-unclear = { against_full-change }: no clear loss.

constraint-equal_rates = Requiring equal rates
constraint-floor = The floor

constraint_cost-same = { $constraint } costs nothing: the rule makes the same choices without it.
constraint_cost-change = { $constraint } changes the gain per listed { $unit } by { GAIN($gain) }
constraint_cost-loss = { constraint_cost-change }: a clear cost.
constraint_cost-gain = { constraint_cost-change }: no cost.
constraint_cost-unclear = { constraint_cost-change }: no clear cost.

mean-share = { PERCENT($mean) }
mean-amount = { ROUND($mean) }
mean-both = { $chosen } against { $rest }

profile-undivided = The rule does not divide the { $units }, so there is nobody to compare.
profile-share = The chosen differ most in “{ $label }”: { $chosen }, against { $rest } for the rest.
profile-amount = The chosen differ most in “{ $label }”: { $chosen } on average, against { $rest }
    for the rest.
