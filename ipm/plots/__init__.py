"""Plotly figures from a trace."""
