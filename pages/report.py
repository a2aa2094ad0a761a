from rrpolicy.ui import shell

with shell.page("report"):
    workspace = shell.require_study()
