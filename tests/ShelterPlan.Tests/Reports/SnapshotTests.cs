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
        List<string> paragraphs =
        [
            brief.Question,
            brief.Answer,
            string.Join('\n', brief.Tiles.Select(tile => $"[{tile.Value}] {tile.Label}")),
            $"Chart: {report.FirstChart.Title}",
            .. brief.AllPoints.Select(point => $"{point.Label}:\n{point.Text}"),
        ];
        return string.Join("\n\n", paragraphs).Replace(". ", ".\n");
    }
}
