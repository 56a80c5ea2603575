"""Start the app's server."""

from streamlit.web import cli

from ipm.errors import InputError
from ipm.resources import APP_FOLDER


def launch(port: int | None, headless: bool) -> int:
    """Serve until interrupted. Streamlit reads the other settings from .streamlit/config.toml beside app.py."""
    if port is not None and not 0 < port < 65536:
        raise InputError(f"the port must be from 1 to 65535, not {port}")
    flags = ["--server.address=127.0.0.1"] + ["--server.headless=true"] * headless
    flags += [] if port is None else [f"--server.port={port}"]
    cli.main(["run", str(APP_FOLDER / "app.py"), *flags], prog_name="streamlit", standalone_mode=False)
    return 0
