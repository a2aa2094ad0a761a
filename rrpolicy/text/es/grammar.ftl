# Words that agree with what a row is called. Any message of this language may refer to them.
o = { $gender ->
    [feminine] a
   *[masculine] o
}
el = { $gender ->
    [feminine] la
   *[masculine] el
}
los = { $gender ->
    [feminine] las
   *[masculine] los
}
un = { $gender ->
    [feminine] una
   *[masculine] un
}
del = { $gender ->
    [feminine] de la
   *[masculine] del
}
al = { $gender ->
    [feminine] a la
   *[masculine] al
}
ningun = { $gender ->
    [feminine] ninguna
   *[masculine] ningún
}
algun = { $gender ->
    [feminine] alguna
   *[masculine] algún
}
