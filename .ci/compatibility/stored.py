"""Has a release store files, and the tool on the path go on from them. Usage: stored.py OLD_TREE SCRATCH"""
import json
import re
import shutil
import subprocess
import sys
from math import isclose
from pathlib import Path

tree, scratch = map(Path, sys.argv[1:])
OLD, NEW = ["dotnet", tree / "Curves.Cli/bin/Release/net10.0/curves.dll"], ["curves"]
shutil.copytree(tree / "examples", scratch)
shutil.copy(tree / "Curves.Properties/Stored/format-1/problem.toml", scratch / "most-keys.toml")


def summary(tool, *arguments):
    result = subprocess.run([*tool, *arguments, "--json"], cwd=scratch, capture_output=True, text=True)
    assert result.returncode == 0 and "starts over" not in result.stderr, f"{arguments}\n{result.stderr}"
    return json.loads(result.stdout)


def with_steps(name, steps):
    file = scratch / f"{name}.toml"
    file.write_text(re.sub(r"^steps = \d+", f"steps = {steps}", file.read_text(), flags=re.M))
    return file.name


for name in ["most-keys", "cone", "torus-bending", "torus-geodesic"]:
    summary(OLD, "flow", with_steps(name, 4), "--out", name, "--no-report")
    history = (scratch / name / "history.csv").read_text()
    whole = summary(OLD, "flow", with_steps(name, 8), "--out", "whole", "--no-report")
    resumed = summary(NEW, "flow", f"{name}.toml", "--out", name, "--resume")
    assert resumed["steps"] == 8 and (scratch / name / "history.csv").read_text().startswith(history), name
    assert isclose(resumed["energy"]["total"], whole["energy"]["total"], rel_tol=1e-10), name
    assert whole.keys() <= resumed.keys(), name

solved = summary(OLD, "solve", "cantilever.toml", "--out", "solved", "--no-report")
(scratch / "nodes.toml").write_text('curve.nodes = "solved/curve.csv"\nflow.steps = 0')
assert isclose(summary(NEW, "flow", "nodes.toml", "--no-report")["energy"]["bending"], solved["energy"]["bending"], rel_tol=1e-12)

# A study that was begun before the update is finished after it.
for tool, shard in [(OLD, "1/2"), (NEW, "2/2")]:
    summary(tool, "sweep", "column.toml", "--vary", "load=2:3:6", "--shard", shard, "--out", f"shard-{shard[0]}", "--no-report")
assert summary(NEW, "merge", "shard-1", "shard-2", "--out", "merged")["converged"] == 6
