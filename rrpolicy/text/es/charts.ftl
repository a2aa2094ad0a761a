# Charts of a study: its checks, its rank, its weights and its estimates.
chart-span = { $low } a { $high }
chart-point = { $label }: { $value }
chart-in_sd = { $value } DE
chart-arm = Brazo { $name }

chart-unweighted = { $arm }, antes de ponderar
chart-gap_from_control = Diferencia con el control (DE)
chart-effective = Tamaño efectivo de la muestra
chart-effective_of = { NUMBER($effective, decimals: 0) } de { NUMBER($total) }
chart-arm_effective = { $arm }: tamaño efectivo de { NUMBER($effective, decimals: 0) }
chart-share_of_arm = Proporción del brazo
chart-missing = Proporción de datos faltantes
chart-maybe_later = Quizá medida después
chart-no_sign = Sin indicios de medición tardía
chart-gap_between_arms = Diferencia entre brazos (DE)
chart-effect = Efecto (DE)

chart-rank = Rango (número de factores)
chart-unexplained = Variación no explicada (%)
chart-rank_error = Rango { $rank }: { $share } sin explicar
chart-rank_in_use = Rango en uso
chart-lowest = Mínimo
chart-factor = Factor
chart-correlation = Correlación con las covariables
chart-factor_correlation = Factor { $factor }: { $value }
chart-chance = Azar
chart-lower_is_better = { $label } (menos es mejor)

chart-estimator = Estimador
chart-std_error = Error estándar
chart-interval = Intervalo del 95 %
chart-if_wrong = Si el modelo de resultados falla
chart-still_valid = Sigue siendo válido
chart-biased = Sesgado
