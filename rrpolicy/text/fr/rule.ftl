# A rule in words, and whom it reaches.
not_shown_to_beat = L’étude ne montre pas que cette règle fasse mieux qu’une option plus simple.
unsupported_rule = L’étude ne valide pas cette règle et recommande une autre option. La règle risque
    de choisir les { $units } d’après des écarts dus au seul hasard.
unrefuted_rule = Cette règle est recommandée, mais il n’est pas démontré qu’elle fasse mieux qu’un
    tirage au sort de même coût. Ses critères peuvent tenir au hasard.
other_option = L’étude ne recommande pas cette option.
only_eligible = { COUNT($tests) ->
    [one] Ne servir que si { SEMICOLONS($tests) }.
   *[other] Ne servir que si toutes ces conditions sont remplies : { SEMICOLONS($tests) }.
}
unproven_rule = Cette règle est prometteuse, sans preuve solide : c’est le meilleur pari, mais il
    n’est pas clairement démontré qu’elle fasse mieux qu’une règle simple.
rule_weighs_need = Cette règle tient compte du besoin en plus du gain. Il n’est pas clairement
    démontré qu’elle rapporte plus qu’une règle simple.
whole_clusters = Cette règle choisit des grappes entières. Une grappe réunit { tous } les { $units }
    qui ont la même valeur de { AND(NAME($names)) } ; { ils } sont affecté{ e }s au même bras.
eligible_clusters = Cette règle choisit des grappes entières. Une grappe réunit les seul{ e }s
    { $units } éligibles qui ont la même valeur de { AND(NAME($names)) } ; { ils } sont
    affecté{ e }s au même bras.
synthetic_rule = Cette règle a été apprise sur des données synthétiques. Ne l’appliquez pas à de
    vrai{ e }s { $units }.
unseen_values = « { $column } » contient des valeurs absentes de l’étude, dans
    { COUNTED($rows, "ligne", "lignes") } : { LISTING($unseen) }. Elles ne comptent pour aucune des
    réponses connues.
unscored_values = « { $column } » contient des réponses sans score dans l’étude, dans
    { COUNTED($rows, "ligne", "lignes") } : { LISTING($unseen) }. Elles comptent comme manquantes,
    ce qui peut fausser l’affectation. Reprenez les libellés de l’étude.
codes_assumed = Les codes sans libellé sont lus comme dans l’étude : { SEMICOLONS($columns) }.
    Vérifiez que la liste utilise les mêmes codes.
codes_of = pour « { $column } », { AND($codes, most: 6) }
unseen_holes = « { $column } » manque dans { COUNTED($rows, "ligne", "lignes") }, un cas que la règle
    n’a pas appris. Un nombre est remplacé par la valeur enregistrée avec la règle ; une catégorie
    ne compte pour aucune réponse.
not_a_rule = Seule une règle peut être enregistrée : passez le résultat de fit.learn, ou
    advice.rule. Tant qu’une vérification signale un problème, advice.recommended_rule est vide.

change-none = aucun changement
change-some = { RANGE($change) }
change-worse = { RANGE($change) }, dégradation
change-too_few = effectif trop faible
change-rate = { PERCENT($rate) } ({ PERCENT($rate_ci_low) } à { PERCENT($rate_ci_high) })

# These follow a colon, or stand alone.
action-alone = { CAPITAL($action) }
action-treat = servir
action-leave = ne pas servir
action-treat_arm = attribuer « { $arm } »
action-leave_arm = laisser dans « { $arm } »
action-lots = en servir { PERCENT($chance) }, par tirage au sort
action-lots_arm = attribuer « { $arm } » à { PERCENT($chance) } par tirage au sort, et « { $rest } »
    aux autres
action-score = Points : { SEMICOLONS($points) }

on_a_list-cut_offs = Cela vaut pour un{ e } { $unit } à la fois. Sur une liste entière, l’ordre reste
    le même et le seuil s’ajuste pour respecter les limites.

simple-all = Même règle pour { tous } les { $units }, quelles que soient leurs réponses :
    { $action }.
simple-all_whole = Même règle pour toutes les grappes, quelles que soient leurs réponses :
    { $action }.
simple-apart = Dans chaque groupe : { $action }.
simple-in_group = { $group } : { $action }.

queue-lowest = Servir d’abord les { $units } dont la valeur de « { $label } » est la plus basse.
queue-highest = Servir d’abord les { $units } dont la valeur de « { $label } » est la plus haute.
queue-predicted = Servir d’abord les { $units } qui seraient les plus démuni{ e }s sans le
    programme, d’après une formule fondée sur { AND(QUOTE($columns)) }. Le fichier de règle et le
    SQL contiennent cette formule et son seuil.
queue-lowest_whole = Classer les { $units } par ordre croissant de « { $label } », puis servir
    d’abord les grappes les mieux classées en moyenne. Les seuils valent pour une grappe dont les
    { $units } ont la même réponse.
queue-highest_whole = Classer les { $units } par ordre décroissant de « { $label } », puis servir
    d’abord les grappes les mieux classées en moyenne. Les seuils valent pour une grappe dont les
    { $units } ont la même réponse.
queue-predicted_whole = Servir d’abord les grappes dont les { $units } seraient en moyenne les plus
    démuni{ e }s sans le programme, d’après une formule fondée sur { AND(QUOTE($columns)) }. Le
    fichier de règle et le SQL contiennent cette formule.
queue-ends = En tête de file : { $first }. En fin de file : { $last }.
queue-costs = Les seuils valent pour une place de coût moyen et varient avec le coût.
queue-all = { $steps }
queue-in_group = { $group }. { $steps }
queue-group = Groupe « { $group } »
queue-other = Tout autre groupe
queue-any = Quelle que soit la valeur de « { $label } » : { $action }.
queue-answers = Si « { $label } » vaut { OR(QUOTE($answers)) } : { $action }.
queue-where = Si { $test } : { $action }.
queue-rest = Pour toute autre valeur : { $action }.
queue-blank = Si la valeur manque : { $action }.

test-exactly = « { $label } » vaut exactement { NUMBER($bound) }
test-under = « { $label } » vaut moins de { NUMBER($bound) }
test-at_most = « { $label } » vaut au plus { NUMBER($bound) }
test-over = « { $label } » vaut plus de { NUMBER($bound) }
test-at_least = « { $label } » vaut au moins { NUMBER($bound) }
test-is_level = « { $label } » vaut { OR(QUOTE($answers)) }
test-is_not_level = « { $label } » { COUNT($answers) ->
    [one] ne vaut pas { QUOTE($answers) }
   *[other] ne vaut ni { JOIN(QUOTE($answers), by: " ni ") }
}
test-is_listed = « { $name } » figure sur la liste donnée dans les réglages
test-is_not_listed = « { $name } » ne figure pas sur la liste donnée dans les réglages
test-is_missing = « { $label } » est sans réponse
test-is_not_missing = « { $label } » a une réponse

lots-share = { CAPITAL(PERCENT($share)) } des { $units } sont à égalité pour les dernières places,
    qui sont tirées au sort.
lots-those = { $in_group ->
    [True] Dans le groupe « { $group } », les { $units }
   *[False] Les { $units }
}
lots-clusters = { $in_group ->
    [True] Dans le groupe « { $group } », les grappes
   *[False] Les grappes
}
lots-draw = { lots-those } dont le score est exactement au seuil sont départagé{ e }s par tirage au
    sort : { PERCENT($chance) } sont servi{ e }s.
lots-draw_total = { lots-those } dont le total vaut exactement { NUMBER($total) } sont
    départagé{ e }s par tirage au sort : { PERCENT($chance) } sont servi{ e }s.
lots-draw_arm = { lots-those } pour qui « { $arm } » et « { $rest } » sont à égalité sont
    départagé{ e }s par tirage au sort : { PERCENT($chance) } reçoivent « { $arm } », les autres
    « { $rest } ».
lots-draw_whole = { lots-clusters } dont la moyenne est exactement au seuil sont départagées par
    tirage au sort : { PERCENT($chance) } sont servies.
lots-draw_whole_arm = { lots-clusters } où « { $arm } » et « { $rest } » sont à égalité sont
    départagées par tirage au sort : { PERCENT($chance) } reçoivent « { $arm } », les autres
    « { $rest } ».
lots-who = Dans l’étude, il s’agit des { $units } dans le cas suivant : { SEMICOLONS($conditions) }.
lots-drawn_by = Le tirage se fonde sur { AND(NAME($names)) } : un{ e } { $unit } tire donc le même
    numéro sur toutes les listes.
lots-drawn_by_cells = Faute d’identifiant dans l’étude, le tirage se fonde sur le contenu de chaque
    ligne.
lots-no_id = L’étude n’a pas d’identifiant : le tirage se fonde sur le contenu de chaque ligne, et
    corriger une cellule en change l’issue. Désignez l’identifiant avant le tirage réel.
lots-by_cells = Faute d’identifiant, le tirage de { COUNTED($rows, "ligne", "lignes") } s’est fondé
    sur le contenu des cellules. En corriger une changerait le tirage de sa ligne. Désignez
    l’identifiant de la liste.
lots-id_absent = La liste ne contient pas { AND(NAME($names)) } : le tirage de
    { COUNTED($rows, "ligne", "lignes") } s’est fondé sur le contenu des cellules. Ajoutez
    l’identifiant, pour que chaque { $unit } tire le même numéro sur toutes les listes.
lots-id_blank = Il manque { AND(NAME($names)) } dans { COUNTED($rows, "ligne", "lignes") } à
    départager par tirage au sort. Une ligne sans identifiant perd le tirage. Complétez les
    identifiants.

# An answer to a question: in a table's cell, and in tree-if, tree-condition and card-answer.
band-no = non
band-yes = oui
band-zero = 0 (non)
band-one = 1 (oui)
band-answers = { OR($answers) }
band-up_to = au plus { NUMBER($high) }
band-over = plus de { NUMBER($low) }
band-between = plus de { NUMBER($low) } et au plus { NUMBER($high) }
band-from = { NUMBER($low) } ou plus
band-from_to = de { NUMBER($low) } à { NUMBER($high) }
band-only = { NUMBER($high) }
band-or_blank = { $answer } (ou sans réponse)

tree-if = Si « { $question } » vaut { $answer } :
tree-if_answer = Si { $answer } :
tree-size = { PERCENT($share) } des { $units } ({ COUNTED($count, "ligne", "lignes") })
tree-gain = Gain par place : { SIGNED($gain) } { $gain_unit }
tree-gain_if = Gain par place si servi{ e }s : { SIGNED($gain) } { $gain_unit }
tree-gain_arm = Gain par place avec « { $arm } » : { SIGNED($gain) } { $gain_unit }
tree-gain_if_arm = Gain par place avec le meilleur traitement, « { $arm } » : { SIGNED($gain) }
    { $gain_unit }
tree-condition = « { $question } » vaut { $answer }
tree-leaf_gain = Le gain d’une branche par rapport au témoin est l’effet moyen de l’étude, plus
    l’écart prédit pour ses { $units } par des modèles qui ne les ont pas vu{ e }s. Ses propres
    résultats seraient trop flatteurs, car l’arbre a été ajusté sur eux.

card-question = Points pour « { $question } » : { SEMICOLONS($answers) }
card-answer = { $answer } → { AND($points) }
card-add_up = Additionner les points. { $cut_offs }
card-no_questions = Aucune question n’est utile : tous les totaux valent 0. { $cut_offs }
card-at_least = Servir chaque { $unit } dont le total vaut au moins { NUMBER($total) }.
card-over = Servir chaque { $unit } dont le total dépasse { $needs }.
card-most_left = Pour chaque bras, additionner ses points et retrancher son seuil :
    { SEMICOLONS($each) }. Attribuer le bras au solde le plus élevé (le premier cité, en cas
    d’égalité), ou « { $control } » si aucun solde ne dépasse zéro.
card-over_whole = Servir chaque grappe dont le total moyen, à cinq décimales, dépasse { $needs }.
card-most_left_whole = Pour chaque bras, calculer le total moyen de la grappe, à cinq décimales, et
    retrancher son seuil : { SEMICOLONS($each) }. Attribuer à la grappe le bras au solde le plus
    élevé (le premier cité, en cas d’égalité), ou « { $control } » si aucun solde ne dépasse zéro.
card-for_arm = { $needs } pour « { $arm } »
card-bar = { NUMBER($bar, digits: 10) }
card-and_cost = { NUMBER($bar, digits: 10) } + { NUMBER($price, digits: 10) } × « { $cost } »
card-and_cost_whole = { NUMBER($bar, digits: 10) } + { NUMBER($price, digits: 10) } × la moyenne de
    « { $cost } » dans la grappe
card-group_total = Pour le groupe « { $group } », ce seuil devient { NUMBER($total) }.
card-group_bonus = Pour le groupe « { $group } », ajouter { NUMBER($points, digits: 10) } aux points.

formula-of = Calculer le score de chaque { $unit } par une formule fondée sur
    { AND(QUOTE($columns)) }.
formula-of_nothing = Le score est le même pour { tous } les { $units }.
formula-zero = Servir { ceux } dont le score dépasse zéro.
formula-zero_whole = Servir chaque grappe dont le score moyen dépasse zéro.
formula-cost = Servir { ceux } dont le score couvre le coût de la place.
formula-cost_whole = Servir chaque grappe dont le score moyen couvre le coût moyen d’une place.
formula-zero_arms = Attribuer le meilleur bras si son score dépasse zéro.
formula-zero_arms_whole = Attribuer à chaque grappe son meilleur bras, si le score moyen dépasse
    zéro.
formula-cost_arms = Attribuer le meilleur bras si son score couvre son coût.
formula-cost_arms_whole = Attribuer à chaque grappe son meilleur bras, si le score moyen couvre le
    coût moyen.
formula-group = Le seuil est différent pour le groupe « { $group } ».
formula-flat = La règle ne trouve entre les { $units } aucune différence qui justifie un ciblage.
    Elle { $reach }.
formula-drivers = La règle calcule un score pour chaque { $unit } et { $reach }. C’est
    « { $first } » qui pèse le plus sur ce score.
formula-drivers_whole = La règle calcule un score pour chaque { $unit }, en fait la moyenne par
    grappe et { $reach }. C’est « { $first } » qui pèse le plus sur ce score.
formula-not_causes = Ces réponses indiquent à qui le programme profite le plus. Les modifier ne
    changerait pas forcément le gain. Pour une règle applicable à la main, choisissez un arbre ou
    une grille de points.

driver-treatment = la sélection
driver-arm = « { $arm } »
driver-mixed = sens variable
driver-higher = une valeur haute favorise { $target }
driver-lower = une valeur basse favorise { $target }
driver-for = « { $answer } » favorise { $target }
driver-against = « { $answer } » joue contre { $target }

kind-tree = l’arbre
kind-scorecard = la grille de points

against_full-same = { CAPITAL($kind) } fait les mêmes choix que la règle complète.
against_full-change = Utiliser { $kind } au lieu de la règle complète fait varier le gain de
    { GAIN($gain) } par { $unit } de la liste
against_full-loss = { against_full-change } : la perte est établie.
against_full-gain = { against_full-change } : aucune perte.
against_full-unclear = { against_full-change } : aucune perte n’est établie.

constraint-equal_rates = L’égalité des taux
constraint-floor = Le plancher

constraint_cost-same = { $constraint } ne coûte rien : la règle fait les mêmes choix sans cette
    contrainte.
constraint_cost-change = { $constraint } fait varier le gain de { GAIN($gain) } par { $unit } de la
    liste
constraint_cost-loss = { constraint_cost-change } : ce coût est établi.
constraint_cost-gain = { constraint_cost-change } : aucun coût.
constraint_cost-unclear = { constraint_cost-change } : aucun coût n’est établi.

mean-share = { PERCENT($mean) }
mean-amount = { ROUND($mean) }
mean-both = { $chosen } contre { $rest }

profile-undivided = La règle ne distingue pas les { $units } : il n’y a rien à comparer.
profile-share = Les { $units } retenu{ e }s se distinguent surtout par « { $label } » : { $chosen },
    contre { $rest } pour les autres.
profile-amount = Les { $units } retenu{ e }s se distinguent surtout par « { $label } » : { $chosen }
    en moyenne, contre { $rest } pour les autres.
