# What is written out: SQL, spreadsheets and Python.
sql-lots_by_row = No id column is named, so the SQL settles ties by numbering the rows: a whole
    query in the order of the columns that it keeps, and an expression in any order. Name the
    table's id, so that the same { $units } win each time.
sql-whole_clusters = This SQL averages over each cluster's rows, so run it on all of them, and
    select an id beside it: the database may return the rows in another order.
sql-unquoted = The rule knows an answer that one person gave in { LISTING($columns) }, which the SQL
    does not quote. A row with that answer, or with any other that the SQL does not know, gets no
    arm.
sql-needs_query = One expression cannot keep this rule to its limits. Name the table to
    score{ OPTION("table") }, for a whole query, or score one applicant at a
    time{ OPTION("one_at_a_time") }, which holds no budget.
sql-lots_need_query = The study has no id column, so { $database } can draw this rule's lots only in
    a whole query. Name the table to score{ OPTION("table") }, or the table's own id column.
sql-keep_needs_table = Only a whole query can keep columns. Name its table too{ OPTION("table") }.
sql-clashing = This database cannot tell { LISTING($names) } apart. Rename one and learn again.
sql-not_a_table = The table must be a name such as 'schema.registry', not { $given }.
sql-not_columns = The columns to keep must be a list of names, not { $given }.
sql-keeps_arm = The query makes the column { NAME($name) }, so it cannot also keep it.
sql-nul = { $given } holds a NUL character, which SQL cannot. Correct the data.

spreadsheet-too_large = An Excel sheet holds at most { NUMBER($rows) } rows and { NUMBER($columns) }
    columns. Save this table as CSV instead.
spreadsheet-long_cell = Row { NUMBER($row) } has a cell of more than { NUMBER($most) } characters,
    which Excel would cut short. Save this table as CSV instead.
spreadsheet-nested = Column { NAME($column) } holds lists or binary data, which a spreadsheet
    cannot. Write a Parquet file instead.
spreadsheet-suffix = End the output's name with its format: { COMMAS($suffixes) }.

# Comments in the Python that repeats an analysis.
script-synthetic = These data are synthetic.
script-money_weights = Those of the money values.
