using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;
using ShelterPlan.Files;

namespace ShelterPlan.Tests.Plans;

/// <summary>Appointments counted in full-time staff. A visit takes an hour unless a test says otherwise.</summary>
public sealed class StaffTests : IDisposable
{
    // Two visits on every day make one of them.
    private static readonly Role Counsellor = new("counsellor", YearlyCost: 73_000) { WeeklyHours = 14 };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Staff_are_short_by_the_hours_beyond_the_slots_and_are_set_against_referrals()
    {
        // Of 3 slots a day, others use 1. Five youth come daily, and need 2.5 people where 1 is free.
        var town = Daily(Talks(days: 365, slots: 3, inUse: 1).Provider("Clinic", "talks", price: 40), youth: 5);

        var staff = Assert.Single(StaffOf(town));

        Assert.Equal(("counsellor", "A"), (staff.Role, staff.Shelter));
        AssertNear(
            [1, 0.5, 2.5, 1.5, 1.5],
            staff.There,
            staff.InUse,
            staff.Needed.Mean,
            staff.Short.Mean,
            staff.Short.Busy
        );

        // The same work is 3 visits a day at 40.
        AssertNear([1.5 * 73_000, 3 * 40 * 365], staff.HiringCost, staff.ReferralCost.Value);
    }

    [Fact]
    public void Services_that_share_a_role_add_up_by_their_hours()
    {
        // One hour of talks and three of a group each day are two people. Only the talks have a slot.
        var town = Talks(days: 14, slots: 1).Service("group", Schedule.Periodic).Provider("Club", "group", price: 10);
        town = Daily(town, youth: 1).Wants("Y1", "group", 1, 1, 14, 14);
        town = town with
        {
            Services = town.Services.SetItem(2, town.Services[2] with { Role = "Counsellor", HoursPerVisit = 3 }),
        };

        var staff = Assert.Single(StaffOf(town));

        AssertNear([0.5, 2, 1.5], staff.There, staff.Needed.Mean, staff.Short.Mean);
    }

    [Fact]
    public void Busy_weeks_are_apart_from_the_mean_and_idle_hires_spare_no_referrals()
    {
        // One youth fills the slot for ten weeks, and ten more come in the third week alone.
        var town = Daily(Talks(days: 70, slots: 1).Provider("Clinic", "talks", price: 40), youth: 1);
        foreach (var id in Enumerable.Range(1, 10).Select(number => $"Z{number}"))
        {
            town = town.Stay(id, 15, 15, nights: 7).Wants(id, "talks", 15, 15, days: 7, visits: 7);
        }

        var staff = Assert.Single(StaffOf(town));

        AssertNear([1, 5.5, 0.5, 5], staff.Needed.Mean, staff.Needed.Busy, staff.Short.Mean, staff.Short.Busy);

        // Half a person gives 7 of that week's visits, and has nothing to do in the others.
        Assert.Equal(7 * 40 * 365.0 / 70, staff.ReferralCost.Value, 1.0);
    }

    [Fact]
    public void A_caseload_counts_a_youth_once_for_all_the_roles_services()
    {
        // Six youth for 28 days are 1.5 caseloads of 4. They have 6 * (4 + 3) = 42 visits, so 28 slots are 1 person.
        var town = Talks(days: 28, slots: 1).Service("forms", Schedule.Flexible).Provider("Aid", "forms", price: 10);
        foreach (var id in Enumerable.Range(1, 6).Select(number => $"Y{number}"))
        {
            town = town.Stay(id, 1, 1, nights: 28)
                .Wants(id, "talks", 1, 1, 28, visits: 4)
                .Wants(id, "forms", 8, 8, 9, visits: 3);
        }

        town = town with
        {
            Roles = [new("counsellor", 60_000) { Caseload = 4 }],
            Services = town.Services.SetItem(2, town.Services[2] with { Role = "counsellor" }),
        };

        var staff = Assert.Single(StaffOf(town));

        AssertNear([1, 1.5, 0.5, 30_000], staff.There, staff.Needed.Mean, staff.Short.Mean, staff.HiringCost);
    }

    [Fact]
    public void Spare_staff_at_one_shelter_cover_another_only_through_a_shared_offer()
    {
        CaseTables WithB(string openTo) =>
            Daily(Talks(days: 7, slots: 1), youth: 3)
                .Shelter("B", beds: 5)
                .Accepts("B", "18")
                .Gives("B", "talks", 4, openTo: openTo) with
            {
                Preferences =
                [
                    .. Enumerable.Range(1, 3).Select(number => new Preference($"Y{number}", "B", "bed", 9000)),
                ],
            };

        var apart = StaffTotals.Sum(StaffOf(WithB(openTo: null)));
        var shared = StaffTotals.Sum(StaffOf(WithB(openTo: "A")));

        AssertNear([2.5, 1.5, 1], apart.There, apart.Needed.Mean, apart.Short.Mean);
        AssertNear([2.5, 1.5, 0], shared.There, shared.Needed.Mean, shared.Short.Mean);
    }

    [Fact]
    public void Spare_time_is_lent_for_work_that_the_plan_referred_out()
    {
        // The clinic is free, so the plan leaves B's dearer slots empty.
        var town = Daily(Talks(days: 7, slots: 1), youth: 3).Provider("Clinic", "talks", price: 0);
        town = town.Shelter("B", beds: 0, overflow: 9000).Gives("B", "talks", 1, price: 5, openTo: "A");

        var staff = StaffOf(town);

        AssertNear(
            [1, 0.5, 0.5, 0],
            staff[0].Needed.Mean,
            staff[0].Short.Mean,
            staff[1].Needed.Mean,
            staff[1].Short.Mean
        );
    }

    [Fact]
    public void Steady_need_has_no_busy_weeks_wherever_the_plan_puts_flexible_visits()
    {
        // Six youth each want 10 visits on any of 70 days, which is 6 hours a week. The plan takes the first days.
        var town = Talks(days: 70, slots: 9);
        town = town with
        {
            Services = town.Services.SetItem(1, town.Services[1] with { Schedule = Schedule.Flexible }),
        };
        foreach (var id in Enumerable.Range(1, 6).Select(number => $"Y{number}"))
        {
            town = town.Stay(id, 1, 1, nights: 70).Wants(id, "talks", 1, 1, days: 70, visits: 10);
        }

        var staff = Assert.Single(StaffOf(town));

        AssertNear([6.0 / 14, 6.0 / 14], staff.Needed.Mean, staff.Needed.Busy);
    }

    [Fact]
    public void A_youth_is_on_a_caseload_while_the_first_visit_may_still_come()
    {
        var town = Talks(days: 28, slots: 1).Stay("Y", 1, 1, nights: 28).Wants("Y", "talks", 1, 4, days: 25, visits: 4);

        var staff = Assert.Single(StaffOf(town with { Roles = [new("counsellor", 60_000) { Caseload = 10 }] }));

        AssertNear([0.1], staff.Needed.Mean);
    }

    [Fact]
    public void Visits_that_nobody_gives_need_staff_and_cannot_be_referred()
    {
        var town = Daily(Talks(days: 14, slots: 1), youth: 2);

        var staff = Assert.Single(StaffOf(town with { Offers = [town.Offers[0]] }));

        AssertNear([0, 1], staff.There, staff.Short.Mean);
        Assert.Null(staff.ReferralCost);
    }

    [Fact]
    public void Closed_days_and_unlimited_offers_count_only_the_staff_who_work()
    {
        // Shut for 2 days of 7, a slot stands for 5 of a counsellor's 14 hours, though the period ends midweek.
        var shut = Daily(Talks(days: 10, slots: 1), youth: 1).Shut("A", "talks", 6, 7);
        var unlimited = Daily(Talks(days: 7, slots: Offer.Unlimited), youth: 4);

        AssertNear([5.0 / 14, 2.0 / 14], StaffOf(shut)[0].There, StaffOf(shut)[0].Short.Mean);
        AssertNear([2, 0], StaffOf(unlimited)[0].There, StaffOf(unlimited)[0].Short.Busy);
    }

    [Theory]
    [InlineData("plan")]
    [InlineData("study")]
    [InlineData("invest")]
    public void Each_command_that_plans_tells_of_staff(string command)
    {
        var town = Daily(Talks(days: 365, slots: 3, inUse: 1).Provider("Clinic", "talks", price: 40), youth: 5);
        CaseWriter.Write(town, scratch["case"]);

        Tool.Succeed(command, scratch["case"], "--out", scratch["out"]);

        var said = Tool.Page(scratch["out"]);
        Assert.Contains(
            "need 2.5 full-time staff on average, and shelters have 1.0 for them. The shortfall is 1.5",
            said
        );
        Assert.Contains("Referring costs less for the role of “counsellor”.", said);
        Assert.Equal(1.5, (double)Tool.Summary(scratch["out"])["key_figures"]["staff_short"]["value"]);
        var row = Tool.Rows(scratch["out/staff.csv"]).First();
        Assert.Equal(
            ["1", "2.5", "109500", "43800"],
            [row["staff"], row["needed"], row["yearly_hiring_cost"], row["yearly_referral_cost"]]
        );
    }

    [Fact]
    public void Appointments_that_an_investment_adds_count_as_staff_who_are_there()
    {
        // Three slots at 10 a day are cheaper than three referrals at 40.
        var town = Daily(Talks(days: 28, slots: 2).Provider("Clinic", "talks", price: 40), youth: 5);
        CaseWriter.Write(town with { Additions = [new("A", "talks", 9, 0, 10)] }, scratch["case"]);

        Tool.Succeed("invest", scratch["case"], "--out", scratch["out"]);

        var rows = Tool.Rows(scratch["out/staff.csv"])
            .Select(row => $"{row["buildout"]} {row["staff"]} {row["short"]}");
        Assert.Equal(["built 2.5 0", "nothing 1 1.5"], rows);
    }

    [Theory]
    [InlineData("counsellor,73000,,", "either its hours of visits or its caseload")]
    [InlineData("counsellor,73000,25,20", "and not both")]
    [InlineData("counsellor,73000,0,", "too small")]
    [InlineData("counselor,73000,25,", "Did you mean \"counselor\"")]
    public void A_role_that_cannot_be_counted_is_refused(string row, string expected)
    {
        var read = ReadWithRoles($"role,yearly_cost,weekly_hours,caseload\n{row}\n");

        Assert.Null(read.Case);
        Assert.Contains(read.Problems, problem => !problem.IsWarning && $"{problem}".Contains(expected));
    }

    [Theory]
    [InlineData("role,yearly_cost,weekly_hours\ncounsellor,73000,40\n", "a whole working week")]
    [InlineData("role,yearly_cost,weekly_hours\ncounsellor,35,25\n", "very little for one full-time person")]
    [InlineData("role,phone\ndirector,555-0100\n", "no staff are counted")]
    public void A_likely_slip_or_an_older_sheet_of_that_name_is_only_warned_of(string roles, string expected)
    {
        var read = ReadWithRoles(roles);

        Assert.NotNull(read.Case);
        Assert.Contains(read.Problems, problem => $"{problem}".Contains(expected));
    }

    private CheckedCase ReadWithRoles(string text)
    {
        CaseWriter.Write(Daily(Talks(days: 7, slots: 1), youth: 1), scratch["case"]);
        File.WriteAllText(scratch["case/roles.csv"], text);
        return CaseReader.Read(scratch["case"]);
    }

    private static CaseTables Talks(int days, int slots, int inUse = 0)
    {
        var town = Sketch
            .Days(days)
            .Service("talks", Schedule.Periodic)
            .Shelter("A", beds: 20)
            .Gives("A", "talks", slots);
        return town with
        {
            Roles = [Counsellor],
            Services = town.Services.SetItem(1, town.Services[1] with { Role = "counsellor" }),
            Offers = town.Offers.SetItem(1, town.Offers[1] with { InUse = InUse.Count(inUse) }),
        };
    }

    /// <summary>Youth who stay throughout, and come every day.</summary>
    private static CaseTables Daily(CaseTables town, int youth)
    {
        foreach (var id in Enumerable.Range(1, youth).Select(number => $"Y{number}"))
        {
            town = town.Stay(id, 1, 1, town.HorizonDays).Wants(id, "talks", 1, 1, town.HorizonDays, town.HorizonDays);
        }

        return town;
    }

    private static List<StaffTotals> StaffOf(CaseTables town) =>
        StaffCounter.Count(Planner.Plan(town.Valid(), new() { Gap = 0 }).Usage);

    private static void AssertNear(double[] expected, params double[] actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-6);
}
