namespace ShelterPlan.Core.Engine;

/// <summary>One of something for each worker of a team, made when that worker first asks for it.</summary>
internal sealed class ThreadOwned<T>(ThreadTeam team, Func<T> make)
    where T : class
{
    private readonly T?[] owned = new T?[team.Size];

    public IEnumerable<T> All => owned.OfType<T>();

    public T this[int worker] => owned[worker] ??= make();
}
