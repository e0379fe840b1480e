using Mizan.Hosting;
using Mizan.Soils;

return new ServerCommand("mizan-soils", "Estimates N2O from soils, and CO2 from lime and urea.", 8086,
    Compose).Run(args);

static void Compose(Server server) => server.Add(new SoilsGrpcService(), SoilsService.Descriptor);
