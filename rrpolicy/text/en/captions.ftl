# What stands around a result on a page.
caption-home = Change what counts in the sidebar, and the answer follows.
caption-compare = Lines are 95% intervals. Hollow markers lean on a model that predicts the
    outcomes; filled ones stay valid if it is wrong, so long as the chances of each arm are right.
    Denoised means predicted through a few shared factors. The sentence above quotes denoised DR.
    { $gain_unit_note }
caption-loadings = How far each outcome rises (+) or falls (−), in standard deviations, when a
    factor rises by one. Blue is a change for the better, and orange for the worse.
caption-arm_factors = Each arm has its own factors, so factor 1 need not mean the same in all. They
    summarise these data; they are not traits of people.
caption-qini = Gains are over treating nobody, averaged over all { $units }, and measured on
    { $units } that the rule had not seen. The band is a 95% interval at each budget. The curve goes
    flat once no further { $unit } is expected to gain.
caption-full_rule_only = It shows the full rule, by gain alone and with no limit on groups.
caption-cross = Does the choice of estimator change the rule? Each row trains the paper's logistic
    rule on one estimator. Each column scores it on { $units } that it had not seen. Go by IPW and
    DR, which stay valid if the outcome model is wrong.
caption-shares = Only the sliders' proportions matter. Units do not: each outcome is measured in
    standard deviations (SD), the usual gap between one { $unit } and the average.
caption-own_units = This study keeps outcomes in their own units, so at equal weights an outcome
    with large numbers counts for more.
caption-cost_unweighed = The cost fills the budget. To weigh it against the gains too, and see a
    return, give money values on the Priorities page.
caption-two_costs = This study's budget is filled by a second cost, from its file: { $cost }.
caption-cost_in_index = The cost is on the scale of the weighted outcomes, not in money. To give it
    in money, type money values on the Priorities page.
