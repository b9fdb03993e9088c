namespace Curves.Numerics;

/// <summary>The members that come to rest together. A problem of one curve is a structure of one member.</summary>
internal sealed class Structure(params Member[] members)
{
    public Member[] Members => members;

    /// <summary>The sums of the members' energy scales.</summary>
    public Scales Scales => field ??= members is [var only] ? only.Scales : new(Array.ConvertAll(members, member => member.Scales));

    public Tolerances Tolerances => members[0].Model.Tolerances;

    public double Stored => members.Sum(member => member.At.Stored);

    public double Energy => members.Sum(member => member.At.Energy);

    public double TotalLoad => members.Sum(member => member.Model.TotalLoad);

    public int Elements => members.Sum(member => member.Curve.Elements);

    public Structure Select(Func<Member, Member> change) => new([.. members.Select(change)]);

    /// <summary>Each member after a change that knows its index; null if one of them has no result.</summary>
    public Structure? TrySelect(Func<Member, int, Member?> change)
    {
        var changed = new Member[members.Length];
        for (int m = 0; m < changed.Length; m++)
        {
            if (change(members[m], m) is not { } member)
            {
                return null;
            }

            changed[m] = member;
        }

        return new(changed);
    }

    /// <summary>The same curves under other forces.</summary>
    public Structure With(Multipliers[] multipliers) => new([.. members.Select((member, m) => member.With(multipliers[m]))]);

    /// <summary>The same curves and forces in changed models.</summary>
    public Structure With(Func<Member, Model> model) => Select(member => new(model(member), member.At, member.Multipliers));
}
