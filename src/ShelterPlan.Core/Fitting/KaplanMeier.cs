using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Fitting;

/// <summary>A stay as far as it was seen.</summary>
/// <param name="Before">
/// Nights that had passed when the period began. The stay is in the records only because it outlasted them.
/// </param>
/// <param name="Nights">All its nights up to its end, or to the end of the period.</param>
/// <param name="IsOpen">Whether it had not ended by then.</param>
internal readonly record struct RecordedStay(int Before, int Nights, bool IsOpen)
{
    /// <summary>Whether an open stay ended after its last seen night is not known, so it is not at risk then.</summary>
    public int LastAtRisk => IsOpen ? Nights - 1 : Nights;
}

/// <summary>
/// The distribution of stays from records in which some have not ended, and some began before the records did.
/// </summary>
internal static class KaplanMeier
{
    private const int TailPoints = 10;

    /// <summary>Null when no stay has ended, so that nothing shows how long they last.</summary>
    public static List<ObservedStay>? Fit(IReadOnlyList<RecordedStay> stays)
    {
        var risk = new RiskTable(stays);
        var ending = risk.Ending;
        var fitted = new List<ObservedStay>();
        var left = 1.0;
        for (var nights = 1; nights <= risk.Longest; nights++)
        {
            if (ending[nights] > 0 && left > 0)
            {
                fitted.Add(new ObservedStay(nights, left * ending[nights] / risk.AtRisk[nights]));
                left *= 1 - (ending[nights] / risk.AtRisk[nights]);
            }
        }

        if (fitted.Count > 0 && left > 1e-12)
        {
            // Past the longest stay, those who are left go on leaving at the rate of the later half of the exits.
            var from = stays.Where(s => !s.IsOpen).Select(s => s.Nights).Order().ElementAt(ending.Sum() / 2);
            var mean = risk.AtRisk[from..].Sum() / ending[from..].Sum();
            for (var point = 0; point < TailPoints; point++)
            {
                var quantile = (point + 0.5) / TailPoints;
                var nights = risk.Longest + Math.Round(-mean * Math.Log(1 - quantile));
                fitted.Add(new ObservedStay((int)Math.Min(Limits.Day, nights), left / TailPoints));
            }
        }

        return fitted.Count == 0 ? null : fitted;
    }
}
