using ShelterPlan.Core.Planning;

namespace ShelterPlan.Core.Investment;

/// <summary>How much to draw, and how hard to search.</summary>
/// <param name="Search">The seed, threads and time limit, and the gap of the whole.</param>
/// <param name="Replications">The draws that the choice is made for.</param>
/// <param name="ValidationReplications">The draws that it is validated on.</param>
/// <param name="CurvePoints">The budgets, apart from none, that the curve tries.</param>
internal sealed record InvestmentSettings(
    PlanOptions Search,
    int Replications,
    int ValidationReplications,
    int CurvePoints
);
