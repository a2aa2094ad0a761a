# A rule on a list: matching it, its problems, each row's reason, and what it would gain there.
match-absent = La lista no tiene la columna { LISTING($absent) }. Sus columnas son
    { LISTING($columns, most: 30) }.
match-likely = Su columna «{ $own }» podría ser «{ $name }» del estudio.
match-likely_answer = Su respuesta «{ $answer }» podría ser «{ $word }» del estudio.
match-how = { $medium ->
    [python] Indique las equivalencias (columns=). Si no hay ninguna, pase None, y advice.project
        vuelve a aprender la regla sin esa columna.
    [terminal] Indique las equivalencias (--columns ESTUDIO=LISTA). Si no hay ninguna, no escriba
        nada tras el signo igual, y rrpolicy project vuelve a aprender la regla sin esa columna.
   *[other] Indique las equivalencias.
}
match-how_answers = { $medium ->
    [terminal] Use --answers COLUMNA LISTA=ESTUDIO. Para una respuesta nueva, no escriba nada tras
        el signo igual.
   *[python] Use answers=. None indica una respuesta nueva.
}
match-needed = Una regla guardada no puede prescindir de { NAME($name) }. Para volver a aprenderla,
    use { $medium ->
    [terminal] rrpolicy project.
   *[python] advice.project.
}
match-reversed = Escriba primero el nombre del estudio, { NAME($ours) }, y luego el de la lista,
    { NAME($theirs) }.
match-twice = En la lista, { LISTING($names) } se usa dos veces. Asocie cada columna a una sola del
    estudio.
match-not_a_name = La columna de la lista para { NAME($name) } debe ser un nombre, no { $given }.
match-not_an_id = El identificador debe ser el nombre de una columna de la lista, no { $given }.
match-not_a_table = Dé las equivalencias de { NAME($name) } como un diccionario, no como { $given }.
match-carried = Ambos archivos leen las columnas y respuestas de { $name }.
match-not_carried = Estos archivos leen las columnas y respuestas del estudio, porque aún falta
    cotejar y evaluar { $name }.
match-sql_differs = El SQL deja sin brazo las filas con identificador repetido o sin costo, así que
    su selección diferirá de la hecha en { $name }. Corrija primero esas filas en la tabla.

list-scoring = Calculando puntajes: { COUNTED($rows, "fila", "filas") }
list-sharing = Repartiendo los cupos
list-explaining = Redactando los motivos: { COUNTED($rows, "fila", "filas") }
list-empty = La lista no tiene filas.
list-changed = La lista cambió mientras se leía. Vuelva a evaluarla.
list-column_taken = El archivo ya tiene una columna { NAME($name) }. Cámbiele el nombre o elimínela.
list-words = La columna { NAME($column) } debe contener números, pero contiene
    { LISTING($words, most: 5) }.
list-words_from_row = La columna { NAME($column) } debe contener números, pero contiene
    { LISTING($words, most: 5) }, desde la fila de datos { NUMBER($row) }.
list-mend_words = Corrija esas celdas en la lista, o vacíelas si no hay respuesta.
list-too_long_whole = La lista supera { NUMBER($most) } filas. Divídala sin partir conglomerados.
list-too_long_here = La lista supera { NUMBER($most) } filas, demasiadas para entregarla aquí.
    Descargue la regla, que evalúa una lista de cualquier tamaño en su computadora.
list-arm = «{ $arm }» a { NUMBER($count) } ({ PERCENT($share) })
list-gives = De { COUNTED($size, $unit, $units) }, la regla asigna { AND($arms) }.
list-gives_for = De { COUNTED($size, $unit, $units) }, la regla asigna { AND($arms) }. Eso cuesta
    { ROUND($spend) }, de un presupuesto de { ROUND($funds) }.
list-sets_aside = De { COUNTED($size, $unit, $units) }, la regla ofrece { AND($arms) }. Eso reserva
    { ROUND($spend) } para quienes participen, de un presupuesto de { ROUND($funds) }.
list-repeated_id = { NUMBER($rows) } filas comparten { AND(NAME($names)) } con otra, como las filas de
    datos { NUMBER($first) } y { NUMBER($second) }. Así, { un } { $unit } podría recibir dos cupos.
    Deje una sola fila por { $unit }.
list-blank_cost = Falta el costo «{ $column }» en { COUNTED($rows, "fila", "filas") }. Una fila sin
    costo cuenta entre las más caras y puede perder su cupo. Complételo.
list-negative_cost = El costo «{ $column }» es negativo en { COUNTED($rows, "fila", "filas") }.
    Indique un costo de 0 o más.
list-blank_need = «{ $column }» fija el orden de la cola y falta en
    { COUNTED($rows, "fila", "filas") }. Eso podría bastar para perder un cupo. Complete esa
    columna.
list-mostly_blank = Falta «{ $column }» en { NUMBER($rows) } de las { NUMBER($size) } filas de la
    lista, un caso que la regla no aprendió. Complete esa columna, o aprenda una regla sin ella.
list-mismatch = En «{ $column }», la regla no conoce la respuesta de
    { COUNTED($rows, "fila", "filas") } de { NUMBER($size) }: { LISTING($unknown) }. Conoce
    { LISTING($known, most: 30) }. Asocie cada respuesta a la del estudio, o indique que es nueva.
list-unit = El promedio de «{ $column }» es { ROUND($now) } en la lista, frente a { ROUND($then) } en
    el estudio. Quizá esté en otra unidad: conviértala a la del estudio.
list-too_short = No se puede repartir un presupuesto en una lista de
    { COUNTED($size, $unit, $units) }. Entregue la lista completa, o evalúe las solicitudes de una
    en una, con el umbral del estudio.
list-how_one_at_a_time = { $medium ->
    [terminal] Use rrpolicy apply con --one-at-a-time.
   *[python] Use rule.predict con one_at_a_time=True.
}
list-control_over_budget = El control, por sí solo, cuesta { ROUND($cost) } para esta lista, más que
    el presupuesto de { ROUND($funds) }. Aumente el presupuesto o acorte la lista.
list-floor_missed = En esta lista, el presupuesto no cubre el mínimo del { PERCENT($floor) } para
    { $known ->
    [True] «{ $group }»
   *[False] los grupos que no estaban en el estudio
}: llegaría al { PERCENT($rate) }. Aumente el presupuesto o baje el mínimo.
list-unspent = El siguiente cupo de la cola cuesta más de lo que queda, así que sobra el
    { PERCENT($share) } del presupuesto. Busque un conglomerado muy grande o un costo muy alto.
list-other_size = El presupuesto de { ROUND($funds) } se previó para { NUMBER($planned, decimals: 0) }
    { $units }. Esta lista tiene { NUMBER($size) } y puede gastarlo todo, sin excederlo.
list-unweighted = Cada fila de una lista es { un } { $unit }, así que no se usan los factores de
    expansión de «{ $name }». Si es una muestra que representa a más, evalúe las filas de una en una.
list-no_arms = No se asigna ningún brazo hasta resolverlo.
list-pass_reviewed = Si la lista es correcta tal como está, pase reviewed=True.
list-flag_reviewed = Por eso no se asignó ningún brazo. Si la lista es correcta tal como está, añada
    --reviewed.
list-flag_list_reviewed = Por eso no se asignó ningún brazo. Si la lista es correcta tal como está,
    añada --list-reviewed.
list-unchecked = El estudio conservó solo las filas en que { $filter }. Eso no se puede verificar en
    esta lista.
list-no_id = Ninguna columna de la lista equivale a { AND(NAME($names)) }, así que no se detectan los
    duplicados.
list-unlike = Esta población difiere de la del estudio, y sus ganancias también podrían diferir:
    { SEMICOLONS($shifts) }. Revise las unidades y la codificación.
list-mean = el promedio de «{ $label }» es { PRECISE($now) }, frente a { PRECISE($then) }
list-share = «{ $label }» representa el { PERCENT($now) }, frente al { PERCENT($then) }
list-blanks = la proporción de datos faltantes difiere en «{ $label }»
list-spread = la desviación estándar de «{ $label }» es { ROUND($now) }, frente a { ROUND($then) }
list-more = y { NUMBER($count) } más
list-apostrophes = Se antepuso un apóstrofo a { COUNTED($count, "celda", "celdas") } con = + - o @ al
    inicio, lo que una hoja de cálculo podría tomar por una fórmula. En Parquet no hace falta.

outside-all = Esta lista tiene { COUNTED($count, $unit, $units) } sin equivalente en el estudio
    ({ PERCENT($share) }), con una marca en el archivo: { SEMICOLONS($whys) }.
outside-count = { $why } ({ COUNTED($rows, "fila", "filas") })
outside-low = valor de «{ $column }» más bajo que en el estudio
outside-high = valor de «{ $column }» más alto que en el estudio
outside-answer = respuesta nueva en «{ $column }»
outside-filter = no cumple el filtro del estudio: { $filter }
outside-blank = falta el dato de «{ $column }» que nunca faltó en el estudio
outside-mix = combinación nueva de respuestas

# Each row's reason. Where it has no comma, a CSV file needs no quotes.
reason-in = Seleccionad{ o }.
reason-out = No seleccionad{ o }.
reason-not_eligible = No seleccionad{ o }. No es elegible porque no cumple esta condición: { $test }.
reason-points = { $whole ->
    [True] Puntos promedio de su conglomerado: { $points }.
   *[False] Puntos: { $points }.
}
reason-points_per_cost = { $whole ->
    [True] Puntos de su conglomerado en relación con el costo: { $points }.
   *[False] Puntos en relación con el costo de su cupo: { $points }.
}
reason-points_net = Puntos menos el costo de su cupo: { $points }.
reason-no_answer = «{ $label }» no tiene respuesta.
reason-cost = Su cupo cuesta { $cost }.
reason-free = Basta con más de cero puntos porque su cupo es gratuito.
reason-list = Umbral: { $cut_off }.
reason-group = Umbral para alcanzar la tasa de «{ $group }»: { $cut_off }.
reason-new_group = Umbral para alcanzar la tasa de los grupos nuevos: { $cut_off }.
reason-for_it = «{ $label }» ({ $answer }) contó a favor.
reason-against_it = «{ $label }» ({ $answer }) contó en contra.
reason-blank = sin respuesta
reason-path = La regla se basa en esto: { SEMICOLONS($path) }.
reason-no_path = La regla da la misma respuesta a tod{ o }s.
reason-won = Ganó el sorteo.
reason-lost = Perdió el sorteo.
reason-no_places = No quedaban cupos.

project-open_problem = No se recomienda nada mientras el estudio tenga un problema pendiente:
    { LISTING($names) }. Resuélvalo primero.
project-stated = La lista no tiene { LISTING($names) }, que los ajustes usan para un límite, un costo
    o una cola. Complete la lista o cambie los ajustes.
project-gain = La ganancia sería de { GAIN($gain) } por { $unit } de la lista.
project-net_gain = Descontado el costo, la ganancia sería de { GAIN($gain) } por { $unit } de la
    lista.
project-studied = En el estudio, con cupos para el { PERCENT($share) }, la ganancia fue de
    { GAIN($gain) } por { $unit }, con cupo o sin él.
project-total = En total, son { $total } { $currency }.
project-strangers_alike = Se supone que, si reciben un cupo, ganan igual que el resto; por ese
    supuesto, el intervalo es más amplio.
project-leader = En esta lista, otra opción rinde claramente más: { $option }.
project-withheld = No se da una cifra de la ganancia.
project-many_strangers = El estudio no dice nada sobre el { PERCENT($share) } de quienes podrían
    recibir un cupo.
project-serves_strangers = El estudio no dice nada sobre el { PERCENT($share) } de quienes reciben
    un cupo.
project-little_overlap = La lista difiere tanto del estudio que solo se le aplica el
    { PERCENT($share) } de la evidencia.
project-no_balance = Ninguna reponderación de { los } { $units } del estudio reproduce la lista en
    { AND(QUOTE($labels)) }.
project-too_few = Muy poc{ o }s { $units } del estudio se parecen a quienes reciben un cupo
    ({ PERCENT($share) } de la lista).
project-relearned = Como la lista no tiene { AND(NAME($names), most: 3) }, la regla se volvió a
    aprender con las demás columnas. En el estudio, eso cambia la ganancia en { GAIN($cost) } por
    { $unit } de la lista.
project-relearn = La regla necesita { AND(NAME($names)) }, que la lista no tiene. Con las columnas
    disponibles, la recomendación sería: { $option }. En el estudio, eso cambia la ganancia en
    { GAIN($cost) } por { $unit } de la lista. El cambio valdría para todas las páginas.
project-unused = La lista tiene { AND(NAME($names), most: 6) }, que los ajustes no dejan usar a la
    regla.
project-lacking = Ninguna columna de la lista equivale a { AND(NAME($names), most: 6) }, así que la
    ganancia no considera diferencias en ese aspecto.
project-unscored = Se omiten estas opciones, porque a la lista le falta una columna: { AND($names) }.
project-assumption = La ganancia supone que el programa funcionaría para { los } { $units } de la
    lista igual que para { los } del estudio con las mismas respuestas. Otro lugar, otra época u
    otra forma de ejecutarlo pueden cambiar eso, y el intervalo no lo considera.
project-outcomes = Qué cambiaría en esta lista
project-outcome = Resultado, en su unidad
project-each_listed = Por { $unit } de la lista
project-each_place = Por cupo
project-no_figure = sin cifra
project-axis = Diferencia entre la lista y el estudio (desviaciones estándar)
project-means = { PRECISE($now) } en la lista; { PRECISE($then) } en el estudio
project-shares = { PERCENT($now) } en la lista; { PERCENT($then) } en el estudio

caption-own_list = Son { los } { $units } del propio estudio: proteja la lista igual que la encuesta.
caption-row_numbers = A falta de identificador, la columna { $name } numera las filas desde 1.
caption-not_listed = { $count ->
    [one] No figura la fila excluida del análisis.
   *[other] No figuran las { NUMBER($count) } filas excluidas del análisis.
}
caption-only_a_sample = El presupuesto es para toda la población que estas filas representan, así que
    cada una se evalúa con el umbral del estudio.

# The Report page.
handout-brief = Nota de decisión ({ $format })
handout-study = Archivo de estudio (TOML)
handout-sample = Ejemplo (CSV)
handout-about = Estos archivos no contienen ninguna fila de sus datos. La aplicación no guarda nada
    en disco: para continuar después, cargue el archivo de estudio con los mismos datos.
handout-about_sample = Python y la terminal necesitan además los datos del ejemplo.
handout-field = Para el terreno
handout-withheld = Las listas y las reglas se entregan una vez resuelto el problema anterior.
handout-option = Forma de seleccionar { $units }
handout-own_tab = Este estudio
handout-new_tab = Nuev{ o }s { $units }
handout-registry_tab = Un padrón
handout-assignments = Lista de asignación ({ $format })
handout-scored = Lista evaluada ({ $format })
handout-no_workbook = Esta lista es demasiado grande para crear aquí un libro de Excel. Use el CSV.
handout-upload = Lista de nuev{ o }s { $units }
handout-formats = CSV, Excel, Stata, SPSS, SAS, R o Parquet.
handout-before_upload = Verá quién recibe un cupo, por qué, y la ganancia esperada en su lista.
handout-remove = Quitar { $name }
handout-reviewed = Ya lo revisé: la lista es correcta
handout-learn_again = Volver a aprender con las columnas de la lista
handout-use_them = Dejar que la regla las use
handout-assigned_arm = Brazo
handout-assigned_arm_label = Nombre del brazo
handout-assigned_reason = Motivo
handout-outside_study = Fuera del estudio
handout-rule = Regla ({ $format })
handout-apply = Para evaluar un archivo de cualquier tamaño en su computadora:
handout-database = Base de datos
handout-table = Tabla a evaluar
handout-table_help = Por ejemplo, social.padron. Sin nombre se obtiene una sola expresión, si basta.
handout-alone = Evaluar las solicitudes de una en una
handout-alone_help = Con el umbral del estudio, sin importar quién más esté en la lista. No garantiza
    el presupuesto.
handout-query = { $limited ->
    [True] Una consulta que asigna un brazo a cada fila, dentro del presupuesto y los límites.
   *[False] Una consulta que asigna un brazo a cada fila.
}
handout-expression = { $limited ->
    [True] Una expresión que asigna un brazo a cada fila, dentro del presupuesto y los límites.
   *[False] Una expresión que asigna un brazo a cada fila.
}
handout-python = El mismo análisis en Python
handout-python_about = Ejecutado junto al archivo de datos, este código da las mismas cifras.

match-misread = Si el archivo se lee mal
match-automatic = Automático
match-delimiter = Separador
match-tab = tabulación
match-decimal = Separador decimal
match-encoding = Codificación
match-sheet = Hoja
match-header_row = Fila de encabezado
match-title = Cotejar la lista con el estudio
match-about = Para cada columna del estudio, elija la de la lista. Las que llevan asterisco deciden
    quién recibe un cupo. Las demás hacen más segura la ganancia proyectada.
match-guessed = { $name } (sugerencia)
match-not_listed = No está en la lista
match-id = Identificador de la lista
match-no_id = Ninguno
match-which_answers = En «{ $label }», la lista tiene respuestas que el estudio no tenía. ¿A qué
    equivale cada una?
match-unsaid = Sin indicar
match-new_answer = Una respuesta nueva
match-accept = Usar estas equivalencias
