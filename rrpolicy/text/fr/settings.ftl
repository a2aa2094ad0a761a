# Help for each setting, by its name. The English is in docstrings too.
setting-treatment = La colonne qui indique le bras de chaque ligne, ou une colonne 0/1 par bras hors
    témoin.
setting-control = Le bras témoin, désigné par sa valeur ou son libellé.
setting-outcomes = Les colonnes qui mesurent la réussite.
setting-covariates = Les colonnes fixées avant l’affectation.
setting-lower_is_better = Les résultats pour lesquels une valeur plus basse est meilleure.
setting-id = La ou les colonnes qui identifient chaque ligne.
setting-cluster = La ou les colonnes des groupes affectés en bloc, comme les villages.
setting-sample_weight = La colonne des poids de sondage.
setting-strata = La ou les colonnes des groupes qui ont eu chacun leur tirage au sort.
setting-design = Indique s’il y a eu tirage au sort.
setting-propensity = Les probabilités d’affectation connues : { $medium ->
    [terminal] une colonne.
   *[python] une colonne, ou une par bras.
}
setting-standardize = Indique si les résultats sont pondérés en écarts-types ou dans leurs propres
    unités.
setting-arms = Les bras à comparer au témoin ; par défaut, tous.
setting-filters = Ne garde que les lignes qui remplissent chaque condition (colonne, comparaison,
    valeur).
setting-transforms = Par résultat : log, asinh ou winsorize.
setting-missing_outcomes = Garde les lignes où un résultat manque, ou seulement les lignes
    complètes.
setting-missing_codes = Par colonne : les codes de non-réponse.
setting-kinds = Par covariable : number (nombre) ou category (catégorie), pour corriger la
    détection.
setting-scales = Par colonne : le score de chaque réponse, désignée par sa valeur ou son libellé.
setting-propensity_model = La méthode d’estimation des probabilités d’affectation dans une étude
    observationnelle.
setting-unit = Ce que représente une ligne, par exemple élève. coopérative/coopératives/f précise le
    pluriel et le genre (f ou m).
setting-keep_together = Garde ensemble, d’office, les unités répétées et les grappes repérées dans
    le tableau.
setting-rounds = La colonne des vagues empilées, à ramener à une ligne par identifiant.
setting-baseline = La vague antérieure au programme, qui fournit les covariables.
setting-follow_up = La vague qui fournit les résultats ; par défaut, la dernière.
setting-reviewed = Les vérifications dont vous avez examiné et accepté le problème. La note de
    décision le mentionne.
setting-take_up = La colonne qui indique qui a participé, quand le programme est seulement proposé.
setting-protected = Les caractéristiques, comme le sexe ou l’ethnie, qui peuvent ajuster les
    estimations mais ne décident de rien.
setting-lost = Les lignes qui remplissent une de ces conditions (colonne, comparaison, valeur) n’ont
    pas été enquêtées : leurs résultats manquent. Sauf si la liste est vide, la date ou le statut de
    l’entretien sert aussi à les repérer.
setting-skipped_by = Par résultat : la question filtre qui décide qui est interrogé. Pour les
    autres, il vaut zéro.
setting-labels = Par colonne : le nom à afficher. Il ne change aucun chiffre.
setting-value_labels = Par colonne : le nom à afficher pour chaque bras, groupe ou réponse, d’après
    sa valeur ou son libellé.
setting-rank = Le nombre de facteurs qui débruitent les résultats, ou auto pour la validation
    croisée.
setting-seed = Fixe le découpage de l’échantillon et les tirages au sort.
setting-weighting = Le poids des résultats dans la recherche des facteurs : selon leur bruit, ou
    égal.
setting-learner = Une formule (par défaut), un arbre, une grille de points ou la règle logistique de
    l’article.
setting-budget = La part maximale à servir, de 0 à 1, ou un montant total à dépenser au coût
    indiqué.
setting-use = Les covariables que la règle peut utiliser ; par défaut, toutes. Les autres ajustent
    encore les estimations.
setting-use_blanks = Permet à la règle de tenir compte d’une valeur manquante. Sinon, celle-ci
    compte comme une réponse typique.
setting-estimator = L’estimateur dont les scores servent à apprendre la règle.
setting-depth = Le nombre maximal de questions successives, de 1 à 3.
setting-min_leaf = Le nombre minimal de lignes au bout d’une branche, qui reçoivent toutes le même
    bras ; 2 % par défaut.
setting-max_bins = Le nombre de seuils à essayer par question, ou tous. Plus il y en a, plus c’est
    long.
setting-scores = Les scores débruités donnent des arbres plus stables. Les scores bruts prennent les
    résultats tels que mesurés.
setting-questions = Le nombre maximal de questions de la grille.
setting-group = La colonne des groupes, pour un plancher ou des taux égaux. La note de décision
    détaille chaque groupe.
setting-floor = La part minimale des éligibles à servir dans chaque groupe, ou dans chaque groupe
    nommé.
setting-equal_rates = Sert la même part de chaque groupe.
setting-cost = Le coût d’une place : un nombre, une colonne, ou un par bras. Il s’impute sur un
    budget total et se compare aux gains monétaires. Sans budget total ni gains monétaires, il est
    dans l’unité de l’indice.
setting-cost_per = Indique si le coût est payé pour chaque offre, ou pour chaque participation due à
    l’offre.
setting-need = Un objet Need, ou sa colonne : qui sont les plus démunis, et combien cela compte.
setting-eligible = Seules les lignes qui remplissent chaque condition (colonne, comparaison, valeur)
    peuvent être servies.
setting-level = Le niveau de décision : chaque ligne, chaque grappe, ou les lignes de même valeur
    dans une colonne.
setting-present = La colonne qui attribue les places aujourd’hui : les valeurs les plus basses
    d’abord, ou les oui. C’est la règle à battre.
setting-highest_first = La règle actuelle sert d’abord les valeurs les plus hautes, comme le fait
    par défaut une règle oui/non.
setting-present_arm = Le bras qu’attribue la règle actuelle ; par défaut, le premier.
setting-periods = Par résultat : la période qu’il mesure (day, week, month, quarter ou year). Les
    autres comptent une seule fois.
setting-per_person = Les résultats mesurés par personne du ménage.
setting-household_size = La taille du ménage : un nombre ou une colonne.
setting-years = La durée, en années, d’un gain périodique.
setting-fade = La part de ce gain perdue chaque année après la première.
setting-discount = Le taux d’actualisation annuel, par exemple 0.05 pour 5 %.

# Labels and menus in the app.
setting_label-learner = Type de règle
setting_label-use_blanks = Les valeurs manquantes peuvent décider
setting_label-estimator = Apprise avec
setting_label-depth = Questions successives
setting_label-min_leaf = Feuille minimale (lignes)
setting_label-max_bins = Seuils essayés
setting_label-scores = Scores
setting_label-questions = Questions au plus
setting_menu-learner = { $learner ->
    [tree] Arbre de décision
    [scorecard] Grille de points
    [logistic] Règle logistique de l’article
   *[default] Règle complète (formule)
}
setting_menu-bins = { $bins ->
    [all] Tous (exact)
   *[other] { $bins } tranches
}
setting_menu-scores = { $scores ->
    [plain] Bruts
   *[denoised] Débruités
}
setting_menu-method = { $method ->
    [DM] Méthode directe
    [IPW] Pondération par l’inverse de la propension
    [DR] Doublement robuste
   *[CV] Variables de contrôle
}
setting_menu-basis = { $basis ->
    [mean] la moyenne des résultats, sans régression
    [pooled_outcomes] les résultats prédits sans distinguer les bras
    [pooled_index] l’indice débruité prédit sans distinguer les bras
    [arm_outcomes] les résultats prédits dans chaque bras
   *[factors] les facteurs estimés de chaque bras
}
