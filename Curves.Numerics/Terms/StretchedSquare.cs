using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>The second derivatives of an element's energy by each of its three strains, which have a lane each.</summary>
internal struct StrainCoupling
{
    /// <summary>Those by the chord and the two unit tangents.</summary>
    public FourPoints Chord, First, Last;

    /// <summary>Those by the strains.</summary>
    public FourPoints Strains;

    public readonly SymmetricMatrix Block => new(Strains.X[0], Strains.Y[1], Strains.Z[2], Strains.X[1], Strains.X[2], Strains.Y[2]);

    /// <summary>One strain's coupling to the nodes' motions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ElementRow Row(NullSpace space, int element, int lane)
    {
        Vec3 chord = new(Chord.X[lane], Chord.Y[lane], Chord.Z[lane]);
        Vec3 start = new(First.X[lane], First.Y[lane], First.Z[lane]), end = new(Last.X[lane], Last.Y[lane], Last.Z[lane]);
        return ElementRow.Of(space, element, new(-chord, start), new(chord, end));
    }
}

/// <summary>
/// |v|²/2 at a point of an element that stretches, for v = (u′/σ)′ or v = u′/σ: a wire's bending, and the constraint on its speed.
/// </summary>
/// <remarks>Both are v = α u″ + β u′, where α and β depend on σ and σ′. Derivatives by the three strains have a lane each.</remarks>
internal readonly struct StretchedSquare
{
    private readonly Vec3 start, end, bend, speed, value;

    /// <summary>The factors of u″, u′ and v on the chord, and on u′ at the two ends.</summary>
    private readonly Vec3 ofBend, ofSpeed, ofValue;

    /// <summary>The derivatives of ln σ, α and β.</summary>
    private readonly Lanes ofLog, alpha, beta;
    private readonly double startSpeed, endSpeed, onSpeed;
    private readonly bool isTurning;

    public StretchedSquare(HermiteCurve curve, int element, in Cubic cubic, double xi, bool isTurning)
    {
        var strains = curve.Strains![element];
        (start, end, this.isTurning) = (curve.Nodes[element].Tangent, curve.Nodes[curve.RightOf(element)].Tangent, isTurning);
        (startSpeed, endSpeed) = (1 + strains.X, 1 + strains.Z);
        Shape second = Shape.Bend(xi, cubic.Width), first = Shape.Slope(xi, cubic.Width);
        (ofBend, ofSpeed) = (new(second.P1, second.T0, second.T1), new(first.P1, first.T0, first.T1));
        (bend, speed) = (cubic.Bend(xi), cubic.Tangent(xi));

        // α = 1/σ and β = −σ′/σ²; or α = 0 and β = 1/σ.
        Vec3 weights = Straining.Weights(xi), slopes = Straining.Slopes(xi);
        double inverse = 1 / (1 + strains.Dot(weights)), over = -inverse * inverse / cubic.Width;
        var (a, b) = isTurning ? (inverse, over * strains.Dot(slopes)) : (0, inverse);
        onSpeed = b;
        ofLog = inverse * Coordinates.Of(weights);
        alpha = -a * ofLog;
        beta = isTurning ? over * Coordinates.Of(slopes) - 2 * b * ofLog : -b * ofLog;
        (value, ofValue) = (a * bend + b * speed, a * ofBend + b * ofSpeed);
    }

    public ElementLoad Gradient(double weight)
    {
        var force = weight * value;
        var byStrains = force.Dot(bend) * alpha + force.Dot(speed) * beta
            + AtEnds(ofValue.Y * force.Dot(start), ofValue.Z * force.Dot(end));
        return new(new(-ofValue.X * force, startSpeed * ofValue.Y * force), new(ofValue.X * force, endSpeed * ofValue.Z * force))
        {
            ByStrains = new(byStrains[0], byStrains[1], byStrains[2]),
        };
    }

    /// <summary>Adds a multiple of δv·δv + v·δ²v. The part on the nodes is a matrix on the chord and the two unit tangents.</summary>
    public void AddHessian(double weight, ref SymmetricMatrix nodes, ref StrainCoupling coupling)
    {
        Vec3 force = weight * value, factors = new(ofValue.X, startSpeed * ofValue.Y, endSpeed * ofValue.Z);
        nodes += weight * SymmetricMatrix.Outer(factors);

        // The derivatives by the strains of v, and of each of its factors.
        FourPoints change = new(
            bend.X * alpha + speed.X * beta + AtEnds(ofValue.Y * start.X, ofValue.Z * end.X),
            bend.Y * alpha + speed.Y * beta + AtEnds(ofValue.Y * start.Y, ofValue.Z * end.Y),
            bend.Z * alpha + speed.Z * beta + AtEnds(ofValue.Y * start.Z, ofValue.Z * end.Z));
        Lanes ofStart = ofBend.Y * alpha + ofSpeed.Y * beta, ofEnd = ofBend.Z * alpha + ofSpeed.Z * beta;
        Add(ref coupling.Chord, weight * factors.X, change, force, ofBend.X * alpha + ofSpeed.X * beta);
        Add(ref coupling.First, weight * factors.Y, change, force, startSpeed * ofStart + AtEnds(ofValue.Y, 0));
        Add(ref coupling.Last, weight * factors.Z, change, force, endSpeed * ofEnd + AtEnds(0, ofValue.Z));

        // With l = δ ln σ, δ²α = −2 l δα. For a bend δ²β = −4 l δβ − 2 β l², and for a speed it is like that of α.
        double own = isTurning ? force.Dot(speed) * onSpeed : 0;
        var mixed = -force.Dot(bend) * alpha - (isTurning ? 2 : 1) * force.Dot(speed) * beta - own * ofLog;
        AddProducts(ref coupling.Strains, ofLog, mixed);
        AddProducts(ref coupling.Strains, AtEnds(1, 0), force.Dot(start) * ofStart);
        AddProducts(ref coupling.Strains, AtEnds(0, 1), force.Dot(end) * ofEnd);
        AddProducts(ref coupling.Strains, change.X, 0.5 * weight * change.X);
        AddProducts(ref coupling.Strains, change.Y, 0.5 * weight * change.Y);
        AddProducts(ref coupling.Strains, change.Z, 0.5 * weight * change.Z);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes AtEnds(double first, double last) => Vector256.Create(first, 0, last, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(ref FourPoints sum, double factor, in FourPoints change, Vec3 force, Lanes ofFactor) =>
        sum = new(
            sum.X + factor * change.X + force.X * ofFactor,
            sum.Y + factor * change.Y + force.Y * ofFactor,
            sum.Z + factor * change.Z + force.Z * ofFactor);

    /// <summary>Adds a bᵀ + b aᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddProducts(ref FourPoints sum, Lanes a, Lanes b) =>
        sum = new(sum.X + a[0] * b + b[0] * a, sum.Y + a[1] * b + b[1] * a, sum.Z + a[2] * b + b[2] * a);
}
