# The pages' names, and the question that each answers.
page-home = Accueil
page-home_question = Qui doit bénéficier du programme ?
page-data = Données
page-data_question = Mon fichier est-il bien lu, et exploitable ?
page-priorities = Priorités
page-priorities_question = Comment juger de la réussite ?
page-rank = Rang
page-rank_question = Combien de facteurs dans mes résultats ?
page-compare = Comparer
page-compare_question = Que disent DM, IPW, DR et CV ?
page-targeting = Ciblage
page-targeting_question = Quelle option retenir, et pour qui ?
page-tradeoffs = Arbitrages
page-tradeoffs_question = Et si les priorités changeaient ?
page-report = Rapport
page-report_question = Qu’emporter en réunion et sur le terrain ?
page-learn = Comprendre
page-learn_question = Pourquoi cela fonctionne-t-il, et jusqu’où ?

# What surrounds every page.
app-language = Langue
app-view = Vue
app-choose = Choisir
app-synthetic = Données synthétiques
app-undo = Annuler
app-redo = Rétablir
app-no_data = Aucune donnée pour l’instant. Essayez un exemple ou importez votre enquête.
app-upload = Importer votre enquête
app-may_mislead = Ces résultats peuvent induire en erreur.
app-settle = Régler ce point à la page Données
app-reading = Lecture de { $name }
app-not_read = Le fichier { NAME($name) } n’a pas été lu.
app-seconds = { COUNTED($count, "seconde", "secondes") }
app-minutes = { COUNTED($count, "minute", "minutes") }
app-hours = { COUNTED($count, "heure", "heures") }
app-out_of_memory = L’ordinateur manque de mémoire. Réduisez le nombre de lignes ou de covariables.
app-fault = Le calcul a échoué à cause d’un défaut de rrpolicy. Vos données et vos réglages sont
    conservés. Le détail figure dans le terminal qui exécute l’application.
app-too_large = Il faut au moins { NUMBER($size, decimals: 0) } Mo de mémoire, et le serveur en
    accorde { NUMBER($limit, decimals: 0) } à l’ensemble des visiteurs. Réduisez le nombre de lignes
    ou de colonnes, ou demandez à l’administrateur de relever la limite.
app-server_full = Le serveur est saturé, mais vous n’avez rien perdu. Réessayez plus tard, effacez
    les données devenues inutiles ou demandez à l’administrateur de relever la limite de mémoire.
app-in_line = Le serveur est occupé : vous êtes en position { $place } dans la file d’attente.
    Restez sur cette page pour garder votre place.
app-streamlit_lacks = Streamlit { $version } n’a pas { $name }, dont rrpolicy a besoin pour protéger
    les données. Mettez rrpolicy à jour ou installez Streamlit 1.68.
forget-button = Effacer mes données
forget-about = Tant que l’application tourne, ce navigateur retrouve votre travail pendant { $time }
    après votre départ, s’il accepte les cookies. Pour le garder plus longtemps, téléchargez le
    fichier d’étude à la page Rapport.
forget-question = Effacer vos données et tous vos réglages ?
forget-warning = C’est irréversible. Pour garder les réglages, téléchargez d’abord le fichier
    d’étude à la page Rapport.
forget-no = Les garder
forget-yes = Les effacer
forget-lapsed = Votre travail précédent a été effacé : ce serveur le garde { $time } après votre
    départ. Si vous avez un fichier d’étude, importez-le avec ses données à la page Données.
forget-dismiss = Fermer
replace-question = Remplacer vos données par un exemple ?
replace-warning = L’exemple remplace votre fichier et ses réglages. « Annuler » les rétablit.
replace-no = Garder mes données
replace-yes = Ouvrir l’exemple
address-ignored = Ce lien ouvre un exemple. C’est votre propre travail qui est affiché.
address-keep = Garder mon travail
address-open = Ouvrir le lien à la place
address-refused = Impossible d’ouvrir ce lien.

# The sidebar.
sidebar-rows = { COUNTED($count, "ligne", "lignes") }
sidebar-seed = graine { $value }
sidebar-weighting = pondération { $value }
sidebar-rank = Rang (nombre de facteurs)
sidebar-rank_help = Moins de facteurs, c’est moins de bruit, au risque de masquer de vraies
    différences. Voir la page Rang.
sidebar-automatic_rank = Automatique ({ $rank })
sidebar-slider = { $lower ->
    [True] { $label } (à réduire)
   *[False] { $label }
} · { PERCENT($share) }
sidebar-equal = Poids égaux
sidebar-reset = Réinitialiser
sidebar-reset_help = Revenir aux poids d’origine de l’étude.
sidebar-zero = Tout mettre à zéro
sidebar-zero_help = Relevez ensuite ceux qui comptent.
sidebar-total = Somme des poids
sidebar-total_help = Elle multiplie tous les gains, et ne modifie une règle que face à un coût.
sidebar-no_total = La somme des poids doit dépasser 0.
sidebar-apart = Les résultats de { AND(QUOTE($groups)) } n’ont pas le même poids : chacun a son
    curseur.
sidebar-old_factors = Ces facteurs ont été définis à un autre rang ou sur d’autres données. Les
    actualiser réinitialise leurs noms et leurs curseurs.
sidebar-update_factors = Actualiser les facteurs

# Home.
home-about = rrpolicy pondère vos résultats selon vos priorités, estime à qui un programme profite
    le plus et dit si le ciblage en vaut la peine.
home-samples = Essayer un exemple
home-other_samples = Essayer un autre exemple
home-own = Utiliser votre enquête
home-step_data = Importez un essai ou une enquête, puis désignez le programme et les résultats.
home-step_priorities = Dites combien compte chaque résultat.
home-step_targeting = Voyez si une règle fait mieux que la vôtre, que la priorité aux plus démunis
    ou qu’un tirage au sort.
home-step_report = Emportez une note de décision en réunion et une règle sur le terrain.
home-learn = Comprendre la méthode
home-chosen = Voir qui en bénéficie
home-footer = Vos données restent sur l’ordinateur qui exécute cette application. Méthode : Nwankwo,
    Jordan et Zhou, « Reduced-Rank Multi-objective Policy Learning and Optimization ».

# Priorities.
priorities_page-shares = Part du poids total
priorities_page-largest = Les { $count } plus grandes parts
priorities_page-rates = Équivalences entre les résultats
priorities_page-other_ways = Autres façons de fixer les poids
priorities_page-one_outcome = Il faut au moins deux résultats, et l’étude n’en a qu’un.
priorities_page-in_money = Pour les préréglages, les groupes et les facteurs, revenez aux curseurs.
priorities_page-next = Suite : combien de facteurs dans les résultats ?
priorities_tab-presets = Préréglages
priorities_tab-money = Valeurs monétaires
priorities_tab-groups = Groupes
priorities_tab-factors = Facteurs
presets_tab-saved = Scénarios enregistrés
presets_tab-from_data = D’après les données
presets_tab-inverse_covariance = Covariance inverse
presets_tab-inverse_covariance_about = Indice d’Anderson : les résultats redondants se partagent
    leur poids.
presets_tab-principal_component = Première composante principale
presets_tab-principal_component_about = Les résultats qui varient ensemble pèsent davantage.
presets_tab-warning = Ces deux méthodes suivent les corrélations, non ce qui compte pour les gens,
    et peuvent donner un poids négatif. Les intervalles tiennent les poids pour acquis.
groups_tab-about = Un groupe, comme « Sécurité alimentaire », a un seul curseur, réparti également
    entre ses résultats.
groups_tab-on_factors = Les curseurs portent sur des facteurs. Créer un groupe les ramène aux
    résultats.
groups_tab-name = Nom du groupe
groups_tab-new_name = Nom du nouveau groupe
groups_tab-members = Résultats du groupe
groups_tab-new_members = Résultats du nouveau groupe
groups_tab-save = Enregistrer
groups_tab-join = Lui donner un seul curseur
groups_tab-create = Créer le groupe
groups_tab-dissolve = Dissoudre le groupe
groups_tab-too_few = Un groupe compte au moins deux résultats. Ajoutez-en.
factors_tab-about = Un facteur est une tendance commune à plusieurs résultats. Au rang actuel, il y
    en a { $count ->
    [one] un, le même
   *[other] { $count }, les mêmes
} dans tous les bras.
factors_tab-use = Placer les curseurs sur ces facteurs
factors_tab-leave = Ramener les curseurs aux résultats
factors_tab-name = Nom du facteur { $number }
factors_tab-warning = Un facteur résume des réponses d’enquête ; ce n’est pas un trait des
    personnes, même si on l’appelle « résilience ».
factors_tab-uncertainty = Un autre échantillon ou un autre rang donnerait d’autres facteurs. Les
    intervalles ignorent cette incertitude.
money_box-about = Indiquez ce que vaut une unité de chaque résultat : 1 s’il s’agit déjà d’argent, 0
    s’il ne compte pas.
money_box-currency = Monnaie
money_box-currency_example = Par exemple FCFA
money_box-period = Fréquence ?
money_box-period_of = Fréquence du gain : { $label }
money_box-per_person = Par personne
money_box-size = Personnes par ménage
money_box-size_source = Taille du ménage
money_box-one_size = Un seul nombre
money_box-years = Durée des gains (années)
money_box-fade = Érosion annuelle (%)
money_box-discount = Taux d’actualisation (%)
money_box-not_per_cent = Saisissez un pourcentage de 0 à 100.
money_box-say_period = Indiquez la fréquence du gain pour { LISTING($labels) } : une fois ou chaque
    mois, par exemple.
money_box-say_size = Indiquez le nombre de personnes par ménage, sous les résultats.
money_box-waiting = Votre dernière modification n’est pas encore appliquée. { $question }
money_box-use = Appliquer ces valeurs
money_box-working = Calcul en valeur monétaire
money_box-to_sliders = Revenir aux curseurs
money_box-to_sliders_help = Ils gardent les proportions de ces valeurs.

# Rank.
rank_page-meaning = Que mesure chaque facteur ?
rank_page-arm = Bras : { $label }
rank_page-factor = { $short ->
    [True] F{ $number }
   *[False] Facteur { $number }
}
rank_page-loadings = Variation de chaque résultat avec chaque facteur
rank_page-criteria = Les trois critères, rang par rang
rank_page-cv_error = Validation croisée
rank_page-bic = BIC
rank_page-bunea_she_wegkamp = Bunea-She-Wegkamp
rank_page-lowest = Minimum au rang
rank_page-next = Suite : comparer les estimations

# Compare.
compare_page-policy = Politique
compare_page-baseline = Comparée à
compare_page-covariate = Covariable
compare_page-side = Servir si la valeur est
compare_page-below = Inférieure ou égale
compare_page-above = Supérieure
compare_page-threshold = Seuil
compare_page-advice = Que faire ?
compare_page-bias = Le débruitage biaise-t-il la réponse ?
compare_page-hidden = Des causes cachées pourraient-elles l’expliquer ?
compare_page-figures = Les estimations en chiffres
compare_page-methods = Le principe des quatre méthodes
compare_page-coefficient = Coefficient des variables de contrôle
compare_page-coefficient_help = Le coefficient publié accroît en général la variance. Il figure ici
    pour comparaison.
compare_page-basis = Base des variables de contrôle
compare_page-variates = Réglages de CV : { SEMICOLONS($chosen) }.
compare_page-next = Suite : qui doit bénéficier du programme ?
cv_menu-optimal = le coefficient de variance minimale
cv_menu-printed = le coefficient publié dans l’article
how-dm = DM, la méthode directe, fait la moyenne des résultats prédits. Elle est précise, mais
    fausse si les prédictions le sont.
how-ipw = IPW, la pondération par l’inverse de la propension, ne retient que les cas ayant reçu le
    bras prévu par la politique, pondérés par l’inverse de leur probabilité de le recevoir.
how-dr = DR, la méthode doublement robuste, corrige les prédictions par leurs erreurs repondérées.
    Elle seule ajoute des courbes et des interactions, là où elles prédisent mieux.
how-cv = CV, la méthode des variables de contrôle, part d’IPW et en retire le hasard du tirage.
how-denoised = Les versions débruitées prédisent les résultats par quelques facteurs communs ;
    celles de plein rang, un par un. Tous les intervalles incluent l’erreur de ces prédictions.

# Targeting.
verdict-more = Détails et autres réserves
targeting_tab-outcomes = Par résultat
targeting_tab-rule = La règle
targeting_tab-reach = Bénéficiaires
targeting_tab-gainers = Qui y gagne
targeting_tab-worth = Rentabilité
targeting_tab-estimators = Par estimateur
targeting_page-option = Option à examiner et à reprendre dans le Rapport
targeting_page-contrast = Comparaison
targeting_page-describing = Description de la règle
targeting_page-given = Bénéficiaires de
targeting_page-any_arm = Tout programme
targeting_page-by_group = Par groupe
targeting_page-effect_on = Afficher l’effet sur
targeting_page-index = Les résultats pondérés
targeting_page-comparing = Comparaison des quintiles
targeting_page-no_covariates = Sans covariables, il n’y a pas de règles à comparer. Ajoutez-en à la
    page Données.
targeting_page-work_out = Calculer le tableau
targeting_page-sweep = Parcourir les rangs 1 à { $last }
targeting_page-sweep_chart = Gain de chaque règle à chaque rang. Un tableau suit.
targeting_page-table_rank = Tableau au rang
targeting_page-trained_on = Apprise avec
targeting_page-self = Le même
targeting_page-next = Suite : et si les priorités changeaient ?

# The settings of a rule.
control-budget = Budget
budget_menu-none = Sans limite
budget_menu-share = Une part des { $units }
budget_menu-total = Un montant total
control-at_most = Servir au plus
control-total = Budget total
control-listed = { CAPITAL($units) } sur la liste
control-count_cost = Compter le coût
control-count_cost_help = Ne servir que si le gain dépasse le coût. Pour un coût en argent,
    saisissez d’abord des valeurs monétaires à la page Priorités.
control-cost_source = { $cost } : source
control-fixed_cost = Un montant fixe
control-cost_help = En plus du coût du bras témoin, donc négatif pour un bras moins cher.
control-paid_for = Payé pour
control-per_offer = Chaque offre
control-per_joiner = Chaque { $unit } qui participe
control-one_cost = N’utiliser que ce coût
control-need = Mesure du besoin
control-need_help = Un score de pauvreté, par exemple. Les plus démunis passent alors en premier,
    sauf si une autre option fait clairement mieux.
control-need_unknown = Inconnue
control-need_predicted = Résultats prédits sans le programme
control-neediest = Les plus démunis ont des
control-lowest = Valeurs basses
control-highest = Valeurs élevées
control-blanks = Valeurs manquantes
blank_menu-lots = Par tirage au sort
blank_menu-first = En premier
blank_menu-last = En dernier
control-need_priority = Priorité au gain (0 %) ou au besoin (100 %)
control-more = Autres réglages
control-automatic = Automatique
control-level = Une même décision pour
control-level_help = Pour qu’une fratrie ou un village reçoive le même bras.
control-level_row = Chaque { $unit }
control-level_cluster = Chaque grappe entière ({ AND($labels) })
control-level_column = Chaque valeur de { QUOTE($label) }
control-whole_clusters = Choisir des grappes entières
control-group = Grouper par
control-no_groups = Aucun groupe
control-group_limit = Limite par groupe
limit_menu-none = Aucune
limit_menu-floor = Un plancher par groupe
limit_menu-equal = Des taux égaux
control-at_least = Servir au moins
control-floors = Planchers du fichier d’étude : { COMMAS($floors) }.
control-present = Votre règle actuelle classe selon
control-present_help = Un score, ou une colonne 0/1 des bénéficiaires actuels. La règle reste en
    place, sauf si une autre option fait clairement mieux.
control-no_present = Pas de règle actuelle
control-present_order = Elle sert d’abord les
control-arm = Avec
control-eligible = Éligible seulement si
control-use = Réponses que la règle peut utiliser
control-use_help = Retirez celles qui seraient injustes, faciles à falsifier ou inconnues sur le
    terrain. Elles servent toujours à ajuster les estimations.
control-reset = Réinitialiser les réglages du ciblage
control-slow_search = La recherche de l’arbre peut prendre environ { $time }, et recommence à chaque
    modification. Elle est plus rapide avec moins de seuils, de niveaux ou de réponses.
control-search = Rechercher l’arbre
in_force-all = Également en vigueur : { SEMICOLONS($settings) }.
in_force-use = seulement { $count } des { $total } réponses
in_force-equal = des taux égaux selon { QUOTE($label) }
in_force-floor = un plancher selon { QUOTE($label) }
in_force-eligible = éligible seulement si { $test }
in_force-clusters = des grappes entières
in_force-level = une même décision par { QUOTE($label) }
in_force-present = une règle actuelle selon { QUOTE($label) }
cost_box-label = { $unvalued ->
    [True] Coût d’une place
   *[False] Coût d’une place en { $gain_unit }
}
cost_box-of_arm = { $cost }, { QUOTE($arm) }
cost_box-question = { $unvalued ->
    [True] Combien coûte une place ?
   *[False] Combien coûte une place en { $gain_unit } ?
}
cost_box-why = { $reason } « Annuler » rétablit la situation précédente.
cost_box-for_total = Un budget total exige ce coût. Vous fixerez ensuite le total.
cost_box-converted = Le coût était en { $was }, et les gains sont désormais en { $now }. Un montant
    est converti à titre indicatif. Pour une colonne, saisissez un montant, puis choisissez-la de
    nouveau.
cost_box-other_currency = Le coût était en { $was }, et les gains sont désormais en { $now }. Aucun
    taux de change n’est appliqué : vérifiez aussi les valeurs monétaires et l’éventuel budget
    total.
cost_box-use = Appliquer ce coût
cost_box-drop = Ne compter aucun coût
cost_box-empty = Saisissez un coût dans chaque case.

# A test on a column, in three boxes: the column, the condition and any values.
condition-whole = { $label } { $test } { COMMAS($values) }
condition-in = est parmi
condition-not_in = n’est pas parmi
condition-is = vaut
condition-is_not = diffère de
condition-below = vaut moins de
condition-at_most = vaut au plus
condition-above = dépasse
condition-at_least = vaut au moins
condition-present = a une valeur
condition-missing = n’a pas de valeur
condition-label = Condition
condition-value = Valeur
condition-values = Valeurs
condition-choose_column = Choisir une colonne
condition-choose_or_type = Choisir ou saisir
condition-add = Ajouter cette condition
condition-remove = Retirer
