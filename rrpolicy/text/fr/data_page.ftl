# The Data page: files, the form, and the checks.
data-try_sample = Pas de fichier sous la main ? Essayez un exemple
data-yes = Oui
data-no = Non
data-guess = { $label } (supposition)
data-automatic = Automatique
data-choose = Choisissez
data-choose_column = Choisissez une colonne
data-choose_value = Choisissez une valeur
data-dismiss = Fermer
data-cancel = Annuler cet import

## Files
data-survey_file = Fichier d’enquête
data-study_file = Fichier d’étude
data-study_file_help = Facultatif : les réglages enregistrés depuis la page Rapport. Importez aussi
    leur fichier d’enquête.
data-formats = CSV, Excel, Stata, SPSS, SAS, R ou Parquet. Jusqu’à { NUMBER($megabytes) } Mo.
data-limits = Un fichier peut compter { NUMBER($rows) } lignes, { NUMBER($columns) } colonnes et
    { NUMBER($cells) } cellules, et un classeur { NUMBER($unpacked) } Mo une fois décompressé. Une
    étude peut compter { $arms } bras, { $outcomes } résultats, { $covariates } covariables (chaque
    catégorie comptant pour une), { $categories } catégories par colonne et { NUMBER($strata) }
    strates.
data-no_file = Importez d’abord un fichier d’enquête.
data-unchanged = L’analyse en cours n’a pas changé.
data-upload_again = Pour lire { NAME($name) } autrement, importez-le de nouveau.
data-size = { $name } compte { COUNTED($rows, "ligne", "lignes") } et
    { COUNTED($columns, "colonne", "colonnes") }.
data-second_file = Si une autre vague se trouve dans un second fichier, importez-le aussi.
data-read_otherwise = Pour lire le fichier autrement, ouvrez « Autres réglages », puis « Lecture ».
data-other_readings = Autres façons de le lire
data_option-sheet = Feuille
data_option-delimiter = Séparateur de colonnes
data_option-decimal = Séparateur décimal
data_option-encoding = Encodage
data_option-header_row = Ligne d’en-tête
data_option-text_columns = Colonnes à garder telles quelles
data_mark-comma = Virgule
data_mark-point = Point
data_mark-semicolon = Point-virgule
data_mark-tab = Tabulation
data_mark-space = Espace
data_mark-bar = Barre verticale
data-no_header = Aucune
data-no_columns = Aucune

## Two files
data-incoming = Que faire de { NAME($name) } ?
data-join_hint = Fusionnez-le s’il porte sur les mêmes personnes que { NAME($name) }.
data-two_at_most = Une étude compte au plus deux fichiers.
data-other_columns = Ses colonnes sont différentes : s’il reste seul, vos réponses repartent de zéro.
data-join = Fusionner les deux fichiers
data-replace = Remplacer { NAME($name) }
data-replace_both = Remplacer les deux
data-join_header = Comment fusionner les deux fichiers ?
data-baseline_file = Quel fichier date d’avant le programme ?
data-baseline_file_help = Il fournit les lignes et les covariables, et l’autre fichier les résultats.
    Si un nom figure dans les deux, la colonne la plus récente prend le suffixe _2.
data-id_in = Identifiant dans { $name }
data-remove = Retirer { $name }
data-nth_upload = { $name } (import { $place })
data-not_joined = Les fichiers ne sont pas encore fusionnés.
data-choose_ids = Choisissez dans chaque fichier la colonne qui identifie une ligne.
data-choose_baseline = Indiquez quel fichier date d’avant le programme.

## A study file
data-awaited = Le fichier d’étude est lu. Importez maintenant { AND(NAME($names)) } sous « Fichier
    d’enquête ».
data-lacks = L’étude utilise des colonnes absentes de ces données : { LISTING($names) }.
data-set_aside = Écarter le fichier d’étude
data-changed_file = { NAME($name) } n’est pas le fichier avec lequel l’étude a été enregistrée : son
    SHA-256 commence par { $digest }, celui de { NAME($saved) } par { $saved_digest }. Importez
    l’original pour retrouver les mêmes chiffres, ou confirmez ci-dessous pour appliquer les réglages
    à ce fichier.
data-not_as_saved = { NAME($name) } n’est pas le fichier avec lequel l’étude a été enregistrée : les
    chiffres peuvent différer.

## Confirming
data-form = Questions et rôles
data-confirm = Confirmer et analyser
data-leave_out = Écarter ces lignes et analyser
data-file_pending = Ce fichier n’est pas encore pris en compte.
data-changes_pending = Ces modifications ne sont pas encore prises en compte.
data-until_confirmed = Tant que vous n’avez pas confirmé, les autres pages montrent l’analyse
    précédente : { $title }.
data-go_back = Revenir à l’analyse en cours
data-needs_arm = Choisissez la colonne qui indique à qui le programme a été attribué.
data-needs_control = Choisissez le bras témoin, celui auquel les autres sont comparés.
data-needs_unit = Indiquez ce que représente une ligne : un ménage, une personne, un élève…
data-needs_outcome = Choisissez au moins un résultat dans le tableau des variables.
data-needs_direction = Indiquez le sens favorable pour { LISTING($names) }.
data-needs_chances = Choisissez les colonnes des probabilités connues, ou indiquez qu’elles sont
    inconnues.
data-rank_lapsed = Le rang { $rank } ne convient pas à cette étude : il est désormais automatique.
data-pin_lapsed = La réponse épinglée portait sur l’étude précédente. « Annuler » rétablit les deux.
data-money_lapsed = Certaines valeurs monétaires ne s’appliquent plus. Vérifiez la page Priorités.
data-targeting_lapsed = Certains réglages de ciblage ne s’appliquent plus. Vérifiez la page Ciblage.
data-new_outcomes = Vérifiez le poids de { LISTING($names) } sur la page Priorités.
data-analysed_as = Cadre de l’analyse : { COMMAS($settings) }.
data_set-trial = essai randomisé
data_set-observational = étude observationnelle
data_set-propensity = probabilités d’affectation connues
data_set-rounds = vagues mises côte à côte
data_set-apart = aucun regroupement automatique des lignes
data_set-lost = certaines lignes non enquêtées
data_set-real_zeros = zéros tenus pour réels
data_set-arms = certains bras seulement
data_set-own_units = résultats dans leurs propres unités
data_set-complete = lignes complètes seulement
data_count-protected = { COUNTED($count, "caractéristique protégée", "caractéristiques protégées") }
data_count-filters = { COUNTED($count, "filtre", "filtres") }
data_count-transforms = { COUNTED($count, "résultat transformé", "résultats transformés") }
data_count-missing_codes = { COUNTED($count, "liste", "listes") } de codes de non-réponse
data_count-kinds = { COUNTED($count, "type", "types") } de covariable
data_count-scales = { COUNTED($count, "échelle modifiée", "échelles modifiées") }
data_count-skipped_by = { COUNTED($count, "question filtrée", "questions filtrées") }

## The design
data-design_header = Comment l’étude a-t-elle été menée ?
data-arm = Quelle colonne indique à qui le programme a été attribué ?
data-arm_help = Ce qui a été attribué à chaque ligne (son bras), qu’il y ait eu participation ou non.
    Si chaque bras a sa colonne 0/1, donnez-leur le rôle Bras dans le tableau ci-dessous.
data-no_arms = Cette colonne est vide ou compte trop de valeurs. La limite est de { $most } bras.
data-control = Quelle valeur désigne le groupe témoin ?
data-control_help = Le bras auquel les autres sont comparés : en général, celui sans programme.
data-at_random = Le programme a-t-il été attribué au hasard ?
data-by_lottery = Oui, par tirage au sort
data-unit = Que représente une ligne ?
data-unit_hint = Requis : ménage, élève…
data-baseline = Quelle vague précède le programme ?
data-no_round = Aucune
data-follow_up = Quelle vague mesure les résultats ?
data-last_round = La dernière

## The table of variables
data-variables_header = Qu’a-t-on mesuré ?
data-variables_about = Un résultat mesure la réussite, après le programme. Une covariable était connue
    avant, et peut servir de critère à une règle. Double-cliquez sur un rôle pour le changer. S’il
    est suivi d’un motif, c’est une supposition.
data-variables_alt = Chaque variable et son rôle
data-search = Rechercher des variables
data-search_hint = Par exemple revenu, *_2018, ou age, sexe
data-search_help = Une partie d’un nom ou d’un libellé, une vague ou un rôle. * remplace n’importe
    quelles lettres. Un nom entre guillemets droits ne trouve que lui-même. Séparez plusieurs
    recherches par des virgules.
data-give_all = Donner un rôle à toutes les variables trouvées
data-give_all_help = Dans un lot, le bras et les identifiants gardent leur rôle, et les résultats ne
    deviennent pas des covariables.
data-found = { COUNTED($count, "variable trouvée", "variables trouvées") }
data-search_first = Lancez d’abord une recherche
data-only_one = Une seule variable peut avoir le rôle { QUOTE($role) }. Affinez la recherche.
data_column-variable = Variable
data_column-role = Rôle
data_column-label = Libellé
data_column-examples = Exemples
data_column-missing = Vides (%)
data_column-why = Motif de la supposition
data_role-treatment = Bras
data_role-outcomes = Résultat
data_role-id = Identifiant
data_role-rounds = Vague
data_role-cluster = Grappe
data_role-strata = Strates
data_role-strata_covariates = Strates et covariable
data_role-sample_weight = Poids de sondage
data_role-take_up = Participation
data_role-covariates = Covariable
data_role-none = Aucun rôle
data-role_is = { $role } : { $name }
data-no_column = néant
data_chosen-outcomes = { $count ->
    [0] Aucun résultat pour l’instant. Choisissez-en au moins un dans le tableau.
   *[other] { COUNTED($count, "résultat", "résultats") }{ $share ->
        [all] { " " }(supposition)
        [some] { " " }(dont { NUMBER($guessed) } par supposition)
       *[none] { "" }
    } : { AND($names, most: 60) }
}
data_chosen-covariates = { $count ->
    [0] Aucune covariable pour l’instant. Choisissez-en au moins une dans le tableau.
   *[other] { COUNTED($count, "covariable", "covariables") }{ $share ->
        [all] { " " }(supposition)
        [some] { " " }(dont { NUMBER($guessed) } par supposition)
       *[none] { "" }
    } : { AND($names, most: 60) }
}

## Outcomes
data-directions_header = Quel est le sens favorable ?
data-directions = Une erreur ici inverse la recommandation. Les suppositions ne reposent que sur le
    nom : vérifiez-les toutes. Pour une question oui/non, « plus haut » veut dire oui.
data-higher = Plus haut
data-lower = Plus bas
data-unanswered = (réponse requise)
data-rest_higher = Répondre « plus haut » partout où il manque une réponse
data-scored = Scores de ses réponses : { SEMICOLONS($scores) }.
data-scores = { SEMICOLONS($scores) }
data-holds = Exemples de valeurs : { $examples }.
data-word_scales = Les réponses en toutes lettres reçoivent les scores suivants, modifiables sous
    « Autres réglages ».
data-skewed = Quelques très grandes valeurs dominent { AND(NAME($names), most: 2) }. En logarithme, une
    même variation relative compte autant pour les petits montants que pour les grands.
data-use_log = Passer { COUNTED($count, "résultat", "résultats") } en logarithme
data-log_help = Les montants qui peuvent être négatifs passent en asinh, qui agit comme un logarithme
    dans les deux sens.

## Protected traits
data-protected_header = Quels critères ne doivent pas décider de l’accès au programme ?
data-protected_about = Choisir selon le sexe, l’ethnie, la religion ou le handicap peut être injuste ou
    illégal. Aucune règle n’utilise une caractéristique protégée, même si les estimations peuvent en
    tenir compte. D’autres réponses peuvent y être liées : vérifiez qui est finalement retenu.
data-protected = Caractéristiques protégées
data-protected_none = Aucune : une règle peut utiliser toute covariable
data-protected_now = Aucune règle n’utilise { COUNT($names) ->
    [one] la caractéristique protégée
   *[other] les caractéristiques protégées
} { AND(NAME($names), most: 6) }. Modifiable sous « Questions et rôles ».
data-protect_offer = Envisagez de protéger { AND(NAME($names), most: 6) }. Sinon, une règle peut
    choisir les bénéficiaires sur un tel critère.
data-protect = { $count ->
    [one] Protéger cette caractéristique
   *[other] Protéger ces { NUMBER($count) } caractéristiques
}

## The user's words
data-names = Titre et libellés
data-title = Titre de l’étude
data-unit_name = Ce que représente une ligne
data-common_units = Noms courants
data-plural = Pluriel
data-gender = Genre
data-masculine = Masculin
data-feminine = Féminin
data-names_about = Double-cliquez sur un libellé pour le changer. Une fois confirmés, ces libellés
    figurent dans les résultats et la note de décision.
data-names_alt = Les libellés des colonnes utilisées et de leurs valeurs
data_column-value = Valeur
data_column-name = Libellé à afficher

## More settings
data-more = Autres réglages
data_tab-preview = Premières lignes
data_tab-arms = Bras
data_tab-outcomes = Résultats
data_tab-values = Non-réponse et échelles
data_tab-filters = Filtres
data_tab-reading = Lecture
data-preview = Début du fichier : { COUNTED($rows, "ligne", "lignes") } et
    { COUNTED($columns, "colonne", "colonnes") }.
data-preview_alt = Les premières lignes du fichier
data-propensity_model = Estimation de la probabilité d’être dans son bras (score de propension)
data-logistic = Régression logistique
data-boosting = Boosting de gradient
data-boosting_help = Le boosting saisit des relations plus complexes, mais demande plus de lignes.
data-keep_together = Regrouper les lignes répétées et les grappes que le fichier révèle
data-arms = Bras à comparer au témoin
data-all_arms = Tous
data-chances = Probabilités d’affectation connues (scores de propension)
data-chances_help = Utile seulement si elles variaient entre les lignes autrement que par strate.
data-chances_unknown = Absentes du fichier
data-chances_one = Dans une colonne
data-chances_each = Dans une colonne par bras
data-chances_column = Colonne des probabilités
data-chances_column_help = Avec deux bras, la probabilité de recevoir le programme. Au-delà, celle du
    bras attribué.
data-chance_of = Probabilité du bras { $arm }
data-standardize = Ramener les résultats à une même échelle avant de les pondérer
data-standardize_help = Chacun est divisé par son écart-type. Ne décochez que s’ils ont tous la même
    unité.
data-incomplete = Lignes auxquelles il manque des résultats
data-incomplete_keep = Les garder
data-incomplete_drop = N’utiliser que les lignes complètes
data-incomplete_help = Les garder suppose que les valeurs manquent au hasard, compte tenu de ce que
    l’on sait par ailleurs.
data-pick_outcome = Résultat à modifier
data-transform = Transformation
data-no_transform = Aucune
data-log = Logarithme
data-asinh = Asinh (un logarithme qui admet les négatifs)
data-winsorize = Écrêter 1 % à chaque extrémité
data-skipped_by = Question filtre
data-skipped_by_help = Par exemple « A une entreprise », si le bénéfice n’est demandé qu’après un oui.
    Les autres comptent alors pour zéro.
data-zero_if = Zéro si la question est sautée d’après { $gate }
data-pick_column = Colonne à modifier
data-codes = Codes de non-réponse
data-codes_hint = Choisissez ou saisissez, par exemple -99
data-missing_if = Valeur manquante si { OR($codes) }
data-kind = Traiter comme
data-as_number = Un nombre
data-as_category = Des catégories
data-scale = Le score de chaque réponse. Pour traiter des mots comme un nombre, donnez un score à
    chacun.
data-keep_where = Garder les lignes où
data-lost_about = Les lignes non enquêtées restent dans l’étude, avec des résultats manquants.
data-find_lost = Les repérer d’après la date ou le statut de l’entretien
data-lost_where = Non enquêtées si

## The log and the checks
data-reading_log = Lecture du fichier ({ COUNTED($count, "remarque", "remarques") })
data-cleaning_log = Journal de nettoyage ({ COUNTED($count, "remarque", "remarques") })
data-empty_log = Rien n’a dû être modifié ni écarté.
data-more_warnings = Le journal ci-dessous contient
    { COUNTED($count, "autre avertissement", "autres avertissements") }.
data-checking = Vérification de l’étude
data-reviewed = J’ai vérifié ce point
data-reviewed_help = Ne cochez que si vous savez l’analyse correcte en l’état. Une recommandation est
    alors donnée, et le fichier d’étude comme la note de décision en gardent la trace.
data-rule_timing = Une colonne de besoin, d’éligibilité ou de règle actuelle est refusée si elle semble
    postérieure au début du programme. Cochez ci-dessous si vous savez la vôtre antérieure.
data-rule_values = Une colonne de besoin, d’éligibilité ou de règle actuelle est refusée si elle semble
    contenir un code de non-réponse. Cochez ci-dessous si la valeur est réelle.
data_chart-balance = Écart de chaque bras au témoin avant le programme, en écarts-types (ET), pour
    { $most } covariables au plus. La bande marque les petits écarts. Environ un trait sur vingt
    exclut zéro par hasard.
data_chart-overlap = Les bras ne se comparent que parmi les lignes qui avaient une chance réelle d’être
    dans chacun. La taille effective est le nombre de lignes de même poids qui en diraient autant.
data_chart-attrition = Part des lignes de chaque bras auxquelles il manque un résultat.
data_chart-timing = Un programme ne peut pas changer ce qui a été mesuré avant lui. Dans un essai, un
    grand écart, en écarts-types (ET), doit donc alerter.
data_chart-effects = Écarts moyens au témoin par { $unit }, avec leurs intervalles à 95 %. Ils sont
    tracés en écarts-types (ET), et écrits dans l’unité de chaque résultat, avant transformation. Les
    constats tiennent compte du nombre de comparaisons (méthode de Holm), mais pas les intervalles.
data-effects_alt = Les effets dans leurs propres unités
data_effects-outcome = Résultat
data_effects-arm = Bras
data_effects-plain = Différence simple
data_effects-adjusted = Effet ajusté
data_effects-interval = Intervalle à 95 %
data_effects-finding = Constat
data_effects-control_mean = Moyenne du témoin
data-from_to = { $low } à { $high }
data-finding = { $finding ->
    [better] Amélioration
    [worse] Dégradation
   *[unclear] Incertain
} ({ $p })
data-terms = Un bras est un groupe auquel on a attribué le même programme, ou aucun (le témoin). Une
    covariable était connue avant le programme. Un p proche de zéro signifie que le hasard seul
    donnerait rarement un tel écart.
data-next = Suite : définir ce qui compte comme réussite
