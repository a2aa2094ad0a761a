# The bundled samples. The English must be as their files have it.
sample-button = { $sample ->
    [anti_poverty_synthetic] Essai anti-pauvreté (synthétique)
    [rand_hie] Essai d’assurance maladie (réel)
   *[paper_simulation_synthetic] Simulation de l’article (synthétique)
}
sample-blurb = { $sample ->
    [anti_poverty_synthetic] { NUMBER(4139) } ménages fictifs, par villages, avec sept mesures
        bruitées de la sortie de la pauvreté.
    [rand_hie] L’expérience de la RAND : soins gratuits, ou un quart à payer. Arbitrez entre accès
        et coût.
   *[paper_simulation_synthetic] Cinq résultats tirés de deux facteurs cachés, et un traitement qui
        dépend des covariables.
}
sample-title = { $sample ->
    [anti_poverty_synthetic] Essai anti-pauvreté (données synthétiques)
    [rand_hie] Expérience d’assurance maladie de la RAND
   *[paper_simulation_synthetic] Simulation de l’article (données synthétiques)
}
sample-credit = { $sample ->
    [anti_poverty_synthetic] Données synthétiques : tous les ménages sont fictifs. Seules la taille
        et la liste des résultats reprennent l’étude sahélienne de l’article ; elles ne disent rien
        d’un programme réel.
    [rand_hie] Expérience d’assurance maladie de la RAND, première année : domaine public, d’après
        l’extrait de Cameron et Trivedi (2005) dans statsmodels. Les familles ont été affectées en
        bloc, mais l’extrait ne les identifie pas : les intervalles affichés sont donc un peu trop
        étroits.
   *[paper_simulation_synthetic] Données synthétiques issues du modèle de simulation de l’article,
        avec ses poids. Les résultats 3 et 5 y ont un poids négatif : pour eux, une valeur plus
        basse est donc meilleure.
}
sample-anti_poverty_synthetic = { $column ->
    [household] Identifiant du ménage
    [village] Village
    [region] Région
    [programme] Programme
    [cost] Coût du programme ($)
    [wages] Salaires (francs par mois)
    [food] Consommation alimentaire (francs par jour)
    [business_health] Santé de l’entreprise (points)
    [revenue] Chiffre d’affaires (francs par mois)
    [assets] Actifs de l’entreprise (francs)
    [investment] Investissement (francs par an)
    [savings] Épargne (francs)
    [head_female] Ménage dirigé par une femme
    [head_age] Âge du chef de ménage
    [head_schooling] Années d’école du chef de ménage
    [head_lifting] Difficulté du chef à soulever 10 kg (1-4)
    [female] Le récipiendaire est une femme
    [age] Âge du récipiendaire
    [schooling] Années d’école du récipiendaire
    [literate] Le récipiendaire sait lire
    [married] Le récipiendaire est marié
    [mental_health] Santé mentale du récipiendaire (0-30)
    [adults] Adultes dans le ménage
    [children] Enfants dans le ménage
    [under_five] Enfants de moins de cinq ans
    [rooms] Pièces du logement
    [metal_roof] Logement à toit de tôle
    [latrine] Logement avec latrine
    [solar_lamp] Possède une lampe solaire
    [phone] Possède un téléphone portable
    [radio] Possède une radio
    [cart] Possède une charrette
    [land] Terres cultivées (hectares)
    [cattle] Bovins possédés
    [goats] Chèvres et moutons possédés
    [poultry] Volailles possédées
    [had_business] Avait une entreprise au départ
    [had_wage_work] Avait un travail salarié au départ
    [savings_group] Membre d’un groupe d’épargne au départ
    [in_debt] Endetté au départ
    [remittances] Reçoit de l’argent de migrants
    [drought] A perdu une récolte l’année précédente
    [hungry_months] Mois de pénurie alimentaire au départ
    [poverty_score] Score de pauvreté (plus haut, plus pauvre)
    [market_minutes] Minutes jusqu’au marché
    [road_km] Kilomètres jusqu’à une route bitumée
    [clinic_minutes] Minutes jusqu’au centre de santé
    [water_minutes] Minutes jusqu’au point d’eau
   *[other] { $text }
}
sample-rand_hie = { $column ->
    [zper] Identifiant de la personne
    [site] Site
    [free_care] Formule d’assurance
    [mdvis] Consultations chez un médecin
    [notmdvis] Consultations chez d’autres soignants
    [mentvis] Séances de psychothérapie
    [outpdol] Dépenses de soins ambulatoires ($)
    [drugdol] Dépenses de médicaments ($)
    [suppdol] Dépenses de fournitures médicales ($)
    [mentdol] Dépenses de psychothérapie ($)
    [inpdol] Dépenses hospitalières ($)
    [xage] Âge
    [female] Femme
    [child] Enfant
    [num] Taille de la famille
    [educdec] Années d’études du chef de famille
    [disea] Indice de maladies chroniques
    [physlm] Limitation physique
    [mhi] Indice de santé mentale
    [ghindx] Indice de santé générale
    [health] État de santé déclaré
   *[other] { $text }
}
sample-paper_simulation_synthetic = { $column ->
    [id] Identifiant de la ligne
    [treated] Traitement
    [propensity] Probabilité de traitement
    [y1] Résultat 1
    [y2] Résultat 2
    [y3] Résultat 3
    [y4] Résultat 4
    [y5] Résultat 5
    [x1] Covariable 1
    [x2] Covariable 2
    [x3] Covariable 3
    [x4] Covariable 4
    [x5] Covariable 5
    [x6] Covariable 6
    [x7] Covariable 7
    [x8] Covariable 8
   *[other] { $text }
}

# Answers, groups and scenarios, by the letters of their English.
sample-word = { $key ->
    [no] Non
    [yes] Oui
    [north] Nord
    [east] Est
    [south] Sud
    [west] Ouest
    [control] Témoin
    [programme] Programme
    [treated] Traitement
    [site] Site { $digits }
    [coinsurance] Ticket modérateur de 25 %
    [free_care] Soins gratuits
    [excellent] Excellent
    [good] Bon
    [fair] Moyen
    [poor] Mauvais
    [access] Accès
    [cost] Coût
    [access_first] L’accès d’abord
    [cost_first] Le coût d’abord
    [business_first] L’entreprise d’abord
    [food_and_savings_first] L’alimentation et l’épargne d’abord
    [the_paper_s_weights] Pondération des auteurs
    [equal_weights] Poids égaux
   *[other] { $text }
}
