# Cost, need, the present rule and the next trial.
place-offer = une place
place-joiner = chaque { $unit } qui participe
place-in_arm = { $place } dans le bras { QUOTE(SHORT($arm)) }

worth-no_cost = Aucun coût n’est fixé.
worth-unweighed = Le coût ({ TRIM($cost) }) n’est pas comparé aux gains, qui n’ont pas de valeur
    monétaire.
worth-free = Le programme n’est rentable que si { $place } coûte moins d’environ { PRECISE($gain) }
    { $gain_unit }.
worth-unsure = Le programme n’est rentable que si { $place } coûte moins que son gain : environ
    { PRECISE($gain) } { $gain_unit }, et peut-être rien.
worth-as_much_as = Avec ces poids, cela équivaut à { $amount }.
worth-not_even_free = Même sans compter le coût, aucun gain n’a été trouvé.
worth-gain = Oui.
worth-likely = Probablement, sans qu’une perte soit exclue.
worth-unlikely = Probablement pas, sans qu’un gain soit exclu.
worth-loss = Non.
worth-each = { CAPITAL($place) } rapporte environ { PRECISE($gain) } { $gain_unit } et coûte
    { TRIM($cost) }.
worth-back = Chaque unité dépensée en rapporte environ { ROUGH($ratio) }.
worth-uncosted = Aucun coût n’est comparé aux gains. Une politique est rentable tant que le coût
    pour { $place } reste sous son seuil de rentabilité.
worth-best_scale = Sans budget, plancher, besoin ni règle actuelle à respecter, la recommandation serait
    { $policy }, pour un bénéfice net de { GAIN($net) } par { $unit } de la liste.
worth-no_scale = À ce coût, le programme ne s’est révélé rentable à aucune échelle.
worth-caption = Le seuil de rentabilité est ce que rapporte { $place }. Le bénéfice net est par
    { $unit } de la liste, servi{ e } ou non. Les intervalles à 95 %, entre parenthèses, tiennent les
    coûts et les poids pour acquis.

worth_heading-treated = Part servie
worth_heading-break_even = Gain pour { $place }, ou seuil de rentabilité ({ $gain_unit })
worth_heading-cost = Coût pour { $place }
worth_heading-gain_per_cost = Gain pour 1 dépensé
worth_heading-net_benefit = Bénéfice net par { $unit } de la liste ({ $gain_unit })

need-lowest = { QUOTE(SHORT($label)) } (valeurs basses d’abord)
need-highest = { QUOTE(SHORT($label)) } (valeurs hautes d’abord)
need-answer = { QUOTE(SHORT($label)) } ({ QUOTE($answer) } d’abord)
need-predicted = la situation prédite sans le programme
need-as_asked = Seul le besoin décide, comme demandé.
need-unset = Définissez d’abord le besoin : par une colonne, ou par les résultats
    prédits{ OPTION("need") }.
need-costs_unclear = Servir selon le besoin peut rapporter jusqu’à { PRECISE($most) } { $gain_unit }
    de moins qu’un tirage au sort, par { $unit } de la liste.
need-costs_loss = Servir selon le besoin rapporte clairement moins qu’un tirage au sort : jusqu’à
    { PRECISE($most) } { $gain_unit } de moins par { $unit } de la liste.
need-costs_gain = Servir selon le besoin a rapporté plus qu’un tirage au sort.
need-line = D’après { $measure }, les places de l’étude s’épuisent vers la valeur { PRECISE($at) }.
need-reach = La règle sert { PERCENT($share) } du quintile le plus démuni, selon { $measure }.
need-favours = Cette règle favorise les mieux lotis. Elle retient { PERCENT($best_off) } du quintile le
    mieux loti et { PERCENT($neediest) } du plus démuni, selon { $measure }.
need-upside_down = Vérifiez le sens de la mesure du besoin. Selon { $measure }, les plus démunis étaient
    clairement mieux lotis que les autres sans le programme.
need-unpredictable = Les covariables ne prédisent pas clairement qui serait le plus démuni : cet ordre
    ne vaut peut-être guère mieux que le hasard. Indiquez une colonne qui mesure le besoin.
need-no_budget = Avec des places pour tous, le besoin ne départage personne. Fixez un budget pour voir
    ce qu’il change.
need-by_gain = En suivant le seul gain, on sert { PERCENT($share) } du quintile le plus démuni,
    selon { $measure }.
need-weighed = Si le besoin pèse { PERCENT($priority) }, la règle en sert { PERCENT($share) }.
    { $price }
need-alone = En suivant le seul besoin, on en sert { PERCENT($share) }. { $price }
need-gives_up = On y perd { SIZE($size) } par { $unit } de la liste.
need-adds = On y gagne même { SIZE($size) } par { $unit } de la liste.
need-full_rule = Le graphique porte sur la règle complète.

trial-rows = { COUNTED($rows, $unit, $units) }
trial-clusters = { NUMBER($clusters) } grappes ({ COUNTED($rows, $unit, $units) })
trial-simple = Pour départager les deux meilleures options, il faudrait un nouvel essai d’environ
    { $size }.
trial-targeting = Pour savoir si une règle apprise en vaut la peine, il faudrait un essai d’environ
    { $size }.
trial-simple_too_large = L’écart entre les deux meilleures options ne justifie guère un nouvel essai,
    qui demanderait environ { $size }.
trial-targeting_too_large = Pour savoir si une règle apprise en vaut la peine, il faudrait un essai
    immense, d’environ { $size }.
trial-simple_sized_for = Le nouvel essai est dimensionné pour déceler quatre fois sur cinq un écart de
    { ROUGH($gain) } { $gain_unit } par { $unit } de la liste.
trial-targeting_sized_for = Cette étude pouvait déceler un gain d’environ { ROUGH($detectable) }
    { $gain_unit } par { $unit } de la liste ; le nouvel essai est dimensionné pour déceler
    { ROUGH($gain) } quatre fois sur cinq.
