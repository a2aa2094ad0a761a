# What the weights mean in the outcomes' own units, and in money.
exchange-fixed = Con estas ponderaciones, { $first } cuenta tanto como { $second }.
exchange-local = Con estas ponderaciones, y partiendo de los promedios, { $first } cuenta
    aproximadamente lo mismo que { $second }.
exchange-of = { $change } en «{ $label }»
exchange-rise = un aumento de { TRIM($size) }
exchange-fall = una baja de { TRIM($size) }
exchange-from_average = { $change }, desde su promedio de { ROUND($at) }
exchange-none = no cuenta
exchange-heading = Cuenta lo mismo
exchange-table = Todos estos cambios, en las unidades de cada resultado, cuentan lo mismo. Se
    derivan de las ponderaciones, y no son efectos del programa.
exchange-logged = { AND(QUOTE($labels), most: 3) }: en escala logarítmica, un mismo monto cuenta más
    cuanto menos tiene { un } { $unit }, así que la equivalencia solo vale para cambios pequeños en
    torno al promedio.
exchange-capped = { AND(QUOTE($labels), most: 3) }: no cuentan los cambios más allá de los extremos
    acotados.

equivalent-more = un aumento de { ROUGH($size) } en «{ $label }»
equivalent-less = una baja de { ROUGH($size) } en «{ $label }»

money-success = El éxito se mide en dinero: se suma el cambio de cada resultado multiplicado por su
    valor en { $currency }.
money-more = { $label }: una unidad más vale
money-less = { $label }: una unidad menos vale
money-heading = Valor de una unidad de mejora ({ $currency })
money-values = Los valores monetarios son una decisión sobre lo que importa, no un hallazgo.
money-shares = La parte de un resultado es su valor monetario por su desviación estándar, la distancia
    habitual entre { un } { $unit } y el promedio.
money-logged = { AND(QUOTE($labels), most: 3) }: con valores monetarios no se aplica la escala
    logarítmica, pues el dinero cuenta igual lo gane quien lo gane.
money-counted = { $worth } ({ $counted })
money-unused = La opción { SETTING($name) } no se usa, pues { SETTING($needs) } no nombra ningún resultado con valor
    monetario.
money-pair = «{ $first }» y «{ $second }»
money-counted_twice = Estos valores monetarios pueden contar dos veces la misma ganancia:
    { SEMICOLONS($pairs) }. Un ingreso que se gasta o se ahorra es una sola ganancia, igual que un
    total y su parte. Valore solo uno de cada par, salvo que sean ganancias separadas.
money-cost_dropped = El costo guardado no se usa, porque no está en las unidades de estas
    ponderaciones. Indique de nuevo el costo{ OPTION("cost") }.
money-all_zero = Todos los valores monetarios son cero. Dé un valor al menos a un resultado.
money-other_weights = Las otras ponderaciones reparten de otro modo el mismo valor total en
    { $currency }. Adoptarlas aquí ajusta los valores monetarios y mantiene el costo.
money-other_units = { AND(QUOTE($names), most: 3) }: lo guardado está en otras unidades. Aquí se
    compara con sus mismas proporciones, a la escala de las ponderaciones en uso. Al aplicarlo
    recupera sus unidades y su escala, y su regla puede cambiar.
