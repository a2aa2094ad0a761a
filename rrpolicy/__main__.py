"""`python -m rrpolicy`, for where the command is not on the path."""

import sys

from rrpolicy.cli import main

sys.exit(main())
