# The Data page: files, the form, and the checks.
data-try_sample = ¿No tiene un archivo a mano? Pruebe un ejemplo
data-yes = Sí
data-no = No
data-guess = { $label } (suposición)
data-automatic = Automático
data-choose = Elija
data-choose_column = Elija una columna
data-choose_value = Elija un valor
data-dismiss = Cerrar
data-cancel = Cancelar esta carga

## Files
data-survey_file = Archivo de encuesta
data-study_file = Archivo de estudio
data-study_file_help = Opcional: los ajustes guardados desde la página Informe. Cargue también su
    archivo de encuesta.
data-formats = CSV, Excel, Stata, SPSS, SAS, R o Parquet. Hasta { NUMBER($megabytes) } MB.
data-limits = Un archivo puede tener { NUMBER($rows) } filas, { NUMBER($columns) } columnas y
    { NUMBER($cells) } celdas, y un libro de cálculo, { NUMBER($unpacked) } MB una vez descomprimido.
    Un estudio puede tener { $arms } brazos, { $outcomes } resultados, { $covariates } covariables
    (contando cada categoría), { $categories } categorías por columna y { NUMBER($strata) } estratos.
data-no_file = Primero cargue un archivo de encuesta.
data-unchanged = El análisis en uso no ha cambiado.
data-upload_again = Para leer { NAME($name) } de otra forma, vuelva a cargarlo.
data-size = { $name } tiene { COUNTED($rows, "fila", "filas") } y
    { COUNTED($columns, "columna", "columnas") }.
data-second_file = Si hay otra ronda en un segundo archivo, cárguelo también.
data-read_otherwise = Para leer el archivo de otra forma, abra «Más ajustes» y luego «Lectura».
data-other_readings = Otras formas de leerlo
data_option-sheet = Hoja
data_option-delimiter = Separador
data_option-decimal = Separador decimal
data_option-encoding = Codificación
data_option-header_row = Fila de encabezado
data_option-text_columns = Columnas que se conservan tal cual
data_mark-comma = Coma
data_mark-point = Punto
data_mark-semicolon = Punto y coma
data_mark-tab = Tabulación
data_mark-space = Espacio
data_mark-bar = Barra vertical
data-no_header = Ninguna
data-no_columns = Ninguna

## Two files
data-incoming = ¿Qué desea hacer con { NAME($name) }?
data-join_hint = Únalo si tiene más datos de las mismas personas que { NAME($name) }.
data-two_at_most = Un estudio tiene como máximo dos archivos.
data-other_columns = Tiene otras columnas: si queda solo, sus respuestas empiezan de cero.
data-join = Unir los dos archivos
data-replace = Reemplazar { NAME($name) }
data-replace_both = Reemplazar ambos
data-join_header = ¿Cómo se unen los dos archivos?
data-baseline_file = ¿Qué archivo es anterior al programa?
data-baseline_file_help = Aporta las filas y las covariables; el otro archivo, los resultados. Si un
    nombre está en ambos, la columna posterior lleva el sufijo _2.
data-id_in = Identificador en { $name }
data-remove = Quitar { $name }
data-nth_upload = { $name } (carga { $place })
data-not_joined = Los archivos aún no están unidos.
data-choose_ids = Elija en cada archivo la columna que identifica una fila.
data-choose_baseline = Indique qué archivo es anterior al programa.

## A study file
data-awaited = Se leyó el archivo de estudio. Ahora cargue { AND(NAME($names)) } en «Archivo de
    encuesta».
data-lacks = El estudio usa columnas que faltan en estos datos: { LISTING($names) }.
data-set_aside = Descartar el archivo de estudio
data-changed_file = { NAME($name) } no es el archivo con el que se guardó este estudio: su SHA-256
    empieza por { $digest }, y el de { NAME($saved) }, por { $saved_digest }. Cargue el original para
    obtener las mismas cifras, o confirme abajo para aplicar los ajustes a este archivo.
data-not_as_saved = { NAME($name) } no es el archivo con el que se guardó el estudio, así que las
    cifras pueden variar.

## Confirming
data-form = Preguntas y roles
data-confirm = Confirmar y analizar
data-leave_out = Excluir esas filas y analizar
data-file_pending = Este archivo aún no está en uso.
data-changes_pending = Estos cambios aún no se aplican.
data-until_confirmed = Hasta que confirme, las demás páginas muestran el análisis anterior:
    { $title }.
data-go_back = Volver al análisis en uso
data-needs_arm = Elija la columna que indica a quién se asignó el programa.
data-needs_control = Elija el brazo de control, con el que se comparan los demás.
data-needs_unit = Indique qué representa cada fila: un hogar, una persona, un alumno…
data-needs_outcome = Elija al menos un resultado en la tabla de variables.
data-needs_direction = Indique qué sentido es mejor para { LISTING($names) }.
data-needs_chances = Elija las columnas de probabilidades conocidas, o indique que no se conocen.
data-rank_lapsed = El rango { $rank } no sirve para este estudio, así que ahora es automático.
data-pin_lapsed = La respuesta fijada era del estudio anterior. «Deshacer» recupera ambos.
data-money_lapsed = Algunos valores monetarios ya no se aplican. Revise la página Prioridades.
data-targeting_lapsed = Algunos ajustes de focalización ya no se aplican. Revise la página
    Focalización.
data-new_outcomes = Revise la ponderación de { LISTING($names) } en la página Prioridades.
data-analysed_as = Marco del análisis: { COMMAS($settings) }.
data_set-trial = experimento aleatorio
data_set-observational = estudio observacional
data_set-propensity = probabilidades de asignación conocidas
data_set-rounds = rondas puestas lado a lado
data_set-apart = sin agrupación automática de filas
data_set-lost = algunas filas no encuestadas
data_set-real_zeros = ceros tomados como reales
data_set-arms = solo algunos brazos
data_set-own_units = resultados en sus propias unidades
data_set-complete = solo filas completas
data_count-protected = { COUNTED($count, "característica protegida", "características protegidas") }
data_count-filters = { COUNTED($count, "filtro", "filtros") }
data_count-transforms = { COUNTED($count, "resultado transformado", "resultados transformados") }
data_count-missing_codes = { COUNTED($count, "lista", "listas") } de códigos de no respuesta
data_count-kinds = { COUNTED($count, "tipo", "tipos") } de covariable
data_count-scales = { COUNTED($count, "escala modificada", "escalas modificadas") }
data_count-skipped_by = { COUNTED($count, "pregunta", "preguntas") } con salto

## The design
data-design_header = ¿Cómo se realizó el estudio?
data-arm = ¿Qué columna indica a quién se asignó el programa?
data-arm_help = Lo que se asignó a cada fila (su brazo), haya participado o no. Si cada brazo tiene su
    columna 0/1, deles el rol Brazo en la tabla de abajo.
data-no_arms = Esta columna está vacía o tiene demasiados valores. El límite es de { $most } brazos.
data-control = ¿Qué valor corresponde al grupo de control?
data-control_help = El brazo con el que se comparan los demás: por lo general, el que no tuvo programa.
data-at_random = ¿El programa se asignó al azar?
data-by_lottery = Sí, por sorteo
data-unit = ¿Qué representa cada fila?
data-unit_hint = Obligatorio: hogar, alumno…
data-baseline = ¿Qué ronda es anterior al programa?
data-no_round = Ninguna
data-follow_up = ¿Qué ronda mide los resultados?
data-last_round = La última

## The table of variables
data-variables_header = ¿Qué se midió?
data-variables_about = Un resultado mide el éxito, después del programa. Una covariable se conocía
    antes, y puede servir de criterio a una regla. Haga doble clic en un rol para cambiarlo. Si tiene
    un motivo al lado, es una suposición.
data-variables_alt = Cada variable con su rol
data-search = Buscar variables
data-search_hint = Por ejemplo ingreso, *_2018, o edad, sexo
data-search_help = Parte de un nombre o una etiqueta, una ronda o un rol. * equivale a cualquier
    texto. Un nombre entre comillas dobles rectas se busca exacto. Separe varias búsquedas con
    comas.
data-give_all = Dar un rol a todas las encontradas
data-give_all_help = Si son varias, el brazo y los identificadores conservan su rol, y los resultados
    no pasan a ser covariables.
data-found = { COUNTED($count, "variable encontrada", "variables encontradas") }
data-search_first = Primero busque
data-only_one = Solo una variable puede tener el rol { QUOTE($role) }. Acote la búsqueda.
data_column-variable = Variable
data_column-role = Rol
data_column-label = Etiqueta
data_column-examples = Ejemplos
data_column-missing = Faltan (%)
data_column-why = Motivo de la suposición
data_role-treatment = Brazo
data_role-outcomes = Resultado
data_role-id = Identificador
data_role-rounds = Ronda
data_role-cluster = Conglomerado
data_role-strata = Estratos
data_role-strata_covariates = Estratos y covariable
data_role-sample_weight = Factor de expansión
data_role-take_up = Participación
data_role-covariates = Covariable
data_role-none = Sin rol
data-role_is = { $role }: { $name }
data-no_column = no hay
data_chosen-outcomes = { $count ->
    [0] Aún no hay resultados. Elija al menos uno en la tabla.
   *[other] { COUNTED($count, "resultado", "resultados") }{ $share ->
        [all] { " " }(suposición)
        [some] { " " }({ NUMBER($guessed) } por suposición)
       *[none] { "" }
    }: { AND($names, most: 60) }
}
data_chosen-covariates = { $count ->
    [0] Aún no hay covariables. Elija al menos una en la tabla.
   *[other] { COUNTED($count, "covariable", "covariables") }{ $share ->
        [all] { " " }(suposición)
        [some] { " " }({ NUMBER($guessed) } por suposición)
       *[none] { "" }
    }: { AND($names, most: 60) }
}

## Outcomes
data-directions_header = ¿Qué sentido es mejor?
data-directions = Un error aquí invierte la recomendación. Las suposiciones solo se basan en el nombre:
    revíselas todas. En una pregunta de sí o no, «más alto» significa sí.
data-higher = Más alto
data-lower = Más bajo
data-unanswered = (falta responder)
data-rest_higher = Responder «más alto» en todas las pendientes
data-scored = Sus respuestas se puntúan así: { SEMICOLONS($scores) }.
data-scores = { SEMICOLONS($scores) }
data-holds = Ejemplos de valores: { $examples }.
data-word_scales = Las respuestas en palabras se puntúan así. Puede cambiarlo en «Más ajustes».
data-skewed = Unos pocos valores muy grandes dominan { AND(NAME($names), most: 2) }. En logaritmos, un
    mismo cambio proporcional cuenta igual para montos pequeños y grandes.
data-use_log = Usar logaritmos en { COUNTED($count, "resultado", "resultados") }
data-log_help = A los montos que pueden ser negativos se les aplica asinh, que actúa como un logaritmo
    en ambos sentidos.

## Protected traits
data-protected_header = ¿Qué no debe decidir quién recibe el programa?
data-protected_about = Elegir por sexo, etnia, religión o discapacidad puede ser injusto o ilegal.
    Ninguna regla usa una característica protegida, aunque las estimaciones pueden tenerla en cuenta.
    Otras respuestas pueden estar ligadas a ella: revise a quién se elige al final.
data-protected = Características protegidas
data-protected_none = Ninguna: una regla puede usar cualquier covariable
data-protected_now = Ninguna regla usa { COUNT($names) ->
    [one] la característica protegida
   *[other] las características protegidas
} { AND(NAME($names), most: 6) }. Puede cambiarlo en «Preguntas y roles».
data-protect_offer = Considere proteger { AND(NAME($names), most: 6) }. De lo contrario, una regla
    puede elegir a los beneficiarios por un criterio así.
data-protect = { $count ->
    [one] Proteger esta característica
   *[other] Proteger estas { NUMBER($count) } características
}

## The user's words
data-names = Título y nombres
data-title = Título del estudio
data-unit_name = Nombre de una fila
data-common_units = Nombres comunes
data-plural = Plural
data-gender = Género
data-masculine = Masculino
data-feminine = Femenino
data-names_about = Haga doble clic en un nombre para cambiarlo. Cuando confirme, los resultados y la
    nota de decisión usarán estos nombres.
data-names_alt = Los nombres de las columnas en uso y de sus valores
data_column-value = Valor
data_column-name = Nombre que se muestra

## More settings
data-more = Más ajustes
data_tab-preview = Primeras filas
data_tab-arms = Brazos
data_tab-outcomes = Resultados
data_tab-values = No respuesta y escalas
data_tab-filters = Filtros
data_tab-reading = Lectura
data-preview = Inicio del archivo: { COUNTED($rows, "fila", "filas") } y
    { COUNTED($columns, "columna", "columnas") }.
data-preview_alt = Las primeras filas del archivo
data-propensity_model = Cómo estimar la probabilidad de cada fila de estar en su brazo (propensión)
data-logistic = Regresión logística
data-boosting = Boosting de gradiente
data-boosting_help = El boosting capta relaciones más complejas, pero necesita más filas.
data-keep_together = Agrupar las filas repetidas y los conglomerados que el archivo revele
data-arms = Brazos que se comparan con el control
data-all_arms = Todos
data-chances = Probabilidades de asignación conocidas (propensiones)
data-chances_help = Solo hacen falta si variaban entre filas de un modo que los estratos no recogen.
data-chances_unknown = No están en el archivo
data-chances_one = En una columna
data-chances_each = En una columna por brazo
data-chances_column = Columna de probabilidades
data-chances_column_help = Con dos brazos, la probabilidad de recibir el programa. Con más, la del
    brazo asignado.
data-chance_of = Probabilidad del brazo { $arm }
data-standardize = Llevar los resultados a una misma escala antes de ponderarlos
data-standardize_help = Cada uno se divide por su desviación estándar. Desmarque solo si todos tienen
    la misma unidad.
data-incomplete = Filas a las que les faltan resultados
data-incomplete_keep = Conservarlas
data-incomplete_drop = Usar solo filas completas
data-incomplete_help = Conservarlas supone que los datos faltan al azar, dado lo demás que se sabe.
data-pick_outcome = Resultado que desea cambiar
data-transform = Transformación
data-no_transform = Ninguna
data-log = Logaritmo
data-asinh = Asinh (un logaritmo que admite negativos)
data-winsorize = Acotar el 1 % de cada extremo
data-skipped_by = Pregunta filtro
data-skipped_by_help = Por ejemplo «Tiene un negocio», si las utilidades solo se preguntan tras un sí.
    Los demás cuentan entonces como cero.
data-zero_if = Cero si la pregunta se saltó por { $gate }
data-pick_column = Columna que desea cambiar
data-codes = Códigos de no respuesta
data-codes_hint = Elija o escriba, por ejemplo -99
data-missing_if = Dato faltante si es { OR($codes) }
data-kind = Usar como
data-as_number = Un número
data-as_category = Categorías
data-scale = El puntaje de cada respuesta. Para usar palabras como un número, puntúelas todas.
data-keep_where = Conservar las filas donde
data-lost_about = Las filas no encuestadas siguen en el estudio, con sus resultados faltantes.
data-find_lost = Detectarlas por la fecha o el estado de la entrevista
data-lost_where = No encuestadas si

## The log and the checks
data-reading_log = Lectura del archivo ({ COUNTED($count, "nota", "notas") })
data-cleaning_log = Registro de limpieza ({ COUNTED($count, "nota", "notas") })
data-empty_log = No hubo que cambiar ni excluir nada.
data-more_warnings = El registro de abajo tiene { COUNTED($count, "aviso", "avisos") } más.
data-checking = Verificando el estudio
data-reviewed = Ya lo revisé
data-reviewed_help = Márquelo solo si sabe que el análisis es correcto tal como está. Entonces se da
    una recomendación, y queda constancia en el archivo de estudio y en la nota de decisión.
data-rule_timing = Una columna de necesidad, elegibilidad o regla vigente se rechaza si parece
    posterior al inicio del programa. Marque abajo si sabe que la suya es anterior.
data-rule_values = Una columna de necesidad, elegibilidad o regla vigente se rechaza si parece contener
    un código de no respuesta. Marque abajo si el valor es real.
data_chart-balance = Diferencia de cada brazo con el control antes del programa, en desviaciones
    estándar (DE), para un máximo de { $most } covariables. La franja marca las diferencias pequeñas.
    Cerca de una línea de cada veinte excluye el cero por azar.
data_chart-overlap = Los brazos solo se comparan entre filas con una posibilidad real de estar en
    cada uno. El tamaño efectivo es el número de filas de igual ponderación que darían la misma
    información.
data_chart-attrition = Proporción de las filas de cada brazo a las que les falta un resultado.
data_chart-timing = Un programa no puede cambiar lo que se midió antes. En un experimento, una
    diferencia grande, en desviaciones estándar (DE), es una señal de alerta.
data_chart-effects = Diferencias promedio con el control por { $unit }, con intervalos del 95 %. Se
    grafican en desviaciones estándar (DE) y se escriben en la unidad de cada resultado, sin
    transformar. Los hallazgos consideran el número de comparaciones (método de Holm); los
    intervalos, no.
data-effects_alt = Los efectos en sus propias unidades
data_effects-outcome = Resultado
data_effects-arm = Brazo
data_effects-plain = Diferencia simple
data_effects-adjusted = Efecto ajustado
data_effects-interval = Intervalo del 95 %
data_effects-finding = Hallazgo
data_effects-control_mean = Media del control
data-from_to = { $low } a { $high }
data-finding = { $finding ->
    [better] Mejora
    [worse] Empeora
   *[unclear] Incierto
} ({ $p })
data-terms = Un brazo es un grupo al que se asignó el mismo programa, o ninguno (el control). Una
    covariable se conocía antes del programa. Un p cercano a cero indica que el azar rara vez daría
    una diferencia así.
data-next = Siguiente: defina qué cuenta como éxito
