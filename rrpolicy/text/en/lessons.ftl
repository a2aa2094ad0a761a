# The Learn page, its lessons and the paper's experiments. All their data are simulated.
learn-synthetic = Everything on this page is synthetic data, so the truth is known.
learn-redraw = Draw new samples
learn-why = Why this happens, and the numbers
learn-table_alt = The run's figures
learn-table = A ± column is the Monte Carlo standard error of the one before: how much that would
    move with new samples. Bias is the average error. Coverage is the share of 95% intervals that
    held the truth.
learn-download = Download the results
learn-free_play = Free play
learn-invitation = These are the paper's experiments. Choose one, change its world if you like, and
    run it.
learn-experiment = Experiment
learn-show = Show
learn-run = Run the experiment
learn-world = Change the world
learn-data_sets = Data sets
learn-data_sets_help = At each step of the experiment, shared between { $worlds } random worlds.
learn-seed = Seed
learn-chart_alt = { $experiment }. { $measure }, for each method.
learn-bars = Bars are two Monte Carlo standard errors: the luck of these data sets. Click a method in
    the legend to hide it. The mean squared error is the variance plus the squared bias.
learn-own_worlds = Each step has its own random worlds, so compare methods within a step.
learn-numbers = The numbers, and the command that gives them

lesson-simulating = Simulating trials
lesson-truth = Truth
lesson-control = Control
lesson-treated = Treated
lesson-effect_axis = Effect (a dot per survey)
lesson-gain_axis = Measured gain in SD (a dot per trial)
lesson-dots_alt = Each method's estimates over many simulated data sets, around the true value.

lesson-denoising_tab = Denoising
lesson-denoising_question = Can many noisy outcomes help each other?
lesson-denoising_setting = A trial of { $households } households measures { $outcomes } outcomes.
    Only { $factors } hidden factors drive them. The rank is the number of factors that the model
    looks for.
lesson-denoising_why = Plain regression fits each outcome alone, so each fit follows its own noise.
    Reduced-rank regression makes the outcomes share a few factors, and their noise partly cancels.
    Too few factors leave out real effects, however much data there is. Too many let the noise back
    in. The error is the root mean square, over new households and all outcomes.
lesson_control-rank = Rank
lesson_control-noise = Noise in the outcomes
lesson_name-low = Low
lesson_name-medium = Medium
lesson_name-high = High
lesson-denoising_answer = At rank { $rank }, a household's estimated effect is off by about
    { ROUND($error) }: { PERCENT($change) } { $less ->
        [True] less
       *[False] more
    } than with no denoising.
lesson-denoising_plain = At rank { $rank }, a household's estimated effect is off by about
    { ROUND($error) }. That is plain regression, with no denoising.
lesson-denoising_best = No rank does better here.
lesson-denoising_too_low = This rank throws away real signal: rank { $best } is off by
    { ROUND($error) }.
lesson-denoising_too_high = This rank fits noise: rank { $best } is off by { ROUND($error) }.
lesson-denoising_loud = There are { $factors } factors, but the noise is too loud to learn them all.
lesson-denoising_picked = Cross-validation, which does not know the truth, picked rank { $rank } in
    { PERCENT($share) } of { $draws } trials.
lesson-denoising_error = Error in the effects
lesson-denoising_true_rank = True rank
lesson-denoising_error_alt = The error of the estimated effects at each rank, with the true rank
    marked.
lesson-denoising_true_effect = True effect (one trial)
lesson-denoising_estimate = Estimate at rank { $rank }
lesson-denoising_exact = Exactly right
lesson-denoising_estimate_alt = Estimated against true effects in one trial.

lesson-robustness_tab = Four methods
lesson-robustness_question = Which methods survive a wrong model?
lesson-robustness_setting = Richer households join more often, and would do better anyway. The
    outcome model predicts results, and the propensity model the chance of joining. A broken model
    ignores wealth.
lesson-robustness_why = The direct method (DM) predicts everyone's outcome under each arm, so it
    needs the outcome model. Inverse propensity weighting (IPW) counts a household for more when its
    arm was unlikely, so it needs the propensities. The doubly robust method (DR) corrects the
    predictions with reweighted errors, so either model will do. Control variates (CV) take noise
    out of IPW, and are only guaranteed when the propensities are right. A method counts as centred
    when its bias is under half of its standard deviation. Each dot is one of { $draws } surveys of
    { $households } households.
lesson_control-break_outcomes = Break the outcome model
lesson_control-break_propensity = Break the propensity model
lesson-robustness_all = All four methods centre on the true effect of { ROUND($truth) }.
lesson-robustness_some = { AND($right) } still { COUNT($right) ->
        [one] centres
       *[other] centre
    } on the true effect of { ROUND($truth) }. { AND($wrong) } { COUNT($wrong) ->
        [one] does
       *[other] do
    } not.
lesson-robustness_none = No method survives: all four miss the true effect of { ROUND($truth) }.
lesson-robustness_luck = They differ in luck: from one survey to the next, { $wildest } moves by
    about { ROUND($most) } and { $steadiest } by { ROUND($least) }.
lesson-robustness_wrong = On average, the estimate is { AND($averages) }. More data would not mend
    that.
lesson-robustness_average = { NUMBER($value, decimals: 2) } with { $method }

lesson-overlap_tab = Overlap
lesson-overlap_question = What if some households almost never get the programme?
lesson-overlap_setting = Overlap is good when every kind of household turns up in both arms. When it
    is poor, reweighting (IPW) leans on a few rare households.
lesson-overlap_why = A household that had a 1 in 100 chance of its arm counts for 100, so its luck
    moves the whole estimate. A control variate is a quantity that should average zero, such as the
    gap between the reweighted and the plain mean of a predicted factor. When it is not zero, the
    weights were unlucky, and the estimate is corrected by as much. That removes the part of the
    error that the covariates explain. It cannot replace households that are missing from an arm, so
    poor overlap costs every method something. The typical error is the median. Arrows stand for
    estimates beyond the edge of the chart.
lesson_control-overlap = Overlap
lesson_name-full = Full
lesson_name-good = Good
lesson_name-poor = Poor
lesson_name-very_poor = Very poor
lesson-overlap_answer = IPW is typically off by { NUMBER($ipw, decimals: 2) }. With control variates
    (CV) that is { NUMBER($cv, decimals: 2) }, or { PERCENT($change) } { $less ->
        [True] less
       *[False] more
    }.
lesson-overlap_detail = Once reweighted, the { $households } households are as good as about
    { NUMBER($effective, decimals: 0) }. In one survey in ten, IPW was off by over
    { NUMBER($miss, decimals: 2) }. CV's 95% intervals held the truth in { PERCENT($coverage) } of
    { $draws } surveys.
lesson-overlap_chance = Chance of the programme
lesson-overlap_count = Households
lesson-overlap_alt = The chances of treatment in each arm of one survey.

lesson-intervals_tab = Intervals
lesson-intervals_question = Do steadier scores mean a more certain answer?
lesson-intervals_setting = Each method gives every household a score, and averages them. It is
    tempting to take the error from how much the scores differ.
lesson-intervals_why = Denoised scores all come from one fitted model. When that model is off, they
    are all off together, and their spread cannot show it. A larger sample does not help, because
    the interval shrinks as fast as the error. The jackknife leaves out one group of households at a
    time, fits everything again, and sees how far the answer moves. The Compare page's intervals are
    made that way. Each line is one of { $draws } trials, in order of their estimates.
lesson_control-method = Method
lesson_control-rows = Households
lesson_name-spread = From the spread of scores
lesson_name-jackknife = From refitting (jackknife)
lesson-intervals_answer = “95%” intervals from the spread of scores held the truth
    { PERCENT($spread) } of the time. Intervals from refitting held it { PERCENT($jackknife) } of
    the time.
lesson-intervals_robust = { $enough ->
    [True] This method's scores carry each household's own noise, so their spread is a fair guide.
   *[False] This method's scores carry each household's own noise, so their spread is closer, yet
        short in this run.
}
lesson-intervals_predicted = { $enough ->
    [True] This method's scores are predictions. Their spread leaves out the model's error.
   *[False] This method's scores are predictions. Their spread leaves out the model's error, so the
        intervals are too narrow.
}
lesson-intervals_hold = Hold the truth: { $count }
lesson-intervals_miss = Miss: { $count }
lesson-intervals_axis = Average effect
lesson-intervals_alt = { $method }: 95% intervals of many trials, against the truth.

lesson-held_out_tab = New rows
lesson-held_out_question = Can a useless programme look worth targeting?
lesson-held_out_setting = Half of { $villages } villages get a programme that does nothing. We learn
    a rule from facts about the villages, then measure its gain over a lottery in three ways.
lesson-held_out_why = A rule picks the villages where the treated happened to do well. Scored on the
    same rows, that luck counts as a gain. Holding out households removes their own luck, but not
    what they share with their neighbours, such as the rain. Holding out whole villages removes
    both. The other pages do that whenever the study names a cluster column. Gains are in standard
    deviations (SD) of the outcome per household, by the doubly robust method.
lesson_control-covariates = Facts that the rule may use
lesson_control-shared_luck = Luck shared within a village
lesson_name-none = None
lesson_name-some = Some
lesson_name-much = Much
lesson_name-same_households = Same households
lesson_name-new_households = New households
lesson_name-new_villages = New villages
lesson-held_out_answer = The true gain is 0. The rule seems to gain { SIGNED($same_households) } SD
    on the households that taught it, { SIGNED($new_households) } on new households, and
    { SIGNED($new_villages) } on new villages.
lesson-held_out_alarms = The three checks report a clear gain in { AND(PERCENT($shares)) } of
    { $draws } trials.
lesson-held_out_not_enough = New households are not enough: they share their neighbours' luck.

lesson-weights_tab = Weights
lesson-weights_question = Do your priorities change who is chosen?
lesson-weights_setting = There are places for { PERCENT($places) } of households. Some would gain
    income and some health. A rule is learned from a trial of { NUMBER($trial) }, then used on
    { $new } new households.
lesson-weights_why = Each dot is a new household, placed by what it would truly gain. The weights
    tilt the line, and the best choice is everyone beyond it. The rule has to guess from noisy
    outcomes, so it errs near the line. No data can say where the line should point: that is a
    question of values. It matters most when the goals conflict.
lesson_control-income = Weight on income (%); the rest is on health
lesson_control-goals = Gains in income and health
lesson_name-conflict = Often conflict
lesson_name-unrelated = Are unrelated
lesson_name-agree = Mostly agree
lesson-weights_answer = With { PERCENT($share) } of the weight on income, a chosen household gains
    { SIGNED($income_gain) } in income and { SIGNED($health_gain) } in health, on average.
lesson-weights_detail = Of those chosen for income alone, { PERCENT($both) } are also chosen for
    health alone. Of this rule's choices, { PERCENT($right) } lie beyond the best dividing line.
lesson-weights_chosen = Chosen
lesson-weights_not_chosen = Not chosen
lesson-weights_line = Best dividing line
lesson-weights_alt = Households by their true gains in income and health, and who is chosen.

lesson-repeats_tab = Repeats
lesson-repeats_question = Can the layout of a file fake a gain?
lesson-repeats_setting = Half of { $groups } groups get a programme that does nothing. The file has
    several rows for each group, and nobody tells the analysis.
lesson-repeats_why = A rule is tested on rows that it has not seen. But if one spouse taught it and
    the other tests it, it has seen the answer: both rows hold the same household's luck. Neighbours
    share part of theirs. The extra rows also pass for extra evidence, so intervals shrink. The Data
    page looks in every column for groups that share an arm, and keeps them together. Gains are in
    standard deviations (SD) per row, over a lottery that treats half.
lesson_control-rows_are = Rows in a group are
lesson_control-size = Rows in each group
lesson_name-members = Members of one household
lesson_name-neighbours = Households in one village
lesson_name-apart = Taken as separate
lesson_name-together = Kept together
lesson-repeats_answer = Nobody gains. Yet with rows taken as separate, { PERCENT($apart) } of
    { $draws } trials show a clear gain from targeting. With each group kept together,
    { PERCENT($together) } do.
lesson-repeats_gains = The average gain that they report is { SIGNED($apart) } SD, against
    { SIGNED($together) }.

experiment-sample_size = Average effect, by sample size
experiment-noise = Average effect, by noise
experiment-outcomes = Average effect, by outcomes per factor
experiment-factors = Average effect, by factors at 50 outcomes
experiment-oracle_policy = Value of the best policy
experiment-learned_policies = Learned policies, on new rows
experiment-control_variates = Choices of control variate
experiment-bound = The bound beside the actual error
experiment-drawing = Data set { NUMBER($done) } of { NUMBER($total) }
experiment-too_many = That is { NUMBER($total) } data sets; the limit is { NUMBER($limit) }. Ask for
    fewer worlds or draws.
experiment-no_steps = Give at least one value for { $name }.
experiment-few_outcomes = { $factors } factors need at least as many outcomes, but the world has
    { $outcomes }. Ask for fewer factors or more outcomes.
experiment-out_of_range = { $name } must be one { $whole ->
        [True] whole number
       *[False] number
    } from { NUMBER($low) } to { NUMBER($high) }, not { $given }.
experiment-errors = The denoised direct method has { $plain } times the mean squared error of the
    plain one, and { $ipw } times that of plain IPW.
experiment-coverage = Its 95% intervals held the truth { PERCENT($honest) } of the time. Made from
    the spread of scores, they held it { PERCENT($naive) } of the time.
experiment-shortfall = With { NUMBER($rows) } rows, the rule learned with “{ $best }” falls short of
    the best policy by { ROUND($least) }, and with “{ $worst }” by { ROUND($most) }.
experiment-pairs = The ratio of mean squared shortfalls is { AND($pairs) }.
experiment-pair = { $ratio } for “{ $denoised }” against “{ $plain }”
experiment-variates = Control variates have { $ours } times the mean squared error of plain IPW.
    With the coefficient as the paper prints it, they have { $printed } times.
experiment-other_variates = The paper's four other choices of variate have { $others } times, and
    the doubly robust method { $dr }.
experiment-slack = For plain CV, the Bernstein term is { $slack } times the mean error. The error
    stayed within it { PERCENT($plain) } of the time, and for denoised CV { PERCENT($denoised) }.
experiment-part_of_bound = This is only a part of the paper's bound. The rest, for the error of the
    fitted model, holds unnamed constants and cannot be computed.
experiment-error_of = { $method }: error
experiment-term_of = { $method }: term
experiment-per_factor = Outcomes per factor

world-rows = Sample size
world-rows_meaning = Rows in each data set.
world-outcomes = Outcomes
world-outcomes_meaning = Noisy measures of the hidden factors.
world-factors = Hidden factors
world-factors_meaning = The true rank, which the denoised fits are given.
world-noise = Noise
world-noise_meaning = Standard deviation of each outcome's own noise.
world-selection = Selection
world-selection_meaning = How much treatment depends on the covariates: the standard deviation of
    its log-odds. 0 is a fair coin.

# The columns of a run's results.
measure-method = Method
measure-rival = Rival
measure-rank = Rank
measure-bias = Bias
measure-variance = Variance
measure-mse = Mean squared error
measure-log_mse = Log of mean squared error
measure-mse_ratio = Mean squared error, relative to the plain rival
measure-coverage = Coverage of 95% intervals
measure-spread_coverage = Coverage using the spread of scores
measure-score_variance = Variance of scores
measure-value = True value on new rows
measure-absolute_error = Mean error
measure-bernstein = Bernstein term
measure-within_bound = Errors within the Bernstein term
measure-median_error = Median error
measure-90th_percentile_error = 90th percentile of error
measure-false_finding = False findings
measure-chosen_by_cross_validation = Chosen by cross-validation
measure-weight_on_income = Weight on income (%)
measure-income_gain = True gain in income
measure-health_gain = True gain in health
