namespace Curves.Reports;

/// <summary>The lines that a report plots along a curve: those that apply to it.</summary>
internal static class CurvePlots
{
    /// <summary>Each has at most about the given number of points.</summary>
    public static List<Series> Of(Survey survey, int most)
    {
        double length = survey.Pose.Curve.Length, leastForce = survey.Pose.LeastForce(), leastStrain = 1e-6 / length;
        List<Series> lines = [];
        Add("curvature", survey.Curvature, leastStrain);
        Add("tension", survey.Tension, leastForce);
        if (survey is { Pressure: { } pressure, Zones.Length: > 0 })
        {
            Add("contact force", pressure, leastForce / length);
            Add("summed", Integral(survey.At, pressure), leastForce);
        }

        Add("twist", survey.Twist, leastStrain);
        Add("stress", survey.Stress, 0);
        return lines;

        void Add(string name, double[]? values, double noise)
        {
            if (values is not null)
            {
                lines.Add(Envelope(name, survey.At, values, noise, most));
            }
        }
    }

    /// <summary>A point force is a spike whose height depends on the mesh, but in this it is a step of its true size.</summary>
    private static double[] Integral(double[] at, double[] values)
    {
        var sums = new double[at.Length];
        for (int i = 1; i < at.Length; i++)
        {
            sums[i] = sums[i - 1] + (at[i] - at[i - 1]) * (values[i - 1] + values[i]) / 2;
        }

        return sums;
    }

    /// <summary>Keeps the ends, and the least and the largest of each run of samples, so that no peak is lost.</summary>
    private static Series Envelope(string name, double[] at, double[] values, double noise, int most)
    {
        List<double> x = [], y = [];
        int run = (2 * at.Length + most - 1) / most, last = -1;
        Keep(0);
        for (int first = 0; first < at.Length; first += run)
        {
            int low = first, high = first;
            for (int i = first; i < Math.Min(at.Length, first + run); i++)
            {
                low = values[i] < values[low] ? i : low;
                high = values[i] > values[high] ? i : high;
            }

            Keep(Math.Min(low, high));
            Keep(Math.Max(low, high));
        }

        Keep(at.Length - 1);
        return new(name, x.ToArray(), y.ToArray());

        void Keep(int i)
        {
            if (i > last)
            {
                x.Add(at[i]);
                y.Add(Math.Abs(values[i]) < noise ? 0 : values[i]);
                last = i;
            }
        }
    }
}
