using Mizan.Cli;

namespace Mizan.Tests.Platform;

public sealed class TerminalTests
{
    [Theory]
    [InlineData("""{"livestock\u001b[2J": []}""", "run")]
    [InlineData(
        """{"settings": {"country": "MAR", "name": "a\u001b[2J"}, "livestock": [{"year": 2020, "animal": "sheep", "head": 1}]}""", "run")]
    [InlineData(
        """{"settings": {"country": "MAR"}, "livestock": [{"year": 2020, "animal": "sheep", "name": "\u001b[2J", "head": 1}]}""", "explain")]
    public async Task No_control_character_of_the_input_reaches_the_terminal(string json, string command)
    {
        using var folder = new TempFolder();
        await File.WriteAllTextAsync(folder["a.json"], json);

        var printed = await Run.CommandAsync(command, folder["a.json"]);

        Assert.Contains("[2J", printed.Output + printed.Error);
        Assert.DoesNotContain('\e', printed.Output + printed.Error);
    }

    [Fact]
    public void A_control_character_is_shown_as_its_picture_and_lines_and_tabs_stay()
    {
        using var shown = new StringWriter { NewLine = "\n" };

        new VisibleText(shown).WriteLine("غنم\e[2J\a\u009b\rover\tit\r\nnext");

        Assert.Equal("غنم␛[2J␇\uFFFD␍over\tit\r\nnext\n", shown.ToString());
    }
}
