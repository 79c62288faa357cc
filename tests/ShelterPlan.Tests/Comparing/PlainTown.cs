namespace ShelterPlan.Tests.Comparing;

/// <summary>
/// Two shelters, of which the second takes only adults, with diversion and vouchers. It uses nothing of the product:
/// it has its own random numbers, and keeps a list of everyone who is under a roof.
/// </summary>
internal sealed record PlainTown(int BedsA, int BedsB, int Days)
{
    public bool TakesMinorsAtB { get; init; }
    public double Diverted { get; init; }
    public double StayFactor { get; init; } = 1;
    public int MotelNights { get; init; }
    public int LongestVoucher { get; init; } = int.MaxValue;

    /// <summary>Poisson arrivals from a warm-up on, with lognormal stays whose deviation is half their mean.</summary>
    public static List<Guest> Year(int seed, double perDay, double meanStay, double minors)
    {
        var random = new Random(seed);
        var sigma = Math.Sqrt(Math.Log(1.25));
        var guests = new List<Guest>();
        for (var time = -100.0; (time -= Math.Log(1 - random.NextDouble()) / perDay) < 375; )
        {
            var normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
            var nights = meanStay * Math.Exp((sigma * normal) - (sigma * sigma / 2));
            guests.Add(new((int)Math.Ceiling(time), nights, random.NextDouble() < minors, random.NextDouble()));
        }

        return guests;
    }

    /// <summary>Of those who come from day 1 to the last day.</summary>
    public int TurnedAway(List<Guest> guests)
    {
        List<int>[] leaving =
        [
            [],
            [],
        ];
        var inMotel = new List<Guest>();
        var lost = 0;
        var nightsLeft = 0;
        int Leaves(Guest guest) => guest.Day + Math.Max(1, (int)Math.Round(guest.Nights * StayFactor));
        void Lose(Guest guest) => lost += guest.Day >= 1 && guest.Day <= Days ? 1 : 0;

        var next = 0;
        for (var day = Math.Min(1, guests[0].Day); day <= Days + 10; day++)
        {
            nightsLeft = day == 1 || day == Days + 1 ? MotelNights : nightsLeft;
            Array.ForEach(leaving, days => days.RemoveAll(leaves => leaves <= day));
            var asking = inMotel.FindAll(guest => Leaves(guest) > day);
            for (; next < guests.Count && guests[next].Day == day; next++)
            {
                if (guests[next].Luck >= Diverted)
                {
                    asking.Add(guests[next]);
                }
            }

            inMotel.Clear();
            foreach (var guest in asking)
            {
                var freeA = BedsA - leaving[0].Count;
                var freeB = guest.IsMinor && !TakesMinorsAtB ? 0 : BedsB - leaving[1].Count;
                if (Math.Max(freeA, freeB) > 0)
                {
                    leaving[freeA >= freeB ? 0 : 1].Add(Leaves(guest));
                }
                else if (nightsLeft > 0 && day - guest.Day < LongestVoucher)
                {
                    nightsLeft--;
                    inMotel.Add(guest);
                }
                else
                {
                    Lose(guest);
                }
            }
        }

        return lost;
    }

    internal sealed record Guest(int Day, double Nights, bool IsMinor, double Luck = 1);
}
