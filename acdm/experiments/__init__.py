"""All running and recording. Numbers go in and numbers come out; nothing here is drawn."""
