"""The chapters of /step, which build one iteration of ACDM up from one step of CD."""

from acdm import authoring as a

CHAPTERS = a.chapters_in(
    __name__, "safe_step", "dice", "scout", "lean", "whole_iteration", "pushes"
)
