"""The Geometry page: its widgets, its words, and what it sends to `static/geometry/`."""
