# Names that stand where a user's own would.
label-control = Control
label-programme = Programa
label-numbered = Programa { $name }
label-answer = { $label }: { $answer }
label-missing = dato faltante
label-at_baseline = { $label } en la línea de base
label-apart = { $label } ({ $name })

# What keeps a study from being set up.
study-title_not_text = El título debe ser un texto, no { $given }.
