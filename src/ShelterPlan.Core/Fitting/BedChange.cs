namespace ShelterPlan.Core.Fitting;

/// <summary>
/// Nights on which a shelter seems not to have had the beds that it is given. A fit would take that for a habit of
/// youth, and could still reproduce the totals.
/// </summary>
/// <param name="Shelter">Its name.</param>
/// <param name="First">The first of those nights, from 0.</param>
/// <param name="Last">The last of them.</param>
/// <param name="Most">The youth whom it never went beyond then. Null if it admitted nobody.</param>
internal sealed record BedChange(string Shelter, int First, int Last, int? Most)
{
    private const int FewestNights = 60;

    // So many youth would have come, or have filled it to the same point, that chance is no explanation.
    private const int ManyYouth = 15;
    private const double ClearChance = 1e-4;

    // A shelter that is only a last resort is idle too, but not on so many nights when all the others are full.
    private const int NightsInDemand = 10;

    /// <summary>That of the first shelter that has one, or null.</summary>
    public static BedChange? Find(NightlyCounts counts, RecordedBeds beds)
    {
        var shelters = beds.ByType.SelectMany(ofType => ofType.Select(one => new Finder(counts, beds, one, ofType)));
        return shelters.Select(shelter => shelter.Closed() ?? shelter.Smaller()).FirstOrDefault(one => one is not null);
    }

    private sealed class Finder(NightlyCounts counts, RecordedBeds beds, int shelter, int[] ofType)
    {
        private readonly int[] youth = counts.Youth[shelter];
        private readonly int[] nights = beds.Nights;

        private string Name => beds.Capacity.Shelters[shelter].Offer.Organization;

        /// <summary>A long run of nights with room, and with no admission.</summary>
        public BedChange? Closed()
        {
            int[] admitting = [-1, .. Enumerable.Range(0, nights.Length).Where(Admits), nights.Length];
            var longest = admitting.Zip(admitting.Skip(1)).MaxBy(gap => gap.Second - gap.First);
            var idle = nights[(longest.First + 1)..longest.Second];
            var withRoom = Array.FindAll(idle, night => HasRoom(shelter, night));
            var expected = (admitting.Length - 2.0) * withRoom.Length / Math.Max(1, nights.Length - idle.Length);
            var isInDemand =
                withRoom.Count(night => ofType.All(other => other == shelter || !HasRoom(other, night)))
                >= NightsInDemand;
            return withRoom.Length >= FewestNights && expected >= ManyYouth && isInDemand
                ? new BedChange(Name, idle[0], idle[^1], Most: null)
                : null;
        }

        /// <summary>A ceiling under its beds that it often reached at first, and later went beyond with ease.</summary>
        public BedChange? Smaller()
        {
            var most = 0;
            BedChange? found = null;
            foreach (var (position, night) in nights.Index())
            {
                if (youth[night] > most && position >= FewestNights && IsCeiling(most, position))
                {
                    found = new BedChange(Name, nights[0], nights[position - 1], most);
                }

                most = Math.Max(most, youth[night]);
            }

            return found;
        }

        private bool IsCeiling(int most, int until)
        {
            IEnumerable<int> NightsFilledTo(int level, int from, int to) =>
                Enumerable
                    .Range(from, to - from)
                    .Where(Admits)
                    .Select(position => nights[position])
                    .Where(night => youth[night] == level);

            var reached = NightsFilledTo(most, 0, until).Count(night => HasRoom(shelter, night));
            var reachedLater = NightsFilledTo(most, until, nights.Length).Count();
            var beyond = NightsFilledTo(most + 1, until, nights.Length).Count();
            var chanceOfBeyond = beyond / (beyond + reachedLater + 1.0);
            return reached >= ManyYouth && Math.Pow(1 - Math.Min(0.5, chanceOfBeyond), reached) < ClearChance;
        }

        /// <summary>A census has no admissions, but shows one where it rises.</summary>
        private bool Admits(int position) =>
            counts.Admitted[shelter][nights[position]] > 0
            || (position > 0 && youth[nights[position]] > youth[nights[position - 1]]);

        private bool HasRoom(int one, int night) => counts.Youth[one][night] < beds.Beds[one][night];
    }
}
