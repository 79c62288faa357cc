using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Hmis;

/// <summary>Builds a case's tables from an export's shelters and stays.</summary>
internal sealed class ImportedCase
{
    private readonly ExportReader export;
    private readonly List<Shelter> shelters;
    private readonly List<YouthAttribute> attributes;
    private readonly Dictionary<YouthProfile, ImmutableArray<string>> values = [];

    public ImportedCase(ExportReader export, List<YouthStay> stays, List<Shelter> shelters)
    {
        this.export = export;
        this.shelters = shelters;
        attributes = YouthProfile.Attributes(export, shelters.Exists(shelter => shelter.IsForVeterans));
        var needed = stays.SelectMany(stay => stay.Needs).Select(need => need.Service).ToHashSet();
        Services = Array.FindAll(Defaults.Services, service => needed.Contains(service.Name));
        BedServices = [.. shelters.Select(shelter => shelter.Service).Distinct().Order(StringComparer.Ordinal)];

        // The order of the stays says nothing of the export's IDs or rows, so the new IDs cannot be traced through it.
        Stays =
        [
            .. stays
                .OrderBy(stay => (stay.First, stay.Nights, stay.Seen.Before, stay.Seen.IsOpen))
                .ThenBy(stay => string.Join('\n', ValuesOf(stay)), StringComparer.Ordinal)
                .ThenBy(stay => string.Concat(stay.Needs), StringComparer.Ordinal),
        ];
    }

    /// <summary>In the order of the case's youth.</summary>
    public List<YouthStay> Stays { get; }

    public ReferredService[] Services { get; }

    public string[] BedServices { get; }

    public ImmutableArray<NeedPattern> Patterns =>
        [.. Services.Select(service => new NeedPattern(service.Name) { VisitsPerWeek = service.VisitsPerWeek })];

    private int Horizon => export.Period.Nights;

    public CaseTables Tables() =>
        new()
        {
            Name = "HMIS import",
            HorizonDays = Horizon,
            StartDate = DateOnly.FromDayNumber(export.Period.First),
            Currency = "$",
            Services =
            [
                .. BedServices.Select(name => new Service(name, Schedule.Bed, Defaults.UnmetNight)),
                .. Services.Select(service => new Service(service.Name, Schedule.Flexible, service.UnmetCost)),
            ],
            Organizations =
            [
                .. shelters.Select(shelter => new Organization(shelter.Name, OrganizationKind.Shelter)),
                .. Services.Select(service => new Organization(Provider(service), OrganizationKind.Provider)),
            ],
            Eligibility = [.. shelters.SelectMany(shelter => shelter.Rules())],
            Offers = [.. shelters.Select(OfferOf), .. Services.Select(OfferOf)],
            Calendar = [.. shelters.SelectMany(Calendar)],
            Attributes = [.. attributes.Select(attribute => attribute.Name)],
            Youth = [.. Stays.Select((stay, index) => new Youth(IdOf(index), stay.First, ValuesOf(stay)))],
            Needs = [.. Stays.SelectMany((stay, index) => Needs(IdOf(index), stay))],
        };

    private static string IdOf(int index) => $"Y{index + 1:D5}";

    private static string Provider(ReferredService service) => $"Referrals for {service.Name}";

    private static Offer OfferOf(ReferredService service) =>
        new(Provider(service), service.Name, Offer.Unlimited) { VisitCost = service.Price };

    private Offer OfferOf(Shelter shelter) =>
        new(shelter.Name, shelter.Service, shelter.CapacityOn(Horizon))
        {
            VisitCost = 0,
            OverflowCost = Defaults.OverflowNight,
        };

    private ImmutableArray<string> ValuesOf(YouthStay stay)
    {
        if (!values.TryGetValue(stay.Profile, out var known))
        {
            known = [.. attributes.Select(attribute => attribute.ValueOf(stay.Profile))];
            values[stay.Profile] = known;
        }

        return known;
    }

    // The offer has the beds of the last night. Where there were fewer the ceiling falls too, or the difference would
    // count as room to add.
    private IEnumerable<CalendarEntry> Calendar(Shelter shelter)
    {
        var last = shelter.CapacityOn(Horizon);
        var beds = CalendarRuns.Of(shelter.Name, shelter.Service, Horizon, day =>
            shelter.CapacityOn(day) == last
                ? default
                : new DayValues(shelter.CapacityOn(day), InUse: null, Ceiling: shelter.CapacityOn(day))
        );
        var inUse = CalendarRuns.Of(shelter.Name, shelter.Service, Horizon, day =>
            shelter.InUseOn(day) == 0 ? default : new DayValues(Capacity: null, shelter.InUseOn(day))
        );
        return beds.Concat(inUse);
    }

    private IEnumerable<Need> Needs(string id, YouthStay stay)
    {
        var bed = stay.Kind.Wants == BedKind.Families ? Defaults.FamilyUnit : Defaults.Bed;
        yield return new Need(id, bed, stay.First, stay.First, stay.Nights, stay.Nights);
        foreach (var need in stay.Needs)
        {
            var days = stay.First + stay.Nights - need.Day;
            var perWeek = Services.First(service => service.Name == need.Service).VisitsPerWeek;
            var visits = (int)Math.Max(1, Math.Floor((perWeek * days / 7) + 0.5));
            yield return new Need(id, need.Service, need.Day, need.Day, days, visits);
        }
    }
}
