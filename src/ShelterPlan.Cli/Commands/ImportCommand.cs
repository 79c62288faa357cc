using System.CommandLine;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Hmis;
using ShelterPlan.Files.Tables;
using ShelterPlan.Jobs;

namespace ShelterPlan.Cli.Commands;

internal static class ImportCommand
{
    private static readonly Argument<string> Export = new("EXPORT")
    {
        Description = "The export: a zip, or a folder of its CSV files.",
    };
    private static readonly Option<string> Place = Flags.Path(
        "PATH",
        "A new folder, or a new workbook if it ends in .xlsx."
    );
    private static readonly Option<string> From = new("--from")
    {
        Description = "The first night, as year-month-day. Default: the export's.",
        HelpName = "DATE",
    };
    private static readonly Option<string> To = new("--to")
    {
        Description = "The last night. Default: the export's.",
        HelpName = "DATE",
    };
    private static readonly Option<string> Ages = new("--ages")
    {
        Description = "The ages that count as youth. Default: 16-24.",
        HelpName = "RANGE",
    };
    private static readonly Option<string[]> Projects = new("--project")
    {
        Description = "Only this project, by ID or name. May be repeated.",
        HelpName = "PROJECT",
    };
    private static readonly Option<string[]> LeaveOut = new("--leave-out")
    {
        Description = "Leave out this project and its youth, by ID or name. May be repeated.",
        HelpName = "PROJECT",
    };
    private static readonly Option<string[]> PutBack = new("--put-back")
    {
        Description = "Keep this project although the import would leave it out. May be repeated.",
        HelpName = "PROJECT",
    };
    private static readonly Option<string> Area = new("--coc")
    {
        Description = "Only this Continuum of Care, such as NY-600. Default: all.",
        HelpName = "CODE",
    };
    private static readonly Option<string> Types = new("--project-types")
    {
        Description = "HUD's project types, as FY2024 numbers them. Default: 0,1,2,8.",
        HelpName = "LIST",
    };
    private static readonly Option<bool> Population = new("--population")
    {
        Description = "Fit a population in place of the history, for study, invest and simulate.",
    };
    private static readonly Option<double?> Scale = Flags.Number(
        "--scale",
        "FACTOR",
        "Multiply the fitted arrivals, for those who were turned away. It implies --population.",
        value => value is > 0 and <= 100,
        "a factor such as 1.3"
    );

    public static Command Create()
    {
        var hmis = new Command("hmis", "Make a case from HUD's HMIS CSV export: FY2022, FY2024 or FY2026.")
        {
            Export,
            Place,
            From,
            To,
            Ages,
            Projects,
            LeaveOut,
            PutBack,
            Area,
            Types,
            Population,
            Scale,
        };
        hmis.SetAction(Run);
        return new Command("import", "Make a case from other records.") { hmis };
    }

    private static int Run(ParseResult given)
    {
        var path = given.GetRequiredValue(Place);
        var options = ImportOptions.Parse(
            given.GetValue(From),
            given.GetValue(To),
            given.GetValue(Ages),
            given.GetValue(Types),
            given.GetValue(Area)
        ) with
        {
            LeaveOut = given.GetValue(LeaveOut) ?? [],
            PutBack = given.GetValue(PutBack) ?? [],
            Projects = given.GetValue(Projects) ?? [],
            FitPopulation = given.GetValue(Population) || given.GetValue(Scale) is not null,
            Scale = given.GetValue(Scale) ?? 1,
        };
        CaseWriter.RequireVacant(path);
        using var source = TableSource.Open(given.GetRequiredValue(Export), HmisImport.UnpackedBytes);
        var import = HmisImport.Read(source, options);
        Terminal.Report([.. import.Account.Warnings.Select(w => w.AsProblem())]);
        CaseWriter.Write(path, CaseWriter.Tables(import.Tables));
        var account = CaseWriter.IsWorkbook(path) ? $"{path[..^".xlsx".Length]}-import" : Path.Join(path, "import");
        var code = Terminal.Run(account, 0, job => ImportJob.Write(import, options, job));
        Terminal.Say([
            Names.Printable(
                $"The case is {path}. Next: shelterplan {(options.FitPopulation ? "study" : "plan")} \"{path}\" --out results",
                2000
            ),
        ]);
        return code;
    }
}
