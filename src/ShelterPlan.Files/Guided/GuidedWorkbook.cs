using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files.Reading;
using ShelterPlan.Files.Results;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Guided;

/// <summary>The guided start as two small sheets, which every command takes in place of a case.</summary>
internal sealed class GuidedWorkbook
{
    private const string CitySheet = "city";
    private const string SheltersSheet = "shelters";
    private const string Answer = "answer";
    private const int RowsWithChoices = 500;
    private readonly ProblemList problems = new();
    private readonly Dictionary<Spot, Problem> places = [];

    public GuidedWorkbook(IReadOnlyList<RawTable> raw)
    {
        foreach (var table in raw)
        {
            if (Names.Key(table.Name) == CitySheet)
            {
                Read(table, ["question", Answer], ReadQuestion);
            }
            else if (Names.Key(table.Name) == SheltersSheet)
            {
                Read(table, [.. Question.OfShelter.Select(question => question.Name)], ReadShelter);
            }
            else if (!HeaderCheck.IsNotes(table.Name))
            {
                problems.Add(
                    new Problem(
                        table.Label,
                        "Beside the city and its shelters, no other table is read.",
                        Message.Either(
                            $"To use it, first write the whole case with: "
                                + $"shelterplan init NEW.xlsx {Mention.Option("from", "THIS.xlsx")}.",
                            "To use it, leave it out for now, and paste its rows into the case that is made."
                        )
                    )
                );
            }
        }
    }

    public Answers Answers { get; } = new([], []);

    public static bool Is(IReadOnlyList<RawTable> raw)
    {
        var names = raw.Select(table => Names.Key(table.Name)).ToHashSet();
        return names.IsSupersetOf([CitySheet, SheltersSheet]) && !names.Contains("offers");
    }

    public static void WriteBlank(string path)
    {
        static string Meaning(Question question) =>
            question.IfEmpty is { } usual ? $"{question.Label}. If empty: {usual}." : $"{question.Label}.";

        var city = new Table(
            CitySheet,
            ["question", Answer, "notes"],
            Question.OfCity.Select(question => new object?[] { question.Name, null, Meaning(question) })
        );
        var shelters = new Table(
            SheltersSheet,
            [.. Question.OfShelter.Select(question => new Heading(question.Name))],
            []
        );
        if (!CaseWriter.IsWorkbook(path))
        {
            CaseWriter.Write(path, [city, shelters]);
            return;
        }

        var hints = new List<Hint>();
        foreach (var (column, question) in Question.OfShelter.Index())
        {
            hints.Add(new Hint(Cell.Address(column, 1), Meaning(question)));
            if (question.Choices.Length > 0)
            {
                hints.Add(
                    new Hint(
                        $"{Cell.Address(column, 2)}:{Cell.Address(column, RowsWithChoices)}",
                        Choices: question.Choices
                    )
                );
            }
        }

        var ages = Array.IndexOf(Question.OfShelter, Question.Ages);
        OutputFile.Create(path, stream =>
            WorkbookWriter.Write(
                stream,
                [new Sheet(city), new Sheet(shelters) { Hints = hints, TextColumns = [0, ages] }]
            )
        );
    }

    public CheckedCase Check()
    {
        var guided = new GuidedCase(Answers);
        foreach (var wrong in problems.HasErrors ? [] : guided.Wrong.Concat(guided.Doubts))
        {
            var sheet = wrong.Shelter is null ? CitySheet : SheltersSheet;
            var place = places.GetValueOrDefault(new Spot(wrong.Shelter, wrong.Question)) ?? new Problem(sheet, "", "");
            problems.Add(
                place with
                {
                    MessageParts = $"{wrong.Question.Name}: {wrong.Message}",
                    RemedyParts = wrong.Remedy,
                    IsWarning = guided.Doubts.Contains(wrong),
                }
            );
        }

        if (problems.HasErrors)
        {
            return new CheckedCase(null, problems.All);
        }

        var made = Case.Check(guided.Tables!);
        return new CheckedCase(made.Case, problems.All.Concat(made.Problems));
    }

    private void Read(RawTable raw, string[] columns, Action<TableReader> readRow) => TableSource.Guard(raw.Label, () =>
        {
            using var reader = TableReader.Open(raw, raw.Name, columns, enough: 2, problems);
            foreach (var (column, heading) in (reader?.Header ?? []).Index())
            {
                if (
                    heading.Length > 0
                    && !HeaderCheck.IsNotes(heading)
                    && !columns.Any(known => Names.Key(known) == Names.Key(heading))
                )
                {
                    problems.Add(
                        reader!.At(
                            column,
                            "The sheet has no such column.",
                            Names.Suggest(heading, columns, $"It has {Names.List(columns)}."),
                            reader.HeaderRow
                        )
                    );
                }
            }

            while (reader?.Next() == true)
            {
                readRow(reader);
            }

            return true;
        });

    private void ReadQuestion(TableReader reader)
    {
        var column = reader.Find("question");
        var name = reader[column].Text;
        if (Array.Find(Question.OfCity, question => Names.Key(question.Name) == Names.Key(name)) is not { } known)
        {
            var remedy = Names.Suggest(name, Question.OfCity.Select(question => question.Name), "Remove the row.");
            problems.Add(reader.At(column, "There is no such question.", remedy));
        }
        else if (Answers.City.ContainsKey(known.Name))
        {
            problems.Add(reader.At(column, "An earlier row has this question.", "Keep one."));
        }
        else
        {
            Take(reader, reader.Find(Answer), new Spot(null, known), Answers.City);
        }
    }

    private void ReadShelter(TableReader reader)
    {
        var typed = new Dictionary<string, string>();
        foreach (var question in Question.OfShelter)
        {
            Take(reader, reader.Find(question.Name), new Spot(Answers.Shelters.Count, question), typed);
        }

        Answers.Shelters.Add(typed);
    }

    private void Take(TableReader reader, int column, Spot spot, Dictionary<string, string> typed)
    {
        if (column >= 0)
        {
            typed[spot.Question.Name] = TypedTables.AsText(reader[column]);
            places[spot] = reader.At(column, "", "");
        }
    }

    private sealed record Spot(int? Shelter, Question Question);
}
