"""A file whose format is not yet known, in the forms in which the formats look at it."""

from dataclasses import dataclass, field

from acdm import limits
from acdm.caching import cached_property
from acdm.io.binary import archives
from acdm.io.choices import Want
from acdm.io.decoding import decode
from acdm.io.foreign import refuse_foreign_text
from acdm.io.sources import File

_MAX_WRAPPINGS = 3


@dataclass(frozen=True, eq=False)
class Candidate:
    """A file to be read. It is unpacked or decoded only once, when a format first asks."""

    file: File
    want: Want
    allowance: archives.Allowance = field(default_factory=archives.Allowance)
    depth: int = 0
    """How many archives and compressions lie round it."""
    rewritten: str | None = None
    """A text that stands in for the file's own."""
    encoding_notes: list[str] = field(default_factory=list)

    @property
    def data(self) -> bytes:
        """The file's bytes."""
        return self.file.data

    @property
    def may_be_graph(self) -> bool:
        """Whether the caller would take a graph."""
        return self.want in ("graph", "any")

    @property
    def is_archive(self) -> bool:
        """Whether it is a zip or tar file, even an empty one."""
        return archives.is_zip(self.data) or archives.is_tar(self.data)

    @cached_property
    def members(self) -> list[File]:
        """The files in it; none unless it is an archive."""
        return archives.members(self.data, self.allowance) if self.is_archive else []

    @cached_property
    def text(self) -> str:
        """Its text. Asking refuses a file that is no text, or is in a format that is not read."""
        text = decode(self.data, self.encoding_notes) if self.rewritten is None else self.rewritten
        refuse_foreign_text(text, self.file)
        return text

    def inner(self, file: File, want: Want) -> "Candidate":
        """A file that was unpacked from this one."""
        limits.check_count(self.depth + 1, _MAX_WRAPPINGS, "archives inside one another")
        return Candidate(file, want, self.allowance, self.depth + 1)

    def with_text(self, text: str, want: Want) -> "Candidate":
        """The same file, after its text was rewritten into another format's."""
        return Candidate(self.file, want, self.allowance, self.depth, text)
