# Charts of a study: its checks, its rank, its weights and its estimates.
chart-span = { $low } to { $high }
chart-point = { $label }: { $value }
chart-in_sd = { $value } SD
chart-arm = Arm { $name }

chart-unweighted = { $arm }, before weighting
chart-gap_from_control = Gap from control (SD)
chart-effective = Effective sample size
chart-effective_of = { NUMBER($effective, decimals: 0) } of { NUMBER($total) }
chart-arm_effective = { $arm }: effective size { NUMBER($effective, decimals: 0) }
chart-share_of_arm = Share of the arm
chart-missing = Share that is blank
chart-maybe_later = May be measured later
chart-no_sign = No sign of a later measure
chart-gap_between_arms = Gap between arms (SD)
chart-effect = Effect (SD)

chart-rank = Rank (number of factors)
chart-unexplained = Unexplained variation (%)
chart-rank_error = Rank { $rank }: { $share } unexplained
chart-rank_in_use = Rank in use
chart-lowest = Lowest
chart-factor = Factor
chart-correlation = Correlation with covariates
chart-factor_correlation = Factor { $factor }: { $value }
chart-chance = Chance
chart-lower_is_better = { $label } (lower is better)

chart-estimator = Estimator
chart-std_error = Standard error
chart-interval = 95% interval
chart-if_wrong = If the outcome model is wrong
chart-still_valid = Still valid
chart-biased = Biased
