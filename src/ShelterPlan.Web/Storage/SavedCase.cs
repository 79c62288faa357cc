using ShelterPlan.Core.Cases;
using ShelterPlan.Files;

namespace ShelterPlan.Web.Storage;

internal sealed record CaseEntry(long Id, string Name, long Version, DateTimeOffset Changed);

/// <summary>A case as it was typed. <c>Notes</c> are warnings about the files that it came from.</summary>
internal sealed record SavedCase(CaseEntry Entry, List<string> Notes, List<TypedTable> Tables)
{
    private CheckedCase? result;

    public CheckedCase Checked => result ??= TypedTables.Check(Tables);

    public TypedTable Table(string name) => Tables.Find(t => t.Name == name) ?? TypedTables.Blank(name);
}
