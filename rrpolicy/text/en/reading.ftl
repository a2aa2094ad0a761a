# The cleaning log: what the readers did to a file.
blank_rows = Left out { COUNTED($rows, "blank row", "blank rows") }.
blank_columns = Left out { COUNTED($count, "blank column", "blank columns") }.
short_rows = { COUNTED($rows, "row", "rows") } had fewer cells than the header (the first is row
    { NUMBER($first) }). The cells at the end were read as missing. If it is another cell that is
    absent, those after it are in the wrong columns: complete those rows in the file.
footer = Left out the row that starts { LISTING($start) }: it is a total or a note.
long_footer = Left out the last { NUMBER($rows) } rows as totals or notes. Delete them from the file
    if they are, and otherwise move them further up.
sums_row = Left out the last row: it holds the totals of the rows above.
header_lower = The header is in row { $row }. Left out { COUNTED($rows, "row", "rows") } above it.
question_row = Row { $row } ({ LISTING($start) }) is question wording. It became the columns'
    labels.
units_row = Row { $row } ({ LISTING($start) }) holds units. They were added to the columns' labels.
import_id_row = Row { $row } holds import ids and was left out.
dashes_row = Row { $row } holds only dashes and was left out.
unnamed_column = A column has no name in the file. It was called { NAME($column) }.
repeated_name = Another column is also called { NAME($name) }. It was renamed { NAME($column) }.
first_of_name = { NAME($column) } is the first column of that name. The second is now
    { NAME($second) }. Check that the first is the one meant.
unused_reading = { $name ->
    [sheet] The chosen sheet{ OPTION("sheet") } is not used: this kind of file has none.
    [delimiter] The chosen separator{ OPTION("delimiter") } is not used: this kind of file has none.
    [header_row] The chosen header row{ OPTION("header_row") } is not used: this kind of file has
        none.
   *[encoding] The chosen encoding{ OPTION("encoding") } is not used: it does not apply to this kind
        of file.
}
merged_cells = Repeated the values of merged cells in the
    { COUNTED($rows, "further row", "further rows") } that they span.
sheet = { $part ->
    [table] Read the table { NAME($sheet) }. The file also has { LISTING($others) }.
   *[sheet] Read the sheet { NAME($sheet) }. The file also has { LISTING($others) }.
}
several_sheets = { $part ->
    [table] Read the table { NAME($sheet) }, but { LISTING($others) } could also be the data. Choose
        the table{ OPTION("sheet") } to be sure.
   *[sheet] Read the sheet { NAME($sheet) }, but { LISTING($others) } could also be the data. Choose
        the sheet{ OPTION("sheet") } to be sure.
}
r_objects = Made one table of the objects { LISTING($names, most: 30) }, which have
    { COUNTED($rows, "row", "rows") } each.
stray_cells = Left out what lies far from the table, in { AND($cells, most: 6) }.
coded_times = In { NAME($column) }, { AND(NUMBER($codes)) } may stand for a missing answer
    ({ COUNTED($rows, "row", "rows") }). Such cells were kept as numbers among the dates or times.
impossible_times = In { NAME($column) }, data row { NUMBER($row) } holds { NUMBER($value) }, which
    cannot be a date or a time. Such cells were read as missing ({ COUNTED($rows, "row", "rows") }).
impossible_cells = In { NAME($column) }, cell { $cell } holds { NUMBER($value) }, which cannot be a
    date. Such cells were read as missing ({ COUNTED($rows, "row", "rows") }).
durations = { NAME($column) } holds durations, which were read as numbers in the file's unit
    ({ $step }).
lost_letters = In { NAME($column) }, a letter is damaged or cut short in
    { COUNTED($rows, "row", "rows") }. The first is data row { NUMBER($row) }. Correct it, or choose
    another encoding{ OPTION("encoding") }.
lost_in_label = In the name or labels of { NAME($column) }, a letter is damaged or cut short:
    { LISTING($texts) }.
assumed_encoding = The file's text was taken to be { $encoding }, giving { LISTING($examples) }. If
    that looks wrong, choose another encoding{ OPTION("encoding") }.
decimal_commas = The decimal mark is a comma, or points part the thousands, in some columns.
doubtful_mark = In { NAME($column) }, { LISTING($text) } was read as { NUMBER($value) }, but the
    file does not show whether that mark parts decimals or thousands. Choose the decimal
    mark{ OPTION("decimal") }.
lost_thousands = { NAME($column) } has fractions such as { NUMBER($small, digits: 6) } far below
    whole numbers such as { NUMBER($large, digits: 6) }, so a thousands mark seems to have been
    taken for a decimal one ({ COUNTED($rows, "row", "rows") }). If { $meant } was meant, correct
    those cells in the file.
rounded_ids = The ids in { NAME($column) } have lost their last digits, as in { LISTING($text) }: a
    program rounded them, so different ids now look the same. Export them again from their source,
    with the column as text.
may_be_lists = In { NAME($column) }, the comma in { LISTING($text) } was read as a decimal mark. If
    it is one, choose it as the decimal mark{ OPTION("decimal") }. { $medium ->
    [python] If the cells list several answers, keep the column as
        written{ OPTION("text_columns") }.
   *[other] If the cells list several answers, part them with another sign in the file.
}
ticked_lists = { NAME($column) } seems to list several answers in a cell, as in { LISTING($cells) },
    so it was kept as text. If these are decimals, choose the comma as the decimal
    mark{ OPTION("decimal") }.
written_codes = { NAME($column) } seems to hold codes, such as { LISTING($cells) }, so it was kept
    as text.
zero_dashes = In { NAME($column) }, the accounting format's dash was read as zero
    ({ COUNTED($rows, "row", "rows") }).
dash_may_be_zero = In { NAME($column) }, a dash was read as missing
    ({ COUNTED($rows, "row", "rows") }). No cell is 0, so the dash may mean zero. In the file,
    replace it with 0 if it does, and empty the cell if not.
declared_missing = In { NAME($column) }, the file marks { COUNTED($rows, "value", "values") } as
    missing codes.
numbers_as_text = { NAME($column) } is stored as text but holds numbers, and was read as numbers.
missing_words = In { NAME($column) }, cells that say { LISTING($words) } were read as missing
    ({ COUNTED($rows, "row", "rows") }).
formatted_numbers = In { NAME($column) }, text such as { LISTING($text) } was read as the number
    { NUMBER($value) } ({ COUNTED($rows, "row", "rows") }).
shares_as_percentages = In { NAME($column) }, shares such as { LISTING($text) } were multiplied by
    100, to match the cells that have a % sign ({ COUNTED($rows, "row", "rows") }).
mixed_percentages = In { NAME($column) }, only some cells have a % sign, so { LISTING($text) } could
    be a share or a percentage ({ COUNTED($rows, "row", "rows") }). Write the whole column one way.
na_is_a_name = In { NAME($column) }, 'NA' was kept as a name, not read as missing.
subtotals = { NAME($column) } says Total in { COUNTED($rows, "row", "rows") } inside the table. Such
    rows were kept: if they add up other rows, remove them.
summing_rows = The rows in which { NAME($name) } says Total add up those above them
    ({ COUNTED($rows, "row", "rows") }), and would count as { $units }. Remove them from the file.
digits_as_text = { NAME($column) } was kept as text, to preserve its leading zeros or long numbers.
mixed_units = { NAME($column) } mixes the units { LISTING($marks) }, so it was kept as text. Convert
    it to one.
open_ended_counts = { NAME($column) } has { LISTING($words) } among its numbers. It was kept as text
    and can be used as an ordered count.
words_among_numbers = { NAME($column) } has { LISTING($words) } among its numbers
    ({ COUNTED($rows, "row", "rows") }), so it was kept as text. To use it as numbers, correct those
    cells or mark them as missing.
lists = { NAME($column) } holds lists or binary data and was left out.
booleans = In { NAME($column) }, true was read as 1 and false as 0.
suspect_codes = In { NAME($column) }, { AND($codes) } may stand for a missing answer
    ({ COUNTED($rows, "row", "rows") }). The values were not changed.
infinite = { NAME($column) } is infinite in { COUNTED($rows, "row", "rows") }. Correct or empty the
    cells.
folded = { $first } Much the same holds for { COUNTED($count, "more column", "more columns") }:
    { LISTING($names, most: 30) }.

# Joining two files.
joined = Joined the files on { NAME($column) }: { COUNTED($rows, "row", "rows") } matched.
unmatched_first = Kept { COUNTED($rows, "row", "rows") } of the first file with no match in the
    second.
unmatched_second = Left out { COUNTED($rows, "row", "rows") } of the second file with no match in
    the first.
agreed_columns = Both files agree on { LISTING($names) }, so one copy was kept.
in_both_files = Both files have { NAME($column) }: { NAME($column) } is the first file's, the
    baseline, and { NAME($second) } is the second file's.
second_file = Second file: { $message }
join-bad_on = Join on one column's name, or on two: the id in each of the files.
join-no_column = { $which ->
    [first] The first file has no column { NAME($column) }.
   *[second] The second file has no column { NAME($column) }.
}
join-refused = { $which ->
    [first] The first file cannot be joined.
   *[second] The second file cannot be joined.
}
join-repeats = { $which ->
    [first] In the first file, { NAME($column) } repeats { LISTING($ids) }.
   *[second] In the second file, { NAME($column) } repeats { LISTING($ids) }.
    } Joining needs one row per id: remove the repeats, or join on a column that identifies each
    row.
join-no_match = No value of { NAME($column) } is in both files: the first has { LISTING($first) }
    and the second { LISTING($second) }.
join-likely_ids = The values of { NAME($first) } in the first file match { NAME($second) } in the
    second.
join-no_ids = No column seems to identify the rows of both files. Add the same id to each.

# Why a file is not read.
read-too_many = { $what ->
    [rows] The table has { NUMBER($size) } rows; the limit is { NUMBER($limit) }. Keep only the
        study's rows, or a random sample of them.
    [lines] The table has { NUMBER($size) } lines; the limit is { NUMBER($limit) }. Keep only the
        study's rows, or a random sample of them.
    [columns] The table has { NUMBER($size) } columns; the limit is { NUMBER($limit) }. Keep only
        the columns that the analysis needs.
   *[cells] The table has { NUMBER($size) } cells; the limit is { NUMBER($limit) }. Keep only the
        columns that the analysis needs.
}
read-too_large = { $what ->
    [workbook] Once unpacked, the workbook is larger than the limit of { NUMBER($megabytes) } MB.
    [R] Once unpacked, the R file is larger than the limit of { NUMBER($megabytes) } MB.
    [parquet] Once unpacked, the Parquet file is larger than the limit of { NUMBER($megabytes) } MB.
   *[file] The file is larger than the limit of { NUMBER($megabytes) } MB.
    } Save only the rows and columns that the analysis needs, as CSV or Parquet.
read-not_a_table = The file is { $what ->
    [archive] a compressed archive
    [zip] a zip archive
    [word] a Word document
    [document] a word processor's document
    [powerpoint] a PowerPoint presentation
    [presentation] a presentation
    [pdf] a PDF document
    [picture] a picture
    [web] a web page or XML
   *[json] JSON
    }, not a table of data.
read-unpack = Unpack it and use the data.
read-formats = Use CSV, Excel, Stata, SPSS, SAS, R or Parquet.
read-prose = The file is running text, such as a letter or notes, not a table of data. Use a file
    with a row of column names and then one row for each record. If it is one, choose its
    separator{ OPTION("delimiter") }.
read-empty = The file is empty. Export the data again.
read-no_data = The file has no data. Export it again with a header and some rows.
read-no_rows = The file has no rows of data. Export it again.
read-other_format = The file is damaged or is not a { $suffix } file. Export the data again.
read-cut_short = The file is damaged or cut short. Copy or save it again.
read-zero_bytes = The file is not text, or is damaged: it has zero bytes in it.
read-unreadable = The file cannot be read ({ $why }). { $kind ->
    [workbook] It may be damaged, or be protected by a password, or a sheet may have a stray cell
        far from its table (Ctrl+End goes to it).
    [R] It may be damaged, or hold other kinds of object beside the table.
   *[other] It may be damaged, or be protected by a password.
    } Export the data again, or save it as CSV.
unreadable-crashed = reading it crashed, or took too much memory or time
unreadable-duration = a cell of { NAME($sheet) } is too large to be a duration
unreadable-uneven = its columns differ in length
read-bad_parquet = The Parquet file cannot be read ({ $why }). Export it again.
read-no_r_table = The R file holds no table: no data frame with rows, no matrix, and no vectors of
    one length. In R, save the data frame with saveRDS().
read-empty_sheet = { $part ->
    [table] The table { NAME($sheet) } has no rows of data.
   *[sheet] The sheet { NAME($sheet) } has no rows of data.
    } Choose from { LISTING($names, most: 20) }{ OPTION("sheet") }.
read-absent_sheet = { $part ->
    [table] The table { NAME($sheet) } is not in the file.
   *[sheet] The sheet { NAME($sheet) } is not in the file.
    } Choose from { LISTING($names, most: 20) }{ OPTION("sheet") }.
read-other_encoding = The file is not { $encoding } text. Choose its encoding{ OPTION("encoding") },
    or export it again as CSV UTF-8.
read-empty_header = Row { $row } is empty. Give the row that holds the column
    names{ OPTION("header_row") }.
read-no_header = Row { $row } looks like data, not column names: it has { LISTING($cells) }. Give
    the row that holds the names{ OPTION("header_row") }, or 0 if there is none.
read-ragged = Row { NUMBER($row) } has { COUNTED($count, "cell", "cells") } but the header has
    { NUMBER($width) }. It starts { LISTING($start) }. Put quotes round any cell that holds the
    separator, or choose the separator{ OPTION("delimiter") } or the header's
    row{ OPTION("header_row") }.
read-mostly_short = Most rows have fewer cells than the header. Export the file again.
read-long_cell = A cell is over 130,000 characters long, probably because a quotation mark is never
    closed. Correct it, or export the data again.
read-long_row = A row is over 16 MB long. Check that the file is a table.
read-open_quote = The quotation mark at { NAME($start) } is never closed, so the rows after it
    cannot be told apart. Correct it, or export the data again.
read-swallowed_rows = In { NAME($column) }, the quotation mark before { LISTING($start) } makes one
    cell of { NUMBER($rows) } rows. Remove it, or export the data again.
read-which_mark = In column { NAME($column) }, { LISTING($text) } could be { OR($readings) }, and
    the rest of the file does not settle it. Choose whether the decimal mark is a point or a
    comma{ OPTION("decimal") }.
read-mark_changes = Column { NAME($column) } was read with { NAME($mark) } as its decimal mark, but
    later rows use the other. Choose the decimal mark{ OPTION("decimal") }, or correct the column.
read-words_later = Column { NAME($column) } holds numbers, but from data row { NUMBER($row) } it has
    { LISTING($words) }. Correct or empty those cells.
read-absent_columns = The file has no column { LISTING($names, most: 10) }. Its columns are
    { LISTING($known, most: 20) }.
read-bad_delimiter = The separator{ OPTION("delimiter") } must be one punctuation mark, 'tab' or
    'space'.
read-bad_decimal = The decimal mark{ OPTION("decimal") } must be '.' or ','.
read-bad_header_row = The header's row{ OPTION("header_row") } must be a row number from 1, or 0 for
    no header.
read-bad_encoding = { NAME($name) } is not an encoding. Give one{ OPTION("encoding") } such as utf-8
    or cp1252.
read-bad_chunk_rows = chunk_rows must be at least 1.
read-not_binary = Give a path, bytes, or a file opened in binary mode ('rb').

# Cells, and numbers that a user types.
cells-nested = Column { NAME($column) } holds nested values, such as lists, or binary data. Flatten
    it or leave it out.
cells-words = Column { NAME($column) } must hold numbers, but holds { LISTING($words, most: 5) }.
    { cells-mend_words }
cells-words_from_row = Column { NAME($column) } must hold numbers, but holds
    { LISTING($words, most: 5) }, from data row { NUMBER($row) }. { cells-mend_words }
cells-mend_words = Mark those values as missing, give each answer a score, or choose another column.
cells-too_large = Column { NAME($column) } holds infinite or impossibly large values. Correct them
    or mark them as missing.
typed-no_number = { NAME($text) } is not a plain number. Type one such as 1200 or { NUMBER(0.5) }.
typed-in_doubt = { NAME($text) } could be { OR($readings) }. Type one of those.

# Paths. `$why` is one of the clauses at the end, or the system's own words.
file-unopened = Cannot open { NAME($path) }: { $why }. Check the path.
file-unreadable = { $kind ->
    [rule] Cannot read the rule file { NAME($path) }: { $why }.
   *[study] Cannot read the study file { NAME($path) }: { $why }.
    } Check the path.
file-unwritable = Cannot write { NAME($path) }: { $why }. Choose another path.
file-absent = no such file or directory
file-denied = permission denied
file-folder = it is a folder or a device
file-disk_full = no space left on the disk
file-is_input = it is also an input, which is never overwritten
file-read_only = it is read-only
file-no_folder = its folder does not exist
