"""The visitor's own network: drawing, generating, loading and saving it. The editor itself is in static/editor/."""
