using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Hosting;
using AdhdEeg.Learning.Libtorch;
using AdhdEeg.TrainerNode;

CppRuntime.RestartIfLibtorchNeedsNewer();
return await NodeHost.Run(Roles.Trainer, args, TrainerRole.AddTrainerRole);
