# Whether the data can support the analysis. A problem's first finding is quoted by itself.
# A note's fix is printed after its message, which therefore ends with that remedy.
misleading = Las verificaciones encontraron un problema con { AND($topics) }.

checking-balance = Verificando el balance
checking-overlap = Verificando el soporte común
checking-rest = Verificando los resultados faltantes y la cronología

check_title-balance = Balance
check_title-overlap = Soporte común
check_title-attrition = Resultados faltantes
check_title-timing = Cronología
check_title-effects = Efectos
check_title-design = Diseño
check_title-values = Valores

# Within a sentence, with any article.
check_topic-balance = el balance de los brazos
check_topic-overlap = el soporte común
check_topic-attrition = los resultados faltantes
check_topic-timing = la cronología de las mediciones
check_topic-effects = los efectos
check_topic-design = el diseño del estudio
check_topic-values = los valores del archivo

status-ok = Bien
status-caution = Precaución
status-problem = Problema
status-reviewed = Problema, marcado como revisado

support-no = No por ahora: las verificaciones encontraron un problema con { AND($topics) }.
support-with_care = Sí, con precaución: vea { AND($doubts) }.
support-yes = Sí: los datos superaron todas las verificaciones.
support-findings = los hallazgos sobre { AND($topics) }
support-warnings = { COUNTED($count, "aviso", "avisos") } en el registro de limpieza
support-no_lottery = Sin sorteo, las conclusiones solo valen si las covariables explican quién
    recibió qué.
support-all_rows = las { NUMBER($used) } filas
support-some_rows = { NUMBER($used) } de { NUMBER($read) } filas
support-uses = El análisis usa { $size }, en { $arms } brazos, con
    { COUNTED($outcomes, "resultado", "resultados") } y
    { COUNTED($covariates, "covariable", "covariables") }.

values-fine = Ninguna columna usada parece mal leída, mal codificada o en unidades mezcladas, y
    ninguna tiene valores absurdos.

zeros-lost = Según { NAME($record) },
    { COUNTED($rows, "fila parece no haber sido encuestada", "filas parecen no haber sido encuestadas") },
    así que los ceros de sus resultados cuentan como datos faltantes. { $medium ->
    [app] Si los ceros son reales, desactive la búsqueda de esas filas en «Más ajustes».
    [python] Si los ceros son reales, pase lost=[].
    [terminal] Si los ceros son reales, añada --lost sin más.
   *[brief] { "" }
}
zeros-declared = Los resultados de { COUNTED($rows, "fila", "filas") } cuentan como faltantes,
    porque { NAME($column) } indica pérdida en el seguimiento.
zeros-none = Ninguna fila cumple la condición sobre { NAME($column) } que señala las filas perdidas.
    Revise cómo está escrito su valor.
zeros-marked = Todos los resultados son cero en filas que { NAME($column) } parece marcar como no
    encuestadas. Si es así, los ceros sesgan los efectos: cuente esas filas como perdidas.
zeros-unlikely = { NUMBER($rows) } filas tienen cero en todos los resultados, incluso en
    { NAME($column) }, que en las demás está lejos de cero. Si no fueron encuestadas, los ceros
    sesgan los efectos: cuéntelas como perdidas.

skips-zero = { NAME($column) } no se preguntó cuando { NAME($gate) } es { OR($answers) }, así que
    allí vale cero ({ COUNTED($rows, "fila", "filas") }).
skips-found = { NAME($label) } falta siempre que { NAME($gate) } es { OR($answers) }
    ({ COUNTED($rows, "fila", "filas") }), como si se hubiera saltado la pregunta. Su efecto omite
    entonces a quienes no tienen nada. Si no tienen nada, cuente esas celdas vacías como cero.
skips-no_gate = Las celdas vacías de { NAME($column) } no pueden contar como cero: ninguna respuesta
    de { NAME($gate) } las explica. Indique la pregunta filtro correcta{ OPTION("skipped_by") }, o
    ninguna.
skips-text = Las celdas vacías de { NAME($column) } no pueden contar como cero: la columna contiene
    texto. Quite su pregunta filtro{ OPTION("skipped_by") }.

wild-outcome = { NAME($label) } contiene { AND($codes, most: 3) }
    ({ COUNTED($rows, "fila", "filas") }), muy lejos de sus demás valores
    ({ NUMBER($low, digits: 6) } a { NUMBER($high, digits: 6) }), y eso decidiría su efecto. Si es
    real, transforme el resultado. Si es un error o un código, corríjalo o declárelo faltante.
wild-other = { NAME($label) } contiene { AND($codes, most: 3) }
    ({ COUNTED($rows, "fila", "filas") }), muy lejos de sus demás valores
    ({ NUMBER($low, digits: 6) } a { NUMBER($high, digits: 6) }), y eso distorsionaría todas las
    estimaciones. Corrija esas celdas o declárelas faltantes.

units-found = { NAME($label) } es unas { NUMBER($ratio, decimals: 0) } veces mayor cuando
    { NAME($site) } es { $large } que cuando es { $small }, como si estuviera en otra unidad o
    moneda. Las cifras más grandes parecerían entonces ganar más.
units-convert = { $cause } Convierta todo a una misma unidad, o conserve un solo sitio.
units-log = { $cause } Convierta todo a una misma unidad, o tome el logaritmo.

balance-no_covariates = Sin covariables, nada muestra si los brazos eran parecidos.
balance-fair = Los brazos no difieren más de lo esperable en un sorteo ({ P($p) }). La mayor brecha
    es de { NUMBER($gap, decimals: 2) } desviaciones estándar, en { NAME($label) }.
balance-weak = Es grande, pero el estudio es demasiado pequeño para distinguirla del azar.
balance-unfair = Los brazos difieren más de lo esperable en un sorteo ({ P($p) }), sobre todo en
    { NAME($label) } ({ NUMBER($gap, decimals: 2) } desviaciones estándar).
balance-all_small = Todas las brechas son pequeñas.
balance-one_sided = Un brazo tiene allí un único valor, como si no se le hubiera preguntado. Excluya
    ese brazo o quite esa covariable.
balance-name_strata = Si la probabilidad de cada brazo dependía de esa columna, declárela como
    estratos.
balance-check_strata = Compruebe que los estratos o las probabilidades declaradas corresponden al
    sorteo real.
balance-name_cluster = Si se asignaron localidades o familias completas, declárelas como
    conglomerados.
balance-no_lottery = Si no hubo sorteo, declare el estudio como observacional.
balance-gap = La mayor brecha que queda es de { NUMBER($gap, decimals: 2) } desviaciones estándar,
    en { NAME($label) }.
balance-gap_and_before = La mayor brecha que queda es de { NUMBER($gap, decimals: 2) } desviaciones
    estándar, en { NAME($label) }, frente a un máximo previo de { NUMBER($before, decimals: 2) }.
balance-weighted_alike = La reponderación iguala los brazos en lo que se midió. { $gap } Sin sorteo,
    aún pueden diferir en lo que la encuesta no registró.
balance-weighted_unlike = La reponderación no iguala del todo los brazos. { $gap } Estime las
    probabilidades de otra forma{ OPTION("propensity_model") }, o conserve solo las filas que podían
    recibir cualquier brazo.

overlap-rows = { NUMBER($count) } filas
overlap-rows_in_clusters = { NUMBER($count) } filas en { NUMBER($clusters) } conglomerados
overlap-least = El brazo { NAME($arm) } es el que tiene menos datos: { $size }.
overlap-least_weighted = El brazo { NAME($arm) } es el que tiene menos datos: { $size },
    equivalentes a { NUMBER($worth, decimals: 0) } filas tras ponderar.
overlap-clipped = Se acotaron las probabilidades de { COUNTED($count, "fila", "filas") }
    ({ PERCENT($share) }), de un perfil casi ausente de uno de los brazos.
overlap-separated = El brazo se deduce exactamente de { AND(NAME($labels), most: 3) }. Si el
    programa se asignó así, ninguna fila tiene equivalente en otro brazo, y aquí no se pueden
    estimar los efectos. Si la medición fue posterior, quítela de las covariables.
overlap-never = El brazo { NAME($arm) } nunca aparece cuando { AND($where) } ({ NUMBER($size) }
    filas, { PERCENT($share) }), así que allí se desconoce su efecto. Excluya esas filas. Pero si la
    medición es posterior al inicio del programa, o no se preguntó en ese brazo, quítela de las
    covariables.
overlap-rare = Algunos perfiles son raros en el brazo { NAME($arm) }, así que unas pocas filas pesan
    mucho.
overlap-filter = Considere conservar solo las filas que podían recibir cualquier brazo.
overlap-little = Hay muy pocos datos para comparar bien los brazos, así que los intervalos son
    amplios y aproximados.
overlap-few_clusters = El brazo { NAME($arm) } solo tiene { $count } conglomerados.
overlap-same_chances = Todas las filas tenían las mismas probabilidades, así que los brazos son
    comparables.
overlap-similar = Hay filas parecidas en cada brazo, así que los brazos son comparables.

chance_of-arm = Probabilidad del brazo { NAME($arm) }
chance_of-least_likely = Probabilidad del brazo menos probable
chance_of-received = Probabilidad del brazo recibido

attrition-none = No falta ningún resultado. Esto no dice nada de quienes quedaron fuera del archivo.
attrition-uneven = Los resultados faltan más en un brazo ({ P($p) }): { NAME($label) } en el
    { PERCENT($share, decimals: 1) } del brazo { NAME($arm) } y el
    { PERCENT($control, decimals: 1) } del control. Si el programa influyó en quién respondió, ese
    efecto puede estar sesgado. Vea si la decisión se mantiene sin ese resultado.
attrition-even = Los resultados faltan en proporción similar en cada brazo ({ P($p) }). El que más
    falta es { NAME($label) }, en el { PERCENT($share) } de las filas.
attrition-even_but_much = { attrition-even } Se supone que esas filas se parecen a las de igual
    perfil que sí respondieron.
attrition-kinds = Los brazos pierden perfiles distintos: responder { NAME($label) } depende de
    { NAME($by) } de forma diferente en cada uno ({ P($p) }).
attrition-corrected = { attrition-kinds } Los efectos ajustados y la recomendación lo tienen en
    cuenta; las diferencias simples, no.
attrition-uncorrected = { attrition-kinds } Por eso las filas completas no son comparables. Conserve
    las que tienen algún resultado faltante, lo que corrige ese sesgo.
attrition-none_like_them = { attrition-kinds } En el brazo { NAME($arm) }, el { PERCENT($share) }
    tiene un perfil que casi nunca respondió: allí el efecto es una conjetura. Excluya ese perfil, o
    vea si la decisión se mantiene sin ese resultado.

timing-fine = Ninguna covariable usada parece medida después del inicio del programa. Los nombres y
    las cifras no lo dicen todo: compruébelo en el cuestionario.
timing-late = { COUNT($labels) ->
    [one] La covariable { NAME($labels) } pudo medirse
   *[other] Las covariables { AND(NAME($labels), most: 3) } pudieron medirse
    } después del inicio del programa. Una medición así sesga los efectos, y no se conocería al
    elegir a los beneficiarios.
timing-remove_late = Quite toda covariable medida demasiado tarde.
timing-baseline_outcome = { COUNT($labels) ->
    [one] El resultado { NAME($labels) } es
   *[other] Los resultados { AND(NAME($labels), most: 3) } son
    } de la línea de base, que ningún programa puede cambiar.
timing-first_outcome = { COUNT($labels) ->
    [one] El resultado { NAME($labels) } es
   *[other] Los resultados { AND(NAME($labels), most: 3) } son
    } de la primera ronda o del primer archivo, quizá anterior al programa.
timing-use_later = Si hay una ronda posterior en otro archivo, una ambos archivos. Use la medición
    previa al programa como covariable, y su ronda posterior como resultado.
timing-strangers = Los dos archivos discrepan en { AND(NAME($names), most: 3) }, como si sus filas
    se hubieran emparejado al azar, lo que ocultaría cualquier efecto. Únalos por un identificador
    que designe { al } mism{ o } { $unit } en ambos.
timing-swapped_files = Los brazos difieren en el primer archivo y no en el segundo, así que los
    archivos parecen invertidos. Únalos de nuevo, con la línea de base primero.
timing-late_baseline = Los resultados ya difieren entre brazos en la ronda { NAME($baseline) }: es
    probable que el programa hubiera empezado. Tomarla como línea de base oculta parte del efecto.
    Tome en su lugar la ronda { NAME($earlier) }, que es anterior.
timing-filter = El filtro sobre { NAME($label) } conserva el { PERCENT($share) } del brazo
    { NAME($arm) } y el { PERCENT($control) } del control. Si el programa cambió esa columna, las
    filas que quedan no son comparables y los efectos están sesgados. Quite el filtro.

late-maybe = { NAME($label) } pudo medirse después del inicio del programa. { $signs } Elija una
    medición anterior. { $medium ->
    [app] Si sabe que esta sí es anterior, indíquelo en { QUOTE(check_title-timing) }, en la página
        Datos.
   *[brief] Si sabe que esta sí es anterior, indique que ha revisado la cronología.
}
late-surely = { $role ->
    [arm] { NAME($label) } es el brazo, que solo se conoce tras la asignación.
    [copy] { NAME($label) } es una copia del brazo, que solo se conoce tras la asignación.
    [take_up] { NAME($label) } es la participación, que solo se conoce tras la asignación.
   *[outcome] { NAME($label) } es un resultado, que solo se conoce tras la asignación.
    } Elija una medición anterior.

late_sign-name = El nombre, la etiqueta o el archivo de { NAME($label) } apunta a un momento
    posterior.
late_sign-gap = { NAME($label) } difiere entre brazos mucho más que por azar.
late_sign-baseline_gap = { NAME($label) } tiene nombre de línea de base, pero difiere entre brazos
    mucho más que por azar. Si esa encuesta omitió filas y dejó ceros, exclúyalas.
late_sign-sway = { NAME($label) } predice un resultado y difiere entre brazos más que por azar, así
    que el ajuste mueve el efecto.
late_sign-round = { NAME($label) } contiene respuestas de una ronda que no es la línea de base.
late_sign-copy = { NAME($label) } es casi una copia de un resultado.

effects-none = Ningún resultado cambió claramente. Puede haber efectos pequeños sin detectar.
effects-better = { COUNTED($better, "resultado mejoró", "resultados mejoraron") } claramente.
effects-worse = { AND(NAME($worse), most: 3) } { COUNT($worse) ->
    [one] empeoró
   *[other] empeoraron
    } claramente.
effects-allowing = Esto tiene en cuenta que se hicieron { NUMBER($count) } comparaciones.
effects-clearest = El cambio más claro está en { NAME($label) }: { CHANGE($change) }, en sus propias
    unidades.
effects-clearest_in_arm = El cambio más claro está en { NAME($label) }, en el brazo { NAME($arm) }:
    { CHANGE($change) }, en sus propias unidades.
effects-adjusted = Los efectos están ajustados, porque la probabilidad de cada brazo, o de
    responder, puede variar entre filas.
effects-may_mislead = Otra verificación encontró un problema, así que estos efectos pueden ser
    engañosos.
