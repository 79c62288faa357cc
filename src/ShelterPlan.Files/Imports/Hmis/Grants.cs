using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>A grant under the Runaway and Homeless Youth Act that limits how long a youth may stay.</summary>
/// <param name="Name">As the Act calls it.</param>
/// <param name="Limits">In nights: the usual limit, and then any for exceptions.</param>
internal sealed record Grant(string Name, int[] Limits)
{
    // 34 U.S.C. 11211 and 11222. A Maternity Group Home is a kind of Transitional Living.
    public static readonly Grant BasicCenter = new("Basic Center", [21]);
    public static readonly Grant TransitionalLiving = new("Transitional Living", [540, 635]);
}

/// <summary>Reads Funder.csv, and applies what the grants in it imply.</summary>
internal static class Grants
{
    private const string File = "Funder.csv";

    // State licensing may allow more, and one project may run several facilities.
    private const int MostInBasicCenter = 20;

    // Other funds may pay for a few nights beyond a limit. With more, the limit is not what ends stays.
    private const double MostBeyondLimit = 0.05;

    /// <summary>
    /// Gives each project the grant that it has on the period's last night. No bed or night rests on this file.
    /// </summary>
    public static void Read(ExportFiles files, Dictionary<string, Project> projects, NightRange period)
    {
        var apart = files.Apart();
        using var file = apart.Open("Funder", isNeeded: false, "ProjectID", "Funder");
        while (file?.NextNotDeleted() == true)
        {
            var dates = new NightRange(
                file.DateOrNone("StartDate") ?? 0,
                file.DateOrNone("EndDate") ?? NightRange.Never
            );
            if (dates.Has(period.Last) && projects.GetValueOrDefault(file.Text("ProjectID")) is { } project)
            {
                project.Grant ??= GrantOf(file.Code("Funder"), ProjectType.ProgramTypeOf(project.Type));
            }
        }

        if (apart.Problems.HasErrors || apart.Account.Warnings.Any())
        {
            files.Account.Warn(
                new WarningType(
                    File,
                    "Some of Funder.csv cannot be read, so limits on stays may be missing.",
                    "Export the data again."
                )
            );
        }
    }

    public static void WarnOfLargeBasicCenters(ImportAccount account, List<Shelter> shelters, int lastDay)
    {
        var warningType = new WarningType(
            File,
            $"A Basic Center has over {MostInBasicCenter} beds, "
                + $"which is more than one facility may hold. They all count.",
            "Check its inventory. A project may have several facilities, or a state licence for more."
        );
        foreach (var own in shelters.Where(one => one.Project.Grant == Grant.BasicCenter).GroupBy(one => one.Project))
        {
            if (own.Sum(shelter => shelter.CapacityOn(lastDay)) > MostInBasicCenter)
            {
                account.Warn(warningType, place: own.Key);
            }
        }
    }

    /// <summary>
    /// A limit belongs to a step, so a step has one only if all its projects do and its stays keep to it.
    /// </summary>
    public static CaseTables WithStayLimits(CaseTables tables, List<Shelter> shelters, List<YouthStay> stays)
    {
        foreach (var step in shelters.GroupBy(shelter => shelter.Service))
        {
            if (step.Select(shelter => shelter.Project.Grant).OfType<Grant>().FirstOrDefault() is not { } grant)
            {
                continue;
            }

            var nights = stays
                .Where(stay => stay.Service == step.Key)
                .Select(stay => (long)stay.Recorded.Nights)
                .ToList();
            bool IsKept(int limit) => nights.Sum(stay => Math.Max(0, stay - limit)) <= MostBeyondLimit * nights.Sum();
            var unused =
                $"A {grant.Name} grant limits stays to {grant.Limits[0]} nights, "
                + $"but {step.Key} has no limit here, since";
            string note;
            if (step.Any(shelter => shelter.Project.Grant is null))
            {
                note = $"{unused} some of its projects have no such grant.";
            }
            else if (Array.Find(grant.Limits, IsKept) is > 0 and var limit)
            {
                var service = tables.Services.First(one => one.Name == step.Key);
                tables = tables with
                {
                    Services = tables.Services.Replace(service, service with { MaxNights = limit }),
                };
                note = $"Stays in {step.Key} end after {limit} nights, as its projects' {grant.Name} grants require.";
            }
            else
            {
                note = $"{unused} many of its recorded stays are longer.";
            }

            tables = tables with { Assumptions = tables.Assumptions.Add(Assumption.Note(note)) };
        }

        return tables;
    }

    private static Grant? GrantOf(int? funder, string programType) =>
        (funder, programType) switch
        {
            (22, ProgramTypes.Emergency) => Grant.BasicCenter,
            (23 or 24, ProgramTypes.Transitional) => Grant.TransitionalLiving,
            _ => null,
        };
}
