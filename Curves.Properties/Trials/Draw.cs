namespace Curves.Properties;

/// <summary>The random choices of a seeded problem.</summary>
internal sealed class Draw(int seed)
{
    private readonly Random random = new(seed);

    public Vec3 Direction() => new Vec3(Between(-1, 1), Between(-1, 1), Between(-1, 1)).Normalized();

    public double Between(double low, double high) => low + (high - low) * random.NextDouble();

    public double Decades(double low, double high) => Math.Pow(10, Between(low, high));

    public bool Chance(double probability) => random.NextDouble() < probability;

    public int Below(int count) => random.Next(count);

    public T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
