using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Census;
using ShelterPlan.Files.Imports.Hmis;
using ShelterPlan.Files.Imports.Hud;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Imports.Refusals;
using ShelterPlan.Files.Imports.StayLists;
using ShelterPlan.Files.Imports.Updates;
using ShelterPlan.Files.Tables;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Importing;

/// <summary>A column with its first cells, and the value of the list above it.</summary>
internal sealed record PreviewColumn(int Position, string Heading, List<string> Cells, string Role, bool IsGuessed)
{
    /// <summary>
    /// What the form sends for a role. An attribute that is named keeps even its rare values, which could identify a
    /// youth, so one that was only guessed is left to be guessed again.
    /// </summary>
    public string ValueOf(string role) => IsGuessed && role == Role && role == ListColumns.Attribute ? "" : role;
}

/// <summary>A shelter whose beds can be given, and those that it has if they are not.</summary>
internal sealed record PreviewShelter(string Name, string Typed, string Usual);

/// <summary>What an import would make of some records, with the choices that its form has so far.</summary>
internal sealed class ImportPreview
{
    public const int RowsShown = 5;

    // Stands in for a stay that is yet to be given, so that the columns can be shown meanwhile.
    private const string AnyStay = "30";
    private const string Mask = "••••••";

    private readonly IFormCollection form;
    private readonly PreviewForm typed;

    /// <param name="id">That of the upload.</param>
    /// <param name="files">The records.</param>
    /// <param name="definition">What they are taken for.</param>
    /// <param name="form">The choices so far.</param>
    /// <param name="updated">The case that they are to update, if any.</param>
    public ImportPreview(
        long id,
        DroppedFiles files,
        ImportDefinition definition,
        IFormCollection form,
        SavedCase? updated
    )
    {
        Updated = updated;
        var earlier = updated is null ? null : new EarlierCase(updated.Valid().Tables, updated.Tables);
        this.form = form;
        typed = new PreviewForm(form, definition);
        Id = id;
        Files = files;
        Definition = definition;
        var survey = HasColumns ? Survey() : null;
        Asked = typed.Request(files, survey?.Columns ?? []);
        var trial = Asked with { Options = new(Asked.Options) };
        LacksStay =
            definition.Options.Any(option => option is { Name: "stay", IsInView: true })
            && earlier?.Noted("stay") is null
            && trial.Options.TryAdd("stay", AnyStay);
        try
        {
            if (BedPrice is null && TypedBedPrice.Length > 0)
            {
                throw new CaseException("Price of one more bed", "This is not a price.", "Write one such as $120.");
            }

            Run = files.Read(definition, trial.Parse(), earlier);
        }
        catch (RequestException wrongField)
        {
            Problems = [new Problem("Below", wrongField.Message, Message.Empty)];
        }
        catch (CaseException refusal)
        {
            Problems = [.. refusal.Problems.Where(problem => !problem.IsWarning)];
        }

        if (survey is not null)
        {
            var births = ListColumns.FarEarlier(survey.Columns.FindAll(column => column.HoldsDates));
            Columns =
            [
                .. survey.Columns.Select(
                    (column, i) => Of(survey, column, Run?.Import.Columns.ElementAtOrDefault(i), births)
                ),
            ];
        }
    }

    public long Id { get; }
    public DroppedFiles Files { get; }
    public ImportDefinition Definition { get; }
    public RunRequest Asked { get; }
    public bool LacksStay { get; }

    /// <summary>Null where the records are to make a new case.</summary>
    public SavedCase? Updated { get; }

    /// <summary>No records have it, and an answer has no cost without it.</summary>
    public double? BedPrice =>
        Quantities.Of(TypedBedPrice, Quantity.NightlyPrice) is > 0 and <= Limits.Price and var price ? price : null;

    public string TypedBedPrice => form["bed-price"].ToString().Trim();

    /// <summary>Null if the records cannot be read with these choices.</summary>
    public ImportRun? Run { get; }

    /// <summary>A clause on why the records must lack youth, until it is said how many.</summary>
    public string? HiddenNeed =>
        Asked.Options.ContainsKey("turned-away") || Run?.Import.Log is not null ? null : Run?.Import.HiddenNeed;

    public List<Problem> Problems { get; } = [];
    public List<PreviewColumn> Columns { get; } = [];
    public bool HasColumns => Roles.Count > 0;

    /// <summary>The answers about a log's columns, which have no list of their own on the page to keep them.</summary>
    public string ColumnsOfLog =>
        string.Join(
            ';',
            Names
                .Split(Asked.Options.GetValueOrDefault("column"))
                .Where(item => item.StartsWith(LogColumns.Prefix, StringComparison.Ordinal))
        );

    /// <summary>A list or a census has no name of its own but its file's.</summary>
    public string CaseName =>
        HasColumns ? Names.Printable(Path.GetFileNameWithoutExtension(Files.Files[0].Name)) : Run!.CaseName;

    /// <summary>The roles that a column can have, with what the page calls them.</summary>
    public Dictionary<string, string> Roles => ColumnRoles.Of(Definition);

    public List<PreviewShelter> Shelters
    {
        get
        {
            var beds = typed.TypedBeds;
            if (Run is null)
            {
                return [.. beds.Select(pair => new PreviewShelter(pair.Key, pair.Value, ""))];
            }

            string Usual(ShelterLine line) =>
                Run.Import.Beds.Find(one => one.Name == line.Name) switch
                {
                    { Source: BedSource.Case } own => $"{Reports.Words.Count(own.Capacity[^1])}, as in the case",
                    { IsAssumed: true } => $"{Reports.Words.Count(line.ForYouth)}, its fullest night",
                    _ => $"{Reports.Words.Count(line.ForYouth)}, as in the file",
                };

            return HasColumns
                ? Run.Import.Shelters.ConvertAll(line => new PreviewShelter(
                    line.Name,
                    beds.GetValueOrDefault(line.Name, ""),
                    Usual(line)
                ))
                : [];
        }
    }

    /// <summary>Those of an export. If it cannot be read with these ticks, they stay as they were left.</summary>
    public List<PreviewProject> Projects =>
        Run?.Import is HmisImport export
            ? export.Projects.ConvertAll(project => new PreviewProject(
                project.Id,
                project.Name,
                project.LeftOut is null
            ))
            : typed.Projects;

    /// <summary>What the box for a Continuum of Care offers as one types.</summary>
    public List<NamedArea> Areas()
    {
        if (Definition != HicRun.Definition)
        {
            return [];
        }

        try
        {
            using var inventory = Files.Open(Definition);
            using var count = Files.Other.Count == 0 ? null : Files.OpenOther(Definition);
            return HicImport.Areas(inventory, count);
        }
        catch (CaseException)
        {
            // The import itself says what is wrong.
            return [];
        }
    }

    private PreviewColumn Of(TableSurvey survey, SurveyedColumn column, ColumnUse? use, List<SurveyedColumn> births)
    {
        var isBirth = use?.Role == ListColumns.Birth || births.Contains(column);
        var isPersonal = isBirth || column.PersonalContent is not null;
        string Shown(string text) =>
            text.Length > 0 && (isPersonal || PersonalColumns.HasContactDetails(text))
                ? Mask
                : Names.Printable(text, 30);

        var cells = survey.Rows.Take(RowsShown).Select(row => Shown(row[column.Position].Text));
        var given = typed.RoleOf(column);
        return new PreviewColumn(
            column.Position,
            column.Heading,
            [.. cells],
            use?.Role ?? given,
            IsGuessed: given == ""
        );
    }

    private TableSurvey? Survey()
    {
        using var source = Files.Open(Definition);
        var isList = Definition == StaysRun.Definition;
        Func<string, bool> isKnown = isList ? ListColumns.IsKnown : CensusColumns.IsKnown;
        try
        {
            var all = Sheets.Survey(source, Names.Split(form["sheet"].ToString()), isKnown);
            return all.Find(isList ? ListColumns.Fit : CensusColumns.Fit)
                ?? all.MaxBy(one => one.Columns.Count(column => column.HoldsDates));
        }
        catch (CaseException)
        {
            // The import itself says what is wrong.
            return null;
        }
    }
}
