"""`cliquescope app`."""

import os
from argparse import Namespace
from pathlib import Path

from cliquescope.errors import InputError

_PACKAGE = Path(__file__).parents[1]


def run(options: Namespace) -> None:
    from streamlit.web import cli

    if options.data_dir:
        if not options.data_dir.is_dir():
            raise InputError(f"{options.data_dir} is not a folder. Check --data-dir.")
        os.environ["CLIQUESCOPE_DATA_DIR"] = str(options.data_dir.resolve())
    installed = _PACKAGE / "dashboard" / "app.py"
    script = installed if installed.exists() else _PACKAGE.parents[1] / "app.py"
    flags = [f"--server.address={options.host}", f"--server.headless={options.no_browser}"]
    if options.host in ("0.0.0.0", "::"):
        flags.append("--browser.serverAddress=localhost")  # Else Streamlit asks an outside service for the address.
    if options.port is not None:
        flags.append(f"--server.port={options.port}")
    cli.main(["run", str(script), *flags], prog_name="streamlit")
