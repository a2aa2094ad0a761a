# Settings that cannot be used.
bad_setting-must_be = { SETTING($place) } must be { $expected }, not { $given }.
bad_setting-weights_by_name = Give the weights as a mapping from outcome names to numbers.
bad_setting-zero_weights = Every weight is zero. Give at least one outcome some weight.
bad_setting-zero_sliders = Every slider is at zero. Raise at least one.
bad_setting-filter_form = A filter is (column, comparison, value), such as ('wave', '==', 2), not
    { $given }.
bad_setting-comparison = A filter cannot compare with { $given }. Use one of: { COMMAS($known) }.
bad_setting-filter_value = The filter { NAME($test) } needs { $ordered ->
    [True] one number
   *[False] one value
}, not { $given }.
bad_setting-no_outcome = No outcome is chosen. Choose at least one measure of success.
bad_setting-many_outcomes = { NUMBER($count) } outcomes are chosen; the limit is { NUMBER($most) }.
    Choose fewer, or combine some into indices.
bad_setting-two_roles = { NAME($column) } is both an outcome and { $other ->
    [treatment] the treatment
   *[covariate] a covariate
}. Give it one role.
bad_setting-take_up_decides = { NAME($column) } is both the take-up and a covariate. Joining comes
    after the offer, so no rule can go by it: remove it from the covariates.
bad_setting-protected_role = { NAME($column) } is both protected and { $other ->
    [treatment] the treatment
   *[outcome] an outcome
}. A protected trait is a fact about people, such as sex or ethnicity: remove it from the protected
    columns.
bad_setting-rounds_need_id = Reshaping rounds needs an id. Name the column that links the
    rounds{ OPTION("id") }.
bad_setting-not_an_outcome = { NAME($column) } { $role ->
    [transforms] has a transform{ OPTION("transforms", flag: "transform") }
    [skipped_by] has a question that skips it{ OPTION("skipped_by") }
   *[lower_is_better] is marked as better when lower{ OPTION("lower_is_better") }
} but is not an outcome. Add it to the outcomes or remove it there.
bad_setting-order_without_need = Serving the highest values first is about a column of need. Name
    one{ OPTION("column", flag: "need") }, or leave out the order.
bad_setting-no_group = A floor or equal rates need groups. Name the group column{ OPTION("group") }.
bad_setting-floor_and_equal = Choose either a floor or equal rates for the groups, not both.
bad_setting-no_household_size = An outcome for each person needs the household size. Give a number
    or a column{ OPTION("household_size") }.
bad_setting-in_two_groups = { LISTING($names) } { COUNT($names) ->
    [one] is
   *[other] are
} in two groups. Put each outcome in one at most.
bad_setting-no_name = { $what ->
    [factor] Give the factor a name.
    [scenario] Give the scenario a name.
   *[group] Give the group a name.
}
bad_setting-long_name = Shorten the name to { $most } characters.
bad_setting-taken_name = The name { NAME($name) } is taken. Choose another.
bad_setting-hosting = { $flag } (or { $variable }) must be a number above 0, and is
    { NAME($given) }.

# Study files, rule files and links that cannot be opened.
saved-source = { $kind ->
    [link] the link
    [rule] the rule file
   *[study] the study file
}
saved-mend = { $kind ->
    [link] Correct it, or copy it again.
   *[other] Correct it, or save the file again.
}
saved-invalid = In { saved-source }, { NAME($place) } { COUNT($expected) ->
    [0] is not valid.
   *[other] is not valid: it must be { $expected }.
} { saved-mend }
saved-missing = In { saved-source }, { NAME($place) } is missing. { saved-mend }
saved-unknown = In { saved-source }, { NAME($place) } is an unknown setting. { saved-mend }
saved-unreadable = { CAPITAL(saved-source) } is not valid { $line ->
    [0] { $syntax }.
   *[other] { $syntax }, at line { $line }.
} { saved-mend }
saved-foreign = This is not an rrpolicy { $kind ->
    [rule] rule file
   *[study] study file
}. Choose one saved by rrpolicy.
saved-too_large = This file is over { $most } MB. { saved-foreign }
saved-newer = { CAPITAL(saved-source) } is of version { $version }, and this release reads up to
    version { $newest }. Upgrade rrpolicy to open it.
saved-data_changed = { NAME($name) } has changed since the study was saved, so the numbers would
    differ. Restore the original, or remove its sha256 line from the study file to go ahead.

# Noun phrases that follow "must be".
expected-one_of = one of { OR($choices) }
expected-flag = true or false
expected-text = text
expected-list = a list
expected-table = a table of names and settings
expected-cell = one value
expected-storable = text or a finite number
expected-number = a finite number
expected-amount = a number of 0 or more
expected-positive = above 0
expected-up_to = a number from 0 to { $most }
expected-positive_up_to = above 0, and at most { $most }
expected-integer = a whole number
expected-whole = a whole number of { $least } or more
expected-whole_below = a whole number below { $limit }
expected-share = a share from 0 to 1, such as 0.3 for 30%
expected-budget = { expected-share }, or a total of over 100 with a cost
expected-floor = a share from 0 to 1, or one for each group
expected-column = a column's name as text{ $medium ->
    [python] { " " }(see frame.rename(columns=str))
   *[other] { "" }
}
expected-join = a column's name, or a list of two
expected-propensity = a column, or a column for each arm
expected-scale = a number for each answer
expected-unit = a noun such as 'pupil', or 'mouse/mice' to give its plural
expected-bins = a whole number from 2, or None ('all' in a file or a flag)
expected-cost = a number of 0 or more, a column, or for each arm a number of any sign or a column
expected-policy = a learner, 'threshold' or an arm's position
expected-rank = 'auto' or a whole number
expected-currency = a short word or sign, such as 'pesos'
expected-size = a number above 0, or a column
expected-sliders = a list of 1 to { $most } sliders
expected-arms = a list of 2 to { $most } different arms that starts with control, at a cost of 0
expected-features = a list of every feature that the rule uses
expected-amount_or_feature = a number of 0 or more, or a feature
