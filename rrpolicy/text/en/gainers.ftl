# Who gains: effects by fifth of predicted gain.
gainers-for_arm = For “{ $arm }”, against control:
gainers-of_control = Gains are measured against control. Name another arm.
gainers-unranked = No answer was found to predict who gains more, so there are no fifths to compare.
    Gains may still differ in ways that this study cannot show.
gainers-too_few = This study has too few { $units }, or too few clusters, to compare fifths of them.
gainers-differ = Some { $units } gain more than others. Per place, the fifth predicted to gain most
    gained { GAIN($top) }, and the fifth predicted to gain least { GAIN($bottom) }.
gainers-unclear = This test does not show that some { $units } gain more than others. Per place, the
    fifth predicted to gain most gained { GAIN($top) }, and the fifth predicted to gain least
    { GAIN($bottom) }: a gap that may be chance.
gainers-reversed = This test does not show who gains more. The { $units } predicted to gain most did
    worse than the rest, so the predictions are no guide.
gainers-differ_but_simple = That alone does not make targeting pay: a rule must also be shown to
    beat { $simple }, and this one was not.
gainers-differ_but_unproven = Whether a rule can use that to beat { $simple } is a harder test, not
    yet passed.
gainers-unclear_but_targets = The recommendation answers another question, whether the rule beats
    { $simple }, and draws on more than this one test.
gainers-trend = From one fifth to the next, the gain per place changes by { GAIN($trend) }. The
    test is passed if that whole interval is above zero.
gainers-outcome = From one fifth to the next, the effect per place on “{ $label }” changes by
    { CHANGE($trend) }, in its own units. Among many outcomes, some will show a slope by chance.
gainers-chart = Each { $unit } is placed by a model that had not seen it. Points are the study's
    effects per place, against control and before any cost, with 95% intervals.
gainers-tied = Many { $units } have the same prediction and span several fifths, so those fifths are
    not separate findings.
gainers-profile = The two ends differ most in these answers, which need not be the cause.
gainers-profile_of_noise = The two ends differ most in these answers. As their gains were not shown
    to differ, this may be noise.
gainers-answer = Average answer
gainers-top = Top fifth
gainers-bottom = Bottom fifth
gainers-axis = Effect per place, in its own units

fifth-1 = Predicted to gain least
fifth-2 = Second fifth
fifth-3 = Middle fifth
fifth-4 = Fourth fifth
fifth-5 = Predicted to gain most

# Effects for named groups.
by_group-alike = No clear difference between the groups of “{ $label }” was found in any outcome.
    That does not show that they gain alike: a study needs many more { $units } to find a difference
    than an effect.
by_group-differ = The effect differs between the groups of “{ $label }” for
    { AND(QUOTE($names), most: 6) }.
by_group-too_few = This study has too few { $units }, or too few clusters, to compare the groups of
    “{ $label }”.
by_group-untested = There are too few answers to compare the groups on
    { AND(QUOTE($names), most: 6) }.
by_group-uneven = The groups of { NAME($column) } are spread unusually unevenly over the arms. That may
    be chance. If the programme could have changed that column, its groups' effects are misleading.
by_group-refused = Effects by group are not given. { $why }
by_group-in_arm = { $outcome } ({ $arm })
by_group-lower = { $name } (lower is better)
by_group-caption = Adjusted effects per place, against control, in each outcome's own units, with
    95% intervals. Points are filled where the groups clearly differ; that test allows for the
    number of outcomes, and the intervals do not. An effect that is clear in one group and unclear
    in another is not a difference between them.
by_group-effect = Effect per place (95% interval)
by_group-test = Do groups differ?
