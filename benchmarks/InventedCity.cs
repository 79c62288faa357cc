using System.Text;

namespace ShelterPlan.Benchmarks;

/// <summary>The files that a city kept for a year, and what it would have counted.</summary>
internal sealed record CityYear(string Stays, string Refusals, int Youth, int Lost, int Requests)
{
    public double Share => Youth == 0 ? 0 : (double)Lost / Youth;
}

/// <summary>
/// A city of two shelters whose workings are known. It shares no code with the product's simulation: it keeps each bed
/// and each youth, and has its own random numbers.
/// </summary>
internal sealed record InventedCity(string Name)
{
    public const int Year = 2025;
    public static readonly string[] Shelters = ["A House", "B House"];
    public static readonly int[] Beds = [14, 10];

    private const int DaysBefore = 400;
    private const int DaysAfter = 90;
    private const int Days = 365;
    private const double Spread = 0.9;

    /// <summary>
    /// Each differs from the paper's model in one way, but for the untidy one, which is unlike the product's too.
    /// </summary>
    public static IReadOnlyList<InventedCity> All { get; } =
    [
        new("plain"),
        new("ask-again") { AskAgain = 0.7 },
        new("own-doors") { AtFirstDoor = 0.8, SentOn = 0 },
        new("turnover") { Turnover = 3 },
        new("two-stays") { MeanStays = [14, 70] },
        new("untidy")
        {
            AtFirstDoor = 0.7,
            SentOn = 0.5,
            AskAgain = 0.5,
            Turnover = 2,
            Seasons = 0.2,
            IsUntidy = true,
        },
        new("seasons") { Seasons = 0.4 },
    ];

    public double YouthInYear { get; init; } = 380;
    public double[] MeanStays { get; init; } = [28, 28];

    /// <summary>The share who ask at the first shelter. Null where all go to the most free beds.</summary>
    public double? AtFirstDoor { get; init; }
    public double SentOn { get; init; } = 1;
    public double AskAgain { get; init; }
    public int Turnover { get; init; }

    /// <summary>The standard deviation of the logarithm of a year's level.</summary>
    public double YearToYear { get; init; }

    /// <summary>How far arrivals are above their mean in midwinter, and below it in midsummer.</summary>
    public double Seasons { get; init; }

    /// <summary>
    /// With few arrivals at weekends, stays of two kinds, a turnover that varies, and youth who ask three
    /// times at most and choose their door anew.
    /// </summary>
    public bool IsUntidy { get; init; }

    /// <summary>The share of all youth who are lost in the long run, at today's level.</summary>
    public double TrueShare(int[] added, int years)
    {
        var all = Enumerable.Range(0, years).Select(year => Live(-1 - year, added, keepsRecords: false)).ToList();
        return (double)all.Sum(year => year.Lost) / all.Sum(year => year.Youth);
    }

    /// <summary>The fewest beds that meet a target, found by adding each where it helps most.</summary>
    public int TrueNeed(double target, int years)
    {
        int[] added = [0, 0];
        for (var share = TrueShare(added, years); share > target; )
        {
            int[] first = [added[0] + 1, added[1]];
            int[] second = [added[0], added[1] + 1];
            var (withFirst, withSecond) = (TrueShare(first, years), TrueShare(second, years));
            added = withFirst <= withSecond ? first : second;
            share = Math.Min(withFirst, withSecond);
        }

        return added.Sum();
    }

    /// <summary>The share who are lost in a later year, whose level may have moved.</summary>
    public double ShareNextYear(int seed, int[] added)
    {
        var level = Math.Exp((YearToYear * Normal(new Random(~seed))) - (YearToYear * YearToYear / 2));
        return (this with { YouthInYear = level * YouthInYear }).Live(seed, added, keepsRecords: false).Share;
    }

    public CityYear Live(int seed, int[] added, bool keepsRecords = true)
    {
        var run = new Run(this, new Random(HashOf(seed)), [Beds[0] + added[0], Beds[1] + added[1]], keepsRecords);
        for (var day = -DaysBefore; day < Days + DaysAfter; day++)
        {
            run.Open(day);
        }

        return run.Result();
    }

    // Random gives alike numbers for seeds that are near, and for a seed and its negative.
    private static int HashOf(int seed) => (int)((((uint)seed * 2654435761UL) % 2147483647UL) ^ 0x5bd1e995);

    private static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    private sealed record Youth(int Number, int FirstDay, int Door, bool IsSentOn, int Refusals);

    private sealed class Run(InventedCity city, Random random, int[] beds, bool keepsRecords)
    {
        // By shelter, the day on which each bed is ready.
        private readonly int[][] ready = Array.ConvertAll(beds, count =>
            Enumerable.Repeat(int.MinValue, count).ToArray()
        );
        private readonly PriorityQueue<Youth, int> comingBack = new();
        private readonly StringBuilder stays = new("Client ID,Shelter,Intake date,Exit date\n");
        private readonly StringBuilder refusals = new("Client ID,Shelter,Date\n");
        private int people;
        private int youth;
        private int lost;
        private int requests;

        public CityYear Result() => new(stays.ToString(), refusals.ToString(), youth, lost, requests);

        public void Open(int day)
        {
            var asking = new List<Youth>();
            while (comingBack.TryPeek(out _, out var due) && due == day)
            {
                asking.Add(comingBack.Dequeue());
            }

            for (var time = Gap(); time < Rate(day); time += Gap())
            {
                asking.Add(new Youth(++people, day, Door(), random.NextDouble() < city.SentOn, Refusals: 0));
                youth += IsInYear(day) ? 1 : 0;
            }

            foreach (var one in asking.OrderBy(_ => random.Next()))
            {
                Ask(one, day);
            }
        }

        private static bool IsInYear(int day) => day is >= 0 and < Days;

        private static string Date(int day) =>
            new DateOnly(Year, 1, 1).AddDays(day).ToString("O", CultureInfo.InvariantCulture);

        private double Gap() => -Math.Log(1 - random.NextDouble());

        private int Door() => random.NextDouble() < (city.AtFirstDoor ?? 0.6) ? 0 : 1;

        private double Rate(int day)
        {
            var season = 1 + (city.Seasons * Math.Cos(2 * Math.PI * day / Days));
            var weekday = (day + (7 * DaysBefore)) % 7 < 2 ? 0.5 : 1.2;
            return city.YouthInYear / Days * season * (city.IsUntidy ? weekday : 1);
        }

        private void Ask(Youth one, int day)
        {
            var free = Array.ConvertAll(ready, own => own.Count(readyOn => readyOn <= day));
            var shelter = city.AtFirstDoor is null ? Array.IndexOf(free, free.Max()) : one.Door;
            shelter = free[shelter] == 0 && one.IsSentOn ? 1 - shelter : shelter;
            if (free[shelter] == 0)
            {
                Refuse(one, day);
                return;
            }

            var exit = day + Stay(city.MeanStays[shelter]);
            var turnover = city.IsUntidy ? city.Turnover + random.Next(-1, 2) : city.Turnover;
            ready[shelter][Array.FindIndex(ready[shelter], readyOn => readyOn <= day)] = exit + turnover;
            if (keepsRecords && exit > 0 && day < Days)
            {
                stays.Append(
                    CultureInfo.InvariantCulture,
                    $"C{one.Number},{Shelters[shelter]},{Date(day)},{(exit < Days ? Date(exit) : "")}\n"
                );
            }
        }

        /// <summary>Lognormal. In an untidy city, a third leave within days and the rest stay longer.</summary>
        private int Stay(double mean)
        {
            const double Short = 2;
            if (city.IsUntidy)
            {
                var longer = (mean - (Short / 3)) * 1.5;
                return random.Next(3) == 0
                    ? random.Next(1, 4)
                    : Math.Max(1, (int)Math.Round(longer * (Gap() + Gap()) / 2));
            }

            var variance = Math.Log(1 + (Spread * Spread));
            return Math.Max(
                1,
                (int)Math.Round(mean * Math.Exp((Math.Sqrt(variance) * Normal(random)) - (variance / 2)))
            );
        }

        private void Refuse(Youth one, int day)
        {
            requests += IsInYear(day) ? 1 : 0;
            if (keepsRecords && IsInYear(day))
            {
                refusals.Append(CultureInfo.InvariantCulture, $"C{one.Number},{Shelters[one.Door]},{Date(day)}\n");
            }

            if (random.NextDouble() >= city.AskAgain || (city.IsUntidy && one.Refusals == 2))
            {
                lost += IsInYear(one.FirstDay) ? 1 : 0;
                return;
            }

            var again = one with { Refusals = one.Refusals + 1, Door = city.IsUntidy ? Door() : one.Door };
            comingBack.Enqueue(again, day + random.Next(1, 6));
        }
    }
}
