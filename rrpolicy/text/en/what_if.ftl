# The advice now, against one that was pinned, and what an undo would take back.
what_if-pin = Pin this answer
what_if-pin_help = Keep it as a “before”, to see what your next changes do and to whom.
what_if-pinned = Pinned: { $headline }
what_if-go_back = Go back to it
what_if-unpin = Unpin
what_if-outcomes = Each outcome's change
what_if-waiting = Change a weight, the rank or a setting to see what that does.
what_if-since = Since then you have changed { AND($changes) }.
what_if-undo = Takes back the last change to { AND($changes) }.
what_if-redo = Makes the change to { AND($changes) } again.
what_if-data = the data
what_if-spec = the roles
what_if-names = the names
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
what_if-apart = They differ most in { QUOTE($label) }: { $chosen } among those who gain one, and
    { $rest } among those who lose one.
what_if-gain = On the present weights, the change gains { GAIN($gain) } per listed { $unit }.
what_if-heading = Now, against the pinned advice
what_if-caption = Changes per listed { $unit }, in each outcome's own units, with 95% intervals.
