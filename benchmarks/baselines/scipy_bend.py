"""Bathe and Bolourchi's 45 degree bend by scipy.integrate.solve_bvp, in units where the radius, EI and GJ are 1.

The unknowns are the position, the tangent, the axis that the rest shape curves about, and the moment.
Prints the best time of several solves, and how far the tip is from the reference as a fraction of the length.
"""
from time import perf_counter

import numpy as np
from scipy.integrate import solve_bvp

ARC = np.pi / 4
LOAD = np.array([0, 0, 600 * 100**2 / (1e7 / 12)])
REFERENCE = np.array([47.1512944, 15.68507816, 53.46859844]) / 100
CLAMP = np.array([0, 0, 0, 1, 0, 0, 0, 0, 1])


def kirchhoff(_, state):
    _, tangent, axis, moment = state.reshape(4, 3, -1)
    darboux = moment + axis
    return np.concatenate([tangent, np.cross(darboux, tangent, axis=0), np.cross(darboux, axis, axis=0), np.cross(LOAD, tangent, axis=0)])


def ends(clamped, free):
    return np.concatenate([clamped[:9] - CLAMP, free[9:]])


mesh = np.linspace(0, ARC, 20)
unloaded = np.zeros((12, mesh.size))
unloaded[[0, 1, 3, 4]] = np.sin(mesh), 1 - np.cos(mesh), np.cos(mesh), np.sin(mesh)
unloaded[8] = 1

times = []
for _ in range(15):
    began = perf_counter()
    solution = solve_bvp(kirchhoff, ends, mesh, unloaded, tol=1e-4)
    times.append(perf_counter() - began)

print("seconds", min(times), "error", np.linalg.norm(solution.y[:3, -1] - REFERENCE) / ARC)
