namespace ShelterPlan.Core.Simulation;

/// <summary>Finds blocked youth who each wait for the next one's bed, and so can all move at once.</summary>
internal sealed class Deadlock(int shelters)
{
    // By shelter: for each other shelter, the youth in it who has waited longest for that one.
    private readonly List<Vacancy>[] wanted = [.. Enumerable.Range(0, shelters).Select(_ => new List<Vacancy>())];
    private readonly Visit[] visits = new Visit[shelters];
    private readonly List<Vacancy> path = [];

    private enum Visit
    {
        NotYet,
        OnPath,
        Done,
    }

    /// <summary>The moves of one cycle. Empty if there is none.</summary>
    public List<Vacancy> Find(WaitingList[] blocked, Stay[] stays, FreeBeds beds, int today)
    {
        Array.ForEach(wanted, moves => moves.Clear());
        Array.Clear(visits);
        path.Clear();
        foreach (var list in blocked)
        {
            foreach (var queue in list.Queues)
            {
                AddWanted(queue, stays, beds, today);
            }
        }

        Array.ForEach(wanted, moves =>
            moves.Sort((a, b) => a.Stay != b.Stay ? a.Stay - b.Stay : a.Shelter - b.Shelter)
        );
        for (var shelter = 0; shelter < shelters; shelter++)
        {
            if (visits[shelter] == Visit.NotYet && LeadsToCycle(shelter))
            {
                var start = path.FindIndex(move => stays[stays[move.Stay].Previous].Shelter == path[^1].Shelter);
                return path[start..];
            }
        }

        return [];
    }

    private void AddWanted(WaitingList.Queue queue, Stay[] stays, FreeBeds beds, int today)
    {
        foreach (var (stay, _) in queue.Waiting)
        {
            var moves = wanted[stays[stays[stay].Previous].Shelter];
            foreach (var shelter in queue.Youth.Beds)
            {
                if (beds.IsOpen(shelter, today) && !HasEarlier(moves, stay, shelter))
                {
                    moves.Add(new Vacancy(stay, shelter));
                }
            }
        }
    }

    private static bool HasEarlier(List<Vacancy> moves, int stay, int shelter) =>
        moves.Exists(move => move.Shelter == shelter && move.Stay < stay);

    /// <summary>A depth-first search, which leaves its way in the path.</summary>
    private bool LeadsToCycle(int shelter)
    {
        visits[shelter] = Visit.OnPath;
        foreach (var move in wanted[shelter])
        {
            path.Add(move);
            if (visits[move.Shelter] == Visit.OnPath)
            {
                return true;
            }

            if (visits[move.Shelter] == Visit.NotYet && LeadsToCycle(move.Shelter))
            {
                return true;
            }

            path.RemoveAt(path.Count - 1);
        }

        visits[shelter] = Visit.Done;
        return false;
    }
}
