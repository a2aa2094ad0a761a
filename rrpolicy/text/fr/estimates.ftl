# The ten estimates, the rank, and gain against spend.
may_do_as_well = Les données ne justifient pas le ciblage : { $simple } peut faire aussi bien.
estimator = { $method }, { JOIN($version, by: " = ") }
shown_once = Les versions reliées par « = » sont ici égales par construction, et ne figurent qu’une
    fois.

version-plain = simple
version-full_rank = plein rang
version-denoised = débruité
version-factors = facteurs ajustés
version-mean = résultat moyen
version-pooled_outcomes = résultats, tous bras réunis
version-pooled_index = indice, tous bras réunis
version-arm_outcomes = résultats de chaque bras
version-printed = coefficient publié

rule_name-default = la règle apprise
rule_name-logistic = la règle logistique de l’article
rule_name-tree = l’arbre de la page Ciblage
rule_name-scorecard = la grille de points de la page Ciblage
rule_name-within_budget = { $rule } dans la limite de votre budget

threshold-any = un seuil sur une covariable
threshold-above = { $several ->
        [True] l’attribution de « { $arm } » quand « { $label } » dépasse { NUMBER($cut, digits: 6) }
       *[False] l’attribution du programme quand « { $label } » dépasse { NUMBER($cut, digits: 6) }
    }
threshold-below = { $several ->
        [True] l’attribution de « { $arm } » quand « { $label } » ne dépasse pas
            { NUMBER($cut, digits: 6) }
       *[False] l’attribution du programme quand « { $label } » ne dépasse pas
            { NUMBER($cut, digits: 6) }
    }

compared-same = Dans cette étude, il n’y a aucune différence entre { $policy } et { $baseline }.
compared-gain = Par rapport à { $baseline }, { $policy } fait varier vos résultats pondérés de
    { GAIN($gain) } par { $unit } de la liste : c’est clairement un gain.
compared-loss = Par rapport à { $baseline }, { $policy } fait varier vos résultats pondérés de
    { GAIN($gain) } par { $unit } de la liste : c’est clairement une perte.
compared-unclear = Par rapport à { $baseline }, { $policy } fait varier vos résultats pondérés de
    { GAIN($gain) } par { $unit } de la liste : trop incertain pour conclure à un gain ou à une perte.

span-none = toutes à { SIGNED($low) } { $gain_unit }
span-some = de { SIGNED($low) } à { SIGNED($high) } { $gain_unit }

agreement-zero = Toutes les méthodes donnent donc zéro.
agreement-full = Les estimations concordent, aux aléas d’échantillonnage près ({ $span }).
agreement-within_chance = Les estimations concordent, aux aléas d’échantillonnage près ({ $span }),
    mais seuls certains intervalles excluent zéro. Retenez le DR débruité, valide même si le modèle
    des résultats est faux.
agreement-model_misfits = Les estimations divergent ({ $span }) : certaines estimations
    { AND($methods) } reposent sur un modèle des résultats qui semble mal ajusté. Fiez-vous au DR
    débruité, qui reste valide.
agreement-with_models = { $agreement } { $models }
agreement-plain_part = Certaines estimations { AND($methods) } s’écartent du DR ({ $span }).
    { $models } Les autres méthodes ne le font pas : retenez le DR débruité.

flexible-outcomes = Le DR utilise des courbes et des interactions, qui prédisent les résultats mieux
    que des droites.
flexible-arms = Le DR utilise des courbes et des interactions, qui prédisent mieux que le modèle
    simple l’accès au programme.
flexible-both = Le DR utilise des courbes et des interactions, qui prédisent mieux que les modèles
    simples à la fois les résultats et l’accès au programme.

disagreement-trial = Les estimations divergent ({ $span }), même celles qui se passent du modèle des
    résultats. Le DR débruité est le plus sûr, mais vérifiez d’abord l’équilibre des bras.
disagreement-observational = Les estimations divergent ({ $span }), même celles qui se passent du
    modèle des résultats. Le DR débruité est le plus sûr, mais vérifiez d’abord le modèle de l’accès
    au programme.

model_bias-no_difference = Il n’y a aucune différence à tester.
model_bias-untestable = Le DM et le DR débruités coïncident pour ces politiques : on ne peut pas
    tester le biais.
model_bias-no_sign = Rien n’indique que le modèle de rang { $rank } biaise cette réponse.
    { model_bias-gap }
model_bias-slight = Le modèle de rang { $rank } modifie cette réponse, mais trop peu pour compter.
    { model_bias-gap }
model_bias-material = Le modèle de rang { $rank } semble biaiser les estimations qui en dépendent.
    { model_bias-gap } Retenez le DR, et essayez un rang plus élevé.
model_bias-too_straight = La forme linéaire du modèle de rang { $rank } semble biaiser les
    estimations qui en dépendent, et un rang plus élevé n’y changera peut-être rien.
    { model_bias-gap } Retenez le DR.
model_bias-gap = Le DM débruité moins le DR débruité vaut { GAIN($gap) } par { $unit } de la liste.

numbered_factor = Facteur { $number }
rank-no_covariates = Sans covariables, il n’y a pas de facteurs à trouver : rien n’est débruité.
rank-unpredictable = Les covariables ne prédisent pas les résultats de { nouveaux } { $units }
    clairement mieux que la moyenne : les données disent donc peu de chose des facteurs.
rank-at_least_one = L’erreur est minimale au rang 0, sans facteur. Les estimations en demandent au
    moins un : le rang automatique est donc { $rank }.
rank-near = L’erreur est minimale au rang { $lowest }, mais le rang { $rank }, plus simple, en est à
    moins d’une erreur-type : c’est donc le rang automatique.
rank-enough = Un modèle à { COUNTED($rank, "facteur", "facteurs") } suffit pour vos
    { NUMBER($outcomes) } résultats : il explique { PERCENT($share, decimals: 1) }
    (± { PERCENT($margin, decimals: 1) }) de leur variation parmi des { $units } qu’il n’a pas
    vu{ e }s, contre { PERCENT($undenoised, decimals: 1) } sans débruitage.
rank-full = Un modèle à { COUNTED($rank, "facteur", "facteurs") } suffit pour
    { COUNTED($outcomes, "résultat", "résultats") } : il explique { PERCENT($share, decimals: 1) }
    (± { PERCENT($margin, decimals: 1) }) de la variation parmi des { $units } qu’il n’a pas vu{ e }s.
rank-chosen = Vous avez choisi le rang { $rank }, qui explique { PERCENT($share, decimals: 1) }.
rank-out_of_range = Le rang doit être 'auto' ou un entier de { $least } à { $most } (le nombre de
    résultats ou, s’il est plus petit, de covariables), et non { $given }.
rank-not_a_list = Donnez pour ranks une liste d’entiers, comme [1, 2, 3].

lead-share = Avec des places pour { PERCENT($budget) } des { $units }, servir d’abord { ceux } au
    plus fort gain prédit ajoute { GAIN($gain) } par { $unit } de la liste, face à un tirage au
    sort.
lead-total = Avec un budget de { MONEY($budget, $currency) }, servir d’abord les { $units } au plus
    fort gain prédit ajoute { GAIN($gain) } par { $unit } de la liste, face à un tirage au sort.
