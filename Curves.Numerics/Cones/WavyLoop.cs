using MathNet.Numerics.Integration;
using MathNet.Numerics.RootFinding;

namespace Curves.Numerics;

/// <summary>A loop on the unit sphere that goes once round the pole, and rises from an obstacle's rim in ripples.</summary>
internal sealed class WavyLoop
{
    private const int LowestMode = 2, Modes = 6;

    /// <summary>How far a crest may rise, as a share of the way to the pole. Nearer to it the loop would turn sharply.</summary>
    private const double HighestRise = 0.75;

    /// <summary>A cap of a smaller angle needs hundreds of waves. There the loop repeats itself, which bounds the work.</summary>
    private const double SmallCap = 0.02;

    private const int PanelsPerWave = 8, GaussPoints = 8;
    private const double RootAccuracy = 1e-13;

    private readonly double depth, cap, rise, panelWidth;
    private readonly int repeats;
    private readonly Ripple ripple;

    /// <summary>The arclength up to each end of a panel, over one period of the ripple.</summary>
    private readonly double[] arclengths;

    private WavyLoop(double depth, Ripple ripple, double rise)
    {
        (this.depth, this.ripple, this.rise) = (depth, ripple, rise);
        cap = Math.Acos(depth);
        repeats = (int)Math.Ceiling(SmallCap / cap);
        int panels = PanelsPerWave * ripple.HighestMode;
        panelWidth = Math.Tau / panels;
        arclengths = new double[panels + 1];
        for (int panel = 0; panel < panels; panel++)
        {
            arclengths[panel + 1] = ArclengthAt(panel, 1);
        }
    }

    private double Length => repeats * arclengths[^1];

    /// <summary>A loop of length 2π, with random phases.</summary>
    public static WavyLoop Draw(double depth, Random random)
    {
        double[] phases = [.. Enumerable.Range(0, Modes).Select(_ => Math.Tau * random.NextDouble())];
        double Excess(Ripple ripple, double rise) => new WavyLoop(depth, ripple, rise).Length - Math.Tau;

        // The length grows without bound with the modes, so some are high enough for every depth and all phases.
        var ripple = RisingModes().Select(mode => new Ripple(mode, phases)).First(each => Excess(each, HighestRise) > 0);

        // The rim itself is too short, unless it is the equator to within rounding.
        bool rimFits = Excess(ripple, 0) > -RootAccuracy;
        return new(depth, ripple, rimFits ? 0 : Brent.FindRoot(rise => Excess(ripple, rise), 0, HighestRise, RootAccuracy));
    }

    /// <summary>The point and the unit tangent at an arclength.</summary>
    public HermiteNode NodeAt(double s)
    {
        double period = Math.Floor(s / arclengths[^1]);
        double t = ParameterAt(s - period * arclengths[^1]);
        var (polar, polarRate) = PolarAngleAt(t);
        var (radius, height) = Math.SinCos(polar);
        var (sin, cos) = Math.SinCos((t + Math.Tau * period) / repeats);
        Vec3 outward = new(cos, sin, 0), east = new(-sin, cos, 0), south = height * outward - radius * Vec3.UnitZ;

        // The cosine of an arccosine may round to just below the depth.
        var position = radius * outward + Math.Max(height, depth) * Vec3.UnitZ;
        return new(position, (radius / repeats * east + polarRate * south).Normalized());
    }

    /// <summary>2, 3, 4, … and then in steps of a quarter, as a deep cone needs high modes.</summary>
    private static IEnumerable<int> RisingModes()
    {
        for (int mode = LowestMode; ; mode += Math.Max(1, mode / 4))
        {
            yield return mode;
        }
    }

    /// <summary>The angle from the pole, with its derivative.</summary>
    private (double Angle, double Rate) PolarAngleAt(double t)
    {
        var (value, slope) = ripple.At(t);
        return (cap * (1 - rise * value), -cap * rise * slope);
    }

    private double SpeedAt(double t)
    {
        var (polar, polarRate) = PolarAngleAt(t);
        return double.Hypot(Math.Sin(polar) / repeats, polarRate);
    }

    private double ArclengthAt(int panel, double share) =>
        arclengths[panel] + GaussLegendreRule.Integrate(SpeedAt, panel * panelWidth, (panel + share) * panelWidth, GaussPoints);

    private double ParameterAt(double s)
    {
        s = Math.Clamp(s, 0, arclengths[^1]);
        int found = Array.BinarySearch(arclengths, s);
        if (found >= 0)
        {
            return found * panelWidth;
        }

        int panel = ~found - 1;
        return (panel + Brent.FindRoot(share => ArclengthAt(panel, share) - s, 0, 1, RootAccuracy)) * panelWidth;
    }
}
