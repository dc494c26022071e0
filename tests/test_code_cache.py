"""Compiled code is made anew whenever the cache cannot be believed, or written to."""

import errno
import os
import shutil
import types

import numba
import pytest

from acdm.compiling import compiled


def halve(value):
    return value // 2


@pytest.fixture
def start(monkeypatch):
    """The function as a new process would have it, with its cache in the given folder."""

    def fresh(folder):
        monkeypatch.setattr(numba.config, "CACHE_DIR", str(folder))
        return compiled(types.FunctionType(halve.__code__, globals()))

    return fresh


def loads(function):
    return sum(function.stats.cache_hits.values())


def files_in(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


def one_bit_flipped(data):
    at = data.index(b"halve")
    return data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]


@pytest.mark.parametrize(
    "damage",
    [lambda _: b"", lambda data: data[: len(data) // 2], lambda _: b"junk" * 99, one_bit_flipped],
    ids=["empty", "cut", "garbage", "flipped"],
)
def test_a_damaged_file_is_compiled_anew_and_mended(start, tmp_path, damage):
    start(tmp_path)(7)
    for path in files_in(tmp_path):
        path.write_bytes(damage(path.read_bytes()))
    second, third = start(tmp_path), start(tmp_path)
    assert (second(7), loads(second)) == (3, 0)
    assert (third(7), loads(third)) == (3, 1)


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EROFS])
def test_a_disk_that_takes_nothing_costs_only_the_cache(start, tmp_path, monkeypatch, code):
    def refuse(_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(os, "fsync", refuse)
    assert start(tmp_path)(7) == 3
    assert not files_in(tmp_path)


def test_a_folder_that_is_lost_after_the_import_costs_only_the_cache(start, tmp_path):
    function = start(folder := tmp_path / "cache")
    shutil.rmtree(folder)
    folder.touch()
    assert function(7) == 3


def test_two_processes_that_compile_unseen_by_each_other_both_keep_their_code(start, tmp_path):
    start(tmp_path / "one")(7)
    start(tmp_path / "other")(7.0)
    shutil.copytree(tmp_path / "other", tmp_path / "one", dirs_exist_ok=True)
    later = start(tmp_path / "one")
    assert (repr(later(7)), repr(later(7.0)), loads(later)) == ("3", "3.0", 2)


def test_code_under_another_signatures_name_is_not_run(start, tmp_path):
    first = start(tmp_path)
    first(7), first(7.0)
    one, other = files_in(tmp_path)
    shutil.copy(one, other)
    later = start(tmp_path)
    assert (repr(later(7)), repr(later(7.0)), loads(later)) == ("3", "3.0", 1)
