"""`python -m bces` is the `bces` command."""

import sys

from .cli import main

sys.exit(main())
