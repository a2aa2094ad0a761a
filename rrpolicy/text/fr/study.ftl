# Names that stand where a user's own would.
label-control = Témoin
label-programme = Programme
label-numbered = Programme { $name }
label-answer = { $label } : { $answer }
label-missing = valeur manquante
label-at_baseline = { $label } à l’enquête de référence
label-apart = { $label } ({ $name })
label-filter = { $comparison ->
    [present] { $column } a une valeur
    [missing] { $column } n’a pas de valeur
    [in] { $column } vaut { OR($values) }
    [not_in] { $column } n’est pas parmi { COMMAS($values) }
   *[other] { $column } { $comparison } { $values }
}

# Progress.
study-step_reading = Lecture des résultats
study-step_design = Recherche du protocole de l’étude
study-step_covariates = Préparation des covariables
study-step_codes = Recherche des codes de non-réponse

# The table.
study-title_not_text = Le titre doit être un texte, et non { $given }.
study-not_a_frame = Les données doivent être un DataFrame pandas. Lisez d’abord le fichier avec
    read_table.
study-table_size = Le tableau compte { COUNTED($count, "ligne", "lignes") }. Il en faut de 1 à
    { NUMBER($most) }.
study-name_not_text = Le nom de la colonne { $column } n’est pas un texte. Renommez-la.
study-repeated_column = Plusieurs colonnes s’appellent { NAME($column) }. Renommez-les toutes sauf
    une.
study-no_row_left = Il ne reste aucune ligne. { $cause } Modifiez ce réglage.
study-rows = { COUNTED($count, "ligne", "lignes") } ({ $more ->
    [0] { AND(NUMBER($first)) }
   *[other] { COMMAS(NUMBER($first)) } et { COUNTED($more, "autre", "autres") }
})
study-large_model = Les résultats, les covariables et leurs catégories font { NUMBER($count) }
    colonnes ; avec { $arms } bras, la limite est de { NUMBER($most) }. Choisissez-en moins, ou
    comparez moins de bras.
study-unknown_population = Les poids de sondage de { NAME($column) } décrivent une population sans
    en donner la taille, car certains sont inférieurs à 1. Indiquez combien { de_units } le budget
    total doit couvrir{ OPTION("households") }.
study-suspect_measure = Dans { NAME($column) }, { LISTING($codes) } pourrait signifier une
    non-réponse. Si c’est le cas, ajoutez cette valeur aux codes de
    non-réponse{ OPTION("missing_codes") }. Sinon, marquez la vérification des valeurs (« values »)
    comme examinée{ OPTION("reviewed") }.

# Arms and take-up.
study-no_such_arm = Aucun bras ne s’appelle { NAME($name) }. Choisissez parmi :
    { LISTING($known, most: 10) }.
study-rows_without_arm = La politique laisse certaines lignes sans bras. Attribuez-en un à chaque
    ligne.
study-only_control = Dans les lignes retenues, { NAME($column) } ne contient que le bras témoin
    { NAME($arm) }. Choisissez une colonne, des bras et des filtres qui laissent au moins deux bras.
study-many_arms = { NAME($column) } a { NUMBER($count) } valeurs distinctes ; la limite est de
    { $most } bras. Choisissez la colonne du programme attribué, ou une partie de ses
    bras{ OPTION("arms") }.
study-small_arm = Le bras { NAME($arm) } a
    { COUNTED($count, "ligne utilisable", "lignes utilisables") } ; il en faut au moins { $least }.
    Écartez ce bras, ou vérifiez son orthographe et les filtres.
study-blank_take_up = La colonne de participation { NAME($column) } est vide dans tout le bras
    { NAME($arm) }. Complétez-la, ou écartez ce bras ou cette colonne.
study-take_up_not_yes_no = La colonne de participation { NAME($column) } doit dire oui ou non (1 ou
    0), mais contient { LISTING($answers) }. Déclarez les codes de non-réponse, donnez à chaque
    réponse le score 1 ou 0, ou choisissez une autre colonne.

# Rounds.
study-rows_without_id = L’identifiant { NAME($column) } manque dans
    { COUNTED($rows, "ligne", "lignes") }, ce qui empêche de relier les vagues. Complétez-le, ou
    écartez les lignes sans identifiant{ OPTION("filters", flag: "filter") }.
study-not_rounds = { NAME($column) } a { COUNTED($count, "valeur", "valeurs") }. Choisissez une
    colonne qui distingue de 2 à { $most } vagues d’enquête.
study-no_such_round = Il n’y a pas de vague { NAME($name) } dans { NAME($column) }. Choisissez parmi :
    { LISTING($known, most: 30) }.
study-one_round_twice = La vague { NAME($round) } sert à la fois d’enquête de référence et de suivi.
    Choisissez deux vagues.
study-id_twice_in_round = Dans la vague { NAME($round) }, l’identifiant { NAME($column) } a
    { COUNTED($count, "doublon", "doublons") }. Choisissez un identifiant qui n’a qu’une ligne par
    vague, ou supprimez les doublons du fichier.

# Outcomes.
study-empty_outcome = Le résultat { NAME($column) } n’a aucune valeur dans les lignes retenues.
    Écartez-le.
study-few_values = Le résultat { NAME($column) } a { COUNTED($count, "valeur", "valeurs") } dans le
    bras { NAME($arm) } ; il en faut au moins 2. Écartez ce résultat ou ce bras.
study-words_in_outcome = Le résultat { NAME($column) } doit contenir des nombres, mais contient
    { LISTING($words) }. Corrigez ces cellules, ou déclarez-les manquantes.
study-off_scale = Le résultat { NAME($column) } contient { LISTING($words) } parmi des réponses qui
    forment une échelle. Déclarez ces cellules comme manquantes.
study-unknown_order = Le résultat { NAME($column) } doit contenir des nombres, mais contient
    { LISTING($words) }, dont l’ordre est inconnu. Déclarez ces réponses comme
    manquantes{ OPTION("missing_codes") }.
study-or_score = { $medium ->
    [python] Ou bien donnez un score à chaque réponse, avec scales={ "{" }{ $python }:
        { "{RÉPONSE: SCORE, ...}}" }.
    [terminal] Ou bien donnez un score à chaque réponse, avec --scale { $terminal } PLUS_BASSE ... PLUS_HAUTE.
    [app] Ou bien donnez un score à chaque réponse, sous « Autres réglages ».
   *[brief] Ou bien donnez un score à chaque réponse.
}
study-negative_log = { NAME($column) } a des valeurs négatives, qui n’ont pas de logarithme.
    Utilisez plutôt asinh.
study-empty_household = La taille du ménage { NAME($column) } n’est pas supérieure à 0 dans
    { $where }. Corrigez ces cellules, déclarez-les manquantes, ou indiquez un même nombre pour
    tous.

# Covariates.
study-many_covariates = Les covariables et leurs catégories dépassent la limite de { NUMBER($most) }
    colonnes. Choisissez moins de covariables.
study-many_categories = { NAME($column) } a { NUMBER($count) } catégories ; la limite est de
    { NUMBER($most) }. Regroupez-les, écartez la colonne ou, si elle doit contenir des nombres,
    déclarez son texte comme manquant.
study-words_among_numbers = { NAME($column) } contient { LISTING($words) } parmi ses nombres.
    Corrigez ces cellules, ou déclarez-les manquantes{ OPTION("missing_codes") }.
study-dates = La covariable { NAME($column) } contient des dates ou des heures. Convertissez-la en
    nombre, par exemple en âge.

# A list whose answers cannot be matched to the study's.
study-retyped_code = La colonne { NAME($column) } a été lue comme des nombres : { $number } ne se
    distingue plus du code { NAME($code) } de l’étude. Lisez-la comme du
    texte{ OPTION("text_columns") }.
study-ambiguous_answer = Dans { NAME($column) }, la réponse { NAME($answer) } peut correspondre à
    { OR($codes) } dans l’étude. Écrivez-la comme dans l’étude.
study-labels_differ = Les libellés de { NAME($column) } diffèrent de ceux de l’étude, et certains
    restent sans correspondance : { $code }
    signifie ici { NAME($theirs) }, { COUNT($ours) ->
    [0] mais n’existait pas dans l’étude.
   *[other] mais signifiait { NAME($ours) } dans l’étude.
} Donnez à chaque réponse le libellé de l’étude, ou enregistrez la colonne en toutes lettres.
