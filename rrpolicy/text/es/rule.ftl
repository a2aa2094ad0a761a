# A rule in words, and whom it reaches.
not_shown_to_beat = El estudio no demuestra que esta regla supere a una opción más simple.
unsupported_rule = El estudio no respalda esta regla y recomienda otra opción. La regla podría
    elegir { $units } por diferencias debidas solo al azar.
unrefuted_rule = Se recomienda esta regla, pero no se demostró que supere a un sorteo del mismo
    costo. Sus criterios pueden deberse al azar.
other_option = El estudio no recomienda esta opción.
only_eligible = { COUNT($tests) ->
    [one] No atender salvo si { SEMICOLONS($tests) }.
   *[other] No atender salvo si se cumplen todas estas condiciones: { SEMICOLONS($tests) }.
}
unproven_rule = La evidencia de esta regla es prometedora, pero está sin comprobar: es la mejor
    apuesta, aunque no se demostró con claridad que supere a una regla simple.
rule_weighs_need = Esta regla considera la necesidad además de la ganancia. No se demostró con
    claridad que rinda más que una regla simple.
whole_clusters = Esta regla elige conglomerados enteros. Un conglomerado reúne a tod{ o }s { los }
    { $units } con el mismo valor de { AND(NAME($names)) }, que reciben un mismo brazo.
eligible_clusters = Esta regla elige conglomerados enteros. Un conglomerado reúne solo a { los }
    { $units } elegibles con el mismo valor de { AND(NAME($names)) }, que reciben un mismo brazo.
synthetic_rule = Esta regla se aprendió con datos sintéticos. No la aplique a { $units } reales.
unseen_values = «{ $column }» tiene valores que no aparecen en el estudio, en
    { COUNTED($rows, "fila", "filas") }: { LISTING($unseen) }. No cuentan como ninguna de las
    respuestas conocidas.
unscored_values = «{ $column }» tiene respuestas a las que el estudio no dio puntaje, en
    { COUNTED($rows, "fila", "filas") }: { LISTING($unseen) }. Cuentan como datos faltantes, lo que
    puede asignar un brazo equivocado. Escríbalas como en el estudio.
codes_assumed = Los códigos sin etiqueta se leen como en el estudio: { SEMICOLONS($columns) }.
    Verifique que la lista use los mismos códigos.
codes_of = en «{ $column }», { AND($codes, most: 6) }
unseen_holes = Falta «{ $column }» en { COUNTED($rows, "fila", "filas") }, un caso que la regla no
    aprendió. Un número se reemplaza por el valor guardado con la regla; una categoría no cuenta
    como ninguna respuesta.
not_a_rule = Solo se puede guardar una regla: pase el resultado de fit.learn, o advice.rule. No hay
    advice.recommended_rule mientras una verificación tenga un problema pendiente.

change-none = sin cambio
change-some = { RANGE($change) }
change-worse = { RANGE($change) }, empeora
change-too_few = muy pocos casos
change-rate = { PERCENT($rate) } ({ PERCENT($rate_ci_low) } a { PERCENT($rate_ci_high) })

# These follow a colon, or stand alone.
action-alone = { CAPITAL($action) }
action-treat = atender
action-leave = no atender
action-treat_arm = asignar «{ $arm }»
action-leave_arm = dejar en «{ $arm }»
action-lots = atender por sorteo al { PERCENT($chance) }
action-lots_arm = asignar «{ $arm }» al { PERCENT($chance) } por sorteo, y «{ $rest }» al resto
action-score = Puntos: { SEMICOLONS($points) }

on_a_list-cut_offs = Esto vale para { un } { $unit } a la vez. En una lista completa el orden es el
    mismo, y el umbral se ajusta para respetar los límites.

simple-all = La misma regla para tod{ o }s { los } { $units }, sin importar sus respuestas:
    { $action }.
simple-all_whole = La misma regla para todos los conglomerados, sin importar sus respuestas:
    { $action }.
simple-apart = En cada grupo: { $action }.
simple-in_group = { $group }: { $action }.

queue-lowest = Atender primero a { los } { $units } con el valor más bajo de «{ $label }».
queue-highest = Atender primero a { los } { $units } con el valor más alto de «{ $label }».
queue-predicted = Atender primero a { los } { $units } que estarían peor sin el programa, según una
    fórmula basada en { AND(QUOTE($columns)) }. El archivo de regla y el SQL contienen la fórmula y
    su umbral.
queue-lowest_whole = Ordenar a { los } { $units } de menor a mayor «{ $label }» y atender primero
    los conglomerados con mejor posición promedio. Los umbrales valen para un conglomerado cuy{ o }s
    { $units } responden igual.
queue-highest_whole = Ordenar a { los } { $units } de mayor a menor «{ $label }» y atender primero
    los conglomerados con mejor posición promedio. Los umbrales valen para un conglomerado cuy{ o }s
    { $units } responden igual.
queue-predicted_whole = Atender primero los conglomerados cuy{ o }s { $units } estarían peor en
    promedio sin el programa, según una fórmula basada en { AND(QUOTE($columns)) }. El archivo de
    regla y el SQL contienen la fórmula.
queue-ends = Al inicio de la cola: { $first }. Al final: { $last }.
queue-costs = Los umbrales valen para un cupo de costo promedio y varían con el costo.
queue-all = { $steps }
queue-in_group = { $group }. { $steps }
queue-group = Grupo «{ $group }»
queue-other = Cualquier otro grupo
queue-any = Con cualquier valor de «{ $label }»: { $action }.
queue-answers = Si «{ $label }» es { OR(QUOTE($answers)) }: { $action }.
queue-where = Si { $test }: { $action }.
queue-rest = Con cualquier otro valor: { $action }.
queue-blank = Si falta el dato: { $action }.

test-exactly = «{ $label }» es exactamente { NUMBER($bound) }
test-under = «{ $label }» es menor que { NUMBER($bound) }
test-at_most = «{ $label }» es menor o igual que { NUMBER($bound) }
test-over = «{ $label }» es mayor que { NUMBER($bound) }
test-at_least = «{ $label }» es mayor o igual que { NUMBER($bound) }
test-is_level = «{ $label }» es { OR(QUOTE($answers)) }
test-is_not_level = «{ $label }» no es { JOIN(QUOTE($answers), by: " ni ") }
test-is_listed = «{ $name }» figura en la lista dada en los ajustes
test-is_not_listed = «{ $name }» no figura en la lista dada en los ajustes
test-is_missing = «{ $label }» no tiene respuesta
test-is_not_missing = «{ $label }» tiene respuesta

lots-share = El { PERCENT($share) } de { los } { $units } empata por los últimos cupos, que se
    sortean.
lots-those = { $in_group ->
    [True] En el grupo «{ $group }», se sortea entre { los } { $units }
   *[False] Se sortea entre { los } { $units }
}
lots-clusters = { $in_group ->
    [True] En el grupo «{ $group }», se sortea entre los conglomerados
   *[False] Se sortea entre los conglomerados
}
lots-draw = { lots-those } cuyo puntaje es exactamente el umbral, y se atiende al
    { PERCENT($chance) } de ell{ o }s.
lots-draw_total = { lots-those } cuyo total es exactamente { NUMBER($total) }, y se atiende al
    { PERCENT($chance) } de ell{ o }s.
lots-draw_arm = { lots-those } con empate entre «{ $arm }» y «{ $rest }»: el { PERCENT($chance) }
    recibe «{ $arm }» y el resto, «{ $rest }».
lots-draw_whole = { lots-clusters } cuyo promedio es exactamente el umbral, y se atiende al
    { PERCENT($chance) } de ellos.
lots-draw_whole_arm = { lots-clusters } con empate entre «{ $arm }» y «{ $rest }»: el
    { PERCENT($chance) } recibe «{ $arm }» y el resto, «{ $rest }».
lots-who = En el estudio, son { los } { $units } en este caso: { SEMICOLONS($conditions) }.
lots-drawn_by = El sorteo se basa en { AND(NAME($names)) }, así que { un } { $unit } saca el mismo
    número en todas las listas.
lots-drawn_by_cells = Como el estudio no tiene identificador, el sorteo se basa en el contenido de
    cada fila.
lots-no_id = El estudio no tiene identificador: el sorteo se basa en el contenido de cada fila, y
    corregir una celda cambia su suerte. Indique el identificador antes del sorteo real.
lots-by_cells = A falta de identificador, el sorteo de { COUNTED($rows, "fila", "filas") } se basó en
    el contenido de las celdas. Corregir una cambiaría la suerte de su fila. Indique el
    identificador de la lista.
lots-id_absent = Como la lista no tiene { AND(NAME($names)) }, el sorteo de
    { COUNTED($rows, "fila", "filas") } se basó en el contenido de las celdas. Añada el
    identificador, para que cada { $unit } saque el mismo número en todas las listas.
lots-id_blank = Falta el dato de { AND(NAME($names)) } en { COUNTED($rows, "fila", "filas") } del
    sorteo. Una fila sin identificador pierde el sorteo. Complete los identificadores.

# An answer to a question: in a table's cell, and in tree-if, tree-condition and card-answer.
band-no = no
band-yes = sí
band-zero = 0 (no)
band-one = 1 (sí)
band-answers = { OR($answers) }
band-up_to = { NUMBER($high) } o menos
band-over = más de { NUMBER($low) }
band-between = más de { NUMBER($low) } y hasta { NUMBER($high) }
band-from = { NUMBER($low) } o más
band-from_to = de { NUMBER($low) } a { NUMBER($high) }
band-only = { NUMBER($high) }
band-or_blank = { $answer } (o sin respuesta)

tree-if = Si «{ $question }» es { $answer }:
tree-if_answer = Si es { $answer }:
tree-size = { PERCENT($share) } de { los } { $units } ({ COUNTED($count, "fila", "filas") })
tree-gain = Ganancia por cupo: { SIGNED($gain) } { $gain_unit }
tree-gain_if = Ganancia por cupo si se atiende: { SIGNED($gain) } { $gain_unit }
tree-gain_arm = Ganancia por cupo con «{ $arm }»: { SIGNED($gain) } { $gain_unit }
tree-gain_if_arm = Ganancia por cupo con el mejor tratamiento, «{ $arm }»: { SIGNED($gain) }
    { $gain_unit }
tree-condition = «{ $question }» es { $answer }
tree-leaf_gain = La ganancia de una hoja frente al control es el efecto promedio del estudio, más la
    diferencia que predicen para sus { $units } modelos que no { los } vieron. Los resultados de la
    propia hoja la exagerarían, porque el árbol se ajustó a ellos.

card-question = Puntos por «{ $question }»: { SEMICOLONS($answers) }
card-answer = { $answer } → { AND($points) }
card-add_up = Sumar los puntos. { $cut_offs }
card-no_questions = Ninguna pregunta es útil, así que todos los totales son 0. { $cut_offs }
card-at_least = Atender a cada { $unit } con un total de { NUMBER($total) } o más.
card-over = Atender a cada { $unit } con un total mayor que { $needs }.
card-most_left = Para cada brazo, sumar sus puntos y restar su umbral: { SEMICOLONS($each) }. Asignar
    el brazo con mayor saldo (el primero citado, si hay empate), o «{ $control }» si ningún saldo es
    mayor que cero.
card-over_whole = Atender cada conglomerado cuyo total promedio, con cinco decimales, sea mayor que
    { $needs }.
card-most_left_whole = Para cada brazo, promediar su total en el conglomerado, con cinco decimales,
    y restar su umbral: { SEMICOLONS($each) }. Asignar al conglomerado el brazo con mayor saldo (el
    primero citado, si hay empate), o «{ $control }» si ningún saldo es mayor que cero.
card-for_arm = { $needs } para «{ $arm }»
card-bar = { NUMBER($bar, digits: 10) }
card-and_cost = { NUMBER($bar, digits: 10) } + { NUMBER($price, digits: 10) } × «{ $cost }»
card-and_cost_whole = { NUMBER($bar, digits: 10) } + { NUMBER($price, digits: 10) } × el promedio de
    «{ $cost }» en el conglomerado
card-group_total = Para el grupo «{ $group }», ese umbral pasa a ser { NUMBER($total) }.
card-group_bonus = Para el grupo «{ $group }», sumar { NUMBER($points, digits: 10) } a los puntos.

formula-of = Calcular el puntaje de cada { $unit } con una fórmula basada en
    { AND(QUOTE($columns)) }.
formula-of_nothing = Tod{ o }s { los } { $units } tienen el mismo puntaje.
formula-zero = Atender a { los } que tengan un puntaje mayor que cero.
formula-zero_whole = Atender cada conglomerado cuyo puntaje promedio sea mayor que cero.
formula-cost = Atender a { los } que tengan un puntaje que cubra el costo del cupo.
formula-cost_whole = Atender cada conglomerado cuyo puntaje promedio cubra el costo promedio de un
    cupo.
formula-zero_arms = Asignar el mejor brazo si su puntaje es mayor que cero.
formula-zero_arms_whole = Asignar a cada conglomerado su mejor brazo, si el puntaje promedio es
    mayor que cero.
formula-cost_arms = Asignar el mejor brazo si su puntaje cubre su costo.
formula-cost_arms_whole = Asignar a cada conglomerado su mejor brazo, si el puntaje promedio cubre
    el costo promedio.
formula-group = El umbral es distinto para el grupo «{ $group }».
formula-flat = La regla no encuentra diferencias entre { $units } que justifiquen focalizar.
    { CAPITAL($reach) }.
formula-drivers = La regla calcula un puntaje para cada { $unit } y { $reach }. Lo que más influye
    en el puntaje es «{ $first }».
formula-drivers_whole = La regla calcula un puntaje para cada { $unit }, lo promedia por
    conglomerado y { $reach }. Lo que más influye en el puntaje es «{ $first }».
formula-not_causes = Estas respuestas señalan quién gana más. Eso no significa que cambiarlas cambie
    la ganancia. Para una regla que se pueda aplicar a mano, elija un árbol o una tabla de puntajes.

driver-treatment = la selección
driver-arm = «{ $arm }»
driver-mixed = sin dirección única
driver-higher = un valor alto favorece { $target }
driver-lower = un valor bajo favorece { $target }
driver-for = «{ $answer }» favorece { $target }
driver-against = «{ $answer }» desfavorece { $target }

kind-tree = el árbol
kind-scorecard = la tabla de puntajes

against_full-same = { CAPITAL($kind) } elige igual que la regla completa.
against_full-change = Usar { $kind } en lugar de la regla completa cambia la ganancia por { $unit }
    de la lista en { GAIN($gain) }
against_full-loss = { against_full-change }: una pérdida clara.
against_full-gain = { against_full-change }: no hay pérdida.
against_full-unclear = { against_full-change }: no hay una pérdida clara.

constraint-equal_rates = Exigir tasas iguales
constraint-floor = El mínimo

constraint_cost-same = { $constraint } no cuesta nada: la regla elige igual sin esa restricción.
constraint_cost-change = { $constraint } cambia la ganancia por { $unit } de la lista en
    { GAIN($gain) }
constraint_cost-loss = { constraint_cost-change }: un costo claro.
constraint_cost-gain = { constraint_cost-change }: no hay costo.
constraint_cost-unclear = { constraint_cost-change }: no hay un costo claro.

mean-share = { PERCENT($mean) }
mean-amount = { ROUND($mean) }
mean-both = { $chosen } frente a { $rest }

profile-undivided = La regla no distingue entre { $units }, así que no hay nada que comparar.
profile-share = L{ o }s { $units } seleccionad{ o }s se distinguen sobre todo por «{ $label }»:
    { $chosen }, frente a { $rest } en el resto.
profile-amount = L{ o }s { $units } seleccionad{ o }s se distinguen sobre todo por «{ $label }»:
    { $chosen } en promedio, frente a { $rest } en el resto.
