using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Fitting;

/// <summary>A calendar month, or the part of one that a run of days covers.</summary>
/// <param name="Number">1 for January.</param>
/// <param name="First">The position of its first day in the run.</param>
/// <param name="Days">How many of its days are in the run.</param>
internal sealed record MonthPart(int Number, int First, int Days)
{
    public double Middle => First + (Days / 2.0);

    /// <summary>The months of the days from one position up to another, where position 0 is the start.</summary>
    public static List<MonthPart> Of(DateOnly start, int from, int to) =>
        [
            .. Enumerable
                .Range(from, to - from)
                .GroupBy(day => (start.AddDays(day).Year, start.AddDays(day).Month))
                .Select(days => new MonthPart(days.Key.Month, days.First(), days.Count())),
        ];
}

/// <summary>How large a model expects each effect to be: its standard deviation, as a share of the mean rate.</summary>
/// <param name="Trend">The change over a year.</param>
/// <param name="Seasons">What comes back every year.</param>
/// <param name="Swings">What moves one month and does not come back.</param>
internal sealed record Effects(double Trend, double Seasons, double Swings);

/// <summary>
/// A Bayesian linear regression of monthly arrivals on a level, a trend and seasons. It works on the square root of
/// each month's rate over the mean rate, whose variance does not depend on the rate, and where each effect is halved.
/// </summary>
internal sealed class ArrivalModel
{
    // The level is left to the counts.
    private const double LevelDeviation = 10;

    // Seasons are a wave over the year, and beside it a smaller effect of each month.
    private const double OwnShareOfMonth = 0.5;

    private readonly MonthlyArrivals seen;
    private readonly Cholesky<double> precision;
    private readonly Vector<double> mean;
    private readonly Matrix<double> spread;

    public ArrivalModel(MonthlyArrivals seen, Effects effects)
    {
        this.seen = seen;
        Effects = effects;

        // Each month is divided by its deviation, and each coefficient has a standard normal prior.
        double[] deviations = [.. seen.Months.Select(Deviation)];
        var x = Matrix<double>.Build.DenseOfRowVectors(seen.Months.Select((month, i) => Terms(month) / deviations[i]));
        var y = Vector<double>.Build.DenseOfEnumerable(seen.Months.Select((month, i) => Root(month) / deviations[i]));
        var moments = x.TransposeThisAndMultiply(y);
        precision = (x.TransposeThisAndMultiply(x) + Matrix<double>.Build.DenseIdentity(x.ColumnCount)).Cholesky();
        mean = precision.Solve(moments);
        spread = precision.Factor.Transpose().Inverse();
        LogEvidence = (-((y * y) - (moments * mean) + precision.DeterminantLn) / 2) - deviations.Sum(Math.Log);
    }

    public Effects Effects { get; }

    /// <summary>The logarithm of the chance of the counts under this model, up to a constant.</summary>
    public double LogEvidence { get; }

    /// <summary>The weight of a month of the year, with the trend left out.</summary>
    public double SeasonWeight(int month) => Math.Pow(Math.Max(0, Terms(month, years: 0) * mean), 2);

    /// <summary>Arrivals a day in each of these months, in one draw of all that the counts leave unknown.</summary>
    public double[] DrawRates(List<MonthPart> months, RandomStream random)
    {
        double StandardNormal() => Normal.InvCDF(0, 1, random.Uniform());

        var coefficients = mean + (spread * Vector<double>.Build.Dense(mean.Count, _ => StandardNormal()));
        var roots = months.Select(month => (Terms(month) * coefficients) + (StandardNormal() * Effects.Swings / 2));
        return [.. roots.Select(root => seen.Rate * Math.Pow(Math.Max(0, root), 2))];
    }

    // A quarter is added to the count, which takes away the root's bias where counts are small.
    private double Root(MonthPart month) => Math.Sqrt((seen.CountIn(month) + 0.25) / seen.ExpectedIn(month));

    private double Deviation(MonthPart month) =>
        Math.Sqrt((seen.Dispersion / seen.ExpectedIn(month)) + (Effects.Swings * Effects.Swings)) / 2;

    private Vector<double> Terms(MonthPart month) => Terms(month.Number, Years.In(month.Middle - (seen.Days / 2.0)));

    private Vector<double> Terms(int month, double years)
    {
        var seasons = Effects.Seasons / 2;
        var angle = Math.Tau * month / 12;
        var own = Enumerable.Range(1, 12).Select(other => other == month ? seasons * OwnShareOfMonth : 0);
        return Vector<double>.Build.DenseOfArray([
            LevelDeviation,
            years * Effects.Trend / 2,
            seasons * Math.Sin(angle),
            seasons * Math.Cos(angle),
            .. own,
        ]);
    }
}
