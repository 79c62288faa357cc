namespace ShelterPlan.Core.Cases;

/// <summary>A case, or the reasons why there is none.</summary>
public sealed class CheckedCase
{
    internal CheckedCase(Case? valid, IEnumerable<Problem> problems)
    {
        Case = valid;
        Problems = [.. problems];
        valid?.Warnings = Problems;
    }

    /// <summary>The case. Null when any problem is an error.</summary>
    public Case? Case { get; }

    /// <summary>All errors and warnings.</summary>
    public ImmutableArray<Problem> Problems { get; }

    /// <summary>The case, or a <see cref="CaseException"/> that lists the errors.</summary>
    public Case OrThrow() => Case ?? throw new CaseException(Problems);
}
