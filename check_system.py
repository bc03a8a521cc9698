"""Says in one line why the site cannot be installed here, if it cannot.

`make` runs this before it installs anything, so it must run on any Python 3.
"""

import platform
import sys

from spadesweb.processor import objection_to_processor

OLDEST, NEWEST = (3, 11), (3, 15)
OLDEST_GLIBC = (2, 28)


def objection() -> str:
    """The reason, or an empty string if the pinned requirements install without a compiler."""
    if not OLDEST <= sys.version_info[:2] <= NEWEST:
        return (
            "Python 3.11 to 3.15 is needed, and this is " + platform.python_version() + "."
            " Name another, as in: make run PYTHON=python3.13"
        )
    if platform.system() == "Darwin" and platform.machine() != "arm64":
        return (
            "Numba, which compiles the bots, is no longer made for Intel Macs. On Apple silicon,"
            " use a Python built for it; on an Intel Mac, use Linux in a container."
        )
    if platform.system() != "Darwin" and not _is_usual_linux():
        return (
            "The site needs a Mac with Apple silicon, or Linux on x86-64 or ARM64 with glibc 2.28"
            " or newer. On Windows, use WSL."
        )
    return objection_to_processor()


def _is_usual_linux() -> bool:
    library, version = platform.libc_ver()
    if library != "glibc" or platform.machine() not in ("x86_64", "aarch64"):
        return False
    return tuple(map(int, version.split(".")[:2])) >= OLDEST_GLIBC


if __name__ == "__main__":
    sys.exit(objection() or None)
