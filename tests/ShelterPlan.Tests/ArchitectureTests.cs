using System.Text.RegularExpressions;

namespace ShelterPlan.Tests;

/// <summary>Each folder is a namespace, so a file can reach another folder only by naming it.</summary>
public class ArchitectureTests
{
    // From the bottom up. Folders on one line know nothing of one another. "" is the project's own folder, and Planning
    // is the namespace of the engine's public types.
    private static readonly string[][] CoreLayers =
    [
        ["Statistics", "Messages"],
        [""],
        ["Cases"],
        ["Populations"],
        ["Plans"],
        ["Engine", "Planning"],
        ["Outcomes"],
        ["Studies", "Investment"],
        ["Simulation"],
        ["Fitting"],
        ["Sizing"],
        ["Comparing"],
    ];

    private static readonly string Core = Path.Join(Machine.Root, "src", "ShelterPlan.Core");

    [Fact]
    public void Each_folder_of_core_uses_only_those_below_it()
    {
        var faults = new List<string>();
        foreach (var file in SourceFiles(Core))
        {
            var own = FolderOf(file);
            var notBelow = CoreLayers.Skip(LayerOf(own)).SelectMany(layer => layer).Except([own, ""]);
            if (own == "Engine")
            {
                notBelow = notBelow.Except(["Planning"]);
            }

            faults.AddRange(notBelow.Where(other => Names(file, other)).Select(other => $"{file} uses {other}"));
        }

        Assert.Empty(faults);
    }

    [Fact]
    public void The_tables_and_their_checks_never_draw_youth()
    {
        // Sample is a method of Case, and so the one way up that needs no namespace.
        Assert.DoesNotContain(SourceFiles(Path.Join(Core, "Cases")), file =>
            File.ReadAllText(file).Contains("Sample(")
        );
    }

    [Theory]
    [InlineData("Reports")]
    [InlineData("Runs")]
    [InlineData("Web")]
    [InlineData("Cli")]
    public void What_users_see_knows_the_engine_only_by_its_public_types(string project)
    {
        var files = SourceFiles(Path.Join(Machine.Root, "src", $"ShelterPlan.{project}"));

        Assert.DoesNotContain(files, file => Names(file, "Engine"));
    }

    [Fact]
    public void A_namespace_is_its_folder_unless_a_released_type_is_in_it()
    {
        var source = Path.Join(Machine.Root, "src");
        var faults = new List<string>();
        foreach (var file in SourceFiles(source))
        {
            var text = File.ReadAllText(file);
            var folder = Path.GetDirectoryName(Path.GetRelativePath(source, file))
                .Replace(Path.DirectorySeparatorChar, '.');
            var isElsewhere = Regex.IsMatch(text, "(?m)^namespace ") && !text.Contains($"namespace {folder};");
            if (isElsewhere && Regex.IsMatch(text, "(?m)^internal "))
            {
                faults.Add(file);
            }
        }

        Assert.Empty(faults);
    }

    private static IEnumerable<string> SourceFiles(string folder) =>
        Directory
            .EnumerateFiles(folder, "*.*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) is ".cs" or ".razor")
            .Where(file => !file.Split(Path.DirectorySeparatorChar).Intersect(["bin", "obj"]).Any());

    private static string FolderOf(string file) =>
        Path.GetDirectoryName(Path.GetRelativePath(Core, file)).Split(Path.DirectorySeparatorChar)[0];

    private static int LayerOf(string folder)
    {
        var layer = Array.FindIndex(CoreLayers, folders => folders.Contains(folder));
        Assert.True(layer >= 0, $"Give the folder {folder} its place among the layers.");
        return layer;
    }

    /// <summary>Whether the file has "Core.Folder", as in a using line, or "Folder.Type".</summary>
    private static bool Names(string file, string folder) =>
        Regex.IsMatch(File.ReadAllText(file), $@"Core\.{folder}\b|(?<![\w.]){folder}\.[A-Z]");
}
