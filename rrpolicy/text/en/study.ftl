# Names that stand where a user's own would.
label-control = Control
label-programme = Programme
label-numbered = Programme { $name }
label-answer = { $label }: { $answer }
label-missing = missing
label-at_baseline = { $label } at baseline
label-apart = { $label } ({ $name })

# What keeps a study from being set up.
study-title_not_text = The title must be text, not { $given }.
