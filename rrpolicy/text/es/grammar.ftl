# Words that agree with what a row is called. Any message of this language may refer to them.
o = { $gender ->
    [feminine] a
   *[masculine] o
}
los = { $gender ->
    [feminine] las
   *[masculine] los
}
un = { $gender ->
    [feminine] una
   *[masculine] un
}
al = { $gender ->
    [feminine] a la
   *[masculine] al
}
ningun = { $gender ->
    [feminine] ninguna
   *[masculine] ningún
}
