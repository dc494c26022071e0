import json
import tomllib
from urllib.parse import parse_qsl

import numpy as np
import pytest

import acdm
from acdm.lessons.index import LESSONS, stage
from acdm.lessons.tour import read_tour
from acdm.ui import navigation


def follow(address):
    path, _, query = address[1:].partition("?")
    return LESSONS[path].resolve(dict(parse_qsl(query, keep_blank_values=True)))


def test_every_address_is_still_a_page(released):
    addresses = json.loads(released("links.json").read_text(encoding="utf-8"))["addresses"]
    assert set(addresses) <= set(navigation.TITLES)


def test_a_link_means_the_same_settings(link):
    for address in (link["text"], link["copied"]):
        settings = follow(address)
        assert not settings.notices
        assert link["settings"].items() <= settings.texts.items()


def test_a_link_builds_the_same_problem_and_runs(link):
    if "-file" in link["text"]:
        with pytest.raises(acdm.InputError, match="Upload a file"):
            stage(follow(link["text"]))
        return
    scene, names = stage(follow(link["text"])).scene, {}
    assert set(link["curves"]) <= set(scene.curves)
    exec(scene.script, names)
    for expression, values in link["computes"].items():
        np.testing.assert_allclose(eval(expression, names), values, rtol=1e-6, atol=1e-10)


def test_a_version_1_tour_opens_whole(released, monkeypatch):
    monkeypatch.setenv("ACDM_TOUR", str(released("tour.toml")))
    written = tomllib.loads(released("tour.toml").read_text(encoding="utf-8"))["stop"]
    for stop, entry in zip(read_tour(), written, strict=True):
        assert {field: getattr(stop, field) for field in entry} == entry
