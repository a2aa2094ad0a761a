# What is written out: SQL, spreadsheets and Python.
sql-lots_by_row = A falta de identificador, el SQL desempata numerando las filas: en el orden de las
    columnas conservadas si es una consulta completa, y en cualquier orden si es una expresión.
    Indique el identificador de la tabla, para que ganen siempre { los } mism{ o }s { $units }.
sql-whole_clusters = Este SQL promedia las filas de cada conglomerado: ejecútelo sobre todas y
    seleccione también un identificador, porque la base puede devolverlas en otro orden.
sql-unquoted = La regla conoce, en { LISTING($columns) }, una respuesta que dio una sola persona y
    que el SQL no cita. Una fila con esa respuesta, o con otra que el SQL no conozca, queda sin
    brazo.
sql-needs_query = Una sola expresión no puede mantener esta regla dentro de sus límites. Indique la
    tabla a evaluar{ OPTION("table") } para obtener una consulta completa, o evalúe las solicitudes
    de una en una{ OPTION("one_at_a_time") }, sin garantía de respetar el presupuesto.
sql-lots_need_query = El estudio no tiene identificador, así que { $database } solo puede hacer el
    sorteo en una consulta completa. Indique la tabla a evaluar{ OPTION("table") }, o su columna de
    identificador.
sql-keep_needs_table = Solo una consulta completa puede conservar columnas. Indique también su
    tabla{ OPTION("table") }.
sql-clashing = Esta base de datos no distingue { LISTING($names) }. Cambie el nombre de una y vuelva
    a aprender la regla.
sql-not_a_table = La tabla debe ser un nombre como «esquema.padron», no { $given }.
sql-not_columns = Las columnas a conservar deben ser una lista de nombres, no { $given }.
sql-keeps_arm = La consulta crea la columna { NAME($name) }, así que no puede además conservarla.
sql-nul = { $given } contiene un carácter NUL, que SQL no admite. Corrija los datos.

spreadsheet-too_large = Una hoja de Excel admite como máximo { NUMBER($rows) } filas y
    { NUMBER($columns) } columnas. Guarde esta tabla como CSV.
spreadsheet-long_cell = La fila { NUMBER($row) } tiene una celda de más de { NUMBER($most) }
    caracteres, que Excel recortaría. Guarde esta tabla como CSV.
spreadsheet-nested = La columna { NAME($column) } contiene listas o datos binarios, que una hoja de
    cálculo no admite. Escriba un archivo Parquet.
spreadsheet-suffix = Termine el nombre del archivo de salida con su formato: { COMMAS($suffixes) }.

# Comments in the Python that repeats an analysis.
script-synthetic = Estos datos son sintéticos.
script-money_weights = Las de los valores monetarios.
