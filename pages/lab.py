from acdm.ui.lab import show_lab

show_lab()
