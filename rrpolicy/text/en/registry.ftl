# A rule on a list: matching it, its problems, each row's reason, and what it would gain there.
match-absent = The list has no column { LISTING($absent) }. Its columns are
    { LISTING($columns, most: 30) }.
match-likely = Its '{ $own }' may be the study's '{ $name }'.
match-likely_answer = Its '{ $answer }' may be the study's '{ $word }'.
match-how = Say which of them holds each (columns=, --columns STUDY=LIST). If none does, `project`
    can learn the rule again without it (None, or nothing after the equals sign).
match-how_answers = Use answers= or --answers COLUMN LIST=STUDY. None, or nothing after the equals
    sign, is a new answer.
match-carried = Both read the columns and answers of { $name }.
match-not_carried = These read the study's own columns and answers, since { $name } is not yet
    matched and scored.
match-sql_differs = The SQL gives no arm to a row whose id is repeated or whose cost is blank, so it
    will not choose as the scored { $name } does. Correct those rows in the table first.

list-arm = “{ $arm }” to { NUMBER($count) } ({ PERCENT($share) })
list-gives = Of { COUNTED($size, $unit, $units) }, this gives { AND($arms) }.
list-gives_for = Of { COUNTED($size, $unit, $units) }, this gives { AND($arms) }. That costs
    { ROUND($spend) }, of a budget of { ROUND($funds) }.
list-sets_aside = Of { COUNTED($size, $unit, $units) }, this offers { AND($arms) }. That sets aside
    { ROUND($spend) }, of a budget of { ROUND($funds) }, for those who join.
list-repeated_id = { NUMBER($rows) } rows share their { AND(NAME($names)) } with another, such as
    data rows { NUMBER($first) } and { NUMBER($second) }. One { $unit } could get two places. Keep
    one row for each.
list-blank_cost = The cost '{ $column }' is blank in { COUNTED($rows, "row", "rows") }. They would
    count as the dearest, which can lose them their places. Fill it in.
list-negative_cost = The cost '{ $column }' is negative in { COUNTED($rows, "row", "rows") }. Give
    each a cost of 0 or more.
list-blank_need = '{ $column }' sets the order of the queue, and is blank in
    { COUNTED($rows, "row", "rows") }. They could lose their places for that alone. Fill it in.
list-mostly_blank = '{ $column }' is blank in { NUMBER($rows) } of the list's { NUMBER($size) }
    rows, a case that the rule did not learn. Fill it in, or learn a rule without that column.
list-mismatch = In '{ $column }', { NUMBER($rows) } of the list's { NUMBER($size) } rows hold
    answers that the rule does not know: { LISTING($unknown) }. It knows
    { LISTING($known, most: 30) }. Match each to the study's, or say that it is new.
list-unit = '{ $column }' averages { ROUND($now) } in the list, against { ROUND($then) } in the
    study. It may be in another unit: convert it to the study's.
list-too_short = A budget cannot be shared out among { COUNTED($size, $unit, $units) }. Give the
    whole list or, to judge each applicant by the study's cut-off, score them one at a time.
list-how_one_at_a_time = Use one_at_a_time=True or --one-at-a-time.
list-control_over_budget = Control alone costs { ROUND($cost) } for this list, which is over the
    budget of { ROUND($funds) }. Raise the budget, or shorten the list.
list-floor_missed = The budget cannot pay for the floor of { PERCENT($floor) } for “{ $group }” on
    this list: it would reach { PERCENT($rate) }. Raise the budget, or lower the floor.
list-unspent = The next in the queue costs more than is left, so { PERCENT($share) } of the budget
    is unspent. Look for a very large cluster or cost.
list-new_group = groups that the study did not have
list-other_size = The budget of { ROUND($funds) } was planned for { NUMBER($planned, decimals: 0) }
    { $units }. This list has { NUMBER($size) }, and may spend all of it and no more.
list-unweighted = Each row of a list is one { $unit }, so its survey weights in '{ $name }' are not
    used. For a sample that stands for more, score the rows one at a time.
list-no_arms = No arms are given until that is settled.
list-pass_reviewed = If the list is right as it is, pass reviewed=True.
list-flag_reviewed = So no arms were given. If the list is right as it is, add --reviewed.
list-flag_list_reviewed = So no arms were given. If the list is right as it is, add --list-reviewed.
list-unchecked = The study kept only rows where { $filter }. That cannot be checked on this list.
list-no_id = No column of the list is matched to { AND(NAME($names)) }, so nobody listed twice is
    noticed.
list-unlike = This population is unlike the study's, so its gains may differ:
    { SEMICOLONS($shifts) }. Check the units and the coding.
list-mean = '{ $label }' averages { PRECISE($now) }, against { PRECISE($then) }
list-share = '{ $label }' is { PERCENT($now) }, against { PERCENT($then) }
list-blanks = the share with a blank differs for '{ $label }'
list-spread = '{ $label }' has an SD of { ROUND($now) }, against { ROUND($then) }
list-more = and { $count } more
list-apostrophes = Put an apostrophe before { NUMBER($count) } cells that start with = + - or @, so
    that spreadsheets keep them as text. Parquet output needs none.

outside-all = The study had nobody like { COUNTED($count, $unit, $units) } on this list
    ({ PERCENT($share) }), who are marked: { SEMICOLONS($whys) }.
outside-count = { $why } in { COUNTED($rows, "row", "rows") }
outside-low = “{ $column }” is lower than in the study
outside-high = “{ $column }” is higher than in the study
outside-answer = “{ $column }” has a new answer
outside-filter = the study's filter { $filter } fails
outside-blank = “{ $column }” is blank as it never was in the study
outside-mix = the mix of answers is new

# With no commas, so that a CSV file needs no quotes.
reason-in = In.
reason-out = Out.
reason-not_eligible = Out. Not eligible: the rule needs that { $test }.
reason-points = Points: { $points }.
reason-points_whole = Average points of its cluster: { $points }.
reason-points_per_cost = Points for the cost of its place: { $points }.
reason-points_per_cost_whole = Points of its cluster for the cost: { $points }.
reason-points_net = Points less the cost of its place: { $points }.
reason-no_answer = “{ $label }” has no answer.
reason-cost = Its place costs { $cost }.
reason-free = any number (its place is free)
reason-against = { $whose }: { $cut_off }.
reason-list = Cut-off
reason-group = Cut-off to meet the rate for “{ $group }”
reason-new_group = Cut-off to meet the rate for new groups
reason-driver = “{ $label }” ({ $answer }) counted { $way }.
reason-for_it = in favour
reason-against_it = against
reason-blank = blank
reason-path = The rule goes by this: { AND($path) }.
reason-no_path = The rule gives all the same answer.
reason-won = Won the draw of lots.
reason-lost = Lost the draw of lots.
reason-no_places = No place was left.

project-gain = That would gain { GAIN($gain) } for each listed { $unit }.
project-net_gain = After its cost, that would gain { GAIN($gain) } for each listed { $unit }.
project-studied = In the study, with places for { PERCENT($share) }, the figure was { GAIN($gain) }.
project-total = In all, that is { $total } { $currency }.
project-strangers_alike = Those of them who get a place are taken to gain as the others do, and the
    interval is wider for that guess.
project-leader = On this list another option clearly gains more: { $option }.
project-withheld = No figure is given for the gain.
project-many_strangers = The study says nothing about { PERCENT($share) } of those who could get a
    place.
project-serves_strangers = The study says nothing about { PERCENT($share) } of those who get a
    place.
project-little_overlap = The list is so unlike the study that only { PERCENT($share) } of the
    study's evidence bears on it.
project-no_balance = No weighting of the study's { $units } resembles the list in
    { AND(QUOTE($labels)) }.
project-too_few = Too few of the study's { $units } are like the { PERCENT($share) } of the list who
    get a place.
project-relearned = The list lacks { AND(NAME($names), most: 3) }, so the rule was learned again
    from the rest. In the study that changes the gain by { GAIN($cost) }.
project-relearn = The rule needs { AND(NAME($names)) }, which the list lacks. Learned again from the
    columns that it has, the advice would be { $option }. In the study that changes the gain by
    { GAIN($cost) }. It would change on every page.
project-unused = The list has { AND(NAME($names), most: 6) }, which the settings do not let the rule
    use.
project-lacking = No column of the list is matched to { AND(NAME($names), most: 6) }, so the gain
    does not allow for a difference there.
project-unscored = The list lacks a column for these options, which are left out: { AND($names) }.
project-assumption = The gain assumes that the programme would work for the list's { $units } as it
    did for those of the study who gave the same answers. Another place, time or way of running it
    can change that, and the interval does not allow for it.
project-outcomes = What it would change on this list
project-outcome = Outcome, in its own units
project-each_listed = For each listed { $unit }
project-each_place = For each place
project-no_figure = withheld
project-axis = How the list differs from the study (standard deviations)
project-means = { PRECISE($now) } in the list, { PRECISE($then) } in the study
project-shares = { PERCENT($now) } in the list, { PERCENT($then) } in the study

caption-own_list = These are the study's own { $units }, so handle the list as you would the survey.
caption-row_numbers = With no id column chosen, { $name } counts the data's rows from 1.
caption-not_listed = The { NUMBER($count) } rows that the analysis left out are not listed.
caption-only_a_sample = The budget is for all whom these rows stand for, so each is judged by the
    study's cut-off.
