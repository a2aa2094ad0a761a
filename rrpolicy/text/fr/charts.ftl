# Charts of a study: its checks, its rank, its weights and its estimates.
chart-span = { $low } à { $high }
chart-point = { $label } : { $value }
chart-in_sd = { $value } ET
chart-arm = Bras { $name }

chart-unweighted = { $arm }, avant pondération
chart-gap_from_control = Écart au témoin (ET)
chart-effective = Taille effective de l’échantillon
chart-effective_of = { NUMBER($effective, decimals: 0) } sur { NUMBER($total) }
chart-arm_effective = { $arm } : taille effective de { NUMBER($effective, decimals: 0) }
chart-share_of_arm = Part du bras
chart-missing = Part de valeurs manquantes
chart-maybe_later = Peut-être mesurée après
chart-no_sign = Aucun signe de mesure tardive
chart-gap_between_arms = Écart entre les bras (ET)
chart-effect = Effet (ET)

chart-rank = Rang (nombre de facteurs)
chart-unexplained = Variation inexpliquée (%)
chart-rank_error = Rang { $rank } : { $share } de variation inexpliquée
chart-rank_in_use = Rang retenu
chart-lowest = Minimum
chart-factor = Facteur
chart-correlation = Corrélation avec les covariables
chart-factor_correlation = Facteur { $factor } : { $value }
chart-chance = Hasard
chart-lower_is_better = { $label } (à réduire)

chart-estimator = Estimateur
chart-std_error = Erreur-type
chart-interval = Intervalle à 95 %
chart-if_wrong = Si le modèle des résultats est faux
chart-still_valid = Reste valide
chart-biased = Biaisé
