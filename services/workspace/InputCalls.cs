using Grpc.Core;
using Mizan.Tables;

namespace Mizan.Workspace;

/// <summary>Calls about tables that were read from files, for the commands and the web page alike.</summary>
internal static class InputCalls
{
    /// <exception cref="InputException">The reader or the services find errors. It holds the problems of
    /// both.</exception>
    public static async Task<T> CallAsync<T>(this Inventories inventories, InputTables input, Func<Task<T>> call,
        CancellationToken cancellation)
    {
        async Task<IEnumerable<Problem>> CheckAsync() =>
            (await inventories.CheckAsync(new CheckRequest { Inventory = input.Inventory },
                cancellationToken: cancellation)).Problems;

        IEnumerable<Problem> found = [];
        try
        {
            if (!input.Problems.Any(IsError))
            {
                return await call();
            }

            // What the reader could not read is missing from the inventory, which explains any error that has no place.
            found = (await CheckAsync()).Where(problem => IsError(problem) && problem.Place is not null);
        }
        catch (InputException refused)
        {
            found = refused.Problems;
        }
        catch (RpcException refused) when (refused.StatusCode == StatusCode.InvalidArgument)
        {
            found = (await CheckAsync()).Where(problem => problem.Severity != Severity.Finding).ToList();
            if (!found.Any(IsError))
            {
                throw;
            }
        }

        throw new InputException(input.ProblemsWith(found));
    }

    private static bool IsError(Problem problem) => problem.Severity == Severity.Error;
}
