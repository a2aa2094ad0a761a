# The command line.
terminal-about = { $title }: { NUMBER($used) } of { NUMBER($read) } rows used, rank { $rank }.
    Weights: { COMMAS($weights) }.
terminal-verdict = Verdict: { $verdict }. Evidence for targeting: { $evidence }.
terminal-effects = Average effects against '{ $control }', in each outcome's own units:
terminal-log = Cleaning log
terminal-saved_withheld = The saved rule is not recommended: a check has found a problem that is
    still open.
terminal-saved_other = The saved rule is the learned one, and another option is recommended.
    --save-recommended saves the one to follow.
terminal-nothing_to_save = No rule is recommended, so { $name } was not written.
terminal-withheld = Advice is withheld, for the reason that leads the output. If you have checked it
    and the study is right as it is, add --reviewed { $codes }.
terminal-withheld_study = Advice is withheld, for the reason that leads the output. Mend the study
    file, or list { AND(NAME($codes)) } under its `reviewed` if you have checked it.
terminal-offered_fix = To take the likely fix, add: { $flags }
terminal-guesses = { $name }: { COUNTED($rows, "row", "rows") } and
    { COUNTED($count, "column", "columns") }, each shown with its first values and its label. The
    roles are guesses: check every one.
terminal-as_given = As you said.
terminal-unused = Not used
terminal-higher = More counts as better.
terminal-lower = Less counts as better.
terminal-unsure = Which way is better could not be guessed.
terminal-fill_in = No guess could be made of the { AND($names) }. Run this again with what you know,
    such as --treatment COLUMN, or fill in the words in capitals.
terminal-which_way = Say which way is better for { AND(NAME($names), most: 6) }. In the command
    below, put those of which less is better in place of HARMS, or delete it if there are none.
terminal-which_unit = Say what a row is, with --unit, unless it is a household.
terminal-command = Correct this command, then run it:
