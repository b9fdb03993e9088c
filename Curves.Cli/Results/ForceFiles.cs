namespace Curves.Cli;

/// <summary>
/// The tables of what an equilibrium carries and how it vibrates, a row a node. A closed curve repeats its first node at s = L.
/// </summary>
internal static class ForceFiles
{
    public const string Tension = "tension.csv", Forces = "forces.csv";

    public static void Write(OutputFolder folder, Equilibrium result)
    {
        folder.Write(Tension, MemberTable.Of(result, TensionsOf));
        folder.Write(Forces, MemberTable.Of(result, ForcesOf));
        for (int i = 0; i < result.Modes.Length; i++)
        {
            folder.Write(EquilibriumNotes.ModeFile(i + 1), MemberTable.Of(result, member => ShiftsOf(member.Modes[i].Shape)));
        }
    }

    private static string TensionsOf(Equilibrium result) =>
        "s,tension\n" + string.Concat(result.Curve.Partition.Points.Select((s, j) => $"{s},{result.Tension[j % result.Tension.Length]}\n"));

    private static string ForcesOf(Equilibrium result)
    {
        string header = "s,fx,fy,fz,mx,my,mz,curvature,twist,contact"
            + (result.MaxStress.IsSome ? ",stress,shear_stress,equivalent_stress\n" : "\n");
        var rows = result.Curve.IsClosed ? result.Forces.Concat(result.Forces.Take(1)) : result.Forces;
        return header + string.Concat(result.Curve.Partition.Points.Zip(rows, Row));

        string Row(double s, SectionForces at)
        {
            var ((fx, fy, fz), (mx, my, mz)) = (at.Force, at.Moment);
            string stress = result.MaxStress.IsSome ? $",{at.Stress},{at.ShearStress},{at.EquivalentStress}" : "";
            return $"{s},{fx},{fy},{fz},{mx},{my},{mz},{at.Curvature},{at.Twist},{at.Pressure}{stress}\n";
        }
    }

    private static string ShiftsOf(HermiteCurve shape)
    {
        var shifts = shape.Partition.Points.Select((s, j) => (s, Shift: shape.Nodes[j % shape.Nodes.Length].Position));
        return "s,dx,dy,dz\n" + string.Concat(shifts.Select(at => $"{at.s},{at.Shift.X},{at.Shift.Y},{at.Shift.Z}\n"));
    }
}
