# Costs, limits and policies that cannot be used, and the steps of slow work.
stated_cost-twice = The budget has a cost of its own, so there are two costs. Give the cost
    once{ OPTION("cost") }.
stated_cost-needed = A total budget needs the cost of a place. Give the cost too.
stated_cost-unpriced = There is no cost for { LISTING($arms) }. Add one.
stated_cost-control_over_budget = Control alone costs { NUMBER($cost, decimals: 0) } for all, which
    is over the budget. Name the cheapest arm as control, or give the costs and the total beyond
    those of control.
stated_cost-control_not_free = With a column of costs, control must cost 0. Give each other arm's
    cost beyond it.
stated_cost-no_take_up = A cost per joiner needs to know who joined. Name the study's take-up
    column{ OPTION("take_up") }, or count the cost per offer.
stated_cost-is_spending = The cost { NAME($column) } is 0 or blank in { $where } of arm
    { NAME($arm) }. So it holds what the study spent, and not what a place would cost. Give every
    row the cost of a place, or one amount for all: where anything was spent, the mean is
    { NUMBER($mean, digits: 6) }.
stated_cost-blank = The cost { NAME($column) } is blank in { $where }. Give every row a cost of 0 or
    more.
stated_cost-negative = The cost { NAME($column) } is negative in { $where }. Give every row a cost
    of 0 or more.

stated_limit-few_eligible = { NUMBER($rows) } of the study's rows { $rows ->
        [one] is
       *[other] are
    } eligible, too few to estimate a gain: each arm needs { $fewest } rows, or clusters if there
    are any. Loosen the conditions.
stated_limit-never = { NAME($column) } is never { LISTING($answers) }, so that cannot decide who is
    eligible.
stated_limit-split_clusters = Rows that share { LISTING($names) } lie in several groups, so they
    cannot get one answer and keep each group to a rate. Limit groups that hold whole clusters, such
    as regions, or choose row by row.
stated_limit-dear_clusters = The budget cannot pay for all the rows of any one { LISTING($names) }.
    Raise it, or give one answer to smaller groups.
stated_limit-no_clusters = The study has no column of clusters to choose whole. Name the column
    whose rows get one answer, such as the village, or choose row by row.
stated_limit-blank_cluster = This rule chooses whole clusters, and { LISTING($names) } is blank in
    { COUNTED($rows, "row", "rows") }. Fill in the clusters, or leave out the rows without one.
stated_limit-protected_level = { NAME($column) } is protected, so its groups cannot each get one
    answer. Name a column such as the family or the village, or choose row by row.
stated_limit-floors_over_budget = The floors need { NUMBER($times, digits: 3) } times the budget.
    Lower them or raise the budget.
stated_limit-floors_no_budget = The floors need money, and there is none. Lower them or raise the
    budget.
stated_limit-floors_cost = Meeting the floors costs { NUMBER($cost, digits: 6) } per row, but the
    budget is { NUMBER($budget, digits: 6) }. Lower the floors or raise the budget.
stated_limit-too_tight = The group limits do not fit within the budget. Lower the floor or raise the
    budget.
stated_limit-group_name = Give the name of the group column, not { $given }.
stated_limit-group_count = { NAME($column) } has
    { COUNTED($count, "value", "different values") }. Choose a group column with 2 to { $most }, such
    as region or sex.
stated_limit-no_group = { NAME($column) } has no group { NAME($group) }. Choose from:
    { LISTING($names, most: 20) }.
stated_limit-constant_order = { NAME($column) } is the same in every row that has it. Rank by a
    column that varies or, if a blank means no, write no in those rows.
stated_limit-present_is_control = The present rule must give an arm other than control.

cannot-empty_arm = Learning a rule needs rows in every arm. Leave out the empty arms.
cannot-rank = Some rows' gains or costs are not finite, so they cannot be ranked.
cannot-nothing_varies = No outcome varies between rows. Choose other outcomes.
cannot-outcomes_cancel = The outcomes cancel out exactly. Check for which of them lower is better.
cannot-no_factor = Neither the arms nor the covariates move any outcome: no factor exists.

given_policy-same_rows = This rule was learned on these same rows, but with other outcomes,
    covariates or arms, so it cannot be scored out of sample here. Learn it again from this study.

# Only Python can meet these, so they name its arguments.
given_policy-unknown = A policy is an arm, a learned rule, or a function of the frame.
given_policy-shape = The policy must give one arm for each of the { NUMBER($rows) } rows, but gave
    an array of shape { $shape }.
given_policy-booleans = The policy gave True and False. Give arms, such as { $arm }.
given_policy-chances = The policy gave probabilities. Give each row one arm.
given_policy-index = The index of the policy's Series leaves it unclear which row gets which arm.
    Give a Series with the frame's own index, or an array in the frame's order.
given_policy-not_a_frame = A rule scores a pandas DataFrame, with the study's column names.

tree_input-depth = depth must be 1, 2 or 3, not { $given }.
tree_input-min_leaf = min_leaf must be a whole number of rows, 1 or more, not { $given }.
tree_input-max_bins = max_bins must be None or a whole number from 2, not { $given }.
tree_input-same_name = X has two columns with the same name. Rename one.
tree_input-no_rows = X has no rows. Give at least one.
tree_input-lacks = X lacks columns that the tree was fitted on. Add { LISTING($names) }.
tree_input-width = X has { COUNTED($count, "column", "columns") }. Give the { NUMBER($fitted) } that
    the tree was fitted on, once each.
tree_input-rewards = rewards has shape { $shape }. Give a row for each of the { NUMBER($rows) } rows
    of X, and a column for each of two or more arms.
tree_input-weights = Give each row a sample_weight of 0 or more, not all of them 0.
tree_input-not_numbers = { $name } must hold only numbers. Encode categories and fill in missing
    values first.
tree_input-not_finite = { $name } has missing or infinite values. Fill them in or drop the rows.
tree_input-shape = { $name } has shape { $shape }. { $dimensions ->
        [2] Give a table of rows and columns.
       *[other] Give one number for each row.
    }

slow_tree = This tree search may take about { NUMBER($minutes, decimals: 0) } min. { $medium ->
        [python] To shorten it, lower depth or max_bins, or use fewer covariates.
       *[other] To shorten it, lower the depth or use fewer covariates.
    }

fit_step-preparing = Preparing the data
fit_step-outcomes = Fitting the outcome models
fit_step-gains = Learning who gains most ({ $number } of { $total })
fit_step-predicting = Predicting the gains
fit_step-rule = Learning the rule
fit_step-tree = Searching for the best tree
fit_step-numbered = { $doing } ({ $number } of { $total })
fit_step-cut_off = Finding the cut-off
fit_step-testing = Testing the rule on rows that it has not seen
fit_step-close = Testing a close result again
fit_step-training = Training on { $estimator } at rank { $rank }
fit_step-effects = Estimating the effects
fit_step-budgets = Scoring each budget
fit_step-need = Weighing need against gain
