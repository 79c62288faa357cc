using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Hud;
using ShelterPlan.Files.Imports.Updates;
using ShelterPlan.Files.Schema;

namespace ShelterPlan.Runs.Imports;

/// <summary>An import as the update of an earlier case: the checks that it is one, the merge and the score.</summary>
internal sealed class CaseUpdate
{
    private const string MeanYouth = "mean_youth";
    private const string Area = "area";

    // Shelters whose youth differ by this factor, and by more than a few, are unlikely to be the same.
    private const double MostChange = 3;
    private const double FewYouth = 5;

    private readonly EarlierCase earlier;

    public CaseUpdate(ImportOptions options, KeptOptions kept, Import import, CaseTables newer)
    {
        var match = options.Earlier!;
        earlier = match.Earlier;
        Kept = kept;
        RequireKnown(options.Refit);
        RequireSameArea(import);
        Case = new UpdatedCase(match, import, newer, options.Refit);
        RequireNewer(newer);
        RequireLikeSize(import, match);
        Forecast = LastForecast.Of(earlier, import, Case);
        LacksRefusals = import.Refusals is null && HasUnserved(earlier.Tables) && !HasUnserved(newer);
        Tables = WithScore(Case.Tables);
    }

    public UpdatedCase Case { get; }
    public KeptOptions Kept { get; }
    public CaseTables Tables { get; }

    /// <summary>Null if there is nothing to score.</summary>
    public LastForecast? Forecast { get; }

    /// <summary>
    /// Whether the earlier case knew how many youth were turned away, and the newer records do not say.
    /// </summary>
    public bool LacksRefusals { get; }

    /// <summary>
    /// What a case notes of its records, so that an update can tell if newer ones are another city's.
    /// </summary>
    public static IEnumerable<KeyValuePair<string, string>> Marks(Import import)
    {
        yield return new(MeanYouth, import.Nightly.Average().ToString("0.#", CultureInfo.InvariantCulture));
        if (import is HicImport counts)
        {
            yield return new(Area, counts.Inventory.Area);
        }
    }

    public List<TypedTable> Typed() => Retyping.Of(Tables, earlier);

    private static bool HasUnserved(CaseTables tables) => Assumption.Marks(tables, AssumedFigure.Unserved).Count > 0;

    private static void RequireKnown(IReadOnlyList<string> refit)
    {
        string[] known =
        [
            .. CasePart.Tables,
            .. CaseSchema.Find("population")!.Columns.Select(column => column.Name),
            "capacity",
            "in_use",
            "turnover_nights",
            .. KeptOptions.Names,
        ];
        if (refit.Except(known).FirstOrDefault() is { } unknown)
        {
            var remedy = Names.Suggest(unknown, known, "Name a table such as stays, or a setting such as arrivals.");
            throw ImportSettings.Bad(Mention.Option(UpdatedCase.RefitOption), unknown, remedy);
        }
    }

    private void RequireSameArea(Import import)
    {
        if (import is HicImport counts && earlier.Noted(Area) is { } area && area != counts.Inventory.Area)
        {
            throw new CaseException(
                Mention.Option(EarlierCase.Option),
                $"The case is of {area}, and these counts are of {counts.Inventory.Area}.",
                "Import them as a case of their own."
            );
        }
    }

    private void RequireNewer(CaseTables newer)
    {
        if (
            earlier.Tables.RecordsEnd is { } known
            && newer.RecordsEnd is { } last
            && last.AddDays(LastForecast.FewestDays) < known
        )
        {
            throw new CaseException(
                Mention.Option(EarlierCase.Option),
                $"These records end on {Numerals.Date(last)}, and the case is from later ones, "
                    + $"which end on {Numerals.Date(known)}.",
                "Check that this is the newer file."
            );
        }
    }

    private void RequireLikeSize(Import import, ShelterMatch match)
    {
        var now = import.Nightly.Average();
        if (
            match.IsConfirmed
            || !double.TryParse(earlier.Noted(MeanYouth), CultureInfo.InvariantCulture, out var before)
        )
        {
            return;
        }

        var name = import.Beds.Find(beds => match.InCase(beds.Name) is not null)?.Name;
        if (
            name is not null
            && Math.Max(now, before) > MostChange * Math.Min(now, before)
            && Math.Abs(now - before) > FewYouth
        )
        {
            var same = new OptionChoice(
                "These are the same shelters",
                ShelterMatch.Option,
                $"{name}={match.InCase(name)}"
            );
            throw new CaseException([
                new Problem(
                    Mention.Option(EarlierCase.Option),
                    $"These records have {Numerals.Count(now)} youth on an average night, "
                        + $"and the case's had {Numerals.Count(before)}. "
                        + "They may be another city's, or only a part of yours.",
                    Message.Either(
                        $"If they are right, give {Mention.Option(same.Option, $"\"{same.Value}\"")}.",
                        "Check that this is the right file."
                    )
                )
                {
                    Choices = [same],
                },
            ]);
        }
    }

    /// <summary>Every report repeats the score, until the next update replaces it.</summary>
    private CaseTables WithScore(CaseTables tables)
    {
        if (Forecast is null)
        {
            return tables;
        }

        var note = Assumption.Note(new ForecastSection(Forecast).Verdict());
        var written = CasePart
            .All(TypedTables.Of(new CaseTables { HorizonDays = 1, Assumptions = [note] }))
            .Select(part => part.AsOrigin());
        return tables with
        {
            Assumptions = tables.Assumptions.Insert(0, note),
            Origin = tables.Origin.AddRange(written),
        };
    }
}
