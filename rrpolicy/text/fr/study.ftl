# Names that stand where a user's own would.
label-control = Témoin
label-programme = Programme
label-numbered = Programme { $name }
label-answer = { $label } : { $answer }
label-missing = valeur manquante
label-at_baseline = { $label } à l’enquête de référence
label-apart = { $label } ({ $name })

# What keeps a study from being set up.
study-title_not_text = Le titre doit être un texte, et non { $given }.
