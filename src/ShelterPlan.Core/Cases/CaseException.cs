using System.Runtime.CompilerServices;

namespace ShelterPlan.Core.Cases;

/// <summary>The input cannot be used, for the reasons in <see cref="Problems"/>.</summary>
public sealed class CaseException : Exception
{
    internal CaseException(IEnumerable<Problem> problems) => Problems = [.. problems];

    [OverloadResolutionPriority(1)]
    internal CaseException(Message place, Message message, Message remedy) =>
        Problems = [new Problem(place, message, remedy)];

    /// <summary>One error: where it is, what is wrong, and what to do about it.</summary>
    public CaseException(string place, string message, string remedy) =>
        Problems = [new Problem(place, message, remedy)];

    /// <summary>All errors and warnings.</summary>
    public ImmutableArray<Problem> Problems { get; }

    /// <summary>The errors, one on each line.</summary>
    public override string Message => string.Join('\n', Problems.Where(p => !p.IsWarning));
}
