# What a file shows of the study's design, and why a role was guessed.
# A note's fix is printed after its message, which therefore ends with that remedy.
kept_together = { $evidence } Les intervalles traitent donc chaque ensemble comme une grappe. Pour
    le confirmer, déclarez la grappe. { $medium ->
    [app] Pour refuser, répondez Non à cette question sur la page Données.
    [python] Pour refuser, passez keep_together=False.
    [terminal] Pour refuser, ajoutez --no-keep-together.
   *[brief] { "" }
}
combined = Les colonnes { LISTING($names) } ont été réunies en une seule.
carried_down = Dans { NAME($column) }, le bras ne figure que sur une ligne par { NAME($by) } : il a
    été reporté sur { COUNTED($rows, "autre ligne", "autres lignes") }. Si elles sont hors étude, ne
    gardez que celles où { NAME($column) } a une valeur.
reshaped = Les { NUMBER($rows) } lignes ont été ramenées à une par identifiant, soit
    { NUMBER($size) }. Les résultats viennent de la vague { NAME($follow_up) }. Les covariables
    viennent de la vague { NAME($baseline) }, et incluent la valeur initiale de
    { COUNTED($count, "résultat", "résultats") }.
reshaped_without_baseline = Les { NUMBER($rows) } lignes ont été ramenées à une par identifiant,
    soit { NUMBER($size) }. Les résultats viennent de la vague { NAME($follow_up) }. Sans enquête de
    référence, les covariables qui changent d’une vague à l’autre sont manquantes.
absent_from_round = La vague { NAME($round) } n’a pas de ligne pour { NUMBER($count) } des
    { NUMBER($size) } identifiants de { NAME($column) } : ses mesures leur manquent. Vérifiez que
    les identifiants s’écrivent de la même façon à chaque vague.
unknown_last_round = Les noms des vagues de { NAME($column) } n’indiquent pas laquelle est la
    dernière ; la vague { NAME($follow_up) } a été retenue. Précisez la vague de
    suivi{ OPTION("follow_up") }.
early_follow_up = Les résultats viennent de la vague { NAME($round) } de { NAME($column) }, qui
    semble précéder le programme. Prenez la première vague comme référence, et une vague ultérieure
    comme suivi.
arm_changes = Dans { NAME($column) }, le bras change d’une vague à l’autre pour
    { COUNTED($count, "identifiant", "identifiants") }. Celui du suivi est retenu, ou à défaut un
    précédent. Si certains ont changé par choix, les effets sont biaisés : utilisez une colonne qui
    donne le bras tel qu’il a été affecté.
unused_rounds = Sans colonne des vagues{ OPTION("rounds") }, la référence et le suivi sont ignorés.
unused_review = La validation concernant { $topic } est sans objet : cette vérification ne trouve
    aucun problème.

evidence-answers = { NUMBER($rows) } lignes forment { COUNTED($sets, "ensemble", "ensembles") } de
    même bras et de mêmes résultats, bien plus que ne le permet le hasard : une même unité semble
    occuper plusieurs lignes.
evidence-repeated = Les lignes de même { AND(NAME($names)) } ont le même bras et les mêmes résultats
    ({ NUMBER($rows) } lignes en { COUNTED($sets, "ensemble", "ensembles") }) : une même unité
    semble occuper plusieurs lignes.
evidence-clusters = Les lignes de même { AND(NAME($names)) } ont le même bras ({ NUMBER($rows) }
    lignes en { NUMBER($sets) } groupes), ce qu’un tirage au sort ligne par ligne ne donnerait pas.
evidence-phased = À chaque période, les lignes de même { AND(NAME($names)) } ont le même bras
    ({ NUMBER($rows) } lignes en { NUMBER($sets) } groupes), ce qu’un tirage au sort ligne par ligne
    ne donnerait pas.
evidence-odds = La part du bras { NAME($arm) } va de { PERCENT($low) } à { PERCENT($high) } selon
    les groupes de { NAME($label) }, ce qu’un tirage au sort unique ne donnerait pas.
evidence-rounds = Chaque { NAME($id) } a une ligne par valeur de { NAME($column) }
    ({ AND($labels, most: 3) }).

design-outcome_is_arm = { COUNT($names) ->
    [one] Le résultat { NAME($names) } ne fait
   *[other] Les résultats { AND(NAME($names), most: 3) } ne font
    } que répéter le bras. Ce n’est pas un effet du programme.
design-other_outcomes = Ne gardez comme résultats que ce qui a été mesuré ensuite.
design-fine = Aucune colonne ne révèle d’unités répétées, de grappes, de chances inégales ou de
    vagues empilées non déclarées. Un protocole qui n’a laissé aucune trace dans le fichier reste
    invisible.
design-kept = { $evidence } Ces lignes sont traitées ensemble.
design-declined = { $evidence } Par choix, ces lignes sont traitées comme indépendantes. Si leur
    sort est lié, les intervalles sont trop étroits et le gain d’une règle est surestimé.
design-other_arms = Des lignes comptées comme témoins sont marquées dans { AND(NAME($names)) }, dont
    le nom évoque un autre bras. Combinez ces colonnes avec le traitement : le témoin sera formé des
    lignes qui ne sont marquées dans aucune.
design-crossing = Le nom de { NAME($label) } évoque un second tirage au sort. Si c’en est un, des
    témoins ont reçu un autre programme et l’effet mêle les deux : ne gardez que les témoins de ce
    tirage.
design-restart = Les lignes de même { NAME($numbered) } n’ont le même bras qu’au sein de chaque
    { NAME($place) } : la numérotation semble y repartir du début. Déclarez { NAME($cluster) } comme
    grappe.
design-dated = Les bras varient avec { NAME($label) }, comme dans un déploiement progressif : tout
    ce qui a changé avec le temps passe pour un effet. Ajoutez au fichier une colonne de périodes,
    par exemple le mois, et déclarez-la comme strates.
design-stacked = Les vagues de l’enquête sont empilées, et les effets les mélangent. { $evidence }
    Ramenez le fichier à une ligne par identifiant, avec des résultats postérieurs au programme.
design-maybe_stacked = { $evidence } S’il s’agit de vagues de l’enquête, les effets en sont la
    moyenne. Restructurez le fichier si vous n’en voulez qu’une.
design-mixed_rounds = { NAME($label) } contient à la fois les vagues { NAME($first) } et
    { NAME($last) }, et les effets les mélangent. Si l’une précède le programme, ne gardez qu’une
    vague postérieure.
design-confounded = Aucun groupe de { NAME($label) } ne contient tous les bras, et ils sont trop peu
    nombreux pour servir de grappes. L’effet du programme se confond donc avec celui de
    { NAME($label) }. Seules des données sur davantage de groupes peuvent y remédier.

odds-matter = L’effet estimé en dépend. À moins que le programme n’ait pu modifier ces groupes,
    déclarez { NAME($strata) } comme strates.
odds-calendar = Le bras suit le calendrier : tout ce qui a changé avec le temps passe pour un effet.
    Déclarez { NAME($strata) } comme strates, pour comparer les bras au sein de chaque période.
odds-harmless = Les effets ajustés n’en dépendent guère, mais les différences simples peuvent en
    dépendre. Si chaque groupe a eu son propre tirage, déclarez { NAME($strata) } comme strates.
odds-unknown = Si le programme a pu modifier ces groupes, il n’y a rien à faire. S’ils étaient fixés
    d’avance, chacun avec son propre tirage, déclarez { NAME($strata) } comme strates.
odds-of_other_arms = La part des bras écartés va de { PERCENT($low) } à { PERCENT($high) } selon les
    groupes de { NAME($label) } : les lignes utilisées ne représentent donc pas tout le monde.
    Déclarez { NAME($label) } comme strates.
odds-lacking = Il faut alors écarter { COUNTED($size, "ligne qui n’est", "lignes qui ne sont") }
    dans aucun groupe ayant tous les bras.

# What a fix does, as a button says it.
fix-combine = Combiner ces colonnes en bras
fix-reshape = Restructurer : { NAME($first) } en référence, { NAME($last) } en suivi
fix-one_round = Ne garder que la vague { NAME($last) }
fix-no_covariates = Retirer { AND(NAME($names), most: 3) } des covariables
fix-no_outcomes = Retirer { AND(NAME($names), most: 3) } des résultats
fix-later_outcomes = Passer { AND(NAME($names), most: 3) } en covariables, et toute vague ultérieure
    en résultats
fix-baseline = Prendre { NAME($earlier) } comme référence
fix-no_filter = Retirer le filtre sur { NAME($label) }
fix-missing_codes = Traiter ces codes comme manquants
fix-lost = Compter ces lignes comme non enquêtées
fix-skipped = Compter zéro pour { NAME($label) } si la question n’a pas été posée
fix-log = Prendre le logarithme de { NAME($label) }
fix-only_control = Ne garder que les témoins de { NAME($label) }
fix-cluster = Prendre { NAME($cluster) } comme grappe
fix-strata = Comparer au sein de chaque groupe de { NAME($label) }
fix-keep_incomplete = Garder les lignes où il manque un résultat

# Conditions that follow "where".
region-among = la condition { NAME($label) } est remplie
region-outside = la condition { NAME($label) } n’est pas remplie
region-equal = { NAME($label) } vaut { $value }
region-exactly = { NAME($label) } vaut { NUMBER($value, digits: 6) }
region-over = { NAME($label) } dépasse { NUMBER($low, digits: 6) }
region-under = { NAME($label) } vaut moins de { NUMBER($high, digits: 6) }
region-between = { NAME($label) } se situe entre { NUMBER($low, digits: 6) } et
    { NUMBER($high, digits: 6) }

guess-not_a_frame = Les données doivent être un DataFrame pandas. Lisez d’abord un fichier avec
    read_table.

# Each is about one column.
why-arm_name = Son nom indique qu’il s’agit du bras.
why-arm_values = L’une de ses valeurs désigne le témoin.
why-arm_label = Son libellé indique qu’il s’agit du bras.
why-arm_drawn = Comme un tirage au sort, elle partage les lignes à parts égales et n’est liée qu’aux
    mesures ultérieures. Vérifiez qu’il s’agit du bras.
why-arm_complete = Elle est identique à { NAME($beside) }, avec moins de valeurs manquantes.
why-other_arm = Son nom ressemble à { NAME($beside) }, et aucune ligne n’est dans les deux.
why-id = Son nom évoque un identifiant, et aucune valeur ne se répète.
why-id_in_rounds = Chaque valeur a une ligne par vague.
why-rounds = Chaque identifiant a une ligne pour chacune de ses valeurs. La vague { NAME($first) }
    semble être la référence : son nom le dit, ou les bras n’apparaissent ou ne diffèrent
    qu’ensuite.
why-weight = Son nom et ses valeurs évoquent un poids de sondage.
why-cluster = Les lignes de même valeur ont toujours le même bras.
why-pairs = Son nom évoque des paires, et chacune a beaucoup de lignes : des groupes entiers
    semblent avoir été appariés.
why-strata_name = Son nom évoque des strates, et chacune contient tous les bras.
why-strata_odds = Ses groupes n’avaient pas les mêmes chances de recevoir chaque bras.
why-take_up_name = Son nom évoque la participation, bien plus fréquente là où une place a été
    offerte.
why-take_up_blank = Elle vaut 0 ou 1 là où une place a été offerte, et reste vide chez les témoins.
    Vérifiez que 1 désigne la participation.
why-baseline = Son nom, son libellé ou son fichier la situe avant le programme.
why-first_round = Elle vient de la première vague ({ $round }), et les bras y sont semblables.
why-fixed_trait = Son nom évoque un trait qu’aucun programme ne change.
why-trait = Son nom évoque une caractéristique de départ. Vérifiez quand la question a été posée.
why-balanced = Les bras y sont semblables, et elle se distingue des résultats. Il en irait de même
    d’un résultat inchangé : vérifiez quand la question a été posée.
why-differs = Les bras y diffèrent plus que par hasard. Vérifiez qu’elle a été mesurée après le
    programme, et ajoutez les résultats qui n’ont pas changé.
why-beside = Elle semble venir de la même enquête que les autres résultats. Vérifiez quand la
    question a été posée.
why-steady = Elle est identique à chaque vague.
why-changes = Elle change d’une vague à l’autre.
why-later = Elle vient d’une vague ultérieure ({ $round }).
why-outcome_name = Son nom la désigne comme un résultat.
why-result = Son nom évoque un résultat. Vérifiez qu’elle a été mesurée après le programme.
why-protected_name = Son nom évoque { $trait } : pensez à la protéger.
why-protected_label = Son libellé évoque { $trait } : pensez à la protéger.
why-protected_answers = Ses réponses évoquent { $trait } : pensez à la protéger.

trait-sex = le sexe ou le genre
trait-ethnicity = l’ethnie, la race, la caste ou la tribu
trait-religion = la religion
trait-language = la langue ou l’appartenance autochtone
trait-origin = la nationalité ou le statut migratoire
trait-disability = le handicap

# The round that a column seems to come from.
wave-baseline = enquête de référence
wave-midline = enquête intermédiaire
wave-endline = enquête finale
wave-follow_up = suivi
wave-first_file = premier fichier
wave-second_file = second fichier
wave-change = variation
wave-outcome = résultat
wave-numbered = vague { $number }

ask-other_arms = Des lignes comptées comme témoins sont marquées dans { AND(NAME($names)) }.
    S’agit-il d’autres bras ?
ask-rounds = { $evidence } S’agit-il de vagues de l’enquête, à mettre côte à côte ?
ask-clusters = Les lignes de même { AND(NAME($labels)) } ont le même bras. Ces { NUMBER($sets) }
    groupes ont-ils été affectés en bloc ?
ask-repeated = { $evidence } Chaque ensemble doit-il compter pour un ?
ask-odds = { $evidence } Ces groupes étaient-ils fixés d’avance, chacun avec son propre tirage au
    sort ?
