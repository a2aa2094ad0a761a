# Those who joined, and those who stopped answering.
take_up-programme = el programa
take_up-arm = { QUOTE(SHORT($arm)) }
take_up-rate = Al ofrecer { $what }, la participación fue del { PERCENT($share) }.
take_up-rates = Al ofrecer { $what }, la participación fue del { PERCENT($share) }, frente al
    { PERCENT($control) } en el control.
take_up-of_offers = Los efectos son los de la oferta.
take_up-blank_is_no = { NAME($column) } nunca indica que alguien no participó, así que un dato faltante
    cuenta como no en { COUNTED($rows, "fila", "filas") } con oferta de cupo. Si significa «no se
    sabe», la participación está subestimada.
take_up-unknown = Se desconoce la participación en { COUNTED($rows, "fila", "filas") }
    ({ NAME($column) }). Se supone igual a la del resto del brazo. Si un dato faltante significa no,
    complételo.
take_up-weak = La participación es débil: ofrecer { $what } solo la aumentó
    { NUMBER($points, decimals: 1) } puntos. Los efectos en los participantes son imprecisos, y
    amplifican cualquier efecto de la oferta misma.
take_up-none = Ofrecer { $what } no aumentó claramente la participación ({ PERCENT($share) }, frente
    al { PERCENT($control) } en el control), así que no se da el efecto en los participantes.
    Verifique que { NAME($column) } valga 1 para quienes participaron.
take_up-lead = La recomendación decide quién recibe la oferta. Los efectos siguientes son por
    { $unit } que participó gracias a ella.
take_up-assumes = Suponen que la oferta solo actúa al inducir a participar, y que no disuade a nadie.
    Pueden no valer para quienes la rechazaron. Están en las unidades de cada resultado, con
    intervalos del 95 % entre paréntesis.
take_up-heading = Efecto en los participantes

bounds-lead = Quienes no respondieron pueden diferir entre los brazos. Las cotas van del peor al mejor
    caso para ellos (cotas de Lee).
bounds-assumes = Las cotas son del efecto por cupo, en las unidades de cada resultado, para { los }
    { $units } que habrían respondido en cualquiera de los brazos. Suponen que el programa influye en
    responder en un solo sentido. El intervalo añade el error muestral.
bounds-missing = Sin respuesta
bounds-range = El efecto está entre
bounds-interval = Intervalo del 95 %
bounds-ends = { SIGNED($low) } y { SIGNED($high) }
bounds-span = { SIGNED($low) } a { SIGNED($high) }
bounds-gain = La recomendación resiste el peor caso para el { PERCENT($missing) } con respuestas
    faltantes.
bounds-unclear = En el peor caso para el { PERCENT($missing) } con respuestas faltantes, la
    recomendación aún supera a { $rival }, pero no con claridad.
bounds-loss = La recomendación no resiste el peor caso para el { PERCENT($missing) } con respuestas
    faltantes: { $rival } podría entonces ser mejor.
bounds-worst = Su ganancia frente a { $rival } sería entonces de { GAIN($gain) } por { $unit } de la
    lista.
