"""A user's files: read once, described, and sorted by the problems that they can make."""

import hashlib
import io
from dataclasses import dataclass, field

import numpy as np
from PIL import Image, ImageOps
from scipy import sparse

import acdm.io
from acdm import limits
from acdm.arrays import Floats, Matrix
from acdm.caching import cached_property
from acdm.errors import InputError
from acdm.io import GraphReading, MatrixReading, RhsReading
from acdm.io.choices import NO_CHOICES, Choices
from acdm.io.sources import File
from acdm.problems.sdd import is_diagonally_dominant
from acdm.specs.catalogue import KINDS
from acdm.specs.kinds.kind import GRAPH, Input
from acdm.specs.sizing import FILE_LIMITS

MAX_PICTURE_PIXELS = 40_000_000


Content = MatrixReading | GraphReading | RhsReading | Image.Image


@dataclass(frozen=True)
class Upload:
    """One file. It travels between processes as its bytes, and is read where it is needed."""

    name: str
    digest: str
    data: bytes = field(compare=False, repr=False)
    kind: str
    """The kind of problem that it was meant for, or ``"rhs"``."""
    choices: Choices = NO_CHOICES

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "content"}

    @cached_property
    def content(self) -> Content:
        """What the file holds."""
        source = io.BytesIO(self.data)
        with limits.lowered(FILE_LIMITS, "in the app. The command acdm solve takes more"):
            if self.kind == "rhs":
                return acdm.io.load_rhs(source, self.name)
            kind = KINDS[self.kind]
            if kind.made_from is Input.PICTURE:
                return Image.open(source, formats=("PNG",))
            if self.choices.is_about_columns:
                return acdm.io.load(source, self.name, self.choices)
            file = File(self.data, self.name)
            return _read_matrix_or_graph(file, self.choices, kind.family == GRAPH)

    @property
    def graph_arguments(self) -> dict[str, object]:
        """The choices, as `acdm.read_graph` takes them."""
        chosen = self.choices
        named = {"ends": chosen.ends, "weight": chosen.weight, "resistance": chosen.resistance}
        arguments = {**named, "header": chosen.has_header, "sheet": chosen.sheet}
        return {key: value for key, value in arguments.items() if value or value is False}


@dataclass(frozen=True)
class OwnData:
    """What a user has uploaded for one kind of problem."""

    main: Upload
    rhs: Upload | None = None

    @property
    def key(self) -> tuple[tuple[str, str], ...]:
        """Stands for these files in a cache, without keeping their contents alive."""
        return tuple((upload.name, upload.digest) for upload in (self.main, self.rhs) if upload)

    @property
    def size(self) -> int:
        """The bytes of the files."""
        return sum(len(upload.data) for upload in (self.main, self.rhs) if upload)


def read_upload(name: str, data: bytes, kind: str, choices: Choices = NO_CHOICES) -> Upload:
    """Read a file meant for the ``kind`` of problem, or with ``"rhs"`` for a right-hand side."""
    if kind in KINDS and KINDS[kind].made_from is Input.PICTURE:
        _read_picture(io.BytesIO(data)).save(small := io.BytesIO(), "PNG")
        data = small.getvalue()
    digest = hashlib.sha256(repr((kind, choices)).encode() + data).hexdigest()
    upload = Upload(name, digest, data, kind, choices)
    upload.content  # noqa: B018  A bad file is refused here, and not when it is first used.
    return upload


def is_picture(data: bytes) -> bool:
    """Whether the bytes begin as a PNG, JPEG, GIF or WebP file does."""
    return data.startswith((b"\x89PNG", b"\xff\xd8\xff", b"GIF8")) or data[8:12] == b"WEBP"


def square_picture(picture: Image.Image, side: int) -> Floats:
    """The central square of a grey picture, with values from 0 to 1."""
    grey: Floats = np.array(ImageOps.fit(picture, (side, side), Image.Resampling.BOX), dtype=float)
    return grey / 255


def sparsity_picture(matrix: Matrix, side: int = 96) -> Floats:
    """At most ``side`` cells each way, 1 where a block of the matrix holds a non-zero."""
    rows, columns = sparse.coo_array(matrix).nonzero()
    scale = min(1.0, side / max(matrix.shape))
    cells = np.zeros([int((length - 1) * scale) + 1 for length in matrix.shape])
    cells[(rows * scale).astype(int), (columns * scale).astype(int)] = 1
    return cells


def _read_matrix_or_graph(
    file: File, choices: Choices, prefers_graph: bool
) -> MatrixReading | GraphReading:
    """A table of numbers can be either, so the page that received it breaks the tie."""
    try:
        reading = acdm.io.load(file, None, choices)
    except InputError as first_error:
        try:
            reader = acdm.io.load_graph if prefers_graph else acdm.io.load_matrix
            return reader(file, None, choices)
        except InputError:
            raise first_error from None
    if prefers_graph and isinstance(reading, MatrixReading) and reading.rhs is None:
        matrix = reading.matrix
        if is_diagonally_dominant(matrix) and abs(matrix.sum(axis=1)).max() > 1e-4 * matrix.max():
            return reading  # An SDD system, and no Laplacian: its diagonal is not self-loops.
        try:
            return acdm.io.load_graph(file, None, choices)
        except InputError:
            return reading
    return reading


def _read_picture(source: io.BytesIO) -> Image.Image:
    try:
        picture = Image.open(source, formats=("PNG", "JPEG", "GIF", "WEBP"))
        if picture.width * picture.height > MAX_PICTURE_PIXELS:
            raise InputError(f"The picture is over the limit of {MAX_PICTURE_PIXELS:,} pixels.")
        upright = ImageOps.exif_transpose(picture)
        if upright.mode[0] in "IF":  # A 12-bit camera fills only part of 16 bits.
            levels = np.array(upright, dtype=float)
            levels -= min(levels.min(), 0)
            upright = Image.fromarray(np.rint(255 * levels / (levels.max() or 1)).astype(np.uint8))
        square = ImageOps.fit(upright.convert("RGBA"), (256, 256))
        backdrop = Image.new("RGBA", square.size, (_backdrop(square),) * 3)
        grey = Image.alpha_composite(backdrop, square).convert("L")
        if not grey.getbbox():
            raise InputError("The picture is black all over, so there is nothing to scan.")
        return grey
    except InputError:
        raise
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
        raise InputError("The picture is damaged, or is not a PNG, JPEG, GIF or WebP.") from error


def _backdrop(picture: Image.Image) -> int:
    """The grey for what is transparent: black, unless another hides less of what is drawn."""
    grey, alpha = np.asarray(picture.convert("LA"), dtype=int).reshape(-1, 2).T
    drawn = grey[alpha > 127]
    return min((0, 255, 128), key=lambda level: np.count_nonzero(np.abs(drawn - level) < 32))
