using ShelterPlan.Core.Cases;
using static ShelterPlan.Tests.Imports.Given;
using static ShelterPlan.Tests.Imports.KnownStays;

namespace ShelterPlan.Tests.Imports;

/// <summary>Rows that would be counted wrongly are read rightly, or asked about.</summary>
public class SenseCheckTests
{
    [Theory]
    [InlineData("Guest,Site,Time In,Time Out", "yyyy-MM-dd HH:mm")]
    [InlineData("Youth ID,Shelter,Arrived,Departed", "M/d/yy h:mmtt")]
    [InlineData("ID,Facility,Check-in Timestamp,Check-out Timestamp", "yyyy-MM-ddTHH:mm:ss-06:00")]
    [InlineData("Client,House,Date In,Time In,Date Out,Time Out", "dd-MMM-yyyy,h:mm tt")]
    [InlineData("Client,House,Entry Date,Time,Exit Date,Time", "dd.MM.yyyy,HHmm")]
    public void A_night_goes_on_past_midnight(string headings, string format)
    {
        var stays = new KnownStays(count: 200, days: 35, longest: 1);

        var run = Stays(Timed(stays, headings, format, latestHour: 28));

        stays.AreIn(run);
        Assert.Contains("between midnight and 6 am", run.WarningText());
    }

    [Theory]
    [InlineData(" 00:00:00")]
    [InlineData("T05:00:00Z")]
    [InlineData(" 12:00 AM")]
    public void A_time_that_stands_for_none_moves_no_night(string time)
    {
        var stays = new KnownStays();

        stays.AreIn(
            Stays(stays.Text(Headings, stay => $"{stay.Who},{stay.Shelter},{stay.In:O}{time},{stay.Out:O}{time}"))
        );
    }

    [Fact]
    public void Neither_does_a_time_that_may_be_in_the_afternoon_nor_a_log_that_is_dated_by_the_night()
    {
        const string Apart = "Client,Site,Date In,Time In,Date Out,Time Out";
        var stays = new KnownStays(longest: 1);
        int Hour() => stays.Random.Next(1, 10);

        stays.AreIn(
            Stays(
                stays.Text("Client,Site,In,Time,Out", stay =>
                    $"{stay.Who},{stay.Shelter},{stay.In:O},{Hour()}:30,{stay.Out:O}"
                )
            )
        );
        stays.AreIn(
            Stays(
                stays.Text(Apart, stay =>
                    $"{stay.Who},{stay.Shelter},{stay.In:O},{(Hour() + 18) % 24:00}:30,{stay.Out:O},07:00"
                )
            )
        );
    }

    [Fact]
    public void Times_in_UTC_are_asked_about_only_where_the_zone_changes_a_night()
    {
        const string Format = "yyyy-MM-ddTHH:mm:ssZ";
        var stays = new KnownStays(longest: 7);
        var inHawaii = Timed(stays, Headings, Format, latestHour: 22, hoursBehind: 10);

        stays.AreIn(Stays(Timed(stays, Headings, Format, latestHour: 22, hoursBehind: 5)));
        Assert.Matches("marked as UTC.*--read utc=-10.*--read utc=0", Refusal(() => Stays(inHawaii)));
        stays.AreIn(Stays(inHawaii, new() { Read = ["utc=-10"] }));
    }

    [Fact]
    public void Many_rows_with_no_night_stop_the_import_and_a_few_are_warned_of()
    {
        var stays = new KnownStays(longest: 2);
        var byLastNight = stays.Text(Headings, stay => $"{stay with { Nights = stay.Nights - 1 }}");
        var visits = string.Concat(
            Enumerable.Range(1, 6).Select(day => $"\nV{day},Birch House,2024-03-0{day},2024-03-0{day}")
        );

        var question = Assert.Throws<CaseException>(() => Stays(byLastNight)).Problems.Single();

        Assert.Equal(["exit=last-night", "exit=day-of-leaving"], question.Choices.Select(choice => choice.Value));
        Assert.Contains($"{stays.All.Count(stay => stay.Nights == 1)} of 70 rows", question.Message);
        stays.AreIn(Stays(byLastNight, new() { Read = ["exit=last-night"] }));
        Assert.Equal(
            stays.All.Count(stay => stay.Nights == 2),
            Stays(byLastNight, new() { Read = ["exit=day-of-leaving"] }).Stays
        );
        Assert.Contains(
            "count no night. (6 rows",
            Stays(stays.Text(Headings, stay => $"{stay}") + visits).WarningText()
        );
        Assert.Contains("exit=last-night", Refusal(() => Stays(byLastNight, new() { Read = ["exit=soon"] })));
    }

    [Theory]
    [InlineData("Resident ID,Facility,Assigned From,Assigned To")]
    [InlineData("Record,Project Name,Begin,End")]
    public void A_row_for_each_bed_is_still_one_stay(string headings)
    {
        var stays = new KnownStays();
        stays.All = stays.All.ConvertAll(stay => stay with { Nights = stay.Nights + 2 });
        static KnownStay Rest(KnownStay stay, int lastNight) =>
            stay with
            {
                In = stay.In.AddDays(2),
                Nights = stay.Nights - 2 - lastNight,
            };
        string InTwo(int lastNight) =>
            stays.Text(headings, stay => $"{stay with { Nights = 2 - lastNight }}\n{Rest(stay, lastNight)}");

        var run = Stays(InTwo(lastNight: 0));

        stays.AreIn(run);
        Assert.Equal(70, run.Account()["Continues the stay of an earlier row"]);
        var person = new[] { $"person={headings.Split(',')[0]}" };
        Assert.Contains("leaves one night out", Refusal(() => Stays(InTwo(lastNight: 1), new() { Columns = person })));
        stays.AreIn(Stays(InTwo(lastNight: 1), new() { Columns = person, Read = ["exit=last-night"] }));
    }

    [Fact]
    public void Exact_copies_are_dropped_and_rows_that_only_may_be_copies_are_asked_about()
    {
        var stays = new KnownStays();
        string Twice(string first, string second) =>
            stays.Text("Site,In,Out,Who saw them", stay =>
                $"{stay.Shelter},{stay.In:O},{stay.Out:O},{first}\n{stay.Shelter},{stay.In:O},{stay.Out:O},{second}"
            );

        stays.AreIn(Stays(Twice("nurse", "nurse")));
        Assert.Contains("70 of 140 rows repeat", Refusal(() => Stays(Twice("nurse", "tutor"))));
        stays.AreIn(Stays(Twice("nurse", "tutor"), new() { Read = ["repeats=one-stay"] }));
        Assert.Equal(140, Stays(Twice("nurse", "nurse"), new() { Read = ["repeats=separate"] }).Stays);
    }

    [Theory]
    [InlineData(60, 60)]
    [InlineData(400, 3)]
    [InlineData(3000, 10)]
    public void Youth_with_the_same_dates_by_chance_are_not_taken_for_repeats(int count, int longest)
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var stays = new KnownStays(seed, count, days: 120, longest);

            stays.AreIn(Stays(stays.Text("Site,In,Out", stay => $"{stay.Shelter},{stay.In:O},{stay.Out:O}")));
        }
    }

    [Theory]
    [InlineData("dd/MM/yyyy")]
    [InlineData("M/d/yy")]
    public void Dates_that_Excel_swapped_are_swapped_back(string typed)
    {
        var stays = new KnownStays();
        string AsExcelKeeps(DateOnly date) =>
            date.Day > 12
                ? date.ToString(typed, CultureInfo.InvariantCulture)
                : $"{new DateOnly(date.Year, date.Day, date.Month):O}";
        string Sheet() =>
            "list:"
            + stays.Text(Headings, stay =>
                $"{stay.Who},{stay.Shelter},{AsExcelKeeps(stay.In)},{AsExcelKeeps(stay.Out)}"
            );

        stays.AreIn(Stays(Book(Sheet())));
        stays.All = [new("C1", "Elm", new(2024, 2, 5), 10), new("C2", "Elm", new(2024, 2, 20), 13)];
        Assert.Contains("--read dates=swapped", Refusal(() => Stays(Book(Sheet()))));
        stays.AreIn(Stays(Book(Sheet()), new() { Read = ["dates=swapped"] }));
    }

    [Theory]
    [InlineData("2005-06-20", "18")]
    [InlineData("20/06/2005", "19")]
    public void Birth_dates_are_swapped_back_only_if_their_own_column_fits(string other, string age)
    {
        // On 15 March 2024, one born on 2 May 2005 is 18, and one born on 5 February is 19.
        var list = $"In,Out,DOB\n15/03/2024,20/03/2024,2005-05-02\n16/03/2024,20/03/2024,{other}";

        Assert.Equal(age, Stays(list, new() { Read = ["dates=swapped"] }).Tables.Youth[0].Values[0]);
    }

    [Fact]
    public void Dates_that_are_only_written_in_two_forms_are_left_alone()
    {
        var stays = new KnownStays();

        stays.AreIn(
            Stays(stays.Text(Headings, stay => $"{stay.Who},{stay.Shelter},{stay.In:O},{stay.Out:MM/dd/yyyy}"))
        );
    }

    [Theory]
    [InlineData("06/30/2030")]
    [InlineData("12/31/99")]
    [InlineData("01/01/1970")]
    public void One_far_date_for_all_who_are_still_there_is_no_exit(string placeholder)
    {
        var stays = new KnownStays();
        var last = stays.All[^1].In;

        var run = Stays(
            stays.Text(Headings, stay =>
                $"{stay.Who},{stay.Shelter},{stay.In:O},{(stay.Out > last ? placeholder : $"{stay.Out:O}")}"
            )
        );

        stays.All = stays.All.ConvertAll(stay =>
            stay with
            {
                Nights = Math.Min(stay.Nights, last.DayNumber + 1 - stay.In.DayNumber),
            }
        );
        stays.AreIn(run);
    }

    [Fact]
    public void In_a_short_list_too_one_mistyped_exit_is_left_out()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var stays = new KnownStays(seed, count: 4 + (seed % 6));
            var slip = new KnownStay("C1", "Birch House", stays.All[1].In, Nights: seed % 2 == 0 ? 3660 : 380);

            stays.AreIn(Stays(stays.Text(Headings, stay => $"{stay}") + $"\n{slip}"));
        }
    }

    [Fact]
    public void Beds_that_are_far_from_their_use_are_warned_of()
    {
        var stays = new KnownStays();

        var run = Stays(stays.Text(Headings, stay => $"{stay}"), new() { Beds = ["Birch House=1", "Oak Landing=120"] });

        Assert.Contains("two weeks or more on end. This is at Birch House.", run.WarningText());
        Assert.Contains("count as free. This is at Oak Landing.", run.WarningText());
        Assert.DoesNotMatch("two weeks|as free", Stays(stays.Text(Headings, stay => $"{stay}")).WarningText());
    }

    /// <summary>Youth come from 6 pm until the latest hour, counted on past 24, and leave between 7 and 9 am.</summary>
    private static string Timed(KnownStays stays, string headings, string format, int latestHour, int hoursBehind = 0)
    {
        string At(DateOnly day, int from, int to) =>
            day.ToDateTime(default)
                .AddHours(hoursBehind)
                .AddMinutes(stays.Random.Next(60 * from, 60 * to))
                .ToString(format, CultureInfo.InvariantCulture);

        return stays.Text(headings, stay =>
            $"{stay.Who},{stay.Shelter},{At(stay.In, 18, latestHour)},{At(stay.Out, 7, 9)}"
        );
    }
}
