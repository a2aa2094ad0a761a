# The briefs, and the headings of tables and charts.
section-recommendation = Recomendación
section-options = Las opciones
section-caveats = Advertencias
section-details = La recomendación en detalle
section-other_caveats = Otras advertencias
section-weights = Qué cuenta como éxito
section-outcomes = Qué cambia
section-worth = ¿Vale lo que cuesta?
section-need = Necesidad frente a ganancia
section-gainers = ¿Quién gana más?
section-by_group = Efectos por grupo
section-take_up = Quienes participaron
section-bounds = Quienes dejaron de responder
section-estimators = ¿Coinciden los métodos?
section-rule = La regla
section-reach = A quién llega
section-scenarios = ¿Otras prioridades cambiarían la decisión?
section-checks = ¿Permiten los datos concluir esto?
section-reproduction = Datos y ajustes

brief-about = Nota de decisión del { $date }. Estudio con { COUNTED($size, $unit, $units) }.
brief-synthetic = Datos sintéticos
brief-annex = Anexo: detalles, métodos y verificaciones
brief-more_caveats = { $count ->
    [one] Hay otra advertencia en el anexo.
   *[other] Hay otras { NUMBER($count) } advertencias en el anexo.
}
brief-arms = El estudio compara { AND(QUOTE($others)) } con el brazo de control,
    { QUOTE($control) }.
brief-lower = Menor
brief-higher = Mayor
brief-weights = Las ponderaciones son una decisión sobre lo que importa, no un hallazgo.
brief-factor_weights = Se derivan de la ponderación de los factores: { AND($parts) }.
brief-favours_nobody = La recomendación, { $simple }, no favorece a ningún tipo de { $unit }.
brief-too_few = Hay muy poc{ o }s { $units } dentro, o fuera, para describirl{ o }s sin riesgo.
brief-all_reached = Cada { $unit } recibe un programa: la regla { $reach }.
brief-no_scenarios = No se pudieron comparar los escenarios guardados. { $why }
brief-compromise = Un punto medio. { $findings }
brief-methods = DM promedia los resultados predichos. IPW repondera a { los } { $units } que
    recibieron el brazo previsto por la regla. DR y CV combinan ambos. Las versiones depuradas
    predicen los resultados con unos pocos factores comunes. Los puntos llenos siguen siendo válidos
    si esas predicciones fallan, siempre que las probabilidades de cada brazo sean correctas. La
    recomendación se basa en DR depurado. Los intervalos son del 95 %.
brief-reproduce = { $from_file ->
    [True] El archivo de estudio, guardado junto a los datos, permite reproducir estas cifras. Los
        ajustes no citados tienen su valor predeterminado.
   *[False] La misma tabla y estos ajustes permiten reproducir estas cifras. Los no citados tienen
        su valor predeterminado.
}

heading-outcome = Resultado
heading-arm = Brazo
heading-group = Grupo
heading-better = Mejor si es
heading-weight = Ponderación
heading-weight_on = Ponderación de
heading-method = Método
heading-policy = Política
heading-gain_over = Ganancia por { $unit } de la lista frente a { $baseline } ({ $gain_unit })
heading-question = Pregunta
heading-answer = Respuesta
heading-points = Puntos
heading-points_for = Puntos para { QUOTE($arm) }
heading-rows = Filas
heading-treated = Con cupo
heading-check = Verificación
heading-result = Conclusión
heading-finding = Hallazgo
heading-setting = Ajuste
heading-value = Valor

axis-gain_each = Ganancia por { $unit } de la lista ({ $gain_unit })
axis-gain_offered = Ganancia por cupo ({ $gain_unit })
axis-gain_total = Ganancia total ({ $currency })
axis-net_total = Ganancia total menos el costo ({ $currency })
axis-net_each = Beneficio neto por { $unit } de la lista ({ $gain_unit })
axis-given_up = Ganancia sacrificada por { $unit } de la lista ({ $gain_unit })
axis-gain_by_dr = Ganancia por { $unit } de la lista, según DR ({ $gain_unit })
axis-change_sd = Ganancia por { $unit } de la lista (DE)
axis-difference = Diferencia (DE)
axis-influence = Parte de la influencia
axis-improvement = { $label }: mejora en { $gain_unit }
axis-contrast = { CAPITAL($policy) }, frente a { $baseline }
axis-share = Proporción de { $units }
axis-rate = { PERCENT($rate) } con cupo
axis-rate_of_few = { PERCENT($rate) } con cupo, muy pocos para estimar la ganancia
axis-question = ¿{ $label }?
axis-need = Necesidad al { PERCENT($priority) }{ $advised ->
    [True] { " " }(recomendado)
   *[False] { "" }
}
axis-need_reached = llega al { PERCENT($share) }
axis-your_budget = Su presupuesto
axis-budget_share = Proporción máxima atendida
axis-budget_total = Presupuesto total
axis-rank = Rango
curve-targeted = Primero la mayor ganancia
curve-lottery = Sorteo
curve-present = Regla vigente

caption-changes = { CAPITAL($policy) }, frente a { $baseline }.
caption-not_recommended = Esta regla se muestra como referencia, y no se recomienda.
caption-changes_chart = Las cifras son cambios por { $unit } de la lista, en las unidades de cada
    resultado, con intervalos del 95 %. El gráfico está en desviaciones estándar (DE): más a la
    derecha siempre es mejor.
caption-untransformed = El veredicto usa los resultados transformados, así que estas cifras pueden
    no coincidir con él.
caption-groups = Las ganancias son frente a no tener programa, por { $unit } del grupo, con
    intervalos del 95 %.
caption-small_groups = No se muestran los grupos de menos de { $count } filas.
caption-before_costs = Estas ganancias no descuentan el costo de los cupos.
caption-need = Las filas van de solo la ganancia a solo la necesidad, cada una con su cobertura del
    quintil más necesitado. Las líneas son intervalos del 95 %; por debajo de cero, la necesidad
    rindió más que la ganancia predicha.

# How objects show themselves in Python.
repr-study = <Study: { COUNTED($size, $unit, $units) } en { $arms } brazos de { NAME($treatment) },
    { COUNTED($outcomes, "resultado", "resultados") },
    { COUNTED($covariates, "covariable", "covariables") }, { $design }>
repr-fit = <Fit: { COUNTED($size, $unit, $units) },
    { COUNTED($outcomes, "resultado", "resultados") }, rango { $rank } de { $most } como máximo>
repr-advice = <Advice: { $verdict }, evidencia { $evidence }, con
    { COUNTED($count, "advertencia", "advertencias") }>
repr-projection = <Projection: { COUNTED($size, $unit, $units) }, con
    { COUNTED($count, "advertencia", "advertencias") }>
repr-rule = <Rule: { $learner }, aprendida con { COUNTED($size, $unit, $units) }>

# What settings are called where nobody types them, by their names in the study file.
recorded-parts = { SEMICOLONS($parts) }
recorded-flag = { $on ->
    [True] sí
   *[False] no
}
recorded-file = Archivo
recorded-sheet = Hoja
recorded-encoding = Codificación
recorded-delimiter = Separador
recorded-decimal = Separador decimal
recorded-header_row = Fila de encabezado
recorded-text_columns = Conservadas como texto
recorded-join = Archivos unidos por
recorded-treatment = Columna de brazos
recorded-control = Control
recorded-outcomes = Resultados
recorded-covariates = Covariables
recorded-lower_is_better = Mejor si es menor
recorded-id = Identificador
recorded-cluster = Conglomerados
recorded-sample_weight = Factores de expansión
recorded-strata = Estratos
recorded-design = Diseño
recorded-propensity = Probabilidades conocidas de los brazos
recorded-standardize = Resultados en desviaciones estándar
recorded-arms = Brazos comparados
recorded-filters = Filas incluidas
recorded-transforms = Transformaciones
recorded-missing_outcomes = Filas sin todos los resultados
recorded-missing_codes = Códigos de no respuesta
recorded-kinds = Tipos de covariable
recorded-scales = Puntajes de las respuestas
recorded-propensity_model = Modelo de probabilidades
recorded-keep_together = Unidades repetidas agrupadas
recorded-rounds = Columna de rondas
recorded-baseline = Línea de base
recorded-follow_up = Seguimiento
recorded-reviewed = Problemas revisados
recorded-take_up = Participación
recorded-protected = Características protegidas
recorded-lost = No encuestados
recorded-skipped_by = Cero si se omite por
recorded-learner = Tipo de regla
recorded-budget = Presupuesto
recorded-total = Total
recorded-households = Tamaño de la lista
recorded-use = Respuestas usadas
recorded-use_blanks = Los datos faltantes pueden decidir
recorded-estimator = Estimador de entrenamiento
recorded-depth = Profundidad del árbol
recorded-min_leaf = Hoja mínima
recorded-max_bins = Tramos
recorded-scores = Puntajes
recorded-questions = Preguntas
recorded-group = Grupos
recorded-floor = Mínimos
recorded-equal_rates = Tasas iguales
recorded-cost = Costo de un cupo
recorded-cost_per = Costo pagado por
recorded-need = Necesidad
recorded-column = Columna
recorded-priority = Ponderación
recorded-blank = Datos faltantes
recorded-eligible = Elegibles
recorded-level = Decisión común por
recorded-present = Regla vigente
recorded-highest_first = Primero los mayores
recorded-present_arm = Brazo de la regla vigente
recorded-rank = Rango
recorded-rank_in_use = Rango usado
recorded-all_bins = todos los umbrales
recorded-household_size = Personas por hogar
recorded-years = Años
recorded-fade = Desgaste
recorded-discount = Tasa de descuento
recorded-periods = Periodos
recorded-per_person = Por persona
recorded-seed = Semilla
recorded-weighting = Ponderación del modelo

chosen-observational = observacional
chosen-log = logaritmo
chosen-asinh = asinh
chosen-winsorize = winsorización
chosen-complete = excluidas
chosen-number = número
chosen-category = categoría
chosen-boosting = árboles potenciados
chosen-design = diseño
chosen-balance = balance
chosen-overlap = soporte común
chosen-attrition = atrición
chosen-timing = cronología
chosen-values = valores
chosen-default = fórmula
chosen-logistic = logística
chosen-tree = árbol
chosen-scorecard = tabla de puntajes
chosen-plain = sin depurar
chosen-joiner = cada participante
chosen-lots = por sorteo
chosen-first = primero
chosen-last = al final
chosen-identity = igual
