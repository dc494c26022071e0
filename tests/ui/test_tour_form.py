"""What the editor says about voting, and how its lists take a browser's choice."""

import pytest
import streamlit as st

from acdm.ui.tour_form import voting_sentence
from acdm.ui.widgets import on_choice


def sentence(monkeypatch, address, page="http://localhost:8501"):
    monkeypatch.setattr(st, "get_option", {"server.address": address}.get)
    return voting_sentence(page)


@pytest.mark.parametrize("address", ["127.0.0.1", "localhost", "::1", "unix://app.sock"])
def test_on_this_machine_alone_it_says_how_to_get_voting(monkeypatch, address):
    assert "acdm --server.address 0.0.0.0" in sentence(monkeypatch, address)
    assert "Voting by phone is on" in sentence(monkeypatch, address, "https://proxy.example")


@pytest.mark.parametrize("address", ["0.0.0.0", "192.168.1.7", None])
def test_on_a_network_it_says_that_voting_is_on(monkeypatch, address):
    assert "Voting by phone is on" in sentence(monkeypatch, address)


@pytest.mark.parametrize(
    ("sent", "chosen"), [(2, [2]), (None, []), (":gray[2] An old title", []), ("4", [])]
)
def test_a_label_that_a_list_no_longer_has_is_not_a_choice(monkeypatch, sent, chosen):
    monkeypatch.setattr(st, "session_state", {"list": sent})
    acted = []
    on_choice("list", range(1, 4), acted.append)()
    assert acted == chosen
