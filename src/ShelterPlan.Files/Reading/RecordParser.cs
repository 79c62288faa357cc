using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Reading;

/// <summary>Reads the rows in which an import kept what its records showed.</summary>
internal static class RecordParser
{
    public static BaselineRow ToBaselineRow(Row row) =>
        new(row.Text("attribute"), row.Text("group"), row.Whole("youth_served") ?? 0)
        {
            StaysEnded = row.Whole("stays_ended"),
            StaysOpen = row.Whole("stays_open"),
            MeanStay = row.Decimal("mean_stay"),
            MedianStay = row.Decimal("median_stay"),
            Permanent = Proportion.From(row.Whole("exits_permanent"), row.Whole("exits")),
            UnknownExits = row.Whole("exits_unknown"),
            Leavers = row.Whole("leavers"),
            ReturnedIn6 = Proportion.From(row.Whole("returned_6"), row.Whole("followed_6")),
            ReturnedIn12 = Proportion.From(row.Whole("returned_12"), row.Whole("followed_12")),
            Differs = row.Text("differs"),
        };

    public static OriginRow ToOriginRow(Row row) =>
        new(
            new PartName(
                row.Name("table"),
                row.Name("organization"),
                row.Name("service"),
                row.Name("attribute"),
                row.Name("item")
            ),
            row.Name("written")
        );
}
