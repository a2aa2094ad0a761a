# Settings that cannot be used.
bad_setting-must_be = { SETTING($place) } doit être { $expected }, et non { $given }.
bad_setting-weights_by_name = Donnez les poids sous la forme d’un dictionnaire : un nombre par nom
    de résultat.
bad_setting-zero_weights = Tous les poids sont nuls. Donnez du poids à au moins un résultat.
bad_setting-zero_sliders = Tous les curseurs sont à zéro. Montez-en au moins un.
bad_setting-filter_form = Un filtre s’écrit (colonne, comparaison, valeur), par exemple ('vague',
    '==', 2), et non { $given }.
bad_setting-comparison = Un filtre ne peut pas comparer avec { $given }. Choisissez parmi :
    { COMMAS($known) }.
bad_setting-filter_value = Le filtre { NAME($test) } attend { $ordered ->
    [True] un seul nombre
   *[False] une seule valeur
}, et non { $given }.
bad_setting-no_outcome = Aucun résultat n’est choisi. Choisissez au moins une mesure de la réussite.
bad_setting-many_outcomes = { NUMBER($count) } résultats sont choisis ; la limite est de
    { NUMBER($most) }. Choisissez-en moins, ou regroupez-en certains en indices.
bad_setting-two_roles = { NAME($column) } est à la fois un résultat et { $other ->
    [treatment] le traitement
   *[covariate] une covariable
}. Donnez-lui un seul rôle.
bad_setting-take_up_decides = { NAME($column) } est à la fois la participation et une covariable. La
    participation suit l’offre, donc aucune règle ne peut s’en servir : retirez-la des covariables.
bad_setting-protected_role = La colonne { NAME($column) } est protégée, alors que c’est { $other ->
    [treatment] le traitement
   *[outcome] un résultat
}. On ne protège qu’une caractéristique des personnes, comme le sexe ou l’ethnie : retirez-la des
    colonnes protégées.
bad_setting-rounds_need_id = Il faut un identifiant pour réunir les vagues. Indiquez la colonne qui
    les relie{ OPTION("id") }.
bad_setting-not_an_outcome = { NAME($column) } { $role ->
    [transforms] a une transformation{ OPTION("transforms", flag: "transform") }
    [skipped_by] dépend d’une question filtre{ OPTION("skipped_by") }
   *[lower_is_better] figure parmi les valeurs à réduire{ OPTION("lower_is_better") }
}, mais n’est pas un résultat. Ajoutez cette colonne aux résultats, ou retirez ce réglage.
bad_setting-order_without_need = Servir d’abord les valeurs les plus hautes suppose une colonne de
    besoin. Indiquez-en une{ OPTION("column", flag: "need") }, ou ne précisez pas l’ordre.
bad_setting-no_group = Un plancher ou des taux égaux supposent des groupes. Indiquez la colonne des
    groupes{ OPTION("group") }.
bad_setting-floor_and_equal = Choisissez pour les groupes soit un plancher, soit des taux égaux.
bad_setting-no_household_size = Un résultat par personne suppose de connaître la taille du ménage.
    Indiquez un nombre ou une colonne{ OPTION("household_size") }.
bad_setting-in_two_groups = { LISTING($names) } { COUNT($names) ->
    [one] figure
   *[other] figurent
} dans deux groupes. Placez chaque résultat dans un seul groupe au plus.
bad_setting-no_name = { $what ->
    [factor] Donnez un nom au facteur.
    [scenario] Donnez un nom au scénario.
   *[group] Donnez un nom au groupe.
}
bad_setting-long_name = Limitez le nom à { $most } caractères.
bad_setting-taken_name = Le nom { NAME($name) } est déjà pris. Choisissez-en un autre.
bad_setting-hosting = { $flag } (ou { $variable }) doit être un nombre supérieur à 0, et non
    { NAME($given) }.

# Study files, rule files and links that cannot be opened.
saved-source = { $kind ->
    [link] le lien
    [rule] le fichier de règle
   *[study] le fichier d’étude
}
saved-mend = { $kind ->
    [link] Corrigez le lien, ou copiez-le de nouveau.
   *[other] Corrigez le fichier, ou enregistrez-le de nouveau.
}
saved-invalid = Dans { saved-source }, { NAME($place) } { COUNT($expected) ->
    [0] n’est pas valide.
   *[other] doit être { $expected }.
} { saved-mend }
saved-missing = Dans { saved-source }, il manque { NAME($place) }. { saved-mend }
saved-unknown = Dans { saved-source }, { NAME($place) } est un réglage inconnu. { saved-mend }
saved-unreadable = { CAPITAL(saved-source) } n’est pas au format { $line ->
    [0] { $syntax }.
   *[other] { $syntax }, à la ligne { $line }.
} { saved-mend }
saved-foreign = Ce n’est pas un { $kind ->
    [rule] fichier de règle
   *[study] fichier d’étude
}. Choisissez un fichier enregistré par rrpolicy.
saved-too_large = Ce fichier dépasse { $most } Mo. { saved-foreign }
saved-newer = { CAPITAL(saved-source) } est en version { $version }, et ce logiciel ne lit que
    jusqu’à la version { $newest }. Mettez rrpolicy à jour pour l’ouvrir.
saved-data_changed = { NAME($name) } a changé depuis l’enregistrement de l’étude : les chiffres
    seraient différents. Rétablissez l’original, ou supprimez sa ligne sha256 du fichier d’étude
    pour continuer.

# Noun phrases that follow "must be".
expected-one_of = { OR($choices) }
expected-flag = true (vrai) ou false (faux)
expected-text = un texte
expected-list = une liste
expected-table = une table de noms et de réglages
expected-cell = une seule valeur
expected-storable = un texte ou un nombre fini
expected-number = un nombre fini
expected-amount = un nombre positif ou nul
expected-positive = un nombre supérieur à 0
expected-up_to = un nombre de 0 à { $most }
expected-positive_up_to = un nombre supérieur à 0 et d’au plus { $most }
expected-integer = un nombre entier
expected-whole = un nombre entier supérieur ou égal à { $least }
expected-whole_below = un nombre entier inférieur à { $limit }
expected-share = une part de 0 à 1, par exemple 0.3 pour 30 %
expected-budget = { expected-share }, ou un total supérieur à 100 accompagné d’un coût
expected-floor = une part de 0 à 1, ou une part par groupe
expected-column = un nom de colonne sous forme de texte{ $medium ->
    [python] { " " }(voir frame.rename(columns=str))
   *[other] { "" }
}
expected-join = un nom de colonne, ou une liste de deux noms
expected-propensity = une colonne, ou une colonne par bras
expected-scale = un nombre par réponse
expected-unit = un nom comme « élève », ou « coopérative/coopératives/f » pour préciser le pluriel
    et le genre
expected-bins = un nombre entier supérieur ou égal à 2, ou None (« all » dans un fichier ou un
    terminal)
expected-cost = un nombre positif ou nul, une colonne ou, pour chaque bras, un nombre quelconque ou
    une colonne
expected-policy = un type de règle, « threshold » ou la position d’un bras
expected-rank = « auto » ou un nombre entier
expected-currency = un mot court ou un symbole, comme « francs »
expected-size = un nombre supérieur à 0, ou une colonne
expected-sliders = une liste de 1 à { $most } curseurs
expected-arms = une liste de 2 à { $most } bras distincts qui commence par le témoin, de coût nul
expected-features = la liste de toutes les variables que la règle utilise
expected-amount_or_feature = un nombre positif ou nul, ou une variable
