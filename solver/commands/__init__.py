"""The subcommands of `cliquelab`. Each imports its heavy parts only when it runs."""
