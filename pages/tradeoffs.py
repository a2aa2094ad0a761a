from rrpolicy.ui import shell

with shell.page("tradeoffs"):
    workspace = shell.require_study()
