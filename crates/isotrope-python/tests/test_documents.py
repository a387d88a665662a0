"""The docstrings, the manual and the type stubs tell the truth."""

import doctest
import re
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from dask.distributed import Client, LocalCluster
from support import CIRCLE, random_pair

import isotrope

CRATE = Path(__file__).parent.parent
MANUAL = CRATE.parent.parent / "docs/python.md"
PAIR = "x^2 + y^2 + z^2 = u^2 + v^2, x*y + 2z*u = 3v^2 - y*v"


def recipe(language, words):
    blocks = re.findall(f"```{language}\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)
    (block,) = (block for block in blocks if words in block)
    return block


@pytest.mark.parametrize("name", ["__init__", *isotrope.__all__])
def test_docstrings(name):
    thing = isotrope if name == "__init__" else getattr(isotrope, name)
    test = doctest.DocTestParser().get_doctest(thing.__doc__, dict(vars(isotrope)), name, None, 0)
    assert doctest.DocTestRunner().run(test).failed == 0
    assert test.examples or isinstance(thing, type)


@pytest.mark.parametrize("page", [MANUAL, CRATE / "README.md"])
def test_pages(page):
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert attempted and not failed


def test_the_stub_matches_the_extension(tmp_path):
    command = [sys.executable, "-m", "mypy.stubtest", "isotrope._native"]
    subprocess.run(command, check=True, cwd=tmp_path)


def test_the_dask_recipe(monkeypatch):
    def connect_locally(self, address, connect=socket.socket.connect):
        assert address[0] == "127.0.0.1"
        return connect(self, address)

    # Left to its defaults, Dask looks for the machine's outward address.
    monkeypatch.setattr(socket.socket, "connect", connect_locally)
    functions = {"isotrope": isotrope}
    exec(recipe("python", "client.submit"), functions)
    problems = [CIRCLE, "x^2 + y^2 = 3", random_pair(13, 10)]
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=False,
        protocol="tcp://",
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    )
    with cluster, Client(cluster) as client:
        found = functions["search"](client, PAIR, 100, 5)
        answers = functions["solve_all"](client, problems)
    assert found and found == sorted(isotrope.points(PAIR, height=100))
    assert answers == list(map(isotrope.solve, problems))
