# What stands around a result on a page.
caption-compare = Les traits sont des intervalles à 95 % ; la phrase ci-dessus cite DR débruité. Les
    points creux reposent sur un modèle des résultats. Les points pleins restent valables s’il est
    faux, pourvu que les probabilités de chaque bras soient justes. { $gain_unit_note }
caption-factors = Un facteur est une tendance commune à plusieurs résultats. Les prédire par
    quelques facteurs réduit le bruit.
caption-rank_error = Plus c’est bas, mieux c’est. Le rang 0, moyenne de chaque bras, vaut 100 %.
    Barres : une erreur-type de l’écart au rang automatique.
caption-correlations = Qualité de la prédiction de chaque facteur par les covariables (ce que l’on
    savait d’avance). Sous les pointillés, ce peut être du bruit.
caption-criteria = Le rang automatique est le plus petit, à partir de 1, à moins d’une erreur-type
    du meilleur en validation croisée. Les deux autres critères supposent les lignes indépendantes.
caption-loadings = Variation de chaque résultat, en écarts-types, quand un facteur augmente de 1. En
    bleu, une amélioration ; en orange, une dégradation.
caption-arm_factors = Chaque bras a ses propres facteurs. Ils résument ces données et ne sont pas
    des traits des personnes.
caption-qini = Gains par rapport à l’absence de programme, par { $unit } de la liste, mesurés sur
    des { $units } que la règle n’avait pas vu{ e }s. La bande est un intervalle à 95 %.
caption-full_rule_only = La courbe est celle de la règle complète, selon le seul gain et sans limite
    par groupe.
caption-cross = L’estimateur change-t-il la règle ? Chaque ligne apprend la règle logistique de
    l’article avec un estimateur ; chaque colonne l’évalue sur d’autres { $units }. Fiez-vous à IPW
    et DR, valables même si le modèle des résultats est faux.
caption-cross_table = Gain par { $unit } de la liste face à l’absence de programme ({ $gain_unit }),
    avec son erreur-type, { $chosen ->
    [True] au rang { $rank }
   *[False] au meilleur rang de chaque échantillon d’apprentissage
}. « Le même » est l’estimateur de la ligne, et RR-DM la méthode directe débruitée.
caption-sweep = L’axe est agrandi. Jugez les écarts d’après les erreurs-types ci-dessous.
caption-choose_groups = Choisissez une colonne, comme la région ou le sexe, pour en comparer les
    groupes.
caption-set_floor = Fixez un plancher ou des taux égaux dans « Autres réglages ».
caption-shares = Seules les proportions comptent. Chaque résultat est mesuré en écarts-types (ET) :
    l’écart habituel entre un{ e } { $unit } et la moyenne.
caption-own_units = Ici, les résultats gardent leurs unités : à poids égaux, celui dont les valeurs
    sont grandes compte davantage.
caption-cost_unweighed = Le coût ne sert qu’à répartir le budget. Pour le comparer aux gains,
    saisissez des valeurs monétaires à la page Priorités.
caption-two_costs = Le budget est réparti selon un second coût, tiré du fichier d’étude : { $cost }.
caption-cost_in_index = Ce coût est sur l’échelle des résultats pondérés. Pour un coût en argent,
    saisissez des valeurs monétaires à la page Priorités.
