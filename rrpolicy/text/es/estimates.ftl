# The ten estimates, the rank, and gain against spend.
may_do_as_well = Los datos no respaldan la focalización: { $simple } puede rendir igual.
estimator = { $method }, { JOIN($version, by: " = ") }
shown_once = Las versiones unidas por «=» son aquí iguales por construcción, y se muestran una vez.

version-plain = simple
version-full_rank = rango completo
version-denoised = depurado
version-factors = factores ajustados
version-mean = resultado promedio
version-pooled_outcomes = resultados agrupados
version-pooled_index = índice agrupado
version-arm_outcomes = resultados de cada brazo
version-printed = coeficiente publicado

rule_name-default = la regla aprendida
rule_name-logistic = la regla logística del artículo
rule_name-tree = la regla de árbol de la página Focalización
rule_name-scorecard = la tabla de puntajes de la página Focalización
rule_name-within_budget = { $rule } dentro de su presupuesto

threshold-any = un umbral en una covariable
threshold-above = { $several ->
        [True] la asignación de «{ $arm }» cuando «{ $label }» supera { NUMBER($cut, digits: 6) }
       *[False] la asignación del programa cuando «{ $label }» supera { NUMBER($cut, digits: 6) }
    }
threshold-below = { $several ->
        [True] la asignación de «{ $arm }» cuando «{ $label }» no supera { NUMBER($cut, digits: 6) }
       *[False] la asignación del programa cuando «{ $label }» no supera { NUMBER($cut, digits: 6) }
    }

compared-same = En este estudio no hay diferencia entre { $policy } y { $baseline }.
compared-gain = Frente a { $baseline }, { $policy } cambia sus resultados ponderados en
    { GAIN($gain) } por { $unit } de la lista: una ganancia clara.
compared-loss = Frente a { $baseline }, { $policy } cambia sus resultados ponderados en
    { GAIN($gain) } por { $unit } de la lista: una pérdida clara.
compared-unclear = Frente a { $baseline }, { $policy } cambia sus resultados ponderados en
    { GAIN($gain) } por { $unit } de la lista: demasiado incierto para hablar de ganancia o pérdida.

span-none = todas en { SIGNED($low) } { $gain_unit }
span-some = de { SIGNED($low) } a { SIGNED($high) } { $gain_unit }

agreement-zero = Por eso todos los métodos dan cero.
agreement-full = Las estimaciones coinciden, salvo por el azar ({ $span }).
agreement-within_chance = Las estimaciones coinciden, salvo por el azar ({ $span }), pero solo
    algunos intervalos excluyen el cero. Guíese por el DR depurado, válido aunque el modelo de
    resultados sea incorrecto.
agreement-model_misfits = Las estimaciones discrepan ({ $span }): algunas de { AND($methods) }
    dependen de un modelo de resultados que parece ajustarse mal. Confíe en el DR depurado, que sigue
    siendo válido.
agreement-with_models = { $agreement } { $models }
agreement-plain_part = Algunas estimaciones de { AND($methods) } se apartan del DR ({ $span }).
    { $models } Los demás métodos no las usan, así que guíese por el DR depurado.

flexible-outcomes = El DR usa curvas e interacciones, que predicen los resultados mejor que las
    rectas.
flexible-arms = El DR usa curvas e interacciones, que predicen quién recibió el programa mejor que el
    modelo simple.
flexible-both = El DR usa curvas e interacciones, que predicen los resultados y quién recibió el
    programa mejor que los modelos simples.

disagreement-trial = Las estimaciones discrepan ({ $span }), incluso las que no necesitan el modelo
    de resultados. El DR depurado es el más seguro, pero revise antes el balance de los brazos.
disagreement-observational = Las estimaciones discrepan ({ $span }), incluso las que no necesitan el
    modelo de resultados. El DR depurado es el más seguro, pero revise antes el modelo de quién
    recibió el programa.

model_bias-no_difference = No hay ninguna diferencia que probar.
model_bias-untestable = El DM y el DR depurados coinciden para estas políticas, así que no se puede
    probar si hay sesgo.
model_bias-no_sign = Nada indica que el modelo de rango { $rank } sesgue esta respuesta.
    { model_bias-gap }
model_bias-slight = El modelo de rango { $rank } desplaza esta respuesta, pero tan poco que no
    importa. { model_bias-gap }
model_bias-material = El modelo de rango { $rank } parece sesgar las estimaciones que dependen de él.
    { model_bias-gap } Guíese por el DR, y pruebe un rango mayor.
model_bias-too_straight = La forma lineal del modelo de rango { $rank } parece sesgar las
    estimaciones que dependen de él, y quizá un rango mayor no ayude. { model_bias-gap } Guíese por
    el DR.
model_bias-gap = El DM depurado menos el DR depurado da { GAIN($gap) } por { $unit } de la lista.

numbered_factor = Factor { $number }
rank-no_covariates = Sin covariables no hay factores que buscar, así que no se depura nada.
rank-unpredictable = Las covariables no predicen los resultados de nuev{ o }s { $units } claramente
    mejor que el promedio, así que los datos dicen poco sobre los factores.
rank-at_least_one = El error es mínimo en el rango 0, sin factores. Las estimaciones necesitan al
    menos uno, así que el rango automático es { $rank }.
rank-near = El error es mínimo en el rango { $lowest }, pero el rango { $rank }, más simple, queda a
    menos de un error estándar y por eso es el rango automático.
rank-enough = Un modelo con { COUNTED($rank, "factor", "factores") } basta para sus
    { NUMBER($outcomes) } resultados: explica el { PERCENT($share, decimals: 1) }
    (± { PERCENT($margin, decimals: 1) }) de su variación en { $units } que no ha visto, frente al
    { PERCENT($undenoised, decimals: 1) } sin depurar.
rank-full = Un modelo con { COUNTED($rank, "factor", "factores") } basta para
    { COUNTED($outcomes, "resultado", "resultados") }: explica el { PERCENT($share, decimals: 1) }
    (± { PERCENT($margin, decimals: 1) }) de la variación en { $units } que no ha visto.
rank-chosen = Usted eligió el rango { $rank }, que explica el { PERCENT($share, decimals: 1) }.
rank-out_of_range = El rango debe ser 'auto' o un entero de { $least } a { $most } (el número de
    resultados o, si es menor, el de covariables), no { $given }.
rank-not_a_list = Dé en ranks una lista de enteros, como [1, 2, 3].

lead-share = Con cupos para el { PERCENT($budget) }, atender primero a quienes se prevé que ganen
    más suma { GAIN($gain) } por { $unit } de la lista, frente a un sorteo.
lead-total = Con un presupuesto de { MONEY($budget, $currency) }, atender primero a quienes se prevé que ganen
    más suma { GAIN($gain) } por { $unit } de la lista, frente a un sorteo.
