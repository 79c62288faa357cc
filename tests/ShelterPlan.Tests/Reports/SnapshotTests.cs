using ShelterPlan.Reports;

namespace ShelterPlan.Tests.Reports;

/// <summary>
/// The text of each brief is kept in Snapshots, so that a change of wording shows in a diff. Other tests check that
/// the figures are right. If a change is meant, rename the new .received.txt file to .verified.txt.
/// </summary>
public class SnapshotTests
{
    [Theory]
    [MemberData(nameof(SampleRuns.Names), MemberType = typeof(SampleRuns))]
    public Task A_brief_reads_as_it_did_when_it_was_last_reviewed(string run) =>
        Verify(TextOf(SampleRuns.Of(run).Report)).UseDirectory("Snapshots").UseFileName(run).DisableDiff();

    /// <summary>One sentence to a line, so that a diff shows which has changed.</summary>
    private static string TextOf(Report report)
    {
        var brief = report.Brief;
        List<string> paragraphs = [brief.Question, report.Words.Say(brief.Answer)];
        var rows = brief.Table?.Rows.Select(row =>
            string.Join(" | ", row.Zip(brief.Table.Headings, (cell, heading) => report.Words.Cell(cell, heading.Shown)))
                .Replace(". ", ") ")
        );
        paragraphs.Add(string.Join('\n', rows ?? brief.Tiles.Select(tile => $"[{tile.Value}] {tile.Label}")));
        paragraphs.AddRange(brief.Points().Select(point => $"{point.Label}:\n{report.Words.Say(point.Text)}"));
        paragraphs.AddRange(report.FirstCaveats.Select(caveat => $"Assumed:\n{caveat}"));
        return string.Join("\n\n", paragraphs).Replace(". ", ".\n");
    }
}
