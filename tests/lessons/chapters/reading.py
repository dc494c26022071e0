"""A chapter's scene, for the tests of its claim."""

from acdm.composing.staging import stage
from acdm.lessons.index import LESSONS


def chapter_scene(path, name, **settings):
    texts = {"chapter": name, **{key: str(value) for key, value in settings.items()}}
    resolved = LESSONS[path].resolve(texts)
    assert not resolved.notices
    return stage(resolved).scene
