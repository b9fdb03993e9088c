using System.CommandLine;

return new RootCommand("Elastic curves on surfaces and against obstacles.").Parse(args).Invoke();
