# Those who joined, and those who stopped answering.
take_up-programme = the programme
take_up-arm = { QUOTE(SHORT($arm)) }
take_up-rate = { CAPITAL(PERCENT($share)) } of those offered { $what } joined.
take_up-rates = { CAPITAL(PERCENT($share)) } of those offered { $what } joined, against
    { PERCENT($control) } in control.
take_up-of_offers = The effects are those of the offer.
take_up-blank_is_no = { NAME($column) } never says that a row did not join, so a blank counts as no
    for { COUNTED($rows, "row", "rows") } offered a place. If it means unknown, take-up is
    understated.
take_up-unknown = Whether they joined is not known for { COUNTED($rows, "row", "rows") }
    ({ NAME($column) }). They are taken to join as often as the rest of their arm. If a blank means
    no, fill it in.
take_up-weak = Take-up is weak: the offer of { $what } raised it by only
    { NUMBER($points, decimals: 1) } points. Effects on those who joined are imprecise, and any
    effect of the offer itself is magnified in them.
take_up-none = The offer of { $what } did not clearly raise take-up ({ PERCENT($share) }, against
    { PERCENT($control) } in control), so no effect on those who joined is given. Check that
    { NAME($column) } holds 1 for those who joined.
take_up-lead = The advice decides who gets the offer. The effects below are per { $unit } who joined
    because of it.
take_up-assumes = They assume that the offer acts only by making people join, and puts nobody off.
    They need not hold for those who declined. They are in each outcome's own units, with 95%
    intervals in brackets.
take_up-heading = Effect on those who joined

bounds-lead = Those who did not answer may differ between the arms. Each range spans the best and
    worst cases for them (Lee bounds).
bounds-assumes = The range is the effect per place, in each outcome's own units, for { $units } who
    would have answered in either arm. It assumes that the programme moves answering in one
    direction only. The interval adds sampling error.
bounds-missing = No answer
bounds-range = The effect lies between
bounds-interval = 95% interval
bounds-ends = { SIGNED($low) } and { SIGNED($high) }
bounds-span = { SIGNED($low) } to { SIGNED($high) }
bounds-gain = The advice survives the worst case for the { PERCENT($missing) } with missing answers.
bounds-unclear = In the worst case for the { PERCENT($missing) } with missing answers, the advice
    still leads { $rival }, but not clearly.
bounds-loss = The advice does not survive the worst case for the { PERCENT($missing) } with missing
    answers: { $rival } could then be better.
bounds-worst = Its gain over { $rival } would then be { GAIN($gain) } per listed { $unit }.
