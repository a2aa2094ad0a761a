# The bundled samples. The English must be as their files have it.
sample-button = { $sample ->
    [anti_poverty_synthetic] Anti-poverty trial (synthetic)
    [rand_hie] Health insurance trial (real)
   *[paper_simulation_synthetic] The paper's simulation (synthetic)
}
sample-blurb = { $sample ->
    [anti_poverty_synthetic] { NUMBER(4139) } invented households in villages, with seven noisy
        measures of escaping poverty.
    [rand_hie] The RAND experiment: free care against paying a quarter. Trade access against cost.
   *[paper_simulation_synthetic] Five outcomes driven by two hidden factors, with treatment that
        depends on covariates.
}
sample-title = { $sample ->
    [anti_poverty_synthetic] Anti-poverty trial (synthetic)
    [rand_hie] RAND Health Insurance Experiment
   *[paper_simulation_synthetic] The paper's simulation (synthetic)
}
sample-credit = { $sample ->
    [anti_poverty_synthetic] Synthetic data: every household is invented. Only the size and the list
        of outcomes follow the Sahel study in the paper; it says nothing about any real programme.
    [rand_hie] RAND Health Insurance Experiment, year 1: public domain, from the extract of Cameron
        and Trivedi (2005) in statsmodels. Whole families were assigned together but the extract has
        no family id, so the intervals shown are somewhat too narrow.
   *[paper_simulation_synthetic] Synthetic data from the model of the paper's simulation, with the
        paper's weights. Outcomes 3 and 5 have negative weights there, so they are marked
        lower-is-better.
}
sample-anti_poverty_synthetic = { $column ->
    [household] Household id
    [village] Village
    [region] Region
    [programme] Programme
    [cost] Cost of the programme ($)
    [wages] Wages (francs a month)
    [food] Food consumption (francs a day)
    [business_health] Business health (points)
    [revenue] Business revenue (francs a month)
    [assets] Business assets (francs)
    [investment] Investment (francs a year)
    [savings] Savings (francs)
    [head_female] Household head is a woman
    [head_age] Head's age
    [head_schooling] Head's years of school
    [head_lifting] Head's difficulty lifting 10 kg (1-4)
    [female] Recipient is a woman
    [age] Recipient's age
    [schooling] Recipient's years of school
    [literate] Recipient can read
    [married] Recipient is married
    [mental_health] Recipient's mental health (0-30)
    [adults] Adults in the household
    [children] Children in the household
    [under_five] Children under five
    [rooms] Rooms in the home
    [metal_roof] Home has a metal roof
    [latrine] Home has a latrine
    [solar_lamp] Owns a solar lamp
    [phone] Owns a mobile phone
    [radio] Owns a radio
    [cart] Owns a cart
    [land] Land farmed (hectares)
    [cattle] Cattle owned
    [goats] Goats and sheep owned
    [poultry] Poultry owned
    [had_business] Ran a business at baseline
    [had_wage_work] Did wage work at baseline
    [savings_group] In a savings group at baseline
    [in_debt] In debt at baseline
    [remittances] Receives money from migrants
    [drought] Lost a harvest the year before
    [hungry_months] Months short of food at baseline
    [poverty_score] Poverty score (higher is poorer)
    [market_minutes] Minutes to a market
    [road_km] Kilometres to a paved road
    [clinic_minutes] Minutes to a clinic
    [water_minutes] Minutes to water
   *[other] { $text }
}
sample-rand_hie = { $column ->
    [zper] Person id
    [site] Site
    [free_care] Insurance plan
    [mdvis] Visits to a doctor
    [notmdvis] Visits to other providers
    [mentvis] Psychotherapy visits
    [outpdol] Outpatient spending ($)
    [drugdol] Drug spending ($)
    [suppdol] Supplies spending ($)
    [mentdol] Psychotherapy spending ($)
    [inpdol] Hospital spending ($)
    [xage] Age
    [female] Female
    [child] Child
    [num] Family size
    [educdec] Family head's years of education
    [disea] Chronic disease index
    [physlm] Physical limitation
    [mhi] Mental health index
    [ghindx] General health index
    [health] Self-rated health
   *[other] { $text }
}
sample-paper_simulation_synthetic = { $column ->
    [id] Row id
    [treated] Treatment
    [propensity] Chance of treatment
    [y1] Outcome 1
    [y2] Outcome 2
    [y3] Outcome 3
    [y4] Outcome 4
    [y5] Outcome 5
    [x1] Covariate 1
    [x2] Covariate 2
    [x3] Covariate 3
    [x4] Covariate 4
    [x5] Covariate 5
    [x6] Covariate 6
    [x7] Covariate 7
    [x8] Covariate 8
   *[other] { $text }
}

# Answers, groups and scenarios, by the letters of their English.
sample-word = { $key ->
    [no] No
    [yes] Yes
    [north] North
    [east] East
    [south] South
    [west] West
    [control] Control
    [programme] Programme
    [treated] Treated
    [site] Site { $digits }
    [coinsurance] 25% coinsurance
    [free_care] Free care
    [excellent] Excellent
    [good] Good
    [fair] Fair
    [poor] Poor
    [access] Access
    [cost] Cost
    [access_first] Access first
    [cost_first] Cost first
    [business_first] Business first
    [food_and_savings_first] Food and savings first
    [the_paper_s_weights] The paper's weights
    [equal_weights] Equal weights
   *[other] { $text }
}
