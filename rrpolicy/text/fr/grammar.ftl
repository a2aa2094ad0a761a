# Words that agree with what a row is called. Any message of this language may refer to them.
e = { $gender ->
    [feminine] e
   *[masculine] { "" }
}
le = { $gender ->
    [feminine] la
   *[masculine] le
}
tous = { $gender ->
    [feminine] toutes
   *[masculine] tous
}
ceux = { $gender ->
    [feminine] celles
   *[masculine] ceux
}
ils = { $gender ->
    [feminine] elles
   *[masculine] ils
}
eux = { $gender ->
    [feminine] elles
   *[masculine] eux
}
nouveaux = { $gender ->
    [feminine] nouvelles
   *[masculine] nouveaux
}
de_unit = { $onset ->
    [vowel] d’{ $unit }
   *[consonant] de { $unit }
}
de_units = { $onset ->
    [vowel] d’{ $units }
   *[consonant] de { $units }
}
