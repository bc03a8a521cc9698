import doctest

from tests.support.folders import ROOT


def test_the_examples_of_the_python_page_print_what_it_says():
    page = ROOT / "docs" / "python.md"
    flags = doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS
    failed, attempted = doctest.testfile(str(page), module_relative=False, optionflags=flags)
    assert (failed, attempted > 30) == (0, True)
