from acdm.ui.home import show_ways_in
from acdm.ui.page import show_lesson

show_lesson("", has_sidebar=False, before_result=show_ways_in)
