"""What the editor says about voting."""

import pytest

from acdm.ui.tour_form import voting_sentence


@pytest.mark.parametrize("address", ["127.0.0.1", "localhost", "::1"])
def test_on_loopback_it_says_how_to_get_voting(address):
    assert "acdm --server.address 0.0.0.0" in voting_sentence(address)


@pytest.mark.parametrize("address", ["0.0.0.0", "192.168.1.7", None])
def test_on_a_network_it_says_that_voting_is_on(address):
    assert "Voting by phone is on" in voting_sentence(address)
