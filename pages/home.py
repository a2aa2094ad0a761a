from rrpolicy.ui import shell

with shell.page("home"):
    workspace = shell.require_study()
