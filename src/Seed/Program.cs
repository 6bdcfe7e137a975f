using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Hosting;
using AdhdEeg.Seed;

return await NodeHost.Run(Roles.Seed, args, SeedRole.AddSeedRole);
