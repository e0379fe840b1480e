using System.Reflection;

namespace Mizan.Tests.Project;

public class ArchitectureTests
{
    /// <summary>
    /// The "May use" column of docs/architecture.md, against what each built assembly really refers to.
    /// </summary>
    [Fact]
    public void Each_room_uses_only_what_it_may()
    {
        var projects = Directory.GetFiles(Repository.Root, "Mizan.*.csproj", SearchOption.AllDirectories)
            .ToDictionary(file => Path.GetRelativePath(Repository.Root, Path.GetDirectoryName(file)!)
                .Replace('\\', '/'),
            Path.GetFileNameWithoutExtension)
            .Where(project => project.Key.Split('/')[0] is "protos" or "libs" or "services").ToDictionary();
        var rooms = File.ReadLines(Repository.PathOf("docs", "architecture.md"))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .Where(cells => cells.Length == 5 && projects.ContainsKey(cells[1].Trim('`')))
            .ToDictionary(cells => cells[1].Trim('`'), cells => cells[3].Split(", "));

        Assert.Equal(projects.Keys.Order(), rooms.Keys.Order());
        Assert.All(rooms, room =>
        {
            var allowed = projects.Where(project => room.Value.Contains(project.Key.Split('/')[^1]))
                .Select(project => project.Value).ToHashSet();
            var used = Assembly.Load(projects[room.Key]!).GetReferencedAssemblies().Select(name => name.Name)
                .Where(name => name!.StartsWith("mizan", StringComparison.OrdinalIgnoreCase)).ToHashSet();
            Assert.Subset(allowed, used);
        });
    }
}
