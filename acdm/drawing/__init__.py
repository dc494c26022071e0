"""The vocabulary of pictures: scenes, panels, marks and colours. It knows no mathematics."""
