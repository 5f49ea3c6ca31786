"""The worker that the R package starts: ``python -m fishxl.r FILE``.

It listens on the loopback address, and writes its port and a password to FILE, in R's private folder. It serves the one
caller that knows the password, and ends when that caller hangs up.
"""

import os
import secrets
import socket
import sys
from contextlib import suppress
from pathlib import Path

from fishxl import __version__
from fishxl.r.calls import answer

_SECONDS_FOR_R = 60
_SECONDS_FOR_PASSWORD = 5


def connect(file: Path) -> socket.socket:
    password = secrets.token_hex(16)
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(_SECONDS_FOR_R)
        part = file.with_suffix(".part")
        part.write_text(f"{server.getsockname()[1]}\n{password}\n{__version__}\n", encoding="ascii")
        part.replace(file)
        while True:
            caller, _ = server.accept()
            caller.settimeout(_SECONDS_FOR_PASSWORD)
            with suppress(OSError):
                if secrets.compare_digest(caller.recv(len(password)), password.encode()):
                    caller.settimeout(None)
                    return caller
            caller.close()


def main(file: str) -> None:
    ready = Path(file).resolve()
    os.chdir(sys.prefix)  # Windows cannot delete a folder that a program stands in
    with suppress(OSError), connect(ready) as caller, caller.makefile("rb") as requests:
        caller.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        for request in requests:
            caller.sendall(f"{answer(request.decode())}\n".encode("ascii"))


if __name__ == "__main__":
    main(*sys.argv[1:])
