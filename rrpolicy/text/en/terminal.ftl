# What the commands print.
terminal-warning = warning: { $message }
terminal-reading = Reading the data
terminal-wrote = Wrote { $path }.
terminal-stopped = Stopped.
terminal-no_memory = The computer ran out of memory. Use fewer rows or covariates.
terminal-fault = A fault in rrpolicy stopped this ({ $why }). Set RRPOLICY_DEBUG=1 for details to
    report.
terminal-unknown_flags = unrecognized arguments: { $words }
terminal-about = { $title }: { NUMBER($used) } of { NUMBER($read) } rows used, rank { $rank }.
    Weights: { SEMICOLONS($weights) }.
terminal-verdict = Verdict: { $verdict }. Evidence for targeting: { $evidence }.
terminal-estimates = Gain per listed { $unit } ({ $gain_unit }), by each estimator:
terminal-effects = Average effects against { NAME($control) }, in each outcome's own units:
terminal_column-estimator = estimator
terminal_column-gain = gain
terminal_column-error = std error
terminal_column-low = 95% from
terminal_column-high = to
terminal_column-robust = model-robust
terminal_column-outcome = outcome
terminal_column-arm = arm
terminal_column-plain = plain
terminal_column-adjusted = adjusted
terminal-yes = yes
terminal-no = no
terminal-log = Cleaning log
terminal-monte_carlo = Monte Carlo standard errors are in brackets.
terminal-saved_withheld = The saved rule is not recommended: a check has found a problem that is
    still open.
terminal-saved_other = The saved rule is the learned one, and another option is recommended.
    --save-recommended saves the one to follow.
terminal-nothing_to_save = No rule is recommended, so { $name } was not written.
terminal-withheld = Advice is withheld, for the reason that leads the output. Mend the study or, if
    you have checked that it is right as it is, add --reviewed { JOIN($codes, by: ",") }
terminal-likely_fix = You can take the likely fix.

# `rrpolicy columns`. The words in capitals stand in the command that it prints.
terminal-guesses = { $name }: { COUNTED($rows, "row", "rows") } and
    { COUNTED($count, "column", "columns") }, each shown with its first values and its label. The
    roles are guesses: check every one.
terminal_role-treatment = Treatment
terminal_role-id = Id
terminal_role-cluster = Cluster
terminal_role-strata = Strata
terminal_role-sample_weight = Survey weight
terminal_role-rounds = Rounds
terminal_role-take_up = Take-up
terminal_role-propensity = Chance of assignment
terminal_role-outcomes = Outcomes
terminal_role-covariates = Covariates
terminal_role-protected = Protected
terminal-unused = Not used
terminal-as_given = As you said.
terminal-higher = More counts as better.
terminal-lower = Less counts as better.
terminal-unsure = Which way is better could not be guessed.
terminal-fill_in = No guess could be made for { AND($flags) }. Run this again with what you know,
    such as --treatment COLUMN, or fill in the words in capitals.
terminal-which_way = Say which way is better for { AND(NAME($names), most: 6) }. In the command
    below, put those of which less is better in place of HARMS, or delete it if there are none.
terminal-which_unit = Say what a row is, with --unit, unless it is a household.
terminal-command = Correct this command, then run it:

# Flags that are refused.
flag-pairs = { $flag } takes NAME=VALUE pairs with commas between, not { NAME($given) }.
flag-label = After { $flag }, { NAME($given) } gives no label. Write, for example, --label
    'pay=Monthly pay' or --value-label arm 0=Control 1=Cash.
flag-scale = --scale takes a column and then each of its answers once, either from lowest to highest
    or all as ANSWER=SCORE. { COUNT($answers) ->
    [0] For { NAME($column) } it got none.
   *[other] For { NAME($column) } it got: { LISTING($answers) }.
}
flag-scale_twice = --scale names { NAME($name) } twice. Give all its answers after one flag.
flag-filter = { $count ->
    [1] After { $flag }, { $given } is one word.
   *[other] After { $flag }, { $given } is too many words.
    } Give the column, the comparison and the value as a word each, such as { $flag } age '<' 60 or
    { $flag } site 'not in' 1 2.
flag-no_match = { COUNT($names) ->
    [0] The pattern { NAME($pattern) } matches none of the columns, since none is left for this
        role.
   *[other] The pattern { NAME($pattern) } matches none of the columns that it can stand for here:
        { LISTING($names) }.
    } `rrpolicy columns FILE` lists them all.
flag-roles_needed = Give { AND($flags) }, or a study file or a sample's name. To see the columns and
    a guess at their roles, run: rrpolicy columns { $file }
flag-in_study_file = A study file sets its own roles and reading. Remove { $flag }.
flag-needs_need = { $flag } needs --need, --need-highest or --need-predicted.
flag-needs_money = { $flag } needs money values. Add --money.
flag-households = --households is for a total, such as --budget 50000 --cost 120.
flag-weight = The weight of { NAME($name) } must be a number, not { NAME($given) }.
flag-weight_twice = { $flag } names { NAME($name) } twice. Give it one weight.
flag-same_output = Two outputs name the same file. Give each its own.
flag-no_port = There is no port { $port }. Choose one from 1 to 65535.
flag-cannot_listen = The app cannot listen there ({ $why }). Change --address or --port.

# --help. Write a per cent sign twice here.
help-about = Decide who should get a programme.
command-app = open the app in a browser
command-columns = list a file's columns with their guessed roles, and the command to analyse it
command-analyze = estimate effects, learn a rule and say whether targeting is worth it
command-apply = give each row of a file its arm, by a saved rule
command-project = take a study's advice to a list: who gets a place, why, and what that gains
command-sql = print a saved rule as an SQL expression or query
command-simulate = rerun one of the paper's experiments against known truth
help-language = of all that is written: { OR($known) }, with a region if wanted, as in es-MX
help-streamlit = Streamlit's own options, such as --server.baseUrlPath=rr, are passed on.
help-port = default: 8501, or the next free one
help-address = to listen on; default: this computer only
help-max_upload = the largest upload; default: 1024
help-keep_hours = how long work is kept after a visit; default: 24
help-max_memory = for all visitors' work; default: no limit
help-no_browser = do not open a browser
help-data_file = a data file
help-study = a data file, a STUDY.toml, or a sample: { COMMAS($samples) }
help-reading = reading the file (all detected by default)
help-reading_list = reading the list (all detected by default)
help-sheet = of a workbook, or the table of an R file
help-encoding = such as utf-8 or cp1252
help-delimiter = the character between cells
help-decimal = '.' or ','
help-header_row = from 1; 0 for no header
help-known = what you know already (the guesses follow from it)
help-roles = column roles and preparation
help-patterns = Lists of columns take patterns, such as 'b_*'.
help-for_learner = { $help } For --learner { $learner }.
help-join = A later round, matched on the column ID, or on FIRST=SECOND if its names differ.
help-scale = COL ANSWER ANSWER ... from lowest to highest, or COL ANSWER=SCORE ...
help-filter = COL COMPARISON [VALUE ...], with one of: { COMMAS($comparisons) }
help-lost = Rows that were not surveyed, as a filter. With no words, all zeros are real.
help-names = your own words (these also override a study file)
help-title = What to call the study, at the head of its brief.
help-label = The name to show for a column. Repeat it for more.
help-value_label = The names to show for a column's arms, groups or answers. Repeat it for more
    columns.
help-analysis = analysis (these also override a study file)
help-weights = Used as given. Default: equal shares.
help-money = What one unit of each outcome is worth, in place of weights.
help-households = How many rows a total budget is for.
help-need = Need is a low value of this column.
help-need_highest = Need is a high value of this one.
help-need_predicted = Need is a low predicted outcome without the programme.
help-need_priority = From 0, gain alone, to 1, need alone.
help-need_blank = Where rows with a blank need go.
help-present_values = present values (with money values)
help-outputs = output
help-json = print JSON in place of tables
help-report = write the decision brief as a web page, or for Word if the name ends in .docx
help-docx = write the decision brief for Word
help-save_rule = write the learned rule
help-save_recommended = write the rule of the recommended option
help-save_matched = write the rule, matched to the list
help-rule = saved by the app or by --save-rule
help-list = the list; CSV and Parquet of any length
help-output = LIST with each row's arm and the reason for it, as one of { COMMAS($suffixes) }
help-list_reviewed = score a list that was refused as doubtful
help-option = learned, present, neediest, lottery or nobody; default: the recommended
help-matching = matching the list to the study
help-columns = The list's name for each column that differs. For project, nothing if it lacks one.
help-answers = The study's word for each of the list's answers, or nothing if it is new.
help-list_id = The list's id, if the study had none.
help-hold_budget = keep the rule's limits on the list (default)
help-one_at_a_time = judge each row by the study's own cut-off, which holds no budget and no floor
help-dialect = default: standard, which runs on DuckDB and SQLite alike
help-table = print a whole query on this table, not an expression
help-keep = what the query gives beside the arm; default: the id, or else the rule's columns
help_run-worlds = random worlds to average over (default 5)
help_run-draws = data sets from each world (default 20)
help_run-seed = sets the worlds and the draws (default 0)
help_run-workers = processes to use; the result is the same for any number (default 1)
help-save_columns = save every column
help-json_columns = print every column as JSON records
help-world = the world
help-world_values = The setting that the experiment varies takes several values: --rows 100 400
