"""Runs the code blocks of the README and the docs, page by page, in order. Usage: snippets.py CLONE PACKAGES SCRATCH

A block's info string says how:
  toml NAME, csv NAME   is saved under that name; a problem file is solved too
  sh                    runs in the page's folder, with the tool on the path
  sh clone              runs in a clone, with a home of its own
  sh ci                 must be a line of .ci/run, which runs it
  csharp, fsharp        is a whole program, built against the packages
  python                runs in the page's folder, with Debian's NumPy and SciPy
  mermaid               is a diagram
  output                must appear, line by line, in what the block before it printed; … stands for anything
"""
import os
import re
import subprocess
import sys
from pathlib import Path

clone, packages, scratch = map(Path, sys.argv[1:])

# A package cache of its own, so that no earlier build of the same version stands in for this one.
consumer = {"NUGET_PACKAGES": str(scratch / "cache"), "HOME": str(scratch / "home")}


def run(command, folder, **environment):
    shell = ["bash", "-euo", "pipefail", "-c", command]
    result = subprocess.run(shell, cwd=folder, env=os.environ | environment, capture_output=True, text=True)
    assert result.returncode == 0, f"{command}\n{result.stdout}{result.stderr}"
    return result.stdout


def perform(kind, name, code, folder, printed):
    if kind in ("toml", "csv"):
        (folder / name).write_text(code)
        return run(f"curves solve {name} --no-report --out {scratch}/solved", folder) if kind == "toml" else ""
    if (kind, name) == ("sh", "ci"):
        assert code.strip() in (clone / ".ci/run").read_text().splitlines(), code
    elif (kind, name) == ("sh", "clone"):
        # Any other build in the clone that was packed would have the tool precompiled once more.
        return run(code, clone if "dotnet pack" in code else scratch / "unpacked", DOTNET_CLI_HOME=str(scratch / "home"), NUGET_PACKAGES=cache)
    elif kind == "sh":
        return run(code, folder, SLURM_ARRAY_TASK_ID="1")
    elif kind == "python":
        (folder / "script.py").write_text(code)
        return run("/usr/bin/python3 script.py", folder)
    elif kind == "csharp":
        (scratch / "app/Program.cs").write_text(code)
        return run(f"dotnet run --project {scratch}/app", folder, **consumer)
    elif kind == "fsharp":
        (folder / "script.fsx").write_text(f'#i "nuget: {packages}"\n{code}')
        return run("dotnet fsi script.fsx", folder, **consumer)
    elif kind != "mermaid":
        assert kind == "output", f"Nothing runs a block of kind '{kind}'."
        for line in code.splitlines():
            assert re.search(".*".join(map(re.escape, line.split("…"))), printed), f"'{line}' is not in:\n{printed}"
    return printed


(scratch / "home").mkdir(parents=True)
run(f"git clone --quiet {clone} unpacked", scratch)
cache = run("dotnet nuget locals global-packages --list", clone).split(": ", 1)[1].strip()
version = re.search("<Version>(.*)</Version>", (clone / "Directory.Build.props").read_text())[1]
run(f"dotnet new nugetconfig && dotnet nuget add source {packages}", scratch, **consumer)
run("dotnet new console -o app", scratch, **consumer)
for package in ["Curves.Numerics", "Curves.Reports", "Curves.Generators"]:
    run(f"dotnet add app package {package} --version {version}", scratch, **consumer)
for page in [clone / "README.md", *sorted(clone.glob("docs/*.md"))]:
    folder = scratch / page.stem
    folder.mkdir()
    blocks = re.findall(r"^```(\w*) ?(\S*)\n(.*?)^```$", page.read_text(), re.M | re.S)
    printed = ""
    for kind, name, code in blocks:
        printed = perform(kind, name, code, folder, printed)
    print(f"{page.name}: {len(blocks)} snippets ran", flush=True)
