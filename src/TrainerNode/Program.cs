using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Hosting;
using AdhdEeg.TrainerNode;

return await NodeHost.Run(Roles.Trainer, args, TrainerRole.AddTrainerRole);
