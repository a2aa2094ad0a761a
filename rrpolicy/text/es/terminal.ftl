# What the commands print.
terminal-warning = aviso: { $message }
terminal-reading = Leyendo los datos
terminal-wrote = Se escribió { $path }.
terminal-stopped = Interrumpido.
terminal-no_memory = La computadora se quedó sin memoria. Use menos filas o covariables.
terminal-fault = Una falla de rrpolicy detuvo el comando ({ $why }). Defina RRPOLICY_DEBUG=1 para
    obtener los detalles y reportarla.
terminal-unknown_flags = argumentos no reconocidos: { $words }
terminal-about = { $title }: se usaron { NUMBER($used) } de { NUMBER($read) } filas, rango
    { $rank }. Ponderaciones: { SEMICOLONS($weights) }.
terminal-verdict = Veredicto: { $verdict ->
    [target] focalizar
   *[blanket] no focalizar
    }. Evidencia a favor de focalizar: { $evidence ->
    [clear] sólida
    [promising] prometedora
   *[none] ninguna
    }.
terminal-estimates = Ganancia por { $unit } de la lista ({ $gain_unit }), según cada estimador:
terminal-effects = Efectos promedio frente a { NAME($control) }, en las unidades de cada resultado:
terminal_column-estimator = estimador
terminal_column-gain = ganancia
terminal_column-error = error est.
terminal_column-low = al 95 %, de
terminal_column-high = a
terminal_column-robust = robusto al modelo
terminal_column-outcome = resultado
terminal_column-arm = brazo
terminal_column-plain = simple
terminal_column-adjusted = ajustado
terminal-yes = sí
terminal-no = no
terminal-log = Registro de limpieza
terminal-monte_carlo = Los errores estándar de Monte Carlo van entre paréntesis.
terminal-saved_withheld = La regla guardada no se recomienda: una verificación halló un problema que
    sigue pendiente.
terminal-saved_other = La regla guardada es la aprendida, pero se recomienda otra opción.
    --save-recommended guarda la que debe seguirse.
terminal-nothing_to_save = No se recomienda ninguna regla, así que no se escribió { $name }.
terminal-withheld = La recomendación queda en suspenso, por la razón que encabeza los resultados.
    Corrija el estudio o, si verificó que es correcto, añada --reviewed { JOIN($codes, by: ",") }
terminal-likely_fix = Puede aplicar la corrección más probable.

# `rrpolicy columns`. The words in capitals stand in the command that it prints.
terminal-guesses = { $name }: { COUNTED($rows, "fila", "filas") } y
    { COUNTED($count, "columna", "columnas") }, cada una con sus primeros valores y su etiqueta. Los
    roles son suposiciones: verifíquelos todos.
terminal_role-treatment = Tratamiento
terminal_role-id = Identificador
terminal_role-cluster = Conglomerado
terminal_role-strata = Estratos
terminal_role-sample_weight = Factor de expansión
terminal_role-rounds = Rondas
terminal_role-take_up = Participación
terminal_role-propensity = Probabilidad de asignación
terminal_role-outcomes = Resultados
terminal_role-covariates = Covariables
terminal_role-protected = Características protegidas
terminal-unused = Sin usar
terminal-as_given = Según lo indicado.
terminal-higher = Un valor más alto es mejor.
terminal-lower = Un valor más bajo es mejor.
terminal-unsure = No se pudo deducir qué sentido es mejor.
terminal-fill_in = No se pudo deducir { AND($flags) }. Repita el comando con lo que sepa, por
    ejemplo --treatment COLUMN, o reemplace las palabras en mayúsculas.
terminal-which_way = Indique qué sentido es mejor para { AND(NAME($names), most: 6) }. En el comando
    de abajo, reemplace HARMS por los resultados que conviene reducir, o bórrelo si no hay ninguno.
terminal-which_unit = Si una fila no es un hogar, indique qué representa con --unit.
terminal-command = Corrija este comando y ejecútelo:

# Flags that are refused.
flag-pairs = { $flag } espera pares NOMBRE=VALOR separados por comas, no { NAME($given) }.
flag-label = Después de { $flag }, { NAME($given) } no da ninguna etiqueta. Escriba, por ejemplo,
    --label 'ing=Ingreso mensual' o --value-label brazo 0=Control 1=Efectivo.
flag-scale = --scale espera una columna y luego cada una de sus respuestas una sola vez: de menor a
    mayor, o todas como RESPUESTA=PUNTAJE. { COUNT($answers) ->
    [0] Para { NAME($column) } no se dio ninguna.
   *[other] Respuestas dadas para { NAME($column) }: { LISTING($answers) }.
}
flag-scale_twice = --scale nombra { NAME($name) } dos veces. Indique todas sus respuestas tras un
    solo --scale.
flag-filter = { $count ->
    [1] Después de { $flag }, { $given } es una sola palabra.
   *[other] Después de { $flag }, { $given } tiene demasiadas palabras.
    } Indique la columna, la comparación y el valor con una palabra cada uno, como { $flag } edad
    '<' 60 o { $flag } sitio 'not in' 1 2.
flag-no_match = { COUNT($names) ->
    [0] El patrón { NAME($pattern) } no coincide con ninguna columna: no queda ninguna para este
        rol.
   *[other] El patrón { NAME($pattern) } no coincide con ninguna de las columnas posibles aquí:
        { LISTING($names) }.
    } `rrpolicy columns FILE` las muestra todas.
flag-roles_needed = Indique { AND($flags) }, o bien un archivo de estudio o el nombre de un ejemplo.
    Para ver las columnas y sus roles probables, ejecute: rrpolicy columns { $file }
flag-in_study_file = Un archivo de estudio fija sus propios roles y su lectura. Quite { $flag }.
flag-needs_need = { $flag } requiere --need, --need-highest o --need-predicted.
flag-needs_money = { $flag } requiere valores monetarios. Añada --money.
flag-households = --households se aplica a un presupuesto total, como --budget 50000 --cost 120.
flag-weight = La ponderación de { NAME($name) } debe ser un número, como 2 o 0.5, no
    { NAME($given) }.
flag-weight_twice = { $flag } nombra { NAME($name) } dos veces. Asígnele una sola ponderación.
flag-same_output = Dos salidas nombran el mismo archivo. Indique uno distinto para cada una.
flag-no_port = El puerto { $port } no existe. Elija uno entre 1 y 65535.
flag-cannot_listen = La aplicación no puede escuchar en esa dirección ({ $why }). Cambie --address o
    --port.

# --help. Write a per cent sign twice here.
help-about = Decida quién debe recibir un programa.
command-app = abrir la aplicación en un navegador
command-columns = mostrar las columnas de un archivo, sus roles probables y el comando para
    analizarlo
command-analyze = estimar los efectos, aprender una regla y decir si conviene focalizar
command-apply = asignar un brazo a cada fila de un archivo, según una regla guardada
command-project = llevar la recomendación a una lista: quién obtiene un cupo, por qué y con qué
    ganancia
command-sql = mostrar una regla guardada como expresión o consulta SQL
command-simulate = repetir un experimento del artículo, donde se conoce la verdad
help-language = idioma de los textos: { OR($known) }, con una región si se desea, como es-MX
help-streamlit = Las opciones de Streamlit, como --server.baseUrlPath=rr, se le transmiten.
help-port = por defecto: 8501, o el siguiente libre
help-address = dirección de escucha; por defecto: solo esta computadora
help-max_upload = tamaño máximo de un archivo cargado; por defecto: 1024
help-keep_hours = tiempo que se conserva el trabajo tras una visita; por defecto: 24
help-max_memory = para el trabajo de todos los visitantes; por defecto: sin límite
help-no_browser = no abrir un navegador
help-data_file = un archivo de datos
help-study = un archivo de datos, un archivo de estudio (.toml) o un ejemplo: { COMMAS($samples) }
help-reading = lectura del archivo (por defecto, todo se detecta)
help-reading_list = lectura de la lista (por defecto, todo se detecta)
help-sheet = la hoja de un libro, o la tabla de un archivo de R
help-encoding = por ejemplo, utf-8 o cp1252
help-delimiter = el carácter que separa las celdas
help-decimal = '.' o ','
help-header_row = desde 1; 0 si no hay encabezado
help-known = lo que ya sabe (las suposiciones parten de ahí)
help-roles = roles de las columnas y preparación
help-patterns = Las listas de columnas admiten patrones, como 'b_*'.
help-for_learner = { $help } Para --learner { $learner }.
help-join = Una ronda posterior, unida por la columna ID, o por NOMBRE1=NOMBRE2 si sus nombres
    difieren.
help-scale = COL RESPUESTA RESPUESTA ... de menor a mayor, o COL RESPUESTA=PUNTAJE ...
help-filter = COL COMPARACIÓN [VALOR ...], con una de estas: { COMMAS($comparisons) }
help-lost = Las filas no encuestadas, como un filtro. Sin argumentos, todos los ceros son reales.
help-names = sus propias palabras (prevalecen sobre el archivo de estudio)
help-title = El título del estudio, al inicio de la nota de decisión.
help-label = El nombre que se muestra para una columna. Repítalo para cada una.
help-value_label = Los nombres que se muestran para los brazos, grupos o respuestas de una columna.
    Repítalo para cada columna.
help-analysis = análisis (estas opciones prevalecen sobre el archivo de estudio)
help-weights = Se usan tal cual. Por defecto: partes iguales.
help-money = Lo que vale una unidad de cada resultado, en lugar de ponderaciones.
help-households = El número de filas al que se aplica un presupuesto total.
help-need = La necesidad es un valor bajo de esta columna.
help-need_highest = La necesidad es un valor alto de esta.
help-need_predicted = La necesidad es un resultado previsto bajo sin el programa.
help-need_priority = De 0 (solo la ganancia) a 1 (solo la necesidad).
help-need_blank = Dónde van las filas sin dato de necesidad.
help-present_values = valores presentes (con valores monetarios)
help-outputs = salidas
help-json = mostrar JSON en lugar de tablas
help-report = escribir la nota de decisión como página web, o para Word si el nombre termina
    en .docx
help-docx = escribir la nota de decisión para Word
help-save_rule = guardar la regla aprendida
help-save_recommended = guardar la regla de la opción recomendada
help-save_matched = guardar la regla, adaptada a la lista
help-rule = guardado por la aplicación o con --save-rule
help-list = la lista; CSV y Parquet de cualquier longitud
help-output = LIST con el brazo de cada fila y su motivo, en formato { OR($suffixes) }
help-list_reviewed = procesar una lista que se rechazó por dudosa
help-option = learned, present, neediest, lottery o nobody; por defecto: la recomendada
help-matching = correspondencia entre la lista y el estudio
help-columns = El nombre en la lista de cada columna que difiere. En project, nada si la lista no la
    tiene.
help-answers = El término del estudio para cada respuesta de la lista, o nada si es nueva.
help-list_id = El identificador de la lista, si el estudio no tenía uno.
help-hold_budget = respetar los límites de la regla en la lista (por defecto)
help-one_at_a_time = juzgar cada fila con el umbral del estudio, sin garantizar presupuesto ni
    mínimo
help-dialect = por defecto: standard, que funciona en DuckDB y en SQLite
help-table = mostrar una consulta completa sobre esta tabla, no una expresión
help-keep = lo que la consulta devuelve junto al brazo; por defecto: el identificador o, si no hay,
    las columnas de la regla
help_run-worlds = número de mundos aleatorios (5 por defecto)
help_run-draws = conjuntos de datos de cada mundo (20 por defecto)
help_run-seed = fija los mundos y las extracciones (0 por defecto)
help_run-workers = número de procesos, que no altera el resultado (1 por defecto)
help-save_columns = guardar todas las columnas
help-json_columns = mostrar todas las columnas en JSON
help-world = el mundo simulado
help-world_values = El parámetro que varía en el experimento admite varios valores: --rows 100 400
