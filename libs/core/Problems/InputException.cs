using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;

namespace Mizan.Core;

/// <summary>
/// Bad input. Over gRPC it is INVALID_ARGUMENT with a <see cref="BadRequest"/> of as many errors as the headers can
/// hold.
/// </summary>
internal sealed class InputException : RpcException
{
    // Details travel base64-encoded in headers, beside the message, and some clients refuse more than 8 KB of headers.
    private const int MostDetailBytes = 4000;
    private const int LongestText = 400;

    public InputException(IReadOnlyList<Problem> problems)
        : this(problems, Describe(problems).ToRpcException())
    {
    }

    public InputException(Place? place, Message message)
        : this([ProblemList.Describe(Severity.Error, place, message)])
    {
    }

    private InputException(IReadOnlyList<Problem> problems, RpcException status)
        : base(status.Status, status.Trailers) => Problems = problems;

    /// <summary>Every error, and any warnings that explain them.</summary>
    public IReadOnlyList<Problem> Problems { get; }

    private static Google.Rpc.Status Describe(IReadOnlyList<Problem> problems)
    {
        var details = new BadRequest();
        foreach (var problem in problems)
        {
            var violation =
                new BadRequest.Types.FieldViolation
                {
                    Field = Cut(Places.Path(problem.Place)),
                    Description = Cut(problem.Message),
                };
            if (details.CalculateSize() + violation.CalculateSize() > MostDetailBytes)
            {
                break;
            }

            details.FieldViolations.Add(violation);
        }

        var first = details.FieldViolations[0];
        var more = problems.Count == 1
            ? "" : $" ({problems.Count} problems in all; InventoryService.Check lists every one.)";
        return new Google.Rpc.Status
        {
            Code = (int)Code.InvalidArgument,
            Message = Cut((first.Field.Length == 0 ? "" : first.Field + ": ") + first.Description,
                LongestText / 2) + more,
            Details = { Any.Pack(details) },
        };
    }

    private static string Cut(string text, int length = LongestText) =>
        text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)] + "…";
}
