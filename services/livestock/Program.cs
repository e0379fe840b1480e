using Mizan.Hosting;
using Mizan.Livestock;

return new ServerCommand("mizan-livestock", "Estimates enteric CH4, and CH4 and N2O from manure.", 8082,
    Compose).Run(args);

static void Compose(Server server) => server.Add(new LivestockGrpcService(), LivestockService.Descriptor);
