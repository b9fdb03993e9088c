namespace Curves.Domain;

/// <summary>
/// A mesh's level set at one radius: the recipes of a grid's vertices, blended by weights with three continuous derivatives.
/// </summary>
internal sealed class SmoothField
{
    /// <summary>Each halving resolves parts half as thick. A knife's edge would take them without end.</summary>
    private const int MostHalvings = 8;

    private readonly Shell shell;
    private readonly LazyGrid<Recipe> vertices;
    private readonly LazyGrid<Recipe[]> cells;
    private readonly Lazy<SmoothField>? finer;
    private readonly Fits fits;

    public SmoothField(Shell shell, double radius, int halvings = 0)
    {
        (this.shell, Cloud) = (shell, new(shell, radius));
        fits = new(shell, Cloud);
        vertices = new(vertex => Recipe.At(shell, Cloud, Cloud.Origin + Spacing * vertex.Corner));
        cells = new(RecipesAtCorners);
        finer = halvings < MostHalvings ? new(() => new(shell, radius / 2, halvings + 1)) : null;
    }

    public PatchCloud Cloud { get; }

    private double Spacing => Recipe.Spacing * Cloud.Radius;

    public SurfaceSample Sample(Vec3 point)
    {
        // All vertices about such a point are far, and need not be remembered.
        double beyond = (Recipe.FarAway + 1) * Cloud.Radius;
        if (!(shell.Tree.Bounds.DistanceSquared(point) < beyond * beyond))
        {
            return shell.SignedDistance(point);
        }

        var scaled = (point - Cloud.Origin) / Spacing;
        var cell = GridKey.Of(scaled);
        var recipes = cells[cell];
        return recipes.Length == 1 ? Follow(recipes[0], point) : Blend(recipes, scaled - cell.Corner, point);
    }

    /// <summary>A single recipe if all eight corners agree.</summary>
    private Recipe[] RecipesAtCorners(GridKey cell)
    {
        var recipes = new Recipe[8];
        for (int k = 0; k < 8; k++)
        {
            recipes[k] = vertices[new(cell.X + (k & 1), cell.Y + (k >> 1 & 1), cell.Z + (k >> 2))];
        }

        return Array.TrueForAll(recipes, recipes[0].Equals) ? [recipes[0]] : recipes;
    }

    private SurfaceSample Blend(Recipe[] recipes, Vec3 within, Vec3 point)
    {
        SurfaceSample sum = default;
        for (int first = 0; first < recipes.Length; first++)
        {
            if (Array.IndexOf(recipes, recipes[first]) == first)
            {
                SurfaceSample weight = default;
                for (int k = first; k < recipes.Length; k++)
                {
                    weight = recipes[k] == recipes[first] ? weight.Plus(CornerWeight(k, within)) : weight;
                }

                sum = sum.Plus(weight.Times(Follow(recipes[first], point)));
            }
        }

        return sum;
    }

    private SurfaceSample CornerWeight(int corner, Vec3 within) =>
        Step(within.X, corner & 1, Vec3.UnitX).Times(Step(within.Y, corner & 2, Vec3.UnitY))
            .Times(Step(within.Z, corner & 4, Vec3.UnitZ));

    /// <summary>
    /// The polynomial that goes from 0 at one wall of the cell to 1 at the other, with three derivatives zero at both.
    /// </summary>
    private SurfaceSample Step(double place, int isUpper, Vec3 axis)
    {
        var (t, way) = isUpper != 0 ? (place, axis / Spacing) : (1 - place, -axis / Spacing);
        double both = t * (1 - t);
        return new(
            t * t * t * t * (35 + t * (-84 + t * (70 - 20 * t))),
            140 * both * both * both * way,
            420 * both * both * (1 - 2 * t) * SymmetricMatrix.Outer(way));
    }

    private SurfaceSample Follow(Recipe recipe, Vec3 point)
    {
        switch (recipe.Kind)
        {
            case RecipeKind.Far:
                return shell.SignedDistance(point);
            case RecipeKind.Finer when finer is not null:
                return finer.Value.Sample(point);
            case RecipeKind.Wall or RecipeKind.Gap:
                var (front, back) = fits.Sides(recipe.Axis, point);
                return front.Value > back.Value == (recipe.Kind == RecipeKind.Wall) ? front : back;
            default:
                return fits.Whole(point);
        }
    }
}
