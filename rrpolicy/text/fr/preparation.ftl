# The cleaning log: what was done to prepare and fit a study.
# A note's fix is printed after its message, which therefore ends with that remedy.
no_arm = { COUNTED($rows, "ligne écartée", "lignes écartées") }, faute de bras dans
    { NAME($column) }.
arms_spelt_alike = Les bras { AND(NAME($arms)) } de { NAME($column) } ne diffèrent que par un accent
    ou une apostrophe. S’il s’agit du même bras, harmonisez son orthographe dans le fichier.
outcomes_without_arm = { COUNTED($rows, "ligne a", "lignes ont") } des résultats mais pas de bras
    dans { NAME($column) } : les écarter peut tout biaiser. Si une cellule vide désigne le témoin ou le
    bras de la ligne précédente, remplissez-la. Si ces lignes sont hors étude, ne gardez que celles
    où { NAME($column) } a une valeur.
broken_strata = { COUNTED($rows, "ligne écartée", "lignes écartées") }, dans
    { COUNTED($count, "strate", "strates") } de { NAME($column) } où il manque un bras.
mostly_broken_strata = { PERCENT($share) } des lignes sont écartées, car il manque un bras à leur
    strate de { NAME($column) }. Si ces groupes ont été affectés en bloc, déclarez-les plutôt comme
    grappes. Si les chances étaient partout les mêmes, ne déclarez pas de strates : toutes les
    lignes resteront.
times_size = Pour sa valeur monétaire, le résultat { NAME($column) } est multiplié par la taille du
    ménage, { NAME($size) }.
blank_size = La taille du ménage { NAME($column) } manque dans
    { COUNTED($rows, "ligne", "lignes") }, où la moyenne la remplace : { ROUND($mean) }.
no_id = { COUNTED($rows, "ligne écartée", "lignes écartées") }, faute d’identifiant dans
    { NAME($column) }.
other_arms = { COUNTED($rows, "ligne d’un autre bras écartée", "lignes d’autres bras écartées") }.
no_weight = { COUNTED($rows, "ligne écartée", "lignes écartées") } : le poids de sondage
    { NAME($column) } y est nul ou manquant.
filtered = { COUNTED($rows, "ligne écartée", "lignes écartées") } par le filtre { $filter }.
incomplete_left_out = { COUNTED($rows, "ligne écartée", "lignes écartées") } : il y manque au moins
    un résultat.
incomplete_kept = { COUNTED($rows, "ligne conservée", "lignes conservées") } malgré un résultat
    manquant. On suppose qu’il manque au hasard, compte tenu du bras, des covariables et des
    résultats complets.
merged_spellings = Les graphies { LISTING($spellings) } ont été réunies en un seul bras.
no_such_column = { $setting ->
    [missing_codes] Des codes de non-réponse{ OPTION("missing_codes") } visent une colonne qui
        n’existe pas : { LISTING($names) }.
    [scales] Des scores{ OPTION("scales", flag: "scale") } visent une colonne qui n’existe pas :
        { LISTING($names) }.
   *[other] Un réglage vise une colonne qui n’existe pas : { LISTING($names) }.
    } Vérifiez le nom.
unused_kind = Le type donné à { NAME($column) } est ignoré : ce n’est pas une covariable.
unused_propensity_model = Le modèle des probabilités d’affectation{ OPTION("propensity_model") } est
    ignoré : elles ne sont estimées que dans une étude observationnelle qui ne les fournit pas.
no_such_value = Un filtre cite { LISTING($absent) }, que { NAME($column) } ne contient jamais.
    Vérifiez-le.
made_missing = Dans { NAME($column) },
    { COUNTED($rows, "valeur est traitée comme manquante", "valeurs sont traitées comme manquantes") } :
    { SEMICOLONS($codes) }.
codes_in_list = Dans { NAME($column) }, la règle prend pour une vraie valeur ce qui ressemble à une
    non-réponse : { LISTING($unseen) } ({ COUNTED($rows, "ligne", "lignes") }). Si c’en est une,
    videz ces cellules, ou déclarez ce code dans l’étude et réapprenez la règle.
codes_left = Dans { NAME($label) }, { AND($shown) } ({ COUNTED($rows, "ligne", "lignes") }) { COUNT($shown) ->
    [one] compte comme une vraie valeur, mais ressemble à un code de non-réponse. Si c’en est un,
        déclarez-le.
   *[other] comptent comme de vraies valeurs, mais ressemblent à des codes de non-réponse. Si c’est
        le cas, déclarez-les.
}
stray_text = { NAME($label) } mêle du texte à ses nombres ({ COUNTED($rows, "ligne", "lignes") }).
    Ce texte, cité dans le journal de nettoyage, compte comme manquant. Corrigez-le, ou déclarez-le
    comme code de non-réponse{ OPTION("missing_codes") }. Si les nombres désignent des groupes,
    choisissez le type catégorie{ OPTION("kinds") }.
confirm_order = Retenir { QUOTE($best) } comme meilleure réponse à { NAME($column) }
unmarked_codes = Ces valeurs ressemblent à des codes de non-réponse, mais ne sont pas déclarées
    manquantes : { AND($found, most: 6) }.
codes_in = { COMMAS($codes) } dans { $label }
scored = Scores de { NAME($column) } : { SEMICOLONS($scores) }.
skipped_steps = Personne n’a répondu { LISTING($steps) } à { NAME($column) } : les scores n’en
    tiennent donc pas compte. Si le questionnaire le proposait, donnez un score à chaque
    réponse{ OPTION("scales", flag: "scale") }.
as_coded = Les codes de { NAME($column) } sont pris tels quels : { COMMAS($codes) }.
against_codes = Les scores de { NAME($column) } suivent le sens des réponses, non leurs codes, et
    { QUOTE($best) } compte comme la meilleure. Si c’est faux, inversez le sens du résultat ou
    donnez un score à chaque réponse. Sinon, confirmez-le.
unknown_order = L’ordre des réponses à { NAME($column) } est inconnu : d’après les codes
    ({ COMMAS($codes) }), { QUOTE($best) } compte comme la meilleure. Si c’est faux, inversez le
    sens du résultat ou donnez un score à chaque réponse. Sinon, confirmez-le.
two_codes = { NAME($column) } contient deux codes principaux sans libellé : si 1 veut dire oui, tous
    ses effets ont le mauvais signe. Si 1 veut dire non, donnez aux deux codes les scores 0 et 1.
    Sinon, comptez 1 comme un oui.
constant_outcome = Le résultat { NAME($column) } a la même valeur partout où il est renseigné, et
    n’apporte donc rien. Si une cellule vide veut dire non, écrivez-y non. Si l’écrêtage en est la
    cause, renoncez-y.
winsorised = Écrêtage (winsorisation) de { NAME($column) } :
    { COUNTED($rows, "valeur ramenée", "valeurs ramenées") } entre { NUMBER($low, digits: 6) } et
    { NUMBER($high, digits: 6) }.
log = Transformation de { NAME($column) } : log(valeur).
log1p = Transformation de { NAME($column) } : log(1 + valeur / { NUMBER($small, digits: 4) }).
asinh = Transformation de { NAME($column) } : asinh(valeur / { NUMBER($small, digits: 4) }).
respelt_clusters = Dans { NAME($column) },
    { COUNTED($count, "valeur ne diffère", "valeurs ne diffèrent") } d’une autre du même bras que
    par la casse ou les espaces ; les intervalles en font une seule grappe. Corrigez l’orthographe
    avant qu’une règle ne choisisse des grappes entières.
few_clusters = Les grappes sont peu nombreuses : { NUMBER($count) } dans { NAME($label) }, dont
    { NUMBER($fewest) } dans le bras { NAME($arm) }. Les intervalles sont élargis en conséquence,
    mais restent approximatifs.
repeated_ids = { COUNTED($rows, "ligne répète", "lignes répètent") } un identifiant de
    { NAME($column) }. Si le fichier contient plusieurs vagues, n’en gardez qu’une.
ids_as_clusters = { repeated_ids } Les lignes de même identifiant forment une grappe.
chance_of_arm = La colonne { NAME($column) } est lue comme la probabilité du bras { NAME($arm) }.
chance_of_received = La colonne { NAME($column) } est lue comme la probabilité du bras reçu par la
    ligne.
miscalibrated = Les probabilités de { LISTING($names) } ne correspondent pas à la fréquence des bras
    dans les lignes utilisées, ce qui biaise les estimations. Corrigez-les, ou déclarez plutôt les
    strates.
one_sided = La covariable { NAME($column) } est constante ou manquante dans tout un bras, mais pas
    dans les autres. Si elle a été mesurée après l’affectation, comme la participation, retirez-la :
    elle biaise les estimations et la règle.
filled = Dans { NAME($column) },
    { COUNTED($rows, "valeur manquante est remplacée", "valeurs manquantes sont remplacées") } par
    la médiane, { NUMBER($median, digits: 6) }, avec une indicatrice de valeur manquante.
categories = { NAME($column) } entre dans l’analyse sous forme de
    { COUNTED($count, "catégorie", "catégories") }. { $more }
pooled = Celles de moins de { $smallest } lignes ({ NUMBER($count) }) sont regroupées.
blank_category = { COUNTED($count, "valeur manquante en forme", "valeurs manquantes en forment") }
    une de plus.
partly_labelled = La colonne { NAME($column) } est traitée comme un nombre, bien que la plupart de
    ses codes aient un libellé. S’ils désignent des groupes, choisissez le type
    catégorie{ OPTION("kinds") }.
regularised = Le bras { NAME($arm) } n’a que { NUMBER($size) } lignes pour
    { COUNTED($covariates, "covariable", "covariables") } et
    { COUNTED($outcomes, "résultat", "résultats") } : son modèle est donc régularisé. Fiez-vous aux
    estimations robustes au modèle, ou réduisez le nombre de covariables.
no_covariates = Aucune covariable n’est utilisable : on peut comparer les bras, mais pas cibler.
boosted_propensities = Les trois intervalles IPW tiennent pour connues les probabilités estimées par
    boosting, et peuvent se tromper. Fiez-vous à DR.
clipped = Les probabilités d’affectation ont été bornées pour
    { COUNTED($count, "ligne", "lignes") }, d’un profil presque absent de l’un des bras. Pour ce
    profil, les estimations reposent sur le modèle.
one_outcome = Avec un seul résultat, il n’y a rien à débruiter : le modèle est une simple régression
    linéaire.

lost-many = La préparation a écarté { PERCENT($share) } des lignes ; il en reste { NUMBER($used) }.
    Si les lignes écartées diffèrent des autres, les conclusions peuvent être biaisées et ne valent
    pas pour elles. { $causes }
lost-by_choice = Les conclusions ne valent que pour des lignes semblables aux { NUMBER($used) }
    conservées. Les filtres et les autres étapes en ont écarté { PERCENT($share) }. { $causes }
lost-filtered = Le filtre sur { NAME($column) } en retire { NUMBER($rows) } sur { NUMBER($among) }.
lost-blank = Le filtre sur { NAME($column) } en retire { NUMBER($rows) } sur { NUMBER($among) },
    dont { NUMBER($blank) } faute de valeur.
lost-no_id = L’identifiant { NAME($column) } manque pour { COUNTED($rows, "ligne", "lignes") } sur
    { NUMBER($among) }.
lost-no_weight = Le poids { NAME($column) } est nul ou manquant pour
    { COUNTED($rows, "ligne", "lignes") } sur { NUMBER($among) }.
lost-no_arm = Le bras manque dans { NAME($column) } pour { COUNTED($rows, "ligne", "lignes") } sur
    { NUMBER($among) }.
lost-broken_strata = Il manque un bras à la strate de { NAME($column) } pour
    { COUNTED($rows, "ligne", "lignes") } sur { NUMBER($among) }.
lost-incomplete_left_out = Il manque un résultat pour { COUNTED($rows, "ligne", "lignes") } sur
    { NUMBER($among) }.

left_out-constant = La covariable { NAME($column) } est écartée : elle a partout la même valeur.
left_out-empty = La covariable { NAME($column) } est écartée : elle est vide.
left_out-rare = La covariable { NAME($column) } est écartée : aucune de ses catégories n’atteint
    { $smallest } lignes.
left_out-computable = La covariable { NAME($column) } est écartée : elle se déduit de
    { LISTING($others) }.
left_out-id = La covariable { NAME($column) } est écartée : elle ressemble à un identifiant.
left_out-like_id = { left_out-id } Pour l’utiliser, donnez-lui le type nombre ou
    catégorie{ OPTION("kinds") }.
left_out-propensity = La covariable { NAME($column) } est écartée : c’est la probabilité du bras
    reçu, qui dépend donc du bras.
left_out-decides_arm = La covariable { NAME($column) } est écartée : elle révèle le bras. Si elle a
    décidé de l’accès au programme, aucune estimation n’est fiable ici.
left_out-after_arm = La covariable { NAME($column) } est écartée : elle révèle le bras, et n’a donc
    pas été mesurée avant l’affectation.
left_out-after_arm_or_cluster = La covariable { NAME($column) } est écartée : elle révèle le bras.
    Elle a donc été mesurée après l’affectation, ou décrit les grappes elles-mêmes.

sampling-negative_weight = Le poids de sondage { NAME($column) } est négatif dans
    { COUNTED($rows, "ligne", "lignes") }. Corrigez-le, déclarez ce code de non-réponse, ou écartez
    ces lignes.
sampling-no_cluster = La grappe manque dans { NAME($column) } pour
    { COUNTED($rows, "ligne", "lignes") }. Complétez-la, ou écartez ces lignes.
sampling-no_stratum = La strate manque dans { NAME($column) } pour
    { COUNTED($rows, "ligne", "lignes") }. Complétez-la, ou écartez ces lignes.
sampling-one_cluster = Il faut au moins 2 grappes de { NAME($column) } par bras, et le bras
    { NAME($arm) } en a { NUMBER($fewest) } : l’effet du programme se confond avec celui du lieu.
    Vérifiez la colonne des grappes, ou écartez ce bras.
sampling-many_strata = { NAME($column) } compte { NUMBER($count) } strates ; la limite est de
    { NUMBER($most) }. Donnez plutôt une colonne de probabilités
    d’affectation{ OPTION("propensity") }, et déclarez ces strates comme grappes.
sampling-no_whole_stratum = Aucune strate de { NAME($column) } ne contient tous les bras. Si ces
    groupes ont été affectés en bloc, déclarez-les comme grappes et non comme strates. Sinon,
    comparez moins de bras{ OPTION("arms") }.
sampling-strata_lack_arm = Dans { NAME($column) }, il manque un bras { COUNT($strata) ->
    [one] à la strate
   *[other] aux strates
    } { LISTING($strata) } : on ne peut pas y comparer les bras. Fusionnez avec une strate
    semblable, ou écartez ces lignes par un filtre.
sampling-one_propensity = Si seuls certains bras sont comparés, une colonne de probabilités ne
    suffit pas. Donnez-en une par bras, ou déclarez plutôt les strates.
sampling-propensity_by_arm = Donnez une colonne de probabilités pour chaque bras :
    { LISTING($arms) }.
sampling-bad_propensity = La probabilité { NAME($column) } vaut 0 ou 1, manque ou sort de cet
    intervalle dans { COUNTED($rows, "ligne", "lignes") }. Ces lignes ne pouvaient pas recevoir un
    autre bras : corrigez-les ou écartez-les.
