"""Tables, in stages: text is split into cells, the body is found, and columns get types and roles.

Each stage decides from the cells, and writes what it set aside into one `record.Table`. The
readers, their notes and the app's preview all come from that record.
"""
