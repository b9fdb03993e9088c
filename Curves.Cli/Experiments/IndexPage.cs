using static Curves.Reports.Html;

namespace Curves.Cli;

/// <summary><c>index.html</c>: each experiment's figures, with what the paper claims next to what was measured.</summary>
internal static class IndexPage
{
    public static string Of(IEnumerable<Outcome> outcomes) => $"""
        {Head("The paper's experiments")}
        <body>
        <h1>The experiments of the paper, reproduced</h1>
        <p>Section 4 of S. Bartels, <i>Simulation of constrained elastic curves and application to a conical sheet indentation problem</i>.
        Each verdict is computed from this run, and nothing is tuned to the paper's numbers.</p>
        <p>The paper does not say how it drew the conical sheet's random starts, so there are two here. The <b>smooth start</b> is one
        random function for a seed, the same on every mesh. Its energy e₀ is bounded, so τ·e₀ and with it the drift fall with h.
        A claim is reproduced if it holds for most seeds of this start. The <b>rough start</b> draws a height for each node.
        Its e₀ grows like J⁴, and the paper's propositions promise nothing for it.</p>
        {string.Concat(outcomes.Select(Section))}
        </body>
        </html>

        """;

    private static string Section(Outcome outcome) => $"""
        <h2>{Encode(outcome.Title)}</h2>
        <p>{Encode(outcome.Setup)} Data: {string.Join(", ", outcome.Tables.Select(Link))}.</p>
        <table class="claims"><tr><th>The paper claims</th><th>We measure</th><th></th></tr>
        {string.Concat(outcome.Findings.Select(Row))}</table>
        {string.Concat(outcome.Figures.Select(figure => $"<p><img src=\"{figure.Name}.svg\" alt=\"{figure.Name.Replace('-', ' ')}\"></p>"))}

        """;

    private static string Link(DataTable table) => $"<a href=\"{table.Name}.csv\">{table.Name}.csv</a>";

    private static string Row(Finding finding) =>
        $"<tr><td>{Encode(finding.Paper)}</td><td>{Encode(finding.Measured)}</td>"
        + $"<td class=\"{(finding.Holds ? "holds" : "differs")}\">{Wrapped(finding.Verdict)}</td></tr>";

    /// <summary>The count of seeds goes on a line of its own, which keeps the column narrow.</summary>
    private static string Wrapped(string verdict) => verdict.Replace(" (", " <br>(", StringComparison.Ordinal);
}
