from acdm.ui.page import show_lesson

show_lesson("kaczmarz")
