using Grpc.AspNetCore.Server;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Mizan.Hosting;

/// <summary>The OpenAPI description of the JSON routes, made from the protos.</summary>
internal static class OpenApi
{
    public const string Path = "/openapi/v1.json";

    public static void Add(IServiceCollection services) => services.AddGrpcSwagger().AddSwaggerGen(swagger =>
    {
        swagger.SwaggerDoc("v1", new() { Title = "Mizan", Version = "v1" });
        swagger.DocInclusionPredicate(
            (_, route) => route.ActionDescriptor.EndpointMetadata.OfType<GrpcMethodMetadata>().Any());
        swagger.CustomOperationIds(route =>
        {
            var method = route.ActionDescriptor.EndpointMetadata.OfType<GrpcMethodMetadata>().First().Method;
            return $"{method.ServiceName.Split('.')[^1]}_{method.Name}";
        });
    });

    public static void Map(IEndpointRouteBuilder routes) => routes.MapSwagger("/openapi/{documentName}.json");
}
