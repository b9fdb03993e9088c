using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Curves.Domain;

/// <summary>The numbers of four patches, one in each lane. A lane that is left over has no area.</summary>
internal struct PatchLanes
{
    public Vector256<double> X, Y, Z, NormalX, NormalY, NormalZ, Area, Bulge;
}

/// <summary>Some patches, the box about their centres, and the same patches laid out for the fit's inner loop.</summary>
internal sealed record PatchGroup(Patch[] Patches, Box Bounds, PatchLanes[] Lanes)
{
    private static readonly PatchGroup Empty = new([], Box.Empty, []);

    public static PatchGroup Of(Patch[] patches)
    {
        var (lanes, bounds) = (new PatchLanes[(patches.Length + 3) / 4], Box.Empty);
        for (int i = 0; i < patches.Length; i++)
        {
            var (centre, normal, area, bulge) = patches[i];
            ReadOnlySpan<double> numbers = [centre.X, centre.Y, centre.Z, normal.X, normal.Y, normal.Z, area, bulge];
            var slots = MemoryMarshal.Cast<PatchLanes, double>(lanes.AsSpan(i / 4));
            for (int k = 0; k < numbers.Length; k++)
            {
                slots[4 * k + i % 4] = numbers[k];
            }

            bounds = bounds.With(centre);
        }

        return patches.Length > 0 ? new(patches, bounds, lanes) : Empty;
    }
}
