# Costs, limits and policies that cannot be used, and the steps of slow work.
stated_cost-twice = Le budget a déjà son coût : il y en a donc deux. Indiquez le coût une seule
    fois{ OPTION("cost") }.
stated_cost-needed = Un budget total demande le coût d’une place. Indiquez aussi ce coût.
stated_cost-unpriced = Il manque un coût pour { LISTING($arms) }. Ajoutez-le.
stated_cost-control_over_budget = Le bras témoin coûte à lui seul { NUMBER($cost, decimals: 0) } pour
    tous, ce qui dépasse le budget. Prenez le bras le moins cher comme témoin, ou indiquez les coûts
    et le total en sus de ceux du témoin.
stated_cost-control_not_free = Avec une colonne de coûts, le témoin doit coûter 0. Indiquez le
    surcoût de chaque autre bras.
stated_cost-no_take_up = Un coût par participant suppose de savoir qui a participé. Indiquez la
    colonne de participation{ OPTION("take_up") }, ou comptez le coût par place offerte.
stated_cost-is_spending = Le coût { NAME($column) } est nul ou manquant dans { $where } du bras
    { NAME($arm) }. Il donne donc la dépense de l’étude, et non ce que coûterait une place. Indiquez
    le coût d’une place pour chaque ligne, ou un seul montant pour toutes : là où il y a eu une
    dépense, la moyenne est de { NUMBER($mean, digits: 6) }.
stated_cost-blank = Le coût { NAME($column) } manque dans { $where }. Donnez à chaque ligne un coût
    positif ou nul.
stated_cost-negative = Le coût { NAME($column) } est négatif dans { $where }. Donnez à chaque ligne
    un coût positif ou nul.

stated_limit-few_eligible = L’étude compte { COUNTED($rows, "ligne éligible", "lignes éligibles") },
    trop peu pour estimer un gain : il faut par bras { $fewest } lignes, ou grappes s’il y en a.
    Assouplissez les conditions.
stated_limit-never = { NAME($column) } ne vaut jamais { LISTING($answers) } : cela ne peut donc pas
    décider de l’éligibilité.
stated_limit-split_clusters = Des lignes de même { LISTING($names) } relèvent de plusieurs groupes :
    on ne peut pas à la fois décider pour elles en bloc et tenir le taux de chaque groupe. Limitez
    des groupes faits de grappes entières, comme les régions, ou choisissez ligne par ligne.
stated_limit-dear_clusters = Le budget ne suffit à servir en entier aucune grappe de
    { LISTING($names) }. Augmentez-le, ou décidez pour des groupes plus petits.
stated_limit-no_clusters = L’étude n’a pas de colonne de grappes à choisir en bloc. Indiquez la
    colonne dont les lignes reçoivent la même décision, comme le village, ou choisissez ligne par
    ligne.
stated_limit-blank_cluster = Cette règle choisit des grappes entières, or { LISTING($names) } manque
    dans { COUNTED($rows, "ligne", "lignes") }. Renseignez la grappe, ou écartez les lignes qui n’en
    ont pas.
stated_limit-protected_level = La colonne { NAME($column) } est protégée : on ne peut pas décider en
    bloc pour chacun de ses groupes. Indiquez une colonne comme la famille ou le village, ou
    choisissez ligne par ligne.
stated_limit-floors_over_budget = Les planchers demandent { NUMBER($times, digits: 3) } fois le
    budget. Abaissez-les ou augmentez le budget.
stated_limit-floors_no_budget = Les planchers ont un coût, et le budget est nul. Abaissez-les ou
    augmentez le budget.
stated_limit-floors_cost = Respecter les planchers coûte { NUMBER($cost, digits: 6) } par ligne, pour
    un budget de { NUMBER($budget, digits: 6) }. Abaissez les planchers ou augmentez le budget.
stated_limit-too_tight = Les limites par groupe ne tiennent pas dans le budget. Abaissez le plancher
    ou augmentez le budget.
stated_limit-group_name = Indiquez le nom de la colonne des groupes, et non { $given }.
stated_limit-group_count = { NAME($column) } a { COUNTED($count, "valeur", "valeurs distinctes") }.
    Choisissez pour les groupes une colonne qui en a de 2 à { $most }, comme la région ou le sexe.
stated_limit-no_group = { NAME($column) } n’a pas de groupe { NAME($group) }. Choisissez parmi :
    { LISTING($names, most: 20) }.
stated_limit-constant_order = { NAME($column) } a la même valeur dans toutes les lignes renseignées.
    Classez selon une colonne qui varie ou, si une valeur manquante signifie non, écrivez non dans
    ces lignes.
stated_limit-present_is_control = La règle actuelle doit attribuer un autre bras que le témoin.

cannot-empty_arm = Pour apprendre une règle, il faut des lignes dans chaque bras. Écartez les bras
    vides.
cannot-rank = Les gains ou les coûts de certaines lignes ne sont pas finis : on ne peut pas les
    classer.
cannot-nothing_varies = Aucun résultat ne varie d’une ligne à l’autre. Choisissez d’autres résultats.
cannot-outcomes_cancel = Les résultats s’annulent exactement. Vérifiez pour lesquels une baisse est
    un progrès.
cannot-no_factor = Ni les bras ni les covariables ne font varier un résultat : il n’y a aucun facteur.

given_policy-same_rows = Cette règle a été apprise sur ces mêmes lignes, mais avec d’autres
    résultats, covariables ou bras : on ne peut pas l’évaluer ici hors échantillon. Réapprenez-la à
    partir de cette étude.

# Only Python can meet these, so they name its arguments.
given_policy-unknown = Une politique est un bras, une règle apprise ou une fonction du tableau.
given_policy-shape = La politique doit donner un bras à chacune des { NUMBER($rows) } lignes, mais a
    renvoyé un tableau de forme { $shape }.
given_policy-booleans = La politique a renvoyé True et False. Donnez des bras, comme { $arm }.
given_policy-chances = La politique a renvoyé des probabilités. Donnez un seul bras à chaque ligne.
given_policy-index = L’index de la Series renvoyée ne dit pas quelle ligne reçoit quel bras. Donnez
    une Series avec l’index du tableau, ou un vecteur dans l’ordre du tableau.
given_policy-not_a_frame = Une règle s’applique à un DataFrame pandas, avec les noms de colonnes de
    l’étude.

tree_input-depth = depth doit valoir 1, 2 ou 3, et non { $given }.
tree_input-min_leaf = min_leaf doit être un nombre entier de lignes, au moins 1, et non { $given }.
tree_input-max_bins = max_bins doit être None ou un entier d’au moins 2, et non { $given }.
tree_input-same_name = X a deux colonnes de même nom. Renommez-en une.
tree_input-no_rows = X n’a aucune ligne. Donnez-en au moins une.
tree_input-lacks = Il manque à X des colonnes qui ont servi à ajuster l’arbre. Ajoutez
    { LISTING($names) }.
tree_input-width = X a { COUNTED($count, "colonne", "colonnes") }. Donnez, une fois chacune, celles
    qui ont servi à ajuster l’arbre ({ NUMBER($fitted) }).
tree_input-rewards = rewards est de forme { $shape }. Donnez une ligne pour chacune des
    { NUMBER($rows) } lignes de X, et une colonne par bras, avec au moins deux bras.
tree_input-weights = Donnez à chaque ligne un sample_weight positif ou nul, sans qu’ils soient tous
    nuls.
tree_input-not_numbers = { $name } ne doit contenir que des nombres. Codez d’abord les catégories et
    complétez les valeurs manquantes.
tree_input-not_finite = { $name } a des valeurs manquantes ou infinies. Complétez-les ou écartez ces
    lignes.
tree_input-shape = { $name } est de forme { $shape }. { $dimensions ->
        [2] Donnez un tableau de lignes et de colonnes.
       *[other] Donnez un nombre par ligne.
    }

slow_tree = La recherche de l’arbre peut prendre environ { NUMBER($minutes, decimals: 0) } min.
    { $medium ->
        [python] Pour l’abréger, réduisez depth ou max_bins, ou le nombre de covariables.
       *[other] Pour l’abréger, réduisez la profondeur ou le nombre de covariables.
    }

fit_step-preparing = Préparation des données
fit_step-outcomes = Ajustement des modèles de résultats
fit_step-gains = Recherche des plus forts gains ({ $number } sur { $total })
fit_step-predicting = Prédiction des gains
fit_step-rule = Apprentissage de la règle
fit_step-tree = Recherche du meilleur arbre
fit_step-numbered = { $doing } ({ $number } sur { $total })
fit_step-cut_off = Recherche du seuil
fit_step-testing = Test de la règle sur des lignes qu’elle n’a pas vues
fit_step-close = Nouveau test d’un résultat serré
fit_step-training = Apprentissage avec { $estimator }, au rang { $rank }
fit_step-effects = Estimation des effets
fit_step-budgets = Évaluation de chaque budget
fit_step-need = Arbitrage entre besoin et gain
