using ShelterPlan.Core.Planning;
using ShelterPlan.Files.Imports.Hmis;
using ShelterPlan.Files.Tables;
using static ShelterPlan.Tests.Hmis.Town;

namespace ShelterPlan.Tests.Hmis;

/// <summary>
/// Each situation adds to a <see cref="Town"/> of 40 youth nights that is 2 beds short on nights 11 to 20. Its two
/// numbers are the youth nights and the shortage that it then has.
/// </summary>
public class CountingTests
{
    private static readonly ExportSettings OneArea = new() { Area = "ZZ-500" };
    private static readonly ExportSettings WithHousing = new() { ProjectTypes = [0, 3] };

    private static readonly Dictionary<string, Situation> Situations = new()
    {
        ["nothing else"] = new(40, 2, town => town),
        ["a second house with free beds"] = new(42, 0, town => Used(town.Project(Second))),

        // Rules on dates. Nights 11 to 20 are the ones that matter.
        ["it closed before they came"] = new(42, 2, town => Used(town.Project(Second, closes: 3))),
        ["it closed on their last night"] = new(42, 2, town => Used(town.Project(Second, closes: 20))),
        ["it closed the day after"] = new(42, 0, town => Used(town.Project(Second, closes: 21))),
        ["it opened a day late"] = new(42, 2, town => Used(town.Project(Second, opens: 12), 90)),
        ["it opened as they came"] = new(42, 0, town => Used(town.Project(Second, opens: 11), 90)),
        ["a youth was never exited when it closed"] = new(45, 2, town =>
            town.Project(Second, closes: 6).Beds(Second, beds: 20).Stay(Second, entry: 1, null)
        ),
        ["a youth was exited long after it closed"] = new(45, 2, town =>
            town.Project(Second, closes: 96).Beds(Second, beds: 1, from: 90).Stay(Second, entry: 91, exit: 200)
        ),
        ["seasonal beds in season"] = new(40, 0, town => town.Beds(House, beds: 2, availability: 2, from: 11, to: 20)),
        ["seasonal beds out of season"] = new(40, 2, town =>
            town.Beds(House, beds: 2, availability: 2, from: 21, to: 60)
        ),

        // One more bed on every night, and not two on the night of the handover.
        ["an inventory is replaced on its end date"] = new(41, 2, town =>
            town.Beds(House, beds: 1, to: 15).Beds(House, beds: 1, from: 15).Stay(House, entry: 15, exit: 16)
        ),

        // Rules on what is recorded.
        ["a victim service provider"] = new(40, 2, town =>
            town.Project(Second, participation: 2).Beds(Second, beds: 20)
        ),
        ["a project outside HMIS with a stray record"] = new(42, 2, town =>
            Used(town.Project(Second, participation: 0))
        ),
        ["a project that records nobody"] = new(40, 2, town => town.Project(Second).Beds(Second, beds: 20)),
        ["a project with no status"] = new(42, 2, town => Used(town.Project(Second, participation: null))),

        // Rules on whom beds are for.
        ["beds for veterans"] = new(40, 2, town => town.Beds(House, beds: 10, "Vet")),
        ["beds for chronically homeless veterans"] = new(40, 2, town => town.Beds(House, beds: 10, "CHVet")),
        ["beds for young veterans"] = new(40, 2, town => town.Beds(House, beds: 10, "YouthVet")),
        ["beds for the chronically homeless"] = new(40, 2, town => town.Beds(House, beds: 10, "CH")),
        ["a young veteran has a veterans' bed"] = new(50, 2, town =>
            town.Beds(House, beds: 10, "Vet").Stay(House, entry: 11, exit: 21, veteran: true)
        ),
        ["an older veteran took it first"] = new(50, 3, town =>
            town.Beds(House, beds: 1, "Vet")
                .Stay(House, entry: 11, exit: 21, age: 60, veteran: true)
                .Stay(House, entry: 11, exit: 21, veteran: true)
        ),
        ["an older adult cannot fill a veterans' bed"] = new(40, 3, town =>
            town.Beds(House, beds: 10, "Vet").Stay(House, entry: 11, exit: 21, age: 60)
        ),
        ["an older adult fills a dedicated bed first"] = new(40, 2, town =>
            town.Beds(House, beds: 1, "CH").Stay(House, entry: 11, exit: 21, age: 60)
        ),
        ["overflow vouchers"] = new(40, 2, town => town.Beds(House, beds: 10, "Other", availability: 3)),
        ["family beds"] = new(40, 2, town => town.Beds(House, beds: 20, "Other", household: 3, units: 5)),
        ["minors' beds"] = new(40, 2, town => town.Beds(House, beds: 20, household: 4)),
        ["a mixed project"] = new(40, 1, town =>
            town.Beds(House, beds: 10, "Other")
                .With("Inventory", "VetBedInventory", value: 6)
                .With("Inventory", "CHBedInventory", value: 3)
        ),
        ["an adult shelter"] = new(40, 2, town =>
            town.Project(Second).Beds(Second, beds: 10, "Other").Stay(Second, entry: 1, null, age: 55)
        ),
        ["an adult shelter that is put back"] = new(
            40,
            0,
            town => town.Project(Second).Beds(Second, beds: 10, "Other").Stay(Second, entry: 1, null, age: 55),
            new() { PutBack = ["second house"] }
        ),
        ["an adult shelter where a youth stayed"] = new(42, 0, town =>
            town.Project(Second).Beds(Second, beds: 10, "Other").Stay(Second, entry: 1, exit: 3)
        ),
        ["a second house that is left out"] = new(
            40,
            2,
            town => Used(town.Project(Second)),
            new() { LeaveOut = [Second] }
        ),
        ["beds and a youth in another area"] = new(
            40,
            2,
            town => town.Beds(House, beds: 10, coc: "ZZ-501").Stay(House, entry: 50, exit: 55, coc: "ZZ-501"),
            OneArea
        ),
        ["a family of another area, whose child has none"] = new(
            40,
            2,
            town =>
                town.Beds(House, beds: 10, coc: "ZZ-501")
                    .Stay(House, entry: 11, exit: 21, home: "A", coc: "ZZ-501")
                    .Stay(House, entry: 11, exit: 21, age: 1, "A", relationship: 2, coc: null),
            OneArea
        ),
        ["a resident of another area holds a bed here"] = new(
            40,
            3,
            town => town.Stay(House, entry: 11, exit: 21, coc: "ZZ-501"),
            OneArea
        ),
        ["closed, and for veterans, at once"] = new(42, 2, town =>
            Used(town.Project(Second, closes: 3)).Beds(House, beds: 10, "Vet")
        ),

        // Rules on families.
        ["three families in two units"] = new(70, 3, town =>
            Units(town, 2)
                .Family(Second, entry: 11, exit: 21)
                .Family(Second, entry: 11, exit: 21)
                .Family(Second, entry: 11, exit: 21)
        ),
        ["a large family takes one unit"] = new(60, 2, town =>
            Units(town, 2).Family(Second, entry: 11, exit: 21, children: 5).Family(Second, entry: 11, exit: 21)
        ),
        ["an older parent's family takes one unit"] = new(50, 2, town =>
            Units(town, 2).Family(Second, entry: 11, exit: 21, age: 40, children: 4).Family(Second, entry: 11, exit: 21)
        ),
        ["older parents' families take them all"] = new(50, 3, town =>
            Units(town, 1).Family(Second, entry: 11, exit: 21, age: 40).Family(Second, entry: 11, exit: 21)
        ),
        ["a minor parent takes a unit"] = new(50, 2, town =>
            Units(town, 1).Family(Second, entry: 11, exit: 21, age: 17)
        ),
        ["a family cannot have single beds elsewhere"] = new(62, 1, town =>
            Units(town, 1)
                .Family(Second, entry: 11, exit: 21)
                .Family(Second, entry: 11, exit: 21)
                .Beds(House, beds: 9)
                .Stay(House, entry: 1, exit: 3)
        ),
        ["a family had two single beds"] = new(50, 2, town =>
            town.Project(Second).Beds(Second, beds: 2).Family(Second, entry: 11, exit: 21)
        ),
        ["a single youth had a family unit, and opens no more"] = new(50, 2, town =>
            Units(town, 5).Stay(Second, entry: 11, exit: 21)
        ),

        ["a young parent opens no adults' beds"] = new(41, 2, town =>
            Units(town, 1).Beds(Second, beds: 20, "Other").Family(Second, entry: 50, exit: 51)
        ),
        ["a large family holds beds of both kinds"] = new(42, 2, town =>
            town.Project(Second)
                .Beds(Second, beds: 1)
                .Beds(Second, beds: 6, household: 4)
                .Family(Second, entry: 11, exit: 21, age: 40, children: 6)
                .Stay(Second, entry: 1, exit: 3, age: 17)
        ),
        ["a youth is alone, and later a parent under the same ID"] = new(60, 3, town =>
            town.Beds(House, beds: 4, household: 3, units: 2)
                .Stay(House, entry: 11, exit: 21, home: "A")
                .Stay(House, entry: 60, exit: 70, home: "A")
                .SamePersonAsBefore()
                .Stay(House, entry: 60, exit: 70, age: 0, "A", relationship: 2)
        ),

        // Rules on who is a youth.
        ["a stale enrollment elsewhere frees no bed"] = new(40, 3, town =>
            town.Project(Second)
                .Beds(Second, beds: 9, "Other")
                .Stay(Second, -50, null, age: 50)
                .Stay(House, entry: 11, exit: 21, age: 50)
                .SamePersonAsBefore()
        ),
        ["a project whose last resident left years ago"] = new(40, 2, town => Used(town.Project(Second), -2000)),
        ["one adult opens no minors' beds"] = new(41, 2, town => AdultsInMinorsBeds(town, adults: 1)),
        ["five adults do"] = new(45, 0, town => AdultsInMinorsBeds(town, adults: 5)),
        ["veterans alone in a project for veterans"] = new(60, 2, town =>
            town.Project(Second)
                .Beds(Second, beds: 2, "Vet", household: 3)
                .Stay(Second, entry: 50, exit: 60, age: 23, "A", veteran: true)
                .Stay(Second, entry: 50, exit: 60, age: 1, "A", relationship: 2)
                .Stay(House, entry: 70, exit: 80, age: 23)
        ),
        ["a minor in adults' beds"] = new(50, 2, town => town.Stay(House, entry: 50, exit: 60, age: 17)),
        ["sole members who are not marked as head"] = new(60, 2, town =>
            town.Stay(House, entry: 50, exit: 60, relationship: 2).Stay(House, entry: 50, exit: 60, relationship: 5)
        ),
        ["a parent and a minor both marked as head"] = new(40, 2, town =>
            town.Stay(House, entry: 50, exit: 60, age: 45, "A").Stay(House, entry: 50, exit: 60, age: 17, "A")
        ),
        ["a young couple both marked as head"] = new(50, 2, town =>
            town.Stay(House, entry: 50, exit: 60, age: 22, "A").Stay(House, entry: 50, exit: 60, age: 21, "A")
        ),
        ["strangers with one household ID"] = new(60, 2, town =>
            town.Stay(House, entry: 50, exit: 60, age: 22, "A").Stay(House, entry: 70, exit: 80, age: 21, "A")
        ),
        ["someone who aged out"] = new(40, 2, town =>
            town.Project(Second).Beds(Second, beds: 1, "Other").Stay(Second, -2900, null, age: 28)
        ),
        ["someone who aged in"] = new(45, 2, town => town.Stay(House, -800, exit: 6, age: 16)),
        ["permanent housing from the move-in"] = new(
            45,
            2,
            town => Housing(town).With("Enrollment", "MoveInDate", Date(day: 55)),
            WithHousing
        ),
        ["permanent housing with no move-in"] = new(40, 2, Housing, WithHousing),

        // Rules on cells. Ten beds that open on 1 October must not open on 10 January.
        ["slashes are month first"] = new(40, 2, town =>
            town.Beds(House, beds: 10)
                .With("Inventory", "InventoryStartDate", "10/1/2025")
                .With("Client", "DateUpdated", "22-09-25")
        ),
        ["another column does not decide"] = new(40, 2, town =>
            town.Beds(House, beds: 10)
                .With("Inventory", "InventoryStartDate", "10/1/2025")
                .With("Inventory", "InventoryEndDate", "31/12/2025")
        ),
        ["its own column does"] = new(40, 0, town =>
            town.Beds(House, beds: 10)
                .With("Inventory", "InventoryStartDate", "10/1/2025")
                .Beds(House, beds: 1)
                .With("Inventory", "InventoryStartDate", "25/12/2025")
        ),
        ["an odd date of export"] = new(40, 2, town =>
            town.With("Export", "ExportDate", "02-03-26 9h").With("Client", "DateUpdated", "01-02-03")
        ),
        ["an odd cell of a project that is not used"] = new(40, 2, town =>
            town.Project(Second, type: 4)
                .With("Project", "OperatingEndDate", "soon")
                .Stay(Second, entry: 1, exit: 2)
                .With("Enrollment", "EntryDate", "?")
        ),
        ["NA for every empty cell"] = new(40, 2, WithNaForEmpty),
        ["a DateDeleted that is no date"] = new(40, 2, town =>
            town.Rewrite("Enrollment", "DateDeleted", _ => "0000-00-00")
                .Rewrite("Exit", "DateDeleted", _ => "1900-01-01")
        ),
        ["a DateDeleted that is one"] = new(30, 1, town => town.With("Enrollment", "DateDeleted", "2/3/2025 10:00")),
    };

    public static TheoryData<string> Names => [.. Situations.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_version_counts_the_nights_and_the_shortage(string name)
    {
        var (nights, shortage, change, options) = Situations[name];
        foreach (var version in new[] { 2022, 2024, 2026 })
        {
            AssertPlan(nights, shortage, change(new Town(version)).Plan(options));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_fitted_population_has_the_same_beds_and_places_every_youth(string name)
    {
        var (_, _, change, options) = Situations[name];
        var town = change(new Town());

        var history = town.Import(options).Tables;
        var fitted = town.Import((options ?? new()) with { FitPopulation = true, Scale = 20 }).Tables;

        Assert.Equal(history.Offers, fitted.Offers);
        Assert.Equal(history.Calendar, fitted.Calendar);
        Assert.Equal(
            0,
            Planner.Plan(fitted.Valid(), new() { MostRounds = 0, Method = PlanMethod.Decomposition }).BedNights.Unmet
        );
    }

    // FY2022 has no dates for this.
    [Theory]
    [InlineData(1, 3, 3, 0, 2)]
    [InlineData(0, 12, 12, 1, 2)]
    [InlineData(0, 11, 11, 1, 0)]
    [InlineData(1, 15, 15, 1, 0)]
    [InlineData(1, 15, 16, 1, 0)]
    [InlineData(1, 15, 17, 1, 2)]
    [InlineData(1, 20, 21, 2, 0)]
    public void Beds_count_only_while_residents_are_recorded(
        int first,
        int ends,
        int nextStarts,
        int next,
        int shortage
    )
    {
        var town = new Town()
            .Project(Second, participation: null)
            .Status(Second, first, -100, ends)
            .Status(Second, next, nextStarts, null);

        AssertPlan(42, shortage, Used(town, first == 1 ? 1 : 90).Plan());
    }

    [Fact]
    public void The_outside_exports_have_their_known_answers()
    {
        var rows = File.ReadAllLines(Machine.Fixture("faults/hmis/expected.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToList();

        Assert.Equal(19, rows.Count);
        Assert.All(rows, row =>
        {
            using var source = TableSource.Open(Machine.Fixture($"faults/hmis/{row[0]}"));
            var options = ExportSettings.Parse(ages: null, types: null, row[1].Replace("--coc", ""));
            var plan = Planner.Plan(HmisImport.Read(source, options).Tables.Valid(), new() { Gap = 0 });
            AssertPlan(
                int.Parse(row[2], CultureInfo.InvariantCulture),
                int.Parse(row[3], CultureInfo.InvariantCulture),
                plan
            );
        });
    }

    private static void AssertPlan(long nights, long shortage, PlanResult plan) =>
        Assert.Equal((nights, shortage, 0L), (plan.BedNights.Total, plan.Usage.PeakAdded, plan.BedNights.Unmet));

    /// <summary>Gives the second house 20 beds for youth, and one youth for two nights.</summary>
    private static Town Used(Town town, int entry = 1) => town.Beds(Second, beds: 20).Stay(Second, entry, entry + 2);

    private static Town Units(Town town, int units) =>
        town.Project(Second).Beds(Second, beds: 9, "Other", household: 3, units: units);

    private static Town Housing(Town town) =>
        town.Project(Second, type: 3).Beds(Second, beds: 1, "Other", from: 30).Stay(Second, entry: 40, exit: 60);

    /// <summary>Gives the second house 9 beds for minors, and some adults for a night each.</summary>
    private static Town AdultsInMinorsBeds(Town town, int adults)
    {
        town.Project(Second).Beds(Second, beds: 9, household: 4);
        foreach (var day in Enumerable.Range(50, adults))
        {
            town.Stay(Second, entry: day, exit: day + 1, age: 22);
        }

        return town;
    }

    private static Town WithNaForEmpty(Town town)
    {
        foreach (var file in new[] { "Project", "Inventory", "Enrollment", "Client", "Exit" })
        {
            town.Rewrite(file, column: null, cell => cell == "" ? "NA" : cell);
        }

        return town;
    }

    private sealed record Situation(int Nights, int Shortage, Func<Town, Town> Change, ExportSettings Options = null);
}
