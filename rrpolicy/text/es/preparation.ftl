# The cleaning log: what was done to prepare and fit a study.
# A note's fix is printed after its message, which therefore ends with that remedy.
no_arm = { COUNTED($rows, "fila excluida", "filas excluidas") } por no tener brazo en
    { NAME($column) }.
arms_spelt_alike = Los brazos { AND(NAME($arms)) } de { NAME($column) } solo difieren en una tilde o
    un apóstrofo. Si son el mismo brazo, escríbalo de una sola forma en el archivo.
outcomes_without_arm = { COUNTED($rows, "fila tiene", "filas tienen") } resultados pero no brazo en
    { NAME($column) }, y su exclusión puede sesgar todas las estimaciones. Si una celda vacía indica
    el control o el brazo de la fila anterior, complétela. Si nunca fueron parte del estudio,
    conserve solo las filas con dato en { NAME($column) }.
broken_strata = { COUNTED($rows, "fila excluida", "filas excluidas") }, en
    { COUNTED($count, "estrato", "estratos") } de { NAME($column) } donde falta un brazo.
mostly_broken_strata = Se excluye el { PERCENT($share) } de las filas, porque a su estrato de
    { NAME($column) } le falta un brazo. Si esos grupos se asignaron completos, declárelos como
    conglomerados. Si las probabilidades eran iguales en todos, no declare estratos y conservará
    todas las filas.
times_size = Para su valor monetario, { NAME($column) } se multiplica por el tamaño del hogar,
    { NAME($size) }.
blank_size = El tamaño del hogar { NAME($column) } falta en { COUNTED($rows, "fila", "filas") },
    donde se usa el promedio: { ROUND($mean) }.
no_id = { COUNTED($rows, "fila excluida", "filas excluidas") } por no tener identificador en
    { NAME($column) }.
other_arms = { COUNTED($rows, "fila excluida", "filas excluidas") } por pertenecer a otro brazo.
no_weight = { COUNTED($rows, "fila excluida", "filas excluidas") } porque el factor de expansión
    { NAME($column) } es cero o falta.
filtered = { COUNTED($rows, "fila excluida", "filas excluidas") } por el filtro { $filter }.
incomplete_left_out = { COUNTED($rows, "fila excluida", "filas excluidas") } porque falta al menos
    un resultado.
incomplete_kept = { COUNTED($rows, "fila conservada", "filas conservadas") } aunque falta algún
    resultado. Se supone que falta al azar, dados el brazo, las covariables y los resultados
    completos.
merged_spellings = Las grafías { LISTING($spellings) } se unieron en un solo brazo.
no_such_column = { $setting ->
    [missing_codes] Hay códigos de no respuesta{ OPTION("missing_codes") } para una columna que no
        existe: { LISTING($names) }.
    [scales] Hay puntajes{ OPTION("scales", flag: "scale") } para una columna que no existe:
        { LISTING($names) }.
   *[other] Un ajuste menciona una columna que no existe: { LISTING($names) }.
    } Revise el nombre.
unused_kind = El tipo indicado para { NAME($column) } no se usa: no es una covariable.
unused_propensity_model = El modelo de las probabilidades de
    asignación{ OPTION("propensity_model") } no se usa: solo se estiman en un estudio observacional
    que no las incluye.
no_such_value = Un filtro menciona { LISTING($absent) }, que { NAME($column) } nunca contiene.
    Revíselo.
made_missing = En { NAME($column) },
    { COUNTED($rows, "celda se trata como dato faltante", "celdas se tratan como datos faltantes") }:
    { SEMICOLONS($codes) }.
codes_in_list = En { NAME($column) }, la regla toma como valor real lo que podría ser un código de
    no respuesta: { LISTING($unseen) } ({ COUNTED($rows, "fila", "filas") }). Si lo es, vacíe esas
    celdas, o declárelo en el estudio y vuelva a aprender la regla.
codes_left = En { NAME($label) }, { AND($shown) } ({ COUNTED($rows, "fila", "filas") })
    { COUNT($shown) ->
    [one] cuenta como valor real, pero podría ser un código de no respuesta. Si lo es, declárelo.
   *[other] cuentan como valores reales, pero podrían ser códigos de no respuesta. Si lo son,
        declárelos.
}
stray_text = { NAME($label) } tiene texto entre sus números ({ COUNTED($rows, "fila", "filas") }),
    que cuenta como dato faltante; el registro de limpieza lo cita. Corríjalo, o declárelo como
    código de no respuesta{ OPTION("missing_codes") }. Si los números designan grupos, elija el tipo
    categoría{ OPTION("kinds") }.
confirm_order = Tomar { QUOTE($best) } como la mejor respuesta de { NAME($column) }
unmarked_codes = Estos valores parecen códigos de no respuesta, pero no están declarados:
    { AND($found, most: 6) }.
codes_in = { COMMAS($codes) } en { $label }
scored = Puntajes de { NAME($column) }: { SEMICOLONS($scores) }.
skipped_steps = Nadie respondió { LISTING($steps) } en { NAME($column) }, así que los puntajes no le
    dejan lugar. Si el cuestionario lo ofrecía, asigne un puntaje a cada
    respuesta{ OPTION("scales", flag: "scale") }.
as_coded = Los códigos de { NAME($column) } se usan tal cual: { COMMAS($codes) }.
against_codes = Los puntajes de { NAME($column) } siguen el sentido de las respuestas, no sus
    códigos, y { QUOTE($best) } cuenta como la mejor. Si no es así, invierta el sentido del
    resultado o asigne un puntaje a cada respuesta. Si es así, confírmelo.
unknown_order = Se desconoce el orden de las respuestas de { NAME($column) }: según sus códigos
    ({ COMMAS($codes) }), { QUOTE($best) } cuenta como la mejor. Si no es así, invierta el sentido
    del resultado o asigne un puntaje a cada respuesta. Si es así, confírmelo.
two_codes = { NAME($column) } tiene dos códigos principales sin etiqueta: si 1 significa sí, todos
    sus efectos tienen el signo invertido. Si 1 significa no, asigne a los códigos los puntajes 0 y
    1. De lo contrario, cuente 1 como sí.
constant_outcome = El resultado { NAME($column) } vale lo mismo en todas las filas que lo tienen,
    así que no aporta nada. Si una celda vacía significa no, escriba no en ella. Si se debe a la
    winsorización, úselo sin transformar.
winsorised = Winsorización de { NAME($column) }:
    { COUNTED($rows, "valor acotado", "valores acotados") } entre { NUMBER($low, digits: 6) } y
    { NUMBER($high, digits: 6) }.
log = { NAME($column) } se usa como log(valor).
log1p = { NAME($column) } se usa como log(1 + valor / { NUMBER($small, digits: 4) }).
asinh = { NAME($column) } se usa como asinh(valor / { NUMBER($small, digits: 4) }).
respelt_clusters = En { NAME($column) },
    { COUNTED($count, "valor solo difiere", "valores solo difieren") } de otro del mismo brazo en
    mayúsculas o espacios; los intervalos los cuentan como un solo conglomerado. Corrija la
    escritura antes de que una regla elija conglomerados enteros.
few_clusters = Hay pocos conglomerados: { NUMBER($count) } en { NAME($label) }, y el brazo
    { NAME($arm) } tiene { NUMBER($fewest) }. Los intervalos se amplían por ello, pero siguen siendo
    aproximados.
repeated_ids = { COUNTED($rows, "fila repite", "filas repiten") } un identificador de
    { NAME($column) }. Si el archivo tiene varias rondas, conserve solo una.
ids_as_clusters = { repeated_ids } Las filas con el mismo identificador forman un conglomerado.
chance_of_arm = { NAME($column) } se lee como la probabilidad del brazo { NAME($arm) }.
chance_of_received = { NAME($column) } se lee como la probabilidad del brazo que recibió la fila.
miscalibrated = Las probabilidades de { LISTING($names) } no coinciden con la frecuencia de los
    brazos en las filas usadas, lo que sesga las estimaciones. Corríjalas, o declare los estratos en
    su lugar.
one_sided = { NAME($column) } es constante o falta en todo un brazo, pero no en los demás. Si se
    midió después de la asignación, como la participación, quite esa covariable: sesga las
    estimaciones y la regla.
filled = En { NAME($column) },
    { COUNTED($rows, "dato faltante se reemplazó", "datos faltantes se reemplazaron") } por la
    mediana, { NUMBER($median, digits: 6) }, y se añadió un indicador de dato faltante.
categories = { NAME($column) } se usa como { COUNTED($count, "categoría", "categorías") }. { $more }
pooled = Se agrupan las que tienen menos de { $smallest } filas ({ NUMBER($count) }).
blank_category = { COUNTED($count, "dato faltante forma", "datos faltantes forman") } una más.
partly_labelled = { NAME($column) } se usa como número, aunque la mayoría de sus códigos tiene
    etiqueta. Si designan grupos, elija el tipo categoría{ OPTION("kinds") }.
regularised = El brazo { NAME($arm) } solo tiene { NUMBER($size) } filas para
    { COUNTED($covariates, "covariable", "covariables") } y
    { COUNTED($outcomes, "resultado", "resultados") }, así que su modelo de resultados se
    regulariza. Guíese por las estimaciones robustas al modelo, o use menos covariables.
no_covariates = No hay covariables utilizables: se pueden comparar los brazos, pero no focalizar.
boosted_propensities = Los tres intervalos IPW dan por conocidas las probabilidades estimadas por
    boosting, y pueden fallar. Guíese por DR.
clipped = Se acotaron las probabilidades de asignación de { COUNTED($count, "fila", "filas") }, de
    un perfil casi ausente de uno de los brazos. Para ese perfil, las estimaciones dependen del
    modelo de resultados.
one_outcome = Con un solo resultado no hay nada que depurar: el modelo se estima por mínimos
    cuadrados ordinarios.

lost-many = La preparación excluyó el { PERCENT($share) } de las filas, y quedan { NUMBER($used) }.
    Si las excluidas difieren del resto, las conclusiones pueden estar sesgadas y no valen para
    ellas. { $causes }
lost-by_choice = Las conclusiones solo valen para filas como las { NUMBER($used) } que se
    conservaron. Los filtros y otros pasos excluyeron el { PERCENT($share) }. { $causes }
lost-filtered = El filtro sobre { NAME($column) } quita { NUMBER($rows) } de { NUMBER($among) }.
lost-blank = El filtro sobre { NAME($column) } quita { NUMBER($rows) } de { NUMBER($among) },
    { NUMBER($blank) } de ellas por falta de dato.
lost-no_id = El identificador { NAME($column) } falta en { NUMBER($rows) } de { NUMBER($among) }.
lost-no_weight = El factor de expansión { NAME($column) } es cero o falta en { NUMBER($rows) } de
    { NUMBER($among) }.
lost-no_arm = El brazo falta en { NAME($column) } para { NUMBER($rows) } de { NUMBER($among) }.
lost-broken_strata = Al estrato de { NAME($column) } le falta un brazo en { NUMBER($rows) } de
    { NUMBER($among) }.
lost-incomplete_left_out = Falta algún resultado en { NUMBER($rows) } de { NUMBER($among) }.

left_out-constant = Se excluyó la covariable { NAME($column) }: vale lo mismo en todas las filas.
left_out-empty = Se excluyó la covariable { NAME($column) }: no tiene datos.
left_out-rare = Se excluyó la covariable { NAME($column) }: ninguna de sus categorías llega a
    { $smallest } filas.
left_out-computable = Se excluyó la covariable { NAME($column) }: se deduce de { LISTING($others) }.
left_out-id = Se excluyó la covariable { NAME($column) }: parece un identificador.
left_out-like_id = { left_out-id } Para usarla, asígnele el tipo número o
    categoría{ OPTION("kinds") }.
left_out-propensity = Se excluyó la covariable { NAME($column) }: es la probabilidad del brazo
    recibido, así que depende del brazo.
left_out-decides_arm = Se excluyó la covariable { NAME($column) }: revela el brazo. Si decidió quién
    recibía el programa, ninguna de estas estimaciones es confiable.
left_out-after_arm = Se excluyó la covariable { NAME($column) }: revela el brazo, así que no se
    midió antes de la asignación.
left_out-after_arm_or_cluster = Se excluyó la covariable { NAME($column) }: revela el brazo, así que
    se midió después de la asignación o describe a los propios conglomerados.

sampling-negative_weight = El factor de expansión { NAME($column) } es negativo en
    { COUNTED($rows, "fila", "filas") }. Corríjalo, declare ese código de no respuesta o excluya
    esas filas.
sampling-no_cluster = Falta el conglomerado en { NAME($column) } para
    { COUNTED($rows, "fila", "filas") }. Complételo o excluya esas filas.
sampling-no_stratum = Falta el estrato en { NAME($column) } para
    { COUNTED($rows, "fila", "filas") }. Complételo o excluya esas filas.
sampling-one_cluster = Cada brazo necesita al menos 2 conglomerados de { NAME($column) }, y el brazo
    { NAME($arm) } tiene { NUMBER($fewest) }: el efecto del programa se confunde con el del lugar.
    Revise la columna de conglomerados o excluya ese brazo.
sampling-many_strata = { NAME($column) } tiene { NUMBER($count) } estratos; el límite es
    { NUMBER($most) }. Indique en su lugar una columna de probabilidades de
    asignación{ OPTION("propensity") } y declare estos estratos como conglomerados.
sampling-no_whole_stratum = Ningún estrato de { NAME($column) } tiene todos los brazos. Si esos
    grupos se asignaron completos, declárelos como conglomerados y no como estratos. Si no, compare
    menos brazos{ OPTION("arms") }.
sampling-strata_lack_arm = En { NAME($column) } falta un brazo en { COUNT($strata) ->
    [one] el estrato
   *[other] los estratos
    } { LISTING($strata) }, así que allí no se pueden comparar los brazos. Fusione los estratos
    afectados con otros similares, o excluya esas filas con un filtro.
sampling-one_propensity = Si solo se comparan algunos brazos, no basta una columna de
    probabilidades. Indique una por brazo, o declare los estratos en su lugar.
sampling-propensity_by_arm = Indique una columna de probabilidades para cada brazo:
    { LISTING($arms) }.
sampling-bad_propensity = La probabilidad { NAME($column) } es 0 o 1, falta o está fuera de ese
    rango en { COUNTED($rows, "fila", "filas") }. Esas filas no podían recibir otro brazo:
    corríjalas o exclúyalas.
