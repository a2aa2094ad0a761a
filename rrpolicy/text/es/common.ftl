# The pieces that figures, lists and errors are built from.
verbatim = { $name }
quoted = «{ $text }»
named = «{ $text }»
counted = { NUMBER($count) } { $count ->
    [one] { $one }
   *[other] { $many }
}
series-and = { $first } y { $last }
series-or = { $first } o { $last }
series-semicolon = { $first }; { $last }
series-more = { NUMBER($count) } más
percent-under = <{ $limit }
percent-over = >{ $limit }
multiple-thousands = { $count } mil
multiple-millions = { $count } mill.
multiple-billions = { $count } mil mill.
multiple-trillions = { $count } bill.
range = { $value } ({ $low } a { $high })
interval-gain = { $value } { $gain_unit } (intervalo del 95 %: { $low } a { $high })
interval-sd = { $value } DE (intervalo del 95 %: { $low } a { $high })
interval-change = { $value } (intervalo del 95 %: { $low } a { $high })
gain_unit-sd = DE
gain_unit-own = puntos del índice
gain_unit-as_given = puntos del índice
gain_unit-money = { $currency }
gain_unit_note-sd = DE es una desviación estándar: la distancia habitual entre { un } { $unit } y el promedio.
gain_unit_note-own = Los puntos del índice son las unidades propias de los resultados, sumadas con
    las ponderaciones elegidas.
gain_unit_note-as_given = Los puntos del índice son la suma de las desviaciones estándar de cada
    resultado por su ponderación.
gain_unit_note-money = Las ganancias están en { $currency }, según el valor monetario dado a cada resultado.
with_fix = { $text } { $medium ->
    [terminal] Para ello, añada: { $settings }
   *[python] Para ello, pase { $settings }.
}
not_one_of = { $setting } debe ser { OR($choices) }, no { $given }.
did_you_mean = ¿Quiso decir { NAME($name) }?
choose_from = Elija entre: { LISTING($names) }.
no_such-language = El idioma { NAME($name) } no está disponible. Elija entre: { LISTING($known) }.
no_such-answer = En el estudio, { NAME($column) } no tiene la respuesta { NAME($name) }.
no_such-column = No hay ninguna columna llamada { NAME($name) }.
no_such-study_column = No hay ninguna columna del estudio llamada { NAME($name) }.
no_such-outcome = No hay ningún resultado llamado { NAME($name) }.
no_such-covariate = No hay ninguna covariable llamada { NAME($name) }.
no_such-option = No hay ninguna opción llamada { NAME($name) }.
no_such-sample = No hay ningún ejemplo llamado { NAME($name) }.
no_such-experiment = No hay ningún experimento llamado { NAME($name) }.
no_such-setting = No hay ningún ajuste llamado { NAME($name) }.
