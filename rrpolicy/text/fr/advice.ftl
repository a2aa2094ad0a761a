# The recommendation: its summary, details, options and caveats.
synthetic = { $name } (données synthétiques)
untitled = Votre étude
headed = { $heading } : { $notes }
step-options = Comparaison des options

headline-withheld = Pas encore de recommandation : réglez d’abord un problème concernant
    { AND($topics) }.
headline-sure = { CAPITAL($action) }.
headline-unproven = Meilleur pari, non prouvé : { $action }.

# What to do. Each completes a headline.
do-target = cibler { PERCENT($share) } des { $units } selon la règle apprise
do-target_arm = cibler, en donnant à chaque { $unit } le bras que choisit la règle apprise
do-by_need_and_gain = servir { PERCENT($share) } des { $units }, selon le besoin et le gain à la
    fois
do-neediest = servir les plus démuni{ e }s, soit { PERCENT($share) } des { $units }
do-neediest_arm = donner { QUOTE(SHORT($arm)) } aux plus démuni{ e }s, soit { PERCENT($share) } des
    { $units }
do-by_group = { $action }, groupe par groupe pour respecter la limite de chacun
do-and_the_rest = { $action }, et { QUOTE(SHORT($arm)) } aux autres
do-whole_clusters = { $action }, par grappes entières
do-nobody = ne servir personne
do-present = garder la règle actuelle
do-present_within_limits = garder la règle actuelle, en la ramenant dans les limites
do-everyone = servir { $who }, sans ciblage
do-everyone_arm = donner { QUOTE(SHORT($arm)) } à { $who }, sans ciblage
do-lottery = servir { PERCENT($share) } des { $units } par tirage au sort, sans ciblage
do-lottery_arm = donner { AND($given, most: 3) }, par tirage au sort

part-changes = Ce qui change
part-worth = Rentabilité
part-certainty = Certitude
part-losers = Qui y perd
part-figures = En chiffres
part-problem = Le problème
part-fix = Que faire

# What changes.
changes-first = Sur toute la liste, face à l’absence de programme,
    { $changes }{ $unclear ->
    [True] , peut-être par hasard.
   *[False] { "." }
}
changes-also = { CAPITAL($changes) }{ $unclear ->
    [True] , peut-être par hasard.
   *[False] { "." }
}
moves-amount = { QUOTE(SHORT($label)) } passe de { PRECISE($before) } à { PRECISE($after) } en
    moyenne
moves-share = { QUOTE(SHORT($label)) } passe de { PRECISE_PERCENT($before) } à
    { PRECISE_PERCENT($after) }
nothing_that_counts = Aucun des résultats qui comptent.
nothing_changes = Rien. Avec ces priorités, aucune façon de mener le programme n’a montré de gain.
nothing_pays = Rien. Avec ces priorités, aucune façon de mener le programme ne s’est révélée
    rentable.
no_places = Rien. Le budget ne couvre pas une seule place.

# How sure.
unsupported = Les données ne justifient pas le ciblage.
nearly_supported = Les données ne justifient pas le ciblage, mais il s’en faut de peu.
close_call = Le cas est limite : des données un peu différentes changeraient ce jugement.
best_simple = { CAPITAL($simple) } est clairement la meilleure règle simple.
close_second = Le choix est serré : { $simple } ne devance pas clairement { $second }.
at_stake = Face à { $simple }, l’effet de la règle sur { QUOTE($label) } se situe probablement
    entre
    { AND(SIGNED($ends)) } par { $unit } de la liste, dans l’unité de ce résultat.
evidence-clear = La preuve est solide. Testée sur d’autres { $units }, la règle a devancé
    { $simple }.
evidence-no_worse = Rien ne prouve que la règle devance { $simple }, mais elle coûte autant et n’a
    pas fait moins bien. Par { $unit } de la liste, elle peut rapporter jusqu’à { PRECISE($gain) }
    { $gain_unit } de plus, ou { PRECISE($loss) } de moins.
evidence-not_over_simple = La règle ne devance pas clairement { $simple }.
evidence-could_be_luck = Prometteur, mais non prouvé. La règle a devancé { $simple }, mais le hasard
    peut donner un tel écart si l’on essaie beaucoup de poids.
evidence-promising = Prometteur, mais non prouvé. Face à { $simple }, la règle peut gagner jusqu’à
    { PRECISE($gain) } { $gain_unit } par { $unit } de la liste, ou perdre jusqu’à
    { PRECISE($loss) }.
why-beats = Cette option devance clairement { $rival }, de { GAIN($gain) } par { $unit } de la liste.
why-loses = On écarte { $rival }, dont le bilan estimé est une perte : { GAIN($gain) } par { $unit }
    de la liste.
why-breaks = On écarte { $rival }, qui ne peut respecter les limites.
why-serves_nobody = { CAPITAL($rival) } n’aurait aucune place à donner.
why-holds = Aucune autre option n’a clairement devancé { $winner } : on s’y tient.
why-holds_alone = Dans les limites fixées, aucune autre option n’a clairement devancé { $winner } :
    on s’y tient.
why-floors_only = On ne sert que le nombre exigé par les planchers.
why-floors_lose = Les planchers imposent des places dont le bilan estimé est une perte.

# Who loses.
no_harm = Aucun résultat ne se dégrade clairement en moyenne.
harm = Face à { $baseline }, { $policy } dégrade clairement
    { AND(QUOTE(SHORT($outcomes)), most: 3) }.
left_out-nobody = Personne n’est exclu.
left_out-by_lottery = { CAPITAL(PERCENT($share)) } des { $units } restent sans place, par le seul
    hasard.
left_out-by_need = Les mieux loti{ e }s, d’après { $measure }, attendent.
left_out-by_present = { CAPITAL(PERCENT($share)) } des { $units } restent sans place, d’après
    { $order }.
left_out-ineligible = { CAPITAL(PERCENT($share)) } des { $units } ne sont pas éligibles.
left_out-no_other = Personne d’autre n’est exclu.
left_out-by_rule = { CAPITAL(PERCENT($share)) } des { $units } restent sans place.

# The figures.
averaged = { $net ->
    [True] Ces gains sont nets des coûts, par { $unit } de la liste, bénéficiaire ou non.
   *[False] Ces gains s’entendent par { $unit } de la liste, bénéficiaire ou non.
}
gain_over_control = Face à l’absence de programme, la recommandation rapporte { GAIN($gain) }.
gain_over_simple = Face à { $simple }, la recommandation rapporte { GAIN($gain) }.
same_choice = La règle apprise aboutit au même choix.
learned_gain = Face à la recommandation, la règle apprise rapporte { GAIN($gain) }.
rule_reach = La règle { $reach }.
budget-none = Aucun budget n’est fixé.
budget-present = La règle actuelle dispose de places pour { PERCENT($share) } des { $units }.
budget-share = Le budget couvre { PERCENT($share) } des { $units }.
budget-total = Le budget est de { MONEY($total, $currency) } pour { $covered }.
covered-rows = { NUMBER($size, decimals: 0) } { $units }
covered-weighted = { NUMBER($size, decimals: 0) } { $units }, réparti{ e }s selon les poids de
    sondage

# While a problem is open.
how_to_settle = { $medium ->
    [app] Corrigez-le sur la page Données, ou indiquez-y que vous l’avez vérifié.
    [python] Corrigez l’étude ou, si vous l’avez vérifié, passez reviewed=[{ COMMAS($quoted) }].
    [terminal] Corrigez l’étude ou, si vous l’avez vérifié, ajoutez --reviewed
        { JOIN($codes, by: ",") }.
   *[brief] Demandez à l’analyste de le corriger, ou d’attester qu’il a été vérifié.
}
as_it_stands = En l’état, la règle apprise rapporte { GAIN($gain) } par { $unit } de la liste face à
    { $simple }.

# Caveats.
open_problem = Tant que le problème concernant { $topic } n’est pas réglé, toute estimation peut
    tromper.
reviewed_problem = Un problème a été relevé concernant { $topic }, et l’analyste déclare avoir
    vérifié ce point. { $findings }
hidden_causes = Les bras n’ont pas été tirés au sort. Ce résultat ne vaut que si aucune cause cachée
    n’a décidé de l’accès au programme.
weights_as_given = Les poids sont pris tels quels et leurs valeurs absolues totalisent
    { NUMBER($total, digits: 6) } : les gains ne sont donc pas en écarts-types. Avec des poids
    ramenés à des parts, la recommandation rapporte { SD($gain) } par { $unit } de la liste face à
    l’absence de programme.
nothing_to_target_by = Sans covariables, aucune règle ne peut distinguer les { $units }.
covariates_predict_nothing = Les covariables ne prédisent pas les résultats : une règle n’a guère
    sur quoi s’appuyer.
saves = Une place dans le bras { QUOTE($arm) } est supposée coûter { TRIM($saving) } de moins que le
    bras témoin.
never_seen = Aucun{ e } { $unit } de l’étude ne présente { AND(QUOTE($labels)) }, qui figure dans
    les critères d’éligibilité. Vérifiez l’orthographe.
large_clusters = Le tirage au sort porte sur des grappes entières, et l’une regroupe
    { PERCENT($share) } des { $units }. Une liste peut donc en servir autant de moins que le tableau
    ne l’indique, et rapporter moins.
reads_protected = Cette règle tient compte d’un critère protégé, car une limite ou un ordre de
    priorité le cite : { AND(QUOTE($labels)) }.
synthetic_data = Les données sont synthétiques. Rien ici ne décrit des { $units } ou un programme
    réels.
like_those_studied = Les résultats valent pour des { $units } semblables à { ceux } de l’étude et un
    programme mené de la même façon. Ils supposent que servir un{ e } { $unit } n’en affecte pas
    d’autres.
many_tries = Si l’on a essayé beaucoup de poids et de réglages, la meilleure tentative surestime les
    gains. La mention « solide » en tient compte, mais pas « prometteur ».
unlike_its_folds = Le gain a été mesuré sur des règles apprises de la même façon sur une partie des
    données. Elles donnent { QUOTE($arm) } à { PERCENT($tested) } des { $units }, et celle-ci à
    { PERCENT($final) } : elle peut donc rapporter plus ou moins qu’elles.
sensitivity_of_rule = Pour { $option }, face à l’absence de programme : { $findings }
sensitivity-already_unclear = L’intervalle contient déjà zéro, même si rien d’important n’a échappé
    à la mesure.
sensitivity-needed = Un facteur non mesuré qui expliquerait { PERCENT($doubt, decimals: 1) } de la
    variation restante, à la fois des résultats et de l’accès au programme, pourrait rendre ce
    résultat incertain ; à { PERCENT($erase, decimals: 1) }, il pourrait l’annuler.
sensitivity-benchmark = À titre de repère, la covariable mesurée la plus forte, { QUOTE($label) },
    explique l’équivalent de { PERCENT($share, decimals: 1) } de cette variation des résultats.
negative_weights = Poids négatif sur { AND($outcomes, most: 3) } : une amélioration y compte comme
    une perte.
estimated_factors = Les poids portent sur des facteurs estimés à partir de ces données. Les
    intervalles les tiennent pour acquis, et leurs noms sont des interprétations.
cluster_by_cluster = La règle note chaque grappe par la moyenne de ses { $units } sur la liste : il
    faut donc les y inscrire { tous }.
splits_clusters = L’étude a affecté en bloc des grappes entières ({ AND(QUOTE($clusters)) }), alors
    que cette recommandation les divise. Cela suppose l’absence de retombées entre voisins, ce que
    l’étude ne peut vérifier. Envisagez de choisir des grappes entières.
reader_warned = La lecture du fichier a donné lieu à des avertissements, consignés dans le journal
    de nettoyage.
shut_out-groups = La recommandation exclut presque entièrement { AND($groups, most: 6) }.
shut_out-group = { QUOTE($group) } ({ PERCENT($own) } de bénéficiaires, contre { PERCENT($rest) }
    ailleurs)
blank-marked = Un 1 dans { AND(QUOTE($labels), most: 3) } est lu comme le signe d’une valeur
    imputée : aucune règle n’en tient compte. S’il s’agit d’une vraie réponse, autorisez les valeurs
    manquantes à décider.
blank-leans = La règle s’appuie sur des valeurs manquantes : { PERCENT($places) } de ses places vont
    à des { $units } sans réponse pour { AND(QUOTE($labels), most: 3) }, qui forment
    { PERCENT($share) } des éligibles. Interrogez-les avant de l’appliquer.
blank-ineligible = { QUOTE($label) } manque pour { COUNTED($count, $unit, $units) }, ce qui vaut
    inéligibilité.
blank-eligible = { QUOTE($label) } manque pour { COUNTED($count, $unit, $units) }, sans que cela
    retire l’éligibilité.
blank-lots = { QUOTE($label) } manque pour { COUNTED($count, $unit, $units) }, dont le rang dans la
    file est tiré au sort.
blank-first = { QUOTE($label) } manque pour { COUNTED($count, $unit, $units) }, que la règle place
    en tête de file.
blank-last = { QUOTE($label) } manque pour { COUNTED($count, $unit, $units) }, que la règle place en
    fin de file.
unspent-share = { PERCENT($share) }
unspent-total = { PERCENT($share) } ({ MONEY($total, $currency) })
unspent-declined = Le budget réserve le coût entier de chaque offre, puisque toutes peuvent être
    acceptées. Les refus devraient libérer environ { AMOUNT($total) }, pour une nouvelle série
    d’offres.
unspent-no_gain = La règle apprise laisse un reliquat de { $amount } du budget : elle ne prévoit
    aucun gain à dépenser plus.
unspent-no_net_gain = La règle apprise laisse un reliquat de { $amount } du budget : elle prévoit
    que d’autres places coûteraient plus qu’elles ne rapporteraient.
unspent-tree = La règle apprise laisse un reliquat de { $amount } du budget : aucun arbre trouvé ne
    rapporte plus sans le dépasser.
unspent-ties = La règle apprise laisse un reliquat de { $amount } du budget : les { $units }
    suivant{ e }s coûteraient davantage.
breaks-limits = { CAPITAL($option) } enfreint une limite : { SEMICOLONS($breaks) }.
breaks-each = { SEMICOLONS($breaks) }
breaks-budget = le budget est dépassé
breaks-eligible = { PERCENT($share) } des { $units } sont servi{ e }s sans être éligibles
breaks-level = des { $units } de même { AND(NAME($names)) } sont séparé{ e }s
breaks-equal_rates = les taux vont de { PERCENT($low) } à { PERCENT($high) }
breaks-floor = { QUOTE($group) } compte { PERCENT($rate) } de bénéficiaires, pour un plancher de
    { PERCENT($floor) }

# Warnings to those who type settings, which go by their names.
unused_option = L’option { SETTING($name) } est ignorée : elle concerne le type de règle { NAME(CHOICE($needs)) }, et
    non { NAME(CHOICE($learner)) }.
unused_group = Le groupe{ OPTION("group") } ne change pas la règle sans planchers{ OPTION("floor") }
    ni taux égaux{ OPTION("equal_rates") }.
unused_present = L’ordre{ OPTION("highest_first") } et le bras{ OPTION("present_arm") } de la règle
    actuelle sont ignorés sans sa colonne{ OPTION("present") }.
unused_coefficient = Le coefficient{ OPTION("cv_coefficient") } est ignoré : la base
    { NAME("mean") } n’en a pas.
unusable_group = Le groupe{ OPTION("group") } est ignoré. { $why }
unused_protected = Aucune règle ne tient compte de { AND(NAME($names)) }, que l’étude protège, même
    parmi les réponses à utiliser{ OPTION("use") }.
shared_rows = Cette règle a été apprise sur environ { NUMBER($shared) } de ces { NUMBER($size) }
    lignes et y est évaluée telle quelle, ce qui surestime son gain. Réapprenez-la sur cette étude,
    ou évaluez-la sur des lignes qu’elle n’a pas vues.

# Names of rules, within a sentence. None may open with an article that joins a preposition.
policy-nobody = l’absence de programme
policy-everyone = la couverture de { $who }
policy-everyone_arm = l’attribution de { QUOTE($arm) } à { $who }
policy-present = la règle actuelle
policy-present_within_limits = la règle actuelle ramenée dans les limites
policy-lottery = un tirage au sort qui { $reach }
policy-learned = la règle apprise
policy-targeted = une règle ciblée qui { $reach }
policy-unproven = une règle ciblée non prouvée qui { $reach }
policy-targeting = un ciblage
policy-after_costs = { $name }, coûts déduits
policy-recommended = la recommandation
policy-neediest = la priorité aux plus démunis
policy-withheld = rien, tant que les problèmes relevés ne sont pas réglés
who-everyone = { tous } les { $units }
who-eligible = { tous } les { $units } éligibles
reach-treats = sert { PERCENT($share) } des { $units }
reach-gives = donne { AND($given) }
reach-arm = { QUOTE(SHORT($arm)) } à { PERCENT($share) }

# The rows and columns of the table of options.
option-heading = Option
option-learned = règle apprise
option-present = règle actuelle
option-present_within_limits = règle actuelle, dans les limites
option-neediest = les plus démunis d’abord
option-lottery = tirage au sort
option-nobody = aucun programme
option-recommended = { $name } (option recommandée)
option-against = Par rapport à : { $name }
option-of_neediest = Part servie du quintile le plus démuni
option-of_group = Part servie de { QUOTE($group) }
option-of_eligible = Part servie des éligibles de { QUOTE($group) }
option-breaks = Limites enfreintes
option-places = Places
option-total_cost = Coût total
option-present_value = Gains actualisés
option-gain_per_cost = Gain pour 1 dépensé
option-break_even_years = Années pour couvrir le coût
option-place_count = { NUMBER($places, decimals: 0) } ({ PERCENT($share) })
option-totals = Les totaux portent sur { $covered }.
option-totals_in_money = Les montants sont des totaux en { $currency }, pour { $covered }.
option-caption = Les gains sont relatifs à l’absence de programme, et mesurés sur des { $units }
    qu’aucune règle n’avait vu{ e }s. Parenthèses et traits : intervalles à 95 %.
option-unit = { $gain_unit_note }
limit_name-budget = Budget
limit_name-eligible = Éligibilité
limit_name-level = Même décision
limit_name-equal_rates = Taux égaux
limit_name-floor = Plancher

# What counts as success.
slider-against = { $name } (compté en négatif)
slider-partly_against = { $name } (en partie compté en négatif)
sliders-outcome = résultats
sliders-group = groupes
sliders-factor = facteurs
success-alone = La réussite se mesure par un seul critère : { $label }.
success-even = La réussite combine à parts égales { $count } { AND($kinds) }, chacun avec
    { PERCENT($share) } du poids.
success-mix = La réussite se compose ainsi : { AND($parts) }.
success-part = { PERCENT($share) } pour { $label }
success-rest = { PERCENT($share) } pour les { $count } autres
