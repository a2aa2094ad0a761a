sql-lots_by_row = No id column is named, so the SQL settles ties by numbering the rows: a whole
    query in the order of the columns that it keeps, and an expression in any order. Name the
    table's id, so that the same { $units } win each time.
sql-whole_clusters = This SQL averages over each cluster's rows, so run it on all of them, and
    select an id beside it: the database may return the rows in another order.
sql-unquoted = The rule knows an answer that one person gave in { LISTING($columns) }, which the SQL
    does not quote. A row with that answer, or with any other that the SQL does not know, gets no
    arm.
