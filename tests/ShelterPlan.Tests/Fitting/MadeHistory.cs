using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;

namespace ShelterPlan.Tests.Fitting;

/// <summary>A history with a known truth, drawn with nothing of the product's own sampler.</summary>
internal sealed record MadeHistory(double Daily, double MeanStay)
{
    public int Days { get; init; } = 730;
    public double Growth { get; init; }

    /// <summary>The height of a wave over the year, which peaks in January.</summary>
    public double Wave { get; init; }

    /// <summary>The chance that a youth brings one more.</summary>
    public double Brings { get; init; }

    /// <summary>The chance that a youth who leaves is back within two months.</summary>
    public double Returns { get; init; }

    /// <summary>How many times longer the fifth who are parents stay.</summary>
    public double ParentsStay { get; init; } = 1;

    /// <summary>The arrivals before day 1, against those after.</summary>
    public double Earlier { get; init; } = 1;

    public History Draw(int seed)
    {
        var random = new Random(seed);
        var youth = new List<Youth>();
        var stays = new List<RecordedStay>();
        void Arrive(int day)
        {
            var isParent = random.NextDouble() < 0.2;
            var normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
            var nights = 1 + (int)(MeanStay * (isParent ? ParentsStay : 1) * Math.Exp((0.9 * normal) - 0.405));
            if (day <= Days && day + nights > 1)
            {
                youth.Add(new Youth($"y{youth.Count}", Math.Max(1, day), [isParent ? "yes" : "no"]));
                stays.Add(
                    new RecordedStay(Math.Max(0, 1 - day), Math.Min(nights, Days - day + 1), day + nights > Days)
                );
            }

            if (random.NextDouble() < Returns)
            {
                Arrive(day + nights + random.Next(60));
            }
        }

        for (var day = -1000; day <= Days; day++)
        {
            var rate =
                Daily
                * (1 - Brings)
                * Math.Pow(1 + Growth, day / 365.0)
                * (1 + (Wave * Math.Cos(Math.Tau * (day - 15) / 365)));
            rate *= day < 1 ? Earlier : 1;
            for (var time = -Math.Log(random.NextDouble()); time < rate; time -= Math.Log(random.NextDouble()))
            {
                do
                {
                    Arrive(day);
                } while (random.NextDouble() < Brings);
            }
        }

        var tables = Sketch.Days(Days).Shelter("A", 1) with
        {
            StartDate = new(2022, 1, 1),
            Attributes = ["parent"],
            Youth = [.. youth],
            Needs = [.. youth.Select(one => new Need(one.Id, "bed", one.ArrivalDay, one.ArrivalDay, 1, 1))],
        };
        return new History(tables, stays);
    }
}
