# What stands around a result on a page.
caption-compare = Las líneas son intervalos del 95 %; la frase de arriba cita DR depurado. Los
    puntos huecos dependen de un modelo de los resultados. Los llenos valen aunque este falle, si
    las probabilidades de cada brazo son correctas. { $gain_unit_note }
caption-factors = Un factor es un patrón común a varios resultados. Predecirlos con pocos factores
    reduce el ruido.
caption-rank_error = Cuanto más bajo, mejor. El rango 0, promedio de cada brazo, vale 100 %. Barras:
    un error estándar de la diferencia con el rango automático.
caption-correlations = Qué tan bien predicen cada factor las covariables (lo que se sabía de
    antemano). Bajo la línea punteada puede ser ruido.
caption-criteria = El rango automático es el menor, desde 1, a menos de un error estándar del mejor
    por validación cruzada. Los otros dos criterios suponen filas independientes.
caption-loadings = Cuánto cambia cada resultado, en desviaciones estándar, cuando un factor sube en
    1. El azul es una mejora; el naranja, un deterioro.
caption-arm_factors = Cada brazo tiene sus propios factores. Resumen estos datos y no son rasgos de
    las personas.
caption-qini = Ganancias frente a la ausencia de programa, por { $unit } de la lista, medidas en
    { $units } que la regla no había visto. La banda es un intervalo del 95 %.
caption-full_rule_only = La curva es la de la regla completa, solo por ganancia y sin restricción
    por grupo.
caption-cross = ¿El estimador cambia la regla? Cada fila entrena la regla logística del artículo con
    un estimador; cada columna la evalúa en otr{ o }s { $units }. Guíese por IPW y DR, válidos
    aunque falle el modelo de los resultados.
caption-cross_table = Ganancia por { $unit } de la lista frente a la ausencia de programa
    ({ $gain_unit }), con su error estándar, { $chosen ->
    [True] en el rango { $rank }
   *[False] en el mejor rango de cada muestra de entrenamiento
}. «El mismo» es el estimador de la fila, y RR-DM, el método directo depurado.
caption-sweep = El eje está ampliado. Juzgue las diferencias según los errores estándar de abajo.
caption-choose_groups = Elija una columna, como la región o el sexo, para comparar sus grupos.
caption-set_floor = Fije un mínimo o tasas iguales en «Más ajustes».
caption-shares = Solo importan las proporciones. Cada resultado se mide en desviaciones estándar
    (DE): la distancia habitual entre { un } { $unit } y el promedio.
caption-own_units = Aquí los resultados conservan sus unidades: con ponderaciones iguales, cuenta
    más el que tiene valores grandes.
caption-cost_unweighed = El costo solo sirve para repartir el presupuesto. Para compararlo con las
    ganancias, indique valores monetarios en la página Prioridades.
caption-two_costs = El presupuesto se reparte según un segundo costo, tomado del archivo de estudio:
    { $cost }.
caption-cost_in_index = Este costo está en la escala de los resultados ponderados. Para darlo en
    dinero, indique valores monetarios en la página Prioridades.
