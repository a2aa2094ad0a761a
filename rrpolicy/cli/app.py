"""`rrpolicy app`: start the Streamlit server, with the settings that ship beside the app."""

import argparse
import os

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.hosting import KEEP_HOURS, MAX_MEMORY_MB, Hosting
from rrpolicy.settings.study_file import APP_FOLDER
from rrpolicy.text.wording import say


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = say("help.streamlit")
    parser.add_argument("--port", type=int, help=say("help.port"))
    parser.add_argument("--address", help=say("help.address"))
    parser.add_argument("--max-upload-mb", type=int, help=say("help.max_upload"))
    parser.add_argument("--keep-hours", help=say("help.keep_hours"))
    parser.add_argument("--max-memory-mb", help=say("help.max_memory"))
    parser.add_argument("--no-browser", action="store_true", help=say("help.no_browser"))


def run(args: argparse.Namespace) -> None:
    import click
    from streamlit.web import cli

    from rrpolicy.ui import server

    if args.port is not None and not 0 < args.port < 2**16:
        raise InputError(Note("flag.no_port", port=args.port))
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
        raise InputError(Note("verbatim", name=error.format_message())) from None
    except OSError as error:
        raise InputError(Note("flag.cannot_listen", why=str(error))) from None
