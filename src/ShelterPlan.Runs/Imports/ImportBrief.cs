using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Forward;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;

namespace ShelterPlan.Runs.Imports;

/// <summary>The first page of an import's report.</summary>
/// <param name="import">What was read.</param>
/// <param name="summary">What only its type of records says.</param>
/// <param name="made">The case that is saved.</param>
internal sealed class ImportBrief(Import import, ImportSummary summary, CaseTables made)
{
    public Brief Build(ForwardCase? forward, UpdateSection? changes)
    {
        var headline = new Headline(new Words(made), findsShortage: true);
        var past = new BacktestSection(import, new Words(import.Tables));
        return new Brief
        {
            Question = "What do the records show?",
            Answer = headline.OfRecords(summary.Finding),
            Tiles = summary.Tiles,
            Warnings = Warning.Of([.. changes?.Warnings() ?? [], .. Headline.Warnings(new Words(made)), Doubts()]),
            Points =
            [
                Point.Change(changes?.Main() ?? []),
                new(
                    "The years to plan",
                    forward is null || changes is not null ? [] : new ForwardWords(forward).Briefly()
                ),
                Point.Certainty(new ReproductionSection(import).Verdict(), changes?.Verdict() ?? past.Briefly()),
                Point.Basis([.. summary.Basis, Rows(), Prices(isUpdate: changes is not null)]),
                new(
                    "What comes next",
                    "Check the shelters and their beds against what you know.",
                    "Then ask how many beds meet a target, which also gives their cost."
                ),
            ],
            Figures = ["Youth by night", "Shelters", "Last forecast", "Forecast by night"],
        };
    }

    private static string Prices(bool isUpdate) =>
        isUpdate
            ? "The prices are those that were given before."
            : "The records have no prices, and few rules or none on who is accepted, so those must be added.";

    private Warning? Doubts() =>
        import.Account.Warnings.Count(warning => warning.BearsOnCase) is > 0 and var count
            ? new(
                $"The records have {Words.Count(count, "flaw")} that may matter, as the full report says.",
                "“For the data manager” has the list, and every report of this case repeats it."
            )
            : null;

    private string Rows()
    {
        var all = Words.Count(import.Account.RowsByOutcome.Sum(), summary.Row);
        var unused = import
            .Account.Counts.Where(count => count.Outcome.Use == OutcomeText.Unused)
            .Sum(count => count.Rows);
        return unused == 0
            ? $"It uses {all}, and leaves none out."
            : $"Of {all}, {Words.Count(unused, "is", "are")} not used.";
    }
}
