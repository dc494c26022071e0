"""Building problems by hand. Each module has one kind's handles, and what moving them means."""
