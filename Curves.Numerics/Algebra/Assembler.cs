using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>A symmetric operator on the motions of an element's two nodes.</summary>
internal interface IElementOperator
{
    (HermiteNode Left, HermiteNode Right) Apply(in HermiteNode left, in HermiteNode right);
}

/// <summary>Adds bilinear forms of a curve's nodes to a matrix over their null space. All index juggling lives here.</summary>
internal readonly struct Assembler(NullSpace space, BlockMatrix matrix)
{
    public NullSpace Space => space;

    /// <summary>The matrix of the whole structure.</summary>
    public BlockMatrix Matrix => matrix;

    private Span<Lanes> Diagonal => matrix.Diagonal[(space.Chain.First * space.Rows * space.Chunks)..];

    private Span<Lanes> Upper => matrix.Upper[(space.Chain.First * space.Rows * space.Chunks)..];

    public ref double DiagonalEntry(int block, int lane) => ref matrix.DiagonalEntry(space.Chain.First + block, lane, lane);

    /// <summary>The entry that couples two scalars.</summary>
    public ref double ScalarEntry(int scalar, int other) =>
        ref Entries(space.ScalarBlock(Math.Min(scalar, other)), space.ScalarBlock(Math.Max(scalar, other)))[0];

    /// <summary>Puts ones on the diagonal of the lanes below <paramref name="rows"/> that hold no motion.</summary>
    public void PadUnusedLanes(int rows)
    {
        var counts = space.Counts;
        for (int j = 0; j < counts.Length; j++)
        {
            for (int lane = counts[j]; lane < rows; lane++)
            {
                DiagonalEntry(j, lane) = 1;
            }
        }
    }

    /// <summary>Adds the symmetric part of an element's form.</summary>
    public void Add(int element, in ElementForm form)
    {
        const int Right = ElementRow.Right, Width = 16;
        var own = MemoryMarshal.Cast<ElementRow, double>((ReadOnlySpan<ElementRow>)form);
        int next = space.Next(element), stride = space.Stride, used = space.Rows - 1;
        Span<double> left = Entries(element, element), right = Entries(next, next), between = Entries(element, next);

        // The left node's last two lanes may be those of the element before.
        int usedOfLeft = Math.Min(used, ElementRow.InteriorLanes[0]);
        for (int i = 0; i < used; i++)
        {
            for (int k = 0; k < used; k++)
            {
                right[i * stride + k] += 0.5 * (own[(Right + i) * Width + Right + k] + own[(Right + k) * Width + Right + i]);
            }
        }

        for (int i = 0; i < usedOfLeft; i++)
        {
            for (int k = 0; k < usedOfLeft; k++)
            {
                left[i * stride + k] += 0.5 * (own[i * Width + k] + own[k * Width + i]);
            }

            for (int k = 0; k < used; k++)
            {
                between[i * stride + k] += 0.5 * (own[i * Width + Right + k] + own[(Right + k) * Width + i]);
            }
        }

        if (space.HasInteriors)
        {
            AddInterior(element, own);
        }
    }

    /// <summary>The block of the unknowns within an element.</summary>
    public ref SymmetricMatrix InteriorBlock(int element) => ref matrix.Interiors!.Own[space.Chain.FirstInterior + element];

    /// <summary>Their coupling to the element's nodes and its multiplier.</summary>
    public ref InteriorRows InteriorRows(int element) => ref matrix.Interiors!.Rows[space.Chain.FirstInterior + element];

    /// <summary>Adds the coupling of an element, and of its multiplier, to a scalar.</summary>
    public void AddColumn(int element, int scalar, in ElementRow column, double byMultiplier)
    {
        var (blocks, block) = (space.Chain.BlocksOf(element), space.Chain.First + space.ScalarBlock(scalar));
        matrix.AddColumn(blocks, block, column.Nodal + byMultiplier * ElementRow.Unit(ElementRow.Right + space.Rows - 1));
        if (space.HasInteriors)
        {
            matrix.Interiors!.Scalars.Add((space.Chain.FirstInterior + element, blocks, block, column.Interior));
        }
    }

    /// <summary>Adds a form that treats the coordinates alike, by its matrix on each element's chord and its two tangents.</summary>
    public void AddIsotropic(ReadOnlySpan<SymmetricMatrix> forms)
    {
        var all = space.All;
        Span<Lanes> diagonal = Diagonal, upper = Upper;
        int rows = space.Rows, chunks = space.Chunks;
        var before = forms.Length == space.Nodes ? forms[^1] : default;
        for (int j = 0; j < space.Nodes; j++)
        {
            var after = j < forms.Length ? forms[j] : default;
            var same = new Coupling(before.XX + after.XX, before.XZ - after.XY, before.XZ - after.XY, before.ZZ + after.YY);
            var next = new Coupling(-after.XX, -after.XZ, after.XY, after.YZ);
            for (int c = 0; c < chunks; c++)
            {
                AddBlock(ref diagonal[j * rows * chunks + c], rows, chunks, ref all[j * chunks], all[j * chunks + c], same);
                AddBlock(ref upper[j * rows * chunks + c], rows, chunks, ref all[j * chunks], all[space.Next(j) * chunks + c], next);
            }

            before = after;
        }
    }

    /// <summary>Adds a form that treats the three coordinates alike, given by its scalar matrix on each element.</summary>
    public void AddIsotropic<TForm>(int elements, in TForm form)
        where TForm : struct, IElementForm
    {
        var all = space.All;
        Span<Lanes> diagonal = Diagonal, upper = Upper;
        int nodes = space.Nodes, rows = space.Rows, chunks = space.Chunks;
        var counts = space.Counts;
        bool isSplit = space.IsSplit;
        var before = elements == nodes ? form.On(elements - 1) : default;
        for (int j = 0; j < nodes; j++)
        {
            var after = j < elements ? form.On(j) : default;
            int right = j + 1 == nodes ? 0 : j + 1;
            double mixed = after.PT - before.PT;
            var same = new Coupling(before.PP + after.PP, mixed, mixed, before.TT + after.TT);
            var next = new Coupling(after.PPNext, after.PTNext, -after.PTNext, after.TTNext);
            ref var own = ref all[j * chunks];
            if (isSplit && counts[j] == 4 && counts[right] == 4)
            {
                AddSplitBlock(ref diagonal[4 * j], ref own, own, same);
                AddSplitBlock(ref upper[4 * j], ref own, all[right], next);
            }
            else
            {
                for (int c = 0; c < chunks; c++)
                {
                    int at = j * rows * chunks + c;
                    AddBlock(ref diagonal[at], rows, chunks, ref own, all[j * chunks + c], same);
                    AddBlock(ref upper[at], rows, chunks, ref own, all[right * chunks + c], next);
                }
            }

            before = after;
        }
    }

    /// <summary>Adds weight · (a·v)(a·w) at one node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddSpring(int node, double weight, in HermiteNode a)
    {
        if (space.Chunks > 1)
        {
            AddOuter(Diagonal, node, weight, a, node, a);
            return;
        }

        var along = space.All[node].Dot(a);
        var rows = Diagonal.Slice(4 * node, 4);
        var scaled = weight * along;
        rows[0] = Directions.Mix(scaled, along[0], rows[0]);
        rows[1] = Directions.Mix(scaled, along[1], rows[1]);
        rows[2] = Directions.Mix(scaled, along[2], rows[2]);
        rows[3] = Directions.Mix(scaled, along[3], rows[3]);
    }

    /// <summary>The same for a functional of both nodes of an element.</summary>
    public void AddSpring(int element, double weight, in HermiteNode left, in HermiteNode right)
    {
        AddSpring(element, weight, left);
        AddSpring(space.Next(element), weight, right);
        AddOuter(Upper, element, weight, left, space.Next(element), right);
    }

    /// <summary>Adds the form of an operator on one element.</summary>
    public void AddOperator<TOperator>(int element, TOperator form)
        where TOperator : IElementOperator, allows ref struct
    {
        int next = space.Next(element);
        for (int lane = 0; lane < space.Counts[element]; lane++)
        {
            var (left, right) = form.Apply(space.Motion(element, lane), default);
            AddImage(element, lane, left);
            AddImageAtNext(element, lane, right);
        }

        for (int lane = 0; lane < space.Counts[next]; lane++)
        {
            AddImage(next, lane, form.Apply(default, space.Motion(next, lane)).Right);
        }
    }

    /// <summary>Adds a form of one node's position.</summary>
    public void AddAtPosition(int node, in SymmetricMatrix form)
    {
        for (int lane = 0; lane < space.Counts[node]; lane++)
        {
            AddImage(node, lane, new(form * space.Motion(node, lane).Position, default));
        }
    }

    /// <summary>Adds what an operator makes of one of a node's motions, at that same node.</summary>
    public void AddImage(int node, int lane, in HermiteNode image) => AddRow(Diagonal, node, lane, node, image);

    /// <summary>The same at the next node. Symmetry supplies the image at the previous one.</summary>
    public void AddImageAtNext(int node, int lane, in HermiteNode image) => AddRow(Upper, node, lane, space.Next(node), image);

    /// <summary>
    /// Borders the matrix with an element's constraint. Its multiplier takes the last lane of the element's right node,
    /// so that it is eliminated after both nodes' motions.
    /// </summary>
    public void AddConstraint(int element, in HermiteNode left, in HermiteNode right)
    {
        int next = space.Next(element), last = space.Rows - 1, first = space.Chain.First;
        for (int lane = 0; lane < last; lane++)
        {
            matrix.UpperEntry(first + element, lane, last) = space.Motion(element, lane).Dot(left);
            matrix.DiagonalEntry(first + next, lane, last) = space.Motion(next, lane).Dot(right);
            matrix.DiagonalEntry(first + next, last, lane) = matrix.DiagonalEntry(first + next, lane, last);
        }
    }

    /// <summary>Adds that constraint's derivatives by the unknowns within the element.</summary>
    public void AddConstraint(int element, Vec3 byInterior)
    {
        ref double first =
            ref Unsafe.Add(ref Unsafe.As<InteriorRows, double>(ref InteriorRows(element)), ElementRow.Right + space.Rows - 1);
        (first, Unsafe.Add(ref first, 16), Unsafe.Add(ref first, 32)) = byInterior;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddBlock(ref Lanes first, int rows, int chunks, ref Directions own, in Directions other, Coupling by)
    {
        var px = Directions.Mix(other.PX, by.PP, other.TX * by.PT);
        var py = Directions.Mix(other.PY, by.PP, other.TY * by.PT);
        var pz = Directions.Mix(other.PZ, by.PP, other.TZ * by.PT);
        var tx = Directions.Mix(other.PX, by.TP, other.TX * by.TT);
        var ty = Directions.Mix(other.PY, by.TP, other.TY * by.TT);
        var tz = Directions.Mix(other.PZ, by.TP, other.TZ * by.TT);
        for (int i = 0; i < rows; i++)
        {
            ref double x = ref Unsafe.Add(ref Unsafe.As<Directions, double>(ref own), 24 * (i >> 2) + (i & 3));
            ref var row = ref Unsafe.Add(ref first, i * chunks);
            row = Directions.Mix(px, x, Directions.Mix(py, Unsafe.Add(ref x, 4), Directions.Mix(pz, Unsafe.Add(ref x, 8), row)))
                + Directions.Mix(tx, Unsafe.Add(ref x, 12), Directions.Mix(ty, Unsafe.Add(ref x, 16), tz * Unsafe.Add(ref x, 20)));
        }
    }

    /// <summary>The same sums without the terms that a <see cref="NullSpace.IsSplit"/> space makes zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddSplitBlock(ref Lanes first, ref Directions own, in Directions other, Coupling by)
    {
        var motions = new FourPoints(other.PX + other.TX, other.PY + other.TY, other.PZ + other.TZ);
        var p = Vector256.Create(Vector128.Create(by.PP), Vector128.Create(by.PT)) * motions;
        var t = Vector256.Create(Vector128.Create(by.TP), Vector128.Create(by.TT)) * motions;
        ref double x = ref Unsafe.As<Directions, double>(ref own);
        first = PlusDot(first, p, ref x);
        Unsafe.Add(ref first, 1) = PlusDot(Unsafe.Add(ref first, 1), p, ref Unsafe.Add(ref x, 1));
        Unsafe.Add(ref first, 2) += PlusDot(Lanes.Zero, t, ref Unsafe.Add(ref x, 14));
        Unsafe.Add(ref first, 3) += PlusDot(Lanes.Zero, t, ref Unsafe.Add(ref x, 15));
    }

    /// <summary>Adds the scalar products with the vector in one lane of three fields, given by its first coordinate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes PlusDot(Lanes sum, FourPoints a, ref double x) =>
        Directions.Mix(a.X, x, Directions.Mix(a.Y, Unsafe.Add(ref x, 4), Directions.Mix(a.Z, Unsafe.Add(ref x, 8), sum)));

    private void AddInterior(int element, ReadOnlySpan<double> form)
    {
        const int Width = 16;
        InteriorRows rows = default;
        var entries = MemoryMarshal.Cast<InteriorRows, double>(new Span<InteriorRows>(ref rows));
        for (int i = 0; i < ElementRow.InteriorLanes.Length; i++)
        {
            for (int k = 0, lane = ElementRow.InteriorLanes[i]; k < Width; k++)
            {
                entries[i * Width + k] = 0.5 * (form[lane * Width + k] + form[k * Width + lane]);
            }
        }

        var (x, y, z) = (rows.X.Interior, rows.Y.Interior, rows.Z.Interior);
        InteriorBlock(element) += new SymmetricMatrix(x.X, y.Y, z.Z, x.Y, x.Z, y.Z);
        ref var sum = ref InteriorRows(element);
        (sum.X, sum.Y, sum.Z) = (sum.X + rows.X.Nodal, sum.Y + rows.Y.Nodal, sum.Z + rows.Z.Nodal);
    }

    private Span<double> Entries(int block, int other) =>
        BlockMatrix.Entries(matrix.Block(space.Chain.First + block, space.Chain.First + other));

    private void AddOuter(Span<Lanes> blocks, int node, double weight, in HermiteNode own, int otherNode, in HermiteNode other)
    {
        for (int lane = 0; lane < space.Counts[node]; lane++)
        {
            AddRow(blocks, node, lane, otherNode, (weight * space.Motion(node, lane).Dot(own)) * other);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRow(Span<Lanes> blocks, int node, int lane, int otherNode, in HermiteNode image)
    {
        int chunks = space.Chunks;
        for (int c = 0; c < chunks; c++)
        {
            blocks[(node * space.Rows + lane) * chunks + c] += space.All[otherNode * chunks + c].Dot(image);
        }
    }

    /// <summary>A scalar form between the position and tangent of one node, and those of another.</summary>
    private readonly record struct Coupling(double PP, double PT, double TP, double TT);
}
