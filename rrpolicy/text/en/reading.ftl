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
unnamed_column = A column has no name in the file. It was called '{ $column }'.
repeated_name = Another column is also called '{ $name }'. It was renamed '{ $column }'.
first_of_name = '{ $column }' is the first column of that name. The second is now '{ $second }'.
    Check that the first is the one meant.
unused_reading = The option { $name } is not used: this kind of file has no such thing.
merged_cells = Repeated the values of merged cells in the { NUMBER($rows) } further rows that they
    span.
sheet = Read the { $part } '{ $sheet }'. The file also has { LISTING($others) }.
several_sheets = Read the { $part } '{ $sheet }', but { LISTING($others) } could also be the data.
    Choose the { $part } (--sheet) to be sure.
r_objects = Made one table of the objects { LISTING($names, most: 30) }, which have
    { COUNTED($rows, "row", "rows") } each.
stray_cells = Left out what lies far from the table, in { AND($cells, most: 6) }.
coded_times = In '{ $column }', { AND(NUMBER($codes, digits: 15)) } may stand for a missing answer
    ({ COUNTED($rows, "row", "rows") }), and was kept as a number among the dates or times.
impossible_times = In '{ $column }', data row { NUMBER($row) } holds { NUMBER($value, digits: 15) },
    which cannot be a date or a time. Such cells were read as missing
    ({ COUNTED($rows, "row", "rows") }).
impossible_cells = In '{ $column }', cell { $cell } holds { NUMBER($value, digits: 15) }, which
    cannot be a date. Such cells were read as missing ({ COUNTED($rows, "row", "rows") }).
durations = '{ $column }' holds durations, which were read as numbers in the file's unit
    ({ $step }).
lost_letters = In '{ $column }', a letter is damaged or cut short in
    { COUNTED($rows, "row", "rows") }. The first is data row { NUMBER($row) }. Correct it, or choose
    another encoding (--encoding).
lost_in_label = In the name or labels of '{ $column }', a letter is damaged or cut short:
    { LISTING($texts) }.
assumed_encoding = The file's text was taken to be { $encoding }, giving { LISTING($examples) }. If
    that looks wrong, choose another encoding (--encoding).
decimal_commas = The decimal mark is a comma, or points part the thousands, in some columns.
doubtful_mark = In '{ $column }', { LISTING($text) } was read as { NUMBER($value, digits: 15) }, but
    the file does not show whether that mark parts decimals or thousands. Choose the decimal mark
    (--decimal).
lost_thousands = '{ $column }' has fractions such as { NUMBER($small, digits: 6) } far below whole
    numbers such as { NUMBER($large, digits: 6) }, so a thousands mark seems to have been taken for
    a decimal one ({ COUNTED($rows, "row", "rows") }). If { $meant } was meant, correct those cells
    in the file.
rounded_ids = The ids in '{ $column }' have lost their last digits, as in { LISTING($text) }: a
    program rounded them, so different ids now look the same. Export them again from their source,
    with the column as text.
may_be_lists = In '{ $column }', the comma in { LISTING($text) } was read as a decimal mark. If it
    is one, say so (--decimal). If the cells list several answers, keep the column as written
    (text_columns).
ticked_lists = '{ $column }' seems to list several answers in a cell, as in { LISTING($cells) }, so
    it was kept as text. If the commas are decimal marks, say so (--decimal).
written_codes = '{ $column }' seems to hold codes, such as { LISTING($cells) }, so it was kept as
    text.
zero_dashes = In '{ $column }', the accounting format's dash was read as zero
    ({ COUNTED($rows, "row", "rows") }).
dash_may_be_zero = In '{ $column }', a dash was read as missing ({ COUNTED($rows, "row", "rows") }).
    No cell is 0, so the dash may mean zero. In the file, replace it with 0 if it does, and empty
    the cell if not.
declared_missing = In '{ $column }', the file marks { COUNTED($rows, "value", "values") } as missing
    codes.
numbers_as_text = '{ $column }' is stored as text but holds numbers, and was read as numbers.
missing_words = In '{ $column }', { LISTING($words) } was read as missing
    ({ COUNTED($rows, "row", "rows") }).
formatted_numbers = In '{ $column }', text such as { LISTING($text) } was read as the number
    { NUMBER($value, digits: 15) } ({ COUNTED($rows, "row", "rows") }).
shares_as_percentages = In '{ $column }', shares such as { LISTING($text) } were multiplied by 100,
    to match the cells that have a % sign ({ COUNTED($rows, "row", "rows") }).
mixed_percentages = In '{ $column }', only some cells have a % sign, so { LISTING($text) } could be
    a share or a percentage ({ COUNTED($rows, "row", "rows") }). Write the whole column one way.
na_is_a_name = In '{ $column }', 'NA' was kept as a name, not read as missing.
subtotals = '{ $column }' says Total in { COUNTED($rows, "row", "rows") } inside the table. They
    were kept: if they add up other rows, remove them.
summing_rows = The rows in which '{ $name }' says Total add up those above them
    ({ COUNTED($rows, "row", "rows") }), and would count as { $units }. Remove them from the file.
digits_as_text = '{ $column }' was kept as text, to preserve its leading zeros or long numbers.
mixed_units = '{ $column }' mixes the units { LISTING($marks) }, so it was kept as text. Convert it
    to one.
open_ended_counts = '{ $column }' has { LISTING($words) } among its numbers. It was kept as text and
    can be used as an ordered count.
words_among_numbers = '{ $column }' has { LISTING($words) } among its numbers
    ({ COUNTED($rows, "row", "rows") }), so it was kept as text. To use it as numbers, correct those
    cells or mark them as missing.
lists = '{ $column }' holds lists or binary data and was left out.
booleans = In '{ $column }', true was read as 1 and false as 0.
suspect_codes = In '{ $column }', { AND($codes) } may stand for a missing answer
    ({ COUNTED($rows, "row", "rows") }). The values were not changed.
infinite = '{ $column }' is infinite in { COUNTED($rows, "row", "rows") }. Correct or empty the
    cells.
joined = Joined the files on '{ $column }': { COUNTED($rows, "row", "rows") } matched.
unmatched_first = Kept { COUNTED($rows, "row", "rows") } of the first file with no match in the
    second.
unmatched_second = Left out { COUNTED($rows, "row", "rows") } of the second file with no match in
    the first.
agreed_columns = Both files agree on { LISTING($names) }, so one copy was kept.
in_both_files = Both files have '{ $column }': '{ $column }' is the first file's, the baseline, and
    '{ $second }' is the second file's.
second_file = Second file: { $message }

# In place of a note that repeats over many more columns.
folded-may_be_lists = Commas that may part a list were read as decimals in { $count } more:
    { LISTING($names, most: 30) }.
folded-ticked_lists = Lists of answers were kept as text in { $count } more:
    { LISTING($names, most: 30) }.
folded-written_codes = Codes were kept as text in { $count } more: { LISTING($names, most: 30) }.
folded-zero_dashes = Accounting dashes were read as zero in { $count } more:
    { LISTING($names, most: 30) }.
folded-coded_times = Codes stand among dates or times in { $count } more:
    { LISTING($names, most: 30) }.
folded-impossible_times = Impossible dates were read as missing in { $count } more:
    { LISTING($names, most: 30) }.
folded-impossible_cells = Impossible dates were read as missing in { $count } more:
    { LISTING($names, most: 30) }.
folded-durations = Durations were read as numbers in { $count } more: { LISTING($names, most: 30) }.
folded-lost_in_label = Letters of labels are damaged in { $count } more:
    { LISTING($names, most: 30) }.
folded-unnamed_column = A name was made up in { $count } more: { LISTING($names, most: 30) }.
folded-repeated_name = A repeated name was changed in { $count } more:
    { LISTING($names, most: 30) }.
folded-declared_missing = Declared missing codes were read as missing in { $count } more:
    { LISTING($names, most: 30) }.
folded-numbers_as_text = Numbers stored as text were read as numbers in { $count } more:
    { LISTING($names, most: 30) }.
folded-missing_words = Words such as NA were read as missing in { $count } more:
    { LISTING($names, most: 30) }.
folded-shares_as_percentages = Shares were read as percentages in { $count } more:
    { LISTING($names, most: 30) }.
folded-formatted_numbers = Formatted numbers were read as numbers in { $count } more:
    { LISTING($names, most: 30) }.
folded-na_is_a_name = NA was kept as a name in { $count } more: { LISTING($names, most: 30) }.
folded-subtotals = Rows may be subtotals in { $count } more: { LISTING($names, most: 30) }.
folded-digits_as_text = Digits were kept as text in { $count } more: { LISTING($names, most: 30) }.
folded-mixed_units = Units are mixed in { $count } more: { LISTING($names, most: 30) }.
folded-open_ended_counts = Open-ended counts were kept as text in { $count } more:
    { LISTING($names, most: 30) }.
folded-words_among_numbers = Words stand among numbers in { $count } more:
    { LISTING($names, most: 30) }.
folded-lists = Lists were left out in { $count } more: { LISTING($names, most: 30) }.
folded-booleans = True and false were read as 1 and 0 in { $count } more:
    { LISTING($names, most: 30) }.
folded-suspect_codes = Codes may stand for missing answers in { $count } more:
    { LISTING($names, most: 30) }.
folded-infinite = Values are infinite in { $count } more: { LISTING($names, most: 30) }.
