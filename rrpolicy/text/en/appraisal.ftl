# Present values, the years to break even, and the assumptions behind them.
appraisal-returns = For { $covered }, { $policy } costs { MONEY($cost, $currency) } and returns
    { AMOUNT($value) } { $currency } in present value: { PRECISE($back) } for each 1 spent (95% interval
    { PRECISE($low) } to { PRECISE($high) }).
appraisal-must_last = To break even, the gains must last { $years } (95% interval { $low } to
    { $high }).
appraisal-never = It is not expected to break even however long the gains last, though it might
    after { $low }.
appraisal-surely_never = It does not break even, however long the gains last.
appraisal-years = { NUMBER($years, decimals: 1) } years
appraisal-no_years = never
appraisal-lasting = Recurring gains are taken to last { $years }, each counted at its year's end and
    discounted at { NUMBER($discount, digits: 4) }%.
appraisal-fading = They fade by { NUMBER($fade, digits: 4) }% a year after the first.
appraisal-a_year = one year
appraisal-span = { TRIM($years) } years
appraisal-once = Each gain is counted once, as it was measured.
appraisal-people = Gains for each person are multiplied by { TRIM($size) }.
appraisal-people_by_column = Gains for each person are multiplied by “{ $label }”.
appraisal-reversed_by = The choice would change if { OR($assumptions) }.
appraisal-holds = No single change in the chart below would reverse the choice.
appraisal-as_assumed = As assumed
appraisal-instead = { $net }, so { $option }
appraisal-axis = Net benefit of { $policy }, in total ({ $currency })
appraisal-chart = Each bar moves one assumption, and keeps the rules and places as they are. Red
    marks those that change the choice. The line is the 95% interval, which takes the assumptions as
    given.
appraisal-unvalued = For the outcomes with no money value, this is what { $policy } pays for each
    unit gained.
appraisal-change = Change per listed { $unit }, treated or not
appraisal-cost_per_unit = Cost for each unit gained
appraisal-no_gain = no gain
appraisal-no_limit = no limit
appraisal-whole_cost = Each row bears the whole cost, and counts the change as it was measured. For
    a yes/no outcome, a unit is one more { $unit }.

assumption-years = gains last { TRIM($new) } { $new ->
        [one] year
       *[other] years
    } (not { TRIM($now) })
assumption-fade = gains fade by { PERCENT($new) } a year (not { PERCENT($now) })
assumption-discount = the discount rate is { PERCENT($new) } (not { PERCENT($now) })
assumption-household_size = a household has { TRIM($new) } { $new ->
        [one] person
       *[other] people
    } (not { TRIM($now) })
assumption-value = “{ $label }” is worth { TRIM($new) } { $currency } (not { TRIM($now) })
assumption-dearer = a place costs { PERCENT($by) } more
assumption-cheaper = a place costs { PERCENT($by) } less

period-once = once
period-day = each day
period-week = each week
period-month = each month
period-quarter = each quarter
period-year = each year
period-per_person = { $period }, for each person
period-heading = Counted
