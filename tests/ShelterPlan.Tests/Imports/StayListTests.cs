using ShelterPlan.Runs;
using static ShelterPlan.Tests.Imports.Given;

namespace ShelterPlan.Tests.Imports;

public class StayListTests
{
    // From March 14 to 20. A has the 14th to the 17th, in two rows that overlap. B has 2 nights, and C 3 to the end.
    public const string Small = """
        Client ID,Shelter,Date In,Date Out,DOB,Gender,Name
        SECRET-A,Elm Street,2026-03-14,2026-03-17,2008-03-15,F,SECRET One
        secret-a,elm street,2026-03-16,2026-03-18,2008-03-15,female,SECRET One
        SECRET-B,Elm Street,2026-03-15,2026-03-17,1990-01-13,m,SECRET Two
        SECRET-C,Harbor,2026-03-18,,2005-06-13,f,SECRET Three
        SECRET-D,Harbor,2026-03-20,2026-03-20,2005-07-13,Male,SECRET Four
        """;

    private static readonly int[] Nightly = [1, 2, 2, 1, 1, 1, 1];

    private static string Under(string header) => header + Small[Small.IndexOf('\n')..];

    /// <summary>
    /// A youth enters every third day of 2025 and stays 20 nights, with the cells that follow the dates.
    /// </summary>
    private static string Year(string headings = "", Func<int, string> cells = null) =>
        $"Intake,Discharge{headings}\n"
        + string.Concat(
            Enumerable
                .Range(0, 120)
                .Select(i =>
                {
                    var entry = new DateOnly(2025, 1, 1).AddDays(3 * i);
                    return $"{entry:O},{(i < 113 ? $"{entry.AddDays(20):O}" : "")}{cells?.Invoke(i)}\n";
                })
        );

    [Fact]
    public void A_persons_night_counts_once_and_beds_are_assumed_from_the_fullest_night()
    {
        var run = Stays(Small);

        Assert.Equal(Nightly, run.YouthByNight);
        Assert.Equal((3, 3), (run.Youth, run.Stays));
        Assert.Equal("Elm Street 2, Harbor 1", run.Beds());
        Assert.Equal(
            ["17 female", "36 male", "20 female"],
            run.Tables.Youth.Select(youth => string.Join(' ', youth.Values))
        );
        Assert.Equal(5, run.Account().Values.Sum());
    }

    [Theory]
    [InlineData("Case #,Program,Intake Date,Discharge Date,Date of Birth,Sex,Client Name")]
    [InlineData("client_id,site_name,check_in,check_out,birth_date,gender,full_name")]
    [InlineData("PersonID,FacilityName,AdmitDate,ExitDate,D.O.B.,M/F,LastName")]
    [InlineData("Youth,Location,Arrived,Left,Born,Gender,Notes")]
    [InlineData("ID,Refuge,Came,Went,Jour,Genre,Nom")]
    public void Columns_are_guessed_under_other_headings(string header)
    {
        var run = Stays(Under(header));

        Assert.Equal(Nightly, run.YouthByNight);
        Assert.Equal("Elm Street 2, Harbor 1", run.Beds());
        Assert.Equal<string>(["17", "female"], run.Tables.Youth[0].Values);
        Assert.Contains($"\"{header.Split(',')[2]}\" as entry", string.Concat(run.Answer));
    }

    [Fact]
    public void Two_columns_that_could_be_the_entry_are_never_chosen_between_in_silence()
    {
        const string Rows = "\n2026-03-13,2026-03-15,2026-03-17\n2026-03-14,2026-03-14,2026-03-17";

        Assert.Contains(
            "\"Intake Date\" and \"Move-in\" could each be the entry",
            Refusal(() => Stays("Intake Date,Move-in,Exit" + Rows))
        );
        Assert.Contains("could each be the entry", Refusal(() => Stays("Called,Came,Exit" + Rows)));
        Assert.Contains("also dates in \"Referred\"", Stays("Referred,Intake,Exit" + Rows).WarningText());

        var named = Stays("Intake Date,Move-in,Exit" + Rows, new() { Columns = ["entry=move in"] });
        Assert.Equal(2 + 3, named.YouthByNight.Sum());
        Assert.Empty(named.Warnings);
    }

    [Theory]
    [InlineData("entri=Date In", "The roles are entry")]
    [InlineData("entry=Date Inn", "Did you mean \"Date In\"?")]
    [InlineData("entry", "Write it as")]
    [InlineData("entry=Name", "Too few rows are stays")]
    public void A_wrong_column_is_refused_with_no_cell_in_the_message(string column, string message)
    {
        var refusal = Refusal(() => Stays(Small, new() { Columns = [column] }));

        Assert.Contains(message, refusal);
        Assert.DoesNotContain("SECRET", refusal);
    }

    [Fact]
    public void A_list_with_no_headings_is_refused_without_quoting_a_row() =>
        Assert.DoesNotContain(
            "SECRET",
            Refusal(() => Stays(Small[(Small.IndexOf('\n') + 1)..] + "\nSECRET-E,Harbor,,,,f,SECRET Five"))
        );

    [Fact]
    public void Nothing_that_names_a_person_reaches_any_file_or_message()
    {
        using var scratch = new Scratch();
        File.WriteAllText(
            scratch["list.csv"],
            Small + "\nSECRET-E,Harbor,SECRET,,2005-06-13,f,SECRET\nSECRET-F,Harbor,2026-03-15,SECRET,,f,SECRET"
        );

        var ending = Tool.Succeed("import", scratch["list.csv"], "--out", scratch["case"]);

        var files = Directory.GetFiles(scratch["case"], "*", SearchOption.AllDirectories).Select(File.ReadAllText);
        Assert.All([ending.Out, ending.Error, .. files], text =>
            Assert.DoesNotMatch("(?i)secret|2008-03-15|2005-06-13", text)
        );
        Assert.Contains("Row 7", ending.Error);
    }

    [Fact]
    public void Only_values_that_youth_share_become_attributes()
    {
        string[] few = ["Ash", "Birch", "Cedar", "Dogwood", "Elm", "Fir", "Gum", "Hazel"];
        var list = Year(",First,Situation,Source,Alt,Seen,Case Manager,Locker Tag,Follow-up", i =>
            $",{few[i % 2]},fled from uncle "
            + $"{few[i % 2]},{(i == 7 ? "Ash's aunt" : few[i % 2])},{few[i % 8]},{few[i % 2]} "
            + $"Tree,{few[i % 2]},t{i},x{i}"
        );

        var tables = Stays(list).Tables;

        // Each value of Alt comes back every 24 days, after the last has left, as one person's name would.
        Assert.Equal(["source"], tables.Attributes);
        Assert.Equal(["ash", "birch", "other"], tables.Youth.Select(youth => youth.Values[0]).Distinct());
        Assert.Equal(["alt"], Stays(list, new() { Columns = ["attribute=Alt", "ignore=Source"] }).Tables.Attributes);
    }

    [Theory]
    [InlineData("2205-03-04,2205-03-09", "A year seems mistyped")]
    [InlineData("2015-03-04,2025-03-09", "A year seems mistyped")]
    [InlineData("2025-03-04,2026-03-09", "A year seems mistyped")]
    [InlineData("2026-06-04,", "A year seems mistyped")]
    [InlineData("2023-06-04,", "A year seems mistyped")]
    [InlineData("2025-03-09,2025-03-04", "The exit is before the entry")]
    [InlineData("2025-02-30,2025-03-04", "No date that can be read")]
    [InlineData("2025-03-04,ran off", "The exit cannot be read")]
    [InlineData("2025-03-04,2025-03-09,x", "More cells than there are headings")]
    [InlineData("Intake,Discharge", "The headings again")]
    [InlineData("2025-03-04,No show", "Marked as turned away, or as never having come")]
    [InlineData("2026-01-15,Report run", "A title, a note or a total")]
    [InlineData("Total stays,120", "A title, a note or a total")]
    public void A_row_that_is_no_stay_is_counted_under_its_reason_and_changes_nothing(string row, string reason)
    {
        var run = Stays($"Intake log\nPrinted,2026-01-13\n\n{Year()}{row}");

        Assert.Equal(Stays(Year()).YouthByNight, run.YouthByNight);
        Assert.Equal(new Dictionary<string, int> { ["A youth's stay"] = 120, [reason] = 1 }, run.Account());
    }

    [Fact]
    public void A_far_date_is_taken_at_its_word_inside_a_chosen_period() =>
        Assert.Equal(121, Stays(Year() + "2023-06-04,2023-06-09", new() { From = new(2023, 1, 1) }).Stays);

    [Theory]
    [InlineData("still here")]
    [InlineData("Current")]
    [InlineData("N/A")]
    [InlineData("-")]
    [InlineData("9999-12-31")]
    public void Words_for_no_exit_are_an_open_stay(string words) =>
        Assert.Equal(Nightly, Stays(Small.Replace("18,,", $"18,{words},")).YouthByNight);

    [Fact]
    public void An_ID_that_stands_for_anyone_joins_no_stays() =>
        Assert.Equal(
            3 + 2 + 2 + 3,
            Stays(Small.Replace("SECRET-A", "unknown", StringComparison.OrdinalIgnoreCase)).YouthByNight.Sum()
        );

    [Fact]
    public void Day_and_month_are_told_apart_by_any_date_or_by_the_user()
    {
        const string List = "In,Out\n01/02/2026,03/02/2026\n";

        Assert.Contains("cell A2", Refusal(() => Stays(List)));
        Assert.Equal(2, Stays(List, new() { DateOrder = DateOrder.DayFirst }).YouthByNight.Sum());
        Assert.Equal(59, Stays(List, new() { DateOrder = DateOrder.MonthFirst }).YouthByNight.Sum());
        Assert.Equal(
            (2 * 2500) + 1,
            Stays(
                List + string.Concat(Enumerable.Repeat(List[7..], 2499)) + "13/02/2026,14/02/2026",
                new() { Read = ["repeats=separate"] }
            )
                .YouthByNight.Sum()
        );
    }

    [Fact]
    public void Others_than_youth_hold_their_beds_and_a_period_can_be_chosen()
    {
        var run = Stays(
            Small,
            new()
            {
                Ages = "16-24",
                Beds = ["elm street=1", "Harbor=4"],
                From = new(2026, 3, 15),
                To = new(2026, 3, 18),
            }
        );

        // On two nights, the one bed at Elm Street is held by B, who is 36.
        Assert.Equal([1, 1, 1, 1], run.YouthByNight);
        Assert.Equal("Elm Street 1, Harbor 4", run.Beds());
        Assert.Equal((1, 2), run.Tables.Calendar.Select(entry => (entry.FirstDay, entry.LastDay)).Single());
        Assert.Contains("touches 2 bed nights at Elm Street", run.WarningText());
        Assert.Contains("Did you mean \"Harbor\"?", Refusal(() => Stays(Small, new() { Beds = ["Harber=4"] })));
    }

    [Fact]
    public void A_list_with_no_exits_needs_its_nights_or_a_usual_stay()
    {
        const string Entries = "Gender,Admitted\nf,2026-03-14\nm,2026-03-20";

        Assert.Contains("--stay", Refusal(() => Stays(Entries)));
        Assert.Equal([1, 1, 1, 0, 0, 0, 1], Stays(Entries, new() { Stay = 3, Beds = ["5"] }).YouthByNight);
        Assert.Equal([1, 2, 0], Stays("Admitted,Nights\n2026-03-14,2\n2026-03-15,1").YouthByNight);
    }

    [Fact]
    public void A_workbook_is_searched_for_its_list_and_several_are_read_only_when_named()
    {
        const string Elm = "Elm:In,Out\n2026-03-14,2026-03-16";
        const string Oak = "Oak:In,Out\n2026-03-15,2026-03-16";

        Assert.Equal(Nightly, Stays(Book("Cover:About,Owner\nthe log,the desk", $"youth:{Small}")).YouthByNight);
        Assert.Contains("\"Elm\" and \"Oak\"", Refusal(() => Stays(Book(Elm, Oak))));
        Assert.Equal("Elm 1, Oak 1", Stays(Book(Elm, Oak), new() { Sheets = ["elm", "oak"] }).Beds());
    }

    [Fact]
    public void A_list_that_was_cut_by_exit_or_by_entry_is_warned_of()
    {
        var lines = Year().TrimEnd().Split('\n');
        var longStayers = Enumerable.Range(1, 9).Select(month => $"2024-{month + 2:00}-13,2025-02-13");

        Assert.Contains(
            "No stay is open",
            Stays(string.Join('\n', lines[..^7]), new() { To = new(2025, 12, 23) }).WarningText()
        );
        Assert.Contains("Give --to 2025-12-24", Stays(Year(), new() { To = new(2026, 3, 1) }).WarningText());
        Assert.Contains("Give --from 2025-01-21", Stays(string.Join('\n', [.. lines, .. longStayers])).WarningText());
    }

    [Fact]
    public void A_population_is_not_fitted_to_the_thin_months_before_a_list_that_was_cut_by_exit()
    {
        var longStayers = Enumerable.Range(1, 9).Select(month => $"2024-{month + 2:00}-13,2025-02-13\n");
        var list = Year() + string.Concat(longStayers);

        var fitted = Stays(list, new() { FitPopulation = true });

        // A youth every third day is no growth. The first of them leaves after 20 nights.
        Assert.Equal((new DateOnly(2025, 1, 21), 0.0), (fitted.Tables.StartDate, fitted.Tables.Population.Growth));
        Assert.Contains("the period starts there", fitted.WarningText());
        Assert.Equal(new DateOnly(2024, 3, 13), Stays(list).Tables.StartDate);
        Assert.Equal(new DateOnly(2025, 1, 1), Stays(Year(), new() { FitPopulation = true }).Tables.StartDate);
    }

    [Fact]
    public void Nights_are_those_of_a_count_by_brute_force()
    {
        for (var seed = 0; seed < 50; seed++)
        {
            var random = new Random(seed);
            var stays = Enumerable
                .Range(0, 40)
                .Select(_ => (Who: random.Next(1, 8), In: random.Next(60), Nights: random.Next(-1, 25)))
                .ToList();
            static DateOnly Day(int day) => new DateOnly(2026, 1, 1).AddDays(day);
            var rows = stays.Select(stay =>
                $"\nP{stay.Who},{Day(stay.In):O},{(stay.Nights < 0 ? "" : $"{Day(stay.In + stay.Nights):O}")}"
            );

            var run = Stays("Client ID,In,Out" + string.Concat(rows), new() { From = Day(10), To = Day(69) });

            var expected = Enumerable
                .Range(10, 60)
                .Select(night =>
                    stays
                        .Where(stay => stay.In <= night && (stay.Nights < 0 || night < stay.In + stay.Nights))
                        .DistinctBy(stay => stay.Who)
                        .Count()
                );
            Assert.Equal(expected, run.YouthByNight);
            Assert.Equal(40, run.Account().Values.Sum());
        }
    }

    [Fact]
    public void A_number_sign_starts_a_heading_or_an_ID_and_no_comment() =>
        Assert.Equal(Nightly, Stays(Small.Replace("Client ID", "# Client").Replace("\nSECRET-C", "\n#3")).YouthByNight);

    [Fact]
    public void Headings_that_change_halfway_are_refused() =>
        Assert.Contains(
            "row 4",
            Refusal(() => Stays("In,Out\n2026-03-14,2026-03-15\n2026-03-15,\nIn,Out,Gender\n2026-03-16,,f"))
        );

    [Fact]
    public void A_shelter_that_only_one_person_has_never_names_itself_in_the_case()
    {
        var run = Stays(Year(",Site", i => i switch
                {
                    5 => ",Elm (moved; see SECRET)",
                    50 => ",SECRET One",
                    _ => ",Elm",
                }));

        Assert.Equal("Elm 7, Unnamed shelter 1", run.Beds());
        Assert.Contains("such as 7, 52", run.WarningText());
    }

    [Fact]
    public void Rows_of_youth_who_were_turned_away_are_no_stays_and_make_the_case_a_floor()
    {
        var run = Stays(Year(",Status", _ => ",Admitted") + "2025-03-04,,Turned away - full", new() { Beds = ["99"] });

        Assert.Equal(120, run.Stays);
        Assert.Contains("The need is not known", run.Answer[0]);
        Assert.Contains("The list itself has youth who were turned away", string.Concat(run.Answer));
    }

    [Theory]
    [InlineData("Outcome", "Admitted", "Turned away", "attribute=Outcome")]
    [InlineData("Outcome", "Admitted", "Denied", "ignore=Outcome")]
    [InlineData("Site", "Elm", "TURNED AWAY", "shelter=Site")]
    [InlineData("Notes", "", "Turned away - full", null)]
    [InlineData("Client status", "Active", "Waitlisted", null)]
    [InlineData("Intake decision", "", "Not eligible", null)]
    [InlineData("Turned away?", "", "x", null)]
    [InlineData("Turned away (Y/N)", "N", "Y", null)]
    [InlineData("Admitted?", "Yes", "No", null)]
    [InlineData("Got a bed", "1", "0", null)]
    public void A_youth_who_got_no_bed_is_not_taken_for_one_who_never_leaves(
        string heading,
        string ofStay,
        string ofOther,
        string role
    )
    {
        var list = Year($",{heading}", _ => $",{ofStay}") + $"2025-03-04,,{ofOther}";

        var run = Stays(list, new() { Columns = role is null ? [] : [role] });

        Assert.Equal(Stays(Year()).YouthByNight, run.YouthByNight);
        Assert.Equal(1, run.Account()["Marked as turned away, or as never having come"]);
    }

    [Theory]
    [InlineData("Housing status", "Waitlist")]
    [InlineData("Benefits", "Denied")]
    [InlineData("Client", "Cancel")]
    [InlineData("Turned away before?", "Yes")]
    [InlineData("Accepted for housing", "No")]
    public void Such_words_about_something_else_leave_an_open_stay_alone(string heading, string cell) =>
        Assert.Equal(121, Stays(Year($",{heading}", _ => ",") + $"2025-12-04,,{cell}").Stays);

    [Fact]
    public void A_last_night_is_a_night_and_missing_months_are_warned_of()
    {
        var lines = Year().Split('\n');

        Assert.Equal(3, Stays("First Night,Last Night\n2026-03-14,2026-03-16").YouthByNight.Sum());
        Assert.Contains(
            "Nobody enters from 2025-01-29 to 2025-05-27",
            Stays(string.Join('\n', [.. lines[..11], .. lines[50..]])).WarningText()
        );
    }
}
