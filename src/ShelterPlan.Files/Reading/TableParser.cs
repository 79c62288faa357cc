using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Reading;

/// <summary>
/// Says who reads each table that <see cref="CaseSchema"/> declares, and where its rows go in the case.
/// </summary>
internal sealed class TableParser(TableSchema schema, TableReader reader, ReadContext context, CaseTables tables)
{
    /// <summary>The tables that were read before, with this one added.</summary>
    public CaseTables Read() =>
        schema.Name switch
        {
            "settings" => Settings(CaseParser.WithSettings),
            "services" => tables with { Services = Rows(CaseParser.ToService) },
            "roles" => tables with { Roles = Rows(CaseParser.ToRole) },
            "organizations" => tables with { Organizations = Rows(CaseParser.ToOrganization) },
            "eligibility" => tables with { Eligibility = Rows(CaseParser.ToEligibilityRule) },
            "offers" => tables with { Offers = Rows(CaseParser.ToOffer) },
            "calendar" => tables with { Calendar = Rows(CaseParser.ToCalendarEntry) },
            "grants" => tables with { Grants = Rows(CaseParser.ToGrant) },
            "youth" => YouthParser.Read(reader, schema.Columns, context, tables),
            "needs" => tables with { Needs = Rows(CaseParser.ToNeed) },
            "preferences" => tables with { Preferences = Rows(CaseParser.ToPreference) },
            "population" => Settings(PopulationParser.WithSettings),
            "seasons" => WithPopulation(known => known with { Seasons = Rows(PopulationParser.ToSeason) }),
            "attributes" => WithPopulation(known => known with { Shares = Rows(PopulationParser.ToAttributeShare) }),
            "stays" => WithPopulation(known => known with { Stays = Rows(PopulationParser.ToObservedStay) }),
            "demand" => WithPopulation(known => known with { Demand = Rows(PopulationParser.ToDemand) }),
            "patterns" => WithPopulation(known => known with { Patterns = Rows(PopulationParser.ToNeedPattern) }),
            "pathways" => WithPopulation(known => known with { Pathways = Rows(PopulationParser.ToPathway) }),
            "doors" => WithPopulation(known => known with { Doors = Rows(PopulationParser.ToDoor) }),
            "ranges" => WithPopulation(known => known with { Ranges = Rows(PopulationParser.ToFigureRange) }),
            "scenarios" => tables with { Scenarios = Rows(StudyParser.ToScenarioChange) },
            "options" => tables with { Options = Rows(StudyParser.ToOption) },
            "additions" => tables with { Additions = Rows(StudyParser.ToAddition) },
            "sites" => tables with { Sites = Rows(StudyParser.ToSite) },
            "phases" => tables with { Phases = Rows(StudyParser.ToPhase) },
            "assumptions" => tables with { Assumptions = Rows(StudyParser.ToAssumption) },
            "baseline" => tables with { Baseline = Rows(RecordParser.ToBaselineRow) },
            "origin" => tables with { Origin = Rows(RecordParser.ToOriginRow) },
            _ => throw new InvalidOperationException($"Nothing reads the table {schema.Name}."),
        };

    private ImmutableArray<T> Rows<T>(Func<Row, T> parse) =>
        [.. Row.All(reader, schema.Columns, context, tables).Select(parse)];

    private CaseTables Settings(Func<Row, CaseTables, CaseTables> parse) =>
        Row.OfSettings(reader, schema, context, tables) is { } row ? parse(row, tables) : tables;

    /// <summary>
    /// Without its settings there is no population, but its rows are read all the same, for their faults.
    /// </summary>
    private CaseTables WithPopulation(Func<Population, Population> addRows)
    {
        var population = addRows(tables.Population ?? new Population { Arrivals = 0 });
        return tables.Population is null ? tables : tables with { Population = population };
    }
}
