# The pages' names, and the question that each answers.
page-home = Inicio
page-home_question = ¿Quién debe recibir el programa?
page-data = Datos
page-data_question = ¿Se leyó bien mi archivo y sirve para el análisis?
page-priorities = Prioridades
page-priorities_question = ¿Qué cuenta como éxito?
page-rank = Rango
page-rank_question = ¿Cuántos factores miden mis resultados?
page-compare = Comparar
page-compare_question = ¿Qué dicen DM, IPW, DR y CV?
page-targeting = Focalización
page-targeting_question = ¿Qué opción conviene, y para quién?
page-tradeoffs = Disyuntivas
page-tradeoffs_question = ¿Otras prioridades cambiarían la decisión?
page-report = Informe
page-report_question = ¿Qué llevo a la reunión y al terreno?
page-learn = Aprender
page-learn_question = ¿Por qué funciona, y cuándo no?

# What surrounds every page.
app-language = Idioma
app-view = Vista
app-choose = Elija
app-synthetic = Datos sintéticos
app-undo = Deshacer
app-redo = Rehacer
app-no_data = Aún no hay datos. Empiece con un ejemplo o cargue su propia encuesta.
app-upload = Cargar su encuesta
app-may_mislead = Estos resultados pueden inducir a error.
app-settle = Resolverlo en la página Datos
app-reading = Leyendo { $name }
app-not_read = No se pudo leer { NAME($name) }.
app-seconds = { COUNTED($count, "segundo", "segundos") }
app-minutes = { COUNTED($count, "minuto", "minutos") }
app-hours = { COUNTED($count, "hora", "horas") }
app-out_of_memory = La computadora se quedó sin memoria. Use menos filas o covariables.
app-fault = El cálculo falló por un defecto de rrpolicy. Sus datos y ajustes se conservan. Los
    detalles están en la terminal que ejecuta la aplicación.
app-too_large = Se necesitan al menos { NUMBER($size, decimals: 0) } MB de memoria, y el servidor
    permite { NUMBER($limit, decimals: 0) } MB entre todos los visitantes. Use menos filas o
    columnas, o pida al administrador que suba el límite.
app-server_full = El servidor está lleno, pero usted no perdió nada. Inténtelo más tarde, borre los
    datos que ya no necesite o pida al administrador que suba el límite de memoria.
app-in_line = El servidor está ocupado: usted es el número { $place } en la fila. Permanezca en esta
    página para conservar su lugar.
app-streamlit_lacks = Streamlit { $version } no tiene { $name }, que rrpolicy necesita para proteger
    los datos. Actualice rrpolicy o instale Streamlit 1.68.
forget-button = Borrar mis datos
forget-about = Mientras la aplicación siga en marcha, este navegador recupera su trabajo hasta
    { $time } después de salir, si acepta cookies. Para conservarlo más tiempo, descargue el archivo
    de estudio en la página Informe.
forget-question = ¿Borrar sus datos y todos sus ajustes?
forget-warning = No se puede deshacer. Para conservar los ajustes, descargue antes el archivo de
    estudio en la página Informe.
forget-no = Conservarlos
forget-yes = Borrarlos
forget-lapsed = Su trabajo anterior se borró: este servidor lo guarda hasta { $time } después de
    salir. Si tiene un archivo de estudio, cárguelo con sus datos en la página Datos.
forget-dismiss = Cerrar
replace-question = ¿Reemplazar sus datos por un ejemplo?
replace-warning = El ejemplo reemplaza su archivo y sus ajustes. «Deshacer» los recupera.
replace-no = Conservar mis datos
replace-yes = Abrir el ejemplo
address-ignored = Este enlace abre un ejemplo. En su lugar se muestra su propio trabajo.
address-keep = Conservar mi trabajo
address-open = Abrir el enlace en su lugar
address-refused = No se puede abrir el enlace.

# The sidebar.
sidebar-rows = { COUNTED($count, "fila", "filas") }
sidebar-seed = semilla { $value }
sidebar-weighting = ponderación del modelo: { $value }
sidebar-rank = Rango (número de factores)
sidebar-rank_help = Con menos factores hay menos ruido, pero pueden ocultarse diferencias reales.
    Vea la página Rango.
sidebar-automatic_rank = Automático ({ $rank })
sidebar-slider = { $lower ->
    [True] { $label } (menos es mejor)
   *[False] { $label }
} · { PERCENT($share) }
sidebar-equal = Ponderaciones iguales
sidebar-reset = Restablecer
sidebar-reset_help = Volver a las ponderaciones originales del estudio.
sidebar-zero = Poner todos en cero
sidebar-zero_help = Luego suba los pocos que cuentan.
sidebar-total = Suma de las ponderaciones
sidebar-total_help = Multiplica todas las ganancias. Solo cambia una regla si hay un costo.
sidebar-no_total = Las ponderaciones deben sumar más de 0.
sidebar-apart = Los resultados de { AND(QUOTE($groups)) } tienen ponderaciones distintas, así que
    cada uno tiene su deslizador.
sidebar-old_factors = Estos factores se definieron con otro rango u otros datos. Al actualizarlos se
    restablecen sus nombres y deslizadores.
sidebar-update_factors = Actualizar los factores

# Home.
home-about = rrpolicy pondera sus resultados según sus prioridades, estima quién gana más con un
    programa y dice si vale la pena focalizar.
home-samples = Pruebe un ejemplo
home-other_samples = Probar otro ejemplo
home-own = Use su propia encuesta
home-step_data = Cargue un experimento o una encuesta, e indique el programa y los resultados.
home-step_priorities = Diga cuánto cuenta cada resultado.
home-step_targeting = Vea si una regla supera a la vigente, a priorizar a los más necesitados o a un
    sorteo.
home-step_report = Lleve una nota de decisión a la reunión y una regla al terreno.
home-learn = Entender el método
home-chosen = Ver a quién se atiende
home-footer = Sus datos no salen de la computadora que ejecuta esta aplicación. Método: Nwankwo,
    Jordan y Zhou, «Reduced-Rank Multi-objective Policy Learning and Optimization».

# Priorities.
priorities_page-shares = Parte de la ponderación total
priorities_page-largest = Las { $count } partes mayores
priorities_page-rates = Equivalencias entre los resultados
priorities_page-other_ways = Otras formas de fijar las ponderaciones
priorities_page-one_outcome = Se necesitan al menos dos resultados, y el estudio tiene uno.
priorities_page-in_money = Para usar ponderaciones predefinidas, grupos o factores, vuelva a los
    deslizadores.
priorities_page-next = Siguiente: ¿cuántos factores miden los resultados?
priorities_tab-presets = Predefinidas
priorities_tab-money = Valores monetarios
priorities_tab-groups = Grupos
priorities_tab-factors = Factores
presets_tab-saved = Escenarios guardados
presets_tab-from_data = A partir de los datos
presets_tab-inverse_covariance = Covarianza inversa
presets_tab-inverse_covariance_about = Índice de Anderson: los resultados redundantes se reparten su
    ponderación.
presets_tab-principal_component = Primer componente principal
presets_tab-principal_component_about = Los resultados que varían juntos reciben más ponderación.
presets_tab-warning = Ambos siguen las correlaciones, no lo que importa a la gente, y pueden dar una
    ponderación negativa. Los intervalos toman las ponderaciones como dadas.
groups_tab-about = Un grupo, como «Seguridad alimentaria», tiene un solo deslizador, repartido por
    igual entre sus resultados.
groups_tab-on_factors = Los deslizadores están sobre factores. Al crear un grupo vuelven a los
    resultados.
groups_tab-name = Nombre del grupo
groups_tab-new_name = Nombre del nuevo grupo
groups_tab-members = Resultados del grupo
groups_tab-new_members = Resultados del nuevo grupo
groups_tab-save = Guardar cambios
groups_tab-join = Darle un solo deslizador
groups_tab-create = Crear el grupo
groups_tab-dissolve = Disolver el grupo
groups_tab-too_few = Un grupo necesita al menos dos resultados. Añada alguno.
factors_tab-about = Un factor es un patrón común a varios resultados. Con el rango actual hay
    { $count ->
    [one] uno, el mismo
   *[other] { $count }, los mismos
} en todos los brazos.
factors_tab-use = Poner los deslizadores en estos factores
factors_tab-leave = Devolver los deslizadores a los resultados
factors_tab-name = Nombre del factor { $number }
factors_tab-warning = Un factor resume respuestas de una encuesta; no es un rasgo de las personas,
    aunque se lo llame «resiliencia».
factors_tab-uncertainty = Otra muestra u otro rango daría otros factores. Los intervalos no incluyen
    esa incertidumbre.
money_box-about = Indique cuánto vale una unidad de cada resultado: 1 si ya es dinero, 0 si no
    cuenta.
money_box-currency = Moneda
money_box-currency_example = Por ejemplo, pesos
money_box-period = ¿Frecuencia?
money_box-period_of = Frecuencia de la ganancia: { $label }
money_box-per_person = Por persona
money_box-size = Personas por hogar
money_box-size_source = Tamaño del hogar
money_box-one_size = Un solo número
money_box-years = Años que dura la ganancia
money_box-fade = Disminución anual (%)
money_box-discount = Tasa de descuento (%)
money_box-not_per_cent = Escriba un porcentaje de 0 a 100.
money_box-say_period = Indique la frecuencia de la ganancia en { LISTING($labels) }: una vez o cada
    mes, por ejemplo.
money_box-say_size = Indique cuántas personas hay por hogar, debajo de los resultados.
money_box-waiting = Su último cambio aún no se aplica. { $question }
money_box-use = Usar estos valores
money_box-working = Calculando en dinero
money_box-to_sliders = Volver a los deslizadores
money_box-to_sliders_help = Conservan las proporciones de estos valores.

# Rank.
rank_page-meaning = ¿Qué mide cada factor?
rank_page-arm = Brazo: { $label }
rank_page-factor = { $short ->
    [True] F{ $number }
   *[False] Factor { $number }
}
rank_page-loadings = Cuánto varía cada resultado con cada factor
rank_page-criteria = Los tres criterios en cada rango
rank_page-cv_error = Validación cruzada
rank_page-bic = BIC
rank_page-bunea_she_wegkamp = Bunea-She-Wegkamp
rank_page-lowest = Mínimo en el rango
rank_page-next = Siguiente: comparar las estimaciones

# Compare.
compare_page-policy = Política
compare_page-baseline = Comparada con
compare_page-covariate = Covariable
compare_page-side = Atender si el valor es
compare_page-below = Menor o igual
compare_page-above = Mayor
compare_page-threshold = Umbral
compare_page-advice = ¿Qué hacer?
compare_page-bias = ¿La depuración sesga la respuesta?
compare_page-hidden = ¿Podrían explicarlo causas ocultas?
compare_page-figures = Las estimaciones en cifras
compare_page-methods = Cómo funcionan los cuatro métodos
compare_page-coefficient = Coeficiente de las variables de control
compare_page-coefficient_help = El coeficiente publicado suele aumentar la varianza. Se incluye para
    comparar.
compare_page-basis = Base de las variables de control
compare_page-variates = Ajustes de CV: { SEMICOLONS($chosen) }.
compare_page-next = Siguiente: ¿quién debe recibir el programa?
cv_menu-optimal = el coeficiente de mínima varianza
cv_menu-printed = el coeficiente publicado en el artículo
how-dm = DM, el método directo, promedia los resultados predichos. Es preciso, pero falla si fallan
    las predicciones.
how-ipw = IPW, la ponderación por el inverso de la propensión, usa solo los casos que recibieron el
    brazo que les daría la política, ponderados por el inverso de su probabilidad de recibirlo.
how-dr = DR, el método doblemente robusto, corrige las predicciones con sus errores reponderados.
    Solo él añade curvas e interacciones, cuando predicen mejor.
how-cv = CV, el método de variables de control, parte de IPW y le quita el azar del sorteo.
how-denoised = Las versiones depuradas predicen los resultados con unos pocos factores comunes; las
    de rango completo, uno por uno. Todos los intervalos incluyen el error de esas predicciones.

# Targeting.
verdict-more = Detalles y otras advertencias
targeting_tab-outcomes = Por resultado
targeting_tab-rule = La regla
targeting_tab-reach = Beneficiarios
targeting_tab-gainers = Quién gana
targeting_tab-worth = Costo-efectividad
targeting_tab-estimators = Por estimador
targeting_page-option = Opción para examinar y llevar al Informe
targeting_page-contrast = Comparación
targeting_page-describing = Describiendo la regla
targeting_page-given = Beneficiarios de
targeting_page-any_arm = Cualquier programa
targeting_page-by_group = Por grupo
targeting_page-effect_on = Graficar el efecto en
targeting_page-index = Los resultados ponderados
targeting_page-comparing = Comparando los quintiles
targeting_page-no_covariates = Sin covariables no hay reglas que comparar. Añada algunas en la
    página Datos.
targeting_page-work_out = Calcular la tabla
targeting_page-sweep = Recorrer los rangos 1 a { $last }
targeting_page-sweep_chart = Ganancia de cada regla en cada rango. Sigue una tabla.
targeting_page-table_rank = Tabla del rango
targeting_page-trained_on = Entrenada con
targeting_page-self = El mismo
targeting_page-next = Siguiente: ¿otras prioridades cambiarían la decisión?

# The settings of a rule.
control-budget = Presupuesto
budget_menu-none = Sin límite
budget_menu-share = Una parte de { los } { $units }
budget_menu-total = Un monto total
control-at_most = Atender como máximo
control-total = Presupuesto total
control-listed = { CAPITAL($units) } en la lista
control-count_cost = Contar el costo
control-count_cost_help = Atender solo si la ganancia supera el costo. Para un costo en dinero,
    indique antes valores monetarios en la página Prioridades.
control-cost_source = { $cost }: fuente
control-fixed_cost = Un monto fijo
control-cost_help = Adicional al costo del control; negativo para un brazo más barato.
control-paid_for = Se paga por
control-per_offer = Cada oferta
control-per_joiner = Cada { $unit } que participa
control-one_cost = Usar solo ese costo
control-need = Medida de la necesidad
control-need_help = Por ejemplo, un puntaje de pobreza. Se atiende entonces primero a los más
    necesitados, salvo que otra opción sea claramente mejor.
control-need_unknown = Se desconoce
control-need_predicted = Resultados previstos sin el programa
control-neediest = Los más necesitados tienen
control-lowest = Valores bajos
control-highest = Valores altos
control-blanks = Datos faltantes
blank_menu-lots = Por sorteo
blank_menu-first = Primero
blank_menu-last = Al final
control-need_priority = Prioridad: ganancia (0 %) o necesidad (100 %)
control-more = Más ajustes
control-automatic = Automático
control-level = Una misma decisión para
control-level_help = Para que los hermanos, o toda una localidad, reciban el mismo brazo.
control-level_row = Cada { $unit }
control-level_cluster = Cada conglomerado entero ({ AND($labels) })
control-level_column = Cada valor de { QUOTE($label) }
control-whole_clusters = Elegir conglomerados enteros
control-group = Agrupar por
control-no_groups = Sin grupos
control-group_limit = Restricción por grupo
limit_menu-none = Ninguna
limit_menu-floor = Un mínimo por grupo
limit_menu-equal = Tasas iguales
control-at_least = Atender como mínimo
control-floors = Mínimos del archivo de estudio: { COMMAS($floors) }.
control-present = Su regla vigente ordena por
control-present_help = Un puntaje, o una columna 0/1 de los beneficiarios actuales. La regla se
    mantiene, salvo que otra opción sea claramente mejor.
control-no_present = Sin regla vigente
control-present_order = Atiende primero los
control-arm = Con
control-eligible = Elegible solo si
control-use = Respuestas que puede usar la regla
control-use_help = Quite las que serían injustas, fáciles de falsear o desconocidas en el terreno.
    Siguen ajustando las estimaciones.
control-reset = Restablecer los ajustes de focalización
control-slow_search = La búsqueda del árbol puede tardar cerca de { $time }, y se repite tras cada
    cambio. Es más rápida con menos umbrales, niveles o respuestas.
control-search = Buscar el árbol
in_force-all = También se aplica: { SEMICOLONS($settings) }.
in_force-use = solo { $count } de las { $total } respuestas
in_force-equal = tasas iguales según { QUOTE($label) }
in_force-floor = un mínimo según { QUOTE($label) }
in_force-eligible = elegible solo si { $test }
in_force-clusters = conglomerados enteros
in_force-level = una misma decisión por { QUOTE($label) }
in_force-present = una regla vigente según { QUOTE($label) }
cost_box-label = { $unvalued ->
    [True] Costo de un cupo
   *[False] Costo de un cupo en { $gain_unit }
}
cost_box-of_arm = { $cost }, { QUOTE($arm) }
cost_box-question = { $unvalued ->
    [True] ¿Cuánto cuesta un cupo?
   *[False] ¿Cuánto cuesta un cupo en { $gain_unit }?
}
cost_box-why = { $reason } «Deshacer» vuelve al estado anterior.
cost_box-for_total = Un presupuesto total requiere este costo. Después podrá fijar el total.
cost_box-converted = El costo estaba en { $was }, y las ganancias están ahora en { $now }. Un monto
    se convierte como referencia. Si era una columna, escriba un monto y vuelva a elegirla después.
cost_box-other_currency = El costo estaba en { $was }, y las ganancias están ahora en { $now }. No
    se aplica ningún tipo de cambio: revise también los valores monetarios y el presupuesto total,
    si lo hay.
cost_box-use = Usar este costo
cost_box-drop = No contar ningún costo
cost_box-empty = Escriba un costo en cada casilla.

# A test on a column, in three boxes: the column, the condition and any values.
condition-whole = { $label } { $test } { COMMAS($values) }
condition-in = está en
condition-not_in = no está en
condition-is = es
condition-is_not = no es
condition-below = es menor que
condition-at_most = es como máximo
condition-above = es mayor que
condition-at_least = es como mínimo
condition-present = tiene dato
condition-missing = no tiene dato
condition-label = Condición
condition-value = Valor
condition-values = Valores
condition-choose_column = Elija una columna
condition-choose_or_type = Elija o escriba
condition-add = Añadir esta condición
condition-remove = Quitar
