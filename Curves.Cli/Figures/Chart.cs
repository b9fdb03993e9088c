using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Curves.Cli;

/// <summary>A plot as SVG, in colours that stay apart for the colour-blind (Okabe and Ito's).</summary>
internal static class Chart
{
    public const string Font = "Helvetica, Arial, sans-serif";

    public static readonly string[] Palette = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#555555"];

    /// <summary>The plot's title labels its y axis. The lines named as references are dashed and grey.</summary>
    public static string Svg(Plot plot, params string[] references)
    {
        var model = new PlotModel { Background = OxyColors.White, DefaultFont = Font, DefaultFontSize = 16, Padding = new(14, 10, 24, 14), PlotAreaBorderColor = OxyColors.Gray };
        model.Axes.Add(Axis(AxisPosition.Bottom, plot.XLabel, plot.LogX));
        model.Axes.Add(Axis(AxisPosition.Left, plot.Title, plot.LogY));
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.RightTop,
            LegendFontSize = 15,
            LegendSymbolLength = 28,
            LegendLineSpacing = 8,
            LegendMargin = 14,
        });
        foreach (var (i, line) in plot.Lines.Index())
        {
            bool isReference = references.Contains(line.Name);
            var colour = OxyColor.Parse(isReference ? Palette[^1] : Palette[i % Palette.Length]);
            var series = new LineSeries
            {
                Title = line.Name,
                Color = colour,
                StrokeThickness = isReference ? 1.5 : 2.5,
                LineStyle = isReference ? LineStyle.Dash : LineStyle.Solid,
                MarkerType = line.X.Length <= 10 && !isReference ? MarkerType.Circle : MarkerType.None,
                MarkerFill = colour,
                MarkerSize = 4.5,
            };
            series.Points.AddRange(line.X.Select((x, k) => new DataPoint(x, line.Y[k])));
            model.Series.Add(series);
        }

        // The exporter's own baseline shift, and a viewBox, keep the text in place at any size in any viewer.
        return new SvgExporter { Width = 900, Height = 480, UseVerticalTextAlignmentWorkaround = true, TextMeasurer = new WideMeasure() }.ExportToString(model)
            .Replace("<svg ", "<svg viewBox=\"0 0 900 480\" ", StringComparison.Ordinal).TrimStart('\uFEFF');
    }

    private static Axis Axis(AxisPosition position, string title, bool logarithmic)
    {
        Axis axis = logarithmic ? new LogarithmicAxis() : new LinearAxis();
        (axis.Position, axis.Title, axis.AxisTitleDistance, axis.IntervalLength) = (position, title, 14, 70);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.TicklineColor) = (LineStyle.Solid, OxyColor.Parse("#e6e9ed"), OxyColors.Gray);
        (axis.MinimumPadding, axis.MaximumPadding) = position == AxisPosition.Left ? (0.05, 0.05) : (0.02, 0.02);
        return axis;
    }

    /// <summary>Measures text generously, as the viewer picks the font and may pick a wide one.</summary>
    private sealed class WideMeasure() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) => new(0.62 * fontSize * (text?.Length ?? 0), 1.15 * fontSize);
    }
}
