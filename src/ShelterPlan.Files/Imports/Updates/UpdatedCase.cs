using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Updates;

/// <summary>An earlier case, fitted again from newer records, with all that its user typed.</summary>
internal sealed class UpdatedCase
{
    public const string RefitOption = "refit";

    private readonly ShelterMatch match;
    private readonly EarlierCase earlier;

    // The newer import's shelters under the case's names, by where their beds came from.
    private readonly ILookup<BedSource, string> bySource;

    /// <param name="match">The earlier case, and what is known of its shelters.</param>
    /// <param name="import">The newer records.</param>
    /// <param name="newer">The case that they make by themselves, with its origin.</param>
    /// <param name="refit">The tables and settings that are to lose what was typed in them.</param>
    public UpdatedCase(ShelterMatch match, Import import, CaseTables newer, IReadOnlyCollection<string> refit)
    {
        this.match = match;
        earlier = match.Earlier;
        Newer = newer;
        var shelters = newer.Organizations.Where(one => one.IsShelter).Select(one => one.Name).ToList();
        match.RequireSettled(shelters);
        Renaming = new Renaming(match, newer);
        bySource = import.Beds.ToLookup(beds => beds.Source, beds => Renaming.Of(Named.Organization, beds.Name));
        Added = shelters.FindAll(name => match.InCase(name) is null && !match.IsClosed(name));
        var gone = match.Gone(shelters);
        Closed = gone.FindAll(match.IsClosed);

        var moved = PeriodShift.Move(WithoutRecordedDays(earlier.Tables, newer), newer.StartDate, newer.HorizonDays);
        var leftOut = shelters.FindAll(name => match.IsClosed(name) && match.InCase(name) is null);
        var renamed = Checked(Renaming.ApplyTo(TypedTables.Of(ShelterRemoval.Remove(newer, leftOut))));
        var merge = new PartMerge(refit) { Unrecorded = gone.ToHashSet(Names.Comparer) };
        var parts = Merge(merge, moved, renamed);
        var own = TypedTables
            .Of(WithUsersTables(renamed, moved))
            .FindAll(table => !CasePart.Tables.Contains(table.Name));
        var merged = Checked([
            .. own,
            .. CasePart.Tables.Select(name => CasePart.TableOf(name, parts)).Where(table => table.Rows.Count > 0),
        ]);

        if (leftOut.Count > 0)
        {
            var noted = new OriginRow(new(OriginRow.OfImport, Item: ShelterMatch.LeftOut), string.Join(';', leftOut));
            merged = merged with { Origin = merged.Origin.Add(noted) };
        }

        merged = WithoutEndedGrants(merged, renamed);
        Tables = ShelterRemoval.Remove(WithoutDeclinedRules(merged, renamed), Closed);
        Changes = merge.Changes;
        KeepsStays = merge.KeepsStays;
        Checked(TypedTables.Of(Tables));
    }

    public CaseTables Tables { get; }

    /// <summary>The case that the newer records make by themselves.</summary>
    public CaseTables Newer { get; }
    public CaseTables Earlier => earlier.Tables;
    public Renaming Renaming { get; }
    public List<CaseChange> Changes { get; }

    /// <inheritdoc cref="PartMerge.KeepsStays"/>
    public bool KeepsStays { get; }

    /// <summary>The shelters that are new to the case.</summary>
    public List<string> Added { get; }

    /// <summary>Those that it loses.</summary>
    public List<string> Closed { get; }

    /// <summary>Whether some beds are the case's own, since the records do not give them.</summary>
    public bool HasOwnBeds => bySource.Contains(BedSource.Case);

    private static CaseTables Checked(List<TypedTable> tables)
    {
        var read = TypedTables.Check(tables);
        if (read.Case is { } valid)
        {
            return valid.Tables;
        }

        var errors = read
            .Problems.Where(problem => !problem.IsWarning)
            .Select(error => error with { File = $"the updated {error.Table}", Row = null });
        var lead = new Problem(
            Mention.Option(EarlierCase.Option),
            "Something that was typed in the case does not fit the newer records.",
            $"Change it in the case. Or, to take a whole table from the records, "
                + $"name it with {Mention.Option(RefitOption)}."
        );
        throw new CaseException(errors.Prepend(lead));
    }

    /// <summary>A note that the stays suggest a rule is false where the user's own rule stands.</summary>
    private static CaseTables WithoutDeclinedRules(CaseTables merged, CaseTables newer) =>
        merged with
        {
            Assumptions = merged.Assumptions.RemoveAll(row =>
                row is { Figure: AssumedFigure.Note, Organization: { } shelter }
                && newer.Assumptions.Contains(row)
                && merged.RulesKeyOf(shelter) != newer.RulesKeyOf(shelter)
            ),
        };

    private bool HasBedsOfCase(string shelter) => bySource[BedSource.Case].Contains(shelter, Names.Comparer);

    /// <summary>Newer records replace the calendar of the earlier ones.</summary>
    private CaseTables WithoutRecordedDays(CaseTables tables, CaseTables newer)
    {
        var known = tables.DayOf(earlier.KnownUntil(newer.RecordsEnd));
        bool IsReplaced(CalendarEntry entry) =>
            entry.LastDay <= known
            && tables.IsBed(entry.Service)
            && (entry.InUse is not null || !HasBedsOfCase(entry.Organization));

        return tables with
        {
            Calendar = tables.Calendar.RemoveAll(IsReplaced),
        };
    }

    /// <summary>Beds that are taken from the records lack those of the grants that had ended by then.</summary>
    private CaseTables WithoutEndedGrants(CaseTables merged, CaseTables newer)
    {
        bool HasRecordedBeds(Grant grant) =>
            !HasBedsOfCase(grant.Organization)
            && newer.OfferOf(grant.Organization, grant.Service) is { } recorded
            && newer.IsBed(recorded.Service)
            && recorded.Capacity == merged.OfferOf(grant.Organization, grant.Service)?.Capacity;

        var lastNight = merged.DayOf(newer.RecordsEnd);
        return merged with
        {
            Grants = merged.Grants.RemoveAll(grant => grant.LastDay < lastNight && HasRecordedBeds(grant)),
        };
    }

    private List<CasePart> Merge(PartMerge merge, CaseTables moved, CaseTables renamed)
    {
        var own = CasePart.All(TypedTables.Of(moved));
        var newer = CasePart.All(TypedTables.Of(renamed with { Youth = [], Needs = [] }));
        var capacities = own.Where(part => part.Name.Table == "offers")
            .ToDictionary(part => part.Name.Key, part => part.Cell("capacity"));

        // Other beds that were given just now replace typed ones, and the case's own beds are no news.
        CasePart AsTyped(CasePart part, params BedSource[] sources) =>
            sources.Any(source => bySource[source].Contains(part.Name.Organization))
            && capacities.TryGetValue(part.Name.Key, out var typed)
                ? part.With("capacity", typed)
                : part;

        // A command that is run again with last year's beds must not undo a change in silence.
        var given = newer.ToLookup(part => part.Name.Key, part => part.Cell("capacity"));
        bool IsGivenAgain(CasePart part) =>
            earlier.HasOrigin
            && bySource[BedSource.Given].Contains(part.Name.Organization)
            && capacities.TryGetValue(part.Name.Key, out var typed)
            && typed != part.Cell("capacity")
            && given[part.Name.Key].Contains(part.Cell("capacity"));

        var written = earlier.HasOrigin ? Written() : Origin.Presumed(own, newer);
        return merge.Of(
            own,
            written.Select(part =>
                IsGivenAgain(part) ? part.With("capacity", "") : AsTyped(part, BedSource.Given, BedSource.Case)
            ),
            newer.ConvertAll(part => AsTyped(part, BedSource.Case))
        );
    }

    /// <summary>
    /// A shelter that was renamed in a spreadsheet has its old name here, and one that is added has none.
    /// </summary>
    private IEnumerable<CasePart> Written()
    {
        var known = Earlier.Organizations.Select(one => one.Name).ToHashSet(Names.Comparer);
        var inRecords = Earlier
            .Origin.Where(row => row.Part.Table == OriginRow.OfName)
            .ToLookup(row => row.Part.Organization, row => row.Written);
        foreach (var row in Earlier.Origin.Where(row => !Added.Contains(row.Part.Organization)))
        {
            var name = row.Part.Organization;
            if (name.Length > 0 && !known.Contains(name) && inRecords[name].FirstOrDefault() is { } recorded)
            {
                name = match.InCase(recorded) ?? name;
            }

            yield return CasePart.Of(row with { Part = row.Part with { Organization = name } });
        }
    }

    /// <summary>The newer case, with the tables and settings that no import writes.</summary>
    private CaseTables WithUsersTables(CaseTables newer, CaseTables moved) =>
        moved with
        {
            RecordsStart = newer.RecordsStart,
            RecordsEnd = newer.RecordsEnd,
            Calendar =
            [
                .. newer.Calendar.Where(entry => entry.Capacity is null || !HasBedsOfCase(entry.Organization)),
                .. moved.Calendar,
            ],
            Attributes = newer.Attributes,
            Youth = newer.Youth,
            Needs = newer.Needs.RemoveAll(need => !newer.IsBed(need.Service) && WasDeleted(need.Service)),
            Population = newer.Population,
            Baseline = newer.Baseline,
            Origin = newer.Origin,
        };

    private bool WasDeleted(string service) =>
        Earlier.Origin.Any(row => row.Part is { Table: "services" } part && part.Service == service)
        && !Earlier.Services.Any(one => Names.Same(one.Name, service));
}
