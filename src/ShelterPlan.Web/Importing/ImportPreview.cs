using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Census;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Imports.StayLists;
using ShelterPlan.Files.Tables;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;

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
    private readonly IFormCollection form;

    public ImportPreview(long id, DroppedFiles files, ImportDefinition definition, IFormCollection form)
    {
        this.form = form;
        Id = id;
        Files = files;
        Definition = definition;
        var survey = HasColumns ? Survey() : null;
        Asked = Request(survey);
        var trial = Asked with { Options = new(Asked.Options) };
        LacksStay =
            definition.Options.Any(option => option is { Name: "stay", IsInView: true })
            && trial.Options.TryAdd("stay", AnyStay);
        try
        {
            Run = files.Read(definition, trial.Parse());
        }
        catch (CaseException refusal)
        {
            Problems = [.. refusal.Problems.Where(problem => !problem.IsWarning)];
        }

        Columns = survey is null
            ? []
            : [.. survey.Columns.Select((column, i) => Of(survey, column, Run?.Import.Columns.ElementAtOrDefault(i)))];
    }

    public long Id { get; }
    public DroppedFiles Files { get; }
    public ImportDefinition Definition { get; }
    public RunRequest Asked { get; }
    public bool LacksStay { get; }

    /// <summary>No records have it, and an answer has no cost without it.</summary>
    public double? BedPrice =>
        double.TryParse(form["bed-price"], CultureInfo.InvariantCulture, out var price)
        && price is > 0 and <= Limits.Price
            ? price
            : null;

    /// <summary>Null if the records cannot be read with these choices.</summary>
    public ImportRun? Run { get; }

    /// <summary>A clause on why the records must lack youth, until it is said how many.</summary>
    public string? HiddenNeed => Run is { } run && Assumption.IsFloor(run.Tables) ? run.Import.HiddenNeed : null;

    public List<Problem> Problems { get; } = [];
    public List<PreviewColumn> Columns { get; }
    public bool HasColumns => Roles.Count > 0;

    /// <summary>A list or a census has no name of its own but its file's.</summary>
    public string CaseName =>
        HasColumns ? Names.Printable(Path.GetFileNameWithoutExtension(Files.Files[0].Name)) : Run!.CaseName;

    /// <summary>The roles that a column can have, with what the page calls them.</summary>
    public Dictionary<string, string> Roles => ColumnRoles.Of(Definition);

    public List<PreviewShelter> Shelters
    {
        get
        {
            var typed = TypedBeds();
            if (Run is null)
            {
                return [.. typed.Select(pair => new PreviewShelter(pair.Key, pair.Value, ""))];
            }

            string Usual(ShelterLine line) =>
                $"{Reports.Words.Count(line.ForYouth)}, "
                + $"{(line.Listed is null ? "its fullest night" : "as in the file")}";
            return HasColumns
                ? Run.Import.Shelters.ConvertAll(line => new PreviewShelter(
                    line.Name,
                    typed.GetValueOrDefault(line.Name, ""),
                    Usual(line)
                ))
                : [];
        }
    }

    private Dictionary<string, string> TypedBeds() =>
        form["shelter"]
            .Zip(form["beds-of"])
            .DistinctBy(pair => pair.First)
            .ToDictionary(pair => pair.First ?? "", pair => pair.Second?.Trim() ?? "");

    private string RoleGiven(SurveyedColumn column)
    {
        var role = form[$"role-{column.Position}"].ToString();
        return Roles.ContainsKey(role) || role == ColumnChoices.Ignore ? role : "";
    }

    private PreviewColumn Of(TableSurvey survey, SurveyedColumn column, ColumnUse? use)
    {
        var cells = survey.Rows.Take(RowsShown).Select(row => Names.Printable(row[column.Position].Text, 30));
        var given = RoleGiven(column);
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

    /// <summary>The form's options, with the lists above the columns and the boxes for beds as two more.</summary>
    private RunRequest Request(TableSurvey? survey)
    {
        var asked = RunRequest.Of(Definition, form);

        // Files that were dropped together are meant as one table.
        if (HasColumns && form.Count == 0 && Files.Files.Count > 1)
        {
            asked.Options["sheet"] = string.Join(
                ';',
                Files.Files.Select(file => Path.GetFileNameWithoutExtension(file.Name))
            );
        }
        if (
            Files.Other is [var other, ..]
            && Definition.Options.OfType<FileOptionAttribute>().SingleOrDefault() is { } option
        )
        {
            asked.Options[option.FieldName] = other.Name;
        }

        var columns = survey?.Columns ?? [];
        string NameOf(SurveyedColumn column) =>
            columns.Count(one => Names.Key(one.Heading) == Names.Key(column.Heading)) > 1
            || column.Heading.Contains(';')
                ? Cell.Letters(column.Position)
                : column.Heading;

        var roles = columns
            .Where(column => RoleGiven(column).Length > 0)
            .Select(column => $"{RoleGiven(column)}={NameOf(column)}");
        var beds = TypedBeds().Where(pair => pair.Value.Length > 0).Select(pair => $"{pair.Key}={pair.Value}");
        foreach (
            var (name, items) in new Dictionary<string, IEnumerable<string>> { ["column"] = roles, ["beds"] = beds }
        )
        {
            if (items.Any())
            {
                asked.Options[name] = string.Join(';', items);
            }
        }

        return asked;
    }
}
