"""Every public Python name of a release still works from its old import, with its old arguments."""

import re
import subprocess
import tarfile
from collections import Counter
from io import BytesIO

import griffe
import pytest

from frontend.choosing.form import RulesForm
from spades.former_names import MODULES, NAMES
from tests.support.folders import ROOT

RELEASES = ["a7bfb94", "808e4b5"]
PACKAGES = ["spades", "bidding", "gameplay", "community", "clubs", "frontend", "spadesweb"]
COMPILING = {
    f"spades.compiled.{name}" for name in ("compiled", "brief", "jitable", "inlined", "not_inlined")
}
INHERITED = {"spadesweb.server.LimitedServer.protocol_connected"}
"""These are now inherited from a library, where griffe does not look."""

FIELDS = {f"frontend.choosing.form.RulesForm.{name}" for name in RulesForm.base_fields}
"""These are now made from the house rules. Django keeps no form's field as an attribute."""

Kind = griffe.BreakageKind
griffe.stdlib_decorators["spades.frozen.kept"] = {"cached", "property"}  # It is a subclass of one.


def load(folder):
    loader = griffe.GriffeLoader(search_paths=[folder], allow_inspection=False)
    there = [package for package in PACKAGES if (folder / package).exists()]
    return {package: loader.load(package, try_relative_path=False) for package in there}


def with_former_names(packages):
    """Tell griffe what the import hook does. test_former_names.py shows that it does so."""
    every = packages["spades"].modules_collection
    for old, new in (NAMES | MODULES).items():
        owner, _, name = old.rpartition(".")
        if owner in MODULES:  # A module of a package that has itself moved.
            owner = MODULES[owner]
        if name not in every[owner].members:
            every[owner].set_member(name, griffe.Alias(name, every[new.replace(":", ".")]))
    return packages


def was_offered(member):
    """Compiled functions and records never were."""
    member = member.modules_collection.get_member(member.path)
    if member.is_function and any(one.callable_path in COMPILING for one in member.decorators):
        return False
    is_record = member.is_class and "Record" in map(str, member.bases)
    return not is_record and (member.is_module or was_offered(member.parent))


def is_of_a_private_argument(breakage, old):
    if breakage.kind == Kind.PARAMETER_ADDED_REQUIRED:
        package, _, path = breakage.obj.path.partition(".")
        return f"_{breakage.new_value.name}" in old[package][path].parameters
    return breakage.kind == Kind.PARAMETER_REMOVED and breakage.old_value.name.startswith("_")


def breaks(old_folder, new_folder):
    old, new = load(old_folder), with_former_names(load(new_folder))
    found = (one for name in old for one in griffe.find_breaking_changes(old[name], new[name]))
    return [
        f"{one.obj.path}: {one.kind.value}"
        for one in found
        if one.kind != Kind.ATTRIBUTE_CHANGED_VALUE
        and was_offered(one.obj)
        and one.obj.path not in INHERITED | FIELDS
        and not is_of_a_private_argument(one, old)
    ]


@pytest.fixture(params=RELEASES)
def release(request, tmp_path):
    packed = subprocess.run(
        ["git", "archive", request.param], cwd=ROOT, capture_output=True, check=False
    )
    if packed.returncode:
        is_shallow = (ROOT / ".git" / "shallow").exists() or not (ROOT / ".git").exists()
        (pytest.skip if is_shallow else pytest.fail)("this copy lacks the release's commit")
    with tarfile.open(fileobj=BytesIO(packed.stdout)) as archive:
        ours = [one for one in archive if one.name.partition("/")[0] in PACKAGES]
        archive.extractall(tmp_path, ours, filter="data")
    return tmp_path


def test_nothing_that_a_release_offered_has_gone_or_changed_its_arguments(release):
    assert breaks(release, ROOT) == []


def test_the_comparison_notices_a_name_that_has_gone(release):
    with (release / "spades" / "notation.py").open("a") as notation:
        notation.write("\ndef read_nothing(): ...\n")
    assert "spades.notation.read_nothing: Public object was removed" in breaks(release, ROOT)


def public_names(folder):
    def within(module):
        for member in (one for one in module.members.values() if not one.is_alias):
            if member.is_module:
                yield from within(member)
            elif not member.name.startswith("_") and was_offered(member):
                yield member

    return [member for package in load(folder).values() for member in within(package)]


@pytest.mark.parametrize("release", RELEASES[-1:], indirect=True)
def test_a_new_name_that_only_its_own_file_uses_is_not_offered(release):
    """Every public name must be kept for ever, so none should be public by accident."""
    folders = *PACKAGES, "tests", "benchmarks", "docs"
    files = [one for name in folders for one in (ROOT / name).rglob("*")]
    texts = [one.read_text() for one in files if one.suffix in (".py", ".html", ".toml", ".md")]
    files_with = Counter(word for text in texts for word in set(re.findall(r"\w+", text)))
    released = {
        word for one in release.rglob("*.py") for word in re.findall(r"\w+", one.read_text())
    }
    new = [one for one in public_names(ROOT) if one.name not in released]
    new = [one for one in new if ".migrations." not in one.path]
    assert [one.path for one in new if files_with[one.name] == 1] == []
