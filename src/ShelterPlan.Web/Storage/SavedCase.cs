using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Guided;
using ShelterPlan.Files.Schema;

namespace ShelterPlan.Web.Storage;

internal sealed record CaseEntry(long Id, string Name, long Version, DateTimeOffset Changed);

/// <summary>A case as it was typed. <c>Notes</c> are warnings about the files that it came from.</summary>
internal sealed record SavedCase(CaseEntry Entry, List<string> Notes, List<TypedTable> Tables)
{
    private CheckedCase? result;

    /// <summary>Null unless the guided start made it.</summary>
    public Answers? Answers { get; init; }

    public CheckedCase Checked => result ??= TypedTables.Check(Tables);

    /// <summary>A case that is only begun has no errors yet, though it cannot run.</summary>
    public bool IsBlank => Tables.TrueForAll(table => table.Name == "settings");

    /// <summary>For a request that needs a case with no errors.</summary>
    public Case Valid() => Checked.Case ?? throw RequestException.Bad("Mend the case's problems first.");

    /// <summary>For a change that the app has made, which must not leave the user a case to mend.</summary>
    public SavedCase OrRefuse() =>
        Checked.Case is null
            ? throw RequestException.Bad(Message.Join(Faults.Explain(new CaseException(Checked.Problems))))
            : this;

    /// <summary>For a request that names things as an open page lists them.</summary>
    public SavedCase AtVersion(long version) =>
        version == Entry.Version
            ? this
            : throw RequestException.Bad("The case has changed since this page was opened. Reload it.");

    public TypedTable Table(string name) => Tables.Find(t => t.Name == name) ?? TypedTables.Blank(name);

    /// <summary>With these tables in place of those of the same names.</summary>
    public SavedCase With(params List<TypedTable> changed) =>
        new(Entry, Notes, [.. Tables.Where(old => !changed.Exists(table => table.Name == old.Name)), .. changed])
        {
            Answers = Answers,
        };

    /// <summary>With the rows that another case has in one table, after its own.</summary>
    public SavedCase WithRowsOf(CaseTables other, string table) =>
        With(Table(table).Append(TypedTables.Of(CaseSchema.Find(table)!.Write(other))));

    /// <summary>Without a scenario and its price. All other rows stay as they were typed.</summary>
    public SavedCase WithoutScenario(string name)
    {
        TypedTable Less(TypedTable table, string column) =>
            table with
            {
                Rows = table.Rows.FindAll(row => !Names.Same(table.Cell(row, column), name)),
            };

        return With(Less(Table("scenarios"), "scenario"), Less(Table("options"), "option"));
    }

    /// <summary>Under another name, in its settings too, since reports and workbooks take it from there.</summary>
    public SavedCase Named(string name)
    {
        var settings = Table("settings").Setting("name", name);
        return With(settings) with { Entry = Entry with { Name = name } };
    }
}

/// <summary>A case as it was before one change.</summary>
internal sealed record EarlierVersion(long Version, DateTimeOffset Replaced, string Change);
