using System.Net;
using System.Text.RegularExpressions;
using Mizan.Tests.Platform;

namespace Mizan.Tests.Web;

public partial class ManualRouteTests
{
    [Fact]
    public async Task Every_link_and_picture_of_the_manual_is_served_by_the_program()
    {
        await using var server = await LocalServer.Start();
        var front = await server.Http.GetAsync("/manual");
        var (seen, waiting) = (new HashSet<string>(), new Queue<Uri>([front.RequestMessage!.RequestUri!]));

        while (waiting.TryDequeue(out var page))
        {
            var response = await server.Http.GetAsync(page);
            Assert.True(response.IsSuccessStatusCode, $"{page} gives {response.StatusCode}");
            var links = Link().Matches(await response.Content.ReadAsStringAsync())
                .Select(link => new Uri(page, link.Groups[1].Value));
            links.Where(link => link.AbsolutePath.StartsWith("/manual/", StringComparison.Ordinal) && link.IsLoopback
                && seen.Add(link.AbsolutePath))
                .ToList().ForEach(waiting.Enqueue);
        }

        var pages = Directory.GetFiles(Repository.PathOf("docs"), "*.md")
            .Select(file => "/manual/docs/" + Path.GetFileName(file));
        Assert.Empty(pages.Except(seen));
        Assert.Contains("<td>", await server.Http.GetStringAsync("/manual/docs/architecture.md"));
        Assert.Equal(HttpStatusCode.NotFound, (await server.Http.GetAsync("/manual/docs/absent.md")).StatusCode);
    }

    [GeneratedRegex(" (?:href|src)=\"([^\"]+)\"")]
    private static partial Regex Link();
}
