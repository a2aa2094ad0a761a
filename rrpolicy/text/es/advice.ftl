# The recommendation: its summary, details, options and caveats.
synthetic = { $name } (datos sintéticos)
untitled = Su estudio
headed = { $heading }: { $notes }
step-options = Comparando las opciones

headline-withheld = Aún no hay recomendación: antes resuelva un problema con { AND($topics) }.
headline-sure = { CAPITAL($action) }.
headline-unproven = Mejor apuesta, sin comprobar: { $action }.

# What to do. Each completes a headline.
do-target = focalizar en el { PERCENT($share) } que elige la regla aprendida
do-target_arm = focalizar, dando a cada { $unit } el brazo que elige la regla aprendida
do-by_need_and_gain = atender al { PERCENT($share) }, según la necesidad y la ganancia a la vez
do-neediest = atender al { PERCENT($share) } más necesitado
do-neediest_arm = dar { QUOTE(SHORT($arm)) } al { PERCENT($share) } más necesitado
do-by_group = { $action }, grupo por grupo para respetar sus límites
do-and_the_rest = { $action }, y { QUOTE(SHORT($arm)) } al resto
do-whole_clusters = { $action }, por conglomerados enteros
do-nobody = no atender a nadie
do-present = mantener la regla vigente
do-present_within_limits = mantener la regla vigente, pero ajustarla a los límites
do-everyone = atender a { $who }, sin focalizar
do-everyone_arm = dar { QUOTE(SHORT($arm)) } a { $who }, sin focalizar
do-lottery = atender al { PERCENT($share) } por sorteo, sin focalizar
do-lottery_arm = dar { AND($given, most: 3) }, por sorteo

part-changes = Qué cambia
part-worth = Vale su costo
part-certainty = Certeza
part-losers = Quién pierde
part-figures = En cifras
part-problem = El problema
part-fix = Qué hacer

# What changes.
changes-first = En toda la lista de { $units }, frente a no tener programa,
    { $changes }{ $unclear ->
    [True] , quizá por azar.
   *[False] { "." }
}
changes-also = { CAPITAL($changes) }{ $unclear ->
    [True] , quizá por azar.
   *[False] { "." }
}
moves-amount = { QUOTE(SHORT($label)) } pasa de { PRECISE($before) } a { PRECISE($after) } en
    promedio
moves-share = { QUOTE(SHORT($label)) } pasa del { PRECISE_PERCENT($before) } al
    { PRECISE_PERCENT($after) }
nothing_that_counts = Ninguno de los resultados que cuentan.
nothing_changes = Nada. Con estas prioridades, ninguna forma de aplicar el programa mostró ganancia.
nothing_pays = Nada. Con estas prioridades, no se halló cómo aplicar el programa para que rinda más
    de lo que cuesta.
no_places = Nada. El presupuesto no alcanza para un solo cupo.

# How sure.
unsupported = Los datos no respaldan la focalización.
nearly_supported = Los datos no respaldan la focalización, aunque por poco.
close_call = Es un caso límite: datos algo distintos cambiarían la calificación de la evidencia.
best_simple = { CAPITAL($simple) } es claramente la mejor regla simple.
close_second = Es un caso límite: { $simple } no supera claramente a { $second }.
at_stake = Frente a { $simple }, el efecto de la regla en { QUOTE($label) } probablemente está
    entre
    { AND(SIGNED($ends)) } por { $unit } de la lista, en las unidades de ese resultado.
evidence-clear = La evidencia es sólida. En { $units } que no había visto, la regla superó a
    { $simple }.
evidence-no_worse = No hay evidencia de que supere a { $simple }, pero gasta lo mismo y no rindió
    menos. Por { $unit } de la lista, puede rendir hasta { PRECISE($gain) } { $gain_unit } más, o
    { PRECISE($loss) } menos.
evidence-not_over_simple = No supera claramente a { $simple }.
evidence-could_be_luck = Prometedora, pero sin comprobar. La regla superó a { $simple }, por un
    margen que el azar podría dar al probar muchas ponderaciones.
evidence-promising = Prometedora, pero sin comprobar. Frente a { $simple }, la regla puede sumar
    hasta { PRECISE($gain) } { $gain_unit } por { $unit } de la lista, o perder hasta
    { PRECISE($loss) }.
why-beats = Esta opción supera claramente a { $rival }, con { GAIN($gain) } por { $unit } de la
    lista.
why-loses = Se descarta { $rival }, pues se estima que pierde: { GAIN($gain) } por { $unit } de la
    lista.
why-breaks = Se descarta { $rival }, pues no puede respetar los límites.
why-serves_nobody = { CAPITAL($rival) } no tendría cupos que dar.
why-holds = Prevalece { $winner }: ninguna otra opción demostró ser mejor.
why-holds_alone = Prevalece { $winner }: ninguna otra opción demostró ser mejor dentro de los
    límites.
why-floors_only = Solo se dan los cupos que exigen los mínimos.
why-floors_lose = Los mínimos exigen cupos que, según se estima, dan pérdida.

# Who loses.
no_harm = Ningún resultado empeora claramente en promedio.
harm = Frente a { $baseline }, { $policy } empeora claramente
    { AND(QUOTE(SHORT($outcomes)), most: 3) }.
left_out-nobody = Nadie queda fuera.
left_out-by_lottery = Queda fuera el { PERCENT($share) } de { los } { $units }, solo por azar.
left_out-by_need = Quedan en espera quienes están mejor, según { $measure }.
left_out-by_present = Queda fuera el { PERCENT($share) } de { los } { $units }, según { $order }.
left_out-ineligible = No es elegible el { PERCENT($share) } de { los } { $units }.
left_out-no_other = Nadie más queda fuera.
left_out-by_rule = Queda fuera el { PERCENT($share) } de { los } { $units }.

# The figures.
averaged = { $net ->
    [True] Estas ganancias son netas de costos, por { $unit } de la lista, con cupo o sin él.
   *[False] Estas ganancias son por { $unit } de la lista, con cupo o sin él.
}
gain_over_control = Frente a no tener programa, la recomendación rinde { GAIN($gain) }.
gain_over_simple = Frente a { $simple }, la recomendación rinde { GAIN($gain) }.
same_choice = La regla aprendida llegó a la misma decisión.
learned_gain = Frente a la recomendación, la regla aprendida rinde { GAIN($gain) }.
rule_reach = La regla { $reach }.
budget-none = No se fijó un presupuesto.
budget-present = La regla vigente cuenta con cupos para el { PERCENT($share) } de { los }
    { $units }.
budget-share = El presupuesto alcanza para el { PERCENT($share) } de { los } { $units }.
budget-total = El presupuesto es de { MONEY($total, $currency) } para { $covered }.
covered-rows = { NUMBER($size, decimals: 0) } { $units }
covered-weighted = { NUMBER($size, decimals: 0) } { $units }, según los factores de expansión

# While a problem is open.
how_to_settle = { $medium ->
    [app] Corríjalo en la página Datos, o indique allí que ya lo revisó.
    [python] Corrija el estudio o, si ya lo revisó, pase reviewed=[{ COMMAS($quoted) }].
    [terminal] Corrija el estudio o, si ya lo revisó, añada --reviewed { JOIN($codes, by: ",") }.
   *[brief] Pida al analista que lo corrija, o que deje constancia de haberlo revisado.
}
as_it_stands = Tal como está el estudio, la regla aprendida rinde { GAIN($gain) } por { $unit } de
    la lista frente a { $simple }.

# Caveats.
open_problem = Mientras no se resuelva el problema con { $topic }, toda estimación puede engañar.
reviewed_problem = Una verificación halló un problema con { $topic }, que el analista declara haber
    revisado. { $findings }
hidden_causes = Los brazos no se asignaron por sorteo. Esto solo vale si ninguna causa oculta
    decidió quién recibió el programa.
weights_as_given = Las ponderaciones se usan tal cual y suman { NUMBER($total, digits: 6) } en valor
    absoluto, así que las ganancias no están en desviaciones estándar. Si se toman como
    proporciones, la recomendación rinde { SD($gain) } por { $unit } de la lista frente a no tener
    programa.
nothing_to_target_by = Sin covariables, ninguna regla puede distinguir entre { $units }.
covariates_predict_nothing = Las covariables no predicen los resultados, así que una regla tiene
    poco en qué basarse.
saves = Se supone que un cupo en { QUOTE($arm) } cuesta { TRIM($saving) } menos que el control.
never_seen = En el estudio, { ningun } { $unit } tiene { AND(QUOTE($labels)) }, que figura en los
    criterios de elegibilidad. Revise la ortografía.
large_clusters = Se sortean conglomerados enteros, y uno reúne el { PERCENT($share) } de { los }
    { $units }. Respecto de la tabla, una lista puede perder hasta esa cobertura, y rendir menos.
reads_protected = Esta regla usa { AND(QUOTE($labels)) }, una característica protegida, porque así
    lo pide un límite o un orden de prioridad.
synthetic_data = Los datos son sintéticos. Nada de esto describe { $units } ni programas reales.
like_those_studied = Las conclusiones valen para { $units } como { los } del estudio y un programa
    aplicado como entonces. Suponen que atender a { un } { $unit } no afecta a otr{ o }s.
many_tries = Si se probaron muchas ponderaciones y ajustes, el mejor intento exagera las ganancias.
    La calificación «sólida» lo tiene en cuenta; «prometedora», no.
unlike_its_folds = La ganancia se midió con reglas aprendidas del mismo modo en partes de los datos.
    Estas dan { QUOTE($arm) } al { PERCENT($tested) } de { los } { $units }, y esta regla al
    { PERCENT($final) }, así que puede rendir más o menos que ellas.
sensitivity_of_rule = Para { $option }, frente a no tener programa: { $findings }
sensitivity-already_unclear = El intervalo ya incluye el cero, aun si no quedó nada importante sin
    medir.
sensitivity-needed = Un factor no medido que explicara el { PERCENT($doubt, decimals: 1) } de la
    variación restante de los resultados y del acceso al programa podría volver incierto este
    resultado; con el { PERCENT($erase, decimals: 1) } podría anularlo.
sensitivity-benchmark = Como referencia, la covariable medida más fuerte, { QUOTE($label) }, explica
    el equivalente al { PERCENT($share, decimals: 1) } de esa variación de los resultados.
negative_weights = Ponderación negativa en { AND($outcomes, most: 3) }: ahí una mejora cuenta como
    pérdida.
estimated_factors = Se ponderan factores estimados con estos datos. Los intervalos los toman como
    dados, y sus nombres son interpretaciones.
cluster_by_cluster = La regla puntúa cada conglomerado con el promedio de sus { $units } en la
    lista, así que inclúyal{ o }s a tod{ o }s.
splits_clusters = El estudio asignó conglomerados enteros ({ AND(QUOTE($clusters)) }), y esta
    recomendación los divide. Eso supone que no hay efectos indirectos entre vecinos, algo que el
    estudio no puede verificar. Considere elegir conglomerados enteros.
reader_warned = La lectura del archivo generó avisos, que figuran en el registro de limpieza.
shut_out-groups = La recomendación casi excluye a { AND($groups, most: 6) }.
shut_out-group = { QUOTE($group) } ({ PERCENT($own) } con cupo, frente al { PERCENT($rest) } del
    resto)
blank-marked = Un 1 en { AND(QUOTE($labels), most: 3) } se toma como marca de un dato imputado, así
    que ninguna regla lo usa. Si es una respuesta real, deje que los datos faltantes decidan.
blank-leans = La regla se apoya en datos faltantes: el { PERCENT($places) } de sus cupos va a
    { $units } sin respuesta en { AND(QUOTE($labels), most: 3) }, que son el { PERCENT($share) } de
    { los } elegibles. Pídales el dato antes de aplicarla.
blank-ineligible = Falta { QUOTE($label) } en { COUNTED($count, $unit, $units) }, y eso quita la
    elegibilidad.
blank-eligible = Falta { QUOTE($label) } en { COUNTED($count, $unit, $units) }, sin que eso quite la
    elegibilidad.
blank-lots = Falta { QUOTE($label) } en { COUNTED($count, $unit, $units) }, cuyo turno se decide por
    sorteo.
blank-first = Falta { QUOTE($label) } en { COUNTED($count, $unit, $units) }, que la regla pone en
    primer lugar.
blank-last = Falta { QUOTE($label) } en { COUNTED($count, $unit, $units) }, que la regla pone en
    último lugar.
unspent-share = el { PERCENT($share) }
unspent-total = el { PERCENT($share) } ({ MONEY($total, $currency) })
unspent-declined = El presupuesto reserva el costo total de cada oferta, pues cualquiera puede ser
    aceptada. Los rechazos deberían liberar cerca de { AMOUNT($total) }, para otra ronda de ofertas.
unspent-no_gain = La regla aprendida deja sin gastar { $amount } del presupuesto: no prevé ganancia
    por gastar más.
unspent-no_net_gain = La regla aprendida deja sin gastar { $amount } del presupuesto: se prevé que
    más cupos costarían más de lo que rinden.
unspent-tree = La regla aprendida deja sin gastar { $amount } del presupuesto: no se halló un árbol
    que rinda más sin excederlo.
unspent-ties = La regla aprendida deja sin gastar { $amount } del presupuesto: { los } { $units }
    que siguen en la cola costarían más que eso.
breaks-limits = { CAPITAL($option) } incumple un límite: { SEMICOLONS($breaks) }.
breaks-each = { SEMICOLONS($breaks) }
breaks-budget = excede el presupuesto
breaks-eligible = atiende al { PERCENT($share) } de { los } { $units } sin que sean elegibles
breaks-level = separa { $units } con igual { AND(NAME($names)) }
breaks-equal_rates = sus tasas van del { PERCENT($low) } al { PERCENT($high) }
breaks-floor = atiende al { PERCENT($rate) } de { QUOTE($group) }, cuyo mínimo es del
    { PERCENT($floor) }

# Warnings to those who type settings, which go by their names.
unused_option = La opción { SETTING($name) } no se usa: es para el tipo de regla { NAME(CHOICE($needs)) }, y no
    { NAME(CHOICE($learner)) }.
unused_group = El grupo{ OPTION("group") } no cambia la regla sin mínimos{ OPTION("floor") } ni
    tasas iguales{ OPTION("equal_rates") }.
unused_present = El orden{ OPTION("highest_first") } y el brazo{ OPTION("present_arm") } de la regla
    vigente no se usan sin su columna{ OPTION("present") }.
unused_coefficient = El coeficiente{ OPTION("cv_coefficient") } no se usa: la base { NAME("mean") }
    no tiene ninguno.
unusable_group = El grupo{ OPTION("group") } no se usa. { $why }
unused_protected = Ninguna regla usa { AND(NAME($names)) }, que el estudio protege, aunque figure
    entre las respuestas por usar{ OPTION("use") }.
shared_rows = Esta regla se aprendió con cerca de { NUMBER($shared) } de estas { NUMBER($size) }
    filas y se evalúa en ellas tal cual, lo que la favorece. Apréndala de nuevo con este estudio, o
    evalúela en filas que no haya visto.

# Names of rules, within a sentence. None may open with an article that joins a preposition.
policy-nobody = la ausencia de programa
policy-everyone = la cobertura de { $who }
policy-everyone_arm = la entrega de { QUOTE($arm) } a { $who }
policy-present = la regla vigente
policy-present_within_limits = la regla vigente dentro de los límites
policy-lottery = un sorteo que { $reach }
policy-learned = la regla aprendida
policy-targeted = una regla focalizada que { $reach }
policy-unproven = una regla focalizada sin comprobar que { $reach }
policy-targeting = la focalización
policy-after_costs = { $name }, descontados los costos
policy-recommended = la recomendación
policy-neediest = la prioridad a los más necesitados
policy-withheld = nada, hasta resolver las verificaciones
who-everyone = tod{ o }s { los } { $units }
who-eligible = tod{ o }s { los } { $units } elegibles
reach-treats = atiende al { PERCENT($share) } de { los } { $units }
reach-gives = da { AND($given) }
reach-arm = { QUOTE(SHORT($arm)) } al { PERCENT($share) }

# The rows and columns of the table of options.
option-heading = Opción
option-learned = regla aprendida
option-present = regla vigente
option-present_within_limits = regla vigente, dentro de los límites
option-neediest = primero los más necesitados
option-lottery = sorteo
option-nobody = nadie
option-recommended = { $name } (opción recomendada)
option-against = Frente a: { $name }
option-of_neediest = Cobertura del quintil más necesitado
option-of_group = Cobertura de { QUOTE($group) }
option-of_eligible = Cobertura de elegibles de { QUOTE($group) }
option-breaks = Límites incumplidos
option-places = Cupos
option-total_cost = Costo total
option-present_value = Valor presente de las ganancias
option-gain_per_cost = Retorno por unidad gastada
option-break_even_years = Años para recuperar el costo
option-place_count = { NUMBER($places, decimals: 0) } ({ PERCENT($share) })
option-totals = Los totales son para { $covered }.
option-totals_in_money = Los montos son totales en { $currency }, para { $covered }.
option-caption = Las ganancias son frente a no tener programa, medidas en { $units } que ninguna
    regla había visto. Paréntesis y líneas: intervalos del 95 %.
option-unit = { $gain_unit_note }
limit_name-budget = Presupuesto
limit_name-eligible = Elegibilidad
limit_name-level = Decisión común
limit_name-equal_rates = Tasas iguales
limit_name-floor = Mínimo

# What counts as success.
slider-against = { $name } (cuenta en contra)
slider-partly_against = { $name } (cuenta en parte en contra)
sliders-outcome = resultados
sliders-group = grupos
sliders-factor = factores
success-alone = El éxito se mide solo por { $label }.
success-even = El éxito combina por igual { $count } { AND($kinds) }, cada uno con el
    { PERCENT($share) } de la ponderación.
success-mix = El éxito se compone así: { AND($parts) }.
success-part = { PERCENT($share) } para { $label }
success-rest = { PERCENT($share) } entre otros { $count }
