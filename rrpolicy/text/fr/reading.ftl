# The cleaning log: what the readers did to a file.
blank_rows = { COUNTED($rows, "ligne vide écartée", "lignes vides écartées") }.
blank_columns = { COUNTED($count, "colonne vide écartée", "colonnes vides écartées") }.
short_rows = Il manque des cellules dans { COUNTED($rows, "ligne", "lignes") } (dès la ligne
    { NUMBER($first) }). Les cellules de fin de ligne ont été lues comme manquantes. Si c’est une
    autre cellule qui manque, les suivantes sont décalées : complétez ces lignes dans le fichier.
footer = La ligne qui commence par { LISTING($start) } a été écartée : c’est un total ou une note.
long_footer = Les { NUMBER($rows) } dernières lignes ont été prises pour des totaux ou des notes, et
    écartées. Si c’est le cas, supprimez-les du fichier ; sinon, placez-les plus haut.
sums_row = La dernière ligne a été écartée : elle totalise les précédentes.
header_lower = L’en-tête est à la ligne { $row }. Ce qui précède
    ({ COUNTED($rows, "ligne", "lignes") }) a été écarté.
question_row = La ligne { $row } ({ LISTING($start) }) donne l’énoncé des questions. Elle fournit
    les libellés des colonnes.
units_row = La ligne { $row } ({ LISTING($start) }) donne les unités. Elles ont été ajoutées aux
    libellés des colonnes.
import_id_row = La ligne { $row } contient des identifiants d’importation et a été écartée.
dashes_row = La ligne { $row } ne contient que des tirets et a été écartée.
unnamed_column = Une colonne n’a pas de nom dans le fichier. Elle a été nommée { NAME($column) }.
repeated_name = Une autre colonne s’appelle aussi { NAME($name) }. Elle a été renommée
    { NAME($column) }.
first_of_name = { NAME($column) } est la première colonne de ce nom. La seconde s’appelle désormais
    { NAME($second) }. Vérifiez que la première est la bonne.
unused_reading = { $name ->
    [sheet] La feuille choisie{ OPTION("sheet") } est ignorée : ce type de fichier n’en a pas.
    [delimiter] Le séparateur choisi{ OPTION("delimiter") } est ignoré : ce type de fichier n’en a
        pas.
    [header_row] La ligne d’en-tête choisie{ OPTION("header_row") } est ignorée : ce type de fichier
        n’en a pas.
   *[encoding] L’encodage choisi{ OPTION("encoding") } est ignoré : il ne s’applique pas à ce type
        de fichier.
}
merged_cells = Les valeurs des cellules fusionnées ont été recopiées dans
    { COUNTED($rows, "autre ligne", "autres lignes") }.
sheet = { $part ->
    [table] La table { NAME($sheet) } a été lue. Le fichier contient aussi { LISTING($others) }.
   *[sheet] La feuille { NAME($sheet) } a été lue. Le fichier contient aussi { LISTING($others) }.
}
several_sheets = { $part ->
    [table] La table { NAME($sheet) } a été lue, mais les données pourraient aussi être dans
        { LISTING($others) }. Choisissez la table{ OPTION("sheet") } pour lever le doute.
   *[sheet] La feuille { NAME($sheet) } a été lue, mais les données pourraient aussi être dans
        { LISTING($others) }. Choisissez la feuille{ OPTION("sheet") } pour lever le doute.
}
r_objects = Les objets { LISTING($names, most: 30) }, de { COUNTED($rows, "ligne", "lignes") }
    chacun, ont été réunis en une table.
stray_cells = Ce qui se trouve loin du tableau a été écarté : { AND($cells, most: 6) }.
coded_times = Dans { NAME($column) }, une non-réponse est peut-être codée { OR(NUMBER($codes)) }
    ({ COUNTED($rows, "ligne", "lignes") }). Ces cellules restent des nombres parmi les dates ou les
    heures.
impossible_times = Dans { NAME($column) }, la ligne de données { NUMBER($row) } contient
    { NUMBER($value) }, qui ne peut être ni une date ni une heure. Ces cellules ont été lues comme
    manquantes ({ COUNTED($rows, "ligne", "lignes") }).
impossible_cells = Dans { NAME($column) }, la cellule { $cell } contient { NUMBER($value) }, qui ne
    peut pas être une date. Ces cellules ont été lues comme manquantes
    ({ COUNTED($rows, "ligne", "lignes") }).
durations = { NAME($column) } contient des durées, lues comme des nombres dans l’unité du fichier
    ({ $step }).
lost_letters = Dans { NAME($column) }, une lettre est abîmée ou tronquée dans
    { COUNTED($rows, "ligne", "lignes") }, dès la ligne de données { NUMBER($row) }. Corrigez-la, ou
    choisissez un autre encodage{ OPTION("encoding") }.
lost_in_label = Une lettre est abîmée ou tronquée dans le nom ou les libellés de { NAME($column) } :
    { LISTING($texts) }.
assumed_encoding = Le texte du fichier a été lu en { $encoding }, ce qui donne
    { LISTING($examples) }. Si cela semble faux, choisissez un autre encodage{ OPTION("encoding") }.
decimal_commas = Dans certaines colonnes, la virgule marque les décimales, ou le point sépare les
    milliers.
doubtful_mark = Dans { NAME($column) }, { LISTING($text) } a été lu comme { NUMBER($value) }, mais
    le fichier n’indique pas si ce signe sépare les décimales ou les milliers. Choisissez le
    séparateur décimal{ OPTION("decimal") }.
lost_thousands = { NAME($column) } contient des nombres décimaux comme
    { NUMBER($small, digits: 6) }, très inférieurs à des entiers comme
    { NUMBER($large, digits: 6) } : un séparateur de milliers semble avoir été pris pour un
    séparateur décimal ({ COUNTED($rows, "ligne", "lignes") }). S’il fallait lire { $meant },
    corrigez ces cellules dans le fichier.
rounded_ids = Les identifiants de { NAME($column) } ont perdu leurs derniers chiffres, comme
    { LISTING($text) } : un logiciel les a arrondis, et des identifiants distincts se confondent.
    Exportez-les de nouveau depuis leur source, avec la colonne au format texte.
may_be_lists = Dans { NAME($column) }, la virgule de { LISTING($text) } a été lue comme séparateur
    décimal. Si c’est le cas, confirmez ce séparateur{ OPTION("decimal") }. { $medium ->
    [python] Si les cellules énumèrent plusieurs réponses, gardez la colonne telle
        quelle{ OPTION("text_columns") }.
   *[other] Si les cellules énumèrent plusieurs réponses, séparez-les par un autre signe dans le
        fichier.
}
ticked_lists = { NAME($column) } semble énumérer plusieurs réponses par cellule, comme
    { LISTING($cells) }, et reste donc du texte. S’il s’agit de décimales, choisissez la virgule
    comme séparateur décimal{ OPTION("decimal") }.
written_codes = { NAME($column) } semble contenir des codes, comme { LISTING($cells) }, et reste
    donc du texte.
zero_dashes = Dans { NAME($column) }, le tiret du format comptable a été lu comme zéro
    ({ COUNTED($rows, "ligne", "lignes") }).
dash_may_be_zero = Dans { NAME($column) }, un tiret a été lu comme valeur manquante
    ({ COUNTED($rows, "ligne", "lignes") }). Aucune cellule ne vaut 0 : il signifie peut-être zéro.
    Dans le fichier, remplacez-le par 0 si c’est le cas ; sinon, videz la cellule.
declared_missing = Dans { NAME($column) }, le fichier déclare
    { COUNTED($rows, "valeur", "valeurs") } comme non-réponse.
numbers_as_text = { NAME($column) } contient des nombres enregistrés comme texte. Ils ont été lus
    comme des nombres.
missing_words = Dans { NAME($column) }, les cellules qui contiennent { LISTING($words) } ont été
    lues comme manquantes ({ COUNTED($rows, "ligne", "lignes") }).
formatted_numbers = Dans { NAME($column) }, du texte a été converti en nombres : { LISTING($text) }
    donne { NUMBER($value) } ({ COUNTED($rows, "ligne", "lignes") }).
shares_as_percentages = Dans { NAME($column) }, les proportions comme { LISTING($text) } ont été
    multipliées par 100, pour s’accorder aux cellules en % ({ COUNTED($rows, "ligne", "lignes") }).
mixed_percentages = Dans { NAME($column) }, seules certaines cellules portent le signe % :
    { LISTING($text) } peut être une proportion ou un pourcentage
    ({ COUNTED($rows, "ligne", "lignes") }). Écrivez toute la colonne de la même façon.
na_is_a_name = Dans { NAME($column) }, « NA » a été lu comme un nom, et non comme une valeur
    manquante.
subtotals = { NAME($column) } indique « Total » dans { COUNTED($rows, "ligne", "lignes") } du
    tableau. Ces lignes sont conservées : retirez-les si elles en additionnent d’autres.
summing_rows = Les lignes où { NAME($name) } indique « Total » additionnent les précédentes
    ({ COUNTED($rows, "ligne", "lignes") }) et compteraient comme des { $units }. Retirez-les du
    fichier.
digits_as_text = { NAME($column) } reste du texte, pour préserver ses zéros initiaux ou ses nombres
    longs.
mixed_units = { NAME($column) } mélange les unités { LISTING($marks) } et reste donc du texte.
    Convertissez-la en une seule unité.
open_ended_counts = { NAME($column) } contient { LISTING($words) } parmi ses nombres. Elle reste du
    texte et peut servir de décompte ordonné.
words_among_numbers = { NAME($column) } contient { LISTING($words) } parmi ses nombres
    ({ COUNTED($rows, "ligne", "lignes") }) et reste donc du texte. Pour l’utiliser comme nombres,
    corrigez ces cellules ou déclarez-les manquantes.
lists = { NAME($column) } contient des listes ou des données binaires et a été écartée.
booleans = Dans { NAME($column) }, vrai a été lu comme 1 et faux comme 0.
suspect_codes = Dans { NAME($column) }, une non-réponse est peut-être codée { OR($codes) }
    ({ COUNTED($rows, "ligne", "lignes") }). Les valeurs n’ont pas été modifiées.
infinite = { NAME($column) } a une valeur infinie dans { COUNTED($rows, "ligne", "lignes") }.
    Corrigez ou videz ces cellules.
folded = { $first } Même constat pour { COUNTED($count, "autre colonne", "autres colonnes") } :
    { LISTING($names, most: 30) }.

# Joining two files.
joined = Les fichiers ont été fusionnés sur { NAME($column) } :
    { COUNTED($rows, "ligne appariée", "lignes appariées") }.
unmatched_first = { COUNTED($rows, "ligne conservée", "lignes conservées") } du premier fichier,
    sans correspondance dans le second.
unmatched_second = { COUNTED($rows, "ligne écartée", "lignes écartées") } du second fichier, faute
    de correspondance dans le premier.
agreed_columns = Les deux fichiers concordent sur { LISTING($names) } : une seule copie est
    conservée.
in_both_files = Les deux fichiers ont une colonne { NAME($column) } : { NAME($column) } vient du
    premier, l’enquête de référence, et { NAME($second) } du second.
second_file = Second fichier : { $message }
join-bad_on = Pour fusionner, donnez un nom de colonne, ou deux : l’identifiant de chaque fichier.
join-no_column = { $which ->
    [first] Le premier fichier n’a pas de colonne { NAME($column) }.
   *[second] Le second fichier n’a pas de colonne { NAME($column) }.
}
join-refused = { $which ->
    [first] Le premier fichier ne peut pas être fusionné.
   *[second] Le second fichier ne peut pas être fusionné.
}
join-repeats = { $which ->
    [first] Dans le premier fichier, { NAME($column) } répète { LISTING($ids) }.
   *[second] Dans le second fichier, { NAME($column) } répète { LISTING($ids) }.
    } La fusion exige une ligne par identifiant : retirez les doublons, ou choisissez une colonne
    qui identifie chaque ligne.
join-no_match = Aucune valeur de { NAME($column) } ne figure dans les deux fichiers : le premier
    contient { LISTING($first) } et le second { LISTING($second) }.
join-likely_ids = Les valeurs de { NAME($first) } dans le premier fichier correspondent à
    { NAME($second) } dans le second.
join-no_ids = Aucune colonne ne semble identifier les lignes des deux fichiers. Ajoutez-leur un même
    identifiant.

# Why a file is not read.
read-too_many = { $what ->
    [columns] Le tableau compte { NUMBER($size) } colonnes ; la limite est de { NUMBER($limit) }. Ne
        gardez que les colonnes utiles à l’analyse.
    [cells] Le tableau compte { NUMBER($size) } cellules ; la limite est de { NUMBER($limit) }. Ne
        gardez que les colonnes utiles à l’analyse.
   *[rows] Le tableau compte { NUMBER($size) } lignes ; la limite est de { NUMBER($limit) }. Ne
        gardez que les lignes de l’étude, ou un échantillon aléatoire.
}
read-too_large = { $what ->
    [file] Le fichier dépasse la limite de { NUMBER($megabytes) } Mo.
   *[other] Une fois décompressé, le fichier dépasse la limite de { NUMBER($megabytes) } Mo.
    } N’enregistrez que les lignes et les colonnes utiles à l’analyse, en CSV ou en Parquet.
read-not_a_table = Ce fichier est { $what ->
    [archive] une archive compressée
    [zip] une archive zip
    [word] un document Word
    [document] un document de traitement de texte
    [powerpoint] une présentation PowerPoint
    [presentation] une présentation
    [pdf] un document PDF
    [picture] une image
    [web] une page web ou du XML
   *[json] du JSON
    }, et non un tableau de données.
read-unpack = Décompressez-le et utilisez les données qu’il contient.
read-formats = Utilisez un fichier CSV, Excel, Stata, SPSS, SAS, R ou Parquet.
read-prose = Ce fichier est un texte suivi, comme une lettre ou des notes, et non un tableau de
    données. Il faut une ligne de noms de colonnes, puis une ligne par observation. Si c’est déjà le
    cas, choisissez le séparateur{ OPTION("delimiter") }.
read-empty = Le fichier est vide. Exportez de nouveau les données.
read-no_data = Le fichier ne contient aucune donnée. Exportez-le de nouveau, avec un en-tête et des
    lignes.
read-no_rows = Le fichier n’a aucune ligne de données. Exportez-le de nouveau.
read-other_format = Le fichier est endommagé ou n’est pas un fichier { $suffix }. Exportez de
    nouveau les données.
read-cut_short = Le fichier est endommagé ou tronqué. Copiez-le ou enregistrez-le de nouveau.
read-zero_bytes = Le fichier n’est pas du texte, ou il est endommagé : il contient des octets nuls.
read-unreadable = Le fichier est illisible ({ $why }). { $kind ->
    [workbook] Il est peut-être endommagé ou protégé par un mot de passe, ou une feuille a une
        cellule isolée loin de son tableau (Ctrl+Fin y mène).
    [R] Il est peut-être endommagé, ou contient d’autres types d’objets que la table.
   *[other] Il est peut-être endommagé ou protégé par un mot de passe.
    } Exportez de nouveau les données, ou enregistrez-les en CSV.
unreadable-crashed = la lecture a échoué, ou demandé trop de mémoire ou de temps
unreadable-duration = une cellule de { NAME($sheet) } est trop grande pour être une durée
unreadable-uneven = ses colonnes n’ont pas la même longueur
read-bad_parquet = Le fichier Parquet est illisible ({ $why }). Exportez-le de nouveau.
read-no_r_table = Le fichier R ne contient aucune table : ni data frame rempli, ni matrice, ni
    vecteurs de même longueur. Dans R, enregistrez le data frame avec saveRDS().
read-empty_sheet = { $part ->
    [table] La table { NAME($sheet) } n’a aucune ligne de données.
   *[sheet] La feuille { NAME($sheet) } n’a aucune ligne de données.
    } Choisissez parmi { LISTING($names, most: 20) }{ OPTION("sheet") }.
read-absent_sheet = { $part ->
    [table] La table { NAME($sheet) } n’est pas dans le fichier.
   *[sheet] La feuille { NAME($sheet) } n’est pas dans le fichier.
    } Choisissez parmi { LISTING($names, most: 20) }{ OPTION("sheet") }.
read-other_encoding = Le fichier n’est pas encodé en { $encoding }. Choisissez son
    encodage{ OPTION("encoding") }, ou exportez-le de nouveau en CSV UTF-8.
read-empty_header = La ligne { $row } est vide. Indiquez la ligne des noms de
    colonnes{ OPTION("header_row") }.
read-no_header = La ligne { $row } ressemble à des données, et non à des noms de colonnes : elle
    contient { LISTING($cells) }. Indiquez la ligne des noms{ OPTION("header_row") }, ou 0 s’il n’y
    en a pas.
read-ragged = La ligne { NUMBER($row) } a { COUNTED($count, "cellule", "cellules") }, alors que
    l’en-tête en a { NUMBER($width) }. Elle commence par { LISTING($start) }. Mettez entre
    guillemets toute cellule qui contient le séparateur, ou choisissez le
    séparateur{ OPTION("delimiter") } ou la ligne d’en-tête{ OPTION("header_row") }.
read-mostly_short = La plupart des lignes ont moins de cellules que l’en-tête. Exportez de nouveau
    le fichier.
read-long_cell = Une cellule dépasse 130 000 caractères, sans doute parce qu’un guillemet n’est
    jamais refermé. Corrigez-la, ou exportez de nouveau les données.
read-long_row = Une ligne dépasse 16 Mo. Vérifiez que le fichier est bien un tableau.
read-open_quote = Le guillemet de { NAME($start) } n’est jamais refermé : les lignes suivantes se
    confondent. Corrigez-le, ou exportez de nouveau les données.
read-swallowed_rows = Dans { NAME($column) }, le guillemet placé avant { LISTING($start) } réunit
    { NUMBER($rows) } lignes en une seule cellule. Retirez-le, ou exportez de nouveau les données.
read-which_mark = Dans la colonne { NAME($column) }, { LISTING($text) } peut valoir
    { OR($readings) }, et le reste du fichier ne permet pas de trancher. Indiquez si le séparateur
    décimal est le point ou la virgule{ OPTION("decimal") }.
read-mark_changes = La colonne { NAME($column) } a été lue avec le séparateur décimal
    { NAME($mark) }, mais des lignes suivantes utilisent l’autre. Choisissez le séparateur
    décimal{ OPTION("decimal") }, ou corrigez la colonne.
read-words_later = La colonne { NAME($column) } contient des nombres, mais aussi { LISTING($words) }
    à partir de la ligne de données { NUMBER($row) }. Corrigez ou videz ces cellules.
read-absent_columns = Le fichier n’a pas de colonne { LISTING($names, most: 10) }. Ses colonnes sont
    { LISTING($known, most: 20) }.
read-bad_delimiter = Le séparateur{ OPTION("delimiter") } doit être un seul signe de ponctuation,
    « tab » ou « space ».
read-bad_decimal = Le séparateur décimal{ OPTION("decimal") } doit être « . » ou « , ».
read-bad_header_row = La ligne d’en-tête{ OPTION("header_row") } doit être un numéro à partir de 1,
    ou 0 s’il n’y a pas d’en-tête.
read-bad_encoding = { NAME($name) } n’est pas un encodage. Indiquez-en un{ OPTION("encoding") },
    comme utf-8 ou cp1252.
read-bad_chunk_rows = chunk_rows doit valoir au moins 1.
read-not_binary = Donnez un chemin, des octets ou un fichier ouvert en mode binaire ('rb').

# Cells, and numbers that a user types.
cells-nested = La colonne { NAME($column) } contient des valeurs imbriquées, comme des listes, ou
    des données binaires. Mettez une seule valeur par cellule, ou écartez-la.
cells-words = La colonne { NAME($column) } doit contenir des nombres, mais contient
    { LISTING($words, most: 5) }. { cells-mend_words }
cells-words_from_row = La colonne { NAME($column) } doit contenir des nombres, mais contient
    { LISTING($words, most: 5) }, à partir de la ligne de données { NUMBER($row) }.
    { cells-mend_words }
cells-mend_words = Déclarez ces valeurs comme manquantes, donnez un score à chaque réponse, ou
    choisissez une autre colonne.
cells-too_large = La colonne { NAME($column) } contient des valeurs infinies ou démesurées.
    Corrigez-les ou déclarez-les manquantes.
typed-no_number = { NAME($text) } n’est pas un nombre simple. Saisissez par exemple 1200 ou
    { NUMBER(0.5) }.
typed-in_doubt = { NAME($text) } peut valoir { OR($readings) }. Saisissez l’un des deux.

# Paths. `$why` is one of the clauses at the end, or the system's own words.
file-unopened = Impossible d’ouvrir { NAME($path) } : { $why }. Vérifiez le chemin.
file-unreadable = { $kind ->
    [rule] Impossible de lire le fichier de règle { NAME($path) } : { $why }.
   *[study] Impossible de lire le fichier d’étude { NAME($path) } : { $why }.
    } Vérifiez le chemin.
file-unwritable = Impossible d’écrire { NAME($path) } : { $why }. Choisissez un autre chemin.
file-absent = ce fichier ou ce dossier n’existe pas
file-denied = l’accès est refusé
file-folder = c’est un dossier ou un périphérique
file-disk_full = le disque est plein
file-is_input = c’est aussi un fichier d’entrée, qui n’est jamais écrasé
file-read_only = il est en lecture seule
file-no_folder = son dossier n’existe pas
