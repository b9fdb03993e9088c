using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text;
using static Curves.Reports.Html;

namespace Curves.Reports;

/// <summary>
/// <c>report.html</c>: one file that works offline, of bounded size. The user's text reaches the page only HTML-encoded or as JSON
/// that the script shows as text.
/// </summary>
internal static class ReportPage
{
    private const int MostLines = 200, MostTextLength = 50_000;
    private static readonly string[] Scripts = ["solids.js", "camera.js", "view.js", "plots.js", "report.js"];
    private static readonly Lazy<Assembly> Plotly = new(LoadPlotly);

    /// <summary>Without a stage, no curve is left to show.</summary>
    public static void Write(Stream stream, string title, ProblemSource? file, Summary summary, Story story, List<Shot> shots, Stage? stage)
    {
        Put(Body(title, file, summary, story));
        if (stage is not null)
        {
            Put("<script id=\"data\" type=\"application/json\">");
            ReportData.Write(stream, story, shots, stage);
            Put("</script>\n<details id=\"notices\"><summary>Licences of the plotting code</summary>");
            Put($"<pre>{Encode(Embedded.Text("plotly-notices.txt"))}</pre></details>\n<script>");
            CopyPlotly(stream);
            Put("</script>\n<script>\"use strict\";\n(() => {\n");
            Put(string.Concat(Array.ConvertAll(Scripts, name => Embedded.Text(name))));
            Put("})();\n</script>\n");
        }

        Put("</body>\n</html>\n");

        void Put(string text) => stream.Write(Encoding.UTF8.GetBytes(text));
    }

    private static string Body(string title, ProblemSource? file, Summary summary, Story story) => $"""
        {Head(title)}
        <body class="report">
        <header><h1>{Encode(title)}</h1><p>{Encode(string.Join(", ", file?.Sets ?? []))}</p></header>
        {Notes("error", summary.Errors)}{Notes("warning", summary.Warnings)}
        <dl id="answers">{string.Concat(Array.ConvertAll(story.Answers, Tile))}</dl>
        <main>
        <section id="shape">
        <div id="stage"><div id="view"></div><svg id="overlay" aria-hidden="true"></svg></div>
        <div id="layers" class="legend"></div>
        <div class="controls">
        <button id="play" type="button">Play</button>
        <input id="slider" type="range" min="0" step="1" aria-label="Saved state"><output id="label"></output>
        <label>Colour <select id="colour"></select></label>
        <label hidden>Mode <select id="mode"></select></label>
        </div>
        </section>
        <section id="results"><div id="lead"></div><table id="forces"></table><div id="along"></div></section>
        </main>
        <h2>{Encode(story.Heading)}</h2>
        <p>{Encode(summary.Headline)}</p>
        <div id="plots"></div>
        <h2>Summary</h2>
        <table id="summary">{Rows(summary)}</table>
        {(file is null ? "" : Source(file))}

        """;

    private static string Source(ProblemSource file) => $"""
        <h2>{Encode(string.Join(" --set ", [Path.GetFileName(file.Path), .. file.Sets]))}</h2>
        <pre id="problem">{Encode(file.Text.Length > MostTextLength ? file.Text[..MostTextLength] + "\n…" : file.Text)}</pre>
        """;

    private static string Tile(Answer answer)
    {
        string tone = answer.Tone switch { Tone.Good => "good", Tone.Doubtful => "doubtful", Tone.Bad => "bad", _ => "plain" };
        return $"<div class=\"{tone}\"><dt>{answer.Topic}</dt><dd><b>{Encode(answer.Verdict)}</b> {Encode(answer.Detail)}</dd></div>\n";
    }

    private static string Notes(string kind, List<string> notes) =>
        string.Concat(notes.ConvertAll(note => $"<p class=\"{kind}\">{Encode(note)}</p>"));

    private static string Rows(Summary summary)
    {
        var rows = new StringBuilder();
        for (int i = 0; i < Math.Min(summary.Lines.Count, MostLines); i++)
        {
            rows.Append("<tr><th>" + Encode(summary.Lines[i].Label) + "</th><td>" + Encode(summary.Lines[i].Text) + "</td></tr>");
        }

        return rows.ToString();
    }

    /// <summary>Plotly.NET carries plotly.js, and its licence, as resources. None of its code runs.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Only resources are read.")]
    private static Assembly LoadPlotly()
    {
        using var image = typeof(ReportPage).Assembly.GetManifestResourceStream("Plotly.NET.dll")!;
        return new System.Runtime.Loader.AssemblyLoadContext("plotly.js").LoadFromStream(image);
    }

    private static void CopyPlotly(Stream stream)
    {
        var plotly = Plotly.Value;
        string script = plotly.GetManifestResourceNames().Single(each => each.EndsWith(".min.js", StringComparison.Ordinal));
        foreach (string name in new[] { $"{script}.LICENSE.txt", script })
        {
            using var resource = plotly.GetManifestResourceStream(name) ?? throw new InvalidOperationException($"{name} is missing.");
            resource.CopyTo(stream);
            stream.WriteByte((byte)'\n');
        }
    }
}
