# Words that agree with what a row is called. Any message of this language may refer to them.
e = { $gender ->
    [feminine] e
   *[masculine] { "" }
}
le = { $gender ->
    [feminine] la
   *[masculine] le
}
du = { $gender ->
    [feminine] de la
   *[masculine] du
}
au = { $gender ->
    [feminine] à la
   *[masculine] au
}
tous = { $gender ->
    [feminine] toutes
   *[masculine] tous
}
ceux = { $gender ->
    [feminine] celles
   *[masculine] ceux
}
celui = { $gender ->
    [feminine] celle
   *[masculine] celui
}
ils = { $gender ->
    [feminine] elles
   *[masculine] ils
}
eux = { $gender ->
    [feminine] elles
   *[masculine] eux
}
quels = { $gender ->
    [feminine] quelles
   *[masculine] quels
}
nouveaux = { $gender ->
    [feminine] nouvelles
   *[masculine] nouveaux
}
le_unit = { $onset ->
    [vowel] l’{ $unit }
   *[consonant] { le } { $unit }
}
du_unit = { $onset ->
    [vowel] de l’{ $unit }
   *[consonant] { du } { $unit }
}
au_unit = { $onset ->
    [vowel] à l’{ $unit }
   *[consonant] { au } { $unit }
}
de_unit = { $onset ->
    [vowel] d’{ $unit }
   *[consonant] de { $unit }
}
de_units = { $onset ->
    [vowel] d’{ $units }
   *[consonant] de { $units }
}
