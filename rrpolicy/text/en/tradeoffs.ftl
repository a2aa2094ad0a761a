# How the decision depends on the weights.
tradeoffs-unsettled = There is no decision to test until the problem above is settled.
tradeoffs-one_slider = There is only one slider, so there is nothing to trade it against.
tradeoffs-testing = Testing the rule
tradeoffs-step = { $doing } ({ $at } of { $of })
tradeoffs-your_weights = Your weights
tradeoffs-outcome = Outcome
tradeoffs-outcome_axis = Improvement per listed { $unit } (SD)
tradeoffs-outcome_alt = Each rule's gain on each outcome
tradeoffs-own_units = The same in each outcome's own units
tradeoffs-next = Next: take it to the meeting

frontier-tab = Frontier
frontier-tracing = Tracing the frontier
frontier-same_twice = A frontier needs two different priorities. Change one of them.
frontier-no_weight = Both sliders are at zero, so they have no weight to share. Raise one.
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
# "Improves" and "worsens" stay right for an outcome where lower is better.
frontier-moved = As all the weight moves to the first, it { $first_up ->
        [True] improves
       *[False] worsens
    } by { SIZE($first) } and the second { $second_up ->
        [True] improves
       *[False] worsens
    } by { SIZE($second) }, per listed { $unit }.
frontier-first = First priority
frontier-second = Second priority
frontier-keep = Keep other sliders
frontier-keep_help = Off: only these two count. On: the others keep their present shares.
frontier-weight = Weight on the first
frontier-use = { $money ->
    [True] Set the money values
   *[False] Set the sliders
}
frontier-alt = The gain on one priority against the gain on the other, as the weight moves
frontier-other_option = Other option
frontier-clear = Targeting pays
frontier-promising = Promising, but unproven
frontier-no_evidence = No evidence for targeting
frontier-weight_on = { PERCENT($share) } on { $label }
frontier-recommended = Recommended: { $kind }
frontier-numbers = The frontier in numbers
frontier-treats = Learned rule treats
frontier-recommendation = Recommendation

chosen-tab = Who is chosen
chosen-trying = Trying other weights
chosen-split = Of { $tried } sets of weights tried, the recommendation is { AND($counts) }.
chosen-count = { $kind } under { $count }
chosen-unanimous = The recommendation is { $kind } under all { $tried } sets of weights tried.
chosen-no = Not among those tried.
chosen-all_at_once = Only for everyone at once.
chosen-unsupported = Under none of them do the data support a learned rule instead.
chosen-by_chance = Where an average effect is near zero, such a switch can be chance.
chosen-who = { CAPITAL(PERCENT($always)) } of { $units } are always chosen and { PERCENT($never) }
    never. For { PERCENT($depends) } it depends on priorities.
chosen-by_lots = Lots decide for { PERCENT($share) }, whatever the weights.
chosen-varying = For { PERCENT($share) }, priorities decide only which arm they get.
chosen-reach = Weights to try
chosen-very_near = Very near mine
chosen-near = Near mine
chosen-far = Far from mine
chosen-anywhere = All weights
chosen-follow = Follow the learned rule even where it is not recommended
chosen-follow_warning = Where targeting is not supported, who the learned rule picks may be chance.
chosen-always = Always
chosen-always_varying = Always, in varying arms
chosen-depends = Depends on priorities
chosen-by_lottery = By lottery
chosen-never = Never
chosen-download = Download the list of { $units }

tipping-tab = Tipping points
tipping-moving = Moving each slider
tipping-none = No single slider changes the recommendation, which is { $now }.
tipping-most = The recommendation is most sensitive to “{ $label }”, now at { PERCENT($share) }.
tipping-above = Above about { PERCENT($share) }, it becomes { $becomes }.
tipping-below = Below about { PERCENT($share) }, it becomes { $becomes }.
tipping-just_above = Only just above that, it becomes { $becomes }.
tipping-just_below = Only just below that, it becomes { $becomes }.
tipping-now = At your weights it is { $now }.
tipping-new_places = a rule that changes over a tenth of the places
tipping-alt = For each slider, the shares over which the recommendation holds
tipping-holds = Recommendation holds
tipping-axis = Slider's share of the weight
tipping-ends = What changes at each end
tipping-slider = Slider
tipping-present = Now
tipping-lowering = Lowering it
tipping-raising = Raising it
tipping-low_end = Below { PERCENT($share) }: { $becomes }
tipping-high_end = Above { PERCENT($share) }: { $becomes }
tipping-no_change = No change

scenarios-tab = Scenarios
scenarios-scoring = Scoring the scenarios
scenarios-invitation = Set the sliders as one person or ministry would, and save them under a name.
scenarios-one = For “{ $name }”, the recommendation is { $rule }.
scenarios-save_another = Move the sliders and save another scenario to compare the two.
scenarios-agree = No. Every scenario leads to the same decision: { $rule }.
scenarios-differ = “{ $loser }” and “{ $other }” decide differently for { PERCENT($share) } of
    { $units }. Under the rule for “{ $other }”, “{ $loser }” loses { SIZE($loss) } per listed
    { $unit }, by its own weights.
scenarios-by_chance = No scenario clearly loses under another's rule: it may be chance.
scenarios-name = Scenario name
scenarios-example = Such as Finance or Health
scenarios-save = Save scenario
scenarios-saved = Saved “{ $name }”.
scenarios-updated = Updated “{ $name }”.
scenarios-full = There is room for { $most } scenarios. Delete one first.
scenarios-load = Load { $name }
scenarios-delete = Delete
scenarios-delete_help = Delete { $name }
scenarios-under = Under
scenarios-rule_for = Rule for “{ $name }”
scenarios-loses = “{ $name }” loses
scenarios-losses_alt = What each scenario loses under each rule
scenarios-gains = Gain on each outcome
scenarios-weights = Weights and recommendations
scenarios-overlap = Overlap in who is chosen
scenarios-rule = Rule

# The marks set it apart from a user's scenario of the same name.
compromise-name = Compromise{ $marks }
compromise-seeking = Seeking a compromise
compromise-heading = The compromise with the smallest worst loss
compromise-blend = Blend the weights: { COMMAS($parts) }. That leads to { $rule }.
compromise-part = { PERCENT($share) } “{ $name }”
compromise-take = Take the weights of “{ $name }” as they are, which lead to { $rule }.
compromise-loss = The largest loss is then that of “{ $loser }”: { SIZE($loss) } per listed
    { $unit }.
compromise-not_held_out = No targeted middle way did better, so this is the least bad of a few
    rules, picked on the same data that score it.
compromise-close = It is not clearly better than the rule for “{ $rival }”.
compromise-use = { $money ->
    [True] Set the money values to the compromise
   *[False] Set the sliders to the compromise
}

safeguard-tab = Safeguards
safeguard-seeking = Finding the weight that the safeguard needs
safeguard-trying = Trying simple rules
safeguard-one_outcome = A safeguard protects one outcome from the others, and this study has only
    one.
safeguard-none = No rule was found that protects this outcome. Drop the safety margin, compare with
    another rule, or loosen the limits on the Targeting page.
safeguard-before = Your weights
safeguard-after = With the safeguard
safeguard-kept = Your weights already protect “{ $label }”, with { $rule }.
safeguard-predicted = Your weights are predicted to protect “{ $label }”, with { $rule }.
safeguard-raise = To protect “{ $label }”, raise its weight from { SIGNED_PERCENT($old) } to
    { SIGNED_PERCENT($new) }, which leads to { $rule }. By your own weights, that costs
    { SIZE($cost) } per listed { $unit }.
safeguard-gain = Compared with { $baseline }, its gain on that outcome is { SD($gain) } per listed
    { $unit }.
safeguard-same = That is the very rule that it is compared with.
safeguard-without = Without the safeguard, the gain is { SD($gain) }.
safeguard-not_held_out = The data do not support targeting at just the weight that the safeguard
    needs, so this rule was picked on the same data that score it.
safeguard-failed = On unseen { $units } the safeguard clearly failed. Do not rely on it.
safeguard-unsure = The interval reaches below zero, so some loss is still possible.
safeguard-outcome = Outcome that must not get worse
safeguard-baseline = Compared with
safeguard-margin = Safety margin
safeguard-margin_help = Off: aim for no change, so a small loss is as likely as a small gain. On:
    aim higher, so that a loss is unlikely.
safeguard-use = { $money ->
    [True] Set the money values to protect it
   *[False] Set the sliders to protect it
}

caption-held_out = Gains are measured on { $units } that the rule had not seen.
caption-options_apply = The kind of rule and its limits are set on the Targeting page. A cost bears
    on which rule is chosen, and is not taken off each outcome's gain.
caption-frontier = Each circle is the rule learned for one split of the weight: click one to use it.
    Gains are per listed { $unit }, over treating nobody. Thin lines are 95% intervals.
    { $gain_unit_note }
caption-frontier_numbers = Improvements in { $gain_unit } per listed { $unit }, over treating
    nobody, with 95% intervals.
caption-by_outcome = Gains over { $baseline }, with 95% intervals. Further right is better for every
    outcome. An SD is the typical gap between one { $unit } and the average.
caption-as_measured = Changes per listed { $unit }, as the file measures them: a fall is good where
    lower is better.
caption-safeguard = The safeguard protects the average over all { $units }, not each one. Set the
    sliders to use this rule on the other pages, and again if you change the budget or the rank.
caption-near = Each set of weights keeps { PERCENT($kept) } of yours and hands out the other
    { PERCENT($reach) } in a different way.
caption-anywhere = Each set of weights hands out all the weight in a different way.
caption-chosen = { CAPITAL($units) } follow the recommendation for each set. “Always” means that
    priorities do not matter, not that anyone is sure to gain.
caption-tipping = One slider moves at a time, and the others keep their proportions. A change is
    another option winning, or over a tenth of a targeted rule's places moving. Another sample would
    move these points.
caption-losses = Losses in { $gain_unit } per listed { $unit }, by each scenario's own weights and
    against its own rule, with 95% intervals. Below zero, the other rule happened to do better.
caption-both = The share of all { $units } that both rules choose.
caption-alike = In brackets, the share that they put in the same arm, control included.
caption-itself = A rule's cell with itself is the share that it treats.
