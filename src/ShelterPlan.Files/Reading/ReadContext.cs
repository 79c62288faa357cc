using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Reading;

/// <summary>What one pass read, with its problems.</summary>
internal sealed record Parsed<T>(T Value, ReadContext ReadContext);

/// <summary>One pass over a case's files: the problems found, and where each row and column came from.</summary>
internal sealed class ReadContext(Conventions conventions)
{
    private readonly Dictionary<string, string> texts = [];

    public Conventions Conventions { get; } = conventions;

    public ProblemList Problems { get; } = new();

    public Dictionary<string, TablePlaces> Places { get; } = [];

    /// <summary>
    /// Tables that could not be read whole. What the case's checks say of them would only be an echo.
    /// </summary>
    public HashSet<string> Broken { get; } = [];

    /// <summary>One copy of each name, however many rows repeat it.</summary>
    public string Pooled(string text) => texts.GetOrAdd(text, static first => first);

    /// <summary>
    /// A problem from the case's checks, with its file and cell. Null if it only follows from one already found.
    /// </summary>
    public Problem? Locate(Problem problem)
    {
        if (Broken.Contains(problem.Table) || (problem.SoughtIn is { } other && Broken.Contains(other)))
        {
            return null;
        }

        return Places.TryGetValue(problem.Table, out var places) ? places.Locate(problem) : problem;
    }
}
