# The advice now, against one that was pinned, and what an undo would take back.
what_if-pin = Épingler cette réponse
what_if-pin_help = Gardez-la comme point de départ, pour voir ce que changent vos prochains
    réglages, et pour qui.
what_if-pinned = Réponse épinglée : { $headline }
what_if-go_back = Y revenir
what_if-unpin = Désépingler
what_if-outcomes = Variation de chaque résultat
what_if-waiting = Modifiez un poids, le rang ou un réglage pour en voir l’effet.
what_if-since = Depuis, vous avez modifié { AND($changes) }.
what_if-undo = Annule la dernière modification concernant { AND($changes) }.
what_if-redo = Rétablit la modification concernant { AND($changes) }.
what_if-data = les données
what_if-spec = les rôles
what_if-names = les noms
what_if-kept_pinned = la réponse épinglée
what_if-kept_new_list = la liste à traiter
what_if-priorities = les poids
what_if-fitting = le rang
what_if-scenarios = les scénarios
what_if-compared = les politiques comparées
what_if-budget = le budget
what_if-cost = le coût
what_if-need = la prise en compte du besoin
what_if-learner = le type de règle
what_if-other = les réglages de la règle
what_if-same_places = Les mêmes { $units } sont retenu{ e }s.
what_if-places = Sur l’ensemble des { $units }, { PERCENT($gained) } gagnent une place et
    { PERCENT($lost) } en perdent une.
what_if-switched = { CAPITAL(PERCENT($share)) } gardent une place, dans un autre bras.
what_if-apart = La principale différence porte sur { QUOTE($label) } : { $chosen } parmi { ceux }
    qui en gagnent une, contre { $rest } parmi { ceux } qui en perdent une.
what_if-gain = Avec les poids actuels, le changement rapporte { GAIN($gain) } par { $unit } de la
    liste.
what_if-heading = Écart avec la réponse épinglée
what_if-caption = Variations par { $unit } de la liste, dans l’unité de chaque résultat, avec
    intervalles à 95 %.
