using ShelterPlan.Core;

namespace ShelterPlan.Runs;

/// <summary>A row of a result file that can hold several outcomes of a run, such as its scenarios.</summary>
internal sealed record OutcomeRow<T>(string Outcome, T Item);

internal static class OutcomeRow
{
    /// <summary>The column that names the outcome, or none for a run that has only one.</summary>
    public static Columns<OutcomeRow<T>> FirstColumns<T>(string? heading) =>
        heading is null ? [] : new() { { heading, row => row.Outcome } };
}
