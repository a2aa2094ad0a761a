# Present values, the years to break even, and the assumptions behind them.
appraisal-returns = Para { $covered }, { $policy } cuesta { MONEY($cost, $currency) } y rinde
    { AMOUNT($value) } { $currency } en valor presente: { PRECISE($back) } por unidad gastada
    (intervalo del 95 %: { PRECISE($low) } a { PRECISE($high) }).
appraisal-must_last = Para recuperar el costo, las ganancias deben durar { $years } (intervalo del
    95 %: entre { $low } y { $high }).
appraisal-never = No se espera recuperar el costo, por mucho que duren las ganancias, aunque podría
    recuperarse tras { $low }.
appraisal-surely_never = El costo no se recupera, por mucho que duren las ganancias.
appraisal-years = { NUMBER($years, decimals: 1) } años
appraisal-no_years = nunca
appraisal-lasting = Se supone que las ganancias recurrentes duran { $years }. Se cuentan al final de
    cada año y se descuentan al { NUMBER($discount, digits: 4) } %.
appraisal-fading = Disminuyen un { NUMBER($fade, digits: 4) } % anual después del primer año.
appraisal-a_year = un año
appraisal-span = { TRIM($years) } años
appraisal-once = Cada ganancia se cuenta una vez, tal como se midió.
appraisal-people = Las ganancias por persona se multiplican por { TRIM($size) }.
appraisal-people_by_column = Las ganancias por persona se multiplican por «{ $label }».
appraisal-reversed_by = La decisión cambia si { OR($assumptions) }.
appraisal-holds = Ningún cambio del gráfico, por sí solo, revertiría la decisión.
appraisal-as_assumed = Con los supuestos
appraisal-instead = { $net }: conviene { $option }
appraisal-axis = Beneficio neto total con { $policy } ({ $currency })
appraisal-chart = Cada barra cambia un supuesto, con las mismas reglas y cupos. El rojo marca los
    que cambian la decisión. La línea es el intervalo del 95 %, que toma como dados los supuestos.
appraisal-unvalued = Para los resultados sin valor monetario, esto cuesta cada unidad ganada con
    { $policy }.
appraisal-change = Cambio por { $unit } de la lista, atendid{ o } o no
appraisal-cost_per_unit = Costo por unidad ganada
appraisal-no_gain = sin ganancia
appraisal-no_limit = sin límite
appraisal-whole_cost = Cada fila carga con todo el costo, y cuenta el cambio tal como se midió. En un
    resultado de sí o no, una unidad es { un } { $unit } más.

assumption-years = las ganancias duran { TRIM($new) } { $new ->
        [one] año
       *[other] años
    } (y no { TRIM($now) })
assumption-fade = las ganancias disminuyen { PERCENT($new) } al año (y no { PERCENT($now) })
assumption-discount = la tasa de descuento es del { PERCENT($new) } (y no del { PERCENT($now) })
assumption-household_size = un hogar tiene { TRIM($new) } { $new ->
        [one] persona
       *[other] personas
    } (y no { TRIM($now) })
assumption-value = «{ $label }» vale { TRIM($new) } { $currency } (y no { TRIM($now) })
assumption-dearer = un cupo cuesta { PERCENT($by) } más
assumption-cheaper = un cupo cuesta { PERCENT($by) } menos

period-once = una vez
period-day = cada día
period-week = cada semana
period-month = cada mes
period-quarter = cada trimestre
period-year = cada año
period-per_person = { $period }, por persona
period-heading = Se cuenta
