using System.Net;

namespace Curves.Reports;

/// <summary>What the offline pages share.</summary>
internal static class Html
{
    public static string Encode(string text) => WebUtility.HtmlEncode(text);

    /// <summary>A page up to its body. The empty icon keeps the browser from asking for one.</summary>
    public static string Head(string title) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>{Encode(title)} · Curves</title>
        <style>{Embedded.Text("page.css")}</style>
        </head>
        """;
}
