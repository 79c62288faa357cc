using System.IO.Compression;
using Microsoft.VisualBasic.FileIO;
using ShelterPlan.Core.Cases;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Hmis;

/// <summary>Counts the public samples again from their CSV files, with none of the import's code.</summary>
[Slow]
public class BaselineCountTests
{
    private static readonly string[] Shelters = ["0", "1", "2", "8"];
    private static readonly string[] Housing = ["3", "9", "10", "13"];
    private static readonly string[] Permanent =
        "410 411 421 422 423 426 435 3 10 11 19 20 21 22 23 26 28 31 33 34".Split(' ');
    private static readonly string[] Excluded = ["24", "206", "215", "225", "6", "15", "25"];
    private static readonly string[] Unknown = ["", "8", "9", "17", "30", "99"];

    [Theory]
    [InlineData("fy2022")]
    [InlineData("fy2024")]
    [InlineData("fy2026")]
    public void The_baseline_is_that_of_a_separate_count(string name)
    {
        var path = Machine.Shared($"hmis/{name}.zip");
        var count = new Count(path);
        var rows = HmisRun.Execute(path).Tables.Baseline;

        Assert.Equal(count.Of(_ => true), rows[0]);
        var byAge = rows.Where(row => row.Attribute == "age").ToList();
        Assert.NotEmpty(byAge);
        foreach (var row in byAge)
        {
            var (youngest, oldest) =
                row.Group == "17 or under"
                    ? (0, 17)
                    : (int.Parse(row.Group[..2], null), int.Parse(row.Group[^2..], null));
            var own = count.Of(age => age >= youngest && age <= oldest);
            Assert.Equal((own.Youth, own.MeanStay, own.MedianStay), (row.Youth, row.MeanStay, row.MedianStay));
            Assert.Equal(own.Permanent, row.Permanent ?? own.Permanent);
        }
    }

    private sealed record Stay(string Person, string Type, int Entry, int Exit, string Destination, int? AgeAsHead);

    private sealed class Count
    {
        private const int Open = 9_999_999;

        private readonly int first;
        private readonly int last;
        private readonly List<Stay> all = [];

        public Count(string path)
        {
            using var zip = ZipFile.OpenRead(path);
            var export = Read(zip, "Export")[0];
            (first, last) = (Day(export["ExportStartDate"]), Day(export["ExportEndDate"]));
            var types = Read(zip, "Project").ToDictionary(row => row["ProjectID"], row => row["ProjectType"]);
            var exits = Read(zip, "Exit").ToDictionary(row => row["EnrollmentID"]);
            var births = Read(zip, "Client")
                .Where(row => row["DOB"] != "" && row["DOBDataQuality"] is "1" or "2")
                .ToDictionary(row => row["PersonalID"], row => DateOnly.FromDayNumber(Day(row["DOB"])));
            foreach (var household in Read(zip, "Enrollment").GroupBy(row => (row["ProjectID"], row["HouseholdID"])))
            {
                var marked = household
                    .Where(row => row["RelationshipToHoH"] == "1")
                    .DistinctBy(row => row["PersonalID"])
                    .ToList();
                var head =
                    marked.Count == 1
                        ? marked[0]
                        : household.MinBy(row => births.GetValueOrDefault(row["PersonalID"], DateOnly.MaxValue));
                foreach (var row in household)
                {
                    var (person, entry, exit) = (
                        row["PersonalID"],
                        Day(row["EntryDate"]),
                        exits.GetValueOrDefault(row["EnrollmentID"])
                    );
                    var on = DateOnly.FromDayNumber(Math.Max(entry, first));
                    int? age =
                        person == head["PersonalID"] && births.TryGetValue(person, out var born)
                            ? on.Year - born.Year - (born.AddYears(on.Year - born.Year) > on ? 1 : 0)
                            : null;
                    all.Add(
                        new(
                            person,
                            types[row["ProjectID"]],
                            entry,
                            exit is null ? Open : Day(exit["ExitDate"]),
                            exit?["Destination"],
                            age
                        )
                    );
                }
            }
        }

        public BaselineRow Of(Func<int, bool> hasAge)
        {
            var people = all.Where(stay =>
                    Shelters.Contains(stay.Type)
                    && stay.AgeAsHead is >= 16 and <= 24
                    && stay.Entry <= last
                    && stay.Exit >= first
                )
                .GroupBy(stay => stay.Person)
                .Where(own => hasAge(own.MaxBy(stay => stay.Entry).AgeAsHead.Value))
                .ToList();
            var slept = people.SelectMany(own => own).Where(stay => stay.Exit > Math.Max(first, stay.Entry)).ToList();
            var nights = slept.Where(stay => stay.Exit <= last).Select(stay => stay.Exit - stay.Entry).Order().ToList();
            var exits = people
                .Select(own => own.MaxBy(stay => (stay.Exit, stay.Entry)))
                .Where(stay => stay.Exit <= last && !Excluded.Contains(stay.Destination))
                .ToList();
            var housed = people
                .Select(own =>
                    own.Where(stay => stay.Exit <= last && Permanent.Contains(stay.Destination))
                        .MinBy(stay => stay.Exit)
                )
                .OfType<Stay>()
                .ToList();
            Proportion Returns(int days) =>
                new(
                    housed.Count(stay => stay.Exit + days <= last && all.Exists(later => IsReturn(later, stay, days))),
                    housed.Count(stay => stay.Exit + days <= last)
                );

            return new BaselineRow(null, null, slept.DistinctBy(stay => stay.Person).Count())
            {
                StaysEnded = nights.Count,
                StaysOpen = slept.Count - nights.Count,
                MeanStay = Math.Round(nights.Average(), 2),
                MedianStay = (nights[(nights.Count - 1) / 2] + nights[nights.Count / 2]) / 2.0,
                Permanent = new(exits.Count(stay => Permanent.Contains(stay.Destination)), exits.Count),
                UnknownExits = exits.Count(stay => Unknown.Contains(stay.Destination)),
                Leavers = housed.Count,
                ReturnedIn6 = Returns(180),
                ReturnedIn12 = Returns(365),
            };
        }

        private static int Day(string text) => DateOnly.ParseExact(text[..10], "O").DayNumber;

        private static List<Dictionary<string, string>> Read(ZipArchive zip, string name)
        {
            using var parser = new TextFieldParser(zip.Entries.Single(entry => entry.Name == $"{name}.csv").Open())
            {
                Delimiters = [","],
            };
            var header = parser.ReadFields();
            var rows = new List<Dictionary<string, string>>();
            while (parser.ReadFields() is { } cells)
            {
                rows.Add(header.Zip(cells).ToDictionary());
            }

            return rows.FindAll(row => row.GetValueOrDefault("DateDeleted", "") == "");
        }

        private bool IsReturn(Stay later, Stay left, int days)
        {
            if (
                ReferenceEquals(later, left)
                || later.Person != left.Person
                || later.Entry < left.Exit
                || later.Entry > left.Exit + days
            )
            {
                return false;
            }

            var followsHousing = all.Exists(other =>
                other.Person == left.Person
                && Housing.Contains(other.Type)
                && other.Entry < later.Entry
                && later.Entry <= other.Exit + 14
            );
            return Shelters.Contains(later.Type)
                || later.Type == "4"
                || (Housing.Contains(later.Type) && later.Entry > left.Exit + 14 && !followsHousing);
        }
    }
}
