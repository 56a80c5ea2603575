"""From an interior point to an exact answer."""
