# Words that agree with what a row is called. Any message of this language may refer to them.
a = { $onset ->
    [vowel] an
   *[consonant] a
}
