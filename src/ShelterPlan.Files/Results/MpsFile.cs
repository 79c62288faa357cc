using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine.Exact;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Results;

internal sealed record ProgramSize(int Variables, int Rows);

/// <summary>Writes an integer program as free MPS, with every digit. OR-Tools' own writer keeps six.</summary>
internal static class MpsFile
{
    private const long MostVariables = 40_000_000;
    private const string NameLine = "NAME ShelterPlan";

    /// <summary>Writes a case whose youth are all listed as one program.</summary>
    public static ProgramSize Export(Case planned, string path)
    {
        OutputCheck.RequireOwnFile(path, NameLine);
        ExactSearch.RequireFits(planned, MostVariables);
        var program = new Formulation(planned).Program;
        OutputFile.ReplaceOwn(path, NameLine, stream => Write(stream, program));
        return new ProgramSize(program.Columns.Count, program.Rows.Count);
    }

    public static void Write(Stream stream, IntegerProgram program)
    {
        using var mps = CsvWriter.Open(stream);
        mps.WriteLine(
            "* y, s and o number the rows of the youth, services and organizations tables from 1; "
                + "d is a day and v a visit."
        );
        mps.WriteLine($"{NameLine}\nROWS\n N cost");
        foreach (var row in program.Rows)
        {
            mps.WriteLine($" {(row.Sense == Sense.Equal ? 'E' : 'L')} {row.Name}");
        }

        mps.WriteLine("COLUMNS");
        var entries = program.Entries.ToArray();
        Array.Sort(Array.ConvertAll(entries, e => ((long)e.Column << 32) + e.Row), entries);
        var next = 0;
        var inIntegers = false;
        foreach (var (i, column) in program.Columns.Index())
        {
            Mark(column.IsInteger);
            if (column.Cost != 0)
            {
                mps.WriteLine($" {column.Name} cost {Exact(column.Cost)}");
            }

            for (; next < entries.Length && entries[next].Column == i; next++)
            {
                mps.WriteLine($" {column.Name} {program.Rows[entries[next].Row].Name} {Exact(entries[next].Value)}");
            }
        }

        Mark(false);
        mps.WriteLine("RHS");
        foreach (var row in program.Rows.Where(r => r.Limit != 0))
        {
            mps.WriteLine($" limit {row.Name} {Exact(row.Limit)}");
        }

        mps.WriteLine("BOUNDS");
        foreach (var column in program.Columns.Where(c => double.IsFinite(c.Upper)))
        {
            mps.WriteLine($" UP bound {column.Name} {Exact(column.Upper)}");
        }

        mps.WriteLine("ENDATA");

        void Mark(bool integers)
        {
            if (integers != inIntegers)
            {
                mps.WriteLine($" MARKER 'MARKER' '{(integers ? "INTORG" : "INTEND")}'");
                inIntegers = integers;
            }
        }
    }

    private static string Exact(double value) => value.ToString("R", CultureInfo.InvariantCulture);
}
