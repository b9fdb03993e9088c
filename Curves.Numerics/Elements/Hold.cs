namespace Curves.Numerics;

/// <summary>How much of a node is held.</summary>
internal enum Hold : byte
{
    None,
    Position,
    PositionAndTangent,
}
