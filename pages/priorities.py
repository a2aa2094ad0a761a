from rrpolicy.ui import shell

with shell.page("priorities"):
    workspace = shell.require_study()
