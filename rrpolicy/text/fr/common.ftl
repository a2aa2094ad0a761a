# The pieces that figures, lists and errors are built from.
verbatim = { $name }
quoted = « { $text } »
named = « { $text } »
counted = { NUMBER($count) } { $count ->
    [one] { $one }
   *[other] { $many }
}
series-and = { $first } et { $last }
series-or = { $first } ou { $last }
series-semicolon = { $first } ; { $last }
series-more = { COUNTED($count, "autre", "autres") }
percent-under = moins de { $limit }
percent-over = plus de { $limit }
multiple-thousands = { $count } k
multiple-millions = { $count } M
multiple-billions = { $count } Md
multiple-trillions = { $count } × 10¹²
range = { $value } ({ $low } à { $high })
interval-gain = { $value } { $gain_unit } (intervalle à 95 % : { $low } à { $high })
interval-sd = { $value } ET (intervalle à 95 % : { $low } à { $high })
interval-change = { $value } (intervalle à 95 % : { $low } à { $high })
gain_unit-sd = ET
gain_unit-own = points d’indice
gain_unit-as_given = points d’indice
gain_unit-money = { $currency }
gain_unit_note-sd = ET désigne un écart-type : l’écart habituel entre un{ e } { $unit } et la moyenne.
gain_unit_note-own = Les points d’indice sont les unités propres des résultats, additionnées selon vos poids.
gain_unit_note-as_given = Les points d’indice sont la somme des écarts-types de chaque résultat, multipliés par son poids.
gain_unit_note-money = Les gains sont en { $currency }, selon la valeur monétaire donnée à chaque résultat.
with_fix = { $text } { $medium ->
    [terminal] Pour cela, ajoutez : { $settings }
   *[python] Pour cela, passez { $settings }.
}
not_one_of = { $setting } doit valoir { OR($choices) }, et non { $given }.
did_you_mean = Vouliez-vous dire { NAME($name) } ?
choose_from = Choisissez parmi : { LISTING($names) }.
no_such-language = La langue { NAME($name) } n’est pas disponible. Choisissez parmi : { LISTING($known) }.
no_such-answer = Dans l’étude, { NAME($column) } n’a pas de réponse { NAME($name) }.
no_such-column = Aucune colonne ne s’appelle { NAME($name) }.
no_such-study_column = Aucune colonne de l’étude ne s’appelle { NAME($name) }.
no_such-outcome = Aucun résultat ne s’appelle { NAME($name) }.
no_such-covariate = Aucune covariable ne s’appelle { NAME($name) }.
no_such-option = Aucune option ne s’appelle { NAME($name) }.
no_such-sample = Aucun exemple ne s’appelle { NAME($name) }.
no_such-experiment = Aucune expérience ne s’appelle { NAME($name) }.
no_such-setting = Aucun réglage ne s’appelle { NAME($name) }.
