namespace ShelterPlan.Core.Cases;

/// <summary>The input cannot be used, for the reasons in <see cref="Problems"/>.</summary>
public sealed class CaseException : Exception
{
    internal CaseException(IEnumerable<Problem> problems) => Problems = [.. problems];

    internal CaseException(string where, string message, string remedy) =>
        Problems = [new Problem(where, message, remedy)];

    /// <summary>All errors and warnings.</summary>
    public ImmutableArray<Problem> Problems { get; }

    /// <summary>The errors, one on each line.</summary>
    public override string Message => string.Join('\n', Problems.Where(p => !p.IsWarning));
}
