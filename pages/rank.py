from rrpolicy.ui import shell

with shell.page("rank"):
    workspace = shell.require_study()
