# One image holds the command line and all five services. The first argument chooses among them:
# mizan.dll, Mizan.Workspace.dll, Mizan.Aggregator.dll, Mizan.Livestock.dll, Mizan.Cropland.dll or Mizan.Soils.dll.
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /src
COPY . .
RUN dotnet publish cli --configuration Release --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0-noble-chiseled
WORKDIR /app
COPY --from=build /app .
USER 1654
EXPOSE 8080 8081
ENTRYPOINT ["dotnet"]
CMD ["mizan.dll", "--help"]
