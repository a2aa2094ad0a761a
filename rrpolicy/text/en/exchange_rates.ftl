# What the weights mean in the outcomes' own units, and in money.
exchange-fixed = At these weights, { $first } counts as much as { $second }.
exchange-local = At these weights, and starting from average amounts, { $first } counts about as
    much as { $second }.
exchange-of = { $change } in “{ $label }”
exchange-rise = a rise of { TRIM($size) }
exchange-fall = a fall of { TRIM($size) }
exchange-from_average = { $change }, from its average of { ROUND($at) }
exchange-none = does not count
exchange-heading = Counts the same
exchange-table = Each of these changes, in the outcome's own units, counts the same. They follow
    from the weights, and are not effects of the programme.
exchange-logged = { AND(QUOTE($labels), most: 3) }: on a log scale, the same amount counts for more
    the less { a } { $unit } has, so the rate holds only for small changes from the average.
exchange-capped = { AND(QUOTE($labels), most: 3) }: changes beyond the capped extremes do not count.

equivalent-more = a rise of { ROUGH($size) } in “{ $label }”
equivalent-less = a fall of { ROUGH($size) } in “{ $label }”

money-success = Success is money: each outcome's change times its value in { $currency }, added up.
money-more = { $label }: one more is worth
money-less = { $label }: one less is worth
money-heading = One unit better is worth ({ $currency })
money-values = The money values are a choice about what matters, not a finding.
money-shares = An outcome's share is its money value times its standard deviation, the usual gap
    between one { $unit } and the average.
money-logged = { AND(QUOTE($labels), most: 3) }: with money values these are taken as measured, and
    not on a log scale, since money counts the same whoever gains it.
money-counted = { $worth } ({ $counted })
money-unused = The option { SETTING($name) } is not used, since { SETTING($needs) } names no outcome that has a money
    value.
money-pair = “{ $first }” and “{ $second }”
money-counted_twice = These money values may count one gain twice: { SEMICOLONS($pairs) }. Income
    that is spent or saved is one gain, and so are a total and its part. Value only one of each
    pair, unless they are apart.
money-cost_dropped = The saved cost is not used, because it is in other units than these weights.
    Give the cost again{ OPTION("cost") }.
money-all_zero = Every money value is zero. Give at least one outcome a value.
money-other_weights = Other weights share out the same total worth in { $currency } in other
    proportions. Using them from here changes the money values to match, and keeps the cost.
money-other_units = { AND(QUOTE($names), most: 3) }: saved in other units, and compared here in the
    same proportions at the size of the weights in use. Loading one goes back to its own units and
    scale, where its rule can differ.
