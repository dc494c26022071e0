"""What /reference lays at the authors' door."""

import pytest

from acdm.lessons import reference


@pytest.mark.parametrize("choice", ["the potential", "more bits", "consistent system", "binomial"])
def test_a_choice_of_ours_is_not_listed_as_a_misprint(choice):
    slips, choices = reference.MISPRINTS.split("### Our own choices")
    assert choice in choices
    assert choice not in slips
