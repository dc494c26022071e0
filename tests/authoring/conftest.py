from tests.lessons.conftest import find_marks, scene, time_to

__all__ = ["find_marks", "scene", "time_to"]
