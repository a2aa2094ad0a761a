"""Each database behind one interface. The servers are started here, on loopback, and stopped."""

import os
import pwd
import secrets
import shutil
import signal
import socket
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pandas as pd
import pyarrow as pa
import pytest

from rrpolicy.export.sql_dialects import DIALECTS

LOOPBACK = "127.0.0.1"
START_SECONDS = 120
TYPES = {"b": "BOOLEAN", "i": "BIGINT", "f": "DOUBLE"}


@dataclass
class Database:
    """`run` gives a statement's rows, and `insert` fills a table whose columns have these types.

    `spellings` holds the types that this database calls something else. `another` connects to
    another of the server's databases, by name.
    """

    dialect: str
    run: Callable
    insert: Callable
    spellings: dict
    another: Callable | None = None

    def load(self, frame, types=(), table="people"):
        """A table of the frame, numbered in `n`. `types` are by column, and else follow dtypes."""
        frame, name = frame.assign(n=range(len(frame))), DIALECTS[self.dialect].name
        types = {column: type_of(frame[column]) for column in frame} | dict(types)
        declared = {name(column): self.spellings.get(kind, kind) for column, kind in types.items()}
        self.run(f"DROP TABLE IF EXISTS {table}")
        self.run(f"CREATE TABLE {table} ({', '.join(map(' '.join, declared.items()))})")
        cells = frame.astype(object).mask(frame.isna(), None)
        self.insert(table, list(declared.values()), cells.to_numpy().tolist())

    def stored(self, query):
        """The arms of a query for `n` and the arm. Storing them makes MySQL's warnings errors."""
        self.run("DROP TABLE IF EXISTS assigned")
        self.run(f"CREATE TABLE assigned AS {query}")
        return [arm for _, arm in sorted(self.run("SELECT * FROM assigned"))]


def type_of(column):
    return "FLOAT" if column.dtype == "float32" else TYPES.get(column.dtype.kind, "TEXT")


def through(cursor, dialect, mark, spellings):
    """A database with a DB-API cursor, in whose statements a value is `mark`."""

    def run(statement):
        cursor.execute(statement)
        return [tuple(row) for row in cursor.fetchall()] if cursor.description else []

    def insert(table, types, rows):
        for start in range(0, len(rows), 500):
            batch = rows[start : start + 500]
            marks = ", ".join([f"({', '.join([mark] * len(types))})"] * len(batch))
            cursor.execute(f"INSERT INTO {table} VALUES {marks}", [c for r in batch for c in r])

    return Database(dialect, run, insert, spellings)


@contextmanager
def sqlite():
    with closing(sqlite3.connect(":memory:")) as connection:
        yield through(connection.cursor(), "sqlite", "?", {"LAX": "TEXT COLLATE NOCASE"})


@contextmanager
def duck():
    with closing(duckdb.connect(config={"threads": 1})) as connection:
        database = through(connection, "duckdb", "?", {"LAX": "TEXT COLLATE NOCASE.NOACCENT"})

        def insert(table, types, rows):
            connection.register("cells", pa.table(as_text(rows)))
            connection.execute(f"INSERT INTO {table} SELECT * FROM cells")

        database.insert = insert
        yield database


@contextmanager
def postgresql():
    import pg8000.dbapi

    folders = os.pathsep.join(map(str, sorted(Path("/usr/lib/postgresql").glob("*/bin"))[::-1]))
    with workplace() as (folder, port, password):
        (folder / "password").write_text(password)
        make = [program("initdb", folders), "data", "--username=tester", "--pwfile=password"]
        make += ["--auth=scram-sha-256", "--encoding=UTF8", "--locale=C.UTF-8", "--no-sync"]
        serve = [program("postgres", folders), "-D", "data", "-h", LOOPBACK, "-p", str(port)]
        serve += ["-k", "", "-F"]

        def connect(name="postgres"):
            return pg8000.dbapi.connect("tester", LOOPBACK, name, port, password)

        @contextmanager
        def another(name):
            with closing(connect(name)) as connection:
                connection.autocommit = True
                spellings = {"DOUBLE": "FLOAT8", "FLOAT": "REAL", "LAX": "TEXT COLLATE lax"}
                database = through(connection.cursor(), "postgresql", "%s", spellings)
                database.run("SET client_encoding = 'UTF8'")
                yield database

        with server(folder, make, serve, connect, signal.SIGINT), another("postgres") as database:
            database.another = another
            database.run(
                "CREATE COLLATION lax "
                "(provider = icu, locale = 'tr-u-ks-level1', deterministic = false)"
            )
            yield database


def mariadb():
    make = [program("mariadb-install-db"), "--skip-test-db"]
    return of_mysql_kind(make, [program("mariadbd", "/usr/sbin")])


def mysql():
    """Debian has no build of Oracle's MySQL. conda-forge's `mysql-server` is one."""
    if not (path := os.environ.get("MYSQLD")):
        pytest.skip("MYSQLD does not name MySQL's server program")
    return of_mysql_kind([path, "--initialize-insecure"], [path, "--mysqlx=OFF", "--skip-log-bin"])


@contextmanager
def of_mysql_kind(make, serve):
    import pymysql

    with workplace() as (folder, port, password):
        (folder / "start.sql").write_text(
            "CREATE DATABASE registry CHARACTER SET utf8mb4;\n"
            "ALTER USER IF EXISTS root@localhost ACCOUNT LOCK;\n"
            f"CREATE USER tester@'{LOOPBACK}' IDENTIFIED BY '{password}';\n"
            f"GRANT ALL ON registry.* TO tester@'{LOOPBACK}';\n"
        )
        own = ["--no-defaults", f"--datadir={folder}/data", "--skip-name-resolve"]
        make, serve = ([command[0], *own, *command[1:]] for command in (make, serve))
        serve += [f"--bind-address={LOOPBACK}", f"--port={port}", f"--socket={folder}/socket"]
        serve += [f"--tmpdir={folder}", f"--init-file={folder}/start.sql"]
        serve += ["--innodb-flush-log-at-trx-commit=0"]

        def connect():
            return pymysql.connect(
                host=LOOPBACK, port=port, user="tester", password=password, database="registry"
            )

        with server(folder, make, serve, connect, signal.SIGTERM) as connection:
            connection.autocommit(True)
            yield through(connection.cursor(), "mysql", "%s", {"LAX": "TEXT"})


@contextmanager
def spark():
    os.environ |= {"SPARK_LOCAL_IP": LOOPBACK, "PYSPARK_PYTHON": sys.executable}
    from pyspark.sql import SparkSession

    with tempfile.TemporaryDirectory() as folder:
        settings = {
            "spark.master": "local[2]",
            "spark.driver.host": LOOPBACK,
            "spark.driver.bindAddress": LOOPBACK,
            "spark.driver.memory": "2g",
            "spark.ui.enabled": False,
            "spark.ui.showConsoleProgress": False,
            "spark.local.dir": folder,
            "spark.sql.warehouse.dir": f"{folder}/tables",
            "spark.sql.ansi.enabled": True,
            "spark.sql.shuffle.partitions": 2,
        }
        session = SparkSession.builder.config(map=settings).getOrCreate()
        java = session.sparkContext._gateway.proc

        def insert(table, types, rows):
            as_text(rows).to_parquet(path := f"{folder}/{secrets.token_hex(8)}.parquet")
            casts = [f"CAST(c{j} AS {kind.split()[0]})" for j, kind in enumerate(types)]
            session.read.parquet(path).selectExpr(*casts).write.insertInto(table)

        try:
            yield Database(
                "spark",
                lambda statement: [tuple(row) for row in session.sql(statement).collect()],
                insert,
                {"TEXT": "STRING", "LAX": "STRING COLLATE UNICODE_CI_AI"},
            )
        finally:
            session.stop()
            java.stdin.close()
            java.wait(START_SECONDS)


def as_text(rows):
    """For a database that is quicker to cast a table than to take its cells one by one."""
    cells = [[None if cell is None else str(cell) for cell in row] for row in rows]
    return pd.DataFrame(cells, dtype="str").add_prefix("c")


def program(name, folders=""):
    found = shutil.which(name, path=os.pathsep.join(filter(None, [folders, os.environ["PATH"]])))
    if not found:
        raise FileNotFoundError(f"{name} is not installed. `make test-engines` installs it.")
    return found


def owner():
    """Servers refuse to run as root."""
    if os.getuid():
        return {}
    nobody = pwd.getpwnam("nobody")
    return {"user": nobody.pw_uid, "group": nobody.pw_gid}


@contextmanager
def workplace():
    """A temporary folder, a free port and a password."""
    with socket.create_server((LOOPBACK, 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        if ids := owner():
            shutil.chown(folder, **ids)
        yield Path(folder), port, secrets.token_hex(16)


@contextmanager
def server(folder, make, serve, connect, stop):
    """A connection to the server that `serve` starts, on the data folder that `make` makes."""
    with (folder / "log").open("w") as log:
        options = {"cwd": folder, "stdout": log, "stderr": log, **owner()}
        if subprocess.run(make, check=False, **options).returncode:
            raise RuntimeError(f"{make[0]} failed:\n{(folder / 'log').read_text()}")
        process = subprocess.Popen(serve, **options)
    try:
        deadline = time.monotonic() + START_SECONDS
        while True:
            try:
                connection = connect()
                break
            except Exception as error:  # Each driver has its own, for a server that is not ready.
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"No server:\n{(folder / 'log').read_text()}") from error
                time.sleep(0.2)
        with closing(connection):
            yield connection
    finally:
        process.send_signal(stop)
        process.wait(START_SECONDS)
