"""``python -m pstutor`` is the ``pstutor`` command."""

import sys

from pstutor.cli import main

if __name__ == "__main__":
    sys.exit(main())
