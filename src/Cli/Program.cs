using AdhdEeg.Cli;

return await CommandLine.Run(args);
