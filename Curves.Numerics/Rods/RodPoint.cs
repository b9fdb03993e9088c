using Row = Curves.Numerics.ElementRow;

namespace Curves.Numerics;

/// <summary>Three functionals that make a vector.</summary>
internal readonly struct RowVector(in Row x, in Row y, in Row z)
{
    public readonly Row X = x, Y = y, Z = z;

    public Row Dot(Vec3 v) => Row.Sum(v.X, X, v.Y, Y, v.Z, Z);
}

/// <summary>A rod's strains at one point, from w = u′ and a = u″ in the frame of the element's left node, whose tangent is z.</summary>
/// <remarks>
/// With σ = |w|, T = w/σ, U = T + z and q = w⊥/(σ + w_z), the frame that is carried from z to T bends by k = (a⊥ − q U·a)/σ and
/// twists by ω = −q × a/σ. The section is turned from it by φ, so κ = (k₁ sin φ − k₂ cos φ, k₁ cos φ + k₂ sin φ, φ′ + ω).
/// </remarks>
internal readonly struct RodPoint
{
    private readonly Vec3 tangent, q, k;
    private readonly double s, rho, r, omega, sin, cos;

    public RodPoint(Vec3 speed, Vec3 bend, double angle, double rate)
    {
        double sigma = speed.Norm;
        (Speed, Bend, s, rho) = (speed, bend, 1 / sigma, 1 / (sigma + speed.Z));
        (tangent, q) = (s * speed, new(rho * speed.X, rho * speed.Y, 0));
        r = tangent.Dot(bend) + bend.Z;
        k = new(s * (bend.X - q.X * r), s * (bend.Y - q.Y * r), 0);
        omega = -s * (q.X * bend.Y - q.Y * bend.X);
        (sin, cos) = Math.SinCos(angle);
        Strain = new(sin * k.X - cos * k.Y, cos * k.X + sin * k.Y, rate + omega);
    }

    public Vec3 Speed { get; }

    public Vec3 Bend { get; }

    /// <summary>κ.</summary>
    public Vec3 Strain { get; }

    /// <summary>The derivatives of M·κ by w, a and φ. That by φ′ is M₃.</summary>
    public (Vec3 BySpeed, Vec3 ByBend, double ByAngle) Work(Vec3 moment)
    {
        var (n, v, work) = Parts(moment);
        var u = tangent + Vec3.UnitZ;
        double along = q.Dot(n);
        return (
            s * (-rho * (v - v.Dot(q) * u) - along * s * Bend.Across(tangent) - work * tangent),
            s * (n - along * u - moment.Z * new Vec3(-q.Y, q.X, 0)),
            n.X * k.Y - n.Y * k.X);
    }

    /// <summary>Adds the second variation of M·κ in the given variations of w, a, φ and φ′, and returns the first of κ.</summary>
    public RowVector Vary(Vec3 moment, in RowVector dw, in RowVector da, in Row dAngle, in Row dRate, ref ElementForm form)
    {
        var (n, v, work) = Parts(moment);
        var a = Bend;
        Row dSigma = dw.Dot(tangent), dSum = dSigma + dw.Z;
        var dt = new RowVector(
            Row.Sum(s, dw.X, -s * tangent.X, dSigma),
            Row.Sum(s, dw.Y, -s * tangent.Y, dSigma),
            Row.Sum(s, dw.Z, -s * tangent.Z, dSigma));
        Row dq1 = Row.Sum(rho, dw.X, -rho * q.X, dSum), dq2 = Row.Sum(rho, dw.Y, -rho * q.Y, dSum);
        Row turned = dt.Dot(a), dr = turned + da.Dot(tangent + Vec3.UnitZ);
        var dk1 = Row.Sum(1, Row.Sum(s, da.X, -s * r, dq1, -s * q.X, dr), -s * k.X, dSigma);
        var dk2 = Row.Sum(1, Row.Sum(s, da.Y, -s * r, dq2, -s * q.Y, dr), -s * k.Y, dSigma);
        var dOmega = Row.Sum(-s * omega, dSigma, -s * a.Y, dq1, s * a.X, dq2) + Row.Sum(-s * q.X, da.Y, s * q.Y, da.X);

        double along = q.Dot(n), ofTurn = rho * v.Dot(q) + s * along * a.Dot(tangent) - work;
        form.Add(
            dt.X, Row.Sum(ofTurn, dt.X, -2 * s * along, da.X),
            dt.Y, Row.Sum(ofTurn, dt.Y, -2 * s * along, da.Y),
            dt.Z, Row.Sum(ofTurn, dt.Z, -2 * s * along, da.Z));
        form.Add(
            dq1, Row.Sum(2 * s * rho * v.X, dSum, -2 * s * n.X, dr, -2 * s * moment.Z, da.Y),
            dq2, Row.Sum(2 * s * rho * v.Y, dSum, -2 * s * n.Y, dr, 2 * s * moment.Z, da.X),
            dSigma, Row.Sum(2 * s * s * along, turned, -2 * s, Row.Sum(n.X, dk1, n.Y, dk2, moment.Z, dOmega)));
        form.Add(dAngle, Row.Sum(-2 * n.Y, dk1, 2 * n.X, dk2, -n.Dot(k), dAngle));
        return new(Row.Sum(sin, dk1, -cos, dk2, Strain.Y, dAngle), Row.Sum(cos, dk1, sin, dk2, -Strain.X, dAngle), dRate + dOmega);
    }

    /// <summary>M·κ = N·k + M₃ (ω + φ′). Its part without φ′ is (N·a − q·V)/σ.</summary>
    private (Vec3 N, Vec3 V, double Work) Parts(Vec3 moment)
    {
        var n = new Vec3(moment.X * sin + moment.Y * cos, moment.Y * sin - moment.X * cos, 0);
        return (n, r * n + moment.Z * new Vec3(Bend.Y, -Bend.X, 0), n.Dot(k) + moment.Z * omega);
    }
}
