"""A formula f(x, y) as people write it: read into a tree, and typeset from that tree."""
