return Mizan.Aggregator.AggregatorServer.Command.Run(args);
