using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Investment;

/// <summary>One thing that is paid for. A saving has a negative yearly cost.</summary>
/// <param name="Name">What it is.</param>
/// <param name="Yearly">Of running it for a year.</param>
/// <param name="OneOff">Of building or starting it.</param>
/// <param name="LifeYears">How long that lasts. Null if it is paid only once.</param>
internal sealed record CostItem(string Name, double Yearly, double OneOff = 0, double? LifeYears = null)
{
    /// <summary>Sums that differ by less are the same.</summary>
    public const double Rounding = 1e-4;

    /// <summary>The day on which the one-off cost is paid.</summary>
    public int OrderDay { get; init; } = 1;

    /// <summary>The first day on which it runs.</summary>
    public int ReadyDay { get; init; } = 1;

    /// <summary>
    /// The yearly cost with a year's share of the one-off cost. With no life, the case's period bears all of that.
    /// </summary>
    public double Annualized(CaseTables tables) =>
        Yearly + (OneOff / (LifeYears ?? Math.Max(1, Years.Counted(tables.HorizonDays))));

    /// <summary>For running it in a year, counted from 0, at today's prices.</summary>
    public double RunningIn(int year) => Yearly * Math.Clamp(year + 1 - Years.In(ReadyDay - 1), 0, 1);

    /// <summary>For building it in that year, or building it again once its life is over.</summary>
    public double OneOffIn(int year)
    {
        double TimesPaidBefore(int end)
        {
            var since = end - Years.In(OrderDay - 1);
            if (since <= 0)
            {
                return 0;
            }

            return LifeYears is { } life ? Math.Ceiling((since / life) - 1e-9) : 1;
        }

        return OneOff * (TimesPaidBefore(year + 1) - TimesPaidBefore(year));
    }
}
