# Names that stand where a user's own would.
label-control = Control
label-programme = Programa
label-numbered = Programa { $name }
label-answer = { $label }: { $answer }
label-missing = dato faltante
label-at_baseline = { $label } en la línea de base
label-apart = { $label } ({ $name })
label-filter = { $comparison ->
    [present] { $column } tiene dato
    [missing] { $column } no tiene dato
    [in] { $column } es { OR($values) }
    [not_in] { $column } no es { OR($values) }
   *[other] { $column } { $comparison } { $values }
}

# Progress.
study-step_reading = Leyendo los resultados
study-step_design = Buscando el diseño del estudio
study-step_covariates = Preparando las covariables
study-step_codes = Buscando códigos de no respuesta

# The table.
study-title_not_text = El título debe ser un texto, no { $given }.
study-not_a_frame = Los datos deben ser un DataFrame de pandas. Lea primero el archivo con
    read_table.
study-table_size = La tabla tiene { NUMBER($count) } filas. Debe tener de 1 a { NUMBER($most) }.
study-name_not_text = El nombre de la columna { $column } no es un texto. Cámbielo.
study-repeated_column = Varias columnas se llaman { NAME($column) }. Cambie el nombre de todas menos
    una.
study-no_row_left = No queda ninguna fila. { $cause } Cambie ese ajuste.
study-rows = { COUNTED($count, "fila", "filas") } ({ $more ->
    [0] { AND(NUMBER($first)) }
   *[other] { COMMAS(NUMBER($first)) } y { NUMBER($more) } más
})
study-large_model = Los resultados, las covariables y sus categorías suman { NUMBER($count) }
    columnas; con { $arms } brazos, el límite es { NUMBER($most) }. Elija menos, o compare menos
    brazos.
study-unknown_population = Los factores de expansión de { NAME($column) } describen una población,
    pero no su tamaño, porque algunos son menores que 1. Indique para cuánt{ o }s { $units } es el
    presupuesto total{ OPTION("households") }.
study-suspect_measure = En { NAME($column) }, { LISTING($codes) } podría significar falta de
    respuesta. Si es así, añada ese valor a los códigos de no respuesta{ OPTION("missing_codes") }.
    Si es real, marque como revisada la verificación de los valores
    («values»){ OPTION("reviewed") }.

# Arms and take-up.
study-no_such_arm = No hay ningún brazo llamado { NAME($name) }. Elija entre:
    { LISTING($known, most: 10) }.
study-rows_without_arm = La política deja algunas filas sin brazo. Asigne uno a cada fila.
study-only_control = En las filas utilizadas, { NAME($column) } solo tiene el brazo de control
    { NAME($arm) }. Elija una columna, brazos y filtros que dejen al menos dos brazos.
study-many_arms = { NAME($column) } tiene { NUMBER($count) } valores distintos; el límite es de
    { $most } brazos. Elija la columna del programa asignado, o solo algunos de sus
    brazos{ OPTION("arms") }.
study-small_arm = El brazo { NAME($arm) } tiene
    { COUNTED($count, "fila utilizable", "filas utilizables") } y necesita al menos { $least }.
    Excluya ese brazo, o revise cómo está escrito y los filtros.
study-blank_take_up = La columna de participación { NAME($column) } está vacía en todo el brazo
    { NAME($arm) }. Complétela, o excluya ese brazo o la columna.
study-take_up_not_yes_no = La columna de participación { NAME($column) } debe decir sí o no (1 o 0),
    pero contiene { LISTING($answers) }. Declare los códigos de no respuesta, dé a cada respuesta un
    puntaje de 1 o 0, o elija otra columna.

# Rounds.
study-rows_without_id = Falta el identificador { NAME($column) } en
    { COUNTED($rows, "fila", "filas") }, lo que impide vincular las rondas. Complételo, o excluya
    las filas sin identificador{ OPTION("filters", flag: "filter") }.
study-not_rounds = { NAME($column) } tiene { COUNTED($count, "valor", "valores") }. Elija una
    columna que distinga de 2 a { $most } rondas de la encuesta.
study-no_such_round = No hay ninguna ronda { NAME($name) } en { NAME($column) }. Elija entre:
    { LISTING($known, most: 30) }.
study-one_round_twice = La ronda { NAME($round) } es a la vez la línea de base y el seguimiento.
    Elija dos rondas.
study-id_twice_in_round = En la ronda { NAME($round) }, el identificador { NAME($column) } tiene
    { COUNTED($count, "duplicado", "duplicados") }. Elija un identificador con una sola fila por
    ronda, o quite los duplicados del archivo.

# Outcomes.
study-empty_outcome = El resultado { NAME($column) } no tiene valores en las filas utilizadas.
    Exclúyalo.
study-few_values = El resultado { NAME($column) } tiene { COUNTED($count, "valor", "valores") } en
    el brazo { NAME($arm) } y necesita al menos 2. Excluya ese resultado o ese brazo.
study-words_in_outcome = El resultado { NAME($column) } debe contener números, pero contiene
    { LISTING($words) }. Corrija esas celdas o márquelas como faltantes.
study-off_scale = El resultado { NAME($column) } contiene { LISTING($words) } entre respuestas que
    forman una escala. Marque esas celdas como faltantes.
study-unknown_order = El resultado { NAME($column) } debe contener números, pero contiene
    { LISTING($words) }, cuyo orden se desconoce. Marque esas respuestas como
    faltantes{ OPTION("missing_codes") }.
study-or_score = { $medium ->
    [python] O bien dé un puntaje a cada respuesta, con scales={ "{" }{ $python }:
        { "{RESPUESTA: PUNTAJE, ...}}" }.
    [terminal] O bien dé un puntaje a cada respuesta, con --scale { $terminal } MÁS_BAJA ...
        MÁS_ALTA.
    [app] O bien dé un puntaje a cada respuesta, en «Más ajustes».
   *[brief] O bien dé un puntaje a cada respuesta.
}
study-negative_log = { NAME($column) } tiene valores negativos, que no tienen logaritmo. Use asinh
    en su lugar.
study-empty_household = El tamaño del hogar { NAME($column) } no es mayor que 0 en { $where }.
    Corrija esas celdas, márquelas como faltantes o indique un mismo número para todos.

# Covariates.
study-many_covariates = Las covariables y sus categorías superan el límite de { NUMBER($most) }
    columnas. Elija menos covariables.
study-many_categories = { NAME($column) } tiene { NUMBER($count) } categorías; el límite es
    { NUMBER($most) }. Agrúpelas, excluya la columna o, si debe contener números, marque sus textos
    como faltantes.
study-words_among_numbers = { NAME($column) } contiene { LISTING($words) } entre sus números.
    Corrija esas celdas o márquelas como faltantes{ OPTION("missing_codes") }.
study-dates = La covariable { NAME($column) } contiene fechas u horas. Conviértala en un número,
    como la edad.

# A list whose answers cannot be matched to the study's.
study-retyped_code = La columna { NAME($column) } se leyó como números, así que { $number } no se
    distingue del código { NAME($code) } del estudio. Léala como texto{ OPTION("text_columns") }.
study-ambiguous_answer = En { NAME($column) }, la respuesta { NAME($answer) } puede corresponder a
    { OR($codes) } en el estudio. Escríbala como en el estudio.
study-labels_differ = Las etiquetas de { NAME($column) } difieren de las del estudio: aquí { $code }
    significa { NAME($theirs) }, { COUNT($ours) ->
    [0] pero no existía en el estudio.
   *[other] pero en el estudio significaba { NAME($ours) }.
} Dé a cada respuesta la etiqueta del estudio, o guarde la columna en palabras.
