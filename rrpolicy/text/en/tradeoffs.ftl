# How the decision depends on the weights.
frontier-flat = Not between these two. However you split the weight between “{ $a }” and “{ $b }”,
    the recommendation is { $kind }.
frontier-never = At none of these splits do the data support a learned rule instead.
frontier-always = The learned rule is recommended at every split.
frontier-traded = There is a real trade-off between “{ $a }” and “{ $b }”.
frontier-untraded = There is no clear trade-off between “{ $a }” and “{ $b }”.
frontier-changes_traded = Yes. The recommendation depends on how you weigh “{ $a }” against
    “{ $b }”.
frontier-changes_untraded = The recommendation changes as you weigh “{ $a }” against “{ $b }”, but
    the data show no clear trade-off between them.
frontier-spans = By the weight on the first, it is { AND($spans) }.
frontier-span = { $kind } at { PERCENT($low) } to { PERCENT($high) }
frontier-point = { $kind } at { PERCENT($low) }
frontier-count = { $kind } at { $count } of { $of } splits
frontier-moved = As all the weight moves to the first, it { $first } and the second { $second }.
frontier-improves = improves by { SIZE($size) }
frontier-worsens = worsens by { SIZE($size) }

chosen-split = Of { $tried } sets of weights tried, the recommendation is { AND($counts) }.
chosen-count = { $kind } under { $count }
chosen-unanimous = The recommendation is { $kind } under all { $tried } sets of weights tried.
chosen-no = Not among those tried.
chosen-all_at_once = Only for everyone at once.
chosen-unsupported = Under none of them do the data support a learned rule instead.
chosen-by_chance = Where an average effect is near zero, such a switch can be chance.
chosen-who = { CAPITAL(PERCENT($always)) } of { $units } are always chosen and { PERCENT($never) }
    never. For { PERCENT($depends) } it depends on priorities.
chosen-lots = Lots decide for { PERCENT($share) }, whatever the weights.
chosen-varying = For { PERCENT($share) }, priorities decide only which arm they get.

tipping-none = No single slider changes the recommendation, which is { $now }.
tipping-most = The recommendation is most sensitive to “{ $label }”, now at { PERCENT($share) }.
tipping-above = Above about { PERCENT($share) }, it becomes { $becomes }.
tipping-below = Below about { PERCENT($share) }, it becomes { $becomes }.
tipping-just_above = Only just above that, it becomes { $becomes }.
tipping-just_below = Only just below that, it becomes { $becomes }.
tipping-now = At your weights it is { $now }.
tipping-new_places = a rule that changes over a tenth of the places

scenarios-one = For “{ $name }”, the recommendation is { $rule }.
scenarios-save_another = Move the sliders and save another scenario to compare the two.
scenarios-agree = No. Every scenario leads to the same decision: { $rule }.
scenarios-differ = “{ $loser }” and “{ $other }” decide differently for { PERCENT($share) } of
    { $units }. By its own weights, “{ $loser }” loses { SIZE($loss) } under the rule for
    “{ $other }”.
scenarios-by_chance = No scenario clearly loses under another's rule: it may be chance.

compromise-blend = Blend the weights: { COMMAS($parts) }. That leads to { $rule }.
compromise-part = { PERCENT($share) } “{ $name }”
compromise-take = Take the weights of “{ $name }” as they are, which lead to { $rule }.
compromise-loss = The largest loss is then that of “{ $loser }”: { SIZE($loss) }.
compromise-not_held_out = No targeted middle way did better, so this is the least bad of a few
    rules, picked on the same data that score it.
compromise-close = It is not clearly better than the rule for “{ $rival }”.

safeguard-before = Your weights
safeguard-after = With the safeguard
safeguard-kept = Your weights already protect “{ $label }”, with { $rule }.
safeguard-predicted = Your weights are predicted to protect “{ $label }”, with { $rule }.
safeguard-raise = To protect “{ $label }”, raise its weight from { SIGNED_PERCENT($old) } to
    { SIGNED_PERCENT($new) }, which leads to { $rule }. By your own weights, that costs
    { SIZE($cost) }.
safeguard-gain = Compared with { $baseline }, its gain on that outcome is { SD($gain) }.
safeguard-same = That is the very rule that it is compared with.
safeguard-without = Without the safeguard, the gain is { SD($gain) }.
safeguard-not_held_out = The data do not support targeting at just the weight that the safeguard
    needs, so this rule was picked on the same data that score it.
safeguard-failed = On unseen { $units } the safeguard clearly failed. Do not rely on it.
safeguard-unsure = The interval reaches below zero, so some loss is still possible.

caption-held_out = Gains are measured on { $units } that the rule had not seen.
caption-options_apply = The kind of rule and its limits are set on the Targeting page. A cost bears
    on which rule is chosen, and is not taken off each outcome's gain.
caption-by_outcome = Gains over { $baseline }, with 95% intervals. Further right is better for every
    outcome. An SD is the typical gap between one { $unit } and the average.
caption-safeguard = The safeguard protects the average over all { $units }, not each one. Set the
    sliders to take this rule to the Targeting and Report pages, and set them again if you change
    the budget or the rank.
caption-near = Each set of weights keeps { PERCENT($kept) } of yours and hands out the other
    { PERCENT($reach) } in a different way.
caption-anywhere = Each set of weights hands out all the weight in a different way.
caption-chosen = { CAPITAL($units) } follow the recommendation for each: the rule learned on all of
    them, or another option. “Always” means that priorities do not matter, not that anyone is sure
    to gain.
caption-losses = Losses in { $gain_unit } by each scenario's own weights, against its own rule on
    the same { $units }, with 95% intervals. Below zero, the other rule happened to do better.
caption-both = The share of all { $units } that both rules choose.
caption-alike = In brackets, the share that they put in the same arm, control included.
caption-itself = A rule's cell with itself is the share that it treats.
