return Mizan.Workspace.WorkspaceServer.Command.Run(args);
