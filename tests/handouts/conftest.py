from tests.lessons.conftest import scene

__all__ = ["scene"]
