using System.Runtime.InteropServices;

namespace ShelterPlan.Core.Simulation;

/// <summary>A time that a youth was refused a bed, at a door if the youth had one.</summary>
internal readonly record struct Refusal(int Day, int Door);

/// <summary>A youth who asks again, by the position of the first request, with the times refused so far.</summary>
internal readonly record struct RepeatRequest(int Position, int Refusals)
{
    /// <summary>On the fast path, the number of the set of lanes in which the youth was refused.</summary>
    public int Lanes { get; init; }
}

/// <summary>The youth who were refused and will ask again, by day. One thread uses it at a time.</summary>
internal sealed class RepeatRequests(SimulatedDays days)
{
    private readonly EventCalendar<RepeatRequest> calendar = new(days);
    private readonly List<RepeatRequest> due = [];
    private LaterDraws? later;

    /// <summary>Whether any youth of the draw can ask again.</summary>
    public bool AreMade => later is not null;

    public void Reset(YouthDraw draw)
    {
        later = draw.Later is { Figures.AskAgain: > 0 } ? draw.Later : null;
        if (AreMade)
        {
            calendar.Clear();
        }
    }

    /// <summary>Tells of a refusal. False if the youth does not ask again.</summary>
    public bool Add(RepeatRequest refused, int step, int today)
    {
        if (later?.NextRequest(step, refused.Refusals + 1, today, days.Last) is not { } day)
        {
            return false;
        }

        calendar.Add(day, refused with { Refusals = refused.Refusals + 1 });
        return true;
    }

    /// <summary>Those who asked first come first. The next call writes over them.</summary>
    public ReadOnlySpan<RepeatRequest> On(int today)
    {
        due.Clear();
        for (var node = calendar.First(today); node != EventCalendar<RepeatRequest>.End; node = calendar.After(node))
        {
            due.Add(calendar[node]);
        }

        due.Sort(static (a, b) => a.Position - b.Position);
        return CollectionsMarshal.AsSpan(due);
    }
}
