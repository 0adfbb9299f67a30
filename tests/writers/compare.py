"""Compares every file that write.py and write.R have written with its graph's truth.json."""
import csv
import json
import pathlib
import subprocess
import sys


def plexbench(*arguments):
    done = subprocess.run([sys.argv[2], *arguments], capture_output=True, text=True)
    if done.returncode:
        raise ValueError(done.stderr.strip())
    return done.stdout.splitlines()


def check(path, truth):
    keeps = path.name.split("-")[0]
    vertices = truth["vertices"]
    if "i" not in keeps:
        joined = {v for edge in truth["edges"] for v in edge}
        vertices = [v for v in vertices if v in joined]
    if "l" in keeps:
        lines = plexbench("convert", path, "--to", "edges")
        rows = csv.reader(lines[1:]) if lines[0] == "source,target" else map(str.split, lines)
    else:
        lines = plexbench("convert", path, "--to", "pairs")
        rows = ([vertices[int(v)] for v in line.split()] for line in lines[1:])
    differing = set(map(frozenset, rows)) ^ set(map(frozenset, truth["edges"]))
    count = json.loads("".join(plexbench("info", path, "--json")))["vertices"]
    if differing or count != len(vertices):
        raise ValueError(f"{count} vertices for {len(vertices)}, and {len(differing)} edges differ")


files = sorted(p for p in pathlib.Path(sys.argv[1]).glob("*/*") if not p.name.startswith("truth"))
wrong = 0
for file in files:
    try:
        check(file, json.loads((file.parent / "truth.json").read_text()))
    except (ValueError, IndexError) as fault:
        print(f"{file.parent.name}/{file.name}: {fault}")
        wrong += 1
print(f"{len(files) - wrong} of {len(files)} files give the writer's graph")
sys.exit(wrong or not files)
