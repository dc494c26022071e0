"""The measurements behind docs/performance.md, which `make bench` runs."""
