# The Learn page, its lessons and the paper's experiments. All their data are simulated.
learn-synthetic = Todos los datos de esta página son sintéticos, así que se conoce la verdad.
learn-redraw = Extraer nuevas muestras
learn-why = La explicación y las cifras
learn-table_alt = Las cifras de la simulación
learn-table = Una columna ± es el error estándar de Monte Carlo de la anterior: cuánto variaría con
    otras muestras. El sesgo es el error promedio. La cobertura es la proporción de intervalos del
    95 % que contienen el valor real.
learn-download = Descargar los resultados
learn-free_play = Experimentos
learn-invitation = Estos son los experimentos del artículo. Elija uno, cambie el mundo simulado si lo
    desea y ejecútelo.
learn-experiment = Experimento
learn-show = Mostrar
learn-run = Ejecutar el experimento
learn-world = Cambiar el mundo simulado
learn-data_sets = Conjuntos de datos
learn-data_sets_help = En cada paso del experimento, repartidos entre { $worlds } mundos aleatorios.
learn-seed = Semilla
learn-chart_alt = { $experiment }. { $measure }, para cada método.
learn-bars = Las barras son dos errores estándar de Monte Carlo: lo que se debe al azar. Haga clic en
    un método de la leyenda para ocultarlo. El error cuadrático medio (ECM) es la varianza más el
    sesgo al cuadrado.
learn-own_worlds = Cada paso tiene sus propios mundos aleatorios: compare los métodos dentro de un
    mismo paso.
learn-numbers = Las cifras y el comando que las produce

lesson-simulating = Simulando experimentos
lesson-truth = Valor real
lesson-control = Control
lesson-treated = Beneficiarios
lesson-effect_axis = Efecto (un punto por encuesta)
lesson-gain_axis = Ganancia medida en DE (un punto por experimento)
lesson-dots_alt = Las estimaciones de cada método en muchos conjuntos de datos simulados, en torno al
    valor real.

lesson-denoising_tab = Depuración
lesson-denoising_question = ¿Pueden ayudarse entre sí los resultados con ruido?
lesson-denoising_setting = Un experimento con { $households } hogares mide { $outcomes } resultados,
    que dependen de solo { $factors } factores ocultos. El rango es el número de factores que busca
    el modelo.
lesson-denoising_why = La regresión ordinaria ajusta cada resultado por separado, y sigue así su
    ruido. La regresión de rango reducido hace que los resultados compartan unos pocos factores, y
    sus ruidos se compensan en parte. Con muy pocos factores se pierden efectos reales, por muchos
    datos que haya. Con demasiados, el ruido vuelve. El error es una media cuadrática, sobre hogares
    nuevos y todos los resultados.
lesson_control-rank = Rango
lesson_control-noise = Ruido en los resultados
lesson_name-low = Bajo
lesson_name-medium = Medio
lesson_name-high = Alto
lesson-denoising_answer = Con rango { $rank }, el error en el efecto de un hogar ronda
    { ROUND($error) }: { PERCENT($change) } { $less ->
        [True] menos
       *[False] más
    } que sin depurar.
lesson-denoising_plain = Con rango { $rank }, el error en el efecto de un hogar ronda
    { ROUND($error) }. Es la regresión ordinaria, sin depurar.
lesson-denoising_best = Ningún rango da menos error aquí.
lesson-denoising_too_low = Este rango descarta señal real: con rango { $best }, el error es de
    { ROUND($error) }.
lesson-denoising_too_high = Este rango ajusta ruido: con rango { $best }, el error es de
    { ROUND($error) }.
lesson-denoising_loud = Hay { $factors } factores, pero demasiado ruido para hallarlos todos.
lesson-denoising_picked = La validación cruzada, que no conoce la verdad, eligió el rango { $rank }
    en el { PERCENT($share) } de { $draws } experimentos.
lesson-denoising_error = Error en los efectos
lesson-denoising_true_rank = Rango real
lesson-denoising_error_alt = El error de los efectos estimados con cada rango, con el rango real
    señalado.
lesson-denoising_true_effect = Efecto real (un experimento)
lesson-denoising_estimate = Estimación con rango { $rank }
lesson-denoising_exact = Estimación exacta
lesson-denoising_estimate_alt = Los efectos estimados frente a los reales, en un experimento.

lesson-robustness_tab = Cuatro métodos
lesson-robustness_question = ¿Qué métodos resisten un modelo erróneo?
lesson-robustness_setting = Los hogares más ricos participan más, y les iría mejor de todos modos. Un
    modelo predice los resultados; el otro, la propensión a participar. Un modelo dañado ignora la
    riqueza.
lesson-robustness_why = El método directo (DM) predice el resultado de cada hogar en cada brazo, así
    que necesita el modelo de resultados. La ponderación por el inverso de la propensión (IPW) hace
    contar más a un hogar cuyo brazo era improbable, así que necesita las propensiones. El método
    doblemente robusto (DR) corrige las predicciones con los errores reponderados, y le basta uno de
    los dos modelos. Las variables de control (CV) reducen el ruido de IPW, y solo están
    garantizadas si las propensiones son correctas. Un método se considera centrado si su sesgo es
    menor que la mitad de su desviación estándar. Cada punto es una de { $draws } encuestas de
    { $households } hogares.
lesson_control-break_outcomes = Dañar el modelo de resultados
lesson_control-break_propensity = Dañar el modelo de propensión
lesson-robustness_all = Los cuatro métodos se centran en el efecto real, { ROUND($truth) }.
lesson-robustness_some = { AND($right) } { COUNT($right) ->
        [one] sigue centrado
       *[other] siguen centrados
    } en el efecto real, { ROUND($truth) }. { AND($wrong) } { COUNT($wrong) ->
        [one] se desvía
       *[other] se desvían
    }.
lesson-robustness_none = Ningún método resiste: los cuatro se desvían del efecto real,
    { ROUND($truth) }.
lesson-robustness_luck = Difieren en el azar: de una encuesta a otra, { $wildest } varía cerca de
    { ROUND($most) } y { $steadiest }, cerca de { ROUND($least) }.
lesson-robustness_wrong = En promedio, la estimación es { AND($averages) }. Más datos no lo
    corregirían.
lesson-robustness_average = { NUMBER($value, decimals: 2) } con { $method }

lesson-overlap_tab = Soporte común
lesson-overlap_question = ¿Y si algunos hogares casi nunca reciben el programa?
lesson-overlap_setting = El soporte común es bueno cuando cada tipo de hogar aparece en ambos brazos.
    Si no, la reponderación (IPW) se apoya en unos pocos hogares atípicos.
lesson-overlap_why = Un hogar que tenía 1 posibilidad entre 100 de estar en su brazo cuenta por 100,
    y su suerte mueve toda la estimación. Una variable de control es una cantidad que debería
    promediar cero, como la diferencia entre la media reponderada y la media simple de un factor
    predicho. Si no es cero, el azar desequilibró la reponderación, y la estimación se corrige en
    esa medida. Eso quita la parte del error que explican las covariables, pero no sustituye a los
    hogares que faltan en un brazo: un soporte común escaso perjudica a todos los métodos. El error
    habitual es la mediana. Las flechas indican estimaciones fuera del gráfico.
lesson_control-overlap = Soporte común
lesson_name-full = Completo
lesson_name-good = Bueno
lesson_name-poor = Escaso
lesson_name-very_poor = Muy escaso
lesson-overlap_answer = El error habitual de IPW es de { NUMBER($ipw, decimals: 2) }. Con variables
    de control (CV) es de { NUMBER($cv, decimals: 2) }, o sea { PERCENT($change) } { $less ->
        [True] menos
       *[False] más
    }.
lesson-overlap_detail = Reponderados, los { $households } hogares equivalen a unos
    { NUMBER($effective, decimals: 0) }. Una de cada diez veces, el error de IPW superó
    { NUMBER($miss, decimals: 2) }. Los intervalos del 95 % de CV contuvieron el valor real en el
    { PERCENT($coverage) } de { $draws } encuestas.
lesson-overlap_chance = Probabilidad de ser atendido
lesson-overlap_count = Hogares
lesson-overlap_alt = Las probabilidades de ser atendido en cada brazo de una encuesta.

lesson-intervals_tab = Intervalos
lesson-intervals_question = ¿Puntajes más estables dan una respuesta más segura?
lesson-intervals_setting = Cada método da un puntaje a cada hogar y los promedia. Es tentador deducir
    el error de la dispersión de esos puntajes.
lesson-intervals_why = Los puntajes depurados salen todos de un mismo modelo. Si este se equivoca, se
    equivocan todos a la vez, y su dispersión no puede mostrarlo. Una muestra mayor no ayuda, porque
    el intervalo se reduce tan rápido como el error. El jackknife excluye un grupo de hogares a la
    vez, reestima todo y observa cuánto se mueve la respuesta. Así se obtienen los intervalos de la
    página Comparar. Cada línea es uno de { $draws } experimentos, ordenados por su estimación.
lesson_control-method = Método
lesson_control-rows = Hogares
lesson_name-spread = Por dispersión de los puntajes
lesson_name-jackknife = Por reestimación (jackknife)
lesson-intervals_answer = Los intervalos «del 95 %» basados en la dispersión de los puntajes
    contuvieron el valor real en el { PERCENT($spread) } de los casos, frente al
    { PERCENT($jackknife) } por reestimación.
lesson-intervals_robust = { $enough ->
    [True] Los puntajes de este método llevan el ruido propio de cada hogar, así que su dispersión
        es una buena guía.
   *[False] Los puntajes de este método llevan el ruido propio de cada hogar: su dispersión se
        acerca más, pero aquí se queda corta.
}
lesson-intervals_predicted = { $enough ->
    [True] Los puntajes de este método son predicciones. Su dispersión omite el error del modelo.
   *[False] Los puntajes de este método son predicciones. Su dispersión omite el error del modelo,
        y los intervalos resultan demasiado estrechos.
}
lesson-intervals_hold = Aciertos: { $count }
lesson-intervals_miss = Fallos: { $count }
lesson-intervals_axis = Efecto promedio
lesson-intervals_alt = { $method }: los intervalos del 95 % de muchos experimentos, frente al valor
    real.

lesson-held_out_tab = Validación
lesson-held_out_question = ¿Puede parecer útil focalizar un programa inútil?
lesson-held_out_setting = De { $villages } localidades, la mitad recibe un programa sin efecto. Se
    aprende una regla con sus características y se mide de tres formas su ganancia frente a un
    sorteo.
lesson-held_out_why = Una regla elige las localidades donde a los beneficiarios les fue bien por azar.
    Evaluada en las mismas filas, esa suerte cuenta como ganancia. Reservar hogares elimina su propia
    suerte, pero no la que comparten con sus vecinos, como la lluvia. Reservar localidades enteras
    elimina ambas. Las demás páginas lo hacen siempre que el estudio indica una columna de
    conglomerado. Las ganancias están en desviaciones estándar (DE) del resultado por hogar, según
    el método doblemente robusto.
lesson_control-covariates = Características utilizables
lesson_control-shared_luck = Suerte común a la localidad
lesson_name-none = Ninguna
lesson_name-some = Alguna
lesson_name-much = Mucha
lesson_name-same_households = Mismos hogares
lesson_name-new_households = Hogares nuevos
lesson_name-new_villages = Localidades nuevas
lesson-held_out_answer = La ganancia real es 0. La regla parece ganar { SIGNED($same_households) } DE
    en los hogares con que aprendió, { SIGNED($new_households) } en hogares nuevos y
    { SIGNED($new_villages) } en localidades nuevas.
lesson-held_out_alarms = Las tres mediciones indican una ganancia clara en { AND(PERCENT($shares)) }
    de { $draws } experimentos.
lesson-held_out_not_enough = No basta con hogares nuevos: comparten la suerte de sus vecinos.

lesson-weights_tab = Ponderaciones
lesson-weights_question = ¿Sus prioridades cambian a quién se elige?
lesson-weights_setting = Hay cupos para el { PERCENT($places) } de los hogares. Unos ganarían en
    ingreso y otros en salud. Una regla aprendida con { NUMBER($trial) } hogares se aplica a otros
    { $new }.
lesson-weights_why = Cada punto es un hogar nuevo, ubicado según lo que realmente ganaría. Las
    ponderaciones inclinan la línea, y lo mejor es elegir a todos los que quedan más allá. La regla
    debe adivinar a partir de resultados con ruido, y por eso se equivoca cerca de la línea. Ningún
    dato dice cómo orientarla: es una cuestión de valores, que importa sobre todo cuando los
    objetivos se oponen.
lesson_control-income = Ponderación del ingreso (%), frente a la salud
lesson_control-goals = Las ganancias en ingreso y salud
lesson_name-conflict = Suelen oponerse
lesson_name-unrelated = No tienen relación
lesson_name-agree = Suelen coincidir
lesson-weights_answer = Con el { PERCENT($share) } de la ponderación en el ingreso, un hogar elegido
    gana en promedio { SIGNED($income_gain) } en ingreso y { SIGNED($health_gain) } en salud.
lesson-weights_detail = De los elegidos solo por ingreso, el { PERCENT($both) } también lo es solo
    por salud. De los que elige esta regla, el { PERCENT($right) } está más allá de la división
    ideal.
lesson-weights_chosen = Elegidos
lesson-weights_not_chosen = No elegidos
lesson-weights_line = División ideal
lesson-weights_alt = Los hogares según sus ganancias reales en ingreso y salud, y a quiénes se elige.

lesson-repeats_tab = Repeticiones
lesson-repeats_question = ¿Puede la forma de un archivo crear una ganancia falsa?
lesson-repeats_setting = De { $groups } grupos, la mitad recibe un programa sin efecto. El archivo
    tiene varias filas por grupo, y el análisis no lo sabe.
lesson-repeats_why = Una regla se prueba en filas que no ha visto. Pero si aprendió con un cónyuge y
    se prueba con el otro, ya vio la respuesta: ambas filas llevan la suerte del mismo hogar. Los
    vecinos comparten parte de la suya. Además, las filas adicionales pasan por evidencia adicional,
    y los intervalos se estrechan. La página Datos busca en cada columna grupos que compartan un
    brazo, y los mantiene juntos. Las ganancias están en desviaciones estándar (DE) por fila, frente
    a un sorteo que atiende a la mitad.
lesson_control-rows_are = Las filas de un grupo son
lesson_control-size = Filas por grupo
lesson_name-members = Miembros de un hogar
lesson_name-neighbours = Hogares de una localidad
lesson_name-apart = Filas separadas
lesson_name-together = Filas agrupadas
lesson-repeats_answer = Nadie gana. Aun así, con las filas por separado, el { PERCENT($apart) } de
    { $draws } experimentos indica una ganancia clara por focalizar, frente al
    { PERCENT($together) } con las filas agrupadas.
lesson-repeats_gains = La ganancia promedio que indican es de { SIGNED($apart) } DE, frente a
    { SIGNED($together) }.

experiment-sample_size = Efecto promedio, según la muestra
experiment-noise = Efecto promedio, según el ruido
experiment-outcomes = Efecto promedio, según los resultados por factor
experiment-factors = Efecto promedio, según los factores (50 resultados)
experiment-oracle_policy = Valor de la mejor regla
experiment-learned_policies = Reglas aprendidas, en filas nuevas
experiment-control_variates = Opciones de variable de control
experiment-bound = La cota frente al error real
experiment-drawing = Conjunto de datos { NUMBER($done) } de { NUMBER($total) }
experiment-too_many = Son { NUMBER($total) } conjuntos de datos, y el límite es { NUMBER($limit) }.
    Pida menos mundos o menos muestras.
experiment-no_steps = Indique al menos un valor para { $name }.
experiment-few_outcomes = { $factors } factores requieren al menos otros tantos resultados, pero el
    mundo simulado tiene { $outcomes }. Pida menos factores o más resultados.
experiment-out_of_range = { $name } debe ser un solo { $whole ->
        [True] número entero
       *[False] número
    } entre { NUMBER($low) } y { NUMBER($high) }, no { $given }.
experiment-errors = El error cuadrático medio del método directo depurado es { $plain } veces el de
    la versión simple, y { $ipw } veces el de IPW simple.
experiment-coverage = Sus intervalos del 95 % contuvieron el valor real en el { PERCENT($honest) }
    de los casos, frente al { PERCENT($naive) } si se basan en la dispersión de los puntajes.
experiment-shortfall = Con { NUMBER($rows) } filas, la brecha con la mejor regla es de
    { ROUND($least) } para la aprendida con «{ $best }», y de { ROUND($most) } con «{ $worst }».
experiment-pairs = La razón entre brechas cuadráticas medias es de { AND($pairs) }.
experiment-pair = { $ratio } para «{ $denoised }» frente a «{ $plain }»
experiment-variates = Con variables de control, el error cuadrático medio es { $ours } veces el de
    IPW simple, y { $printed } veces con el coeficiente tal como aparece en el artículo.
experiment-other_variates = Esa razón es de { $others } para las otras cuatro variables del artículo,
    y de { $dr } para el método doblemente robusto.
experiment-slack = Para CV simple, el término de Bernstein es { $slack } veces el error medio. El
    error no lo superó en el { PERCENT($plain) } de los casos, y en el { PERCENT($denoised) } con
    depuración.
experiment-part_of_bound = Esta es solo una parte de la cota del artículo. El resto, debido al error
    del modelo ajustado, contiene constantes sin especificar y no se puede calcular.
experiment-error_of = { $method }: error
experiment-term_of = { $method }: término
experiment-per_factor = Resultados por factor

world-rows = Tamaño de la muestra
world-rows_meaning = Filas de cada conjunto de datos.
world-outcomes = Resultados
world-outcomes_meaning = Medidas con ruido de los factores ocultos.
world-factors = Factores ocultos
world-factors_meaning = El rango real, que se da a las estimaciones depuradas.
world-noise = Ruido
world-noise_meaning = Desviación estándar del ruido propio de cada resultado.
world-selection = Selección
world-selection_meaning = Cuánto depende el tratamiento de las covariables: la desviación estándar de
    su logit. 0 equivale a lanzar una moneda.

# The columns of a run's results.
measure-method = Método
measure-rival = Referencia
measure-rank = Rango
measure-bias = Sesgo
measure-variance = Varianza
measure-mse = Error cuadrático medio
measure-log_mse = Logaritmo del ECM
measure-mse_ratio = ECM relativo a la referencia
measure-coverage = Cobertura de intervalos del 95 %
measure-spread_coverage = Cobertura por dispersión
measure-score_variance = Varianza de los puntajes
measure-value = Valor real en filas nuevas
measure-absolute_error = Error absoluto medio
measure-bernstein = Término de Bernstein
measure-within_bound = Errores bajo el término de Bernstein
measure-median_error = Error mediano
measure-90th_percentile_error = Percentil 90 del error
measure-false_finding = Falsos positivos
measure-chosen_by_cross_validation = Elegido por validación cruzada
measure-weight_on_income = Ponderación del ingreso (%)
measure-income_gain = Ganancia real en ingreso
measure-health_gain = Ganancia real en salud
