# How the decision depends on the weights.
tradeoffs-unsettled = Il n’y a pas de décision à tester tant que le problème ci-dessus n’est pas réglé.
tradeoffs-one_slider = Avec un seul curseur, il n’y a rien à arbitrer.
tradeoffs-testing = Test de la règle
tradeoffs-step = { $doing } ({ $at } sur { $of })
tradeoffs-your_weights = Vos poids
tradeoffs-outcome = Résultat
tradeoffs-outcome_axis = Amélioration par { $unit } de la liste (ET)
tradeoffs-outcome_alt = Le gain de chaque règle sur chaque résultat
tradeoffs-own_units = Les mêmes gains, dans l’unité de chaque résultat
tradeoffs-next = Suite : préparer la réunion

frontier-tab = Frontière
frontier-tracing = Tracé de la frontière
frontier-same_twice = Une frontière demande deux priorités différentes. Changez l’une des deux.
frontier-no_weight = Les deux curseurs sont à zéro : il n’y a aucun poids à répartir. Relevez-en un.
frontier-flat = Quelle que soit la répartition du poids entre « { $a } » et « { $b } », la
    recommandation reste { $kind }.
frontier-never = Pour aucune de ces répartitions les données ne justifient une règle apprise.
frontier-always = La règle apprise est recommandée pour toutes les répartitions.
frontier-traded = Il y a un véritable arbitrage entre « { $a } » et « { $b } ».
frontier-untraded = Il n’y a pas d’arbitrage clair entre « { $a } » et « { $b } ».
frontier-changes_traded = La recommandation dépend du poids donné à « { $a } » face à
    « { $b } ».
frontier-changes_untraded = La recommandation change avec le poids donné à « { $a } » face à
    « { $b } », sans que les données montrent d’arbitrage clair.
frontier-spans = Selon le poids de la première priorité, c’est { AND($spans) }.
frontier-span = { $kind } (poids de { PERCENT($low) } à { PERCENT($high) })
frontier-point = { $kind } (poids de { PERCENT($low) })
frontier-count = { $kind } ({ $count } cas sur { $of })
frontier-moved = Si tout le poids passe à la première priorité, elle { $first_up ->
        [True] gagne
       *[False] perd
    } { SIZE($first) } et la seconde { $second_up ->
        [True] gagne
       *[False] perd
    } { SIZE($second) }, par { $unit } de la liste.
frontier-first = Première priorité
frontier-second = Seconde priorité
frontier-keep = Garder les autres
frontier-keep_help = Désactivé : seules ces deux priorités comptent. Activé : les autres gardent
    leur part actuelle.
frontier-weight = Poids de la première
frontier-use = { $money ->
    [True] Régler les valeurs monétaires
   *[False] Régler les curseurs
}
frontier-alt = Le gain sur une priorité face au gain sur l’autre, selon la répartition du poids
frontier-other_option = Autre option
frontier-clear = Ciblage utile
frontier-promising = Prometteur, non prouvé
frontier-no_evidence = Ciblage non étayé
frontier-weight_on = { PERCENT($share) } sur « { $label } »
frontier-recommended = Recommandation : { $kind }
frontier-numbers = La frontière en chiffres
frontier-treats = Part servie par la règle apprise
frontier-recommendation = Recommandation

chosen-tab = Qui est retenu
chosen-trying = Essai d’autres poids
chosen-split = Sur { $tried } jeux de poids essayés, la recommandation est { AND($counts) }.
chosen-count = { $kind } ({ $count } cas)
chosen-unanimous = La recommandation reste { $kind } pour les { $tried } jeux de poids essayés.
chosen-no = Avec les priorités essayées, la décision ne change pas.
chosen-all_at_once = La décision ne change que pour tout le monde à la fois.
chosen-unsupported = Pour aucun d’eux les données ne justifient une règle apprise.
chosen-by_chance = Quand un effet moyen est proche de zéro, un tel basculement peut tenir au hasard.
chosen-who = { CAPITAL(PERCENT($always)) } des { $units } sont toujours retenu{ e }s et
    { PERCENT($never) } ne le sont jamais. Pour { PERCENT($depends) }, cela dépend des priorités.
chosen-by_lots = Pour { PERCENT($share) }, le tirage au sort décide, quels que soient les poids.
chosen-varying = Pour { PERCENT($share) }, les priorités ne décident que du bras attribué.
chosen-reach = Poids à essayer
chosen-very_near = Très proches des miens
chosen-near = Proches
chosen-far = Éloignés
chosen-anywhere = Tous les poids
chosen-follow = Suivre la règle apprise même quand elle n’est pas recommandée
chosen-follow_warning = Quand le ciblage n’est pas étayé, les choix de la règle apprise peuvent
    tenir au hasard.
chosen-always = Toujours
chosen-always_varying = Toujours, bras variable
chosen-depends = Selon les priorités
chosen-by_lottery = Par tirage au sort
chosen-never = Jamais
chosen-download = Télécharger la liste des { $units }

tipping-tab = Points de bascule
tipping-moving = Déplacement de chaque curseur
tipping-none = Aucun curseur ne change à lui seul la recommandation, qui reste { $now }.
tipping-most = La recommandation est surtout sensible à « { $label } », dont le poids est de
    { PERCENT($share) }.
tipping-above = Au-dessus d’environ { PERCENT($share) }, elle devient { $becomes }.
tipping-below = En dessous d’environ { PERCENT($share) }, elle devient { $becomes }.
tipping-just_above = Juste au-dessus, elle devient { $becomes }.
tipping-just_below = Juste en dessous, elle devient { $becomes }.
tipping-now = Avec vos poids, c’est { $now }.
tipping-new_places = une règle qui change plus d’un dixième des places
tipping-alt = Pour chaque curseur, les parts du poids pour lesquelles la recommandation tient
tipping-holds = La recommandation tient
tipping-axis = Part du curseur dans le poids total
tipping-ends = Ce qui change à chaque extrémité
tipping-slider = Curseur
tipping-present = Part actuelle
tipping-lowering = À la baisse
tipping-raising = À la hausse
tipping-low_end = En dessous de { PERCENT($share) } : { $becomes }
tipping-high_end = Au-dessus de { PERCENT($share) } : { $becomes }
tipping-no_change = Aucun changement

scenarios-tab = Scénarios
scenarios-scoring = Évaluation des scénarios
scenarios-invitation = Réglez les curseurs comme le ferait une personne ou un ministère, puis
    enregistrez-les sous un nom.
scenarios-one = Pour « { $name } », la recommandation est { $rule }.
scenarios-save_another = Déplacez les curseurs et enregistrez un autre scénario pour les comparer.
scenarios-agree = Tous les scénarios mènent à la même décision : { $rule }.
scenarios-differ = « { $loser } » et « { $other } » décident différemment pour { PERCENT($share) }
    des { $units }. Avec la règle de « { $other } », le scénario « { $loser } » perd { SIZE($loss) }
    par { $unit } de la liste, selon ses propres poids.
scenarios-by_chance = Aucun scénario ne perd clairement avec la règle d’un autre : l’écart peut tenir
    au hasard.
scenarios-name = Nom du scénario
scenarios-example = Par exemple Finances ou Santé
scenarios-save = Enregistrer le scénario
scenarios-saved = Scénario « { $name } » enregistré.
scenarios-updated = Scénario « { $name } » mis à jour.
scenarios-full = La limite est de { $most } scénarios. Supprimez-en un d’abord.
scenarios-load = Appliquer « { $name } »
scenarios-delete = Supprimer
scenarios-delete_help = Supprimer « { $name } »
scenarios-under = Règle suivie
scenarios-rule_for = Règle de « { $name } »
scenarios-loses = Perte pour « { $name } »
scenarios-losses_alt = Ce que perd chaque scénario avec chaque règle
scenarios-gains = Gain sur chaque résultat
scenarios-weights = Poids et recommandations
scenarios-overlap = Bénéficiaires en commun
scenarios-rule = Règle

compromise-name = Compromis{ $marks }
compromise-seeking = Recherche d’un compromis
compromise-heading = Le compromis qui limite la plus forte perte
compromise-blend = Combinez les poids : { COMMAS($parts) }. La recommandation est alors { $rule }.
compromise-part = { PERCENT($share) } pour « { $name } »
compromise-take = Reprenez tels quels les poids de « { $name } ». La recommandation est alors
    { $rule }.
compromise-loss = La plus forte perte est celle de « { $loser } » : { SIZE($loss) } par { $unit } de
    la liste.
compromise-not_held_out = Aucun ciblage intermédiaire n’a fait mieux : c’est la moins mauvaise de
    quelques règles, choisie sur les données mêmes qui l’évaluent.
compromise-close = Ce compromis ne fait pas clairement mieux que la règle de « { $rival } ».
compromise-use = { $money ->
    [True] Régler les valeurs monétaires sur le compromis
   *[False] Régler les curseurs sur le compromis
}

safeguard-tab = Garde-fous
safeguard-seeking = Recherche du poids qu’exige le garde-fou
safeguard-trying = Essai de règles simples
safeguard-one_outcome = Un garde-fou protège un résultat contre les autres, or cette étude n’en a
    qu’un.
safeguard-none = Aucune règle trouvée ne protège ce résultat. Retirez la marge de sécurité, comparez
    à une autre règle ou assouplissez les limites à la page Ciblage.
safeguard-before = Vos poids
safeguard-after = Avec le garde-fou
safeguard-kept = Vos poids protègent déjà « { $label } », avec { $rule }.
safeguard-predicted = D’après le modèle, vos poids protègent « { $label } », avec { $rule }.
safeguard-raise = Pour protéger « { $label } », portez son poids de { SIGNED_PERCENT($old) } à
    { SIGNED_PERCENT($new) }, ce qui donne { $rule }. Selon vos propres poids, cela coûte
    { SIZE($cost) } par { $unit } de la liste.
safeguard-gain = Face à { $baseline }, le gain sur ce résultat est de { SD($gain) } par { $unit } de
    la liste.
safeguard-same = C’est la règle même qui sert de comparaison.
safeguard-without = Sans garde-fou, il est de { SD($gain) }.
safeguard-not_held_out = Les données ne justifient pas le ciblage au poids exact qu’exige le
    garde-fou : cette règle a donc été choisie sur les données mêmes qui l’évaluent.
safeguard-failed = Sur des { $units } que la règle n’avait pas vu{ e }s, le garde-fou a clairement
    échoué. Ne vous y fiez pas.
safeguard-unsure = L’intervalle descend sous zéro : une perte reste possible.
safeguard-outcome = Résultat qui ne doit pas se dégrader
safeguard-baseline = Par rapport à
safeguard-margin = Marge de sécurité
safeguard-margin_help = Désactivée : viser un effet nul, une petite perte étant aussi probable qu’un
    petit gain. Activée : viser plus haut, pour qu’une perte soit peu probable.
safeguard-use = { $money ->
    [True] Régler les valeurs monétaires pour le protéger
   *[False] Régler les curseurs pour le protéger
}

caption-held_out = Les gains sont mesurés sur des { $units } que la règle n’avait pas vu{ e }s.
caption-options_apply = Le type de règle et ses limites se choisissent à la page Ciblage. Un coût
    pèse sur le choix de la règle, mais n’est pas déduit du gain sur chaque résultat.
caption-frontier = Chaque cercle est la règle apprise pour une répartition du poids : cliquez dessus
    pour l’appliquer. Gains par { $unit } de la liste, face à l’absence de programme. Les traits fins
    sont des intervalles à 95 %. { $gain_unit_note }
caption-frontier_numbers = Améliorations en { $gain_unit } par { $unit } de la liste, face à
    l’absence de programme, avec intervalles à 95 %.
caption-by_outcome = Gains face à { $baseline }, avec intervalles à 95 %. Pour chaque résultat, plus
    à droite signifie mieux. Un écart-type (ET) est l’écart habituel entre un{ e } { $unit } et la
    moyenne.
caption-as_measured = Variations par { $unit } de la liste, telles que le fichier les mesure : une
    baisse est un progrès pour un résultat à réduire.
caption-safeguard = Le garde-fou protège la moyenne des { $units }, et non chacun{ e }
    d’{ eux }. Réglez les curseurs pour utiliser cette règle sur les autres pages, et recommencez si
    vous changez le budget ou le rang.
caption-near = Chaque jeu de poids garde { PERCENT($kept) } des vôtres et répartit autrement les
    { PERCENT($reach) } restants.
caption-anywhere = Chaque jeu de poids répartit autrement la totalité du poids.
caption-chosen = Les { $units } suivent la recommandation de chaque jeu. « Toujours » signifie que
    les priorités n’y changent rien, non que le gain est certain.
caption-tipping = Un seul curseur bouge à la fois ; les autres gardent leurs proportions. Il y a
    bascule si une autre option l’emporte, ou si plus d’un dixième des places d’une règle ciblée
    changent. Un autre échantillon déplacerait ces points.
caption-losses = Pertes en { $gain_unit } par { $unit } de la liste, selon les poids de chaque
    scénario et face à sa propre règle, avec intervalles à 95 %. Sous zéro, l’autre règle a fait
    mieux sur ces données.
caption-both = Part de l’ensemble des { $units } que les deux règles retiennent.
caption-alike = Entre parenthèses, la part qu’elles placent dans le même bras, témoin compris.
caption-itself = La diagonale donne la part que sert chaque règle.
