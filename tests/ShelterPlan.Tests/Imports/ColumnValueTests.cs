using static ShelterPlan.Tests.Imports.Given;
using static ShelterPlan.Tests.Imports.KnownStays;

namespace ShelterPlan.Tests.Imports;

/// <summary>A list's columns are judged by their values as well as their headings.</summary>
public class ColumnValueTests
{
    private readonly KnownStays stays = new();

    [Theory]
    [InlineData("Site,In,Out,Program Type", "ES", "SO")]
    [InlineData("Site,In,Out,Program Model", "BCP-ES", "BCP-Prevention")]
    [InlineData("Site,In,Out,Type", "Shelter", "Supportive Services")]
    [InlineData("Site,In,Out,Project Type Code", "0", "13")]
    [InlineData("Site,In,Out,Modality", "Emergency Shelter - Entry/Exit", "Day Shelter")]
    [InlineData("Provider,In,Out,Program", "Emergency Shelter", "Coordinated Entry")]
    public void Programs_with_no_beds_are_left_out(string headings, string shelter, string other)
    {
        var run = Stays(
            stays.Text($"Client ID,{headings}", stay =>
                $"{stay},{shelter}\n{stay with { Shelter = "New Keys", Nights = 90 }},{other}"
            )
        );

        stays.AreIn(run);
        Assert.Equal(70, run.Account()["In a program with no shelter beds"]);
        Assert.Contains("are left out. This is at New Keys.", run.WarningText());
    }

    [Fact]
    public void A_name_can_say_so_too_unless_the_program_is_asked_for_or_is_all_there_is()
    {
        var list = stays.Text(Headings, stay =>
            $"{stay}\n{stay with { Who = $"X{stay.Who}", Shelter = "Street Outreach" }}"
        );

        stays.AreIn(Stays(list));
        Assert.Equal(140, Stays(list, new() { Beds = ["Street Outreach=30"] }).Stays);
        Assert.Equal(140, Stays(list, new() { Columns = ["kind="] }).Stays);
        Assert.Equal(70, Stays(list, new() { Where = ["Site=Street Outreach"] }).Stays);
    }

    [Theory]
    [InlineData("Went to", "Rapid rehousing,Transitional housing,Permanent housing")]
    [InlineData("Housing Type", "Emergency shelter,Transitional housing,Permanent housing")]
    [InlineData("Service Type", "Shelter,Counseling,Case management")]
    public void What_differs_from_youth_to_youth_is_no_type_of_program(string heading, string values)
    {
        var next = values.Split(',');

        stays.AreIn(Stays(stays.Text($"{Headings},{heading}", stay => $"{stay},{next[stays.Random.Next(3)]}")));
    }

    [Theory]
    [InlineData("Interfaith Outreach", "Prevention Point")]
    [InlineData("Harbor (18+)", "Harbor (<18)")]
    [InlineData("Hotel", "Motel")]
    public void Shelters_with_such_names_are_two_shelters(string one, string other) =>
        stays.AreIn(
            Stays(stays.Text(Headings, stay => $"{stay with { Shelter = stay.Shelter[0] == 'B' ? one : other }}"))
        );

    [Fact]
    public void A_report_may_name_each_shelter_on_a_line_above_its_rows()
    {
        static string Section(IGrouping<string, KnownStay> own) =>
            $"Program: {own.Key}\nClient,In,Out"
            + string.Concat(own.Select(stay => $"\n{stay.Who},{stay.In:O},{stay.Out:O}"));

        stays.AreIn(Stays(string.Join('\n', stays.All.GroupBy(stay => stay.Shelter).Select(Section))));
    }

    [Theory]
    [InlineData("Location,Placed At")]
    [InlineData("Facility,Unit")]
    [InlineData("Site,Shelter Assigned")]
    public void Where_a_youth_came_from_is_no_shelter(string headings)
    {
        string[] places = ["Park", "Hospital", "Family home", "Friend's couch", "Juvenile detention"];
        var list = stays.Text($"ID,In,Out,{headings}", stay =>
            $"{stay.Who},{stay.In:O},{stay.Out:O},{places[stays.Random.Next(5)]},{stay.Shelter}"
        );

        stays.AreIn(Stays(list));
        Assert.Single(Stays(list, new() { Columns = [$"ignore={headings.Split(',')[1]}"] }).Tables.Offers);
    }

    [Theory]
    [InlineData("LOS (wks)", "", 7)]
    [InlineData("Weeks Stayed", "", 7)]
    [InlineData("Length of stay", " weeks", 7)]
    [InlineData("Length of stay,Unit", ",weeks", 7)]
    [InlineData("Months in Program", "", 30.4375)]
    public void A_length_of_stay_has_the_unit_of_its_heading_or_cell(string heading, string unit, double nights)
    {
        var few = new KnownStays(longest: 6);

        var run = Stays(
            few.Text($"ID,Site,Admitted,Months homeless,{heading}", stay =>
                $"{stay.Who},{stay.Shelter},{stay.In:O},9,{stay.Nights}{unit}"
            )
        );

        few.All = few.All.ConvertAll(stay => stay with { Nights = (int)((stay.Nights * nights) + 0.5) });
        few.AreIn(run);
    }

    [Theory]
    [InlineData("Clients Unique Identifier,Programs Name,Enrollments Project Start Date,Enrollments Project Exit Date")]
    [InlineData("Entry Exit Client Id,Entry Exit Provider,Entry Exit Date In,Entry Exit Date Out")]
    [InlineData("Client Data ID,Stay Data Program,Stay Data Entry Date,Stay Data Exit Date")]
    [InlineData("Uid,Intake Discharge Site,Intake Discharge Intake Date,Intake Discharge Discharge Date")]
    [InlineData("Client ID,Site,Admission to shelter,Exit from placement")]
    public void A_tables_name_before_each_heading_misleads_no_guess(string headings)
    {
        var run = Stays(stays.Text(headings, stay => $"{stay}"));

        stays.AreIn(run);
        Assert.Equal(70, run.Youth);
        Assert.DoesNotContain("No heading says", run.WarningText());
    }

    [Fact]
    public void Headings_of_two_rows_may_repeat_on_each_page_of_a_CSV_file()
    {
        const string Top = "Residents,,,,,\nClient,Site,Entry,,Exit,\n,,Date,Time,Date,Time";
        static string NewPage(KnownStay stay) => stay.Who[^1] == '0' ? $"\n{Top}" : "";

        stays.AreIn(
            Stays(
                stays.Text(Top, stay => $"{stay.Who},{stay.Shelter},{stay.In:O},7 pm,{stay.Out:O},9 am{NewPage(stay)}")
            )
        );
    }

    [Fact]
    public void Spellings_of_a_shelter_are_one_unless_each_is_given_beds_and_others_can_be_merged()
    {
        string Spelt(params string[] ways) =>
            stays.Text(Headings, stay =>
                $"{(stay.Shelter[0] == 'B' ? stay with { Shelter = ways[stay.In.Day % ways.Length] } : stay)}"
            );

        stays.AreIn(Stays(Spelt("The Birch House", "BÎRCH HOUSE INC", "Birch-House Shelter", "birch house (shelter)")));
        stays.AreIn(Stays(Spelt("Birch House", "BH"), new() { Merge = ["bh=Birch House"] }));
        var apart = Stays(Spelt("Birch", "Birch Shelter"), new() { Beds = ["Birch=3", "Birch Shelter=4"] });
        Assert.StartsWith("Birch 3, Birch Shelter 4,", apart.Beds());
        Assert.Contains("words added", Stays(Spelt("Birch House", "Birch House Youth Shelter")).WarningText());
        Assert.Contains(
            "no shelter of this name",
            Refusal(() => Stays(Spelt("Birch"), new() { Merge = ["Ash=Birch"] }))
        );
    }

    [Theory]
    [InlineData("Surname", "Secret{0}", "people's names")]
    [InlineData("Column 5", "Secret Zo{0}", "people's names")]
    [InlineData("Provider", "Maria Secret", "people's names")]
    [InlineData("Case Manager", "Secret", "people's names")]
    [InlineData("Reach at", "(212) 555-01{1}", "phone numbers")]
    [InlineData("Reach at", "secret{0}@example.org", "addresses")]
    [InlineData("Ref", "900-12-34{1}", "social security numbers")]
    [InlineData("Shelter Comments", "secret", "free notes")]
    [InlineData("Site Update", "Secret{0} will call on Monday", "free notes")]
    public void A_personal_column_is_neither_guessed_nor_accepted_as_a_group_or_a_shelter(
        string heading,
        string cell,
        string what
    )
    {
        string Own(KnownStay stay) =>
            string.Format(
                CultureInfo.InvariantCulture,
                cell,
                string.Concat(stay.Who[^2..].Select(digit => (char)(digit + 49))),
                stay.Who[^2..]
            );
        var list = stays.Text($"ID,In,Out,{heading}", stay => $"{stay.Who},{stay.In:O},{stay.Out:O},{Own(stay)}");

        var tables = Stays(list).Tables;

        Assert.Empty(tables.Attributes);
        Assert.Equal("Shelter", tables.Offers.Single().Organization);
        Assert.All(["attribute", "shelter"], role =>
        {
            var refusal = Refusal(() => Stays(list, new() { Columns = [$"{role}={heading}"] }));
            Assert.Contains($"seems to hold {what}", refusal);
            Assert.DoesNotContain("secret", refusal, StringComparison.OrdinalIgnoreCase);
        });
    }

    [Theory]
    [InlineData("Referred by", "Child Welfare", "Street Outreach")]
    [InlineData("Has phone", "Yes", "No")]
    [InlineData("School Name", "North High", "South High")]
    public void A_few_shared_values_can_still_be_asked_for_as_groups(string heading, string one, string other)
    {
        var list = stays.Text($"{Headings},{heading}", stay => $"{stay},{(stay.In.Day < 15 ? one : other)}");

        Assert.Single(Stays(list, new() { Columns = [$"attribute={heading}"] }).Tables.Attributes);
    }
}
