"""Electrical flows: the Laplacian solves behind every method."""
