# Settings that cannot be used.
bad_setting-must_be = { SETTING($place) } debe ser { $expected }, no { $given }.
bad_setting-weights_by_name = Indique las ponderaciones como un diccionario: un número por cada
    nombre de resultado.
bad_setting-zero_weights = Todas las ponderaciones son cero. Pondere al menos un resultado.
bad_setting-zero_sliders = Todos los deslizadores están en cero. Suba al menos uno.
bad_setting-filter_form = Un filtro se escribe (columna, comparación, valor), por ejemplo ('ronda',
    '==', 2), no { $given }.
bad_setting-comparison = Un filtro no puede comparar con { $given }. Elija entre:
    { COMMAS($known) }.
bad_setting-filter_value = El filtro { NAME($test) } necesita { $ordered ->
    [True] un solo número
   *[False] un solo valor
}, no { $given }.
bad_setting-no_outcome = No se eligió ningún resultado. Elija al menos una medida del éxito.
bad_setting-many_outcomes = Se eligieron { NUMBER($count) } resultados; el límite es
    { NUMBER($most) }. Elija menos o combine algunos en índices.
bad_setting-two_roles = { NAME($column) } es a la vez un resultado y { $other ->
    [treatment] el tratamiento
   *[covariate] una covariable
}. Asígnele un solo rol.
bad_setting-take_up_decides = { NAME($column) } es a la vez la participación y una covariable. La
    participación es posterior a la oferta, así que ninguna regla puede usarla: quítela de las
    covariables.
bad_setting-protected_role = La columna { NAME($column) } está protegida, pero es { $other ->
    [treatment] el tratamiento
   *[outcome] un resultado
}. Solo se protegen características de las personas, como el sexo o la etnia: quítela de las
    columnas protegidas.
bad_setting-rounds_need_id = Hace falta un identificador para unir las rondas. Indique la columna
    que las vincula{ OPTION("id") }.
bad_setting-not_an_outcome = { NAME($column) } { $role ->
    [transforms] tiene una transformación{ OPTION("transforms", flag: "transform") }
    [skipped_by] depende de una pregunta filtro{ OPTION("skipped_by") }
   *[lower_is_better] figura entre los valores que conviene reducir{ OPTION("lower_is_better") }
}, pero no es un resultado. Añada esa columna a los resultados o quite ese ajuste.
bad_setting-order_without_need = Atender primero los valores más altos requiere una columna de
    necesidad. Indique una{ OPTION("column", flag: "need") } o no fije el orden.
bad_setting-no_group = Un mínimo o unas tasas iguales requieren grupos. Indique la columna de los
    grupos{ OPTION("group") }.
bad_setting-floor_and_equal = Elija para los grupos un mínimo o tasas iguales, no ambos.
bad_setting-no_household_size = Un resultado por persona requiere el tamaño del hogar. Indique un
    número o una columna{ OPTION("household_size") }.
bad_setting-in_two_groups = { LISTING($names) } { COUNT($names) ->
    [one] está
   *[other] están
} en dos grupos. Ponga cada resultado en un solo grupo como máximo.
bad_setting-no_name = { $what ->
    [factor] Dé un nombre al factor.
    [scenario] Dé un nombre al escenario.
   *[group] Dé un nombre al grupo.
}
bad_setting-long_name = Acorte el nombre a { $most } caracteres.
bad_setting-taken_name = El nombre { NAME($name) } ya está en uso. Elija otro.
bad_setting-hosting = { $flag } (o { $variable }) debe ser un número mayor que 0, no
    { NAME($given) }.

# Study files, rule files and links that cannot be opened.
saved-source = { $kind ->
    [link] el enlace
    [rule] el archivo de regla
   *[study] el archivo de estudio
}
saved-mend = { $kind ->
    [link] Corrija el enlace o cópielo de nuevo.
   *[other] Corrija el archivo o guárdelo de nuevo.
}
saved-invalid = En { saved-source }, { NAME($place) } { COUNT($expected) ->
    [0] no es válido.
   *[other] debe ser { $expected }.
} { saved-mend }
saved-missing = En { saved-source } falta { NAME($place) }. { saved-mend }
saved-unknown = En { saved-source }, { NAME($place) } es un ajuste desconocido. { saved-mend }
saved-unreadable = { CAPITAL(saved-source) } no es un { $line ->
    [0] { $syntax } válido.
   *[other] { $syntax } válido, en la línea { $line }.
} { saved-mend }
saved-foreign = Este no es un { $kind ->
    [rule] archivo de regla
   *[study] archivo de estudio
}. Elija uno guardado por rrpolicy.
saved-too_large = El archivo supera los { $most } MB. { saved-foreign }
saved-newer = { CAPITAL(saved-source) } es de la versión { $version }, y este programa solo lee
    hasta la { $newest }. Actualice rrpolicy para abrirlo.
saved-data_changed = { NAME($name) } cambió desde que se guardó el estudio, así que las cifras
    serían distintas. Restaure el original, o quite su línea sha256 del archivo de estudio para
    continuar.

# Noun phrases that follow "must be".
expected-one_of = { OR($choices) }
expected-flag = true (verdadero) o false (falso)
expected-text = un texto
expected-list = una lista
expected-table = una tabla de nombres y ajustes
expected-cell = un solo valor
expected-storable = un texto o un número finito
expected-number = un número finito
expected-amount = un número mayor o igual que 0
expected-positive = un número mayor que 0
expected-up_to = un número de 0 a { $most }
expected-positive_up_to = un número mayor que 0 y de { $most } como máximo
expected-integer = un número entero
expected-whole = un número entero mayor o igual que { $least }
expected-whole_below = un número entero menor que { $limit }
expected-share = una proporción de 0 a 1, como 0.3 para el 30 %
expected-budget = { expected-share }, o un total mayor que 100 junto con un costo
expected-floor = una proporción de 0 a 1, o una por grupo
expected-column = un nombre de columna en forma de texto{ $medium ->
    [python] { " " }(véase frame.rename(columns=str))
   *[other] { "" }
}
expected-join = un nombre de columna, o una lista de dos
expected-propensity = una columna, o una columna por brazo
expected-scale = un número por respuesta
expected-unit = un sustantivo como «alumno», o «red/redes/f» para indicar el plural y el género
expected-bins = un número entero mayor o igual que 2, o None («all» en un archivo o una terminal)
expected-cost = un número mayor o igual que 0, una columna o, para cada brazo, un número cualquiera
    o una columna
expected-policy = un tipo de regla, «threshold» o la posición de un brazo
expected-rank = «auto» o un número entero
expected-currency = una palabra corta o un símbolo, como «pesos»
expected-size = un número mayor que 0, o una columna
expected-sliders = una lista de 1 a { $most } deslizadores
expected-arms = una lista de 2 a { $most } brazos distintos que empiece por el control, con costo 0
expected-features = la lista de todas las variables que usa la regla
expected-amount_or_feature = un número mayor o igual que 0, o una variable
