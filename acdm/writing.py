"""The one way that this package writes files: wholly, or not at all."""

import errno
import os
import secrets
import signal
import stat
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

_MOST_LINKS = 40
_CANNOT_RENAME = (errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY)
"""The file may still be writable: its folder is closed to us, or it is mounted by itself."""


def write_file(path: Path, data: bytes) -> None:
    """Write a file, or leave it as it was. A pipe or a device just gets the bytes."""
    if is_stream(path):
        path.write_bytes(data)
    else:
        _write_all({path: data})


def write_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    """Write all of the named files into a folder, or none. Its other files are left alone."""
    with _signals_held(), ExitStack() as undo:
        for missing in [path for path in (*reversed(folder.parents), folder) if not path.exists()]:
            with suppress(FileExistsError):
                missing.mkdir()
                undo.callback(missing.rmdir)
        _write_all({folder / name: data for name, data in files.items()})
        undo.pop_all()


def is_stream(path: Path) -> bool:
    """Whether this is a pipe, a device, or a name such as /dev/stdout for a file that is open."""
    if path.exists() and not (path.is_file() or path.is_dir()):
        return True
    for _ in range(_MOST_LINKS):
        if os.path.realpath(path.parent) == os.path.realpath("/dev/fd"):
            return True
        if not path.is_symlink():
            break
        path = path.parent / path.readlink()
    return False


def _write_all(files: Mapping[Path, bytes]) -> None:
    with _signals_held(), ExitStack() as undo, ExitStack() as clean_up:
        ready = []
        for path, data in files.items():
            target = Path(os.path.realpath(path))
            with _blamed_on(path):
                ready.append((path, target, clean_up.enter_context(_temporary(target, data)), data))
        for path, target, temporary, data in ready:
            with _blamed_on(path):
                # The last file has no later one whose failure could take it back.
                old = target.read_bytes() if path != ready[-1][0] and target.exists() else None
                _commit(target, temporary, data)
            undo.callback(_take_back, target, old)
        undo.pop_all()


@contextmanager
def _temporary(target: Path, data: bytes) -> Iterator[Path | None]:
    """A file beside the target, with its permissions; None if it must be written in place."""
    old = None
    with suppress(FileNotFoundError):
        old = target.stat()
        if not stat.S_ISREG(old.st_mode):
            raise OSError(errno.EEXIST, "Something other than a file has this name")
        os.close(os.open(target, os.O_WRONLY))  # A rename would pass over a read-only file's mode.
    temporary = target.with_name(f".acdm-{secrets.token_hex(8)}.tmp")
    try:
        file = temporary.open("xb")
    except OSError as error:
        if old is None or error.errno not in _CANNOT_RENAME:
            raise
        file = None
    if file is None:
        yield None
        return
    try:
        with file:
            if old:
                _copy_permissions(old, temporary)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        yield temporary
    finally:
        temporary.unlink(missing_ok=True)


def _copy_permissions(old: os.stat_result, temporary: Path) -> None:
    """As far as the user and the file system allow: only root may give a file away."""
    if hasattr(os, "chown"):
        for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
            with suppress(OSError):
                os.chown(temporary, owner, group)
    with suppress(OSError):
        temporary.chmod(stat.S_IMODE(old.st_mode))


def _commit(target: Path, temporary: Path | None, data: bytes) -> None:
    if temporary:
        try:
            temporary.replace(target)
        except OSError as error:
            if error.errno not in _CANNOT_RENAME or not target.exists():
                raise
        else:
            return
    old = target.read_bytes()
    try:
        _overwrite(target, data)
    except OSError:
        _overwrite(target, old)
        raise


def _overwrite(target: Path, data: bytes) -> None:
    """The file is cut only at the end, so on a full disk it keeps the room for its old bytes."""
    with target.open("r+b") as file:
        file.write(data)
        file.truncate()


def _take_back(target: Path, old: bytes | None) -> None:
    if old is None:
        target.unlink()
    else:
        _write_all({target: old})


@contextmanager
def _blamed_on(path: Path) -> Iterator[None]:
    """Make an error name the user's file, where it would name a temporary one or none."""
    try:
        yield
    except OSError as error:
        if error.errno is None:
            raise
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None


@contextmanager
def _signals_held() -> Iterator[None]:
    """Put off Ctrl+C and its like until the block ends, since they may exit with no clean-up."""
    caught: list[int] = []
    numbers = [s for s in signal.Signals if s.name in ("SIGINT", "SIGTERM", "SIGHUP")]
    is_main = threading.current_thread() is threading.main_thread()
    before = {
        number: signal.signal(number, lambda number, _: caught.append(number))
        for number in numbers
        if is_main and signal.getsignal(number) is not None
    }
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
        for held in caught:
            signal.raise_signal(held)
