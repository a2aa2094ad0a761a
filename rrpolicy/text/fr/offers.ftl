# Those who joined, and those who stopped answering.
take_up-programme = le programme
take_up-arm = { QUOTE(SHORT($arm)) }
take_up-rate = Quand { $what } est proposé, la participation est de { PERCENT($share) }.
take_up-rates = Quand { $what } est proposé, la participation est de { PERCENT($share) }, contre
    { PERCENT($control) } dans le bras témoin.
take_up-of_offers = Les effets sont ceux de l’offre.
take_up-blank_is_no = { NAME($column) } n’indique jamais une non-participation : une valeur manquante
    compte donc comme un non pour { COUNTED($rows, "ligne", "lignes") } ayant reçu l’offre. Si elle
    signifie « inconnu », la participation est sous-estimée.
take_up-unknown = La participation est inconnue pour { COUNTED($rows, "ligne", "lignes") }
    ({ NAME($column) }). On la suppose égale à celle du reste du bras. Si une valeur manquante
    signifie non, complétez-la.
take_up-weak = La participation est faible : proposer { $what } ne l’a accrue que de
    { NUMBER($points, decimals: 1) } { $points ->
        [one] point
       *[other] points
    }. Les effets sur les participants sont imprécis, et tout effet de l’offre elle-même y est
    amplifié.
take_up-none = Proposer { $what } n’a pas clairement accru la participation ({ PERCENT($share) }, contre
    { PERCENT($control) } dans le bras témoin) : aucun effet sur les participants n’est donc donné.
    Vérifiez que { NAME($column) } vaut 1 pour les participants.
take_up-lead = La recommandation décide qui reçoit l’offre. Les effets ci-dessous sont par { $unit }
    ayant participé grâce à elle.
take_up-assumes = Ils supposent que l’offre n’agit qu’en faisant participer, et ne dissuade personne.
    Ils ne valent pas forcément pour ceux qui ont refusé. Ils sont dans l’unité de chaque résultat,
    avec les intervalles à 95 % entre parenthèses.
take_up-heading = Effet sur les participants

bounds-lead = Les non-répondants peuvent différer d’un bras à l’autre. Chaque fourchette va du pire au
    meilleur cas les concernant (bornes de Lee).
bounds-assumes = La fourchette est l’effet par place, dans l’unité de chaque résultat, pour les
    { $units } qui auraient répondu quel que soit leur bras. Elle suppose que le programme n’influe
    sur le fait de répondre que dans un sens. L’intervalle y ajoute l’erreur d’échantillonnage.
bounds-missing = Sans réponse
bounds-range = L’effet se situe entre
bounds-interval = Intervalle à 95 %
bounds-ends = { SIGNED($low) } et { SIGNED($high) }
bounds-span = { SIGNED($low) } à { SIGNED($high) }
bounds-gain = La recommandation résiste au pire cas pour les réponses manquantes
    ({ PERCENT($missing) } des { $units }).
bounds-unclear = Dans le pire cas pour les réponses manquantes ({ PERCENT($missing) } des
    { $units }), la recommandation devance encore { $rival }, mais pas clairement.
bounds-loss = La recommandation ne résiste pas au pire cas pour les réponses manquantes
    ({ PERCENT($missing) } des { $units }) : { $rival } pourrait alors faire mieux.
bounds-worst = Son gain face à { $rival } serait alors de { GAIN($gain) } par { $unit } de la liste.
