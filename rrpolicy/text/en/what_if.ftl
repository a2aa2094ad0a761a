# The advice now, against one that was pinned, and what an undo would take back.
what_if-pinned = Pinned
what_if-waiting = Change a weight, the rank or a setting to see what that does.
what_if-since = Since then you have changed { AND($changes) }.
what_if-undo = Takes back the last change to { AND($changes) }.
what_if-redo = Makes the change to { AND($changes) } again.
what_if-data = the data
what_if-spec = the roles
what_if-kept_pinned = the pin
what_if-kept_new_list = the list to score
what_if-priorities = the weights
what_if-fitting = the rank
what_if-scenarios = the scenarios
what_if-compared = the policies compared
what_if-budget = the budget
what_if-cost = the cost
what_if-need = how need counts
what_if-learner = the kind of rule
what_if-other = the rule's settings
what_if-same_places = The same { $units } are chosen.
what_if-places = Of all { $units }, { PERCENT($gained) } gain a place and { PERCENT($lost) } lose
    one.
what_if-switched = { CAPITAL(PERCENT($share)) } keep a place, in another arm.
what_if-apart = They differ most in “{ $label }”: { $chosen } among those who gain one, and
    { $rest } among those who lose one.
what_if-gain = On the present weights, the change gains { GAIN($gain) }.
what_if-heading = Now, against the pinned advice
what_if-caption = Average changes over all { $units }, in each outcome's own units. Brackets hold
    95% intervals.
