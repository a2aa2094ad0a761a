# The ten estimates, the rank, and gain against spend.
may_do_as_well = The data do not support targeting: { $simple } may do as well.
estimator = { $method }, { JOIN($version, by: " = ") }
shown_once = Versions joined by “=” are equal by construction here, so they are shown once.

version-plain = plain
version-full_rank = full-rank fit
version-denoised = denoised
version-factors = fitted factors
version-mean = mean outcome
version-pooled_outcomes = pooled outcomes
version-pooled_index = pooled index
version-arm_outcomes = each arm's outcomes
version-printed = printed coefficient

rule_name-default = the learned rule
rule_name-logistic = the paper's logistic rule
rule_name-tree = the Targeting page's tree
rule_name-scorecard = the Targeting page's scorecard
rule_name-within_budget = { $rule } within your budget

threshold-any = a threshold on a covariate
threshold-above = { $several ->
        [True] giving “{ $arm }” to those with “{ $label }” above { NUMBER($cut, digits: 6) }
       *[False] treating those with “{ $label }” above { NUMBER($cut, digits: 6) }
    }
threshold-below = { $several ->
        [True] giving “{ $arm }” to those with “{ $label }” at or below { NUMBER($cut, digits: 6) }
       *[False] treating those with “{ $label }” at or below { NUMBER($cut, digits: 6) }
    }

compared-same = There is no difference between { $policy } and { $baseline } in this study.
compared-gain = Compared with { $baseline }, { $policy } changes your weighted outcomes by
    { GAIN($gain) } per listed { $unit }: a clear gain.
compared-loss = Compared with { $baseline }, { $policy } changes your weighted outcomes by
    { GAIN($gain) } per listed { $unit }: a clear loss.
compared-unclear = Compared with { $baseline }, { $policy } changes your weighted outcomes by
    { GAIN($gain) } per listed { $unit }: too uncertain to call a gain or a loss.

span-none = all at { SIGNED($low) } { $gain_unit }
span-some = from { SIGNED($low) } to { SIGNED($high) } { $gain_unit }

agreement-zero = So every method gives zero.
agreement-full = The estimates agree within chance ({ $span }).
agreement-within_chance = The estimates agree within chance ({ $span }), but only some intervals
    exclude zero. Go by denoised DR, which stays valid if the outcome model is wrong.
agreement-model_misfits = The estimates disagree ({ $span }): some { AND($methods) } estimates lean
    on an outcome model that seems not to fit. Trust denoised DR, which stays valid even so.
agreement-with_models = { $agreement } { $models }
agreement-plain_part = Some { AND($methods) } estimates part from DR ({ $span }). { $models } The
    other methods do not, so go by denoised DR.

flexible-outcomes = DR uses curves and interactions, which predict the outcomes better than straight
    lines.
flexible-arms = DR uses curves and interactions, which predict who got the programme better than the
    plain model.
flexible-both = DR uses curves and interactions, which predict both the outcomes and who got the
    programme better than the plain models.

disagreement-trial = The estimates disagree ({ $span }), even among those that do not need the
    outcome model. Denoised DR is the safest, but check the balance of the arms first.
disagreement-observational = The estimates disagree ({ $span }), even among those that do not need
    the outcome model. Denoised DR is the safest, but check the model of who got the programme
    first.

model_bias-no_difference = There is no difference to test.
model_bias-untestable = Denoised DM and denoised DR coincide for these policies, so bias cannot be
    tested.
model_bias-no_sign = No sign that the rank-{ $rank } model biases this answer.
    { model_bias-gap }
model_bias-slight = The rank-{ $rank } model shifts this answer, but by too little to matter.
    { model_bias-gap }
model_bias-material = The rank-{ $rank } model seems to bias the estimates that lean on it.
    { model_bias-gap } Go by DR, and try a higher rank.
model_bias-too_straight = The straight lines of the rank-{ $rank } model seem to bias the estimates
    that lean on it, and a higher rank may not help. { model_bias-gap } Go by DR.
model_bias-gap = Denoised DM minus denoised DR is { GAIN($gap) } per listed { $unit }.

numbered_factor = Factor { $number }
rank-no_covariates = With no covariates there are no factors to find, so nothing is denoised.
rank-unpredictable = The covariates do not predict the outcomes of new { $units } clearly better
    than the average does, so the data say little about factors.
rank-at_least_one = The error is lowest at rank 0, with no factor. The estimates need at least one,
    so the automatic rank is { $rank }.
rank-near = The error is lowest at rank { $lowest }, but the simpler rank { $rank } is within one
    standard error of it, and so is the automatic rank.
rank-enough = A model with { COUNTED($rank, "factor", "factors") } is enough for your
    { NUMBER($outcomes) } outcomes: it explains { PERCENT($share, decimals: 1) } (give or take
    { PERCENT($margin, decimals: 1) }) of their variation in { $units } it has not seen, against
    { PERCENT($undenoised, decimals: 1) } with no denoising.
rank-full = A model with { COUNTED($rank, "factor", "factors") } is enough for your
    { COUNTED($outcomes, "outcome", "outcomes") }: it explains { PERCENT($share, decimals: 1) } (give
    or take { PERCENT($margin, decimals: 1) }) of the variation in { $units } it has not seen.
rank-chosen = You chose rank { $rank }, which explains { PERCENT($share, decimals: 1) }.
rank-out_of_range = The rank must be 'auto' or a whole number from { $least } to { $most } (the
    smaller of the numbers of outcomes and covariates), not { $given }.
rank-not_a_list = Give ranks as a list of whole numbers, such as [1, 2, 3].

lead-share = With room for { PERCENT($budget) }, serving first those expected to gain most adds
    { GAIN($gain) } per listed { $unit } over a lottery.
lead-total = With { MONEY($budget, $currency) } to spend, serving first those expected to gain most adds
    { GAIN($gain) } per listed { $unit } over a lottery.

