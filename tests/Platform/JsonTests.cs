using System.Net;
using System.Text.Json.Nodes;
using Google.Protobuf.Reflection;
using Grpc.Core;

namespace Mizan.Tests.Platform;

public sealed class JsonTests(SharedServer shared) : IClassFixture<SharedServer>
{
    private const string Compile = "/v1/inventories:compile";

    private readonly LocalServer server = shared.Server;

    [Fact]
    public async Task JSON_gives_the_result_that_gRPC_gives()
    {
        var response = await server.Post(Compile, Samples.SmallJson);

        var result = CompileResponse.Parser.ParseJson(await response.Content.ReadAsStringAsync()).Result;
        Samples.AssertSheep(result);
        Assert.Equal((await server.Inventories.CompileAsync(new() { Inventory = Samples.Small() })).Result, result);
    }

    [Theory]
    [InlineData(Compile, """{"livestock": [{"head": 1}, {"haed": 2}]}""", "livestock[1].haed",
        "Did you mean \"head\"?")]
    [InlineData(Compile, """{"livestok": []}""", "livestok", "Did you mean \"livestock\"?")]
    [InlineData(Compile, """{"livestock": [{"head": "many"}]}""", "livestock[0].head", "cannot be read as a number")]
    [InlineData(Compile, """{"livestock": [{"year": 2020.5}]}""", "livestock[0].year", "whole number")]
    [InlineData(Compile, """{"livestock": [{"factors": {"ym": "high"}}]}""", "livestock[0].factors", "each a number")]
    [InlineData(Compile, """{"livestock": [null]}""", "livestock[0]", "must be an object")]
    [InlineData(Compile, """{"livestock": {}}""", "livestock", "a list")]
    [InlineData(Compile, """{"limeUrea": [], "lime_urea": []}""", "lime_urea", "twice")]
    [InlineData(Compile, """{"rice": [], "rice": []}""", "body", "rice")]
    [InlineData(Compile, """{"rice": [""", "body", "not valid JSON")]
    [InlineData(Compile, """{"settings": {"name": "\ud800"}}""", "settings.name", "text")]
    [InlineData(Compile, "", "body", "not valid JSON")]
    [InlineData(Compile, "[]", "body", "must be an object")]
    [InlineData(Compile + "?derivation_yeers=2020", "{}", "derivation_yeers", "Did you mean \"derivation_years\"?")]
    [InlineData(Compile + "?derivationYears=last", "{}", "derivationYears", "cannot be read")]
    [InlineData("/v1/soils:estimate", """{"nitrogen": [{"n_tt": 2}]}""", "nitrogen[0].n_tt", "Did you mean \"n_t\"?")]
    [InlineData(Compile, """{"livestock": [{"year": 2020, "animal": "shep", "head": 1}]}""",
        "livestock[0].animal", "sheep")]
    public async Task A_fault_in_JSON_is_refused_with_its_place(string route, string json, string field,
        string description)
    {
        var response = await server.Post(route, json);

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        var status = JsonNode.Parse(await response.Content.ReadAsStringAsync())!;
        Assert.Equal((int)StatusCode.InvalidArgument, (int)status["code"]!);
        var violation = status["details"]![0]!["fieldViolations"]![0]!;
        Assert.Equal(field, (string)violation["field"]!);
        Assert.Contains(description, (string)violation["description"]!);
    }

    [Fact]
    public async Task Null_is_an_empty_cell_and_a_number_may_be_written_in_any_form_that_protobuf_allows()
    {
        var response = await server.Post(Compile, """
            {"settings": {"name": "المغرب", "region": "africa", "development": "developing"}, "rice": null,
             "livestock": [{"year": 2020.0, "animal": "sheep", "name": null, "head": "1e6", "produced": null}]}
            """);

        var result = CompileResponse.Parser.ParseJson(await response.Content.ReadAsStringAsync()).Result;
        Samples.AssertSheep(result);
        Assert.Equal("المغرب", result.Name);
    }

    [Fact]
    public async Task A_query_parameter_reaches_the_request()
    {
        var response = await server.Post(Compile + "?derivation_years=2020", Samples.SmallJson);

        Assert.NotNull(CompileResponse.Parser.ParseJson(await response.Content.ReadAsStringAsync()).Result.Derivation);
    }

    [Fact]
    public async Task A_thousand_errors_stay_under_8_KB_and_Check_lists_them_all()
    {
        var inventory = Samples.Small();
        inventory.Livestock.Add(
            Enumerable.Range(0, 1000).Select(n => new LivestockRow { Year = 2020, Animal = $"غنم{n}", Head = 1 }));

        var fault = await Listening.Refused(StatusCode.InvalidArgument,
            server.Inventories.CompileAsync(new() { Inventory = inventory }));
        var check = await server.Inventories.CheckAsync(new() { Inventory = inventory });

        var sent = Convert.ToBase64String(
            fault.Trailers.GetValueBytes("grpc-status-details-bin")!) + Uri.EscapeDataString(fault.Status.Detail);
        Assert.InRange(sent.Length, 1000, 8000);
        Assert.Equal(1000, check.Problems.Count(problem => problem.Severity == Severity.Error));
    }

    [Fact]
    public async Task OpenAPI_describes_every_unary_method()
    {
        var services = typeof(Inventory).Assembly.GetTypes()
            .Select(type => type.GetProperty(nameof(Inventory.Descriptor))?.GetValue(null)).OfType<ServiceDescriptor>();
        var unary = services.SelectMany(service => service.Methods)
            .Where(method => !method.IsClientStreaming && !method.IsServerStreaming);

        var document = JsonNode.Parse(await server.Http.GetStringAsync("/openapi/v1.json"))!;

        var described = document["paths"]!.AsObject().SelectMany(path => path.Value!.AsObject())
            .Select(verb => (string)verb.Value!["operationId"]!);
        Assert.Equal(unary.Select(method => $"{method.Service.Name}_{method.Name}").Order(), described.Order());
        Assert.NotNull(document["components"]!["schemas"]!["LivestockRow"]!["properties"]!["liveWeightKg"]);
    }

    [Fact]
    public async Task An_unknown_route_says_where_the_routes_are_listed()
    {
        var response = await server.Post("/v1/inventories:compute", "{}");

        Assert.Equal(HttpStatusCode.NotFound, response.StatusCode);
        Assert.Contains("/openapi/v1.json", await response.Content.ReadAsStringAsync());
    }
}
