using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>The rules that a plan must keep.</summary>
public enum Rule
{
    /// <summary>Every visit belongs to a need of the case, at an organization that offers the service.</summary>
    KnownNeed,

    /// <summary>An organization serves only youth whom it accepts.</summary>
    Eligibility,

    /// <summary>A youth is served by the host, by providers, and by offers that are open to the host.</summary>
    OneHost,

    /// <summary>One organization gives all the visits of a need.</summary>
    Continuity,

    /// <summary>A need starts inside its window, ends in time, and has one visit a day at most.</summary>
    Window,

    /// <summary>A need has its number of visits, spaced as its schedule asks.</summary>
    Rhythm,

    /// <summary>A need is unmet only when nobody can serve it.</summary>
    UnmetNeeds,
}

/// <summary>One place where a plan breaks a rule.</summary>
public sealed record Violation(Rule Rule, string Youth, string Service, string Message)
{
    /// <summary>The violation on one line.</summary>
    public override string ToString() => Names.Printable($"{Names.Snake(Rule)}: {Youth}, {Service}: {Message}", 600);
}

/// <summary>What the verifier found.</summary>
public sealed class Verification
{
    internal Verification(IEnumerable<Violation> violations, double cost)
    {
        Violations = [.. violations];
        Cost = cost;
    }

    /// <summary>Every broken rule.</summary>
    public ImmutableArray<Violation> Violations { get; }

    /// <summary>True when no rule is broken.</summary>
    public bool IsValid => Violations.IsEmpty;

    /// <summary>The plan's cost. It has meaning only for a valid plan.</summary>
    public double Cost { get; }
}
