# Cost, need, the present rule and the next trial.
place-offer = un cupo
place-joiner = cada { $unit } que participa
place-in_arm = { $place } en { QUOTE(SHORT($arm)) }

worth-no_cost = No se fijó ningún costo.
worth-unweighed = El costo de { TRIM($cost) } no se sopesa, pues las ganancias no tienen valor
    monetario.
worth-free = El programa solo conviene si { $place } cuesta menos de aproximadamente
    { PRECISE($gain) } { $gain_unit }.
worth-unsure = El programa solo conviene si { $place } cuesta menos de lo que rinde: cerca de
    { PRECISE($gain) } { $gain_unit }, y quizá nada.
worth-as_much_as = Con estas ponderaciones, eso equivale a { $amount }.
worth-not_even_free = No se halló ganancia, ni siquiera antes de costos.
worth-gain = Sí.
worth-likely = Probablemente, aunque no se descarta una pérdida.
worth-unlikely = Probablemente no, aunque no se descarta una ganancia.
worth-loss = No.
worth-each = { CAPITAL($place) } rinde cerca de { PRECISE($gain) } { $gain_unit } y cuesta
    { TRIM($cost) }.
worth-back = Cada unidad gastada rinde cerca de { ROUGH($ratio) }.
worth-uncosted = No se sopesa ningún costo frente a las ganancias. Una política conviene mientras
    { $place } cueste menos que su costo de equilibrio.
worth-best_scale = Sin presupuesto, mínimo, necesidad ni regla vigente que respetar, la recomendación
    sería { $policy }, con un beneficio neto de { GAIN($net) } por { $unit } de la lista.
worth-no_scale = A este costo, no se encontró ninguna escala en que el programa convenga.
worth-caption = El costo de equilibrio es lo que rinde { $place }. El beneficio neto es por
    { $unit } de la lista, atendid{ o } o no. Los intervalos del 95 %, entre paréntesis, toman como
    dados los costos y las ponderaciones.

worth_heading-treated = Atiende
worth_heading-break_even = Ganancia de { $place }, o costo de equilibrio ({ $gain_unit })
worth_heading-cost = Costo de { $place }
worth_heading-gain_per_cost = Ganancia por unidad gastada
worth_heading-net_benefit = Beneficio neto por { $unit } de la lista ({ $gain_unit })

need-lowest = { QUOTE(SHORT($label)) } (primero los valores bajos)
need-highest = { QUOTE(SHORT($label)) } (primero los valores altos)
need-answer = { QUOTE(SHORT($label)) } (primero { QUOTE($answer) })
need-predicted = los resultados previstos sin el programa
need-as_asked = Solo decide la necesidad, como usted pidió.
need-unset = Defina primero la necesidad: con una columna, o con los resultados
    previstos{ OPTION("need") }.
need-costs_unclear = Focalizar por necesidad puede rendir hasta { PRECISE($most) } { $gain_unit } menos
    que un sorteo, por { $unit } de la lista.
need-costs_loss = Focalizar por necesidad rinde claramente menos que un sorteo: hasta
    { PRECISE($most) } { $gain_unit } menos por { $unit } de la lista.
need-costs_gain = Focalizar por necesidad rindió más que un sorteo.
need-line = Según { $measure }, los cupos del estudio se agotan cerca del valor { PRECISE($at) }.
need-reach = La regla llega al { PERCENT($share) } del quintil más necesitado, según { $measure }.
need-favours = Esta regla favorece a quienes están mejor. Elige al { PERCENT($best_off) } del
    quintil en mejor situación y al { PERCENT($neediest) } del más necesitado, según { $measure }.
need-upside_down = Revise el sentido de la medida de necesidad. Según { $measure }, los más necesitados
    estaban claramente mejor que el resto sin el programa.
need-unpredictable = Las covariables no predicen con claridad quién estaría peor, así que este orden
    puede ser poco mejor que el azar. Indique una columna que mida la necesidad.
need-no_budget = Con cupos para todos, la necesidad no decide nada. Fije un presupuesto para ver qué
    cambia.
need-by_gain = Focalizar solo por ganancia llega al { PERCENT($share) } del quintil más necesitado,
    según { $measure }.
need-weighed = Con la necesidad ponderada al { PERCENT($priority) }, la regla llega al
    { PERCENT($share) }. { $price }
need-alone = Focalizar solo por necesidad llega al { PERCENT($share) }. { $price }
need-gives_up = Eso sacrifica { SIZE($size) } por { $unit } de la lista.
need-adds = Eso incluso suma { SIZE($size) } por { $unit } de la lista.
need-full_rule = Se muestra la regla completa.

trial-rows = { COUNTED($rows, $unit, $units) }
trial-clusters = { NUMBER($clusters) } conglomerados ({ COUNTED($rows, $unit, $units) })
trial-simple = Distinguir entre las dos mejores opciones requeriría un nuevo experimento con cerca de
    { $size }.
trial-targeting = Saber si conviene una regla aprendida requeriría un experimento con cerca de
    { $size }.
trial-simple_too_large = La brecha entre las dos mejores opciones difícilmente justifica un nuevo
    experimento, que requeriría cerca de { $size }.
trial-targeting_too_large = Saber si conviene una regla aprendida requeriría un experimento enorme, con
    cerca de { $size }.
trial-simple_sized_for = El nuevo experimento detectaría, cuatro de cada cinco veces, una brecha de
    { ROUGH($gain) } { $gain_unit } por { $unit } de la lista.
trial-targeting_sized_for = Este estudio podía detectar una ganancia de cerca de
    { ROUGH($detectable) } { $gain_unit } por { $unit } de la lista; el nuevo experimento detectaría
    { ROUGH($gain) } cuatro de cada cinco veces.
