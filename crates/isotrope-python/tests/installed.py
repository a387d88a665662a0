"""Checks an installed package, with nothing but the standard library. Run it as a script."""

import importlib.metadata
import json
import random
import subprocess
import sysconfig
from pathlib import Path

import isotrope

SIZE = 13
draw = random.Random(13)


def form():
    rows = [[draw.randint(-(10**6), 10**6) for _ in range(SIZE)] for _ in range(SIZE)]
    return [[rows[min(i, j)][max(i, j)] for j in range(SIZE)] for i in range(SIZE)]


pair = [form(), form()]
x = isotrope.solve(*pair).point
assert any(x)
for q in pair:
    assert sum(q[i][j] * x[i] * x[j] for i in range(SIZE) for j in range(SIZE)) == 0

program = Path(sysconfig.get_path("scripts"), "isotrope")
problem = json.dumps({"forms": pair}).encode()
reply = subprocess.check_output([program, "solve", "--json"], input=problem)
assert tuple(map(int, json.loads(reply)["point"])) == x

files = {file.name for file in importlib.metadata.files("isotrope")}
licences = {"LICENSE-MIT", "LICENSE-APACHE", "NOTICE.txt", "LGPL-3.0.txt", "GPL-3.0.txt"}
missing = (licences | {"py.typed", "_native.pyi"}) - files
assert not missing, missing
assert not importlib.metadata.requires("isotrope")
print(f"isotrope {isotrope.__version__} solves a pair in {SIZE} variables: {x}")
