# The briefs, and the headings of tables and charts.
section-recommendation = Recommandation
section-options = Les options
section-caveats = Réserves
section-details = La recommandation en détail
section-other_caveats = Autres réserves
section-weights = Ce qui compte comme réussite
section-outcomes = Ce qui change
section-worth = Le programme vaut-il son coût ?
section-need = Besoin ou gain
section-gainers = À qui le programme profite-t-il le plus ?
section-by_group = Effets par groupe
section-take_up = Ceux qui ont participé
section-bounds = Ceux qui n’ont plus répondu
section-estimators = Les méthodes concordent-elles ?
section-rule = La règle
section-reach = Qui est servi
section-scenarios = D’autres priorités changeraient-elles la décision ?
section-checks = Les données permettent-elles de conclure ?
section-reproduction = Données et réglages

brief-about = Note de décision du { $date }. Étude portant sur { COUNTED($size, $unit, $units) }.
brief-synthetic = Données synthétiques
brief-annex = Annexe : détails, méthodes et vérifications
brief-more_caveats = { $count ->
    [one] Une autre réserve figure en annexe.
   *[other] { NUMBER($count) } autres réserves figurent en annexe.
}
brief-arms = L’étude compare { AND(QUOTE($others)) } au bras témoin, { QUOTE($control) }.
brief-lower = Plus bas
brief-higher = Plus haut
brief-weights = Les poids expriment un choix sur ce qui compte, et non un constat.
brief-factor_weights = Ils découlent des poids donnés aux facteurs : { AND($parts) }.
brief-favours_nobody = La recommandation, { $simple }, ne favorise aucun type { de_unit }.
brief-too_few = Trop peu { de_units } sont retenu{ e }s, ou écarté{ e }s, pour les décrire sans
    risque.
brief-all_reached = Chaque { $unit } reçoit un programme : la règle { $reach }.
brief-no_scenarios = Les scénarios enregistrés n’ont pas pu être comparés. { $why }
brief-compromise = Un compromis. { $findings }
brief-methods = DM fait la moyenne des résultats prédits. IPW repondère les { $units } qui ont reçu
    le bras prévu par la règle. DR et CV combinent les deux. Les versions débruitées prédisent les
    résultats à l’aide de quelques facteurs communs. Les points pleins restent valables si ces
    prédictions sont fausses, pourvu que les probabilités de chaque bras soient justes. La
    recommandation repose sur DR débruité. Les intervalles sont à 95 %.
brief-reproduce = { $from_file ->
    [True] Le fichier d’étude, conservé avec les données, permet de retrouver ces chiffres. Les
        réglages non cités ont leur valeur par défaut.
   *[False] Le même tableau et ces réglages permettent de retrouver ces chiffres. Les réglages non
        cités ont leur valeur par défaut.
}

heading-outcome = Résultat
heading-arm = Bras
heading-group = Groupe
heading-better = Sens favorable
heading-weight = Poids
heading-weight_on = Poids de
heading-method = Méthode
heading-policy = Politique
heading-gain_over = Gain par { $unit } de la liste face à { $baseline } ({ $gain_unit })
heading-question = Question
heading-answer = Réponse
heading-points = Points
heading-points_for = Points pour { QUOTE($arm) }
heading-rows = Lignes
heading-treated = Bénéficiaires
heading-check = Vérification
heading-result = Conclusion
heading-finding = Constat
heading-setting = Réglage
heading-value = Valeur

axis-gain_each = Gain par { $unit } de la liste ({ $gain_unit })
axis-gain_offered = Gain par place ({ $gain_unit })
axis-gain_total = Gain total ({ $currency })
axis-net_total = Gain total, coût déduit ({ $currency })
axis-net_each = Bénéfice net par { $unit } de la liste ({ $gain_unit })
axis-given_up = Gain sacrifié par { $unit } de la liste ({ $gain_unit })
axis-gain_by_dr = Gain par { $unit } de la liste, selon DR ({ $gain_unit })
axis-change_sd = Gain par { $unit } de la liste (ET)
axis-difference = Écart (ET)
axis-influence = Part d’influence
axis-improvement = { $label } : amélioration en { $gain_unit }
axis-contrast = { CAPITAL($policy) }, face à { $baseline }
axis-share = Part des { $units }
axis-rate = { PERCENT($rate) } de bénéficiaires
axis-rate_of_few = { PERCENT($rate) } de bénéficiaires, trop peu pour estimer le gain
axis-question = { $label } ?
axis-need = Poids du besoin : { PERCENT($priority) }{ $advised ->
    [True] { " " }(recommandé)
   *[False] { "" }
}
axis-need_reached = part servie : { PERCENT($share) }
axis-your_budget = Votre budget
axis-budget_share = Part maximale de bénéficiaires
axis-budget_total = Budget total
axis-rank = Rang
curve-targeted = Plus fort gain d’abord
curve-lottery = Tirage au sort
curve-present = Règle actuelle

caption-changes = { CAPITAL($policy) }, face à { $baseline }.
caption-not_recommended = Cette règle est présentée à titre indicatif, et n’est pas recommandée.
caption-changes_chart = Les chiffres sont des variations par { $unit } de la liste, dans l’unité de
    chaque résultat, avec leur intervalle à 95 %. Le graphique est en écarts-types (ET) : plus à
    droite, c’est toujours mieux.
caption-untransformed = Le verdict repose sur les résultats transformés : ces chiffres peuvent donc
    s’en écarter.
caption-groups = Les gains sont relatifs à l’absence de programme, par { $unit } du groupe, avec
    leur intervalle à 95 %.
caption-small_groups = Les groupes de moins de { $count } lignes ne sont pas affichés.
caption-before_costs = Ces gains s’entendent avant déduction du coût des places.
caption-need = Les lignes vont du gain seul au besoin seul, chacune avec la part servie du quintile
    le plus démuni. Les traits sont des intervalles à 95 % ; sous zéro, le besoin a fait mieux que
    le gain prédit.

# How objects show themselves in Python.
repr-study = <Study: { COUNTED($size, $unit, $units) } dans { $arms } bras de { NAME($treatment) },
    { COUNTED($outcomes, "résultat", "résultats") },
    { COUNTED($covariates, "covariable", "covariables") }, { $design }>
repr-fit = <Fit: { COUNTED($size, $unit, $units) }, { COUNTED($outcomes, "résultat", "résultats") },
    rang { $rank } sur { $most } au plus>
repr-advice = <Advice: { $verdict }, preuve { $evidence }, avec
    { COUNTED($count, "réserve", "réserves") }>
repr-projection = <Projection: { COUNTED($size, $unit, $units) }, avec
    { COUNTED($count, "réserve", "réserves") }>
repr-rule = <Rule: { $learner }, apprise sur { COUNTED($size, $unit, $units) }>

# What settings are called where nobody types them, by their names in the study file.
recorded-parts = { SEMICOLONS($parts) }
recorded-flag = { $on ->
    [True] oui
   *[False] non
}
recorded-file = Fichier
recorded-sheet = Feuille
recorded-encoding = Encodage
recorded-delimiter = Séparateur de colonnes
recorded-decimal = Séparateur décimal
recorded-header_row = Ligne d’en-tête
recorded-text_columns = Gardées en texte
recorded-join = Fichiers appariés sur
recorded-treatment = Colonne des bras
recorded-control = Témoin
recorded-outcomes = Résultats
recorded-covariates = Covariables
recorded-lower_is_better = Résultats à réduire
recorded-id = Identifiant
recorded-cluster = Grappes
recorded-sample_weight = Poids de sondage
recorded-strata = Strates
recorded-design = Type d’étude
recorded-propensity = Probabilités connues des bras
recorded-standardize = Résultats en écarts-types
recorded-arms = Bras comparés
recorded-filters = Lignes retenues
recorded-transforms = Transformations
recorded-missing_outcomes = Lignes où il manque un résultat
recorded-missing_codes = Codes de non-réponse
recorded-kinds = Types de covariable
recorded-scales = Scores des réponses
recorded-propensity_model = Modèle des probabilités
recorded-keep_together = Unités répétées regroupées
recorded-rounds = Colonne des vagues
recorded-baseline = Enquête de référence
recorded-follow_up = Suivi
recorded-reviewed = Problèmes déclarés vérifiés
recorded-take_up = Participation
recorded-protected = Caractéristiques protégées
recorded-lost = Lignes non enquêtées
recorded-skipped_by = Questions filtres (zéro si non posée)
recorded-learner = Type de règle
recorded-budget = Budget
recorded-total = Total
recorded-households = Taille de la liste
recorded-use = Réponses utilisées
recorded-use_blanks = Les valeurs manquantes peuvent décider
recorded-estimator = Estimateur d’apprentissage
recorded-depth = Profondeur de l’arbre
recorded-min_leaf = Feuille minimale
recorded-max_bins = Seuils essayés
recorded-scores = Scores
recorded-questions = Questions
recorded-group = Groupes
recorded-floor = Planchers
recorded-equal_rates = Taux égaux
recorded-cost = Coût d’une place
recorded-cost_per = Coût payé pour
recorded-need = Besoin
recorded-column = Colonne
recorded-priority = Poids
recorded-blank = Valeurs manquantes
recorded-eligible = Éligibles
recorded-level = Une même décision par
recorded-present = Règle actuelle
recorded-highest_first = Plus élevés d’abord
recorded-present_arm = Bras de la règle actuelle
recorded-rank = Rang
recorded-rank_in_use = Rang retenu
recorded-all_bins = tous les seuils
recorded-household_size = Personnes par ménage
recorded-years = Années
recorded-fade = Érosion
recorded-discount = Taux d’actualisation
recorded-periods = Périodes
recorded-per_person = Par personne
recorded-seed = Graine
recorded-weighting = Pondération de l’ajustement

chosen-observational = observationnelle
chosen-log = logarithme
chosen-asinh = asinh
chosen-winsorize = écrêtage (winsorisation)
chosen-complete = écartées
chosen-number = nombre
chosen-category = catégorie
chosen-boosting = boosting de gradient
chosen-design = protocole
chosen-balance = équilibre
chosen-overlap = support commun
chosen-attrition = attrition
chosen-timing = chronologie
chosen-values = valeurs
chosen-default = formule
chosen-logistic = logistique
chosen-tree = arbre
chosen-scorecard = grille de points
chosen-plain = bruts
chosen-joiner = chaque participant
chosen-lots = par tirage au sort
chosen-first = en premier
chosen-last = en dernier
chosen-identity = égale
