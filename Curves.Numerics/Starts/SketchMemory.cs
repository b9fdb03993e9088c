namespace Curves.Numerics;

/// <summary>Most parameters leave an assembly's sketches alone, so each member keeps its traced one from value to value.</summary>
internal sealed class SketchMemory
{
    private readonly System.Collections.Concurrent.ConcurrentDictionary<string, Memo> memos = [];

    public RodAssembly Recalled(RodAssembly assembly) => assembly with { Members = [.. assembly.Members.Select(Recalled)] };

    private AssemblyMember Recalled(AssemblyMember member) =>
        member with { Sketch = member.Sketch with { Memo = member.Sketch.Memo ?? memos.GetOrAdd(member.Name, _ => new()) } };
}
