using ShelterPlan.Reports;

namespace ShelterPlan.Cli;

/// <summary>As much of a first page as a few lines of a narrow terminal hold.</summary>
internal static class ShortAnswer
{
    public const int MostLines = 6;

    /// <summary>The headline, then the warnings, and then the lead of each point while there is room.</summary>
    public static List<string> Of(Brief brief, int mostLines)
    {
        List<string> paragraphs = [brief.Answer];
        bool Fits(string next) =>
            paragraphs.Append(next).Sum(text => Terminal.Wrapped(text, Terminal.NarrowWidth).Count()) <= mostLines;

        if (brief.Warnings.Count > 0)
        {
            // That there are warnings is said even after a headline that has taken all the room.
            var versions = Enumerable.Range(0, brief.Warnings.Count + 1).Select(count => Said(brief.TakeCareOf(count)));
            paragraphs.Add(versions.LastOrDefault(Fits) ?? versions.First());
        }

        foreach (var point in brief.Points.Where(point => point.Sentences.Count > 0))
        {
            if (!Fits(point.Sentences[0]))
            {
                break;
            }

            paragraphs.Add(point.Sentences[0]);
        }

        return paragraphs;
    }

    private static string Said(Point point) => $"{point.Label}: {point.Text}";
}
