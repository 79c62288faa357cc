using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;

namespace ShelterPlan.Files.Imports.Hmis;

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
        attributes = YouthProfile.Attributes(export, stays, shelters.Exists(shelter => shelter.IsForVeterans));
        var needed = stays.SelectMany(stay => stay.Needs).Select(need => need.Service).ToHashSet();
        Services = Array.FindAll(Defaults.Services, service => needed.Contains(service.Name));
        Beds = shelters.ConvertAll(shelter => shelter.Beds());

        // The order of the stays says nothing of the export's IDs or rows, so the new IDs cannot be traced through it.
        Stays =
        [
            .. stays
                .OrderBy(stay => (stay.First, stay.Nights, stay.Recorded.Before, stay.Recorded.IsOpen))
                .ThenBy(stay => string.Join('\n', ValuesOf(stay)), StringComparer.Ordinal)
                .ThenBy(stay => string.Concat(stay.Needs), StringComparer.Ordinal),
        ];
    }

    /// <summary>In the order of the case's youth.</summary>
    public List<YouthStay> Stays { get; }

    public ReferredService[] Services { get; }

    public List<ShelterBeds> Beds { get; }

    public ImmutableArray<NeedPattern> Patterns =>
        [.. Services.Select(service => new NeedPattern(service.Name) { VisitsPerWeek = service.VisitsPerWeek })];

    /// <summary>The case with all but its assumptions.</summary>
    public CaseBuilder Start()
    {
        var builder = ImportedShelters.StartCase("HMIS import", DateOnly.FromDayNumber(export.Period.First), Beds);
        builder.AddRules(shelters.SelectMany(shelter => shelter.Rules()));
        foreach (var service in Services)
        {
            builder.AddService(new Service(service.Name, Schedule.Flexible, service.UnmetCost));
            builder.AddProvider(OfferOf(service));
        }

        builder.Attributes = [.. attributes.Select(attribute => attribute.Name)];
        foreach (var stay in Stays)
        {
            AddStay(builder, stay);
        }

        return builder;
    }

    /// <summary>For each stay. A veteran is taken to have had a veteran's bed where the project has any.</summary>
    public List<StayOrigin> Origins()
    {
        var byProject = shelters.ToLookup(shelter => shelter.Project);
        string? ShelterOf(YouthStay stay) =>
            byProject[stay.Project]
                .Where(shelter => shelter.HouseholdType == stay.Project.PlaceOf(stay.Class.Wants))
                .Where(shelter => stay.Class.IsVeteran || !shelter.IsForVeterans)
                .MaxBy(shelter => shelter.IsForVeterans)
                ?.Name;

        return Stays.ConvertAll(stay => new StayOrigin(stay.StayOutcome.Person, ShelterOf(stay)));
    }

    private static Offer OfferOf(ReferredService service) =>
        new($"Referrals for {service.Name}", service.Name, Offer.Unlimited) { VisitCost = service.Price };

    private ImmutableArray<string> ValuesOf(YouthStay stay)
    {
        if (!values.TryGetValue(stay.Profile, out var known))
        {
            known = [.. attributes.Select(attribute => attribute.ValueOf(stay.Profile))];
            values[stay.Profile] = known;
        }

        return known;
    }

    private void AddStay(CaseBuilder builder, YouthStay stay)
    {
        var id = builder.AddStay(ValuesOf(stay), stay.Service, stay.First, stay.Nights);
        foreach (var need in stay.Needs)
        {
            var days = stay.First + stay.Nights - need.Day;
            var perWeek = Services.First(service => service.Name == need.Service).VisitsPerWeek;
            var visits = (int)Math.Max(1, Math.Floor((perWeek * days / 7) + 0.5));
            builder.AddNeed(id, need.Service, need.Day, days, visits);
        }
    }
}
