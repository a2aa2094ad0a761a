# What the weights mean in the outcomes' own units, and in money.
exchange-fixed = Avec ces poids, { $first } compte autant qu’{ $second }.
exchange-local = Avec ces poids, et à partir des niveaux moyens, { $first } compte à peu près autant
    qu’{ $second }.
exchange-of = { $change } pour « { $label } »
# These two must open with a vowel, since they follow « qu’ ».
exchange-rise = une hausse de { TRIM($size) }
exchange-fall = une baisse de { TRIM($size) }
exchange-from_average = { $change }, à partir de sa moyenne de { ROUND($at) }
exchange-none = ne compte pas
exchange-heading = Compte autant
exchange-table = Toutes ces variations, dans l’unité de chaque résultat, comptent autant. Elles
    découlent des poids et ne sont pas des effets du programme.
exchange-logged = { AND(QUOTE($labels), most: 3) } : en échelle logarithmique, un même montant compte
    d’autant plus qu’un{ e } { $unit } a peu. Le taux ne vaut donc que près de la moyenne.
exchange-capped = { AND(QUOTE($labels), most: 3) } : les variations au-delà des extrêmes écrêtés ne
    comptent pas.

equivalent-more = une hausse de { ROUGH($size) } pour « { $label } »
equivalent-less = une baisse de { ROUGH($size) } pour « { $label } »

money-success = La réussite se mesure en argent : la variation de chaque résultat est multipliée par
    sa valeur en { $currency }, puis le tout est additionné.
money-more = { $label } : une unité de plus vaut
money-less = { $label } : une unité de moins vaut
money-heading = Valeur d’une unité gagnée ({ $currency })
money-values = Les valeurs monétaires sont un choix de priorités, et non un constat.
money-shares = La part d’un résultat est sa valeur monétaire multipliée par son écart-type, l’écart
    habituel entre un{ e } { $unit } et la moyenne.
money-logged = { AND(QUOTE($labels), most: 3) } : avec des valeurs monétaires, l’échelle
    logarithmique ne s’applique pas, car une somme compte autant quel qu’en soit le bénéficiaire.
money-counted = { $worth } ({ $counted })
money-unused = L’option { SETTING($name) } n’est pas utilisée, car { SETTING($needs) } ne cite aucun résultat doté d’une
    valeur monétaire.
money-pair = « { $first } » et « { $second } »
money-counted_twice = Ces valeurs monétaires comptent peut-être deux fois le même gain :
    { SEMICOLONS($pairs) }. Un revenu dépensé ou épargné est un seul gain, tout comme un total et sa
    composante. Ne valorisez qu’un résultat par paire, sauf s’ils sont distincts.
money-cost_dropped = Le coût enregistré n’est pas utilisé, car il n’est pas dans l’unité de ces poids.
    Indiquez de nouveau le coût{ OPTION("cost") }.
money-all_zero = Toutes les valeurs monétaires sont nulles. Donnez une valeur à au moins un résultat.
money-other_weights = Les autres poids répartissent autrement la même valeur totale en { $currency }.
    Les adopter ici ajuste les valeurs monétaires et conserve le coût.
money-other_units = { AND(QUOTE($names), most: 3) } : poids enregistrés dans une autre unité, et
    comparés ici dans les mêmes proportions, à l’échelle des poids en cours. Appliquer un tel
    scénario rétablit son unité et son échelle ; sa règle peut alors différer.
