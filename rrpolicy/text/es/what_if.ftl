# The advice now, against one that was pinned, and what an undo would take back.
what_if-pin = Fijar esta respuesta
what_if-pin_help = Guárdela como punto de partida, para ver qué cambian sus próximos ajustes, y para
    quién.
what_if-pinned = Respuesta fijada: { $headline }
what_if-go_back = Volver a ella
what_if-unpin = Dejar de fijar
what_if-outcomes = Cambio en cada resultado
what_if-waiting = Cambie una ponderación, el rango o un ajuste para ver el efecto.
what_if-since = Desde entonces, usted cambió { AND($changes) }.
what_if-undo = Deshace el último cambio en { AND($changes) }.
what_if-redo = Rehace el cambio en { AND($changes) }.
what_if-data = los datos
what_if-spec = los roles
what_if-names = los nombres
what_if-kept_pinned = la respuesta fijada
what_if-kept_new_list = la lista por evaluar
what_if-priorities = las ponderaciones
what_if-fitting = el rango
what_if-scenarios = los escenarios
what_if-compared = las políticas comparadas
what_if-budget = el presupuesto
what_if-cost = el costo
what_if-need = el papel de la necesidad
what_if-learner = el tipo de regla
what_if-other = los ajustes de la regla
what_if-same_places = Se elige a { los } mism{ o }s { $units }.
what_if-places = Del total de { $units }, el { PERCENT($gained) } gana un cupo y el
    { PERCENT($lost) } lo pierde.
what_if-switched = El { PERCENT($share) } conserva un cupo, en otro brazo.
what_if-apart = La mayor diferencia está en { QUOTE($label) }: { $chosen } entre quienes lo ganan,
    frente a { $rest } entre quienes lo pierden.
what_if-gain = Con las ponderaciones actuales, el cambio aporta { GAIN($gain) } por { $unit } de la
    lista.
what_if-heading = Diferencia con la respuesta fijada
what_if-caption = Cambios por { $unit } de la lista, en la unidad de cada resultado, con intervalos
    del 95 %.
