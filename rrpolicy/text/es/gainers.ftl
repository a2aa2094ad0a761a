# Who gains: effects by fifth of predicted gain.
gainers-for_arm = Para «{ $arm }», frente al control:
gainers-of_control = Las ganancias se miden frente al control. Indique otro brazo.
gainers-unranked = No se halló ninguna respuesta que prediga quién gana más, así que no hay
    quintiles que comparar. Aun así, las ganancias pueden diferir sin que este estudio lo muestre.
gainers-too_few = Este estudio tiene muy poc{ o }s { $units }, o muy pocos conglomerados, para
    comparar quintiles.
gainers-differ = Algun{ o }s { $units } ganan más que otr{ o }s. Por cupo, el quintil de mayor
    ganancia prevista ganó { GAIN($top) }, y el de menor, { GAIN($bottom) }.
gainers-unclear = Esta prueba no muestra que algun{ o }s { $units } ganen más que otr{ o }s. Por cupo,
    el quintil de mayor ganancia prevista ganó { GAIN($top) }, y el de menor, { GAIN($bottom) }: la
    brecha puede deberse al azar.
gainers-reversed = Esta prueba no muestra quién gana más. A { los } { $units } de mayor ganancia
    prevista les fue peor que al resto, así que las predicciones no sirven de guía.
gainers-differ_but_simple = Eso no basta para que convenga focalizar: también hay que mostrar que una
    regla supera a { $simple }, y con esta no se logró.
gainers-differ_but_unproven = Falta superar una prueba más exigente: que una regla lo aproveche para
    rendir más que { $simple }.
gainers-unclear_but_targets = La recomendación responde a otra pregunta, si la regla supera a
    { $simple }, y no se basa solo en esta prueba.
gainers-trend = De un quintil al siguiente, la ganancia por cupo cambia en { GAIN($trend) }. La prueba
    se supera si todo ese intervalo está por encima de cero.
gainers-outcome = De un quintil al siguiente, el efecto por cupo en «{ $label }» cambia en
    { CHANGE($trend) }, en sus propias unidades. Entre muchos resultados, algunos mostrarán una
    pendiente por azar.
gainers-chart = Cada { $unit } se clasifica con un modelo que no l{ o } ha visto. Los puntos son los
    efectos por cupo en el estudio, frente al control y antes de costos, con intervalos del 95 %.
gainers-tied = Much{ o }s { $units } tienen la misma predicción y abarcan varios quintiles, así que
    esos quintiles no son hallazgos distintos.
gainers-profile = Los dos extremos difieren sobre todo en estas respuestas, que no son necesariamente
    la causa.
gainers-profile_of_noise = Los dos extremos difieren sobre todo en estas respuestas. Como no se
    demostró que sus ganancias difieran, puede ser azar.
gainers-answer = Respuesta promedio
gainers-top = Quintil superior
gainers-bottom = Quintil inferior
gainers-axis = Efecto por cupo, en sus propias unidades

fifth-1 = Menor ganancia prevista
fifth-2 = Segundo quintil
fifth-3 = Quintil medio
fifth-4 = Cuarto quintil
fifth-5 = Mayor ganancia prevista

# Effects for named groups.
by_group-alike = Ningún resultado muestra una diferencia clara entre los grupos de «{ $label }». Eso
    no prueba que ganen lo mismo: se necesitan much{ o }s más { $units } para detectar una diferencia
    que un efecto.
by_group-differ = El efecto difiere entre los grupos de «{ $label }» en
    { AND(QUOTE($names), most: 6) }.
by_group-too_few = Este estudio tiene muy poc{ o }s { $units }, o muy pocos conglomerados, para
    comparar los grupos de «{ $label }».
by_group-untested = Hay muy pocas respuestas para comparar los grupos en
    { AND(QUOTE($names), most: 6) }.
by_group-uneven = Los grupos de { NAME($column) } se reparten entre los brazos de forma inusualmente
    desigual. Puede ser azar. Si el programa pudo cambiar esa columna, los efectos por grupo son
    engañosos.
by_group-refused = No se dan los efectos por grupo. { $why }
by_group-in_arm = { $outcome } ({ $arm })
by_group-lower = { $name } (menos es mejor)
by_group-caption = Efectos ajustados por cupo, frente al control, en las unidades de cada resultado
    y con intervalos del 95 %. Los puntos están llenos donde los grupos difieren claramente; esa
    prueba considera el número de resultados, y los intervalos no. Un efecto claro en un grupo e
    incierto en otro no prueba que difieran.
by_group-effect = Efecto por cupo (intervalo del 95 %)
by_group-test = ¿Difieren los grupos?
