using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Fitting;

/// <summary>By a stay's number of nights: how many were seen that could have ended then, and how many did.</summary>
internal sealed class RiskTable
{
    public RiskTable(IReadOnlyList<RecordedStay> stays)
    {
        Longest = stays.Select(stay => stay.Nights).DefaultIfEmpty().Max();
        Ending = new int[Longest + 2];
        var joining = new double[Longest + 2];
        foreach (var stay in stays)
        {
            joining[stay.Before + 1]++;
            joining[stay.LastAtRisk + 1]--;
            Ending[stay.Nights] += stay.IsOpen ? 0 : 1;
        }

        AtRisk = WeightedChoice.Cumulative(joining);
    }

    public int Longest { get; }

    public double[] AtRisk { get; }

    public int[] Ending { get; }

    /// <summary>Nelson and Aalen's estimate, by nights.</summary>
    public double[] CumulativeHazard() =>
        WeightedChoice.Cumulative(Ending.Zip(AtRisk, (ending, atRisk) => ending == 0 ? 0 : ending / atRisk));
}
