using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Formulas, as numbers and as surfaces.</summary>
public class Formulas
{
    [Theory]
    [InlineData("1 - 2 - 3", -4)]
    [InlineData("12/3/2", 2)]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("2**-1*4", 2)]
    [InlineData("-2^-2^2", -0.0625)]
    [InlineData("3 - -2 * +2", 7)]
    [InlineData(" .5e1 + 2. + 1E-1 ", 7.1)]
    [InlineData("−2·3", -6)]
    [InlineData("max(1, min(5, 2)) + pow(2, 3) + ln(exp(1))", 11)]
    [InlineData("cos(pi) + atan2(0, 1) + floor(2.7)*sign(-3)", -3)]
    public void Formulas_mean_what_they_do_on_paper(string text, double value) => Near(value, Formula.Parse(text).Bind(formula => formula.Evaluate()).ThrowIfFail(), 1e-15);

    [Theory]
    [InlineData("2pi", "Write products with *")]
    [InlineData("sin t", "arguments in brackets")]
    [InlineData("(1 + 2", "Match each opening bracket")]
    [InlineData("1 +", "ends too early")]
    [InlineData("", "ends too early")]
    [InlineData("0,5", "decimals with a point")]
    [InlineData("x^2 = 1", "a - (b)")]
    [InlineData("sine(1)", "unknown function \"sine\"")]
    [InlineData("atan2(1)", "Give it 2")]
    [InlineData("2*depht", "unknown name \"depht\"")]
    [InlineData("1/0", "no finite value")]
    [InlineData("System.IO.File.Delete(\"a\")", "does not fit")]
    public void A_mistake_is_named(string text, string words) => Failure(Formula.Parse(text).Bind(formula => formula.Evaluate()), words);

    [Fact]
    public void Formulas_up_to_the_limits_work_and_those_beyond_are_refused()
    {
        static string Nested(int depth) => string.Concat(Enumerable.Repeat("sin(", depth)) + "x" + new string(')', depth);
        Near(1, FormulaSurface.Parse(Nested(Limits.FormulaDepth)).ThrowIfFail().Sample(default).Gradient.X, 1e-15);
        Near(5000, FormulaSurface.Parse(string.Join('+', Enumerable.Repeat("x*y", 5000))).ThrowIfFail().Sample(default).Hessian.XY, 1e-9);
        Near(1, Formula.Parse(new string('-', 9000) + string.Join('^', Enumerable.Repeat("1", 5000))).Bind(formula => formula.Evaluate()).ThrowIfFail(), 0);
        Failure(Formula.Parse(Nested(Limits.FormulaDepth + 1)), "nested too deeply");
        Failure(Formula.Parse(new string('1', Limits.FormulaLength + 1)), "characters");
    }

    [Spec(300)]
    public void A_random_expression_reads_back_to_its_value_and_a_damaged_one_never_throws(Seed seed)
    {
        var random = seed.Random();
        (string Text, double Value) Expression(int depth)
        {
            if (depth == 0)
            {
                return random.Next(2) == 0 ? ("t", 0.7) : random.Next(1, 99) / 8.0 is var number ? (FormattableString.Invariant($"{number}"), number) : default;
            }

            var (a, b) = (Expression(depth - 1), Expression(random.Next(depth)));
            return random.Next(5) switch
            {
                0 => ($"({a.Text} + {b.Text})", a.Value + b.Value),
                1 => ($"({a.Text}-{b.Text})", a.Value - b.Value),
                2 => ($"({a.Text}/(2 + cos({b.Text})))", a.Value / (2 + Math.Cos(b.Value))),
                3 => ($"(-tanh({a.Text})^2)", -Math.Pow(Math.Tanh(a.Value), 2)),
                _ => ($"(sin({a.Text})*{b.Text})", Math.Sin(a.Value) * b.Value),
            };
        }

        var (text, value) = Expression(4);
        Near(value, Formula.Parse(text).Bind(formula => formula.AsFunctionOf("t")).ThrowIfFail()(0.7), 1e-11);
        Damage.IsValueOrAdvice(Formula.Parse(TextFile.Decode(Damage.Of(System.Text.Encoding.UTF8.GetBytes(text), random))).Bind(formula => formula.AsFunctionOf("t")));
    }

    [Theory]
    [InlineData("(x^2 + y^2 + z^2 + R^2 - 1)^2 - 4*R^2*(x^2 + y^2)")]
    [InlineData("(sqrt(x^2 + y^2) - R)^2 + z^2 - 1")]
    [InlineData("1e-9*((sqrt(x^2 + y^2) - R)^2 + z^2 - 1)")]
    [InlineData("((sqrt(x^2 + y^2) - R)^2 + z^2 - 1)*-3e250")]
    public void The_torus_as_any_formula_times_any_constant_has_the_built_in_ones_equilibrium(string text)
    {
        var formula = FormulaSurface.Parse(text, new Dictionary<string, double> { ["R"] = 2 }).ThrowIfFail();
        double On(Surface surface) => Solved(new() { Constraints = new() { Surface = surface } }, Cases.TorusCurve(1, 2, true)).Energy().Total;
        Relative(On(Cases.PaperTorus), On(formula), 1e-9);
    }

    [Fact]
    public void A_formula_serves_as_an_obstacle()
    {
        var problem = Cases.Cone(0.25);
        var floor = new Obstacle(FormulaSurface.Parse("1e6*(exp(1) - exp(4*z))").ThrowIfFail(), Side.Inside);
        Relative(3.697936893177 + Math.PI, Solved(problem with { Constraints = problem.Constraints with { Obstacles = [floor] } }, Cases.ConeSketch(0.25)).Energy().Total, 1e-6);
    }
}
