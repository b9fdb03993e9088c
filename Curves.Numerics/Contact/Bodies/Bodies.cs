namespace Curves.Numerics;

/// <summary>Makes a body of each kind of obstacle. A new kind of body is listed here.</summary>
internal static class Bodies
{
    /// <summary>A formula that is a union is one body a part, so that a curve can rest in the corner between two.</summary>
    public static List<Body> PartsOf(Obstacle obstacle) => obstacle.Surface switch
    {
        FormulaSurface formula => [.. formula.Parts(obstacle.Sign).SelectMany(part => WallsOf(obstacle with { Surface = part }))],
        ShiftedSurface shifted =>
            PartsOf(obstacle with { Surface = shifted.Inner }).ConvertAll(Body (part) => new ShiftedBody(part, shifted.Origin)),
        _ => WallsOf(obstacle),
    };

    /// <summary>The body that a centreline keeps out of, which is larger than the obstacle by the tube's radius.</summary>
    public static Body Of(Obstacle obstacle)
    {
        double sign = obstacle.Sign, swell = sign * obstacle.Margin;
        return obstacle.Surface switch
        {
            Plane plane => new HalfSpace(plane.Point + swell * plane.Normal, sign * plane.Normal),
            Sphere ball => new RoundBody(ball.Center, default, 0, ball.Radius + swell, sign),
            Cylinder peg => new RoundBody(peg.Center, peg.Axis, 0, peg.Radius + swell, sign),
            Torus ring => new RoundBody(ring.Center, ring.Axis, ring.MajorRadius, ring.MinorRadius + swell, sign),
            ShiftedSurface shifted => new ShiftedBody(Of(obstacle with { Surface = shifted.Inner }), shifted.Origin),
            _ when obstacle.Margin > 0 => new ThickenedBody(Of(obstacle with { Margin = 0 }), (OffsetSurface)obstacle.Boundary),
            FormulaSurface formula => new FormulaBody(formula, sign),
            MeshSurface mesh => new MeshBody(mesh, obstacle),
            _ => new LevelSetBody(obstacle.Boundary, sign),
        };
    }

    private static List<Body> WallsOf(Obstacle obstacle) =>
        Of(obstacle) is var body && body is ThickenedBody thick ? [thick, thick.Second] : [body];
}
