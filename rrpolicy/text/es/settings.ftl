# Help for each setting, by its name. The English is in docstrings too.
setting-treatment = La columna que indica el brazo de cada fila, o una columna 0/1 por brazo, salvo
    el control.
setting-control = El brazo de control, por su valor o su etiqueta.
setting-outcomes = Las columnas que miden el éxito.
setting-covariates = Columnas fijadas antes de la asignación.
setting-lower_is_better = Resultados en los que un valor más bajo es mejor.
setting-id = La columna o las columnas que identifican cada fila.
setting-cluster = La columna o las columnas de los grupos asignados en bloque, como las localidades.
setting-sample_weight = La columna de los factores de expansión.
setting-strata = La columna o las columnas de los grupos que tuvieron su propio sorteo.
setting-design = Indica si hubo sorteo.
setting-propensity = Probabilidades de asignación conocidas: { $medium ->
    [terminal] una columna.
   *[python] una columna, o una por brazo.
}
setting-standardize = Indica si los resultados se ponderan en desviaciones estándar o en sus propias
    unidades.
setting-arms = Los brazos que se comparan con el control, si no son todos.
setting-filters = Conserva solo las filas que cumplen cada condición (columna, comparación, valor).
setting-transforms = Por resultado: log, asinh o winsorize.
setting-missing_outcomes = Conserva las filas a las que les falta un resultado, o solo las
    completas.
setting-missing_codes = Por columna: los códigos de no respuesta.
setting-kinds = Por covariable: number (número) o category (categoría), para corregir la detección.
setting-scales = Por columna: el puntaje de cada respuesta, indicada por su valor o su etiqueta.
setting-propensity_model = Cómo se estiman las probabilidades de asignación en un estudio
    observacional.
setting-unit = Qué es cada fila, por ejemplo alumno. red/redes/f indica el plural y el género (f o
    m).
setting-keep_together = Mantiene juntas, sin preguntar, las unidades repetidas y los conglomerados
    detectados en la tabla.
setting-rounds = La columna de las rondas apiladas, para dejar una fila por identificador.
setting-baseline = La ronda anterior al programa, que aporta las covariables.
setting-follow_up = La ronda que aporta los resultados, si no es la última.
setting-reviewed = Verificaciones cuyo problema usted examinó y acepta. La nota de decisión lo hace
    constar.
setting-take_up = La columna que indica quién participó, cuando el programa solo se ofrece.
setting-protected = Características, como el sexo o la etnia, que pueden ajustar las estimaciones
    pero no deciden nada.
setting-lost = Las filas que cumplen alguna condición (columna, comparación, valor) no fueron
    encuestadas, y les faltan los resultados. Salvo que la lista esté vacía, también se detectan por
    la fecha o el estado de la entrevista.
setting-skipped_by = Por resultado: la pregunta filtro que decide a quién se pregunta. Para los
    demás vale cero.
setting-labels = Por columna: el nombre que se muestra. No cambia ninguna cifra.
setting-value_labels = Por columna: el nombre que se muestra para cada brazo, grupo o respuesta,
    según su valor o su etiqueta.
setting-rank = Cuántos factores depuran los resultados, o auto para usar validación cruzada.
setting-seed = Fija la partición de la muestra y los sorteos.
setting-weighting = Cuánto cuentan los resultados al buscar los factores: según su ruido, o por
    igual.
setting-learner = Una fórmula (por defecto), un árbol, una tabla de puntajes o la regla logística
    del artículo.
setting-budget = La proporción máxima que se atiende, de 0 a 1, o un monto total que se gasta al
    costo indicado.
setting-use = Las covariables que puede usar la regla, si no son todas. Las demás siguen ajustando
    las estimaciones.
setting-use_blanks = Permite que la regla tenga en cuenta si falta un dato. Si no, el dato faltante
    cuenta como una respuesta típica.
setting-estimator = El estimador con cuyos puntajes se entrena la regla.
setting-depth = El máximo de preguntas seguidas, de 1 a 3.
setting-min_leaf = El mínimo de filas al final de una rama, que reciben todas el mismo brazo; 2 %
    por defecto.
setting-max_bins = Cuántos umbrales se prueban por pregunta, o todos. Con más, se tarda más.
setting-scores = Los puntajes depurados dan árboles más estables. Los simples usan los resultados
    tal como se midieron.
setting-questions = El máximo de preguntas de la tabla de puntajes.
setting-group = La columna de los grupos, para un mínimo o tasas iguales. La nota de decisión
    informa sobre cada grupo.
setting-floor = La proporción mínima de elegibles que se atiende en cada grupo, o en cada grupo
    indicado.
setting-equal_rates = Atiende a la misma proporción de cada grupo.
setting-cost = El costo de un cupo: un número, una columna o uno por brazo. Se descuenta de un
    presupuesto total y se compara con las ganancias en dinero. Sin ninguno de los dos, está en
    puntos del índice.
setting-cost_per = Indica si el costo se paga por cada oferta, o por cada participación debida a la
    oferta.
setting-need = Un objeto Need, o su columna: quiénes son los más necesitados y cuánto cuenta eso.
setting-eligible = Solo se puede atender a las filas que cumplen cada condición (columna,
    comparación, valor).
setting-level = El nivel de la decisión: cada fila, cada conglomerado o las filas con el mismo valor
    en una columna.
setting-present = La columna con que hoy se asignan los cupos: primero los valores más bajos, o los
    síes. Es la regla que hay que superar.
setting-highest_first = La regla vigente atiende primero los valores más altos, como hace por
    defecto una regla de sí o no.
setting-present_arm = El brazo que asigna la regla vigente, si no es el primero.
setting-periods = Por resultado: el periodo que mide (day, week, month, quarter o year). Los demás
    cuentan una sola vez.
setting-per_person = Resultados medidos por persona del hogar.
setting-household_size = El tamaño del hogar: un número o una columna.
setting-years = Cuántos años dura una ganancia periódica.
setting-fade = La proporción de esa ganancia que se pierde cada año después del primero.
setting-discount = La tasa de descuento anual, por ejemplo 0.05 para el 5 %.

# Labels and menus in the app.
setting_label-learner = Tipo de regla
setting_label-use_blanks = Los datos faltantes pueden decidir
setting_label-estimator = Entrenada con
setting_label-depth = Preguntas seguidas
setting_label-min_leaf = Hoja mínima (filas)
setting_label-max_bins = Umbrales probados
setting_label-scores = Puntajes
setting_label-questions = Máximo de preguntas
setting_menu-learner = { $learner ->
    [tree] Árbol de decisión
    [scorecard] Tabla de puntajes
    [logistic] Regla logística del artículo
   *[default] Regla completa (fórmula)
}
setting_menu-bins = { $bins ->
    [all] Todos (exacto)
   *[other] { $bins } tramos
}
setting_menu-scores = { $scores ->
    [plain] Simples
   *[denoised] Depurados
}
setting_menu-method = { $method ->
    [DM] Método directo
    [IPW] Ponderación por el inverso de la propensión
    [DR] Doblemente robusto
   *[CV] Variables de control
}
setting_menu-basis = { $basis ->
    [mean] la media de los resultados, sin regresión
    [pooled_outcomes] los resultados predichos sin distinguir los brazos
    [pooled_index] el índice depurado predicho sin distinguir los brazos
    [arm_outcomes] los resultados predichos en cada brazo
   *[factors] los factores estimados de cada brazo
}
