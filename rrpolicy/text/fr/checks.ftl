# Whether the data can support the analysis. A problem's first finding is quoted by itself.
# A note's fix is printed after its message, which therefore ends with that remedy.
misleading = Les vérifications signalent un problème concernant { AND($topics) }.

checking-balance = Vérification de l’équilibre
checking-overlap = Vérification du support commun
checking-rest = Vérification des résultats manquants et de la chronologie

check_title-balance = Équilibre
check_title-overlap = Support commun
check_title-attrition = Résultats manquants
check_title-timing = Chronologie
check_title-effects = Effets
check_title-design = Protocole
check_title-values = Valeurs

# Within a sentence, with any article.
check_topic-balance = l’équilibre des bras
check_topic-overlap = le support commun
check_topic-attrition = les résultats manquants
check_topic-timing = la chronologie des mesures
check_topic-effects = les effets
check_topic-design = le protocole de l’étude
check_topic-values = les valeurs du fichier

status-ok = Correct
status-caution = Prudence
status-problem = Problème
status-reviewed = Problème, déclaré vérifié

support-no = Pas en l’état : les vérifications signalent un problème concernant { AND($topics) }.
support-with_care = Oui, avec prudence : voyez { AND($doubts) }.
support-yes = Oui : les données passent toutes les vérifications.
support-findings = les constats sur { AND($topics) }
support-warnings = { COUNTED($count, "avertissement", "avertissements") } dans le journal de
    nettoyage
support-no_lottery = Sans tirage au sort, les conclusions ne valent que si les covariables
    expliquent qui a reçu quoi.
support-all_rows = la totalité des { NUMBER($used) } lignes
support-some_rows = { NUMBER($used) } lignes sur { NUMBER($read) }
support-uses = L’analyse utilise { $size }, en { $arms } bras, avec
    { COUNTED($outcomes, "résultat", "résultats") } et
    { COUNTED($covariates, "covariable", "covariables") }.

values-fine = Aucune colonne utilisée ne semble mal lue, mal codée ou en unités mêlées, et aucune
    n’a de valeur aberrante.

zeros-lost = D’après { NAME($record) },
    { COUNTED($rows, "ligne semble ne pas avoir été enquêtée", "lignes semblent ne pas avoir été enquêtées") } :
    les résultats nuls y comptent comme manquants. { $medium ->
    [app] Si ces zéros sont réels, désactivez la recherche de ces lignes sous « Autres réglages ».
    [python] Si ces zéros sont réels, passez lost=[].
    [terminal] Si ces zéros sont réels, ajoutez --lost seul.
   *[brief] { "" }
}
zeros-declared = Les résultats de { COUNTED($rows, "ligne", "lignes") } comptent comme manquants,
    car { NAME($column) } signale une perte au suivi.
zeros-none = Aucune ligne ne remplit la condition sur { NAME($column) } qui désigne les lignes
    perdues. Vérifiez l’orthographe de sa valeur.
zeros-marked = Tous les résultats sont nuls dans des lignes que { NAME($column) } semble signaler
    comme non enquêtées. Si c’est le cas, ces zéros biaisent les effets : comptez ces lignes comme
    perdues.
zeros-unlikely = { NUMBER($rows) } lignes ont zéro à tous les résultats, même à { NAME($column) },
    qui en est loin partout ailleurs. Si elles n’ont pas été enquêtées, ces zéros biaisent les
    effets : comptez-les comme perdues.

skips-zero = La question { NAME($column) } n’a pas été posée quand { NAME($gate) } vaut
    { OR($answers) } : elle y vaut donc zéro ({ COUNTED($rows, "ligne", "lignes") }).
skips-found = { NAME($label) } manque dès que { NAME($gate) } vaut { OR($answers) }
    ({ COUNTED($rows, "ligne", "lignes") }), comme si la question avait été sautée. Son effet ignore
    alors ceux qui n’ont rien. S’ils n’ont rien, comptez ces cellules vides comme des zéros.
skips-no_gate = Les cellules vides de { NAME($column) } ne peuvent pas compter comme des zéros : aucune
    réponse à { NAME($gate) } ne les explique. Indiquez la bonne question
    filtre{ OPTION("skipped_by") }, ou aucune.
skips-text = Les cellules vides de { NAME($column) } ne peuvent pas compter comme des zéros : la
    colonne contient du texte. Retirez sa question filtre{ OPTION("skipped_by") }.

wild-outcome = { NAME($label) } contient { AND($codes, most: 3) }
    ({ COUNTED($rows, "ligne", "lignes") }), très loin de ses autres valeurs
    ({ NUMBER($low, digits: 6) } à { NUMBER($high, digits: 6) }), ce qui déciderait de son effet. Si
    c’est réel, transformez le résultat. Si c’est une erreur ou un code, corrigez ces cellules ou
    déclarez-les manquantes.
wild-other = { NAME($label) } contient { AND($codes, most: 3) }
    ({ COUNTED($rows, "ligne", "lignes") }), très loin de ses autres valeurs
    ({ NUMBER($low, digits: 6) } à { NUMBER($high, digits: 6) }), ce qui fausserait toutes les
    estimations. Corrigez ces cellules, ou déclarez-les manquantes.

units-found = Les valeurs de { NAME($label) } sont environ { NUMBER($ratio, decimals: 0) } fois plus
    grandes quand { NAME($site) } vaut { $large } plutôt que { $small }, comme dans une autre unité
    ou monnaie. Le programme semblerait alors profiter le plus là où les nombres sont les plus
    grands.
units-convert = { $cause } Convertissez tout dans la même unité, ou ne gardez qu’un site.
units-log = { $cause } Convertissez tout dans la même unité, ou prenez le logarithme.

balance-no_covariates = Sans covariables, rien ne montre si les bras étaient semblables.
balance-fair = Les bras ne diffèrent pas plus que ne l’expliquerait un tirage au sort ({ P($p) }).
    Le plus grand écart porte sur { NAME($label) } : { NUMBER($gap, decimals: 2) } { $gap ->
        [one] écart-type
       *[other] écarts-types
    }.
balance-weak = C’est beaucoup, mais l’étude est trop petite pour le distinguer du hasard.
balance-unfair = Les bras diffèrent plus que ne l’expliquerait un tirage au sort ({ P($p) }),
    surtout pour { NAME($label) } ({ NUMBER($gap, decimals: 2) } { $gap ->
        [one] écart-type
       *[other] écarts-types
    }).
balance-all_small = Tous les écarts sont faibles.
balance-one_sided = Un bras n’y a qu’une valeur, comme si la question ne lui avait pas été posée.
    Écartez ce bras, ou retirez cette covariable.
balance-name_strata = Si les chances de chaque bras en dépendaient, déclarez cette colonne comme
    strates.
balance-check_strata = Vérifiez que les strates ou les probabilités déclarées correspondent au
    tirage réel.
balance-name_cluster = Si des villages ou des familles ont été affectés en bloc, déclarez-les comme
    grappes.
balance-no_lottery = S’il n’y a pas eu de tirage au sort, déclarez l’étude comme observationnelle.
balance-gap = Le plus grand écart restant porte sur { NAME($label) } : { NUMBER($gap, decimals: 2) }
    { $gap ->
        [one] écart-type
       *[other] écarts-types
    }.
balance-gap_and_before = Le plus grand écart restant porte sur { NAME($label) } :
    { NUMBER($gap, decimals: 2) } { $gap ->
        [one] écart-type
       *[other] écarts-types
    }, contre { NUMBER($before, decimals: 2) } au plus
    auparavant.
balance-weighted_alike = La pondération rend les bras semblables sur ce qui a été mesuré. { $gap }
    Sans tirage au sort, ils peuvent encore différer sur ce que l’enquête n’a pas relevé.
balance-weighted_unlike = La pondération ne rend pas les bras tout à fait semblables. { $gap }
    Estimez autrement les probabilités{ OPTION("propensity_model") }, ou ne gardez que les lignes
    qui pouvaient recevoir chaque bras.

overlap-rows = { NUMBER($count) } lignes
overlap-rows_in_clusters = { NUMBER($count) } lignes en { NUMBER($clusters) } grappes
overlap-least = Le bras { NAME($arm) } a le moins de données : { $size }.
overlap-least_weighted = Le bras { NAME($arm) } a le moins de données : { $size }, soit l’équivalent
    de { NUMBER($worth, decimals: 0) } lignes après pondération.
overlap-clipped = Les probabilités ont été bornées pour { COUNTED($count, "ligne", "lignes") }
    ({ PERCENT($share) }), d’un profil presque absent de l’un des bras.
overlap-separated = Le bras se déduit exactement de { AND(NAME($labels), most: 3) }. Si le programme
    a été attribué ainsi, aucune ligne n’a d’équivalent dans un autre bras, et les effets ne peuvent
    pas être estimés ici. Si la mesure est postérieure, retirez-la des covariables.
overlap-never = Le bras { NAME($arm) } est absent quand { AND($where) } ({ NUMBER($size) } lignes,
    { PERCENT($share) }) : son effet y est inconnu. Écartez ces lignes. Mais si la mesure est
    postérieure au début du programme, ou manque dans ce bras, retirez-la plutôt des covariables.
overlap-rare = Certains profils sont rares dans le bras { NAME($arm) } : quelques lignes pèsent donc
    très lourd.
overlap-filter = Envisagez de ne garder que les lignes qui pouvaient recevoir chaque bras.
overlap-little = Il y a trop peu de données pour bien comparer les bras : les intervalles sont
    larges et approximatifs.
overlap-few_clusters = Le bras { NAME($arm) } n’a que { $count } grappes.
overlap-same_chances = Toutes les lignes avaient les mêmes chances : les bras sont comparables.
overlap-similar = Chaque bras contient des lignes semblables : les bras sont comparables.

chance_of-arm = Probabilité du bras { NAME($arm) }
chance_of-least_likely = Probabilité du bras le moins probable
chance_of-received = Probabilité du bras reçu

attrition-none = Aucun résultat ne manque. Cela ne dit rien des personnes absentes du fichier.
attrition-uneven = Les résultats manquent plus souvent dans un bras ({ P($p) }) : { NAME($label) }
    pour { PERCENT($share, decimals: 1) } du bras { NAME($arm) }, contre
    { PERCENT($control, decimals: 1) } des témoins. Si le programme a influé sur qui répond, cet
    effet peut être biaisé. Voyez si la décision tient sans ce résultat.
attrition-even = Les résultats manquent à peu près autant dans chaque bras ({ P($p) }). Le plus
    touché est { NAME($label) }, dans { PERCENT($share) } des lignes.
attrition-even_but_much = { attrition-even } On suppose que ces lignes ressemblent à celles de même
    profil qui ont répondu.
attrition-kinds = Les bras ne perdent pas les mêmes profils : la réponse à { NAME($label) } dépend
    de { NAME($by) } différemment selon le bras ({ P($p) }).
attrition-corrected = { attrition-kinds } Les effets ajustés et la recommandation en tiennent
    compte, mais pas les différences simples.
attrition-uncorrected = { attrition-kinds } Les lignes complètes ne sont donc pas comparables.
    Gardez celles où il manque un résultat, ce qui corrige ce biais.
attrition-none_like_them = { attrition-kinds } { PERCENT($share) } du bras { NAME($arm) } a un
    profil qui ne répond presque jamais : l’effet y est une conjecture. Écartez ce profil, ou voyez
    si la décision tient sans ce résultat.

timing-fine = Aucune covariable utilisée ne semble mesurée après le début du programme. Les noms et
    les chiffres ne disent pas tout : vérifiez dans le questionnaire.
timing-late = { COUNT($labels) ->
    [one] La covariable { NAME($labels) } a peut-être été mesurée
   *[other] Les covariables { AND(NAME($labels), most: 3) } ont peut-être été mesurées
    } après le début du programme. Une telle mesure biaise les effets, et serait inconnue au moment
    de choisir les bénéficiaires.
timing-remove_late = Retirez toute covariable mesurée trop tard.
timing-baseline_outcome = { COUNT($labels) ->
    [one] Le résultat { NAME($labels) } vient
   *[other] Les résultats { AND(NAME($labels), most: 3) } viennent
    } de l’enquête de référence, qu’aucun programme ne peut modifier.
timing-first_outcome = { COUNT($labels) ->
    [one] Le résultat { NAME($labels) } vient
   *[other] Les résultats { AND(NAME($labels), most: 3) } viennent
    } de la première vague ou du premier fichier, qui précède peut-être le programme.
timing-use_later = Si une vague ultérieure est dans un autre fichier, fusionnez les deux. Prenez la
    mesure d’avant le programme comme covariable, et sa vague ultérieure comme résultat.
timing-strangers = Les deux fichiers se contredisent sur { AND(NAME($names), most: 3) }, comme si
    leurs lignes étaient appariées au hasard, ce qui masquerait tout effet. Fusionnez-les sur un
    identifiant qui désigne { le } même { $unit } dans les deux.
timing-swapped_files = Les bras diffèrent dans le premier fichier et non dans le second : les
    fichiers semblent inversés. Fusionnez-les de nouveau, l’enquête de référence en premier.
timing-late_baseline = Les résultats diffèrent déjà entre les bras à la vague { NAME($baseline) } :
    le programme avait sans doute commencé. La prendre comme référence masque une partie de l’effet.
    Prenez plutôt la vague { NAME($earlier) }, antérieure.
timing-filter = Le filtre sur { NAME($label) } garde { PERCENT($share) } du bras { NAME($arm) } et
    { PERCENT($control) } des témoins. Si le programme a modifié cette colonne, les lignes restantes
    ne sont pas comparables et les effets sont biaisés. Retirez le filtre.

late-maybe = La colonne { NAME($label) } a peut-être été mesurée après le début du programme.
    { $signs } Choisissez une mesure antérieure. { $medium ->
    [app] Si vous savez que celle-ci est antérieure, indiquez sous { QUOTE(check_title-timing) },
        page Données,
        que vous l’avez vérifié.
   *[brief] Si vous savez que celle-ci est antérieure, indiquez que vous avez vérifié la chronologie.
}
late-surely = { $role ->
    [arm] { NAME($label) } est le bras, connu seulement après l’affectation.
    [copy] { NAME($label) } est une copie du bras, connu seulement après l’affectation.
    [take_up] { NAME($label) } est la participation, connue seulement après l’affectation.
   *[outcome] { NAME($label) } est un résultat, connu seulement après l’affectation.
    } Choisissez une mesure antérieure.

late_sign-name = Le nom, le libellé ou le fichier de { NAME($label) } indique une date ultérieure.
late_sign-gap = { NAME($label) } diffère entre les bras bien plus que par hasard.
late_sign-baseline_gap = { NAME($label) } porte un nom d’enquête de référence, mais diffère entre
    les bras bien plus que par hasard. Si cette enquête a omis des lignes en y laissant des zéros,
    écartez-les.
late_sign-sway = { NAME($label) } prédit un résultat et diffère entre les bras plus que par hasard :
    en tenir compte déplace l’effet.
late_sign-round = { NAME($label) } contient des réponses d’une autre vague que la référence.
late_sign-copy = { NAME($label) } est presque la copie d’un résultat.

effects-none = Aucun résultat n’a clairement changé. De petits effets ont pu passer inaperçus.
effects-better = { COUNTED($better, "résultat s’est clairement amélioré", "résultats se sont clairement améliorés") }.
effects-worse = { COUNT($worse) ->
    [one] Le résultat { NAME($worse) } s’est clairement dégradé.
   *[other] Les résultats { AND(NAME($worse), most: 3) } se sont clairement dégradés.
}
effects-allowing = Ce constat tient compte des { NUMBER($count) } comparaisons faites.
effects-clearest = Le changement le plus net porte sur { NAME($label) } : { CHANGE($change) }, dans
    son unité.
effects-clearest_in_arm = Le changement le plus net porte sur { NAME($label) } dans le bras
    { NAME($arm) } : { CHANGE($change) }, dans son unité.
effects-adjusted = Les effets sont ajustés, car les chances de recevoir un bras, ou de répondre,
    peuvent varier d’une ligne à l’autre.
effects-may_mislead = Une autre vérification signale un problème : ces effets peuvent induire en
    erreur.
