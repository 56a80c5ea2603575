"""Compute in separate processes, so that work can be limited and cancelled. docs/hosting.md has the rules."""
