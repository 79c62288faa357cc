using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports;

/// <summary>The shelters of an imported case, with the prices that no records have.</summary>
internal static class ImportedShelters
{
    // A hotel night that New York paid for in 2016.
    public const double OverflowNight = 194;
    private const double UnmetNight = 400;

    /// <summary>A case with these shelters and no youth yet.</summary>
    public static CaseBuilder StartCase(string name, DateOnly? start, List<ShelterBeds> shelters)
    {
        var builder = new CaseBuilder(name, shelters[0].Capacity.Length) { StartDate = start, Currency = "$" };
        foreach (var service in ServicesOf(shelters))
        {
            builder.AddService(BedOf(service, shelters));
        }

        foreach (var shelter in shelters)
        {
            builder.AddShelter(OfferOf(shelter));
            builder.AddCalendar(shelter.Calendar());
        }

        return builder;
    }

    /// <summary>What <see cref="StartCase"/> assumed. The records' name starts a sentence, and is singular.</summary>
    public static IEnumerable<Assumption> Assumptions(string records, List<ShelterBeds> shelters)
    {
        foreach (var bed in ServicesOf(shelters))
        {
            var overflow = $"{records} has no prices. An overflow night is assumed to cost ${OverflowNight}.";
            var unmet = $"A night with no shelter is assumed to carry a penalty of ${UnmetNight}.";
            yield return new(AssumedFigure.OverflowCost, null, bed, OverflowNight, overflow);
            yield return new(AssumedFigure.UnmetCost, null, bed, UnmetNight, unmet);
        }

        foreach (var shelter in shelters.Where(shelter => shelter.IsAssumed))
        {
            const string Text = "Where a shelter's beds were not given, they are assumed to be its fullest night.";
            yield return new(AssumedFigure.FullestNight, shelter.Name, shelter.Service, shelter.Capacity[^1], Text);
        }
    }

    public static Assumption StaysAreYouth(string records, int stays, int people)
    {
        var counts = FormattableString.Invariant($"{stays:N0} stays were those of {people:N0} people");
        return Assumption.Note(
            $"Each stay counts as one youth, so counts of youth are too high: the {records}'s {counts}."
        );
    }

    /// <summary>For records that say nothing of whom a shelter accepts.</summary>
    public static Assumption NoRules(string records) =>
        new(
            AssumedFigure.Eligibility,
            Organization: null,
            Service: null,
            Value: 0,
            $"{records} has no rules on who is accepted, and no room for extra beds. "
                + "Each shelter here accepts any youth."
        );

    private static IEnumerable<string> ServicesOf(List<ShelterBeds> shelters) =>
        shelters
            .OrderBy(shelter =>
                shelter.Service == CaseBuilder.Bed
                    ? 0
                    : ProgramTypes.InOrder.TakeWhile(programType => programType != shelter.ProgramType).Count()
            )
            .ThenBy(shelter => shelter.Service, StringComparer.Ordinal)
            .Select(shelter => shelter.Service)
            .Distinct();

    /// <summary>Emergency and transitional beds are of one category, which a population's patterns can split.</summary>
    private static Service BedOf(string service, List<ShelterBeds> shelters) =>
        new(service, Schedule.Bed, UnmetNight)
        {
            Category = service is ProgramTypes.Emergency or ProgramTypes.Transitional ? CaseBuilder.Bed : null,
            IsHousing =
                shelters.First(shelter => shelter.Service == service).ProgramType
                    is ProgramTypes.RapidRehousing
                        or ProgramTypes.SupportiveHousing,
        };

    private static Offer OfferOf(ShelterBeds shelter) =>
        new(shelter.Name, shelter.Service, shelter.Capacity[^1]) { VisitCost = 0, OverflowCost = OverflowNight };
}
