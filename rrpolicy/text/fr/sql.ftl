# What is written out: SQL, spreadsheets and Python.
sql-lots_by_row = Faute d’identifiant, le SQL départage les égalités en numérotant les lignes : dans
    l’ordre des colonnes conservées pour une requête complète, dans un ordre quelconque pour une
    expression. Désignez l’identifiant de la table, pour que les mêmes { $units } l’emportent à
    chaque fois.
sql-whole_clusters = Ce SQL fait la moyenne des lignes de chaque grappe : exécutez-le sur toutes les
    lignes et sélectionnez aussi un identifiant, car la base peut les renvoyer dans un autre ordre.
sql-unquoted = La règle connaît, dans { LISTING($columns) }, une réponse donnée par une seule
    personne, que le SQL ne cite pas. Une ligne portant cette réponse, ou toute autre inconnue du
    SQL, ne reçoit aucun bras.
sql-needs_query = Une seule expression ne peut pas tenir cette règle dans ses limites. Nommez la
    table à traiter{ OPTION("table") } pour obtenir une requête complète, ou traitez les demandes
    une par une{ OPTION("one_at_a_time") }, sans garantie sur le budget.
sql-lots_need_query = L’étude n’a pas d’identifiant : { $database } ne peut faire le tirage au sort
    que dans une requête complète. Nommez la table à traiter{ OPTION("table") }, ou sa colonne
    d’identifiant.
sql-keep_needs_table = Seule une requête complète peut conserver des colonnes. Nommez aussi sa
    table{ OPTION("table") }.
sql-clashing = Cette base de données ne distingue pas { LISTING($names) }. Renommez l’une de ces
    colonnes, puis réapprenez la règle.
sql-not_a_table = La table doit être un nom tel que « schema.registre », et non { $given }.
sql-not_columns = Les colonnes à conserver doivent être une liste de noms, et non { $given }.
sql-keeps_arm = La requête crée la colonne { NAME($name) } : elle ne peut pas aussi la conserver.
sql-nul = { $given } contient un caractère NUL, que SQL n’admet pas. Corrigez les données.

spreadsheet-too_large = Une feuille Excel contient au plus { NUMBER($rows) } lignes et
    { NUMBER($columns) } colonnes. Enregistrez plutôt ce tableau en CSV.
spreadsheet-long_cell = La ligne { NUMBER($row) } a une cellule de plus de { NUMBER($most) }
    caractères, qu’Excel tronquerait. Enregistrez plutôt ce tableau en CSV.
spreadsheet-nested = La colonne { NAME($column) } contient des listes ou des données binaires, qu’un
    tableur n’admet pas. Écrivez plutôt un fichier Parquet.
spreadsheet-suffix = Terminez le nom du fichier de sortie par son format : { COMMAS($suffixes) }.

# Comments in the Python that repeats an analysis.
script-synthetic = Ces données sont synthétiques.
script-money_weights = Ceux des valeurs monétaires.
