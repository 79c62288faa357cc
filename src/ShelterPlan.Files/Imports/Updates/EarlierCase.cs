using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files.Guided;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Updates;

/// <summary>The case that an import updates. It is only ever read.</summary>
/// <param name="Tables">As it was checked.</param>
/// <param name="Typed">As it was typed, with its columns of notes.</param>
internal sealed record EarlierCase(CaseTables Tables, List<TypedTable> Typed)
{
    public const string Option = "update";

    /// <summary>False for a case that was typed, or imported before imports kept what they wrote.</summary>
    public bool HasOrigin => !Tables.Origin.IsEmpty;

    public static EarlierCase Read(string path)
    {
        var tables = CaseReader.Read(path).OrThrow().Tables;
        using var source = TableSource.Open(path);
        return new(tables, GuidedWorkbook.Is(source.Tables) ? [] : TypedTables.Read(source.Tables, new ProblemList()));
    }

    /// <summary>Something that its import noted of itself, such as an option. Null if it noted none.</summary>
    public string? Noted(string item) =>
        Tables.Origin.FirstOrDefault(row => row.Part.Table == OriginRow.OfImport && row.Part.Item == item)?.Written;

    /// <summary>The capacity that its import gave an offer. Null if it gave none.</summary>
    public int? WrittenCapacity(Offer offer)
    {
        var key = new PartName("offers", offer.Organization, offer.Service).Key;
        var cell = Tables.Origin.Where(row => row.Part.Key == key).Select(row => CasePart.Of(row).Cell("capacity"));
        return int.TryParse(cell.FirstOrDefault(), CultureInfo.InvariantCulture, out var capacity) ? capacity : null;
    }

    /// <summary>Whether it plans for later days than those of its own records.</summary>
    /// <param name="lastNight">That of the newer records, for a case that does not say when its own ended.</param>
    public bool PlansAhead(DateOnly? lastNight)
    {
        if (Tables.Population is null)
        {
            return false;
        }

        // A list's exits may stretch an import's period past its last entry, but its arrivals are then for all of it.
        if (Tables.RecordsEnd is not null)
        {
            return Tables.StartDate != Tables.RecordsStart || Tables.Population.ArrivalsDays != Tables.HorizonDays;
        }

        return !(Tables.DateOf(Tables.HorizonDays) < lastNight);
    }

    /// <summary>The last night that it knew of. Null if it is not known to have known of any.</summary>
    public DateOnly? KnownUntil(DateOnly? lastNight) =>
        Tables.RecordsEnd ?? (PlansAhead(lastNight) ? null : Tables.DateOf(Tables.HorizonDays));
}
