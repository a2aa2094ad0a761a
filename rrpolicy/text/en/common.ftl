# The pieces that figures, lists and errors are built from.
verbatim = { $name }
quoted = “{ $text }”
named = '{ $text }'
counted = { NUMBER($count) } { $count ->
    [one] { $one }
   *[other] { $many }
}
series-and = { $first } and { $last }
series-or = { $first } or { $last }
series-semicolon = { $first }; { $last }
series-more = { NUMBER($count) } more
percent-under = under { $limit }
percent-over = over { $limit }
multiple-thousands = { $count }k
multiple-millions = { $count }m
multiple-billions = { $count }bn
multiple-trillions = { $count }tn
range = { $value } ({ $low } to { $high })
interval-gain = { $value } { $gain_unit } (95% interval { $low } to { $high })
interval-sd = { $value } SD (95% interval { $low } to { $high })
interval-change = { $value } (95% interval { $low } to { $high })
gain_unit-sd = SD
gain_unit-own = index units
gain_unit-as_given = index units
gain_unit-money = { $currency }
gain_unit_note-sd = SD is a standard deviation: the usual gap between one { $unit } and the average.
gain_unit_note-own = Index units are the outcomes' own units, added up with your weights.
gain_unit_note-as_given = Index units are each outcome's standard deviations times its weight, added up.
gain_unit_note-money = Gains are in { $currency }, by the money value given to each outcome.
with_fix = { $text } { $medium ->
    [terminal] To do so, add: { $settings }
   *[python] To do so, pass { $settings }.
}
not_one_of = { $setting } must be one of { COMMAS($choices) }, not { $given }.
did_you_mean = Did you mean { NAME($name) }?
choose_from = Choose from: { LISTING($names) }.
no_such-language = There is no language { NAME($name) }. Choose from: { LISTING($known) }.
no_such-answer = There is no answer to { NAME($column) } in the study named { NAME($name) }.
no_such-column = There is no column named { NAME($name) }.
no_such-study_column = There is no column of the study named { NAME($name) }.
no_such-outcome = There is no outcome named { NAME($name) }.
no_such-covariate = There is no covariate named { NAME($name) }.
no_such-option = There is no option named { NAME($name) }.
no_such-sample = There is no sample named { NAME($name) }.
no_such-experiment = There is no experiment named { NAME($name) }.
no_such-setting = There is no setting named { NAME($name) }.
