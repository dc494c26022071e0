from acdm.ui.course import show_course

show_course()
