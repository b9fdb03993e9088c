namespace Curves.Numerics;

/// <summary>Makes a body of each kind of obstacle. A new kind of body is listed here.</summary>
internal static class Bodies
{
    /// <summary>A formula that is a union is one body a part, so that a curve can rest in the corner between two.</summary>
    public static List<Body> PartsOf(Obstacle obstacle) => obstacle.Surface switch
    {
        FormulaSurface formula => [.. formula.Parts(obstacle.Sign).Select(part => new FormulaBody(part, obstacle.Sign))],
        ShiftedSurface shifted => PartsOf(obstacle with { Surface = shifted.Inner }).ConvertAll(Body (part) => new ShiftedBody(part, shifted.Origin)),
        _ => [Of(obstacle)],
    };

    public static Body Of(Obstacle obstacle) => obstacle.Surface switch
    {
        Plane plane => new HalfSpace(plane.Point, obstacle.Sign * plane.Normal),
        Sphere ball => new RoundBody(ball.Center, default, 0, ball.Radius, obstacle.Sign),
        Cylinder peg => new RoundBody(peg.Center, peg.Axis, 0, peg.Radius, obstacle.Sign),
        Torus ring => new RoundBody(ring.Center, ring.Axis, ring.MajorRadius, ring.MinorRadius, obstacle.Sign),
        FormulaSurface formula => new FormulaBody(formula, obstacle.Sign),
        MeshSurface mesh => new MeshBody(mesh, obstacle),
        ShiftedSurface shifted => new ShiftedBody(Of(obstacle with { Surface = shifted.Inner }), shifted.Origin),
        _ => new LevelSetBody(obstacle.Boundary, obstacle.Sign),
    };
}
