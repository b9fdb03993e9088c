using FsCheck;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Every term and constraint of the Lagrangian against differences, in all unknowns: nodes, angles, strains and lengths.</summary>
public class TermDerivatives
{
    [Spec(4)]
    public Property Every_term_and_constraint_has_the_gradient_and_the_Hessian_of_its_value(FlowCase data) => data.Check(() =>
    {
        var random = new Random(data.Seed);
        var missing = typeof(Term).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Term)) && !type.IsAbstract).ToHashSet();
        foreach (var (member, isForNewton) in Members(data, random).Select(each => (Loaded(each.Member, random), each.IsForNewton)))
        {
            foreach (var (index, term) in Lagrangian.Of(member).Terms.Index())
            {
                if (Check(member, index, isForNewton, random))
                {
                    missing.Remove(term.GetType());
                }
            }
        }

        Assert.True(missing.Count == 0, $"No member here is acted on by {string.Join(", ", missing.Select(type => type.Name))}.");
    });

    /// <summary>Members of each random family, and those of both schemes' steps.</summary>
    private static IEnumerable<(Member Member, bool IsForNewton)> Members(FlowCase data, Random random)
    {
        Func<int, Trial>[] families = [RandomProblems.Make, RandomRods.Make, RandomLengths.Make];

        // A point force has a node, and as an eyelet draws that past it, its potential has no second derivative.
        static bool IsSmooth(Problem problem) =>
            !problem.Constraints.Pins.Any(pin => pin.Slides && problem.Energy.Loads.Any(load => load.Fraction is > 0 and < 1));
        foreach (
            var trial in families.SelectMany(make => Enumerable.Range(data.Seed, 12).Select(make)).Where(each => IsSmooth(each.Problem)))
        {
            yield return (First(trial.Problem, trial.Sketch), true);
        }

        var knot = RandomKnots.Make(data.Seed);
        var pressed = NewtonMethod.Minimise(
            Iterate.Start(First(knot.Problem, knot.Sketch)),
            200,
            (iterate, step) => step >= 15 && iterate.Structure.Members[0].Multipliers.Contact.Any(force => force > 0));
        yield return (
            Member.Of(pressed.Structure.Members[0].Model with { Stored = [], Loads = [] }, pressed.Structure.Members[0].Curve), true);

        var shaft = new Problem
        {
            Constraints =
                new() { Start = Support.Clamped, End = Support.Clamped with { Torque = random.NextDouble(), Slide = Vec3.UnitX } },
            Energy = new() { Rod = new(CrossSection.Of(1, 0.7)) },
        };
        yield return (First(shaft, Cases.Straight()), true);

        var heavy = new Problem { Energy = new() { Mass = 2, Masses = [new(0.5, 1)], Axial = random.Next(2) == 0 ? 50 : null } };
        var moving = Flow.Start(heavy, Cases.Straight() with { Elements = 6 }, new() { Scheme = Scheme.Inertial, Drag = 3 }).ThrowIfFail();
        var coasting = new Coasting(moving.WithVelocity(s => s * s * Vec3.UnitY), 0.1);
        yield return (Member.Of(coasting.Stepping(Model.Of(moving.Problem, moving.Curve)), moving.Curve), true);

        var own = Load.Potential(p => Expr.Sin(p.Position.Dot(p.Tangent) + p.Arclength) * (1 + p.Curvature.Cross(p.Tangent).Z));
        var bedded =
            Cases.Cantilever(own with { From = 0.2 }) with { Constraints = new() { Start = Support.Clamped, IsLengthFree = true } };
        yield return (First(bedded, Cases.TorusCurve(1, 2, closed: false)), true);

        var sprung = new Problem
        {
            Constraints = new() { Start = Support.Pinned, End = Support.ClampedAt(new(0.7, 0.2, 0), Vec3.UnitY) },
            Energy =
                new() { Springs = [new(0.4) { Stiffness = 3, Turning = 2 }, new(0.7) { Stiffness = 5, Direction = random.NextVector() }] },
        };
        yield return (First(sprung, Cases.Straight()), true);

        var helical = new Tendon(Profile.Of(s => 0.1 * Math.Cos(3 * s)), Profile.Of(s => 0.1 * Math.Sin(3 * s)), 4) { To = 0.7 };
        var steered = new Problem { Energy = new() { Rod = new(CrossSection.Of(1, 0.7)), Tendons = [helical] } };
        yield return (First(steered, Cases.TorusCurve(1, 2, closed: false)), true);

        foreach (var stretching in Stretching(steered, bedded, random))
        {
            yield return (stretching, true);
        }

        // Every node is deep in this obstacle, away from the penalty's kink.
        var onTorus = Cases.OnTorus(Energy.Geodesic with { Gamma = data.Gamma, Stiffness = data.Stiffness }, data.IsClosed);
        var sunk =
            onTorus with { Constraints = onTorus.Constraints with { Obstacles = [new(new Plane(9 * Vec3.UnitZ, new(0.1, 0.2, 1)))] } };
        var curve = First(onTorus, Cases.TorusCurve(1, 2, data.IsClosed)).Curve;
        var varying = sunk with { Energy = sunk.Energy with { StiffnessAlong = Profile.Of(s => 1 + 0.5 * Math.Sin(s)) } };
        var tight = Model.Of(varying, curve, new() { Scheme = Scheme.Tight, Penalty = data.Epsilon });
        yield return (Member.Of(tight.Near(curve.Translated(random.NextVector()), SobolevForm.Of(data.Metric)), curve), true);
        yield return (Member.Of(Model.Of(sunk, curve, new() { Penalty = data.Epsilon, MidpointNormals = true }), curve), false);
    }

    /// <summary>Each kind of curve with a moment, at uneven strains that still meet the constraint on its speed.</summary>
    private static IEnumerable<Member> Stretching(Problem steered, Problem bedded, Random random)
    {
        var lath = steered.Energy with { Rod = steered.Energy.Rod with { LiesFlat = true } };
        var ribbon = Energy.Geodesic with { Gamma = 0.7, StiffnessAlong = Profile.Of(s => 2 + Math.Sin(s)) };
        foreach (var problem in new[] { steered, bedded, Cases.OnTorus(lath, closed: false), Cases.OnTorus(ribbon, closed: false) })
        {
            // A lath's section spins with its surface, whose third derivatives a moment's Hessian leaves out.
            Load[] loads =
                [Load.PerLength(random.NextVector()), .. problem.Energy == lath ? [] : new[] { Load.Couple(random.NextVector(), 1) }];
            var energy = problem.Energy with { Axial = Profile.Of(s => 30 + s), Loads = [.. problem.Energy.Loads, .. loads] };
            var held = problem.Constraints with { Start = Support.Clamped };
            var first = First(new() { Constraints = held, Energy = energy }, Cases.TorusCurve(1, 2, closed: false));
            var curve = first.Curve.StretchedFrom(first.Curve.Length / 1.3);
            curve = curve with { Strains = [.. curve.Strains.Select(strains => strains + 0.05 * random.NextVector())] };
            double Middle(int e) => (1 + curve.Strains[e].Y) * Stretch.Speed(curve, e).Norm - 1;
            curve = curve with { Strains = [.. curve.Strains.Select((strains, e) => strains with { Y = Middle(e) })] };
            var model = Model.OfSolve(first.Problem, curve, default);
            yield return Member.Of(model.Lengths is null ? model.Near(first.Curve, new(1, 2, 3)) : model, curve);
        }
    }

    private static Member First(Problem problem, Sketch sketch) =>
        FirstSearch.Of(new(), new Sketched(problem, sketch)).ThrowIfFail().Structure.Members[0];

    /// <summary>With random tensions, a rod's true moments, and a force on each pair that is near and holds its place clearly.</summary>
    private static Member Loaded(Member member, Random random)
    {
        var (curve, section) = (member.Curve, member.Model.Section);
        Vec3[] MomentsOf(int e) =>
            [section.Moment(curve, e, 0, section.Strains(curve, e).Early), section.Moment(curve, e, 1, section.Strains(curve, e).Late)];
        double clearest = member.At.Pairs.Where(IsNear).Select(pair => pair.RelativeCurvature).Where(IsClear).Append(0).Max();
        bool IsClear(double curvature) => curvature * curve.Partition.Shortest > 0.01;

        // At a node u″ jumps, so a least gap there has no second derivative.
        static bool IsSmooth(Site? site) => site?.Xi is null or (> 0.05 and < 0.95);
        bool IsNear(ContactPair pair) =>
            pair.Value < 0.1 * curve.Partition.Shortest && (pair.Lever != 0 || (IsSmooth(pair.Site) && IsSmooth(pair.Foot)));
        bool Presses(ContactPair pair) => IsNear(pair) && (clearest > 0 ? pair.RelativeCurvature == clearest : pair.Lever != 0);
        double force = 1e-3 * member.Model.Stiffness.Min() * Math.Max(clearest, 1e-3 / curve.Length) / curve.Length;
        double[] tensions = [.. member.Scales.Force.Select(scale => scale * (2 * random.NextDouble() - 1))];
        return member.With(new(tensions, [.. member.At.Pairs.Select(pair => Presses(pair) ? force : 0)])
        {
            Moments = [.. Enumerable.Range(0, section is null ? 0 : curve.Elements).SelectMany(MomentsOf)],
        });
    }

    /// <summary>Checks one term along a random motion, and says whether it has a slope there.</summary>
    private static bool Check(Member member, int index, bool isForNewton, Random random)
    {
        const double Step = 1e-4;
        var term = Lagrangian.Of(member).Terms[index];

        // The rows of the lengths read the multipliers themselves, so those of the other terms are taken away.
        var (tensions, forces) = member.Multipliers;
        var alone = member.With(member.Multipliers with
        {
            Stretch = term is Inextensibility ? tensions : new double[tensions.Length],
            Contact = term is NonPenetration ? forces : new double[forces.Length],
        });
        Lagrangian Only(Lagrangian all) =>
            all with { Stored = [.. all.Stored.Where(term.Equals)], Loads = [.. all.Loads.Where(term.Equals)] };
        using var linearisation = new Linearisation(new(alone), each => Only(Lagrangian.Of(each)));
        double[] motion = RandomMotion(linearisation, random);
        double Value(double by)
        {
            var moved = alone.MovedTo(linearisation.Unknowns[0].Moved(motion, by));
            return Lagrangian.Of(moved).Terms[index].Value(moved.Curve) - term.Work(member.Curve, moved.Curve);
        }

        // Where the pairs themselves change there is nothing to differentiate.
        bool KeepsPairs(double by) =>
            alone.MovedTo(linearisation.Unknowns[0].Moved(motion, by)).At.Contact.Pointwise.SequenceEqual(member.At.Contact.Pointwise);
        if (term is NonPenetration && !Enumerable.Range(-12, 25).All(k => KeepsPairs(k * Step)))
        {
            return false;
        }

        // A step finds the contact forces anew, so they are not in its right side.
        double slope = -Vectors.Dot(motion, linearisation.RightSide)
            - alone.Multipliers.Contact.Select((force, i) => force * linearisation.Constraints.Rows.Dot(i, motion)).Sum();
        double form = Vectors.Dot(motion, linearisation.Hessian.Times(motion)), size = Math.Abs(slope) + Math.Abs(form);
        double rounding = 100 * Ulp * (Math.Abs(Value(0)) + member.Scales.Work + member.Scales.LoadWork);
        string name = term.GetType().Name;
        Near(Derivatives.Slope(Value, Step), slope, 1e-7 * size + rounding / Step, $"the gradient of {name}");
        if (isForNewton)
        {
            double second = Derivatives.Slope(at => Derivatives.Slope(by => Value(at + by), 3 * Step), 3 * Step);
            Near(second, form, 1e-4 * size + rounding / (9 * Step * Step), $"the Hessian of {name}");
        }

        return slope != 0;
    }

    /// <summary>Each unknown moves by about as much in the metric, and a lane that holds none stays.</summary>
    private static double[] RandomMotion(Linearisation linearisation, Random random)
    {
        var space = linearisation.Unknowns[0].Space;
        int blocks = linearisation.Hessian.Pattern.BlockEntries;
        double Weight(int index) => index >= blocks ? (index % 4 < 3 ? linearisation.Structure.Scales.Work / space.Nodes : 0)
            : index % space.Stride < space.Rows ? linearisation.MetricEntry(index)
            : 0;
        double[] motion =
            [.. linearisation.RightSide.Select((_, i) => Weight(i) > 0 ? (random.NextDouble() - 0.5) / Math.Sqrt(Weight(i)) : 0)];
        return Vectors.Scaled(1 / linearisation.StepLengthOf(motion), motion);
    }
}
