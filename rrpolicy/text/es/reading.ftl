# The cleaning log: what the readers did to a file.
blank_rows = { COUNTED($rows, "fila vacía omitida", "filas vacías omitidas") }.
blank_columns = { COUNTED($count, "columna vacía omitida", "columnas vacías omitidas") }.
short_rows = Faltan celdas en { COUNTED($rows, "fila", "filas") } (desde la fila
    { NUMBER($first) }). Las últimas se leyeron como datos faltantes. Si la que falta es otra, las
    siguientes quedaron en columnas equivocadas: complete esas filas en el archivo.
footer = Se omitió la fila que empieza por { LISTING($start) }: es un total o una nota.
long_footer = Las últimas { NUMBER($rows) } filas se tomaron por totales o notas y se omitieron. Si
    lo son, bórrelas del archivo; si no, muévalas más arriba.
sums_row = Se omitió la última fila: contiene los totales de las anteriores.
header_lower = El encabezado está en la fila { $row }. Se omitió lo anterior
    ({ COUNTED($rows, "fila", "filas") }).
question_row = La fila { $row } ({ LISTING($start) }) contiene el texto de las preguntas. Se usó
    para las etiquetas de las columnas.
units_row = La fila { $row } ({ LISTING($start) }) contiene unidades. Se añadieron a las etiquetas
    de las columnas.
import_id_row = La fila { $row } contiene identificadores de importación y se omitió.
dashes_row = La fila { $row } solo contiene guiones y se omitió.
unnamed_column = Una columna no tiene nombre en el archivo. Se la llamó { NAME($column) }.
repeated_name = Otra columna también se llama { NAME($name) }. Pasó a llamarse { NAME($column) }.
first_of_name = { NAME($column) } es la primera columna con ese nombre. La segunda ahora se llama
    { NAME($second) }. Verifique que la primera sea la correcta.
unused_reading = { $name ->
    [sheet] No se usa la hoja elegida{ OPTION("sheet") }: este tipo de archivo no tiene hojas.
    [delimiter] No se usa el separador elegido{ OPTION("delimiter") }: este tipo de archivo no lo
        tiene.
    [header_row] No se usa la fila de encabezado elegida{ OPTION("header_row") }: este tipo de
        archivo no la tiene.
   *[encoding] No se usa la codificación elegida{ OPTION("encoding") }: no se aplica a este tipo de
        archivo.
}
merged_cells = Los valores de las celdas combinadas se repitieron en
    { COUNTED($rows, "fila más", "filas más") }.
sheet = { $part ->
    [table] Se leyó la tabla { NAME($sheet) }. El archivo también contiene { LISTING($others) }.
   *[sheet] Se leyó la hoja { NAME($sheet) }. El archivo también contiene { LISTING($others) }.
}
several_sheets = { $part ->
    [table] Se leyó la tabla { NAME($sheet) }, pero los datos también podrían estar en
        { LISTING($others) }. Elija la tabla{ OPTION("sheet") } para salir de dudas.
   *[sheet] Se leyó la hoja { NAME($sheet) }, pero los datos también podrían estar en
        { LISTING($others) }. Elija la hoja{ OPTION("sheet") } para salir de dudas.
}
r_objects = Los objetos { LISTING($names, most: 30) }, de { COUNTED($rows, "fila", "filas") } cada
    uno, se unieron en una tabla.
stray_cells = Se omitió lo que está lejos de la tabla: { AND($cells, most: 6) }.
coded_times = En { NAME($column) }, la no respuesta podría estar codificada como
    { OR(NUMBER($codes)) } ({ COUNTED($rows, "fila", "filas") }). Esas celdas quedan como números
    entre las fechas u horas.
impossible_times = En { NAME($column) }, la fila de datos { NUMBER($row) } contiene
    { NUMBER($value) }, que no puede ser una fecha ni una hora. Esas celdas se leyeron como datos
    faltantes ({ COUNTED($rows, "fila", "filas") }).
impossible_cells = En { NAME($column) }, la celda { $cell } contiene { NUMBER($value) }, que no
    puede ser una fecha. Esas celdas se leyeron como datos faltantes
    ({ COUNTED($rows, "fila", "filas") }).
durations = { NAME($column) } contiene duraciones, leídas como números en la unidad del archivo
    ({ $step }).
lost_letters = En { NAME($column) }, hay una letra dañada o cortada en
    { COUNTED($rows, "fila", "filas") }, desde la fila de datos { NUMBER($row) }. Corríjala o elija
    otra codificación{ OPTION("encoding") }.
lost_in_label = Hay una letra dañada o cortada en el nombre o las etiquetas de { NAME($column) }:
    { LISTING($texts) }.
assumed_encoding = El texto del archivo se leyó como { $encoding }, lo que da
    { LISTING($examples) }. Si se ve mal, elija otra codificación{ OPTION("encoding") }.
decimal_commas = En algunas columnas, la coma marca los decimales o el punto separa los miles.
doubtful_mark = En { NAME($column) }, { LISTING($text) } se leyó como { NUMBER($value) }, pero el
    archivo no aclara si ese signo separa decimales o miles. Elija el separador
    decimal{ OPTION("decimal") }.
lost_thousands = { NAME($column) } tiene decimales como { NUMBER($small, digits: 6) }, muy por
    debajo de enteros como { NUMBER($large, digits: 6) }: parece que un separador de miles se tomó
    por uno decimal ({ COUNTED($rows, "fila", "filas") }). Si debía ser { $meant }, corrija esas
    celdas en el archivo.
rounded_ids = Los identificadores de { NAME($column) } perdieron sus últimos dígitos, como
    { LISTING($text) }: un programa los redondeó y ahora se confunden entre sí. Expórtelos de nuevo
    desde su origen, con la columna como texto.
may_be_lists = En { NAME($column) }, la coma de { LISTING($text) } se leyó como separador decimal.
    Si lo es, confirme ese separador{ OPTION("decimal") }. { $medium ->
    [python] Si las celdas enumeran varias respuestas, conserve la columna tal como
        está{ OPTION("text_columns") }.
   *[other] Si las celdas enumeran varias respuestas, sepárelas con otro signo en el archivo.
}
ticked_lists = { NAME($column) } parece enumerar varias respuestas por celda, como
    { LISTING($cells) }, así que queda como texto. Si son decimales, elija la coma como separador
    decimal{ OPTION("decimal") }.
written_codes = { NAME($column) } parece contener códigos, como { LISTING($cells) }, así que queda
    como texto.
zero_dashes = En { NAME($column) }, el guion del formato contable se leyó como cero
    ({ COUNTED($rows, "fila", "filas") }).
dash_may_be_zero = En { NAME($column) }, un guion se leyó como dato faltante
    ({ COUNTED($rows, "fila", "filas") }). Ninguna celda vale 0, así que podría significar cero. En
    el archivo, cámbielo por 0 si es así; si no, vacíe la celda.
declared_missing = En { NAME($column) }, el archivo declara { COUNTED($rows, "valor", "valores") }
    como no respuesta.
numbers_as_text = { NAME($column) } contiene números guardados como texto. Se leyeron como números.
missing_words = En { NAME($column) }, las celdas con { LISTING($words) } se leyeron como datos
    faltantes ({ COUNTED($rows, "fila", "filas") }).
formatted_numbers = En { NAME($column) }, se convirtió texto en números: { LISTING($text) } da
    { NUMBER($value) } ({ COUNTED($rows, "fila", "filas") }).
shares_as_percentages = En { NAME($column) }, las proporciones como { LISTING($text) } se
    multiplicaron por 100, para igualarlas a las celdas en % ({ COUNTED($rows, "fila", "filas") }).
mixed_percentages = En { NAME($column) }, solo algunas celdas llevan el signo %, así que
    { LISTING($text) } puede ser una proporción o un porcentaje
    ({ COUNTED($rows, "fila", "filas") }). Escriba toda la columna de la misma forma.
na_is_a_name = En { NAME($column) }, «NA» se leyó como un nombre, no como un dato faltante.
subtotals = { NAME($column) } dice «Total» en { COUNTED($rows, "fila", "filas") } de la tabla. Esas
    filas se conservan: quítelas si suman otras.
summing_rows = Las filas en que { NAME($name) } dice «Total» suman las anteriores
    ({ COUNTED($rows, "fila", "filas") }) y contarían como { $units }. Quítelas del archivo.
digits_as_text = { NAME($column) } queda como texto, para conservar sus ceros iniciales o sus
    números largos.
mixed_units = { NAME($column) } mezcla las unidades { LISTING($marks) }, así que queda como texto.
    Conviértala a una sola.
open_ended_counts = { NAME($column) } tiene { LISTING($words) } entre sus números. Queda como texto
    y puede usarse como un conteo ordenado.
words_among_numbers = { NAME($column) } tiene { LISTING($words) } entre sus números
    ({ COUNTED($rows, "fila", "filas") }), así que queda como texto. Para usarla como números,
    corrija esas celdas o márquelas como faltantes.
lists = { NAME($column) } contiene listas o datos binarios y se omitió.
booleans = En { NAME($column) }, verdadero se leyó como 1 y falso como 0.
suspect_codes = En { NAME($column) }, la no respuesta podría estar codificada como { OR($codes) }
    ({ COUNTED($rows, "fila", "filas") }). Los valores no se modificaron.
infinite = { NAME($column) } tiene un valor infinito en { COUNTED($rows, "fila", "filas") }. Corrija
    o vacíe esas celdas.
folded = { $first } Ocurre algo similar en { COUNTED($count, "columna más", "columnas más") }:
    { LISTING($names, most: 30) }.

# Joining two files.
joined = Los archivos se unieron por { NAME($column) }:
    { COUNTED($rows, "fila emparejada", "filas emparejadas") }.
unmatched_first = { COUNTED($rows, "fila conservada", "filas conservadas") } del primer archivo, sin
    correspondencia en el segundo.
unmatched_second = { COUNTED($rows, "fila omitida", "filas omitidas") } del segundo archivo, por no
    tener correspondencia en el primero.
agreed_columns = Ambos archivos coinciden en { LISTING($names) }: se conserva una sola copia.
in_both_files = Ambos archivos tienen { NAME($column) }: { NAME($column) } es la del primero, la
    línea de base, y { NAME($second) } es la del segundo.
second_file = Segundo archivo: { $message }
join-bad_on = Para unir, indique un nombre de columna, o dos: el identificador de cada archivo.
join-no_column = { $which ->
    [first] El primer archivo no tiene la columna { NAME($column) }.
   *[second] El segundo archivo no tiene la columna { NAME($column) }.
}
join-refused = { $which ->
    [first] No se puede unir el primer archivo.
   *[second] No se puede unir el segundo archivo.
}
join-repeats = { $which ->
    [first] En el primer archivo, { NAME($column) } repite { LISTING($ids) }.
   *[second] En el segundo archivo, { NAME($column) } repite { LISTING($ids) }.
    } La unión exige una fila por identificador: quite los duplicados o elija una columna que
    identifique cada fila.
join-no_match = Ningún valor de { NAME($column) } está en ambos archivos: el primero tiene
    { LISTING($first) } y el segundo, { LISTING($second) }.
join-likely_ids = Los valores de { NAME($first) } en el primer archivo coinciden con
    { NAME($second) } en el segundo.
join-no_ids = Ninguna columna parece identificar las filas de ambos archivos. Añada el mismo
    identificador a cada uno.

# Why a file is not read.
read-too_many = { $what ->
    [columns] La tabla tiene { NUMBER($size) } columnas; el límite es { NUMBER($limit) }. Deje solo
        las columnas que necesita el análisis.
    [cells] La tabla tiene { NUMBER($size) } celdas; el límite es { NUMBER($limit) }. Deje solo las
        columnas que necesita el análisis.
   *[rows] La tabla tiene { NUMBER($size) } filas; el límite es { NUMBER($limit) }. Deje solo las
        filas del estudio o una muestra aleatoria.
}
read-too_large = { $what ->
    [file] El archivo supera el límite de { NUMBER($megabytes) } MB.
   *[other] Una vez descomprimido, el archivo supera el límite de { NUMBER($megabytes) } MB.
    } Guarde solo las filas y columnas que necesita el análisis, en CSV o Parquet.
read-not_a_table = El archivo es { $what ->
    [archive] un paquete comprimido
    [zip] un paquete zip
    [word] un documento de Word
    [document] un documento de procesador de texto
    [powerpoint] una presentación de PowerPoint
    [presentation] una presentación
    [pdf] un documento PDF
    [picture] una imagen
    [web] una página web o XML
   *[json] JSON
    }, no una tabla de datos.
read-unpack = Descomprímalo y use los datos que contiene.
read-formats = Use un archivo CSV, Excel, Stata, SPSS, SAS, R o Parquet.
read-prose = El archivo es texto corrido, como una carta o apuntes, no una tabla de datos. Debe
    tener una fila de nombres de columnas y luego una fila por registro. Si ya es así, elija el
    separador{ OPTION("delimiter") }.
read-empty = El archivo está vacío. Exporte los datos de nuevo.
read-no_data = El archivo no tiene datos. Expórtelo de nuevo, con encabezado y filas.
read-no_rows = El archivo no tiene filas de datos. Expórtelo de nuevo.
read-other_format = El archivo está dañado o no es un archivo { $suffix }. Exporte los datos de
    nuevo.
read-cut_short = El archivo está dañado o incompleto. Cópielo o guárdelo de nuevo.
read-zero_bytes = El archivo no es de texto o está dañado: contiene bytes nulos.
read-unreadable = No se puede leer el archivo ({ $why }). { $kind ->
    [workbook] Puede estar dañado o protegido con contraseña, o una hoja puede tener una celda
        suelta lejos de su tabla (Ctrl+Fin lleva a ella).
    [R] Puede estar dañado o contener otros tipos de objetos además de la tabla.
   *[other] Puede estar dañado o protegido con contraseña.
    } Exporte los datos de nuevo o guárdelos como CSV.
unreadable-crashed = la lectura falló o exigió demasiada memoria o tiempo
unreadable-duration = una celda de { NAME($sheet) } es demasiado grande para ser una duración
unreadable-uneven = sus columnas tienen longitudes distintas
read-bad_parquet = No se puede leer el archivo Parquet ({ $why }). Expórtelo de nuevo.
read-no_r_table = El archivo de R no contiene ninguna tabla: ni data frame con filas, ni matriz, ni
    vectores de igual longitud. En R, guarde el data frame con saveRDS().
read-empty_sheet = { $part ->
    [table] La tabla { NAME($sheet) } no tiene filas de datos.
   *[sheet] La hoja { NAME($sheet) } no tiene filas de datos.
    } Elija entre { LISTING($names, most: 20) }{ OPTION("sheet") }.
read-absent_sheet = { $part ->
    [table] La tabla { NAME($sheet) } no está en el archivo.
   *[sheet] La hoja { NAME($sheet) } no está en el archivo.
    } Elija entre { LISTING($names, most: 20) }{ OPTION("sheet") }.
read-other_encoding = El archivo no está en { $encoding }. Elija su
    codificación{ OPTION("encoding") } o expórtelo de nuevo como CSV UTF-8.
read-empty_header = La fila { $row } está vacía. Indique la fila con los nombres de las
    columnas{ OPTION("header_row") }.
read-no_header = La fila { $row } parece de datos, no de nombres de columnas: contiene
    { LISTING($cells) }. Indique la fila de los nombres{ OPTION("header_row") }, o 0 si no la hay.
read-ragged = La fila { NUMBER($row) } tiene { COUNTED($count, "celda", "celdas") }, pero el
    encabezado tiene { NUMBER($width) }. Empieza por { LISTING($start) }. Ponga entre comillas toda
    celda que contenga el separador, o elija el separador{ OPTION("delimiter") } o la fila de
    encabezado{ OPTION("header_row") }.
read-mostly_short = La mayoría de las filas tienen menos celdas que el encabezado. Exporte el
    archivo de nuevo.
read-long_cell = Una celda supera los 130 000 caracteres, probablemente porque unas comillas no se
    cierran. Corríjala o exporte los datos de nuevo.
read-long_row = Una fila supera los 16 MB. Verifique que el archivo sea una tabla.
read-open_quote = Las comillas de { NAME($start) } no se cierran, así que no se distinguen las filas
    siguientes. Corríjalas o exporte los datos de nuevo.
read-swallowed_rows = En { NAME($column) }, las comillas que preceden a { LISTING($start) } juntan
    { NUMBER($rows) } filas en una sola celda. Quítelas o exporte los datos de nuevo.
read-which_mark = En la columna { NAME($column) }, { LISTING($text) } puede ser { OR($readings) }, y
    el resto del archivo no lo aclara. Indique si el separador decimal es el punto o la
    coma{ OPTION("decimal") }.
read-mark_changes = La columna { NAME($column) } se leyó con el separador decimal { NAME($mark) },
    pero más abajo se usa el otro. Elija el separador decimal{ OPTION("decimal") } o corrija la
    columna.
read-words_later = La columna { NAME($column) } contiene números, pero desde la fila de datos
    { NUMBER($row) } tiene { LISTING($words) }. Corrija o vacíe esas celdas.
read-absent_columns = El archivo no contiene { LISTING($names, most: 10) }. Sus columnas son
    { LISTING($known, most: 20) }.
read-bad_delimiter = El separador{ OPTION("delimiter") } debe ser un solo signo de puntuación, «tab»
    o «space».
read-bad_decimal = El separador decimal{ OPTION("decimal") } debe ser «.» o «,».
read-bad_header_row = La fila de encabezado{ OPTION("header_row") } debe ser un número desde 1, o 0
    si no hay encabezado.
read-bad_encoding = { NAME($name) } no es una codificación. Indique una{ OPTION("encoding") }, como
    utf-8 o cp1252.
read-bad_chunk_rows = chunk_rows debe ser al menos 1.
read-not_binary = Indique una ruta, bytes o un archivo abierto en modo binario ('rb').

# Cells, and numbers that a user types.
cells-nested = La columna { NAME($column) } contiene valores anidados, como listas, o datos
    binarios. Deje un solo valor por celda u omítala.
cells-words = La columna { NAME($column) } debe contener números, pero contiene
    { LISTING($words, most: 5) }. { cells-mend_words }
cells-words_from_row = La columna { NAME($column) } debe contener números, pero contiene
    { LISTING($words, most: 5) }, desde la fila de datos { NUMBER($row) }. { cells-mend_words }
cells-mend_words = Marque esos valores como faltantes, asigne un puntaje a cada respuesta o elija
    otra columna.
cells-too_large = La columna { NAME($column) } contiene valores infinitos o desmesurados. Corríjalos
    o márquelos como faltantes.
typed-no_number = { NAME($text) } no es un número simple. Escriba, por ejemplo, 1200 o
    { NUMBER(0.5) }.
typed-in_doubt = { NAME($text) } puede ser { OR($readings) }. Escriba uno de los dos.

# Paths. `$why` is one of the clauses at the end, or the system's own words.
file-unopened = No se puede abrir { NAME($path) }: { $why }. Verifique la ruta.
file-unreadable = { $kind ->
    [rule] No se puede leer el archivo de regla { NAME($path) }: { $why }.
   *[study] No se puede leer el archivo de estudio { NAME($path) }: { $why }.
    } Verifique la ruta.
file-unwritable = No se puede escribir { NAME($path) }: { $why }. Elija otra ruta.
file-absent = el archivo o la carpeta no existe
file-denied = no hay permiso de acceso
file-folder = es una carpeta o un dispositivo
file-disk_full = el disco está lleno
file-is_input = también es un archivo de entrada, que nunca se sobrescribe
file-read_only = es de solo lectura
file-no_folder = su carpeta no existe
