"""Reads a run's exports back with VTK and compares them with its summary. Usage: exports.py FOLDER..."""
import json
import struct
import sys
from collections import Counter
from math import dist, isclose
from pathlib import Path
from xml.etree import ElementTree

from vtkmodules.vtkIOGeometry import vtkOBJReader
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader


def read(reader, path):
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutput()


def segments(data):
    for cell in range(data.GetNumberOfCells()):
        ids = data.GetCell(cell).GetPointIds()
        yield from ((ids.GetId(k), ids.GetId(k + 1)) for k in range(ids.GetNumberOfIds() - 1))


def length(data):
    return sum(dist(data.GetPoint(a), data.GetPoint(b)) for a, b in segments(data))


def triangles_by_part(scene):
    names, part = scene.GetFieldData().GetAbstractArray("parts"), scene.GetCellData().GetArray("part")
    return Counter(names.GetValue(part.GetValue(cell)) for cell in range(scene.GetNumberOfPolys()))


def triangles_by_mesh(glb):
    scene = json.loads(glb[20:20 + struct.unpack_from("<I", glb, 12)[0]])
    return {mesh["name"]: scene["accessors"][mesh["primitives"][0]["indices"]]["count"] // 3 for mesh in scene["meshes"]}


for folder in map(Path, sys.argv[1:]):
    summary = json.loads((folder / "summary.json").read_text())
    curve = read(vtkXMLPolyDataReader(), folder / "curve.vtp")
    values = {name: curve.GetPointData().GetArray(name) for name in ("curvature", "tension", "contact")}
    assert all(array.GetNumberOfTuples() == curve.GetNumberOfPoints() > summary["elements"] + 1 for array in values.values())
    assert isclose(length(read(vtkOBJReader(), folder / "curve.obj")), length(curve), rel_tol=1e-5)
    parts = triangles_by_part(read(vtkXMLPolyDataReader(), folder / "scene.vtp"))
    assert parts == triangles_by_mesh((folder / "scene.glb").read_bytes()), parts

    # A flow in the paper's scheme stretches; an equilibrium must give its length and energy back.
    if "error_estimate" in summary:
        curvature = values["curvature"].GetTuple1
        bending = sum(dist(curve.GetPoint(a), curve.GetPoint(b))*(curvature(a)**2 + curvature(b)**2)/4 for a, b in segments(curve))
        assert isclose(length(curve), summary["length"], rel_tol=1e-4)
        assert "topology" in summary or isclose(bending, summary["energy"]["bending"], rel_tol=1e-2)
        touches = {
            "contact": any(obstacle["contact"] for obstacle in summary["obstacles"]),
            "self-contact": summary.get("self_contact", {}).get("normal_force", 0) > 0,
        }
        assert values["contact"].GetRange()[1] == any(touches.values())
        assert all((name in parts) == (f"{name} forces" in parts) == does for name, does in touches.items()), parts
        assert ("reactions" in parts) == bool(summary["reactions"]) and ("d1 side" in parts) == ("topology" in summary), parts

    states = ElementTree.parse(folder / "curve.pvd").findall("Collection/DataSet")
    times = [float(state.get("timestep")) for state in states]
    assert len(states) > 1 and times == sorted(set(times))
    assert all(read(vtkXMLPolyDataReader(), folder / state.get("file")).GetPointData().GetArray("tension") for state in states)
    print(f"{folder}: ok ({curve.GetNumberOfPoints()} points, {len(states)} states)")
