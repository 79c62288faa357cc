namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>Reads the clients of the chosen projects, and tells the export's version by their columns.</summary>
internal sealed class ClientReader(ExportFiles files)
{
    private const int FullBirthDate = 1;
    private const int ApproximateBirthDate = 2;
    private static readonly Answer[] Genders =
    [
        new("Female", "female"),
        new("Woman", "female"),
        new("Male", "male"),
        new("Man", "male"),
        new("NoSingleGender", "non-binary"),
        new("NonBinary", "non-binary"),
        new("Transgender", "transgender"),
        new("Questioning", "questioning"),
        new("CulturallySpecific", "culturally specific"),
        new("DifferentIdentity", "different identity"),
    ];

    // Each version has its own column for Hispanic or Latino.
    private static readonly Answer[] Races =
    [
        new("AmIndAKNative", "american indian or alaska native"),
        new("Asian", "asian"),
        new("BlackAfAmerican", "black"),
        new("Ethnicity", "hispanic or latino"),
        new("HispanicLatinaeo", "hispanic or latino"),
        new("HispanicLatinao", "hispanic or latino"),
        new("MidEastNAfrican", "middle eastern or north african"),
        new("NativeHIPacific", "native hawaiian or pacific islander"),
        new("White", "white"),
    ];

    // One copy of each combination of answers.
    private readonly Dictionary<string, string> spellings = [];

    /// <summary>
    /// Fills in the clients who are asked for, and gives the fiscal year of the format, or 0 if the file is missing.
    /// </summary>
    public int Read(Dictionary<long, Client?> clients)
    {
        using var file = files.Open("Client", isNeeded: true, "PersonalID", "DOB", "DOBDataQuality");
        if (file is null)
        {
            return 0;
        }

        var version = VersionOf(file);
        var genders = Array.FindAll(Genders, answer => file.Has(answer.Column));
        var races = Array.FindAll(Races, answer => file.Has(answer.Column));
        while (file.NextNotDeleted())
        {
            var person = file.Id("PersonalID");
            if (!clients.TryGetValue(person, out var earlier))
            {
                continue;
            }

            if (earlier is not null)
            {
                files.Account.Warn(HmisWarnings.RepeatedClient, file.Row);
            }

            if (earlier is null || file.Updated > earlier.Updated)
            {
                var isTrusted = file.Number("DOBDataQuality") is FullBirthDate or ApproximateBirthDate;
                var born = isTrusted ? file.Date("DOB", mayBeJunk: true) : null;
                var gender = version == 2026 ? Sex(file) : Ticked(file, genders);
                clients[person] = new Client(
                    born,
                    gender,
                    Ticked(file, races),
                    file.Code("VeteranStatus") == 1,
                    file.Updated
                );
            }
        }

        return version;
    }

    private static int VersionOf(ExportFile file)
    {
        if (file.Has("Woman"))
        {
            return 2024;
        }

        if (file.Has("NoSingleGender"))
        {
            return 2022;
        }

        return file.Has("Gender") ? 2020 : 2026;
    }

    private static string Sex(ExportFile file) =>
        file.Code("Sex") switch
        {
            0 => "female",
            1 => "male",
            _ => "",
        };

    private string Ticked(ExportFile file, Answer[] answers)
    {
        var list = string.Join(
            ';',
            answers.Where(answer => file.Code(answer.Column) == 1).Select(answer => answer.Value).Distinct()
        );
        return spellings.TryAdd(list, list) ? list : spellings[list];
    }

    private sealed record Answer(string Column, string Value);
}
