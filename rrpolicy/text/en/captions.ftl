# What stands around a result on a page.
caption-compare = Lines are 95% intervals; the sentence above quotes denoised DR. Hollow markers
    lean on a model of the outcomes. Filled ones hold even if it is wrong, so long as the chances of
    each arm are right. { $gain_unit_note }
caption-factors = A factor is a pattern that several outcomes share. Predicting them through a few
    factors removes noise.
caption-rank_error = Lower is better. Rank 0, each arm's average, counts as 100%. Bars are one
    standard error of the gap from the automatic rank.
caption-correlations = How well the covariates (what was known beforehand) predict each factor. One
    under the dashed line may be noise.
caption-criteria = The automatic rank is the smallest, from 1, within one standard error of the best
    by cross-validation. The other two criteria treat rows as independent.
caption-loadings = How far each outcome moves, in standard deviations, when a factor rises by one.
    Blue is for the better, and orange for the worse.
caption-arm_factors = Each arm has its own factors. They sum up these data, and are not traits of
    people.
caption-qini = Gains are over treating nobody, per listed { $unit }, and measured on { $units } that
    the rule had not seen. The band is a 95% interval.
caption-full_rule_only = It shows the full rule, by gain alone and with no limit on groups.
caption-cross = Does the estimator change the rule? Each row trains the paper's logistic rule on one
    estimator; each column scores it on new { $units }. Go by IPW and DR, which hold even if the
    outcome model is wrong.
caption-cross_table = Gain per listed { $unit } over treating nobody ({ $gain_unit }), with its
    standard error, { $chosen ->
    [True] at rank { $rank }
   *[False] at each training set's own best rank
}. Self is the row's own estimator, and RR-DM the denoised direct method.
caption-sweep = The axis is magnified. Judge the gaps against the standard errors below.
caption-choose_groups = Choose a column, such as region or sex, to compare its groups.
caption-set_floor = Set a floor or equal rates under More settings.
caption-shares = Only proportions matter. Each outcome counts in standard deviations (SD): the usual
    gap between one { $unit } and the average.
caption-own_units = Outcomes keep their own units here, so at equal weights one with large numbers
    counts for more.
caption-cost_unweighed = The cost only fills the budget. To weigh it against the gains, give money
    values on the Priorities page.
caption-two_costs = This study's budget is filled by a second cost, from its file: { $cost }.
caption-cost_in_index = This cost is on the scale of the weighted outcomes. For one in money, give
    money values on the Priorities page.
