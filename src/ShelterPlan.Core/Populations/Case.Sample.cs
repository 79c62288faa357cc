using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Cases;

// The part of a case that draws youth stands here, so that the tables and their checks need nothing of drawing.
public sealed partial class Case
{
    /// <summary>
    /// The case as it is planned: with youth drawn from its population, if any, and without sites that are only
    /// candidates. A youth with several stays becomes one youth for each.
    /// </summary>
    /// <exception cref="CaseException">The drawn case is past the limits on size.</exception>
    public Case Sample(int seed) => Sample(seed, 1);

    /// <summary>The case as one replication of a study or a simulation draws it. Replications count from 1.</summary>
    /// <exception cref="CaseException">The drawn case is past the limits on size.</exception>
    public Case Sample(int seed, int replication)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(replication, 1);
        if (IsDeterministic)
        {
            return this;
        }

        var drawn = Sampler.Draw(Tables, seed, replication);
        return SizeCheck.Build(CandidateSites.Remove(drawn));
    }

    /// <summary>
    /// The youth of <see cref="Sample(int, int)"/> as one would type them, with all of a youth's stays under one ID.
    /// </summary>
    public CaseTables ListYouth(int seed, int replication)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(replication, 1);
        return IsDeterministic ? Tables : CandidateSites.Remove(Sampler.List(Tables, seed, replication, moves: []));
    }
}
