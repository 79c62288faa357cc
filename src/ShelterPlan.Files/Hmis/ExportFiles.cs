using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Hmis;

internal readonly record struct DateColumn(string File, string Column, Conventions.Evidence Order);

/// <summary>The files of an HMIS export, streamed through the one table reader.</summary>
internal sealed class ExportFiles(TableSource source, Conventions conventions)
{
    public ProblemList Problems { get; } = new();

    public ImportAccount Account { get; } = new();

    public Conventions Conventions => conventions;

    /// <summary>The columns whose dates the result depends on.</summary>
    public List<DateColumn> DatesUsed { get; } = [];

    /// <summary>
    /// Each column decides for itself, but one that puts the day first casts doubt on those that showed nothing.
    /// </summary>
    public void WarnOfDateOrders()
    {
        if (DatesUsed.Any(dates => dates.Order.Shown == true))
        {
            foreach (var dates in DatesUsed.Where(dates => dates.Order.WasPresumed))
            {
                Account.Warn(Doubts.DateOrder(dates.File, dates.Column));
            }
        }
    }

    /// <summary>Null if the file is missing or has no bytes, which is an error only when it is needed.</summary>
    public ExportFile? Open(string name, bool isNeeded, params string[] columns)
    {
        var found = source.Tables.FindAll(t => Names.Key(t.Name) == Names.Key(name));
        if (found.Count > 1)
        {
            throw new CaseException(
                found[1].Label,
                $"{found[0].Label} is the same file of another export.",
                "Import one export at a time."
            );
        }

        var reader = found.Count == 0 ? null : TableReader.Open(found[0], name, columns, columns.Length, Problems);
        if (reader is { Header.Length: > 0 } && columns.Where(c => reader.Find(c) < 0).ToList() is var missing)
        {
            foreach (var c in missing)
            {
                Problems.Add(
                    new Problem(name, "This column is missing.", "Export the data again, in HUD's CSV format.")
                    {
                        File = reader.Label,
                        Row = reader.HeaderRow,
                        Column = c,
                    }
                );
            }

            if (missing.Count == 0)
            {
                reader.MostRows = int.MaxValue;
                return new ExportFile(reader, this);
            }
        }
        else if (isNeeded && (found.Count == 0 || reader is not null))
        {
            Problems.Add(
                new Problem(
                    name,
                    $"{name}.csv is {(found.Count == 0 ? "missing" : "empty, without even a header")}.",
                    "Export the data again, with all its files."
                )
                {
                    File = reader?.Label ?? source.Label,
                }
            );
        }

        reader?.Dispose();
        return null;
    }
}
