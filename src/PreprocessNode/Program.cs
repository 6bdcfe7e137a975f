using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Hosting;
using AdhdEeg.PreprocessNode;

return await NodeHost.Run(Roles.Preprocess, args, PreprocessRole.AddPreprocessRole);
