"""Stands in for the `cliquescope` command in checks that run it hundreds of times, to spare each its imports.

warm_command.py serve SOCKET            imports once, and forks for each request
warm_command.py SOCKET ARGUMENT ...     runs the command there, with this process's folder and streams
"""

import io
import json
import os
import socket
import sys

_IMPORTED = (
    "pandas",
    "scipy.sparse.csgraph",
    "cliquescope.cli.find",
    "cliquescope.cli.info",
    "cliquescope.cli.camps",
    "cliquescope.cli.suggest",
)
_STREAMS = [0, 1, 2]


def run_request(connection: socket.socket) -> None:
    import traceback

    from cliquescope.cli import main

    request, streams, *_ = socket.recv_fds(connection, 1 << 16, len(_STREAMS))
    folder, arguments = json.loads(request)
    for theirs, ours in zip(streams, _STREAMS, strict=True):
        os.dup2(theirs, ours)
    sys.stdout, sys.stderr = (io.TextIOWrapper(os.fdopen(number, "wb"), "utf-8") for number in _STREAMS[1:])
    os.chdir(folder)
    try:
        status = main(arguments)
    except SystemExit as stop:
        status = int(stop.code or 0)
    except Exception:
        traceback.print_exc()
        status = 1
    sys.stdout.flush()
    sys.stderr.flush()
    connection.send(bytes([status]))
    os._exit(0)


def serve(address: str) -> None:
    import importlib
    import signal

    with socket.create_server(address, family=socket.AF_UNIX) as server:
        for name in _IMPORTED:
            importlib.import_module(name)
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # So that finished children are not left to be waited for.
        while True:
            with server.accept()[0] as connection:
                if not os.fork():
                    run_request(connection)


def ask(address: str, arguments: list[str]) -> int:
    with socket.socket(socket.AF_UNIX) as connection:
        connection.connect(address)
        socket.send_fds(connection, [json.dumps([os.getcwd(), arguments]).encode()], _STREAMS)
        status = connection.recv(1)
    return status[0] if status else 1  # A child that crashed sends nothing.


if __name__ == "__main__":
    if sys.argv[1] == "serve":
        serve(sys.argv[2])
    else:
        sys.exit(ask(sys.argv[1], sys.argv[2:]))
