# Who gains: effects by fifth of predicted gain.
gainers-for_arm = Pour « { $arm } », face au témoin :
gainers-of_control = Les gains se mesurent par rapport au témoin. Indiquez un autre bras.
gainers-unranked = On n’a trouvé aucune réponse qui prédise à qui le programme profite le plus : il
    n’y a donc pas de quintiles à comparer. Les gains peuvent néanmoins différer sans que cette
    étude le montre.
gainers-too_few = Cette étude a trop peu { de_units }, ou de grappes, pour comparer des quintiles.
gainers-differ = Le programme profite plus à certain{ e }s { $units } qu’à d’autres. Par place, le
    quintile au plus fort gain prédit a gagné { GAIN($top) }, et celui au plus faible
    { GAIN($bottom) }.
gainers-unclear = Ce test ne montre pas que le programme profite plus à certain{ e }s { $units }
    qu’à d’autres. Par place, le quintile au plus fort gain prédit a gagné { GAIN($top) }, et celui
    au plus faible { GAIN($bottom) } : l’écart peut tenir au hasard.
gainers-reversed = Ce test ne montre pas à qui le programme profite le plus. Les { $units } au plus
    fort gain prédit en ont moins profité que les autres : on ne peut pas se fier aux prédictions.
gainers-differ_but_simple = Cela ne suffit pas à justifier le ciblage : il faut aussi montrer qu’une
    règle l’emporte sur { $simple }, et ce n’est pas le cas de celle-ci.
gainers-differ_but_unproven = Reste un test plus exigeant, pas encore réussi : qu’une règle en tire
    parti pour l’emporter sur { $simple }.
gainers-unclear_but_targets = La recommandation répond à une autre question (la règle l’emporte-t-elle
    sur { $simple } ?) et ne repose pas sur ce seul test.
gainers-trend = D’un quintile au suivant, le gain par place varie de { GAIN($trend) }. Le test est
    réussi si tout cet intervalle est au-dessus de zéro.
gainers-outcome = D’un quintile au suivant, l’effet par place sur « { $label } » varie de
    { CHANGE($trend) }, dans son unité. Sur de nombreux résultats, certains auront une pente par
    hasard.
gainers-chart = Chaque { $unit } est classé{ e } par un modèle qui ne l’a pas vu{ e }. Les points sont
    les effets par place dans l’étude, face au témoin et avant tout coût, avec leurs intervalles à
    95 %.
gainers-tied = Beaucoup { de_units } ont la même prédiction et s’étendent sur plusieurs quintiles :
    ceux-ci ne sont donc pas des constats distincts.
gainers-profile = Les deux extrêmes diffèrent surtout par ces réponses, qui ne sont pas forcément la
    cause.
gainers-profile_of_noise = Les deux extrêmes diffèrent surtout par ces réponses. Aucun écart de gain
    n’étant établi, ce peut être le hasard.
gainers-answer = Réponse moyenne
gainers-top = Quintile supérieur
gainers-bottom = Quintile inférieur
gainers-axis = Effet par place, dans son unité

fifth-1 = Plus faible gain prédit
fifth-2 = Deuxième quintile
fifth-3 = Quintile médian
fifth-4 = Quatrième quintile
fifth-5 = Plus fort gain prédit

# Effects for named groups.
by_group-alike = Aucun résultat ne montre de différence claire entre les groupes de « { $label } ».
    Cela ne prouve pas que leurs gains sont égaux : il faut bien plus { de_units } pour déceler une
    différence qu’un effet.
by_group-differ = L’effet diffère entre les groupes de « { $label } » pour
    { AND(QUOTE($names), most: 6) }.
by_group-too_few = Cette étude a trop peu { de_units }, ou de grappes, pour comparer les groupes de
    « { $label } ».
by_group-untested = Il y a trop peu de réponses pour comparer les groupes sur
    { AND(QUOTE($names), most: 6) }.
by_group-uneven = Les groupes de { NAME($column) } sont répartis entre les bras de façon anormalement
    inégale. Ce peut être le hasard. Si le programme a pu modifier cette colonne, les effets par
    groupe sont trompeurs.
by_group-refused = Les effets par groupe ne sont pas donnés. { $why }
by_group-in_arm = { $outcome } ({ $arm })
by_group-lower = { $name } (à réduire)
by_group-caption = Effets ajustés par place, face au témoin, dans l’unité de chaque résultat, avec
    leurs intervalles à 95 %. Les points sont pleins là où les groupes diffèrent clairement ; ce test
    tient compte du nombre de résultats, les intervalles non. Un effet établi dans un groupe et
    incertain dans un autre ne prouve pas qu’ils diffèrent.
by_group-effect = Effet par place (intervalle à 95 %)
by_group-test = Les groupes diffèrent-ils ?
