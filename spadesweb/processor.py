"""Whether this processor can run NumPy. check_system.py uses it, so it runs on any Python 3."""

import platform
from pathlib import Path

_CPU_INFO = Path("/proc/cpuinfo")
_X86_64_V2 = {"cx16", "lahf_lm", "pni", "popcnt", "sse4_1", "sse4_2", "ssse3"}


def objection_to_processor() -> str:
    """The reason why NumPy would crash here, or an empty string if none is known."""
    if platform.machine() != "x86_64":
        return ""
    try:
        with _CPU_INFO.open() as lines:
            flags = next((line.split() for line in lines if line.startswith("flags")), None)
    except OSError:
        return ""
    missing = sorted(_X86_64_V2.difference(flags)) if flags else []
    if not missing:
        return ""
    return (
        "NumPy needs a processor with x86-64-v2, and this one lacks " + ", ".join(missing) + "."
        " In a virtual machine, set the CPU type to host or x86-64-v2."
    )
