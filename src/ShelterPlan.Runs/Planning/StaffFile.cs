using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Statistics;
using ShelterPlan.Files.Results;

namespace ShelterPlan.Runs.Planning;

/// <summary>The staff of one outcome of a run, such as a scenario.</summary>
internal sealed record NamedStaff(string Name, List<StaffTotals> Staff);

/// <summary>staff.csv, which a case with roles gets.</summary>
internal static class StaffFile
{
    public static string[] NamesFor(Case source) => source.Tables.Roles.IsEmpty ? [] : ["staff.csv"];

    /// <param name="folder">Where it goes.</param>
    /// <param name="heading">The column that names the outcome, or null for a run that has only one.</param>
    /// <param name="outcomes">The outcomes.</param>
    public static void Add(OutputFolder folder, string? heading, params List<NamedStaff> outcomes)
    {
        List<OutcomeRow<StaffTotals>> rows =
        [
            .. outcomes.SelectMany(one => one.Staff.Select(staff => new OutcomeRow<StaffTotals>(one.Name, staff))),
        ];
        if (rows.Count == 0)
        {
            return;
        }

        var columns = OutcomeRow.FirstColumns<StaffTotals>(heading);
        void AddRounded(string name, Func<StaffTotals, double?> value) =>
            columns.Add(name, row => Interval.Rounded(value(row.Item)));

        columns.Add("role", row => row.Item.Role);
        columns.Add("organization", row => row.Item.Shelter);
        AddRounded("staff", staff => staff.There);
        AddRounded("in_use", staff => staff.InUse);
        AddRounded("needed", staff => staff.Needed.Mean);
        AddRounded("short", staff => staff.Short.Mean);
        AddRounded("needed_busy", staff => staff.Needed.Busy);
        AddRounded("short_busy", staff => staff.Short.Busy);
        AddRounded("yearly_hiring_cost", staff => staff.HiringCost);
        AddRounded("yearly_referral_cost", staff => staff.ReferralCost);
        folder.Add(columns.ToTable("staff", rows));
    }
}
