# Costs, limits and policies that cannot be used, and the steps of slow work.
stated_cost-twice = El presupuesto ya tiene su costo, así que hay dos. Indique el costo una sola
    vez{ OPTION("cost") }.
stated_cost-needed = Un presupuesto total requiere el costo de un cupo. Indique también ese costo.
stated_cost-unpriced = Falta el costo de { LISTING($arms) }. Añádalo.
stated_cost-control_over_budget = El control, por sí solo, cuesta { NUMBER($cost, decimals: 0) }
    para todos, lo que supera el presupuesto. Tome como control el brazo más barato, o indique los
    costos y el total adicionales a los del control.
stated_cost-control_not_free = Con una columna de costos, el control debe costar 0. Indique el costo
    adicional de cada uno de los otros brazos.
stated_cost-no_take_up = Un costo por participante requiere saber quién participó. Indique la columna
    de participación{ OPTION("take_up") }, o cuente el costo por cupo ofrecido.
stated_cost-is_spending = El costo { NAME($column) } es 0 o falta en { $where } del brazo
    { NAME($arm) }. Refleja entonces lo que gastó el estudio, y no lo que costaría un cupo. Indique
    el costo de un cupo en cada fila, o un solo monto para todas: donde hubo gasto, el promedio es
    { NUMBER($mean, digits: 6) }.
stated_cost-blank = El costo { NAME($column) } falta en { $where }. Dé a cada fila un costo de 0 o
    más.
stated_cost-negative = El costo { NAME($column) } es negativo en { $where }. Dé a cada fila un costo
    de 0 o más.

stated_limit-few_eligible = El estudio tiene { COUNTED($rows, "fila elegible", "filas elegibles") },
    lo que no basta para estimar una ganancia: cada brazo necesita { $fewest } filas, o
    conglomerados si los hay. Flexibilice las condiciones.
stated_limit-never = { NAME($column) } nunca vale { LISTING($answers) }, así que eso no puede decidir
    quién es elegible.
stated_limit-split_clusters = Hay filas que comparten { LISTING($names) } y están en varios grupos:
    no se puede decidir por ellas en bloque y a la vez cumplir la tasa de cada grupo. Limite grupos
    formados por conglomerados enteros, como las regiones, o elija fila por fila.
stated_limit-dear_clusters = El presupuesto no alcanza para ningún conglomerado entero de
    { LISTING($names) }. Auméntelo, o decida por grupos más pequeños.
stated_limit-no_clusters = El estudio no tiene una columna de conglomerados que elegir en bloque.
    Indique la columna cuyas filas reciben la misma decisión, como la localidad, o elija fila por
    fila.
stated_limit-blank_cluster = Esta regla elige conglomerados enteros, y falta { LISTING($names) } en
    { COUNTED($rows, "fila", "filas") }. Complete el conglomerado, o excluya las filas que no lo
    tienen.
stated_limit-protected_level = La columna { NAME($column) } está protegida, así que no se puede
    decidir en bloque por cada uno de sus grupos. Indique una columna como la familia o la localidad,
    o elija fila por fila.
stated_limit-floors_over_budget = Los mínimos requieren { NUMBER($times, digits: 3) } veces el
    presupuesto. Redúzcalos o aumente el presupuesto.
stated_limit-floors_no_budget = Los mínimos tienen un costo, y el presupuesto es cero. Redúzcalos o
    aumente el presupuesto.
stated_limit-floors_cost = Cumplir los mínimos cuesta { NUMBER($cost, digits: 6) } por fila, pero el
    presupuesto es de { NUMBER($budget, digits: 6) }. Reduzca los mínimos o aumente el presupuesto.
stated_limit-too_tight = Los límites por grupo no caben en el presupuesto. Reduzca el mínimo o
    aumente el presupuesto.
stated_limit-group_name = Indique el nombre de la columna de grupos, no { $given }.
stated_limit-group_count = { NAME($column) } tiene { COUNTED($count, "valor", "valores distintos") }.
    Elija para los grupos una columna que tenga de 2 a { $most }, como la región o el sexo.
stated_limit-no_group = { NAME($column) } no tiene el grupo { NAME($group) }. Elija entre:
    { LISTING($names, most: 20) }.
stated_limit-constant_order = { NAME($column) } es igual en todas las filas con dato. Ordene por una
    columna que varíe o, si un dato faltante significa no, escriba no en esas filas.
stated_limit-present_is_control = La regla vigente debe asignar un brazo distinto del control.

cannot-empty_arm = Para aprender una regla se necesitan filas en cada brazo. Excluya los brazos
    vacíos.
cannot-rank = Las ganancias o los costos de algunas filas no son finitos, así que no se pueden
    ordenar.
cannot-nothing_varies = Ningún resultado varía entre filas. Elija otros resultados.
cannot-outcomes_cancel = Los resultados se anulan exactamente. Revise en cuáles menos es mejor.
cannot-no_factor = Ni los brazos ni las covariables mueven ningún resultado: no hay ningún factor.

given_policy-same_rows = Esta regla se aprendió con estas mismas filas, pero con otros resultados,
    covariables o brazos, así que aquí no se puede evaluar fuera de muestra. Apréndala de nuevo con
    este estudio.

# Only Python can meet these, so they name its arguments.
given_policy-unknown = Una política es un brazo, una regla aprendida o una función de la tabla.
given_policy-shape = La política debe dar un brazo a cada una de las { NUMBER($rows) } filas, pero
    devolvió un arreglo de forma { $shape }.
given_policy-booleans = La política devolvió True y False. Indique brazos, como { $arm }.
given_policy-chances = La política devolvió probabilidades. Dé un solo brazo a cada fila.
given_policy-index = El índice de la Series devuelta no deja claro qué fila recibe qué brazo. Dé una
    Series con el índice de la tabla, o un arreglo en el orden de la tabla.
given_policy-not_a_frame = Una regla se aplica a un DataFrame de pandas, con los nombres de columna
    del estudio.

tree_input-depth = depth debe ser 1, 2 o 3, no { $given }.
tree_input-min_leaf = min_leaf debe ser un número entero de filas, 1 o más, no { $given }.
tree_input-max_bins = max_bins debe ser None o un entero a partir de 2, no { $given }.
tree_input-same_name = X tiene dos columnas con el mismo nombre. Cambie el de una.
tree_input-no_rows = X no tiene filas. Dé al menos una.
tree_input-lacks = A X le faltan columnas con las que se ajustó el árbol. Añada { LISTING($names) }.
tree_input-width = X tiene { COUNTED($count, "columna", "columnas") }. Dé, una vez cada una, aquellas
    con las que se ajustó el árbol ({ NUMBER($fitted) }).
tree_input-rewards = rewards tiene forma { $shape }. Dé una fila por cada una de las
    { NUMBER($rows) } filas de X, y una columna por brazo, con dos brazos o más.
tree_input-weights = Dé a cada fila un sample_weight de 0 o más, sin que todos sean 0.
tree_input-not_numbers = { $name } solo debe contener números. Primero codifique las categorías y
    complete los datos faltantes.
tree_input-not_finite = { $name } tiene datos faltantes o infinitos. Complételos o excluya esas
    filas.
tree_input-shape = { $name } tiene forma { $shape }. { $dimensions ->
        [2] Dé una tabla de filas y columnas.
       *[other] Dé un número por fila.
    }

slow_tree = La búsqueda del árbol puede tardar unos { NUMBER($minutes, decimals: 0) } min.
    { $medium ->
        [python] Para acortarla, reduzca depth o max_bins, o use menos covariables.
       *[other] Para acortarla, reduzca la profundidad o use menos covariables.
    }

fit_step-preparing = Preparando los datos
fit_step-outcomes = Ajustando los modelos de resultados
fit_step-gains = Aprendiendo quién gana más ({ $number } de { $total })
fit_step-predicting = Prediciendo las ganancias
fit_step-rule = Aprendiendo la regla
fit_step-tree = Buscando el mejor árbol
fit_step-numbered = { $doing } ({ $number } de { $total })
fit_step-cut_off = Buscando el umbral
fit_step-testing = Probando la regla en filas que no ha visto
fit_step-close = Probando de nuevo un caso límite
fit_step-training = Entrenando con { $estimator }, en rango { $rank }
fit_step-effects = Estimando los efectos
fit_step-budgets = Evaluando cada presupuesto
fit_step-need = Sopesando necesidad y ganancia
