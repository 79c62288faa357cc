using ShelterPlan.Core.Planning;
using ShelterPlan.Files.Imports.Hmis;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Tests.Hmis;

/// <summary>
/// A made-up export of 100 nights from 2025-01-01, in any version. Days count from 1. It starts with Youth House, which
/// has 2 beds and 4 youth on nights 11 to 20: that is 40 youth nights, and 2 beds short.
/// </summary>
internal sealed class Town
{
    public const string House = "Youth House";
    public const string Second = "Second House";
    public const int LastDay = 100;

    private readonly Dictionary<string, List<Dictionary<string, object>>> files = [];
    private int ids;

    public Town(int version = 2024)
    {
        Version = version;
        Add(
            "Export",
            ("ExportID", "X"),
            ("ExportDate", Date(day: 120)),
            ("ExportStartDate", Date(day: 1)),
            ("ExportEndDate", Date(LastDay))
        );
        Project(House).Beds(House, beds: 2);
        for (var youth = 0; youth < 4; youth++)
        {
            Stay(House, entry: 11, exit: 21);
        }
    }

    public int Version { get; }

    public static string Date(int? day) =>
        day is null
            ? null
            : new DateOnly(2025, 1, 1).AddDays(day.Value - 1).ToString("O", CultureInfo.InvariantCulture);

    /// <summary>
    /// It takes part in HMIS as <paramref name="participation"/> says, or has no status if that is null.
    /// </summary>
    public Town Project(string name, int type = 0, int opens = -3000, int? closes = null, int? participation = 1)
    {
        var row = Add("Project", ("ProjectID", name), ("ProjectName", name), ("ProjectType", type));
        row["OperatingStartDate"] = Date(opens);
        row["OperatingEndDate"] = Date(closes);
        if (Version == 2022)
        {
            row["ProjectType"] = type == 0 ? 1 : type;
            row["TrackingMethod"] = type == 1 ? 3 : 0;
            row["HMISParticipatingProject"] = participation == 2 ? 0 : participation;
        }
        else if (participation is not null)
        {
            Status(name, participation.Value, -3000, null);
        }

        return this;
    }

    public Town Status(string project, int type, int from, int? to)
    {
        var row = Add("HMISParticipation", ("ProjectID", project), ("HMISParticipationType", type));
        row["HMISParticipationStatusStartDate"] = Date(from);
        row["HMISParticipationStatusEndDate"] = Date(to);
        return this;
    }

    /// <summary><paramref name="dedicated"/> is the column that has all of them.</summary>
    public Town Beds(
        string project,
        int beds,
        string dedicated = "Youth",
        int household = 1,
        int? units = null,
        int availability = 1,
        int from = -3000,
        int? to = null,
        string coc = "ZZ-500"
    )
    {
        var row = Add(
            "Inventory",
            ("InventoryID", ++ids),
            ("ProjectID", project),
            ("CoCCode", coc),
            ("HouseholdType", household)
        );
        row["Availability"] = availability;
        row["BedInventory"] = beds;
        row["UnitInventory"] = units ?? beds;
        row[$"{dedicated}BedInventory"] = beds;
        row["InventoryStartDate"] = Date(from);
        row["InventoryEndDate"] = Date(to);
        return this;
    }

    /// <summary>One person, who has this age throughout the period.</summary>
    public Town Stay(
        string project,
        int entry,
        int? exit,
        int age = 20,
        string home = null,
        int relationship = 1,
        bool veteran = false,
        string coc = "ZZ-500"
    )
    {
        var id = ++ids;
        var client = Add("Client", ("PersonalID", id), ("DOB", $"{2024 - age}-12-15"), ("DOBDataQuality", 1));
        client["VeteranStatus"] = veteran ? 1 : 0;
        var columnOfVersion = Version switch
        {
            2022 => "NoSingleGender",
            2024 => "Woman",
            _ => "Sex",
        };
        client[columnOfVersion] = 1;
        var enrollment = Add(
            "Enrollment",
            ("EnrollmentID", id),
            ("PersonalID", id),
            ("ProjectID", project),
            ("EntryDate", Date(entry))
        );
        enrollment["HouseholdID"] = home ?? $"H{id}";
        enrollment["RelationshipToHoH"] = relationship;
        if (Version == 2022)
        {
            Add("EnrollmentCoC", ("EnrollmentID", id), ("CoCCode", coc));
        }
        else
        {
            enrollment["EnrollmentCoC"] = coc;
        }

        if (exit is not null)
        {
            Add("Exit", ("EnrollmentID", id), ("ExitDate", Date(exit)));
        }

        return this;
    }

    public Town Family(string project, int entry, int exit, int age = 20, int children = 1)
    {
        var home = $"F{++ids}";
        Stay(project, entry, exit, age, home);
        for (var child = 0; child < children; child++)
        {
            Stay(project, entry, exit, age: 1, home, relationship: 2, coc: null);
        }

        return this;
    }

    /// <summary>Makes the latest stay that of the person before.</summary>
    public Town SamePersonAsBefore() => With("Enrollment", "PersonalID", files["Enrollment"][^2]["PersonalID"]);

    /// <summary>Sets a cell of the file's latest row.</summary>
    public Town With(string file, string column, object value)
    {
        files[file][^1][column] = value;
        return this;
    }

    /// <summary>Rewrites one column, or every column if it is null.</summary>
    public Town Rewrite(string file, string column, Func<string, string> change)
    {
        foreach (var row in files[file])
        {
            foreach (var name in column is null ? Columns(file) : [column])
            {
                row[name] = change($"{row.GetValueOrDefault(name)}");
            }
        }

        return this;
    }

    public Dictionary<string, string> Texts()
    {
        var texts = new Dictionary<string, string>
        {
            ["Services"] = "EnrollmentID,DateProvided,RecordType,TypeProvided\n",
            ["Disabilities"] = "EnrollmentID,DisabilityType,DisabilityResponse\n",
        };
        foreach (var (name, rows) in files)
        {
            var columns = Columns(name);
            var lines = rows.Select(row => string.Join(',', columns.Select(column => row.GetValueOrDefault(column))));
            texts[name] = string.Join('\n', lines.Prepend(string.Join(',', columns))) + "\n";
        }

        return texts;
    }

    public HmisImport Import(ExportSettings options = null)
    {
        var upload = Texts()
            .Select(file => new LoadedFile($"{file.Key}.csv", System.Text.Encoding.UTF8.GetBytes(file.Value)));
        using var source = TableSource.Open([.. upload], HmisImport.UnpackedBytes);
        return HmisImport.Read(source, options ?? new());
    }

    public PlanResult Plan(ExportSettings options = null) =>
        Planner.Plan(Import(options).Tables.Valid(), new() { Gap = 0, Threads = 1 });

    private List<string> Columns(string file) =>
        [.. files[file].SelectMany(row => row.Keys).Append("DateDeleted").Distinct()];

    private Dictionary<string, object> Add(string file, params (string Column, object Value)[] cells)
    {
        files.TryAdd(file, []);
        files[file].Add(cells.ToDictionary());
        return files[file][^1];
    }
}
