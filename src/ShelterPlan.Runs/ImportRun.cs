using ShelterPlan.Core.Cases;
using ShelterPlan.Files;

namespace ShelterPlan.Runs;

/// <summary>A case made from other records. <see cref="Run.Write"/> writes the account of how it was made.</summary>
public abstract class ImportRun : Run
{
    private protected ImportRun(CaseTables tables, IEnumerable<Problem> warnings)
    {
        Tables = tables;
        Warnings = [.. warnings];
    }

    /// <summary>
    /// The case. Pass it to <see cref="Case.Check"/> to run it, or to <see cref="CaseWriter"/> to keep it.
    /// </summary>
    public CaseTables Tables { get; }

    /// <summary>What was doubtful in the records.</summary>
    public ImmutableArray<Problem> Warnings { get; }

    /// <summary>A name for the case in the app.</summary>
    internal abstract string CaseName { get; }
}
