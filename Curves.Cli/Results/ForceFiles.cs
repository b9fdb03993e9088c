namespace Curves.Cli;

/// <summary>
/// The tables of what an equilibrium carries and how it vibrates, a row a node. A closed curve repeats its first node at s = L.
/// </summary>
internal static class ForceFiles
{
    public const string Tension = "tension.csv", Forces = "forces.csv";

    public static void Write(OutputFolder folder, Equilibrium result)
    {
        var points = result.Curve.Partition.Points;
        folder.Write(Tension, "s,tension\n" + string.Concat(points.Select((s, j) => $"{s},{result.Tension[j % result.Tension.Length]}\n")));

        string header = "s,fx,fy,fz,mx,my,mz,curvature,twist,contact"
            + (result.MaxStress.IsSome ? ",stress,shear_stress,equivalent_stress\n" : "\n");
        var rows = result.Curve.IsClosed ? result.Forces.Concat(result.Forces.Take(1)) : result.Forces;
        folder.Write(Forces, header + string.Concat(points.Zip(rows, Row)));
        foreach (var (i, shape) in result.Modes.Select(mode => mode.Shape).Index())
        {
            var shifts = shape.Partition.Points.Select((s, j) => (s, Shift: shape.Nodes[j % shape.Nodes.Length].Position));
            var lines = shifts.Select(at => $"{at.s},{at.Shift.X},{at.Shift.Y},{at.Shift.Z}\n");
            folder.Write(EquilibriumNotes.ModeFile(i + 1), "s,dx,dy,dz\n" + string.Concat(lines));
        }

        string Row(double s, SectionForces at)
        {
            var ((fx, fy, fz), (mx, my, mz)) = (at.Force, at.Moment);
            string stress = result.MaxStress.IsSome ? $",{at.Stress},{at.ShearStress},{at.EquivalentStress}" : "";
            return $"{s},{fx},{fy},{fz},{mx},{my},{mz},{at.Curvature},{at.Twist},{at.Pressure}{stress}\n";
        }
    }
}
