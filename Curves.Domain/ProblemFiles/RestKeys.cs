namespace Curves.Domain;

/// <summary>What a table says of a rest shape. A segment starts from what <c>[rod]</c> said, and gives only what differs.</summary>
internal sealed record RestKeys(Profile Curvature1, Profile Curvature2, Profile Twist, bool IsSketch)
{
    public static RestKeys Straight { get; } = new(0, 0, 0, IsSketch: false);

    public RestShape Shape => IsSketch ? RestShape.Sketch : RestShape.Of(Curvature1, Curvature2, Twist);

    public static bool AreIn(Section keys) => keys.Has("rest") | keys.Has("rest_curvature") | keys.Has("rest_twist");

    /// <summary>What the table changes of another rest shape.</summary>
    public static RestKeys Read(Section keys, RestKeys other)
    {
        bool hasCurvature = keys.Has("rest_curvature"), hasTwist = keys.Has("rest_twist");
        if (keys.Has("rest"))
        {
            if (keys.Choice("rest", "sketch") is not null && (hasCurvature || hasTwist))
            {
                keys.Complain("rest", "rest = \"sketch\" takes the place of rest_curvature and rest_twist. Remove it, or them.");
            }

            return Straight with { IsSketch = true };
        }

        if (other.IsSketch && hasCurvature != hasTwist)
        {
            keys.Complain(
                hasTwist ? "rest_twist" : "rest_curvature",
                "A segment cannot take half of its rest shape from the sketch. Give both rest_curvature and rest_twist.");
        }

        var curvature = keys.VaryingList("rest_curvature", 2);
        return new(
            curvature?[0].Profile ?? other.Curvature1,
            curvature?[1].Profile ?? other.Curvature2,
            keys.Varying("rest_twist")?.Profile ?? other.Twist,
            IsSketch: false);
    }
}
