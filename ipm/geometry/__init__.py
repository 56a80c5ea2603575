"""The polytope of feasible flows, and what an interior point method does inside it.

`polytope` finds the feasible set and `outline` its boundary. `central` and `barrier` give the path, the level sets and
the Dikin ellipsoid. `runs` records the iterates, and `study` gathers all of these for one choice of settings.
"""
