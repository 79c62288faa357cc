namespace ShelterPlan.Files.Hmis;

/// <summary>Reads each chosen project's beds, day by day.</summary>
internal static class Inventory
{
    private const string File = "Inventory.csv";

    public static void Read(
        ExportFiles files,
        Dictionary<string, Project> projects,
        (int First, int Last) period,
        ImportAccount account
    )
    {
        var days = period.Last - period.First + 2;
        foreach (var project in projects.Values.Where(p => p.LeftOut is null))
        {
            (project.Beds, project.Others, project.Youth) = (new int[days], new int[days], new int[days]);
        }

        using var file = files.Open(
            "Inventory",
            true,
            "ProjectID",
            "HouseholdType",
            "BedInventory",
            "InventoryStartDate",
            "InventoryEndDate"
        );
        var seen = new HashSet<(string, string)>();
        while (file?.NextLive() == true)
        {
            if (projects.GetValueOrDefault(file.Text("ProjectID")) is not { LeftOut: null } project)
            {
                continue;
            }

            var (start, end, beds) = (
                file.Date("InventoryStartDate"),
                file.Date("InventoryEndDate"),
                file.Number("BedInventory")
            );
            if (file.Text("InventoryID") is { Length: > 0 } id && !seen.Add((project.Id, id)))
            {
                account.Warn(
                    File,
                    "An inventory has several rows. The first is used.",
                    "Remove the repeats.",
                    file.Row
                );
            }
            else if (end < start || beds is not >= 0)
            {
                account.Warn(
                    File,
                    end < start
                        ? "An inventory ends before it starts, and is not used."
                        : "An inventory has no number of beds, and is not used.",
                    "Correct the row.",
                    file.Row
                );
            }
            else
            {
                var (from, to) = (Math.Max(start ?? 0, period.First), Math.Min(end ?? int.MaxValue, period.Last));
                for (var day = from; day <= to; day++)
                {
                    project.Beds[day - period.First + 1] += beds.Value;
                }

                if (from <= to && beds > 0 && Households.OfCode(file.Number("HouseholdType")) is { } type)
                {
                    project.Households.Add(type);
                }
            }
        }
    }
}
