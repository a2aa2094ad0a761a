# What the commands print.
terminal-warning = attention : { $message }
terminal-reading = Lecture des données
terminal-wrote = Fichier écrit : { $path }.
terminal-stopped = Interrompu.
terminal-no_memory = L’ordinateur manque de mémoire. Réduisez le nombre de lignes ou de covariables.
terminal-fault = Une erreur de rrpolicy a interrompu la commande ({ $why }). Définissez
    RRPOLICY_DEBUG=1 pour obtenir les détails à signaler.
terminal-unknown_flags = arguments non reconnus : { $words }
terminal-about = { $title } : { NUMBER($used) } lignes utilisées sur { NUMBER($read) }, rang
    { $rank }. Poids : { SEMICOLONS($weights) }.
terminal-verdict = Verdict : { $verdict ->
    [target] cibler
   *[blanket] ne pas cibler
    }. Preuve en faveur du ciblage : { $evidence ->
    [clear] solide
    [promising] prometteuse
   *[none] aucune
    }.
terminal-estimates = Gain par { $unit } de la liste ({ $gain_unit }), selon chaque estimateur :
terminal-effects = Effets moyens par rapport à { NAME($control) }, dans l’unité de chaque résultat :
terminal_column-estimator = estimateur
terminal_column-gain = gain
terminal_column-error = erreur-type
terminal_column-low = à 95 %, de
terminal_column-high = à
terminal_column-robust = robuste au modèle
terminal_column-outcome = résultat
terminal_column-arm = bras
terminal_column-plain = simple
terminal_column-adjusted = ajusté
terminal-yes = oui
terminal-no = non
terminal-log = Journal de nettoyage
terminal-monte_carlo = Les erreurs-types de Monte-Carlo sont entre parenthèses.
terminal-saved_withheld = La règle enregistrée n’est pas recommandée : une vérification a relevé un
    problème qui reste à régler.
terminal-saved_other = La règle enregistrée est la règle apprise, mais une autre option est
    recommandée. --save-recommended enregistre celle qu’il faut suivre.
terminal-nothing_to_save = Aucune règle n’est recommandée : le fichier { $name } n’a pas été écrit.
terminal-withheld = La recommandation est suspendue, pour la raison donnée en tête des résultats.
    Corrigez l’étude ou, si vous avez vérifié qu’elle est correcte, ajoutez --reviewed
    { JOIN($codes, by: ",") }
terminal-likely_fix = Vous pouvez appliquer la correction la plus probable.

# `rrpolicy columns`. The words in capitals stand in the command that it prints.
terminal-guesses = { $name } : { COUNTED($rows, "ligne", "lignes") } et
    { COUNTED($count, "colonne", "colonnes") }, chacune avec ses premières valeurs et son libellé.
    Les rôles sont des suppositions : vérifiez-les tous.
terminal_role-treatment = Traitement
terminal_role-id = Identifiant
terminal_role-cluster = Grappe
terminal_role-strata = Strates
terminal_role-sample_weight = Poids de sondage
terminal_role-rounds = Vagues
terminal_role-take_up = Participation
terminal_role-propensity = Probabilité d’affectation
terminal_role-outcomes = Résultats
terminal_role-covariates = Covariables
terminal_role-protected = Caractéristiques protégées
terminal-unused = Non utilisées
terminal-as_given = Selon votre indication.
terminal-higher = Une valeur plus élevée est préférable.
terminal-lower = Une valeur plus faible est préférable.
terminal-unsure = Le sens favorable n’a pas pu être deviné.
terminal-fill_in = Rien n’a pu être deviné pour { AND($flags) }. Relancez la commande avec ce que
    vous savez, par exemple --treatment COLUMN, ou remplacez les mots en majuscules.
terminal-which_way = Indiquez le sens favorable pour { AND(NAME($names), most: 6) }. Dans la
    commande ci-dessous, remplacez HARMS par les résultats qu’il vaut mieux réduire, ou supprimez-le
    s’il n’y en a pas.
terminal-which_unit = Si une ligne n’est pas un ménage, indiquez ce qu’elle représente avec --unit.
terminal-command = Corrigez cette commande, puis lancez-la :

# Flags that are refused.
flag-pairs = { $flag } attend des paires NOM=VALEUR séparées par des virgules, et non
    { NAME($given) }.
flag-label = Après { $flag }, { NAME($given) } ne donne pas de libellé. Écrivez par exemple --label
    'sal=Salaire mensuel' ou --value-label bras 0=Témoin 1=Transfert.
flag-scale = --scale attend une colonne, puis chacune de ses réponses une seule fois : de la plus
    basse à la plus haute, ou toutes sous la forme RÉPONSE=SCORE. { COUNT($answers) ->
    [0] Aucune n’a été donnée pour { NAME($column) }.
   *[other] Réponses données pour { NAME($column) } : { LISTING($answers) }.
}
flag-scale_twice = --scale cite { NAME($name) } deux fois. Donnez toutes ses réponses après un seul
    --scale.
flag-filter = { $count ->
    [1] Après { $flag }, { $given } ne fait qu’un mot.
   *[other] Après { $flag }, { $given } compte trop de mots.
    } Donnez la colonne, la comparaison et la valeur en un mot chacune, par exemple { $flag } age
    '<' 60 ou { $flag } site 'not in' 1 2.
flag-no_match = { COUNT($names) ->
    [0] Le motif { NAME($pattern) } ne désigne aucune colonne : il n’en reste aucune pour ce rôle.
   *[other] Le motif { NAME($pattern) } ne désigne aucune des colonnes possibles ici :
        { LISTING($names) }.
    } `rrpolicy columns FILE` les affiche toutes.
flag-roles_needed = Indiquez { AND($flags) }, ou bien un fichier d’étude ou le nom d’un exemple.
    Pour voir les colonnes et leurs rôles supposés, lancez : rrpolicy columns { $file }
flag-in_study_file = Un fichier d’étude fixe lui-même les rôles et la lecture. Retirez { $flag }.
flag-needs_need = { $flag } exige --need, --need-highest ou --need-predicted.
flag-needs_money = { $flag } exige des valeurs monétaires. Ajoutez --money.
flag-households = --households s’applique à un budget total, par exemple --budget 50000 --cost 120.
flag-weight = Le poids de { NAME($name) } doit être un nombre, comme 2 ou 0.5, et non
    { NAME($given) }.
flag-weight_twice = { $flag } cite { NAME($name) } deux fois. Donnez-lui un seul poids.
flag-same_output = Deux sorties désignent le même fichier. Donnez à chacune le sien.
flag-no_port = Le port { $port } n’existe pas. Choisissez-en un de 1 à 65535.
flag-cannot_listen = L’application ne peut pas écouter à cette adresse ({ $why }). Changez --address
    ou --port.

# --help. Write a per cent sign twice here.
help-about = Décidez qui doit bénéficier d’un programme.
command-app = ouvrir l’application dans un navigateur
command-columns = afficher les colonnes d’un fichier, leurs rôles supposés et la commande pour
    l’analyser
command-analyze = estimer les effets, apprendre une règle et dire si le ciblage en vaut la peine
command-apply = attribuer un bras à chaque ligne d’un fichier, selon une règle enregistrée
command-project = appliquer la recommandation à une liste : qui obtient une place, pourquoi, et pour
    quel gain
command-sql = afficher une règle enregistrée sous forme d’expression ou de requête SQL
command-simulate = refaire une expérience de l’article, où la vérité est connue
help-language = langue des textes : { OR($known) }, avec une région au besoin, comme fr-CA
help-streamlit = Les options de Streamlit, comme --server.baseUrlPath=rr, lui sont transmises.
help-port = par défaut : 8501, ou le prochain port libre
help-address = adresse d’écoute ; par défaut : cet ordinateur seulement
help-max_upload = taille maximale d’un fichier importé ; par défaut : 1024
help-keep_hours = durée de conservation du travail après une visite ; par défaut : 24
help-max_memory = pour le travail de tous les visiteurs ; par défaut : sans limite
help-no_browser = ne pas ouvrir de navigateur
help-data_file = un fichier de données
help-study = un fichier de données, un fichier d’étude (.toml) ou un exemple : { COMMAS($samples) }
help-reading = lecture du fichier (tout est détecté par défaut)
help-reading_list = lecture de la liste (tout est détecté par défaut)
help-sheet = la feuille d’un classeur, ou la table d’un fichier R
help-encoding = par exemple utf-8 ou cp1252
help-delimiter = le caractère qui sépare les cellules
help-decimal = '.' ou ','
help-header_row = à partir de 1 ; 0 s’il n’y a pas d’en-tête
help-known = ce que vous savez déjà (les suppositions en découlent)
help-roles = rôles des colonnes et préparation
help-patterns = Les listes de colonnes acceptent des motifs, comme 'b_*'.
help-for_learner = { $help } Pour --learner { $learner }.
help-join = Une vague ultérieure, appariée sur la colonne ID, ou sur NOM1=NOM2 si ses noms
    diffèrent.
help-scale = COL RÉPONSE RÉPONSE ... de la plus basse à la plus haute, ou COL RÉPONSE=SCORE ...
help-filter = COL COMPARAISON [VALEUR ...], avec l’une de celles-ci : { COMMAS($comparisons) }
help-lost = Les lignes non enquêtées, sous forme de filtre. Sans argument, tous les zéros sont
    réels.
help-names = vos propres mots (ils priment sur le fichier d’étude)
help-title = Le titre de l’étude, en tête de la note de décision.
help-label = Le nom à afficher pour une colonne. À répéter pour chacune.
help-value_label = Les noms à afficher pour les bras, groupes ou réponses d’une colonne. À répéter
    pour chaque colonne.
help-analysis = analyse (ces options priment sur le fichier d’étude)
help-weights = Utilisés tels quels. Par défaut : parts égales.
help-money = La valeur d’une unité de chaque résultat, à la place des poids.
help-households = Le nombre de lignes auquel s’applique un budget total.
help-need = Le besoin correspond à une valeur faible de cette colonne.
help-need_highest = Le besoin correspond à une valeur élevée de celle-ci.
help-need_predicted = Le besoin correspond à un faible résultat prédit sans le programme.
help-need_priority = De 0 (le gain seul) à 1 (le besoin seul).
help-need_blank = La place des lignes dont le besoin est manquant.
help-present_values = valeurs actualisées (avec des valeurs monétaires)
help-outputs = sorties
help-json = afficher du JSON au lieu de tableaux
help-report = écrire la note de décision en page web, ou pour Word si le nom finit par .docx
help-docx = écrire la note de décision pour Word
help-save_rule = enregistrer la règle apprise
help-save_recommended = enregistrer la règle de l’option recommandée
help-save_matched = enregistrer la règle, adaptée à la liste
help-rule = enregistré par l’application ou par --save-rule
help-list = la liste ; CSV et Parquet sans limite de longueur
help-output = LIST avec le bras de chaque ligne et son motif, au format { OR($suffixes) }
help-list_reviewed = traiter une liste qui a été refusée comme douteuse
help-option = learned, present, neediest, lottery ou nobody ; par défaut : l’option recommandée
help-matching = correspondance entre la liste et l’étude
help-columns = Le nom, dans la liste, de chaque colonne qui diffère. Pour project, rien si elle y
    manque.
help-answers = Le terme de l’étude pour chaque réponse de la liste, ou rien si elle est nouvelle.
help-list_id = L’identifiant de la liste, si l’étude n’en avait pas.
help-hold_budget = respecter les limites de la règle sur la liste (par défaut)
help-one_at_a_time = juger chaque ligne au seuil de l’étude, sans garantir ni budget ni plancher
help-dialect = par défaut : standard, qui fonctionne sur DuckDB comme sur SQLite
help-table = afficher une requête complète sur cette table, et non une expression
help-keep = ce que la requête renvoie avec le bras ; par défaut : l’identifiant, ou sinon les
    colonnes de la règle
help_run-worlds = nombre de mondes aléatoires (5 par défaut)
help_run-draws = jeux de données tirés de chaque monde (20 par défaut)
help_run-seed = fixe les mondes et les tirages (0 par défaut)
help_run-workers = nombre de processus, sans effet sur le résultat (1 par défaut)
help-save_columns = enregistrer toutes les colonnes
help-json_columns = afficher toutes les colonnes en JSON
help-world = le monde simulé
help-world_values = Le paramètre que l’expérience fait varier accepte plusieurs valeurs : --rows 100
    400
