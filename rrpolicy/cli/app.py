"""`rrpolicy app`: start the Streamlit server, with the settings that ship beside the app."""

import argparse
import os

from rrpolicy.errors import InputError
from rrpolicy.settings.hosting import KEEP_HOURS, MAX_MEMORY_MB, Hosting
from rrpolicy.settings.study_file import APP_FOLDER


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Streamlit's own options, such as --server.baseUrlPath=rr, are passed on."
    parser.add_argument("--port", type=int, help="default: 8501, or the next free one")
    parser.add_argument("--address", help="to listen on; default: this computer only")
    parser.add_argument("--max-upload-mb", type=int, help="the largest upload; default: 1024")
    parser.add_argument("--keep-hours", help="how long work is kept after a visit; default: 24")
    parser.add_argument("--max-memory-mb", help="for all visitors' work; default: no limit")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def run(args: argparse.Namespace) -> None:
    import click
    from streamlit.web import cli

    from rrpolicy.ui import server

    if args.port is not None and not 0 < args.port < 2**16:
        raise InputError(f"There is no port {args.port}. Choose one from 1 to 65535.")
    chosen = {KEEP_HOURS: args.keep_hours, MAX_MEMORY_MB: args.max_memory_mb}
    os.environ |= {name: value for name, value in chosen.items() if value is not None}
    Hosting.from_environment()
    server.prepare()
    settings = {
        "server.port": args.port,
        "server.address": args.address,
        "server.maxUploadSize": args.max_upload_mb,
        "server.headless": args.no_browser or None,
        "server.fileWatcherType": "none",
    }
    flags = [f"--{name}={value}" for name, value in settings.items() if value is not None]
    try:
        cli.main(
            ["run", str(APP_FOLDER / "app.py"), *flags, *args.others],
            prog_name="streamlit",
            standalone_mode=False,
        )
    except click.ClickException as error:
        raise InputError(error.format_message()) from None
    except OSError as error:
        raise InputError(
            f"The app cannot listen there ({error}). Change --address or --port."
        ) from None
