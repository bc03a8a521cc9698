import doctest

import pytest

from tests.support.folders import ROOT


@pytest.mark.parametrize(("name", "least"), [("python.md", 30), ("deals.md", 5)])
@pytest.mark.long
def test_the_examples_of_a_page_print_what_it_says(name, least):
    flags = doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS
    page = str(ROOT / "docs" / name)
    failed, attempted = doctest.testfile(page, module_relative=False, optionflags=flags)
    assert (failed, attempted > least) == (0, True)
