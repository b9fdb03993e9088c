namespace Curves.Reports;

/// <summary>A support, an obstacle or the curve itself, with the force that it exerts on the curve.</summary>
internal sealed record Bearing(string Name, Vec3 Force)
{
    public const string Itself = "self-contact";

    /// <summary>A support's arclength; null for contact.</summary>
    public double? At { get; init; }

    public Vec3 Moment { get; init; }

    /// <summary>The sum of the sizes of the contact forces, in which opposite ones do not cancel.</summary>
    public double Pressing { get; init; }

    /// <summary>Whether most of the contact forces cancel, so that their resultant says little.</summary>
    public bool Squeezes => Pressing > 2 * Force.Norm;

    public double Size => Squeezes ? Pressing : Force.Norm;

    public static Bearing[] AllOf(Equilibrium rest)
    {
        List<Bearing> all = [];
        foreach (var (name, reaction, _) in NamedReaction.AllOf(rest))
        {
            all.Add(new(name.Replace('_', ' '), reaction.Force) { At = reaction.Fraction * rest.Curve.Length, Moment = reaction.Moment });
        }

        for (int i = 0; i < rest.Contacts.Length; i++)
        {
            all.Add(new($"obstacle {i + 1}", -rest.Contacts[i].Force) { Pressing = rest.Contacts[i].NormalForce });
        }

        if (rest.SelfContact.Case is SelfContact { NormalForce: > 0 } contact)
        {
            all.Add(new(Itself, default) { Pressing = contact.NormalForce });
        }

        return [.. all];
    }

    /// <summary>As far as a sweep's row tells them.</summary>
    public static Bearing[] AllOf(SweepRow row, ConstraintSet constraints, double length)
    {
        List<Bearing> all = [];
        AddSupport("start", 0);
        for (int i = 0; i < constraints.Pins.Length; i++)
        {
            AddSupport($"pin_{i + 1}", row.Number($"pin_{i + 1}_at") ?? constraints.Pins[i].Fraction);
        }

        AddSupport("end", 1);
        for (int i = 1; row.Vector($"obstacle_{i}_force") is { } force; i++)
        {
            all.Add(new($"obstacle {i}", -force));
        }

        if (row.Number(SweepRow.SelfContactForce) is > 0 and var pressing)
        {
            all.Add(new(Itself, default) { Pressing = pressing });
        }

        return [.. all];

        void AddSupport(string name, double fraction)
        {
            if (row.Vector($"{name}_force") is { } force)
            {
                all.Add(new(name.Replace('_', ' '), force) { At = fraction * length, Moment = row.Vector($"{name}_moment") ?? default });
            }
        }
    }
}
