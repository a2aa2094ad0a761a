# Present values, the years to break even, and the assumptions behind them.
appraisal-returns = Pour { $covered }, { $policy } coûte { MONEY($cost, $currency) }. Ses gains
    actualisés, en { $currency }, s’élèvent à { AMOUNT($value) }, soit { PRECISE($back) } pour 1
    dépensé (intervalle à 95 % : { PRECISE($low) } à { PRECISE($high) }).
appraisal-must_last = Pour couvrir le coût, les gains doivent durer { $years } (intervalle à 95 % :
    entre { $low } et { $high }).
appraisal-never = Le coût ne devrait pas être couvert, quelle que soit la durée des gains, mais il
    pourrait l’être après { $low }.
appraisal-surely_never = Le coût n’est pas couvert, quelle que soit la durée des gains.
appraisal-years = { NUMBER($years, decimals: 1) } { $years ->
        [one] an
       *[other] ans
    }
appraisal-no_years = jamais
appraisal-lasting = Les gains récurrents sont supposés durer { $years }. Ils sont comptés en fin
    d’année et actualisés à { NUMBER($discount, digits: 4) } %.
appraisal-fading = Ils diminuent de { NUMBER($fade, digits: 4) } % par an après la première année.
appraisal-a_year = un an
appraisal-span = { TRIM($years) } { $years ->
        [one] an
       *[other] ans
    }
appraisal-once = Chaque gain est compté une fois, tel qu’il a été mesuré.
appraisal-people = Les gains par personne sont multipliés par { TRIM($size) }.
appraisal-people_by_column = Les gains par personne sont multipliés par « { $label } ».
appraisal-reversed_by = Le choix changerait { COUNT($assumptions) ->
        [one] dans ce cas
       *[other] dans chacun de ces cas
    } : { SEMICOLONS($assumptions) }.
appraisal-holds = Aucun des changements ci-dessous ne suffirait, seul, à inverser le choix.
appraisal-as_assumed = Hypothèses retenues
appraisal-instead = { $net }, d’où { $option }
appraisal-axis = Bénéfice net total avec { $policy } ({ $currency })
appraisal-chart = Chaque barre fait varier une hypothèse, à règles et places inchangées. Le rouge
    signale celles qui changent le choix. Le trait est l’intervalle à 95 %, qui tient les hypothèses
    pour acquises.
appraisal-unvalued = Pour les résultats sans valeur monétaire, voici ce que coûte chaque unité gagnée
    avec { $policy }.
appraisal-change = Variation par { $unit } de la liste, servi{ e } ou non
appraisal-cost_per_unit = Coût par unité gagnée
appraisal-no_gain = aucun gain
appraisal-no_limit = sans limite
appraisal-whole_cost = Chaque ligne porte tout le coût, et compte la variation telle qu’elle a été
    mesurée. Pour un résultat oui/non, une unité est un{ e } { $unit } de plus.

assumption-years = les gains durent { TRIM($new) } { $new ->
        [one] an
       *[other] ans
    } (et non { TRIM($now) })
assumption-fade = les gains diminuent de { PERCENT($new) } par an (et non { PERCENT($now) })
assumption-discount = le taux d’actualisation est de { PERCENT($new) } (et non { PERCENT($now) })
assumption-household_size = un ménage compte { TRIM($new) } { $new ->
        [one] personne
       *[other] personnes
    } (et non { TRIM($now) })
assumption-value = « { $label } » vaut { TRIM($new) } { $currency } (et non { TRIM($now) })
assumption-dearer = une place coûte { PERCENT($by) } de plus
assumption-cheaper = une place coûte { PERCENT($by) } de moins

period-once = une fois
period-day = chaque jour
period-week = chaque semaine
period-month = chaque mois
period-quarter = chaque trimestre
period-year = chaque année
period-per_person = { $period }, par personne
period-heading = Compté
