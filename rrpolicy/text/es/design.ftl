# What a file shows of the study's design, and why a role was guessed.
# A note's fix is printed after its message, which therefore ends with that remedy.
kept_together = { $evidence } Por eso los intervalos tratan cada conjunto como un conglomerado. Para
    confirmarlo, declare el conglomerado. { $medium ->
    [app] Para rechazarlo, responda No a esa pregunta en la página Datos.
    [python] Para rechazarlo, pase keep_together=False.
    [terminal] Para rechazarlo, añada --no-keep-together.
   *[brief] { "" }
}
combined = Las columnas { LISTING($names) } se combinaron en una sola.
carried_down = En { NAME($column) }, el brazo solo figura en una fila por { NAME($by) }, así que se
    copió a { COUNTED($rows, "fila", "filas") } más. Si no eran parte del estudio, conserve solo las
    filas con dato en { NAME($column) }.
reshaped = Las { NUMBER($rows) } filas se redujeron a una por identificador, { NUMBER($size) } en
    total. Los resultados son de la ronda { NAME($follow_up) }. Las covariables son de la ronda
    { NAME($baseline) }, e incluyen el valor inicial de
    { COUNTED($count, "resultado", "resultados") }.
reshaped_without_baseline = Las { NUMBER($rows) } filas se redujeron a una por identificador,
    { NUMBER($size) } en total. Los resultados son de la ronda { NAME($follow_up) }. Sin línea de
    base, las covariables que cambian entre rondas quedan sin dato.
absent_from_round = La ronda { NAME($round) } no tiene fila para { NUMBER($count) } de los
    { NUMBER($size) } identificadores de { NAME($column) }, así que les falta lo que midió.
    Compruebe que los identificadores se escriben igual en todas las rondas.
unknown_last_round = Los nombres de { NAME($column) } no indican cuál fue la última ronda, y se tomó
    { NAME($follow_up) }. Indique cuál es la ronda de seguimiento{ OPTION("follow_up") }.
early_follow_up = Los resultados son de la ronda { NAME($round) } de { NAME($column) }, que parece
    anterior al programa. Elija la primera ronda como línea de base, y una posterior como
    seguimiento.
arm_changes = En { NAME($column) }, el brazo cambia entre rondas para
    { COUNTED($count, "identificador", "identificadores") }. Se usa el del seguimiento o, si falta,
    uno anterior. Si algunos cambiaron por elección propia, los efectos están sesgados: use una
    columna con el brazo tal como se asignó.
unused_rounds = Sin una columna de rondas{ OPTION("rounds") }, no se usan la línea de base ni el
    seguimiento.
unused_review = La revisión sobre { $topic } no se usa: esa verificación no encuentra ningún
    problema.

evidence-answers = { NUMBER($rows) } filas forman { COUNTED($sets, "conjunto", "conjuntos") } con el
    mismo brazo y los mismos resultados, mucho más de lo que explica el azar: una misma unidad
    parece ocupar varias filas.
evidence-repeated = Las filas con igual { AND(NAME($names)) } tienen el mismo brazo y los mismos
    resultados ({ NUMBER($rows) } filas en { COUNTED($sets, "conjunto", "conjuntos") }): una misma
    unidad parece ocupar varias filas.
evidence-clusters = Las filas con igual { AND(NAME($names)) } tienen el mismo brazo
    ({ NUMBER($rows) } filas en { NUMBER($sets) } grupos), lo que no ocurriría con un sorteo fila
    por fila.
evidence-phased = En cada periodo, las filas con igual { AND(NAME($names)) } tienen el mismo brazo
    ({ NUMBER($rows) } filas en { NUMBER($sets) } grupos), lo que no ocurriría con un sorteo fila
    por fila.
evidence-odds = La proporción en el brazo { NAME($arm) } va del { PERCENT($low) } al
    { PERCENT($high) } según el grupo de { NAME($label) }, lo que no ocurriría con un único sorteo.
evidence-rounds = Cada { NAME($id) } tiene una fila por cada valor de { NAME($column) }
    ({ AND($labels, most: 3) }).

design-outcome_is_arm = { COUNT($names) ->
    [one] El resultado { NAME($names) } solo repite
   *[other] Los resultados { AND(NAME($names), most: 3) } solo repiten
    } el brazo. Eso no es un efecto del programa.
design-other_outcomes = Conserve como resultados solo lo que se midió después.
design-fine = Ninguna columna revela unidades repetidas, conglomerados, probabilidades desiguales ni
    rondas apiladas sin declarar. Un diseño que no dejó rastro en el archivo no puede detectarse.
design-kept = { $evidence } Estas filas se mantienen juntas.
design-declined = { $evidence } Se optó por tratarlas como independientes. Si su suerte está ligada,
    los intervalos son demasiado estrechos y se sobrestima la ganancia de una regla.
design-other_arms = Algunas filas que cuentan como control están marcadas en { AND(NAME($names)) },
    cuyo nombre sugiere otro brazo. Combine esas columnas con el tratamiento: el control serán las
    filas sin ninguna marca.
design-crossing = El nombre de { NAME($label) } sugiere un segundo sorteo. Si lo es, parte del
    control recibió otro programa y el efecto mezcla ambos: conserve solo las filas de control de
    ese sorteo.
design-restart = Las filas con igual { NAME($numbered) } solo comparten brazo dentro de cada
    { NAME($place) }, donde la numeración parece reiniciarse. Declare { NAME($cluster) } como
    conglomerado.
design-dated = Los brazos cambian con { NAME($label) }, como en un despliegue por fases, así que
    todo cambio en el tiempo cuenta como efecto. Añada al archivo una columna de periodos, como el
    mes, y declárela como estratos.
design-stacked = Las rondas de la encuesta están apiladas, y los efectos las mezclan. { $evidence }
    Reduzca el archivo a una fila por identificador, con resultados posteriores al programa.
design-maybe_stacked = { $evidence } Si son rondas de la encuesta, los efectos son su promedio.
    Reestructure el archivo si quiere usar solo una.
design-mixed_rounds = { NAME($label) } contiene las rondas { NAME($first) } y { NAME($last) }, y los
    efectos las mezclan. Si una fue anterior al programa, conserve solo una ronda posterior.
design-confounded = Ningún grupo de { NAME($label) } tiene todos los brazos, y son muy pocos para
    contar como conglomerados. El efecto del programa se confunde con el de { NAME($label) }. Solo
    datos de más grupos pueden resolverlo.

odds-matter = El efecto estimado depende de ello. Salvo que el programa haya podido cambiar esos
    grupos, declare { NAME($strata) } como estratos.
odds-calendar = El brazo sigue el calendario, así que todo cambio en el tiempo cuenta como efecto.
    Declare { NAME($strata) } como estratos, para comparar los brazos dentro de cada periodo.
odds-harmless = Los efectos ajustados apenas dependen de ello, pero las diferencias simples podrían
    hacerlo. Si cada grupo tuvo su propio sorteo, declare { NAME($strata) } como estratos.
odds-unknown = Si el programa pudo cambiar esos grupos, no hay nada que hacer. Si estaban fijados de
    antemano, cada uno con su propio sorteo, declare { NAME($strata) } como estratos.
odds-of_other_arms = La proporción en los brazos excluidos va del { PERCENT($low) } al
    { PERCENT($high) } según el grupo de { NAME($label) }, así que las filas usadas no representan a
    todos. Declare { NAME($label) } como estratos.
odds-lacking = En ese caso hay que excluir
    { COUNTED($size, "fila que no está", "filas que no están") } en ningún grupo con todos los
    brazos.

# What a fix does, as a button says it.
fix-combine = Combinar estas columnas en brazos
fix-reshape = Reestructurar: { NAME($first) } como línea de base, { NAME($last) } como seguimiento
fix-one_round = Usar solo la ronda { NAME($last) }
fix-no_covariates = Quitar { AND(NAME($names), most: 3) } de las covariables
fix-no_outcomes = Quitar { AND(NAME($names), most: 3) } de los resultados
fix-later_outcomes = Pasar { AND(NAME($names), most: 3) } a covariables, y su ronda posterior a
    resultados
fix-baseline = Tomar { NAME($earlier) } como línea de base
fix-no_filter = Quitar el filtro sobre { NAME($label) }
fix-missing_codes = Tratar estos códigos como datos faltantes
fix-lost = Contar esas filas como no encuestadas
fix-skipped = Contar { NAME($label) } como cero donde no se preguntó
fix-log = Tomar el logaritmo de { NAME($label) }
fix-only_control = Usar solo las filas de control de { NAME($label) }
fix-cluster = Tomar { NAME($cluster) } como conglomerado
fix-strata = Comparar dentro de cada grupo de { NAME($label) }
fix-keep_incomplete = Conservar las filas con algún resultado faltante

# Conditions that follow "where".
region-among = se cumple { NAME($label) }
region-outside = no se cumple { NAME($label) }
region-equal = { NAME($label) } es { $value }
region-exactly = { NAME($label) } vale { NUMBER($value, digits: 6) }
region-over = { NAME($label) } es mayor que { NUMBER($low, digits: 6) }
region-under = { NAME($label) } es menor que { NUMBER($high, digits: 6) }
region-between = { NAME($label) } está entre { NUMBER($low, digits: 6) } y
    { NUMBER($high, digits: 6) }

guess-not_a_frame = Los datos deben ser un DataFrame de pandas. Lea primero un archivo con
    read_table.

# Each is about one column.
why-arm_name = Su nombre indica que es el brazo.
why-arm_values = Uno de sus valores designa el control.
why-arm_label = Su etiqueta indica que es el brazo.
why-arm_drawn = Como un sorteo, reparte las filas por igual y solo se relaciona con las mediciones
    posteriores. Compruebe que es el brazo.
why-arm_complete = Es igual a { NAME($beside) }, con menos datos faltantes.
why-other_arm = Su nombre se parece a { NAME($beside) }, y ninguna fila está en ambas.
why-id = Su nombre sugiere un identificador, y ningún valor se repite.
why-id_in_rounds = Cada valor tiene una fila por ronda.
why-rounds = Cada identificador tiene una fila por cada uno de sus valores. La ronda
    { NAME($first) } parece la línea de base: así se llama, o los brazos solo aparecen o difieren
    después.
why-weight = Su nombre y sus valores sugieren un factor de expansión.
why-cluster = Las filas con el mismo valor siempre tienen el mismo brazo.
why-pairs = Su nombre sugiere pares, y cada uno tiene muchas filas: parece que se emparejaron grupos
    completos.
why-strata_name = Su nombre sugiere estratos, y cada uno tiene todos los brazos.
why-strata_odds = Sus grupos tenían distintas probabilidades de recibir cada brazo.
why-take_up_name = Su nombre sugiere participación, mucho más frecuente donde se ofreció un cupo.
why-take_up_blank = Vale 0 o 1 donde se ofreció un cupo, y está vacía en el control. Compruebe que 1
    significa que participó.
why-baseline = Su nombre, su etiqueta o su archivo la sitúa antes del programa.
why-first_round = Es de la primera ronda ({ $round }), y los brazos se parecen en ella.
why-fixed_trait = Su nombre sugiere un rasgo que ningún programa cambia.
why-trait = Su nombre sugiere una característica de partida. Compruebe cuándo se preguntó.
why-balanced = Los brazos se parecen en ella, y está separada de los resultados. Un resultado que no
    cambió se vería igual: compruebe cuándo se preguntó.
why-differs = Los brazos difieren en ella más que por azar. Compruebe que se midió después del
    programa, y añada los resultados que no cambiaron.
why-beside = Parece de la misma encuesta que los demás resultados. Compruebe cuándo se preguntó.
why-steady = Es igual en todas las rondas.
why-changes = Cambia entre rondas.
why-later = Es de una ronda posterior ({ $round }).
why-outcome_name = Su nombre la señala como resultado.
why-result = Su nombre sugiere un resultado. Compruebe que se midió después del programa.
why-protected_name = Su nombre sugiere { $trait }: considere protegerla.
why-protected_label = Su etiqueta sugiere { $trait }: considere protegerla.
why-protected_answers = Sus respuestas sugieren { $trait }: considere protegerla.

trait-sex = sexo o género
trait-ethnicity = etnia, raza, casta o tribu
trait-religion = religión
trait-language = lengua o condición indígena
trait-origin = nacionalidad o condición migratoria
trait-disability = discapacidad

# The round that a column seems to come from.
wave-baseline = línea de base
wave-midline = línea intermedia
wave-endline = línea final
wave-follow_up = seguimiento
wave-first_file = primer archivo
wave-second_file = segundo archivo
wave-change = variación
wave-outcome = resultado
wave-numbered = ronda { $number }

ask-other_arms = Algunas filas que cuentan como control están marcadas en { AND(NAME($names)) }. ¿Se
    trata de otros brazos?
ask-rounds = { $evidence } ¿Son rondas de la encuesta, que deben ponerse lado a lado?
ask-clusters = Las filas con igual { AND(NAME($labels)) } tienen el mismo brazo. ¿Se asignaron
    completos estos { NUMBER($sets) } grupos?
ask-repeated = { $evidence } ¿Debe cada conjunto contar como uno?
ask-odds = { $evidence } ¿Estaban esos grupos fijados de antemano, cada uno con su propio sorteo?
