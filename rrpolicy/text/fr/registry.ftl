# A rule on a list: matching it, its problems, each row's reason, and what it would gain there.
match-absent = La liste n’a pas de colonne { LISTING($absent) }. Ses colonnes sont
    { LISTING($columns, most: 30) }.
match-likely = Sa colonne « { $own } » correspond peut-être à « { $name } » dans l’étude.
match-likely_answer = Sa réponse « { $answer } » correspond peut-être à « { $word } » dans l’étude.
match-how = { $medium ->
    [python] Indiquez les correspondances (columns=). S’il n’y en a pas, passez None :
        advice.project réapprend alors la règle sans cette colonne.
    [terminal] Indiquez les correspondances (--columns ÉTUDE=LISTE). S’il n’y en a pas, ne mettez
        rien après le signe égal : rrpolicy project réapprend alors la règle sans cette colonne.
   *[other] Indiquez les correspondances.
}
match-how_answers = { $medium ->
    [terminal] Utilisez --answers COLONNE LISTE=ÉTUDE. Pour une réponse nouvelle, ne mettez rien
        après le signe égal.
   *[python] Utilisez answers=. None désigne une réponse nouvelle.
}
match-needed = Une règle enregistrée ne peut pas se passer de { NAME($name) }. Pour la réapprendre,
    utilisez { $medium ->
    [terminal] rrpolicy project.
   *[python] advice.project.
}
match-reversed = Donnez d’abord le nom de l’étude, { NAME($ours) }, puis celui de la liste,
    { NAME($theirs) }.
match-twice = Dans la liste, { LISTING($names) } sert deux fois. Associez chaque colonne à une seule
    colonne de l’étude.
match-not_a_name = La colonne de la liste pour { NAME($name) } doit être un nom, et non { $given }.
match-not_an_id = L’identifiant doit être le nom d’une colonne de la liste, et non { $given }.
match-not_a_table = Donnez les correspondances de { NAME($name) } sous forme de dictionnaire, et non
    { $given }.
match-carried = Ces deux fichiers lisent les colonnes et les réponses de { $name }.
match-not_carried = Ces fichiers lisent les colonnes et les réponses de l’étude, car le fichier
    { $name } n’est pas encore mis en correspondance ni traité.
match-sql_differs = Le SQL n’attribue aucun bras à une ligne dont l’identifiant est en double ou dont
    le coût manque : ses choix différeront de ceux faits sur { $name }. Corrigez d’abord ces lignes
    dans la table.

list-scoring = Calcul des scores : { COUNTED($rows, "ligne", "lignes") }
list-sharing = Répartition des places
list-explaining = Rédaction des motifs : { COUNTED($rows, "ligne", "lignes") }
list-empty = La liste n’a aucune ligne.
list-changed = La liste a changé pendant sa lecture. Relancez le traitement.
list-column_taken = Le fichier a déjà une colonne { NAME($name) }. Renommez-la ou supprimez-la.
list-words = La colonne { NAME($column) } doit contenir des nombres, mais contient
    { LISTING($words, most: 5) }.
list-words_from_row = La colonne { NAME($column) } doit contenir des nombres, mais contient
    { LISTING($words, most: 5) }, dès la ligne de données { NUMBER($row) }.
list-mend_words = Corrigez ces cellules dans la liste, ou videz-les s’il n’y a pas de réponse.
list-too_long_whole = La liste dépasse { NUMBER($most) } lignes. Découpez-la sans couper de grappe.
list-too_long_here = La liste dépasse { NUMBER($most) } lignes : c’est trop pour la fournir ici.
    Téléchargez la règle, qui traite une liste de toute taille sur votre ordinateur.
list-arm = « { $arm } » à { NUMBER($count) } ({ PERCENT($share) })
list-gives = Sur { COUNTED($size, $unit, $units) }, la règle attribue { AND($arms) }.
list-gives_for = Sur { COUNTED($size, $unit, $units) }, la règle attribue { AND($arms) }. Cela coûte
    { ROUND($spend) }, sur un budget de { ROUND($funds) }.
list-sets_aside = Sur { COUNTED($size, $unit, $units) }, la règle propose { AND($arms) }. Cela
    réserve { ROUND($spend) } pour { ceux } qui participeront, sur un budget de { ROUND($funds) }.
list-repeated_id = { NUMBER($rows) } lignes ont un doublon sur { AND(NAME($names)) }, par exemple les
    lignes de données { NUMBER($first) } et { NUMBER($second) }. Un{ e } même { $unit } pourrait
    obtenir deux places. Gardez une seule ligne par { $unit }.
list-blank_cost = Le coût « { $column } » manque dans { COUNTED($rows, "ligne", "lignes") }. Une ligne
    sans coût compte parmi les plus chères et peut perdre sa place. Complétez-le.
list-negative_cost = Le coût « { $column } » est négatif dans { COUNTED($rows, "ligne", "lignes") }.
    Indiquez un coût de 0 ou plus.
list-blank_need = « { $column } » fixe l’ordre de la file et manque dans
    { COUNTED($rows, "ligne", "lignes") }. Cela seul peut faire perdre une place. Complétez cette
    colonne.
list-mostly_blank = « { $column } » manque dans { NUMBER($rows) } des { NUMBER($size) } lignes de la
    liste, un cas que la règle n’a pas appris. Complétez cette colonne, ou apprenez une règle qui
    s’en passe.
list-mismatch = Dans « { $column } », la règle ne connaît pas la réponse de
    { COUNTED($rows, "ligne", "lignes") } sur { NUMBER($size) } : { LISTING($unknown) }. Elle connaît
    { LISTING($known, most: 30) }. Associez chaque réponse à celle de l’étude, ou déclarez-la
    nouvelle.
list-unit = « { $column } » vaut en moyenne { ROUND($now) } dans la liste, contre { ROUND($then) } dans
    l’étude. L’unité diffère peut-être : convertissez dans celle de l’étude.
list-too_short = Un budget ne peut pas se répartir sur { COUNTED($size, $unit, $units) }. Fournissez
    la liste entière, ou traitez les demandes une par une, d’après le seuil de l’étude.
list-how_one_at_a_time = { $medium ->
    [terminal] Utilisez rrpolicy apply avec --one-at-a-time.
   *[python] Utilisez rule.predict avec one_at_a_time=True.
}
list-control_over_budget = Le bras témoin coûte à lui seul { ROUND($cost) } pour cette liste, plus
    que le budget de { ROUND($funds) }. Augmentez le budget ou raccourcissez la liste.
list-floor_missed = Sur cette liste, le budget ne couvre pas le plancher de { PERCENT($floor) } pour
    { $known ->
    [True] « { $group } »
   *[False] les groupes absents de l’étude
} : le taux ne serait que de { PERCENT($rate) }. Augmentez le budget ou abaissez le plancher.
list-unspent = La place suivante dans la file coûte plus que ce qui reste : { PERCENT($share) } du
    budget reste inutilisé. Cherchez une très grande grappe ou un coût très élevé.
list-other_size = Le budget de { ROUND($funds) } était prévu pour { NUMBER($planned, decimals: 0) }
    { $units }. Cette liste en compte { NUMBER($size) } et peut le dépenser en entier, sans le
    dépasser.
list-unweighted = Chaque ligne d’une liste compte pour un{ e } { $unit } : les poids de sondage de
    « { $name } » sont ignorés. Pour un échantillon qui en représente davantage, traitez les lignes
    une par une.
list-no_arms = Aucun bras n’est attribué tant que ce point n’est pas réglé.
list-pass_reviewed = Si la liste est correcte telle quelle, passez reviewed=True.
list-flag_reviewed = Aucun bras n’a donc été attribué. Si la liste est correcte telle quelle, ajoutez
    --reviewed.
list-flag_list_reviewed = Aucun bras n’a donc été attribué. Si la liste est correcte telle quelle,
    ajoutez --list-reviewed.
list-unchecked = L’étude n’a gardé que les lignes où { $filter }. Ce filtre ne peut pas être vérifié
    sur cette liste.
list-no_id = Aucune colonne de la liste ne correspond à { AND(NAME($names)) } : les doublons passent
    inaperçus.
list-unlike = Cette population diffère de celle de l’étude, et ses gains peuvent différer aussi :
    { SEMICOLONS($shifts) }. Vérifiez les unités et le codage.
list-mean = « { $label } » vaut en moyenne { PRECISE($now) }, contre { PRECISE($then) }
list-share = « { $label } » représente { PERCENT($now) }, contre { PERCENT($then) }
list-blanks = la part de valeurs manquantes diffère pour « { $label } »
list-spread = « { $label } » a un écart-type de { ROUND($now) }, contre { ROUND($then) }
list-more = et { COUNTED($count, "autre", "autres") }
list-apostrophes = Une apostrophe a été ajoutée devant { COUNTED($count, "cellule", "cellules") }
    commençant par = + - ou @, qu’un tableur pourrait prendre pour une formule. C’est inutile en
    Parquet.

outside-all = Cette liste compte { COUNTED($count, $unit, $units) } sans équivalent dans l’étude
    ({ PERCENT($share) }), avec une mention dans le fichier : { SEMICOLONS($whys) }.
outside-count = { $why } ({ COUNTED($rows, "ligne", "lignes") })
outside-low = valeur de « { $column } » plus basse que dans l’étude
outside-high = valeur de « { $column } » plus haute que dans l’étude
outside-answer = réponse nouvelle à « { $column } »
outside-filter = filtre de l’étude non respecté : { $filter }
outside-blank = valeur de « { $column } » manquante alors qu’elle ne l’était jamais dans l’étude
outside-mix = combinaison de réponses nouvelle

# Each row's reason. Where it has no comma, a CSV file needs no quotes.
reason-in = Retenu{ e }.
reason-out = Non retenu{ e }.
reason-not_eligible = Non retenu{ e }. Non éligible faute de remplir cette condition : { $test }.
reason-points = { $whole ->
    [True] Points moyens de sa grappe : { $points }.
   *[False] Points : { $points }.
}
reason-points_per_cost = { $whole ->
    [True] Points de sa grappe rapportés au coût : { $points }.
   *[False] Points rapportés au coût de sa place : { $points }.
}
reason-points_net = Points moins le coût de sa place : { $points }.
reason-no_answer = « { $label } » est sans réponse.
reason-cost = Sa place coûte { $cost }.
reason-free = Sa place étant gratuite, il suffit que ses points dépassent zéro.
reason-list = Seuil : { $cut_off }.
reason-group = Seuil pour atteindre le taux de « { $group } » : { $cut_off }.
reason-new_group = Seuil pour atteindre le taux des nouveaux groupes : { $cut_off }.
reason-for_it = « { $label } » ({ $answer }) a joué en sa faveur.
reason-against_it = « { $label } » ({ $answer }) a joué en sa défaveur.
reason-blank = sans réponse
reason-path = La règle se fonde sur ceci : { SEMICOLONS($path) }.
reason-no_path = La règle donne la même réponse à { tous }.
reason-won = A gagné au tirage au sort.
reason-lost = A perdu au tirage au sort.
reason-no_places = Il ne restait plus de place.

project-open_problem = Rien n’est recommandé tant que l’étude a un problème non réglé :
    { LISTING($names) }. Réglez-le d’abord.
project-stated = Il manque à la liste { LISTING($names) }, que les réglages utilisent pour une limite,
    un coût ou une file. Complétez la liste ou modifiez les réglages.
project-gain = Le gain serait de { GAIN($gain) } par { $unit } de la liste.
project-net_gain = Coût déduit, le gain serait de { GAIN($gain) } par { $unit } de la liste.
project-studied = Dans l’étude, avec des places pour { PERCENT($share) } des { $units }, le gain
    était de { GAIN($gain) } par { $unit }, bénéficiaire ou non.
project-total = Au total, en { $currency }, cela fait { $total }.
project-strangers_alike = On suppose que { ceux } d’entre { eux } qui obtiennent une place en
    profitent autant que les autres ; l’intervalle est élargi en conséquence.
project-leader = Sur cette liste, une autre option rapporte clairement plus : { $option }.
project-withheld = Le gain n’est pas chiffré.
project-many_strangers = L’étude ne dit rien sur { PERCENT($share) } de { ceux } qui pourraient
    obtenir une place.
project-serves_strangers = L’étude ne dit rien sur { PERCENT($share) } de { ceux } qui obtiennent une
    place.
project-little_overlap = La liste diffère tant de l’étude qu’elle ne peut s’appuyer que sur
    { PERCENT($share) } des données de celle-ci.
project-no_balance = Aucune pondération des { $units } de l’étude ne reproduit la liste pour
    { AND(QUOTE($labels)) }.
project-too_few = Dans l’étude, trop peu { de_units } ressemblent à { ceux } qui obtiennent une place
    ({ PERCENT($share) } de la liste).
project-relearned = Faute de { AND(NAME($names), most: 3) } dans la liste, la règle a été réapprise
    sur les autres colonnes. Dans l’étude, le gain varie alors de { GAIN($cost) } par { $unit } de
    la liste.
project-relearn = Il manque à la liste { AND(NAME($names)) }, dont la règle a besoin. Avec les seules
    colonnes disponibles, la recommandation deviendrait : { $option }. Dans l’étude, le gain varie
    alors de { GAIN($cost) } par { $unit } de la liste. Ce changement vaudrait pour toutes les pages.
project-unused = La liste contient { AND(NAME($names), most: 6) }, que les réglages interdisent à la
    règle d’utiliser.
project-lacking = Aucune colonne de la liste ne correspond à { AND(NAME($names), most: 6) } : le gain
    ne tient pas compte d’un écart sur ce point.
project-unscored = Faute d’une colonne dans la liste, ces options sont écartées : { AND($names) }.
project-assumption = Ce gain suppose que le programme agirait sur les { $units } de la liste comme
    sur { ceux } de l’étude qui ont les mêmes réponses. Un autre lieu, une autre époque ou une autre
    mise en œuvre peut changer cela, et l’intervalle n’en tient pas compte.
project-outcomes = Ce que cela changerait sur cette liste
project-outcome = Résultat, dans son unité
project-each_listed = Par { $unit } de la liste
project-each_place = Par place
project-no_figure = non chiffré
project-axis = Écart entre la liste et l’étude (en écarts-types)
project-means = { PRECISE($now) } dans la liste ; { PRECISE($then) } dans l’étude
project-shares = { PERCENT($now) } dans la liste ; { PERCENT($then) } dans l’étude

caption-own_list = Ce sont les { $units } de l’étude : protégez cette liste comme l’enquête.
caption-row_numbers = Faute d’identifiant, la colonne { $name } numérote les lignes à partir de 1.
caption-not_listed = { $count ->
    [one] La ligne écartée de l’analyse n’y figure pas.
   *[other] Les { NUMBER($count) } lignes écartées de l’analyse n’y figurent pas.
}
caption-only_a_sample = Le budget couvre toute la population que ces lignes représentent : chacune
    est donc jugée d’après le seuil de l’étude.

# The Report page.
handout-brief = Note de décision ({ $format })
handout-study = Fichier d’étude (TOML)
handout-sample = Exemple (CSV)
handout-about = Ces fichiers ne contiennent aucune ligne de vos données. L’application n’écrit rien
    sur disque : pour reprendre plus tard, importez le fichier d’étude avec les mêmes données.
handout-about_sample = Python et le terminal ont aussi besoin des données de l’exemple.
handout-field = Pour le terrain
handout-withheld = Les listes et les règles seront fournies une fois le problème ci-dessus réglé.
handout-option = Mode de sélection des { $units }
handout-own_tab = Cette étude
handout-new_tab = { $gender ->
    [feminine] Nouvelles { $units }
   *[masculine] Nouveaux { $units }
}
handout-registry_tab = Un registre
handout-assignments = Liste d’affectation ({ $format })
handout-scored = Liste traitée ({ $format })
handout-no_workbook = Cette liste est trop grande pour en faire un classeur ici. Prenez le CSV.
handout-upload = Liste de { nouveaux } { $units }
handout-formats = CSV, Excel, Stata, SPSS, SAS, R ou Parquet.
handout-before_upload = Vous verrez qui obtient une place, pourquoi, et le gain attendu sur votre
    liste.
handout-remove = Retirer { $name }
handout-reviewed = J’ai vérifié : la liste est correcte
handout-learn_again = Réapprendre sur les colonnes de la liste
handout-use_them = Autoriser la règle à les utiliser
handout-assigned_arm = Bras
handout-assigned_arm_label = Nom du bras
handout-assigned_reason = Motif
handout-outside_study = Sans équivalent dans l’étude
handout-rule = Règle ({ $format })
handout-apply = Pour traiter un fichier de toute taille sur votre ordinateur :
handout-database = Base de données
handout-table = Table à traiter
handout-table_help = Par exemple social.registre. Sans nom, vous obtenez une seule expression, si
    elle suffit.
handout-alone = Traiter les demandes une par une
handout-alone_help = D’après le seuil de l’étude, quel que soit le reste de la liste. Le budget n’est
    pas garanti.
handout-query = { $limited ->
    [True] Une requête qui attribue un bras à chaque ligne, dans le budget et les limites.
   *[False] Une requête qui attribue un bras à chaque ligne.
}
handout-expression = { $limited ->
    [True] Une expression qui attribue un bras à chaque ligne, dans le budget et les limites.
   *[False] Une expression qui attribue un bras à chaque ligne.
}
handout-python = La même analyse en Python
handout-python_about = Exécuté dans le dossier des données, ce code donne les mêmes chiffres.

match-misread = Si le fichier est mal lu
match-automatic = Automatique
match-delimiter = Séparateur de colonnes
match-tab = tabulation
match-decimal = Séparateur décimal
match-encoding = Encodage
match-sheet = Feuille
match-header_row = Ligne d’en-tête
match-title = Faire correspondre la liste à l’étude
match-about = Pour chaque colonne de l’étude, choisissez celle de la liste. Celles qui portent une
    étoile décident qui obtient une place. Les autres rendent le gain projeté plus sûr.
match-guessed = { $name } (supposition)
match-not_listed = Absente de la liste
match-id = Identifiant de la liste
match-no_id = Aucun
match-which_answers = Pour « { $label } », la liste a des réponses absentes de l’étude. À quoi
    correspond chacune ?
match-unsaid = Non précisé
match-new_answer = Une réponse nouvelle
match-accept = Valider ces correspondances
