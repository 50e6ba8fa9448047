"""A throwaway PostgreSQL cluster on loopback, which tests may stop and start."""

import contextlib
import importlib.util
import itertools
import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def find_programs():
    """The server's folder of programs, if it and psycopg are both installed."""
    found = [*sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")), shutil.which("initdb")]
    initdb = next(filter(None, found), None)
    return Path(initdb).resolve().parent if initdb and importlib.util.find_spec("psycopg") else None


class Cluster:
    def __init__(self, programs):
        self.programs, self.port = programs, free_port()
        self.folder = Path(tempfile.mkdtemp(prefix="acopla-pg-"))
        # PostgreSQL refuses to run as root.
        self.user = "postgres" if os.geteuid() == 0 else None
        if self.user:
            shutil.chown(self.folder, self.user)
        self._names = itertools.count()
        self._run("initdb", "-D", "data", "-U", "acopla", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync")
        self.start()

    def _run(self, program, *args):
        subprocess.run(
            [self.programs / program, *args], cwd=self.folder, user=self.user, check=True, capture_output=True
        )

    def start(self):
        options = f"-p {self.port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=''"
        self._run("pg_ctl", "-D", "data", "-l", "log", "-o", options, "-w", "start")

    def crash(self):
        self._run("pg_ctl", "-D", "data", "-m", "immediate", "-w", "stop")

    def new_database(self):
        name = f"test{next(self._names)}"
        self._run("createdb", "-h", "127.0.0.1", "-p", str(self.port), "-U", "acopla", name)
        return f"postgres://acopla@127.0.0.1:{self.port}/{name}"

    @contextlib.contextmanager
    def read_only(self):
        """For open sessions and new ones, as a host does when the disk is nearly full."""
        self._alter_system("SET default_transaction_read_only = on")
        try:
            yield
        finally:
            self._alter_system("RESET default_transaction_read_only")

    def _alter_system(self, change):
        address = f"postgres://acopla@127.0.0.1:{self.port}/postgres"
        self._run("psql", "-X", address, "-c", f"ALTER SYSTEM {change}", "-c", "SELECT pg_reload_conf()")

    def remove(self):
        self.crash()
        shutil.rmtree(self.folder)
