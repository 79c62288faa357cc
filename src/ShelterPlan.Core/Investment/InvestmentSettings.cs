using ShelterPlan.Core.Planning;

namespace ShelterPlan.Core.Investment;

/// <summary>How much to draw, and how hard to search.</summary>
/// <param name="Search">The seed, threads and time limit, and the gap of the whole.</param>
/// <param name="Futures">The draws that the choice is made for.</param>
/// <param name="FreshFutures">The draws that it is judged on.</param>
/// <param name="CurvePoints">The budgets, apart from none, that the curve tries.</param>
internal sealed record InvestmentSettings(PlanOptions Search, int Futures, int FreshFutures, int CurvePoints);
