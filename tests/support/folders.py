from pathlib import Path

ROOT = Path(__file__).parents[2]
CASES = ROOT / "tests" / "cases"


def with_compiled_code(data_folder):
    """Share the compiled code among all data folders, and from one run to the next."""
    shared = ROOT / ".test_cache"
    shared.mkdir(exist_ok=True)
    (data_folder / "compiled").symlink_to(shared)
    return data_folder
