using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Hmis;

internal readonly record struct DateColumn(string File, string Column, Conventions.Evidence Order);

/// <summary>The files of an HMIS export, streamed through the one table reader.</summary>
internal sealed class ExportFiles(TableSource source, Conventions conventions)
{
    public ProblemList Problems { get; } = new();

    public ImportAccount Account { get; } = ImportAccount.Of<EnrollmentOutcome>(EnrollmentOutcomes.Describe);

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
                Account.Warn(HmisWarnings.DateOrder(dates.File, dates.Column));
            }
        }
    }

    /// <summary>For a file whose faults must not stop the import.</summary>
    public ExportFiles Apart() => new(source, conventions);

    /// <summary>Null if the file is missing or has no bytes, which is an error only when it is needed.</summary>
    public ExportFile? Open(string name, bool isNeeded, params string[] columns)
    {
        if (Find(name) is not { } table)
        {
            RefuseIf(isNeeded, name, "missing", source.Label);
            return null;
        }

        var reader = TableReader.Open(table, name, columns, columns.Length, Problems);
        if (reader is null)
        {
            return null;
        }

        if (reader.Header.Length == 0)
        {
            RefuseIf(isNeeded, name, "empty, without even a header", reader.Label);
        }
        else if (RequireColumns(reader, name, columns))
        {
            reader.MostRows = int.MaxValue;
            return new ExportFile(reader, this);
        }

        reader.Dispose();
        return null;
    }

    private RawTable? Find(string name)
    {
        var found = source.Tables.FindAll(table => Names.Key(table.Name) == Names.Key(name));
        if (found.Count > 1)
        {
            throw new CaseException(
                found[1].Label,
                $"{found[0].Label} is the same file of another export.",
                "Import one export at a time."
            );
        }

        return found.SingleOrDefault();
    }

    /// <summary>Reports each column that is missing, and says whether all are there.</summary>
    private bool RequireColumns(TableReader reader, string name, string[] columns)
    {
        var missing = Array.FindAll(columns, column => reader.Find(column) < 0);
        foreach (var column in missing)
        {
            var problem = new Problem(name, "This column is missing.", "Export the data again, in HUD's CSV format.");
            Problems.Add(problem with { File = reader.Label, Row = reader.HeaderRow, Column = column });
        }

        return missing.Length == 0;
    }

    private void RefuseIf(bool isNeeded, string name, string state, string label)
    {
        if (isNeeded)
        {
            const string Remedy = "Export the data again, with all its files.";
            Problems.Add(new Problem(name, $"{name}.csv is {state}.", Remedy) { File = label });
        }
    }
}
