namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>Gives enrollments the bed nights and the needs that their services and disabilities record.</summary>
internal sealed class NeedReader(ExportFiles files, Dictionary<long, Enrollment?> enrollments)
{
    // Record types of Services.csv.
    private const int BedNight = 200;
    private const int YouthConnection = 142;

    // A type of disability.
    private const int SubstanceUse = 10;

    public void Read()
    {
        ReadServices();
        ReadDisabilities();
    }

    private static void ReadService(ExportFile file, Enrollment enrollment)
    {
        var byNight = enrollment.Project.IsNightByNight;
        var type = byNight ? file.Number("RecordType") : file.Code("RecordType");
        if (type == BedNight && byNight)
        {
            ReadBedNight(file, enrollment);
        }
        else if (type == YouthConnection)
        {
            ReadConnection(file, enrollment);
        }
    }

    private static void ReadBedNight(ExportFile file, Enrollment enrollment)
    {
        if (file.Date("DateProvided") is { } night)
        {
            enrollment.Nights ??= [];
            enrollment.Nights.Add(night);
        }
    }

    private static void ReadConnection(ExportFile file, Enrollment enrollment)
    {
        var service = Defaults.OfConnection(file.Code("TypeProvided"));
        if (service is not null && file.Date("DateProvided") is { } day)
        {
            enrollment.Needs ??= [];
            enrollment.Needs.Add(new RecordedNeed(service, day));
        }
    }

    private static void ReadDisability(ExportFile file, Enrollment enrollment)
    {
        var service = ServiceOfDisability(file);
        if (service is null || file.IsDeleted)
        {
            return;
        }

        var need = new RecordedNeed(service, RecordedNeed.Throughout);
        enrollment.Needs ??= [];
        if (!enrollment.Needs.Contains(need))
        {
            enrollment.Needs.Add(need);
        }
    }

    // Substance use has three ways to say yes: alcohol, drugs and both.
    private static string? ServiceOfDisability(ExportFile file)
    {
        var response = file.Code("DisabilityResponse");
        var type = response is >= 1 and <= 3 ? file.Code("DisabilityType") : null;
        return response == 1 || type == SubstanceUse ? Defaults.OfDisability(type) : null;
    }

    private void ReadServices()
    {
        var isNeeded = enrollments.Values.Any(enrollment => enrollment?.Project.IsNightByNight == true);
        using var file = files.Open("Services", isNeeded, "EnrollmentID", "DateProvided", "RecordType", "TypeProvided");
        while (file?.Next() == true)
        {
            if (EnrollmentOf(file) is { } enrollment && !file.IsDeleted)
            {
                ReadService(file, enrollment);
            }
        }
    }

    private void ReadDisabilities()
    {
        using var file = files.Open(
            "Disabilities",
            isNeeded: false,
            "EnrollmentID",
            "DisabilityType",
            "DisabilityResponse"
        );
        if (file is null)
        {
            files.Account.Warn(HmisWarnings.NoDisabilities);
            return;
        }

        while (file.Next())
        {
            // Most rows say no, which is quicker to see than whose they are.
            if (file.Text("DisabilityResponse") != "0" && EnrollmentOf(file) is { } enrollment)
            {
                ReadDisability(file, enrollment);
            }
        }
    }

    private Enrollment? EnrollmentOf(ExportFile file) => enrollments.GetValueOrDefault(file.Id("EnrollmentID"));
}
