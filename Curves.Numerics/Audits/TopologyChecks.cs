namespace Curves.Numerics;

/// <summary>Whether a curve is wound as its sketch is: round cylinders and tori, about itself, and as a knot.</summary>
internal static class TopologyChecks
{
    /// <summary>A support that moves by more than this angle may have gone either way round.</summary>
    private const double Ambiguous = 2;

    /// <summary>A tube thinner than this share of its length has crossings that its chords may miss.</summary>
    private const double Thinnest = 4 * Winding.Sag;

    /// <param name="problem">The problem.</param>
    /// <param name="sketch">The sketch, with its sections.</param>
    /// <param name="curve">The result.</param>
    /// <param name="hasPassed">Whether the curve is known to have passed through itself, of which the user is warned.</param>
    public static string? Objection(Problem problem, HermiteCurve sketch, HermiteCurve curve, bool hasPassed)
    {
        double radius = problem.Constraints.SelfRadius;
        bool keepsCrossings = radius > 0 ? radius > Thinnest * curve.Length : !hasPassed;
        var objection = OfTurns(problem.Constraints, sketch, curve);
        if (problem.Energy.Rod is { LiesFlat: false } rod)
        {
            objection ??= !curve.IsClosed ? OfSections(problem.Constraints, sketch, curve)
                : keepsCrossings ? OfLink(rod, sketch, curve)
                : null;
        }

        if (curve.IsClosed && radius > 0 && keepsCrossings && Determinant(sketch) is { } before && Determinant(curve) is { } after)
        {
            objection ??= before == after ? null : (FormattableString)$"the knot has the determinant {after}, and its sketch {before}";
        }

        return objection is null ? null : $"topology: {FormattableString.Invariant(objection)}";
    }

    private static FormattableString? OfTurns(ConstraintSet constraints, HermiteCurve sketch, HermiteCurve curve)
    {
        bool isHeld = curve.IsClosed || (constraints.Start.HoldsPosition && constraints.End.HoldsPosition);
        foreach (var core in isHeld ? Core.Of(constraints) : [])
        {
            double? byEnds = curve.IsClosed ? 0 : Moved(core, ^1) - Moved(core, 0);
            if ((core.AngleOf(sketch) + byEnds, core.AngleOf(curve)) is (double drawn, double found) && Math.Abs(found - drawn) > Math.PI)
            {
                return $"the curve makes {found / Math.Tau:F2} turns round a cylinder or a torus, and its sketch {drawn / Math.Tau:F2}";
            }
        }

        return null;

        double? Moved(Core core, Index end)
        {
            Vec3 from = sketch.Nodes[end].Position, to = curve.Nodes[end].Position;
            double angle = Frames.Angle(core.Offset(from), core.Offset(to), Vec3.UnitZ);
            bool isPlain = core is { IsOfSurface: true, Ring: 0 } ? Math.Abs(angle) < Ambiguous : (to - from).Norm < core.Offset(from).Norm;
            return isPlain ? angle : null;
        }
    }

    /// <summary>
    /// A loop that passes round an end changes an open rod's link by two, and no motion changes it by one. So the rotation
    /// from the first section to the last must be the sketch's, as the clamps have turned it, with its sign.
    /// </summary>
    private static FormattableString? OfSections(ConstraintSet constraints, HermiteCurve sketch, HermiteCurve curve)
    {
        var made = sketch.Frames!.Turned;
        if (ByClamp(constraints.Start, sketch, 0, made.Start) is not { } start
            || ByClamp(constraints.End, sketch, ^1, made.End) is not { } end)
        {
            return null;
        }

        double agreement = AlongRod(curve).Dot(end * AlongRod(sketch) * start.Inverse);
        double turns = Math.Acos(Math.Clamp(agreement, -1, 1)) / Math.PI;
        return turns < 1e-4 ? null : (FormattableString)$"the rod's link is {turns:G3} off what its sketch and its clamps give it";
    }

    /// <summary>Null where the end spins freely, or could have been turned either way.</summary>
    private static Rotor? ByClamp(Support support, HermiteCurve sketch, Index end, double made)
    {
        var drawn = sketch.Nodes[end].Tangent.Normalized();
        if (support is { Rotation: { } turn, Tangent: { } turned })
        {
            // A saved rod has made its rotation already, or some part of it.
            return made == 0 && drawn.RotatedBy(turn).AngleTo(turned) < 1e-6 ? Rotor.Of(turn) : null;
        }

        if (support is not { HoldsSection: true, Tangent: { } held } || drawn.AngleTo(held) > Ambiguous)
        {
            return null;
        }

        var unturned = Frames.Spun(Frames.Carried(sketch.Frames!.Directors[end], drawn, held), held, -made);
        double toDirector = Frames.Angle(unturned, support.Director?.Across(held) ?? unturned, held);
        return Math.Abs(toDirector) > Math.PI - 1e-3 ? null : Rotor.Between(drawn, held, toDirector + (support.Turn ?? made) - made);
    }

    private static Rotor AlongRod(HermiteCurve rod)
    {
        var product = Rotor.Identity;
        for (int e = 0; e < rod.Elements; e++)
        {
            product =
                Rotor.Between(rod.Nodes[e].Tangent.Normalized(), rod.Nodes[e + 1].Tangent.Normalized(), rod.Frames!.Twists[e]) * product;
        }

        return product;
    }

    /// <summary>A loop that is given no link takes the whole number that is nearest to its sketch's.</summary>
    private static FormattableString? OfLink(Rod rod, HermiteCurve sketch, HermiteCurve curve)
    {
        const double Error = 0.01;
        double link = LinkOf(curve), asked = rod.Link ?? LinkOf(sketch);
        return Math.Abs(link - asked) <= (rod.Link is null ? 0.5 : 0) + Error
            ? null
            : (FormattableString)$"the link is {link:G4}, not {asked:G4}";

        static double LinkOf(HermiteCurve loop) => Winding.Twist(loop) + Winding.Writhe(loop);
    }

    /// <summary>
    /// The knot's determinant, from its colouring matrix modulo a large prime; null for a diagram with too many crossings.
    /// </summary>
    private static long? Determinant(HermiteCurve loop)
    {
        const int MostCrossings = 200;
        const long Prime = int.MaxValue;
        var crossings = new Diagram(Winding.Polygon(loop)).Crossings;
        int count = crossings.Count;
        if (count > MostCrossings)
        {
            return null;
        }

        // Each arc ends where it goes under another. A crossing's row is twice the upper arc less the two lower ones.
        crossings.Sort((a, b) => a.Under.CompareTo(b.Under));
        long[][] rows = [.. crossings.Select(_ => new long[count])];
        for (int i = 0; i < count; i++)
        {
            rows[i][crossings.Count(other => other.Under < crossings[i].Over) % count] += 2;
            rows[i][i] += Prime - 1;
            rows[i][(i + 1) % count] += Prime - 1;
        }

        long determinant = 1;
        for (int k = 1; k < count && determinant != 0; k++)
        {
            int pivot = Math.Max(k, Array.FindIndex(rows, k, row => row[k] % Prime != 0));
            (rows[k], rows[pivot]) = (rows[pivot], rows[k]);
            determinant = determinant * (rows[k][k] % Prime) % Prime;
            long inverse = (long)System.Numerics.BigInteger.ModPow(rows[k][k], Prime - 2, Prime);
            foreach (long[] row in rows[(k + 1)..])
            {
                long factor = Prime - row[k] % Prime * inverse % Prime;
                for (int column = k; column < count; column++)
                {
                    row[column] = (row[column] + factor * (rows[k][column] % Prime)) % Prime;
                }
            }
        }

        return Math.Min(determinant, Prime - determinant);
    }
}
