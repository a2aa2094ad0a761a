# The bundled samples. The English must be as their files have it.
sample-button = { $sample ->
    [anti_poverty_synthetic] Experimento contra la pobreza (sintético)
    [rand_hie] Experimento de seguro de salud (real)
   *[paper_simulation_synthetic] Simulación del artículo (sintética)
}
sample-blurb = { $sample ->
    [anti_poverty_synthetic] { NUMBER(4139) } hogares ficticios en localidades, con siete medidas
        ruidosas de la salida de la pobreza.
    [rand_hie] El experimento de RAND: atención gratuita o pagar una cuarta parte. Sopese acceso y
        costo.
   *[paper_simulation_synthetic] Cinco resultados que provienen de dos factores ocultos, y un
        tratamiento que depende de las covariables.
}
sample-title = { $sample ->
    [anti_poverty_synthetic] Experimento contra la pobreza (datos sintéticos)
    [rand_hie] Experimento de seguro de salud de RAND
   *[paper_simulation_synthetic] Simulación del artículo (datos sintéticos)
}
sample-credit = { $sample ->
    [anti_poverty_synthetic] Datos sintéticos: todos los hogares son ficticios. Solo el tamaño y la
        lista de resultados siguen el estudio del Sahel del artículo; no dicen nada sobre ningún
        programa real.
    [rand_hie] Experimento de seguro de salud de RAND, primer año: dominio público, según el
        extracto de Cameron y Trivedi (2005) en statsmodels. Se asignaron familias enteras, pero el
        extracto no las identifica, así que los intervalos son algo más estrechos de lo debido.
   *[paper_simulation_synthetic] Datos sintéticos del modelo de simulación del artículo, con sus
        ponderaciones. Los resultados 3 y 5 tienen allí ponderaciones negativas, por lo que en ellos
        un valor más bajo es mejor.
}
sample-anti_poverty_synthetic = { $column ->
    [household] Identificador del hogar
    [village] Localidad
    [region] Región
    [programme] Programa
    [cost] Costo del programa ($)
    [wages] Salarios (francos al mes)
    [food] Consumo de alimentos (francos al día)
    [business_health] Solidez del negocio (puntos)
    [revenue] Ingresos del negocio (francos al mes)
    [assets] Activos del negocio (francos)
    [investment] Inversión (francos al año)
    [savings] Ahorro (francos)
    [head_female] Hogar con jefatura femenina
    [head_age] Edad del jefe de hogar
    [head_schooling] Años de escolaridad del jefe de hogar
    [head_lifting] Dificultad del jefe para levantar 10 kg (1-4)
    [female] El titular es mujer
    [age] Edad del titular
    [schooling] Años de escolaridad del titular
    [literate] El titular sabe leer
    [married] El titular está casado
    [mental_health] Salud mental del titular (0-30)
    [adults] Adultos en el hogar
    [children] Niños en el hogar
    [under_five] Niños menores de cinco años
    [rooms] Cuartos de la vivienda
    [metal_roof] Vivienda con techo de metal
    [latrine] Vivienda con letrina
    [solar_lamp] Tiene lámpara solar
    [phone] Tiene teléfono celular
    [radio] Tiene radio
    [cart] Tiene carreta
    [land] Tierra cultivada (hectáreas)
    [cattle] Cabezas de ganado vacuno
    [goats] Cabras y ovejas
    [poultry] Aves de corral
    [had_business] Tenía un negocio al inicio
    [had_wage_work] Tenía trabajo asalariado al inicio
    [savings_group] En un grupo de ahorro al inicio
    [in_debt] Con deudas al inicio
    [remittances] Recibe remesas
    [drought] Perdió una cosecha el año anterior
    [hungry_months] Meses de escasez de alimentos al inicio
    [poverty_score] Puntaje de pobreza (más alto, más pobre)
    [market_minutes] Minutos hasta el mercado
    [road_km] Kilómetros hasta un camino pavimentado
    [clinic_minutes] Minutos hasta el centro de salud
    [water_minutes] Minutos hasta la fuente de agua
   *[other] { $text }
}
sample-rand_hie = { $column ->
    [zper] Identificador de la persona
    [site] Sede
    [free_care] Plan de seguro
    [mdvis] Consultas médicas
    [notmdvis] Consultas con otros profesionales
    [mentvis] Sesiones de psicoterapia
    [outpdol] Gasto ambulatorio ($)
    [drugdol] Gasto en medicamentos ($)
    [suppdol] Gasto en insumos médicos ($)
    [mentdol] Gasto en psicoterapia ($)
    [inpdol] Gasto hospitalario ($)
    [xage] Edad
    [female] Mujer
    [child] Menor de edad
    [num] Tamaño de la familia
    [educdec] Años de estudios del jefe de familia
    [disea] Índice de enfermedades crónicas
    [physlm] Limitación física
    [mhi] Índice de salud mental
    [ghindx] Índice de salud general
    [health] Salud autopercibida
   *[other] { $text }
}
sample-paper_simulation_synthetic = { $column ->
    [id] Identificador de la fila
    [treated] Tratamiento
    [propensity] Probabilidad de tratamiento
    [y1] Resultado 1
    [y2] Resultado 2
    [y3] Resultado 3
    [y4] Resultado 4
    [y5] Resultado 5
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
    [no] No
    [yes] Sí
    [north] Norte
    [east] Este
    [south] Sur
    [west] Oeste
    [control] Control
    [programme] Programa
    [treated] Tratamiento
    [site] Sede { $digits }
    [coinsurance] Coseguro del 25 %
    [free_care] Atención gratuita
    [excellent] Excelente
    [good] Buena
    [fair] Regular
    [poor] Mala
    [access] Acceso
    [cost] Costo
    [access_first] Primero el acceso
    [cost_first] Primero el costo
    [business_first] Primero el negocio
    [food_and_savings_first] Primero alimentos y ahorro
    [the_paper_s_weights] Ponderación de los autores
    [equal_weights] Ponderaciones iguales
   *[other] { $text }
}
