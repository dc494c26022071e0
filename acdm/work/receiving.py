"""From a file that has arrived to a page's new problem, or to the reason why not."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from acdm.composing.page_settings import PageSettings
from acdm.composing.view import Texts
from acdm.errors import InputError
from acdm.experiments.progress import Report
from acdm.io import GraphReading, MatrixReading, read_matrix
from acdm.io.choices import NO_CHOICES
from acdm.io.table.record import TableError
from acdm.lessons.index import WITH_SETTINGS
from acdm.specs import roles, sizing, suitability, uploads
from acdm.specs.build import build
from acdm.specs.catalogue import KINDS, kind_for
from acdm.specs.kinds.kind import GRAPH, SPD, SYSTEM, Input
from acdm.specs.roles import Preview
from acdm.specs.uploads import OwnData, Upload
from acdm.work.pool import Task
from acdm.work.scenes import file_key


@dataclass(frozen=True, kw_only=True)
class Received(OwnData):
    """A user's files, with all that a page says about them, so that the server reads none."""

    sentence: str
    pattern: NDArray[np.bool_] | None
    notes: tuple[str, ...]
    is_graph: bool
    takes_rhs: bool
    lacks_rhs: bool
    """Whether it is a matrix whose own file has no b."""
    has_classes: bool
    """Whether it is a table whose target holds two words."""
    preview: Preview | None


class Outcome(NamedTuple):
    """What became of a file."""

    own: Received | None = None
    kind: str = ""
    """The kind of problem that ``own`` makes."""
    refusal: str = ""
    """Why the page did not take it. If ``own`` is given too, it suits another page."""
    description: str = ""
    """What it is, for a link to that page."""
    question: Preview | None = None
    """A table that might be taken with other roles. With no refusal, they are proposed."""


@dataclass(frozen=True, eq=False)
class Arrival:
    """A file that waits to be read, and the page's settings when it came."""

    path: str
    texts: Texts
    name: str
    data: bytes
    chosen: Preview | None = None
    """The sheet that the user has chosen, and any roles that they have given its columns."""
    rhs_for: Received | None = None

    @property
    def task(self) -> Task[Outcome]:
        """The task of reading it. It has a head start, since the visitor then queues again."""
        problem = file_key(self.name, self.data)
        return Task(self.receive, self, problem, len(self.data) > sizing.HEAVY_BYTES, head_start=3)

    @property
    def _has_roles(self) -> bool:
        return bool(self.chosen and self.chosen.roles)

    def receive(self, report: Report) -> Outcome:
        """Read the file, and build its problem to be sure that there is one."""
        settings = WITH_SETTINGS[self.path].resolve(self.texts)
        report(0.1, f"Reading {self.name}")
        if self.rhs_for:
            return self._as_rhs(settings, self.rhs_for)
        outcome = self._as_problem(settings, report)
        # Any table of numbers passes for a rectangular system, and any with two names for edges.
        guesses = ("", kind_for(Input.FILE, SYSTEM), kind_for(Input.FILE, GRAPH))
        is_guess = outcome.kind in guesses and not self._has_roles
        if is_guess and outcome.question and kind_for(Input.TABLE) in settings.view.kinds:
            proposal = roles.proposed_fit(outcome.question)
            return outcome._replace(refusal="", question=proposal) if proposal else outcome
        return outcome

    def _as_problem(self, settings: PageSettings, report: Report) -> Outcome:
        kind = kind_for(Input.FILE, KINDS[settings.values["problem"]].family)
        kind = kind_for(Input.PICTURE) if uploads.is_picture(self.data) else kind
        try:
            upload, preview = self._read(kind)
        except InputError as error:
            failed = "cannot be read that way" if self._has_roles else "could not be read"
            table = error.table if isinstance(error, TableError) else None
            found = None if self._has_roles else roles.preview_of(self.name, self.data, table)
            question = self.chosen if self._has_roles else found
            return Outcome(refusal=f"{self.name} {failed}. {error}", question=question)
        report(0.5, "Building the problem")
        is_table = isinstance(upload.content, MatrixReading) and upload.content.target
        return _placed(settings, kind_for(Input.TABLE) if is_table else kind, upload, preview)

    def _read(self, kind: str) -> tuple[Upload, Preview | None]:
        choices = roles.choices_from(self.chosen) if self.chosen else NO_CHOICES
        upload = uploads.read_upload(self.name, self.data, kind, choices)
        content = upload.content
        if not isinstance(content, MatrixReading | GraphReading) or content.format == "triplets":
            return upload, None
        return upload, roles.preview_of(self.name, self.data, content.table)

    def _as_rhs(self, settings: PageSettings, before: Received) -> Outcome:
        kind = settings.values["problem"]
        try:
            own = replace(before, rhs=uploads.read_upload(self.name, self.data, "rhs"))
            trouble = _trouble(settings, kind, own)
        except InputError as error:
            trouble = str(error)
        if trouble:
            return Outcome(refusal=f"That right-hand side was not used. {trouble}")
        return Outcome(own, kind)


def changes_for(kind: str, has_classes: bool) -> dict[str, str]:
    """The settings that make the files a page's problem, free of what was drawn on the last."""
    record = KINDS[kind]
    drawn = [option.key for option in record.options if option.is_drawn]
    stale = filter(record.has_option, ("source", "sink", "start", *drawn))
    changes = {"problem": kind} | dict.fromkeys(stale, "")
    if record.made_from is Input.TABLE:
        changes["model"] = "logistic" if has_classes else "least-squares"
    return changes


def other_use_of_typed(settings: PageSettings, own: OwnData | None, report: Report) -> str | None:
    """What a typed matrix is, if it can be read but is not positive definite."""
    try:
        matrix = sizing.read_typed(read_matrix, settings.values["matrix"])
        family, description = suitability.matrix_family(matrix)
    except InputError:
        return None
    return None if family == SPD else description


def _placed(settings: PageSettings, kind: str, upload: Upload, preview: Preview | None) -> Outcome:
    trouble = _trouble(settings, kind, OwnData(upload))
    suited = suitability.suited_kind(upload) if trouble else None
    if suited and suited[0] != kind and suited[0] in settings.view.kinds:
        kind, trouble = suited[0], _trouble(settings, suited[0], OwnData(upload))
    if not trouble:
        return Outcome(_received(upload, preview), kind)
    refusal = f"{upload.name} does not suit this page. {trouble}"
    if suited and suited[0] not in settings.view.kinds:
        return Outcome(_received(upload, preview), suited[0], refusal, suited[1], preview)
    return Outcome(refusal=refusal, question=preview)


def _trouble(settings: PageSettings, kind: str, own: OwnData) -> str:
    """Why the files make no problem of this kind on this page, if they do not."""
    if kind not in settings.view.kinds:
        given = KINDS[kind].made_from
        if given is Input.PICTURE or given is Input.TABLE:
            return f"It is {given.value}."
        return "It is another kind of problem."
    changes = changes_for(kind, bool(getattr(own.main.content, "classes", ())))
    try:
        build(settings.lesson.resolve(settings.changed(changes)).values, own)
    except InputError as error:
        return str(error)
    return ""


def _received(upload: Upload, preview: Preview | None) -> Received:
    content, (sentence, matrix) = upload.content, suitability.describe(upload)
    is_graph = isinstance(content, GraphReading)
    return Received(
        upload,
        sentence=sentence,
        pattern=None if matrix is None else uploads.sparsity_picture(matrix) > 0,
        notes=getattr(content, "notes", ()),
        is_graph=is_graph,
        takes_rhs=is_graph or (isinstance(content, MatrixReading) and not content.target),
        lacks_rhs=isinstance(content, MatrixReading) and content.rhs is None,
        has_classes=bool(getattr(content, "classes", ())),
        preview=preview,
    )
