using Mizan.Cropland;
using Mizan.Hosting;

return new ServerCommand("mizan-cropland", "Estimates cropland carbon, rice CH4 and burning.", 8084, Compose).Run(args);

static void Compose(Server server) => server.Add(new CroplandGrpcService(), CroplandService.Descriptor);
