# How the decision depends on the weights.
tradeoffs-unsettled = No hay decisión que poner a prueba hasta resolver el problema señalado arriba.
tradeoffs-one_slider = Con un solo deslizador no hay disyuntiva que analizar.
tradeoffs-testing = Probando la regla
tradeoffs-step = { $doing } ({ $at } de { $of })
tradeoffs-your_weights = Sus ponderaciones
tradeoffs-outcome = Resultado
tradeoffs-outcome_axis = Mejora por { $unit } de la lista (DE)
tradeoffs-outcome_alt = La ganancia de cada regla en cada resultado
tradeoffs-own_units = Lo mismo, en las unidades de cada resultado
tradeoffs-next = Siguiente: preparar la reunión

frontier-tab = Frontera
frontier-tracing = Trazando la frontera
frontier-same_twice = Una frontera requiere dos prioridades distintas. Cambie una de ellas.
frontier-no_weight = Ambos deslizadores están en cero, así que no hay ponderación que repartir. Suba
    uno.
frontier-flat = Entre estas dos, no. Con cualquier reparto de la ponderación entre «{ $a }» y
    «{ $b }», la recomendación es { $kind }.
frontier-never = En ninguno de estos repartos los datos respaldan una regla aprendida.
frontier-always = La regla aprendida se recomienda en todos los repartos.
frontier-traded = Hay una disyuntiva real entre «{ $a }» y «{ $b }».
frontier-untraded = No hay una disyuntiva clara entre «{ $a }» y «{ $b }».
frontier-changes_traded = Sí. La recomendación depende de cómo pondere «{ $a }» frente a «{ $b }».
frontier-changes_untraded = La recomendación cambia según cómo pondere «{ $a }» frente a «{ $b }»,
    pero los datos no muestran una disyuntiva clara.
frontier-spans = Según la ponderación de la primera prioridad, es { AND($spans) }.
frontier-span = { $kind } (del { PERCENT($low) } al { PERCENT($high) })
frontier-point = { $kind } (con el { PERCENT($low) })
frontier-count = { $kind } ({ $count } de { $of } repartos)
frontier-moved = Si toda la ponderación pasa a la primera prioridad, esta { $first_up ->
        [True] mejora
       *[False] empeora
    } en { SIZE($first) } y la segunda { $second_up ->
        [True] mejora
       *[False] empeora
    } en { SIZE($second) }, por { $unit } de la lista.
frontier-first = Primera prioridad
frontier-second = Segunda prioridad
frontier-keep = Mantener las demás
frontier-keep_help = Desactivado: solo cuentan estas dos prioridades. Activado: las demás conservan
    su proporción actual.
frontier-weight = Ponderación de la primera
frontier-use = { $money ->
    [True] Ajustar los valores monetarios
   *[False] Ajustar los deslizadores
}
frontier-alt = La ganancia en una prioridad frente a la ganancia en la otra, según el reparto de la
    ponderación
frontier-other_option = Otra opción
frontier-clear = Conviene focalizar
frontier-promising = Prometedora, sin comprobar
frontier-no_evidence = Sin evidencia para focalizar
frontier-weight_on = { PERCENT($share) } para «{ $label }»
frontier-recommended = Recomendación: { $kind }
frontier-numbers = La frontera en cifras
frontier-treats = La regla aprendida atiende
frontier-recommendation = Recomendación

chosen-tab = A quién se elige
chosen-trying = Probando otras ponderaciones
chosen-split = De { $tried } combinaciones de ponderaciones probadas, la recomendación es
    { AND($counts) }.
chosen-count = { $kind } (en { $count })
chosen-unanimous = La recomendación es { $kind } en las { $tried } combinaciones de ponderaciones
    probadas.
chosen-no = No entre las que se probaron.
chosen-all_at_once = Solo para todos a la vez.
chosen-unsupported = En ninguna de ellas los datos respaldan una regla aprendida.
chosen-by_chance = Cuando un efecto promedio es cercano a cero, ese cambio puede deberse al azar.
chosen-who = Se elige siempre al { PERCENT($always) } de { los } { $units } y nunca al
    { PERCENT($never) }. Para el { PERCENT($depends) }, depende de las prioridades.
chosen-by_lots = Para el { PERCENT($share) } decide el sorteo, sean cuales sean las ponderaciones.
chosen-varying = Para el { PERCENT($share) }, las prioridades solo deciden qué brazo reciben.
chosen-reach = Ponderaciones por probar
chosen-very_near = Muy cercanas a las mías
chosen-near = Cercanas
chosen-far = Lejanas
chosen-anywhere = Todas
chosen-follow = Seguir la regla aprendida aunque no se recomiende
chosen-follow_warning = Si la focalización no tiene respaldo, la selección de la regla aprendida
    puede deberse al azar.
chosen-always = Siempre
chosen-always_varying = Siempre, en distintos brazos
chosen-depends = Según las prioridades
chosen-by_lottery = Por sorteo
chosen-never = Nunca
chosen-download = Descargar la lista de { $units }

tipping-tab = Puntos de quiebre
tipping-moving = Moviendo cada deslizador
tipping-none = Ningún deslizador cambia por sí solo la recomendación, que es { $now }.
tipping-most = La recomendación es sensible sobre todo a «{ $label }», cuya ponderación es del
    { PERCENT($share) }.
tipping-above = Por encima del { PERCENT($share) }, aproximadamente, pasa a ser { $becomes }.
tipping-below = Por debajo del { PERCENT($share) }, aproximadamente, pasa a ser { $becomes }.
tipping-just_above = Apenas por encima, pasa a ser { $becomes }.
tipping-just_below = Apenas por debajo, pasa a ser { $becomes }.
tipping-now = Con sus ponderaciones, es { $now }.
tipping-new_places = una regla que cambia más de la décima parte de los cupos
tipping-alt = Para cada deslizador, el tramo de ponderaciones en que se mantiene la recomendación
tipping-holds = La recomendación se mantiene
tipping-axis = Parte de la ponderación total
tipping-ends = Qué cambia en cada extremo
tipping-slider = Deslizador
tipping-present = Ahora
tipping-lowering = Al bajarlo
tipping-raising = Al subirlo
tipping-low_end = Por debajo del { PERCENT($share) }: { $becomes }
tipping-high_end = Por encima del { PERCENT($share) }: { $becomes }
tipping-no_change = Sin cambios

scenarios-tab = Escenarios
scenarios-scoring = Evaluando los escenarios
scenarios-invitation = Ajuste los deslizadores como lo haría una persona o un ministerio, y
    guárdelos con un nombre.
scenarios-one = Para «{ $name }», la recomendación es { $rule }.
scenarios-save_another = Mueva los deslizadores y guarde otro escenario para compararlos.
scenarios-agree = No. Todos los escenarios llevan a la misma decisión: { $rule }.
scenarios-differ = «{ $loser }» y «{ $other }» deciden distinto para el { PERCENT($share) } de
    { los } { $units }. Con la regla de «{ $other }», el escenario «{ $loser }» pierde
    { SIZE($loss) } por { $unit } de la lista, según sus propias ponderaciones.
scenarios-by_chance = Ningún escenario pierde claramente con la regla de otro: puede deberse al azar.
scenarios-name = Nombre del escenario
scenarios-example = Por ejemplo, Hacienda o Salud
scenarios-save = Guardar escenario
scenarios-saved = Se guardó «{ $name }».
scenarios-updated = Se actualizó «{ $name }».
scenarios-full = El límite es de { $most } escenarios. Elimine uno primero.
scenarios-load = Aplicar «{ $name }»
scenarios-delete = Eliminar
scenarios-delete_help = Eliminar «{ $name }»
scenarios-under = Regla aplicada
scenarios-rule_for = Regla de «{ $name }»
scenarios-loses = Pérdida de «{ $name }»
scenarios-losses_alt = Lo que pierde cada escenario con cada regla
scenarios-gains = Ganancia en cada resultado
scenarios-weights = Ponderaciones y recomendaciones
scenarios-overlap = Beneficiarios en común
scenarios-rule = Regla

compromise-name = Punto medio{ $marks }
compromise-seeking = Buscando un punto medio
compromise-heading = El punto medio que minimiza la mayor pérdida
compromise-blend = Combine las ponderaciones: { COMMAS($parts) }. La recomendación es entonces
    { $rule }.
compromise-part = { PERCENT($share) } para «{ $name }»
compromise-take = Tome las ponderaciones de «{ $name }» tal cual. La recomendación es entonces
    { $rule }.
compromise-loss = La mayor pérdida es la de «{ $loser }»: { SIZE($loss) } por { $unit } de la lista.
compromise-not_held_out = Ninguna focalización intermedia resultó mejor: esta es la menos mala de
    unas pocas reglas, elegida con los mismos datos que la evalúan.
compromise-close = Este punto medio no es claramente mejor que la regla de «{ $rival }».
compromise-use = { $money ->
    [True] Ajustar los valores monetarios al punto medio
   *[False] Ajustar los deslizadores al punto medio
}

safeguard-tab = Salvaguardas
safeguard-seeking = Buscando la ponderación que requiere la salvaguarda
safeguard-trying = Probando reglas simples
safeguard-one_outcome = Una salvaguarda protege un resultado frente a los demás, y este estudio
    tiene solo uno.
safeguard-none = No se encontró ninguna regla que proteja este resultado. Quite el margen de
    seguridad, compare con otra regla o flexibilice los límites en la página Focalización.
safeguard-before = Sus ponderaciones
safeguard-after = Con la salvaguarda
safeguard-kept = Sus ponderaciones ya protegen «{ $label }», con { $rule }.
safeguard-predicted = Según el modelo, sus ponderaciones protegen «{ $label }», con { $rule }.
safeguard-raise = Para proteger «{ $label }», suba su ponderación del { SIGNED_PERCENT($old) } al
    { SIGNED_PERCENT($new) }, lo que lleva a { $rule }. Según sus propias ponderaciones, eso cuesta
    { SIZE($cost) } por { $unit } de la lista.
safeguard-gain = Frente a { $baseline }, la ganancia en ese resultado es de { SD($gain) } por
    { $unit } de la lista.
safeguard-same = Es la misma regla con la que se compara.
safeguard-without = Sin la salvaguarda, es de { SD($gain) }.
safeguard-not_held_out = Los datos no respaldan focalizar con la ponderación exacta que requiere la
    salvaguarda, así que esta regla se eligió con los mismos datos que la evalúan.
safeguard-failed = En { $units } que la regla no había visto, la salvaguarda falló claramente. No
    confíe en ella.
safeguard-unsure = El intervalo llega por debajo de cero, así que aún es posible una pérdida.
safeguard-outcome = Resultado que no debe empeorar
safeguard-baseline = Frente a
safeguard-margin = Margen de seguridad
safeguard-margin_help = Desactivado: se apunta a un cambio nulo, y una pequeña pérdida es tan
    probable como una pequeña ganancia. Activado: se apunta más alto, para que perder sea improbable.
safeguard-use = { $money ->
    [True] Ajustar los valores monetarios para protegerlo
   *[False] Ajustar los deslizadores para protegerlo
}

caption-held_out = Las ganancias se miden en { $units } que la regla no había visto.
caption-options_apply = El tipo de regla y sus límites se fijan en la página Focalización. Un costo
    influye en qué regla se elige, pero no se resta de la ganancia en cada resultado.
caption-frontier = Cada círculo es la regla aprendida para un reparto de la ponderación: haga clic
    en uno para usarlo. Ganancias por { $unit } de la lista, frente a la ausencia de programa. Las
    líneas finas son intervalos del 95 %. { $gain_unit_note }
caption-frontier_numbers = Mejoras en { $gain_unit } por { $unit } de la lista, frente a la ausencia
    de programa, con intervalos del 95 %.
caption-by_outcome = Ganancias frente a { $baseline }, con intervalos del 95 %. En todos los
    resultados, más a la derecha es mejor. Una desviación estándar (DE) es la distancia habitual
    entre { un } { $unit } y el promedio.
caption-as_measured = Cambios por { $unit } de la lista, tal como los mide el archivo: una caída es
    buena cuando menos es mejor.
caption-safeguard = La salvaguarda protege el promedio de { los } { $units }, no a cada un{ o }.
    Ajuste los deslizadores para usar esta regla en las demás páginas, y repítalo si cambia el
    presupuesto o el rango.
caption-near = Cada combinación conserva el { PERCENT($kept) } de sus ponderaciones y reparte de
    otro modo el { PERCENT($reach) } restante.
caption-anywhere = Cada combinación reparte toda la ponderación de otro modo.
caption-chosen = { CAPITAL(los) } { $units } siguen la recomendación de cada combinación. «Siempre»
    significa que las prioridades no importan, no que la ganancia sea segura.
caption-tipping = Se mueve un deslizador a la vez; los demás conservan sus proporciones. Hay quiebre
    si gana otra opción o si cambia más de la décima parte de los cupos de una regla focalizada. Con
    otra muestra, estos puntos se moverían.
caption-losses = Pérdidas en { $gain_unit } por { $unit } de la lista, según las ponderaciones de
    cada escenario y frente a su propia regla, con intervalos del 95 %. Por debajo de cero, la otra
    regla resultó mejor con estos datos.
caption-both = Proporción del total de { $units } que ambas reglas eligen.
caption-alike = Entre paréntesis, la proporción que asignan al mismo brazo, incluido el control.
caption-itself = La diagonal muestra la proporción que atiende cada regla.
