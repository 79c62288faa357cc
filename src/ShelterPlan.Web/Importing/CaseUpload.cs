using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files;
using ShelterPlan.Files.Guided;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Importing;

/// <summary>Adds the files of a case to the workspace as they were typed, and gives the address of its page.</summary>
internal sealed class CaseUpload(Workspace workspace)
{
    public string Add(List<LoadedFile> files)
    {
        using var source = DroppedFiles.Open(files, DroppedFiles.LargestCase);
        if (GuidedWorkbook.Is(source.Tables))
        {
            var guided = new GuidedWorkbook(source.Tables);
            var made = guided.Check().OrThrow().Tables;
            return $"case?id={workspace.Add(made.Name!, TypedTables.Of(made), [], guided.Answers)}";
        }

        var name = files.Count == 1 ? Path.GetFileNameWithoutExtension(source.Label) : "Uploaded case";
        return Add(name, source.Tables, source.Unread);
    }

    /// <summary>Wrong cells can be mended in the app. A file that would not be kept whole is refused.</summary>
    public string Add(string fallback, List<RawTable> raw, List<string> unread)
    {
        var read = CaseReader.Read(fallback, raw, unread);
        var ofFiles = read.Problems.Where(p => CaseSchema.Find(p.Table) is null).ToList();
        if (ofFiles.Exists(p => !p.IsWarning))
        {
            throw new CaseException(read.Problems);
        }

        // What only the file could show, such as hidden rows, is kept as a note.
        var ofCells = new ProblemList();
        var tables = TypedTables.Read(raw, ofCells);
        var notes = ofFiles
            .Concat(ofCells.All)
            .Select(p => (p.Place + ": " + p.MessageParts).In(AppVocabulary.General));
        return $"case?id={workspace.Add(read.Case?.Tables.Name ?? fallback, tables, notes)}";
    }
}
