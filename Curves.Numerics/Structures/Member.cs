namespace Curves.Numerics;

/// <summary>One curve of a structure: its model, where it is, and the forces in it.</summary>
internal sealed class Member(Model model, Configuration at, Multipliers multipliers)
{
    public Model Model => model;

    public Configuration At => at;

    public Multipliers Multipliers => multipliers;

    public Scales Scales => field ??= new(model, at, multipliers);

    public HermiteCurve Curve => at.Curve;

    /// <summary>The model's problem, with the eyelets where they are now.</summary>
    public Problem Problem => field ??= model.Lengths?.Placed(model.Problem, Curve.Partition) ?? model.Problem;

    /// <summary>
    /// Whether it stretches so little, beside its bending, that eliminating its tensions first would lose too many digits.
    /// </summary>
    public bool IsRigid =>
        model.Axial?.On(Curve).Max(own => own.Y) * Curve.Length * Curve.Length is not { } axial || axial > 1e7 * model.Stiffness.Min();

    /// <summary>With nothing known of the forces.</summary>
    public static Member Of(Model model, HermiteCurve curve)
    {
        var at = model.Measure(curve);
        return new(model, at, new(new double[at.Strains.Length], new double[at.Pairs.Length]));
    }

    public Member With(Multipliers others) => new(model, at, others);

    /// <summary>At another curve of as many elements. Each keeps its forces, also if it has changed its width.</summary>
    public Member MovedTo(HermiteCurve curve, bool[]? kept = null)
    {
        var hints = Hints.Of(Curve, at.Contact, multipliers.Contact, model.Stiffness);
        return MovedTo(model.Measure(curve, kept is null ? hints : hints with { Kept = kept }));
    }

    /// <summary>The same at one that has been measured.</summary>
    public Member MovedTo(Configuration next)
    {
        // The old pairs are read on the new curve, since their elements are the same ones.
        double[] forces = PairHistory.Carried(next.Curve, at.Pairs, multipliers.Contact, next.Curve, next.Pairs);
        return new(model, next, multipliers with { Contact = forces });
    }

    /// <summary>With the very same pairs and forces, in a model and at a curve that are all but its own.</summary>
    public Member Nudged(Model other, HermiteCurve curve)
    {
        var contact = at.Contact with { All = Array.ConvertAll(at.Pairs, pair => other.Surroundings.Remeasured(curve, pair)) };
        return new(other, (other with { Surroundings = new([], []) }).Measure(curve) with { Contact = contact }, multipliers);
    }

    /// <summary>In another model, and at a curve on that model's mesh.</summary>
    public Member Remeshed(Model other, HermiteCurve curve)
    {
        var next = other.Measure(curve);
        double[] forces = PairHistory.Carried(Curve, at.Pairs, multipliers.Contact, curve, next.Pairs);
        var carried = new Member(other, next, multipliers.Resampled(Curve, curve) with { Contact = forces });
        return Array.IndexOf(next.Contact.Pointwise, true) >= 0 ? carried.MovedTo(curve, kept: []) : carried;
    }

    /// <summary>With the elements that are pointwise now, rather than all that were on the way here.</summary>
    public Member Renewed() => at.Contact.IsStale ? MovedTo(Curve, at.Contact.Due) : this;
}
