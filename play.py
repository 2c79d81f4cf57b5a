#!/usr/bin/python3
"""Starts Spin Arcade from this folder, installing what it needs the first time.

python3 play.py [ARGUMENTS]         the game, or any spin-arcade command
python3 play.py test [ARGUMENTS]    the tests; the arguments go to pytest
python3 play.py web [OPTIONS]       builds the site and the one-file page in dist, and serves the site
python3 play.py release [OPTIONS]   makes the page, the site's zip and a wheel, in dist/release
python3 play.py standalone          builds dist/spin-arcade, which runs without Python
"""

# The first line avoids `env`, which makes Windows' `py` search the PATH and find the Store's stub.
# Any Python, however old, must be able to read this file; the work is done in game/launcher.py.
import os
import sys

if __name__ == "__main__":
    if sys.version_info < (3, 11):
        sys.exit(
            "Spin Arcade needs Python 3.11 or later, and this is Python " + sys.version.split()[0] + ". "
            "Get a newer one from https://www.python.org/downloads/ and start play.py with it."
        )
    sys.path.insert(0, os.path.join(os.path.dirname(os.path.realpath(__file__)), "game"))
    from launcher import main

    sys.exit(main(sys.argv[1:]))
