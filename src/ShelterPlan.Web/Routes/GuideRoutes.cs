using ShelterPlan.Files;
using ShelterPlan.Files.Guided;
using ShelterPlan.Web.Editing;
using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Routes;

/// <summary>The guided start: a case from a few questions, and changing its answers later.</summary>
internal sealed class GuideRoutes(Workspace workspace, JobQueue jobs)
{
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
        var guided = new GuidedCase(answers);
        IResult Again(string caution, int status) =>
            Page.Of<GuidePage>(
                new GuideView(saved?.Entry, answers, guided.Wrong, caution) { IsUnsaved = true },
                status
            );

        if (guided.Tables is not { } tables)
        {
            return Again(form["told"].ToString(), StatusCodes.Status400BadRequest);
        }

        var name = CaseRoutes.ValidName(tables.Name);
        var id = saved?.Entry.Id ?? workspace.Add(name, TypedTables.Of(tables), [], answers);
        if (saved is not null)
        {
            // Nothing is undone that the page has not told of, whichever tab did it.
            var change = new NewAnswers(saved, answers, tables);
            if (change.Caution.Length > 0 && change.Caution != form["told"])
            {
                return Again(change.Caution, StatusCodes.Status409Conflict);
            }

            workspace.Save(change.After, "the answers were changed");
        }

        var canRun = form["then"] == "size" && workspace.Case(id).Checked.Case is not null;
        return request.SeeOther(canRun ? $"run?id={jobs.FindBeds(id)}" : $"case?id={id}");
    }
}
