"""A write happens wholly or not at all."""

import errno
import os
import signal
import stat
from pathlib import Path

import pytest

from acdm.writing import write_file, write_folder

posix_only = pytest.mark.skipif(os.name != "posix", reason="It needs links, pipes or modes.")
OLD = {"a.html": b"old a", "c.html": b"old c", "notes.txt": b"mine"}
NEW = {"a.html": b"new a", "b.html": b"new b", "c.html": b"new c"}


@pytest.fixture
def folder(tmp_path):
    for name, data in OLD.items():
        (tmp_path / name).write_bytes(data)
    return tmp_path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def fail_once(monkeypatch, owner, name, call, code=errno.ENOSPC):
    usual, calls = getattr(owner, name), []

    def failing(*arguments, **options):
        calls.append(None)
        if len(calls) == call:
            raise OSError(code, os.strerror(code))
        return usual(*arguments, **options)

    monkeypatch.setattr(owner, name, failing)


def test_a_folder_gets_its_files_and_keeps_the_others(folder):
    write_folder(folder, NEW)
    assert contents(folder) == OLD | NEW


@pytest.mark.parametrize("call", [1, 2, 3])
@pytest.mark.parametrize("step", [(os, "fsync"), (Path, "replace")], ids=["writing", "renaming"])
def test_a_failure_at_any_file_leaves_the_folder_as_it_was(folder, monkeypatch, step, call):
    fail_once(monkeypatch, *step, call)
    with pytest.raises(OSError, match=list(NEW)[call - 1]):
        write_folder(folder, NEW)
    assert contents(folder) == OLD


def test_a_failure_leaves_no_new_folder(tmp_path, monkeypatch):
    fail_once(monkeypatch, os, "fsync", 2)
    with pytest.raises(OSError, match="space"):
        write_folder(tmp_path / "course" / "site", NEW)
    assert not contents(tmp_path)


def test_a_folder_in_a_files_place_is_found_before_anything_changes(folder):
    (folder / "b.html").mkdir()
    with pytest.raises(OSError, match=r"other than a file.*b\.html"):
        write_folder(folder, NEW)
    (folder / "b.html").rmdir()
    assert contents(folder) == OLD


def test_ctrl_c_waits_until_all_is_written(folder, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda _: signal.raise_signal(signal.SIGINT))
    seen = []
    before = signal.signal(signal.SIGINT, lambda *_: seen.append(contents(folder)))
    try:
        write_folder(folder, NEW)
    finally:
        signal.signal(signal.SIGINT, before)
    assert seen[0] == OLD | NEW


@pytest.mark.parametrize(
    ("step", "code"), [((Path, "open"), errno.EACCES), ((Path, "replace"), errno.EBUSY)]
)
def test_a_file_that_cannot_be_renamed_over_is_overwritten(folder, monkeypatch, step, code):
    fail_once(monkeypatch, *step, 1, code)
    write_file(folder / "a.html", b"a")
    assert contents(folder) == OLD | {"a.html": b"a"}


@posix_only
def test_a_read_only_file_is_refused(folder, monkeypatch):
    fail_once(monkeypatch, os, "open", 1, errno.EACCES)  # A mode alone would not stop root.
    with pytest.raises(PermissionError, match=r"a\.html"):
        write_file(folder / "a.html", b"new")
    assert contents(folder) == OLD


@posix_only
def test_an_old_file_keeps_its_mode_and_a_new_one_gets_the_usual(folder):
    (folder / "a.html").chmod(0o640)
    write_folder(folder, NEW)
    modes = {path.name: stat.S_IMODE(path.stat().st_mode) for path in folder.iterdir()}
    assert (modes["a.html"], modes["b.html"]) == (0o640, modes["notes.txt"])


@posix_only
@pytest.mark.parametrize("target", ["a.html", "missing.html"])
def test_a_link_is_written_through(folder, target):
    (folder / "link").symlink_to(target)
    write_file(folder / "link", b"new")
    assert (folder / "link").is_symlink()
    assert (folder / target).read_bytes() == b"new"


@posix_only
def test_a_pipe_stays_a_pipe(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_file(pipe, b"through")
        assert reader.read() == b"through"


@posix_only
def test_standard_output_is_written_to_even_if_it_leads_to_a_file(capfd):
    write_file(Path("/dev/stdout"), b"shown")
    assert capfd.readouterr().out == "shown"
