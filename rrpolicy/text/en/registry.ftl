# A rule on a list: matching it, its problems, each row's reason, and what it would gain there.
match-absent = The list has no column { LISTING($absent) }. Its columns are
    { LISTING($columns, most: 30) }.
match-likely = Its '{ $own }' may be the study's '{ $name }'.
match-likely_answer = Its '{ $answer }' may be the study's '{ $word }'.
match-how = { $medium ->
    [python] Say which of them holds each (columns=). If none does, give None, and advice.project
        learns the rule again without it.
    [terminal] Say which of them holds each (--columns STUDY=LIST). If none does, put nothing after
        the equals sign, and rrpolicy project learns the rule again without it.
   *[other] Say which of them holds each.
}
match-how_answers = { $medium ->
    [terminal] Use --answers COLUMN LIST=STUDY. Nothing after the equals sign is a new answer.
   *[python] Use answers=. None is a new answer.
}
match-needed = A saved rule cannot do without { NAME($name) }. To learn it again, use { $medium ->
    [terminal] rrpolicy project.
   *[python] advice.project.
}
match-reversed = Give the study's name first: { NAME($ours) }, then the list's { NAME($theirs) }.
match-twice = The list's { LISTING($names) } is matched twice. Give it to one column.
match-not_a_name = The list's column for { NAME($name) } must be a name, not { $given }.
match-not_an_id = The id must be the name of a column of the list, not { $given }.
match-not_a_table = Give the matches for { NAME($name) } as a dictionary, not { $given }.
match-carried = Both read the columns and answers of { $name }.
match-not_carried = These read the study's own columns and answers, since { $name } is not yet
    matched and scored.
match-sql_differs = The SQL gives no arm to a row whose id is repeated or whose cost is blank, so it
    will not choose as the scored { $name } does. Correct those rows in the table first.

list-scoring = Scoring: { COUNTED($rows, "row", "rows") }
list-sharing = Sharing out the places
list-explaining = Giving reasons: { COUNTED($rows, "row", "rows") }
list-empty = The list has no rows.
list-changed = The list changed while it was being read. Score it again.
list-column_taken = The file already has a column { NAME($name) }. Rename or remove it.
list-words = Column { NAME($column) } must hold numbers, but holds { LISTING($words, most: 5) }.
list-words_from_row = Column { NAME($column) } must hold numbers, but holds
    { LISTING($words, most: 5) }, from data row { NUMBER($row) }.
list-mend_words = Correct those cells in the list, or empty them if there is no answer.
list-too_long_whole = The list has more than { NUMBER($most) } rows. Split it between clusters.
list-too_long_here = The list has more than { NUMBER($most) } rows, too many to hand out here.
    Download the rule, which scores a list of any length on your own computer.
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
list-how_one_at_a_time = { $medium ->
    [terminal] Use rrpolicy apply with --one-at-a-time.
   *[python] Use rule.predict with one_at_a_time=True.
}
list-control_over_budget = Control alone costs { ROUND($cost) } for this list, which is over the
    budget of { ROUND($funds) }. Raise the budget, or shorten the list.
list-floor_missed = The budget cannot pay for the floor of { PERCENT($floor) } for { $known ->
    [True] “{ $group }”
   *[False] groups that the study did not have
} on this list: it would reach { PERCENT($rate) }. Raise the budget, or lower the floor.
list-unspent = The next in the queue costs more than is left, so { PERCENT($share) } of the budget
    is unspent. Look for a very large cluster or cost.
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
list-more = and { NUMBER($count) } more
list-apostrophes = Put an apostrophe before { NUMBER($count) } { $count ->
    [one] cell that starts
   *[other] cells that start
} with = + - or @, which a spreadsheet could take for a formula. Parquet output needs none.

outside-all = The study had nobody like { COUNTED($count, $unit, $units) } on this list
    ({ PERCENT($share) }), who are marked: { SEMICOLONS($whys) }.
outside-count = { $why } in { COUNTED($rows, "row", "rows") }
outside-low = “{ $column }” is lower than in the study
outside-high = “{ $column }” is higher than in the study
outside-answer = “{ $column }” has a new answer
outside-filter = the study's filter { $filter } fails
outside-blank = “{ $column }” is blank as it never was in the study
outside-mix = the mix of answers is new

# Each row's reason. Where it has no comma, a CSV file needs no quotes.
reason-in = In.
reason-out = Out.
reason-not_eligible = Out. Not eligible: the rule needs that { $test }.
reason-points = { $whole ->
    [True] Average points of its cluster: { $points }.
   *[False] Points: { $points }.
}
reason-points_per_cost = { $whole ->
    [True] Points of its cluster for the cost: { $points }.
   *[False] Points for the cost of its place: { $points }.
}
reason-points_net = Points less the cost of its place: { $points }.
reason-no_answer = “{ $label }” has no answer.
reason-cost = Its place costs { $cost }.
reason-free = Any points above zero will do because its place is free.
reason-list = Cut-off: { $cut_off }.
reason-group = Cut-off to meet the rate for “{ $group }”: { $cut_off }.
reason-new_group = Cut-off to meet the rate for new groups: { $cut_off }.
reason-for_it = “{ $label }” ({ $answer }) counted in favour.
reason-against_it = “{ $label }” ({ $answer }) counted against.
reason-blank = blank
reason-path = The rule goes by this: { AND($path) }.
reason-no_path = The rule gives all the same answer.
reason-won = Won the draw of lots.
reason-lost = Lost the draw of lots.
reason-no_places = No place was left.

project-open_problem = Nothing is recommended while the study has an open problem:
    { LISTING($names) }. Settle that first.
project-stated = The list lacks { LISTING($names) }, which the settings name for a limit, a cost or
    a queue. Add it to the list, or take it out of the settings.
project-gain = That would gain { GAIN($gain) } for each listed { $unit }.
project-net_gain = After its cost, that would gain { GAIN($gain) } for each listed { $unit }.
project-studied = In the study, with places for { PERCENT($share) }, the figure was { GAIN($gain) }
    for each listed { $unit }.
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
    from the rest. In the study that changes the gain by { GAIN($cost) } for each listed { $unit }.
project-relearn = The rule needs { AND(NAME($names)) }, which the list lacks. Learned again from the
    columns that it has, the advice would be { $option }. In the study that changes the gain by
    { GAIN($cost) } for each listed { $unit }. It would change on every page.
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
caption-not_listed = { $count ->
    [one] The row that the analysis left out is not listed.
   *[other] The { NUMBER($count) } rows that the analysis left out are not listed.
}
caption-only_a_sample = The budget is for all whom these rows stand for, so each is judged by the
    study's cut-off.

# The Report page.
handout-brief = Decision brief ({ $format })
handout-study = Study file (TOML)
handout-sample = Sample data (CSV)
handout-about = These hold no row of your data. The app saves nothing to disk: to carry on later,
    upload the study file with the same data.
handout-about_sample = Python and the command line need the sample data too.
handout-field = For the field
handout-withheld = Lists and rules are given once the problem above is settled.
handout-option = Assign { $units } by
handout-own_tab = This study
handout-new_tab = New { $units }
handout-registry_tab = A registry
handout-assignments = Assignment list ({ $format })
handout-scored = Scored list ({ $format })
handout-no_workbook = This list is too large to make a workbook of here. Use the CSV file.
handout-upload = List of new { $units }
handout-formats = CSV, Excel, Stata, SPSS, SAS, R or Parquet.
handout-before_upload = You will see who gets a place and why, and what that would gain on your
    list.
handout-remove = Remove { $name }
handout-reviewed = I have checked: the list is right
handout-learn_again = Learn again from the list's columns
handout-use_them = Let the rule use them
handout-assigned_arm = Arm
handout-assigned_arm_label = Name of the arm
handout-assigned_reason = Reason
handout-outside_study = Unlike the study
handout-rule = Rule ({ $format })
handout-apply = Scores a file of any length on your own computer:
handout-database = Database
handout-table = Table to score
handout-table_help = Such as social.registry. With no name you get one expression, if one will do.
handout-alone = Score one applicant at a time
handout-alone_help = By the study's own cut-off, whoever else is listed. It holds no budget.
handout-query = { $limited ->
    [True] A query that gives each row its arm, within the budget and limits.
   *[False] A query that gives each row its arm.
}
handout-expression = { $limited ->
    [True] One expression that gives each row its arm, within the budget and limits.
   *[False] One expression that gives each row its arm.
}
handout-python = The same in Python
handout-python_about = Run beside the data file, this gives the same numbers.

match-misread = If the file is misread
match-automatic = Automatic
match-delimiter = Separator
match-tab = tab
match-decimal = Decimal mark
match-encoding = Text encoding
match-sheet = Sheet
match-header_row = Row of column names
match-title = Match the list to the study
match-about = For each of the study's columns, choose the list's. Those with a star decide who gets
    a place. The others make the projected gain surer.
match-guessed = { $name } (guessed)
match-not_listed = Not in the list
match-id = The list's id
match-no_id = None
match-which_answers = The list has answers to “{ $label }” that the study did not. Which is each?
match-unsaid = Not said
match-new_answer = A new answer
match-accept = Use these matches
