using Grpc.Core;

namespace Mizan.Aggregator;

internal sealed class FactorGrpcService : FactorService.FactorServiceBase
{
    public override Task<ListFactorsResponse> ListFactors(ListFactorsRequest request, ServerCallContext context)
    {
        var edition = Edition.Find(request.Edition)
            ?? throw new InputException(
                Places.Of("edition"),
                Spelling.Unknown("edition", request.Edition, [.. Edition.All.Select(known => known.Key)]));
        string[] parameters = [.. Catalogue.Parameters.Keys.Order(StringComparer.Ordinal)];
        if (request.Parameter.Length > 0)
        {
            parameters = parameters.Contains(request.Parameter)
                ? [request.Parameter]
                : throw new InputException(Places.Of("parameter"),
                    Spelling.Unknown("factor", request.Parameter, parameters));
        }

        return Task.FromResult(
            new ListFactorsResponse
            {
                Factors = { parameters.SelectMany(edition.Defaults).Select(entry => entry.ToRow()) },
            });
    }
}
