# Cost, need, the present rule and the next trial.
place-offer = a place
place-joiner = each { $unit } who joins
place-in_arm = { $place } in { QUOTE(SHORT($arm)) }

worth-no_cost = No cost is set.
worth-unweighed = The cost of { TRIM($cost) } is not weighed, since the gains have no money value.
worth-free = The programme pays only if { $place } costs less than about { PRECISE($gain) }
    { $gain_unit }.
worth-unsure = The programme pays only if { $place } costs less than it gains: about
    { PRECISE($gain) } { $gain_unit }, and maybe nothing.
worth-as_much_as = At these weights, that counts as much as { $amount }.
worth-not_even_free = Even before any cost, no gain was found.
worth-gain = Yes.
worth-likely = Probably, though a loss cannot be ruled out.
worth-unlikely = Probably not, though a gain cannot be ruled out.
worth-loss = No.
worth-each = { CAPITAL($place) } gains about { PRECISE($gain) } { $gain_unit } and costs
    { TRIM($cost) }.
worth-back = Each 1 spent returns about { ROUGH($ratio) }.
worth-uncosted = No cost is weighed against the gains. A policy pays while { $place } costs less
    than its break-even cost.
worth-best_scale = With no budget, floor, need or present rule to heed, the advice would be
    { $policy }, for a net benefit per listed { $unit } of { GAIN($net) }.
worth-no_scale = At this cost, no scale of the programme was found to pay.
worth-caption = The break-even cost is what { $place } gains. Net benefit is per listed { $unit },
    treated or not. Brackets hold 95% intervals, which take the costs and the weights as given.

worth_heading-treated = Treats
worth_heading-break_even = Gain of { $place }, or break-even cost ({ $gain_unit })
worth_heading-cost = Cost of { $place }
worth_heading-gain_per_cost = Gain for each 1 spent
worth_heading-net_benefit = Net benefit per listed { $unit } ({ $gain_unit })

need-lowest = { QUOTE(SHORT($label)) } (lowest first)
need-highest = { QUOTE(SHORT($label)) } (highest first)
need-answer = { QUOTE(SHORT($label)) } ({ QUOTE($answer) } first)
need-predicted = the outcomes predicted without the programme
need-as_asked = Need alone decides, as you asked.
need-unset = Say what need is first: name a column, or use predicted outcomes{ OPTION("need") }.
need-costs_unclear = Going by need may gain less than a lottery, by up to { PRECISE($most) }
    { $gain_unit } per listed { $unit }.
need-costs_loss = Going by need gains clearly less than a lottery, by up to { PRECISE($most) }
    { $gain_unit } per listed { $unit }.
need-costs_gain = Going by need gained more than a lottery.
need-line = By { $measure }, the study's places run out at about { PRECISE($at) }.
need-reach = The rule reaches { PERCENT($share) } of the neediest fifth, by { $measure }.
need-favours = This rule favours the better-off. It picks { PERCENT($best_off) } of the best-off
    fifth and { PERCENT($neediest) } of the neediest, by { $measure }.
need-upside_down = Check which end of the measure of need is neediest. By { $measure }, the neediest
    were clearly better off than the rest without the programme.
need-unpredictable = The covariates do not clearly predict who would be worst off, so this order may
    be little better than chance. Name a column that measures need.
need-no_budget = With places for all, need has no queue to order. Set a budget to see what it
    changes.
need-by_gain = Going by gain alone reaches { PERCENT($share) } of the neediest fifth, by
    { $measure }.
need-weighed = With need at { PERCENT($priority) }, the rule reaches { PERCENT($share) }. { $price }
need-alone = Going by need alone reaches { PERCENT($share) }. { $price }
need-gives_up = That gives up { SIZE($size) } per listed { $unit }.
need-adds = That even adds { SIZE($size) } per listed { $unit }.
need-full_rule = It shows the full rule.

trial-rows = { COUNTED($rows, $unit, $units) }
trial-clusters = { NUMBER($clusters) } clusters ({ COUNTED($rows, $unit, $units) })
trial-simple = Telling the two best options apart would take a new trial of about { $size }.
trial-targeting = Settling whether a learned rule pays would take a trial of about { $size }.
trial-simple_too_large = The gap between the two best options is hardly worth a new trial, which
    would need about { $size }.
trial-targeting_too_large = Settling whether a learned rule pays would take a vast trial, of about
    { $size }.
trial-simple_sized_for = The new trial is sized to show a gap of { ROUGH($gain) } { $gain_unit }
    per listed { $unit } four times in five.
trial-targeting_sized_for = This study could have detected a gain of about { ROUGH($detectable) }
    { $gain_unit } per listed { $unit }; the new trial is sized to show { ROUGH($gain) } four times
    in five.
