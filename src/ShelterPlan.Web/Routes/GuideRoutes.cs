using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Guided;
using ShelterPlan.Reports;
using ShelterPlan.Web.Editing;
using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Routes;

/// <summary>The guided start: a case from a few questions, and changing its answers later.</summary>
internal sealed class GuideRoutes(Workspace workspace, JobQueue jobs)
{
    private readonly Lock gate = new();

    public void Map(IEndpointRouteBuilder app)
    {
        app.Get("guide", request => Show(CaseOf(request)));
        app.PostPage("guide", Save);
    }

    private static IResult Show(SavedCase? saved)
    {
        var caution = saved is null ? null : NewAnswers.Replaced(saved);
        return Page.Of<GuidePage>(
            new GuideView(
                saved?.Entry,
                saved?.Answers
                    ?? new(
                        [],
                        [
                            [],
                        ]
                    ),
                [],
                caution ?? ""
            )
        );
    }

    private static Answers AnswersOf(IFormCollection form)
    {
        var shelters = Enumerable
            .Range(0, form[Question.Shelter.Name].Count)
            .Select(i =>
                Question.OfShelter.ToDictionary(
                    question => question.Name,
                    question => form[question.Name].ElementAtOrDefault(i) ?? ""
                )
            );
        return new Answers(
            Question.OfCity.ToDictionary(question => question.Name, question => form[question.Name].ToString()),
            [.. shelters]
        );
    }

    private SavedCase? CaseOf(HttpRequest request)
    {
        var saved = request.Id() == 0 ? null : workspace.Case(request.Id());
        return saved is { Answers: null }
            ? throw RequestException.Bad("This case was not made from the questions. Edit its tables.")
            : saved;
    }

    private IResult Save(HttpRequest request, IFormCollection form)
    {
        var saved = CaseOf(request);
        var answers = AnswersOf(form);
        var page = new GuideView(saved?.Entry, answers, [], form["told"].ToString()) { IsUnsaved = true };
        if (answers.Shelters.Count > GuidedCase.MostShelters)
        {
            var tooMany =
                $"These questions take up to {Words.Count(GuidedCase.MostShelters)} shelters. "
                + "For more, fill in a workbook.";
            return Page.Of<GuidePage>(page with { Refusal = tooMany }, StatusCodes.Status400BadRequest);
        }

        var guided = new GuidedCase(answers);
        if (guided.Tables is not { } tables || guided.Doubts.Count > 0)
        {
            return Page.Of<GuidePage>(
                page with
                {
                    Wrong = [.. guided.Wrong, .. guided.Doubts],
                },
                StatusCodes.Status400BadRequest
            );
        }

        // A second click can send the form again while the first is still being saved.
        lock (gate)
        {
            var wantsBeds = form["then"] == "size";
            if (wantsBeds && jobs.WhyNoRoom() is { } full)
            {
                return Page.Of<GuidePage>(page with { Refusal = full }, StatusCodes.Status429TooManyRequests);
            }

            var name = CaseRoutes.ValidName(tables.Name);
            var id = saved?.Entry.Id
                ?? workspace.UnchangedCaseOf(answers)
                ?? workspace.Add(name, TypedTables.Of(tables), [], answers);
            if (saved is not null && Change(workspace.Case(id), answers, tables, form) is { } caution)
            {
                return Page.Of<GuidePage>(page with { Caution = caution }, StatusCodes.Status409Conflict);
            }

            var canRun = wantsBeds && workspace.Case(id).Checked.Case is not null;
            return request.SeeOther(canRun ? $"run?id={jobs.FindBeds(id)}" : $"case?id={id}");
        }
    }

    /// <summary>
    /// Null once the new answers are saved. Otherwise what they would undo, which the page has not told of.
    /// </summary>
    private string? Change(SavedCase saved, Answers answers, CaseTables tables, IFormCollection form)
    {
        var change = new NewAnswers(saved, answers, tables);
        var opened = long.TryParse(form["version"], CultureInfo.InvariantCulture, out var version)
            ? workspace.AsItWas(saved, version)
            : saved;
        var isOvertaken = opened?.Answers?.AreSameAs(saved.Answers!) != true && !answers.AreSameAs(saved.Answers!);
        if (isOvertaken)
        {
            return $"The answers were changed in another tab, and these would replace them. {change.Caution}".Trim();
        }

        if (change.Caution.Length > 0 && !form["told"].ToString().EndsWith(change.Caution, StringComparison.Ordinal))
        {
            return change.Caution;
        }

        workspace.Save(change.After, "the answers were changed");
        return null;
    }
}
