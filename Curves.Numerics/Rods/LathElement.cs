namespace Curves.Numerics;

/// <summary>One element of a rod that lies flat on a surface. Its frame is the surface's, and needs no unknowns.</summary>
internal readonly struct LathElement(Surface surface, HermiteCurve curve, int element) : ISectionElement
{
    /// <summary>The step of the differences that stand for a surface's fourth derivatives, relative to what is varied.</summary>
    private const double Step = 1e-5;

    private static readonly Vec3[] Axes = [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ];

    public Vec3 Strain(int point)
    {
        var (cubic, xi) = (curve.Element(element), GaussPoint.Pair[point].Xi);
        return new LathPoint(surface.Sample(cubic.Position(xi)), cubic.Tangent(xi), cubic.Bend(xi), curve.Stretches).Strain;
    }

    public ElementLoad Work(ReadOnlySpan<Vec3> moments)
    {
        var cubic = curve.Element(element);
        HermiteNode left = default, right = default;
        for (int g = 0; g < 2; g++)
        {
            double xi = GaussPoint.Pair[g].Xi;
            Scatter(xi, cubic.Width, WorkAt(cubic.Position(xi), cubic.Tangent(xi), cubic.Bend(xi), moments[g]), ref left, ref right);
        }

        return ElementLoad.OfEnds(curve, element, left, right);
    }

    public void Vary(ReadOnlySpan<Vec3> moments, NullSpace space, in AngleRows angles, ref ElementForm form, Span<RowVector> strains)
    {
        // Local functions cannot see a struct's own fields.
        var (cubic, on, own, index) = (curve.Element(element), surface, curve, element);
        double h = cubic.Width;
        if (curve.Stretches)
        {
            // u′ = (1 + ε) t has the second variation 2 δε δt.
            var load = Work(moments);
            Vec3 first = load.Left.Tangent / curve.SpeedAt(element, 0), last = load.Right.Tangent / curve.SpeedAt(element, 1);
            form.Add(ElementRow.OfInterior(2 * Vec3.UnitX), ElementRow.Of(space, element, new(default, first), default));
            form.Add(ElementRow.OfInterior(2 * Vec3.UnitZ), ElementRow.Of(space, element, default, new(default, last)));
        }

        for (int g = 0; g < 2; g++)
        {
            double xi = GaussPoint.Pair[g].Xi;
            Vec3 position = cubic.Position(xi), speed = cubic.Tangent(xi), bend = cubic.Bend(xi), moment = moments[g];
            var sample = surface.Sample(position);
            var point = new LathPoint(sample, speed, bend, own.Stretches);
            var third = surface.ThirdDerivative(position, point.Tangent);
            strains[g] = new(
                RowOf(point.Work(Vec3.UnitX, third)),
                RowOf(point.Work(Vec3.UnitY, third)),
                RowOf(point.Work(Vec3.UnitZ, third)));
            foreach (var axis in Axes)
            {
                Vec3 move = Step * h * axis, turn = Step * axis;
                form.Add(
                    RowOf((axis, default, default)),
                    Slope(WorkAt(position + move, speed, bend, moment), WorkAt(position - move, speed, bend, moment), Step * h));
                form.Add(RowOf((default, axis, default)), Slope(Turned(speed + turn), Turned(speed - turn), Step));

                // The work is linear in u″, so a step of any length is exact.
                form.Add(RowOf((default, default, axis)), Slope(Bent(bend + axis / h), Bent(bend - axis / h), 1 / h));
            }

            (Vec3, Vec3, Vec3) Turned(Vec3 to) =>
                new LathPoint(sample, to, bend, own.Stretches).Work(moment, on.ThirdDerivative(position, to.Normalized()));

            (Vec3, Vec3, Vec3) Bent(Vec3 to) => new LathPoint(sample, speed, to, own.Stretches).Work(moment, third);

            ElementRow Slope((Vec3 P, Vec3 W, Vec3 A) ahead, (Vec3 P, Vec3 W, Vec3 A) behind, double step) =>
                0.5 / step * RowOf((ahead.P - behind.P, ahead.W - behind.W, ahead.A - behind.A));

            ElementRow RowOf((Vec3, Vec3, Vec3) functional)
            {
                HermiteNode left = default, right = default;
                Scatter(xi, h, functional, ref left, ref right);
                return ElementLoad.OfEnds(own, index, left, right).Row(space, index);
            }
        }
    }

    private static void Scatter(
        double xi, double h, (Vec3 ByPosition, Vec3 BySpeed, Vec3 ByBend) work, ref HermiteNode left, ref HermiteNode right)
    {
        Shape.Value(xi, h).Scatter(work.ByPosition, ref left, ref right);
        Shape.Slope(xi, h).Scatter(work.BySpeed, ref left, ref right);
        Shape.Bend(xi, h).Scatter(work.ByBend, ref left, ref right);
    }

    private (Vec3, Vec3, Vec3) WorkAt(Vec3 position, Vec3 speed, Vec3 bend, Vec3 moment) =>
        new LathPoint(surface.Sample(position), speed, bend, curve.Stretches)
            .Work(moment, surface.ThirdDerivative(position, speed.Normalized()));
}
