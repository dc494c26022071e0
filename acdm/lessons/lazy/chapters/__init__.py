"""The chapters of /lazy: what momentum costs, how to put that cost off, and the catch."""

from acdm import authoring as a

CHAPTERS = a.chapters_in(__name__, "cells", "mixing", "flattening")
