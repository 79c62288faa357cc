using Microsoft.Extensions.Primitives;
using ShelterPlan.Core.Cases;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Importing;

/// <summary>The years that the app plans for, until the user chooses others.</summary>
internal static class FiscalYear
{
    private const string Field = "plan-from";
    private const string UsualYears = "3";

    // That of most cities and states of the United States.
    private static readonly DateOnly UsualStart = new(2000, 7, 1);

    /// <summary>
    /// What a preview's form starts with. The fiscal year starts on the day that the user last chose.
    /// </summary>
    public static FormCollection Form(Workspace workspace)
    {
        var chosen = workspace
            .Runs()
            .Select(run => run.Request.Options.GetValueOrDefault(Field))
            .OfType<string>()
            .FirstOrDefault();
        var known = DateOnly.TryParseExact(chosen, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : UsualStart;
        var thisYear = known.AddYears(Today.Date.Year - known.Year);
        var next = thisYear >= Today.Date ? thisYear : thisYear.AddYears(1);
        return new FormCollection(
            new Dictionary<string, StringValues>
            {
                [Field] = next.ToString("O", CultureInfo.InvariantCulture),
                ["years"] = UsualYears,
            },
            new FormFileCollection()
        );
    }
}
